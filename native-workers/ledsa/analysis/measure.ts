// From a camera's readings to what is solved: corrections, reference images and averaging.
import type { Vec3, Warning } from "../../field/model.ts";
import { InputError } from "../../io/errors.ts";
import type { SolvingSettings } from "../config/settings.ts";
import { someOf } from "../files/table.ts";
import type { ClosingReferences, Image, Measurement, Selection } from "../model.ts";
import { photoName } from "../photos/numbering.ts";
import { JPEG_FILES, RAW_FILES } from "../photos/photo.ts";
import { photoOptions } from "../photos/series.ts";
import { meanReferences, rowOf } from "../solvers/readings.ts";
import type { Camera, Readings } from "./camera.ts";
import { findClearing, withoutLoss } from "./closing-references.ts";
import { COLOUR_MATRIX_FILE, CORRECTED_SUFFIX, readUnmixing } from "./colour.ts";
import { readReduction } from "./reduction.ts";
import { withoutShadows } from "./reference-shadows.ts";

const MOST_REFERENCE_SPREAD = 0.075;

/** The settings that each camera has for itself. */
export interface Viewpoint {
  values: {
    camera_position: Vec3 | null;
    pane_distance: number | null;
    num_ref_images: number;
    ref_img_indices: number[] | null;
    excluded_leds: number[] | null;
    closing_ref_img_indices: number[] | null;
    find_closing_refs: boolean;
  };
  need(key: "camera_position"): Vec3;
  doubt(key: "excluded_leds", complaint: string): Warning;
  fail(
    key: "num_ref_images" | "ref_img_indices" | "excluded_leds" | "closing_ref_img_indices",
    complaint: string,
  ): never;
}

export interface Recipe extends Required<Selection> {
  viewpoint: Viewpoint;
  settings: SolvingSettings;
  reductionFile: string | null;
  /** The file that holds `settings`. */
  configFile: string;
}

export function uncorrected(property: string): string {
  return property.endsWith(CORRECTED_SUFFIX) ? property.slice(0, -CORRECTED_SUFFIX.length) : property;
}

/** The channels whose intensities go into a result. */
export function sourceChannels(
  { channel, property }: Omit<Required<Selection>, "array">,
  { cc_channels }: SolvingSettings,
): number[] {
  return property.endsWith(CORRECTED_SUFFIX) && cc_channels.includes(channel) ? cc_channels : [channel];
}

export function measure(camera: Camera, recipe: Recipe): Measurement {
  const { array, channel, viewpoint, settings, reductionFile } = recipe;
  const position = viewpoint.need("camera_position");
  let readings = withoutExcluded(unmixed(camera, recipe), viewpoint);
  const unknown = viewpoint.values.excluded_leds?.filter((id) => !camera.coordinates().some((led) => led.id === id));
  if (unknown?.length)
    camera.warn(viewpoint.doubt("excluded_leds", `names LED ${someOf(unknown)}, which ${camera.folder} does not have`));
  if (reductionFile) readings = withoutReduction(camera, readings, reductionFile);
  let referenceRows = chooseReferences(camera, readings.images, viewpoint);
  const isCorrected = camera.config.values.extraction === "corrected";
  const unshadowed = isCorrected ? withoutShadows(readings, referenceRows) : null;
  if (unshadowed) readings = { ...readings, values: unshadowed.values };
  let closing: ClosingReferences | undefined;
  const closingRows = chooseClosingReferences(camera, readings, referenceRows, viewpoint, isCorrected);
  if (closingRows)
    [readings, closing] = withoutLoss(
      readings,
      referenceRows,
      closingRows,
      viewpoint.values.closing_ref_img_indices !== null,
    );
  const facts = isCorrected ? camera.channel(channel).facts(readings.images) : undefined;
  let backgroundErrors = facts?.map((each) => each?.backgroundError ?? 0);
  if (settings.average_images) {
    const groups = averagedRows(readings.images, referenceRows, settings.n_summarize);
    [readings, referenceRows] = averaged(readings, referenceRows, groups);
    backgroundErrors &&= groups.map((rows) => Math.max(...rows.map((row) => facts?.[row]?.backgroundError ?? 0)));
  }
  const { images, leds, values: intensities } = readings;
  const reference = meanReferences(pickRows(intensities, leds.length, referenceRows), leds.length);
  const paneDistance = viewpoint.values.pane_distance ?? 0;
  const measurement = {
    folder: camera.folder,
    array,
    channel,
    camera: position,
    paneDistance,
    leds,
    images,
    intensities,
    referenceRows,
    reference,
    isCorrected,
    pedestal: isCorrected ? 0 : clippingPedestal(camera, recipe),
    backgroundErrors,
    shadows: unshadowed?.shadows,
    closing,
  };
  warnOfUnsteadyReference(camera, measurement);
  return measurement;
}

