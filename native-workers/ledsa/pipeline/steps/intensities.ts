// Which photos must be read, and reading them. Each file says what it was made from, so work resumes where it stopped.
import { basename, join } from "node:path";
import { InputError } from "../../../io/errors.ts";
import { readText } from "../../../io/text.ts";
import { inParallel } from "../../../parallel/in-parallel.ts";
import { isOfPhoto } from "../../analysis/channel.ts";
import { IMAGES_FILE, SKIPPED_IMAGES_FILE } from "../../files/images.ts";
import { HDF5_FILES, type IntensityFacts, intensityFileName, withHeading } from "../../files/intensities.ts";
import { AREAS_FILE, COORDINATES_FILE } from "../../files/leds.ts";
import { CORRECTED_METHOD, digestValue, methodOf } from "../../files/stamp.ts";
import { someOf } from "../../files/table.ts";
import type { Image } from "../../model.ts";
import { extractPhotoTask, type PhotoTask } from "./extract-photo.ts";
import { type Extraction, extraColumns } from "../../photos/extract.ts";
import { totalBytes } from "../../photos/folder.ts";
import type { SkippedPhoto } from "../../photos/series.ts";
import { calibrationOf, calibrationPhotos, extractionOf } from "./extraction.ts";
import { TIMES, timeline } from "./times.ts";
import type { StepStatus, Workspace } from "./workspace.ts";

const BYTES_WORTH_A_THREAD = 24e6;
const PHOTOS_NAMED_SINGLY = 20;

export interface IntensityRequest {
  channels: readonly number[];
  /** Also fit the model, whatever `fit_leds` says. */
  fit?: boolean;
  /** Also extract again what LEDSA extracted. */
  redoForeign?: boolean;
}

interface Need {
  image: Image;
  channel: number;
  /** Absent if there is no file yet. */
  reason?: string;
}

/** What a photo's intensities are made from. Corrected ones also depend on the calibration photos. */
function photoBasis(space: Workspace, { correction }: Extraction): (name: string) => string | undefined {
  const shared = correction && space.hasPhotos ? calibrationPhotos(space).map((name) => space.photoDigest(name)) : [];
  return (name) => {
    const own = space.photoDigest(name);
    if (!correction || own === undefined) return own;
    return space.options.quick && shared.includes(undefined) ? undefined : digestValue([own, ...shared]);
  };
}

const isOlderExtraction = (facts: IntensityFacts | null): boolean =>
  Boolean(facts?.basis) && methodOf(facts?.basis) < CORRECTED_METHOD;

/** With the photos these would be read again. Without them, they are used as they are. */
export function hasOlderCorrected({ camera, config }: Workspace): boolean {
  if (config.values.extraction !== "corrected" || !camera.find(IMAGES_FILE)) return false;
  return [0, 1, 2].some((channel) => camera.channel(channel).facts(camera.images()).some(isOlderExtraction));
}

export function hasIntensities({ camera }: Workspace): boolean {
  return [0, 1, 2].some((channel) => !camera.channel(channel).isEmpty);
}

const canJudge = (space: Workspace): boolean =>
  TIMES.exists(space) && [AREAS_FILE, COORDINATES_FILE].some((name) => space.camera.find(name));

/** Notes what LEDSA's intensities go with, before anything changes. */
export function adoptIntensities(space: Workspace): void {
  const { camera, ledger } = space;
  if (!canJudge(space) || !hasIntensities(space)) return;
  const images = camera.images();
  const isForeign = (channel: number): boolean =>
    camera.channel(channel).hdf5 !== null ||
    camera
      .channel(channel)
      .facts(images)
      .some((facts) => facts && !facts.basis);
  if (![0, 1, 2].some(isForeign)) return;
  const { adopted } = ledger.state;
  adopted.settings ??= digestValue(extractionOf(space, "classic"));
  if (!space.hasPhotos || space.options.quick) return;
  adopted.photos ??= Object.fromEntries(images.map(({ id, name }) => [id, [name, space.photoDigest(name) ?? ""]]));
}