/** The same array if that is all of them. */
export function pickRows(values: Float64Array, width: number, rows: readonly number[]): Float64Array {
  if (rows.length * width === values.length && rows.every((row, i) => row === i)) return values;
  const picked = new Float64Array(rows.length * width);
  rows.forEach((row, i) => picked.set(rowOf(values, row, width), i * width));
  return picked;
}

/** I/I0 of the cameras' rays in turn, for these rows of each. */
export function transmissionsOf(measurements: readonly Measurement[], rows: readonly number[][]): Float64Array {
  const transmissions = new Float64Array(
    rows[0].length * measurements.reduce((rays, { leds }) => rays + leds.length, 0),
  );
  for (let k = 0, at = 0; k < rows[0].length; k++) {
    for (const [i, { intensities, reference }] of measurements.entries()) {
      const start = rows[i][k] * reference.length;
      for (let led = 0; led < reference.length; led++) transmissions[at++] = intensities[start + led] / reference[led];
    }
  }
  return transmissions;
}

function read(camera: Camera, channel: number, { array, configFile, property: asked }: Recipe): Readings {
  const property = uncorrected(asked);
  const readings = camera.readings(channel, array, property);
  if (readings) return readings;
  const { folder: file, isEmpty } = camera.channel(channel);
  const remedy = property.startsWith("farbg")
    ? `Set farfield_distances in ${camera.config.ini.path}.`
    : `Check reference_property in [DEFAULT] of ${configFile}.`;
  throw new InputError(
    isEmpty
      ? `${file} holds no intensities.`
      : `The files in ${file} have no column ${property} that can be read. ${remedy}`,
    { file },
  );
}

/** LEDSA keeps whole counts whole after each step. Doing the same reproduces its results. */
function roundingFor(values: Float64Array): (value: number) => number {
  return values.every((value) => Number.isInteger(value) || Number.isNaN(value)) ? Math.trunc : (value) => value;
}

function unmixed(camera: Camera, recipe: Recipe): Readings {
  const { channel, property, settings } = recipe;
  const channels = sourceChannels(recipe, settings);
  const parts = channels.map((each) => read(camera, each, recipe));
  if (channels !== settings.cc_channels) return parts[0];
  const matrix = camera.need(COLOUR_MATRIX_FILE, `${property} needs this colour matrix.`);
  const weights = readUnmixing(matrix, channels)[channels.indexOf(channel)];
  const rows = parts.map(({ images }) => new Map(images.map(({ id }, row) => [id, row])));
  const { leds } = parts[0];
  const images = parts[0].images.filter(({ id }) => rows.every((each) => each.has(id)));
  const values = new Float64Array(images.length * leds.length);
  parts.forEach((part, i) => {
    const picked = pickRows(
      part.values,
      leds.length,
      images.flatMap(({ id }) => rows[i].get(id) ?? []),
    );
    picked.forEach((value, at) => (values[at] += weights[i] * value));
  });
  return { images, leds, values: values.map(roundingFor(parts[0].values)) };
}

function withoutExcluded(readings: Readings, viewpoint: Viewpoint): Readings {
  const excluded = new Set(viewpoint.values.excluded_leds);
  const isKept = readings.leds.map(({ id }) => !excluded.has(id));
  if (isKept.every(Boolean)) return readings;
  if (!isKept.includes(true)) viewpoint.fail("excluded_leds", "leaves no LED of an array");
  const values = readings.values.filter((_, at) => isKept[at % isKept.length]);
  return { images: readings.images, leds: readings.leds.filter((_, i) => isKept[i]), values };
}

function withoutReduction(camera: Camera, readings: Readings, file: string): Readings {
  const { images, leds } = readings;
  const reduction = readReduction(file);
  const factors = readings.values.map((_, at) =>
    reduction(images[Math.floor(at / leds.length)].time, leds[at % leds.length].position[2]),
  );
  if (factors.some(Number.isNaN)) {
    camera.warn({
      file,
      message: `${file} does not cover all times and LED heights; beyond it the intensities are not corrected.`,
    });
  }
  return { images, leds, values: readings.values.map((value, at) => value / (factors[at] || 1)) };
}

interface WantedReferences {
  /** The one that decides. */
  setting: "ref_img_experiment_ids" | "ref_img_indices" | "num_ref_images";
  /** IDs or names, as `keyOf` gives them for an image. */
  wanted: Set<number | string>;
  keyOf: (image: Pick<Image, "id" | "name">) => number | string;
}

export function wantedReferences({ config }: Camera, { values }: Viewpoint): WantedReferences {
  const { ref_img_indices, num_ref_images } = values;
  const numbers = ref_img_indices ? null : config.values.ref_img_experiment_ids;
  const names = numbers?.map((number) => photoName(config.need("img_name_string"), number).toLowerCase());
  return {
    setting: names ? "ref_img_experiment_ids" : ref_img_indices ? "ref_img_indices" : "num_ref_images",
    wanted: new Set<number | string>(
      ref_img_indices ?? names ?? Array.from({ length: num_ref_images }, (_, i) => i + 1),
    ),
    keyOf: ({ id, name }) => (names ? name.toLowerCase() : id),
  };
}