function needsOf(
  space: Workspace,
  { channels, fit = space.config.values.fit_leds, redoForeign }: IntensityRequest,
  extraction: Extraction,
): Need[] {
  const {
    camera,
    hasPhotos,
    ledger: { state },
  } = space;
  const settings = digestValue(extraction);
  const classic = extraction.correction ? digestValue(extractionOf(space, "classic")) : settings;
  const columns = extraColumns(extraction, fit);
  const basisOf = photoBasis(space, extraction);
  const reasonFor = ({ id, name }: Image, facts: IntensityFacts | null): string | null => {
    const [adoptedName = name, adoptedPhoto] = state.adopted.photos?.[id] ?? [];
    const made = facts?.basis ?? { settings: state.adopted.settings ?? classic, data: adoptedPhoto };
    if (made.settings === classic && classic !== settings) return "extraction changed";
    if (made.settings !== settings) return "the LEDs or the settings for their boxes changed";
    // The rest can be mended only from the photos. Without them, what cannot be used is left out when it is read.
    if (!hasPhotos) return null;
    if (extraction.correction && isOlderExtraction(facts)) return "the corrected extraction has been improved";
    const photo = basisOf(name);
    if (!isOfPhoto(facts, name) || (!facts?.basis && adoptedName !== name)) return "the choice of photos changed";
    if (photo && made.data && made.data !== photo)
      return extraction.correction ? "the photos changed" : `${name} changed`;
    if (redoForeign && !facts?.intact) return "they were asked for";
    if (facts && !columns.every((column) => facts.columns.includes(column))) return "columns are missing";
    const box = facts?.basis ? null : facts?.boxSize;
    const isOtherSize = box && Math.abs(box / (2 * extraction.radius) ** 2 - 1) > 0.01;
    return facts && (facts.rows !== extraction.leds.length || isOtherSize)
      ? `the file of image ${id} does not fit the LEDs and their boxes`
      : null;
  };
  return channels.flatMap((channel) => {
    const source = camera.channel(channel);
    const facts = source.facts(camera.images());
    return camera.images().flatMap((image, i): Need[] => {
      if (!facts[i] && !source.hdf5) return [{ image, channel }];
      const reason = reasonFor(image, facts[i]);
      return reason ? [{ image, channel, reason }] : [];
    });
  });
}

/** The IDs of the photos that the last run could not decode. */
function knownAsSkipped({ camera }: Workspace): Set<number> {
  const path = camera.find(SKIPPED_IMAGES_FILE);
  return new Set(Array.from(path ? readText(path).matchAll(/^\d+/gm) : [], Number));
}

export function intensityStatus(space: Workspace, request: IntensityRequest): StepStatus {
  const step = "intensities";
  if (!canJudge(space) || request.channels.some((channel) => space.camera.channel(channel).isEmpty))
    return { step, state: "missing" };
  const needs = needsOf(space, request, extractionOf(space));
  const skipped = knownAsSkipped(space);
  const unread = space.hasPhotos ? needs.find(({ image }) => !skipped.has(image.id)) : undefined;
  const reason = needs.find((need) => need.reason)?.reason ?? (unread && `${unread.image.name} has not been read`);
  return reason ? { step, state: "stale", reason } : { step, state: "done" };
}