function chooseReferences(camera: Camera, images: readonly Image[], viewpoint: Viewpoint): number[] {
  const { setting, wanted, keyOf } = wantedReferences(camera, viewpoint);
  const rows = images.flatMap((image, row) => (wanted.delete(keyOf(image)) ? [row] : []));
  if (rows.length === 0) {
    const complaint = `names no image that has intensities in ${camera.folder}`;
    if (setting === "ref_img_experiment_ids") camera.config.fail(setting, complaint);
    else viewpoint.fail(setting, complaint);
  }
  if (wanted.size > 0) {
    const message = `${camera.folder} has no intensities of reference image ${someOf([...wanted])}; the other ${rows.length} serve.`;
    camera.warn({ file: camera.folder, message });
  }
  return rows;
}

function chooseClosingReferences(
  camera: Camera,
  readings: Readings,
  referenceRows: readonly number[],
  viewpoint: Viewpoint,
  isCorrected: boolean,
): number[] | null {
  const { closing_ref_img_indices: named, find_closing_refs: isSought } = viewpoint.values;
  if (!named) {
    const clearing = isCorrected && isSought ? findClearing(readings, referenceRows) : null;
    return clearing?.isEven ? clearing.rows : null;
  }
  const { images } = readings;
  const absent = named.filter((wanted) => !images.some(({ id }) => id === wanted));
  if (absent.length > 0)
    viewpoint.fail(
      "closing_ref_img_indices",
      `names image ${someOf(absent)}, of which ${camera.folder} has no intensities`,
    );
  const opened = images[referenceRows[referenceRows.length - 1]];
  const rows = [...images.keys()].filter((row) => named.includes(images[row].id));
  if (rows.some((row) => images[row].id <= opened.id || images[row].time <= opened.time))
    viewpoint.fail("closing_ref_img_indices", `must name images after the last reference image, ${opened.id}`);
  return rows;
}

/** The mean of n pixels of noise that was clipped at black, over the noise of their sum, is 0.68·√n. */
function clippingPedestal({ config }: Camera, { channel, property }: Recipe): number {
  const { img_name_string: names, search_area_radius: radius } = config.values;
  const isRaw = RAW_FILES.test(names ?? "");
  if (property.startsWith("farbg") || (isRaw && !photoOptions(config).clipAtBlack)) return 0;
  // A JPEG's pixels share their noise, so that about a quarter of them count.
  const share = isRaw && channel === 1 ? 1 / 2 : isRaw || JPEG_FILES.test(names ?? "") ? 1 / 4 : 1;
  return 0.68 * 2 * radius * Math.sqrt(share);
}

/** The reference images stay as they are, and no average reaches across one. */
function averagedRows(images: readonly Image[], referenceRows: number[], size: number): number[][] {
  const references = new Set(referenceRows);
  const groups: number[][] = [];
  for (let row = 0; row < images.length; row++) {
    const open = groups.at(-1);
    const joins =
      open && !references.has(row) && !references.has(open[0]) && images[row].id - images[open[0]].id < size;
    if (joins) open.push(row);
    else groups.push([row]);
  }
  return groups;
}

function averaged(
  { images, leds, values }: Readings,
  referenceRows: number[],
  groups: number[][],
): [Readings, number[]] {
  const references = new Set(referenceRows);
  const mean = (rows: number[], term: (row: number) => number): number =>
    rows.reduce((sum, row) => sum + term(row), 0) / rows.length;
  const round = roundingFor(values);
  const means = new Float64Array(groups.length * leds.length).map((_, at) =>
    round(mean(groups[Math.floor(at / leds.length)], (row) => values[row * leds.length + (at % leds.length)])),
  );
  const merged = groups.map((rows, i) => ({
    id: i + 1,
    name: rows.map((row) => images[row].name).join("/"),
    time: mean(rows, (row) => images[row].time),
  }));
  return [{ images: merged, leds, values: means }, groups.flatMap(([row], i) => (references.has(row) ? [i] : []))];
}

function warnOfUnsteadyReference(
  camera: Camera,
  { leds, intensities, referenceRows, reference, array, channel }: Measurement,
): void {
  const unsteady = leds.filter((_, led) =>
    referenceRows.some(
      (row) => Math.abs(intensities[row * leds.length + led] / reference[led] - 1) > MOST_REFERENCE_SPREAD,
    ),
  );
  if (unsteady.length === 0) return;
  camera.warn({
    file: camera.folder,
    message:
      `In the reference images of ${camera.folder}, LED ${someOf(unsteady.map(({ id }) => id))} of array ${array} varies by ` +
      `more than ${100 * MOST_REFERENCE_SPREAD}% in channel ${channel}. The quality checks look for the cause.`,
  });
}