/** Answers with the number of photos that were decoded, and those that were skipped. */
export async function extractAll(
  space: Workspace,
  request: IntensityRequest,
): Promise<{ read: number; skipped: SkippedPhoto[] }> {
  const { camera, photos, ledger, options } = space;
  const extraction = extractionOf(space);
  const { channels, fit = space.config.values.fit_leds } = request;
  let needs = needsOf(space, request, extraction);
  // An HDF5 file cannot be mended in part.
  const isRedone = (channel: number): boolean =>
    camera.channel(channel).hdf5 !== null && needs.some((need) => need.channel === channel);
  needs = channels.flatMap((channel) =>
    isRedone(channel)
      ? camera.images().map((image) => ({ image, channel }))
      : needs.filter((need) => need.channel === channel),
  );
  const byImage = Map.groupBy(
    needs.filter(({ image }) => photos.find(image.name)),
    ({ image }) => image,
  );
  const { correction } = extraction;
  const calibration = correction && byImage.size > 0 ? await calibrationOf(space, extraction, correction) : null;
  const basisOf = photoBasis(space, extraction);
  if (needs.some(({ reason }) => reason)) space.supersedeResults();
  const tasks = Array.from(byImage, ([image, some]): PhotoTask => {
    const files = some.map(({ channel }) => ({ channel, path: intensityPath(space, channel, image.id) }));
    return { image, path: photos.need(image.name), digest: basisOf(image.name) ?? "", files };
  });
  const unreadable = knownAsSkipped(space);
  retireHdf5(
    space,
    needs.filter(({ image, reason }) => reason || !unreadable.has(image.id)),
  );
  const common = {
    folder: space.folder,
    root: basename(photos.path ?? ""),
    extraction,
    calibration,
    settings: digestValue(extraction),
    fit,
  };
  const threads = fit || totalBytes(tasks.map(({ path }) => path)) > BYTES_WORTH_A_THREAD ? options.threads : 1;
  const outcomes = await inParallel(extractPhotoTask, tasks, common, {
    threads,
    onProgress: options.onProgress,
    label: "Reading photos",
  });
  ledger.backedUp.push(...outcomes.flatMap(({ backedUp }) => backedUp));
  const failed = tasks.flatMap(({ image: { id, name } }, i) =>
    outcomes[i].failure ? [{ id, name, reason: outcomes[i].failure }] : [],
  );
  space.reload();
  if (failed.length === camera.images().length)
    throw new InputError(`No photo could be read. ${failed[0].reason}`, { file: tasks[0].path });
  tidyChannels(space, channels, common.root);
  const skipped = [...(timeline(space)?.analysed.skipped ?? []), ...failed].sort((a, b) => a.id - b.id);
  reportSkipped(space, skipped);
  if (tasks.length > failed.length) space.ran.add("intensities");
  return { read: tasks.length - failed.length, skipped };
}

function intensityPath({ camera }: Workspace, channel: number, id: number): string {
  const { folder, files } = camera.channel(channel);
  return join(folder, files.get(id) ?? intensityFileName(id));
}

/** LEDSA would go on reading its cache of the files that we replace. */
function retireHdf5({ camera, ledger }: Workspace, needs: readonly Need[]): void {
  for (const channel of new Set(needs.map((need) => need.channel))) {
    const names = camera.channel(channel).names.filter((name) => HDF5_FILES.test(name));
    if (names.length > 0)
      ledger.write(Object.fromEntries(names.map((name) => [`analysis/channel${channel}/${name}`, null])));
  }
}

/** Brings the times in our files' headings up to date, and removes our files beyond the last planned image. */
function tidyChannels(space: Workspace, channels: readonly number[], root: string): void {
  const { camera, ledger } = space;
  const last = space.photos.analysed().length;
  for (const channel of channels) {
    const source = camera.channel(channel);
    const surplus = [...source.files.keys()].filter((id) => id > last).map((id) => ({ id }));
    source
      .facts(surplus)
      .forEach((facts, i) => facts?.intact && ledger.replace(intensityPath(space, channel, surplus[i].id), null));
    source.facts(camera.images()).forEach((facts, i) => {
      const image = camera.images()[i];
      if (!facts?.basis || !facts.intact || facts.time === image.time) return;
      const path = intensityPath(space, channel, image.id);
      ledger.replace(
        path,
        withHeading(
          { root, image, channel, basis: facts.basis, backgroundError: facts.backgroundError },
          readText(path).replace(/^.*/, ""),
        ),
      );
    });
  }
  space.reload();
}

function reportSkipped({ ledger, options, photos }: Workspace, skipped: readonly SkippedPhoto[]): void {
  for (const { name, reason } of skipped.slice(0, PHOTOS_NAMED_SINGLY))
    options.warn({ file: join(photos.path ?? "", name), message: `${reason} It is skipped.` });
  const others = skipped.slice(PHOTOS_NAMED_SINGLY).map(({ name }) => name);
  const file = ledger.pathOf(SKIPPED_IMAGES_FILE);
  if (others.length > 0) options.warn({ file, message: `Also skipped: ${someOf(others)}. All are listed in ${file}.` });
  const rows = skipped.map(({ id, name }) => `${id},${name},${photos.find(name) ? "unreadable" : "missing"}\n`);
  if (rows.length > 0 || ledger.state.files[SKIPPED_IMAGES_FILE])
    ledger.write({ [SKIPPED_IMAGES_FILE]: rows.length > 0 ? `#ID,Name,Reason\n${rows.join("")}` : null });
}
