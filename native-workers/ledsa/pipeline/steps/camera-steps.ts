// The steps of one camera, from photos to intensities: which are stale, and running those that are needed.
import { basename } from "node:path";
import type { Warning } from "../../../field/model.ts";
import { InputError } from "../../../io/errors.ts";
import { Camera } from "../../analysis/camera.ts";
import { type Changes, readCameraConfig } from "../../config/config.ts";
import { EXPERIMENT_IMAGES_FILE } from "../../files/images.ts";
import { AREAS_FILE, INDEX_FILES } from "../../files/leds.ts";
import type { SearchArea, StepStatus } from "../../model.ts";
import { placesOf } from "../../photos/arrays.ts";
import { pinNumbering } from "../../photos/search.ts";
import type { SkippedPhoto } from "../../photos/series.ts";
import { ARRAYS } from "./arrays.ts";
import { COORDINATES } from "./coordinates.ts";
import { repeatForeignSearch } from "./foreign-search.ts";
import { warnOfEdits } from "./foreign-setup.ts";
import { adoptIntensities, extractAll, hasIntensities, type IntensityRequest, intensityStatus } from "./intensities.ts";
import { foundLeds, SEARCH, SEARCH_PHOTO, searchAfresh, searchOutputs, searchPhotoName } from "./search.ts";
import type { Outputs } from "./ledger.ts";
import { recordOfForeignTable, shiftedTables, TIMES, warnOfZero } from "./times.ts";
import { recordUnreadable, restoredPhoto } from "./unreadable.ts";
import { type Step, Workspace } from "./workspace.ts";

/** A step is stale also if one before it is. The times depend on no other step. */
export function cameraStatus(space: Workspace, channels: readonly number[]): StepStatus[] {
  const after = (status: StepStatus, ...earlier: StepStatus[]): StepStatus => {
    const stale = earlier.find(({ state }) => state === "stale");
    return stale && status.state === "done" ? { ...stale, step: status.step } : status;
  };
  // A run would begin with this. Here it is not saved.
  space.adopt(TIMES, recordOfForeignTable(space));
  const found = space.status(SEARCH);
  const arrays = after(space.status(ARRAYS), found);
  const coordinates = after(space.status(COORDINATES), arrays);
  const isAssigned =
    arrays.state !== "missing" || !space.camera.find(AREAS_FILE) || space.camera.indexFiles().length === 0;
  const intensities: StepStatus =
    isAssigned || !hasIntensities(space)
      ? after(extractionStatus(space, channels), arrays)
      : { step: "intensities", state: "stale", ...whyUnassigned(space) };
  const statuses = [found, arrays, coordinates, space.status(TIMES), intensities];
  space.photos.save();
  return statuses;
}

function extractionStatus(space: Workspace, channels: readonly number[]): StepStatus {
  const status = intensityStatus(space, { channels });
  if (status.state === "done") return restoredPhoto(space, channels) ?? status;
  return space.ledger.wasStopped("intensities") ? { ...status, stopped: true } : status;
}

function whyUnassigned(space: Workspace): Pick<StepStatus, "reason" | "settings"> {
  const key = "merge_led_array_indices";
  return space.changes(ARRAYS).includes(key)
    ? { reason: `${key} changed`, settings: [key] }
    : { reason: "the LEDs were searched again" };
}

function adoptAll(space: Workspace): void {
  if (!space.ledger.state.steps.coordinates) warnOfEdits(space);
  for (const step of [SEARCH, ARRAYS, COORDINATES]) space.adopt(step);
  space.adopt(TIMES, recordOfForeignTable(space));
  adoptIntensities(space);
  space.photos.save();
}

/** Before settings are changed or overridden: notes that the files which others left go with the present ones. */
export async function adoptAsConfigured(folder: string, warn: (warning: Warning) => void): Promise<void> {
  const config = readCameraConfig(folder);
  if (config.problems.length > 0) return;
  const space = new Workspace(new Camera(folder, config, warn), { quick: true });
  await space.camera.prepare();
  await repeatForeignSearch(space);
  adoptAll(space);
  space.ledger.save();
}

/** The configured ends are IDs of the configured search, so that one must be known before another overrides it. */
export async function searchAsConfigured({ folder, warn }: Camera, overrides: Changes): Promise<void> {
  const config = readCameraConfig(folder);
  if (config.problems.length > 0 || !config.values.led_array_edge_indices || "led_array_edge_indices" in overrides)
    return;
  const space = new Workspace(new Camera(folder, config, warn), {});
  const isOverridden = Object.keys(SEARCH.basis(space)).some((key) => key in overrides);
  if (!isOverridden || SEARCH.exists(space) || !space.hasPhotos) return;
  try {
    await space.run(SEARCH);
  } catch (error) {
    // The override may be there because the configured search fails.
    if (!(error instanceof InputError)) throw error;
  }
}

export class CameraSteps {
  readonly space: Workspace;
  photosRead = 0;
  skipped: SkippedPhoto[] = [];

  private constructor(space: Workspace) {
    this.space = space;
  }

  /** Takes stock of the photos and of what others left in the folder. */
  static async begin(space: Workspace, { readsPhotos = true } = {}): Promise<CameraSteps> {
    const { photos, config, options } = space;
    config.check();
    config.misplaced().forEach(options.warn);
    await space.camera.prepare();
    const isUnread = !readsPhotos && !TIMES.exists(space);
    if (space.hasPhotos && !isUnread)
      await photos.learn(
        [...photos.all(), ...photos.analysed()].map(({ name }) => name),
        options,
      );
    await repeatForeignSearch(space);
    adoptAll(space);
    return new CameraSteps(space);
  }

  /** `afresh` searches in any case, and numbers the LEDs as LEDSA would, except for those whose places are set. */
  async search({ afresh = false } = {}): Promise<void> {
    const { space } = this;
    const status = space.status(SEARCH);
    if (!afresh && status.state === "done" && foundLeds(space.camera)) return;
    if (!space.photos.path || !space.photos.find(searchPhotoName(space)) || hasIntensities(space))
      this.#needPhotos(status.reason);
    const pinned = (found: SearchArea[]): SearchArea[] =>
      pinNumbering(found, placesOf(space.config), space.config.values.search_area_radius);
    const outputs = afresh ? searchOutputs(space, pinned(await searchAfresh(space))) : await this.#searchAgain();
    await space.run(SEARCH, outputs);
    space.photos.save();
  }

  async arrays({ afresh = false } = {}): Promise<void> {
    const { space } = this;
    await this.#refresh(SEARCH, () => this.search());
    const status = space.status(ARRAYS);
    const isOwn = (name: string): boolean => name === AREAS_FILE || INDEX_FILES.test(basename(name));
    if (!afresh && status.state === "done" && !this.#canRestore(isOwn)) return;
    if (status.state === "stale" && hasIntensities(space)) this.#needPhotos(status.reason);
    await this.search();
    await space.run(ARRAYS);
  }

  async coordinates({ afresh = false } = {}): Promise<void> {
    const { space } = this;
    await this.#refreshArrays();
    if (!afresh && space.status(COORDINATES).state === "done") return;
    await this.arrays();
    if (!space.camera.find(AREAS_FILE)) await this.arrays({ afresh: true });
    await space.run(COORDINATES);
  }

  async intensities(request: IntensityRequest): Promise<void> {
    const { space } = this;
    await this.#refreshArrays();
    await this.#times();
    if (!space.hasPhotos) {
      const { state, reason } = intensityStatus(space, request);
      if (state !== "done" || request.redoForeign)
        this.#needPhotos(reason ?? (state === "missing" ? missingChannels(space, request) : undefined));
      return space.ledger.save();
    }
    await this.arrays();
    warnOfZero(space);
    const { read, skipped } = await space.working("intensities", () => extractAll(space, request));
    recordUnreadable(space, skipped);
    [this.photosRead, this.skipped] = [this.photosRead + read, skipped];
    space.ledger.save();
  }

  /** If the search photo has become unreadable, the LEDs that were found in it still hold. */
  async #searchAgain(): Promise<Outputs> {
    const { space } = this;
    try {
      return await SEARCH.outputs(space);
    } catch (error) {
      if (!(error instanceof InputError) || space.changes(SEARCH).join() !== SEARCH_PHOTO) throw error;
      space.options.warn({
        file: error.file,
        message: `${error.message} The LEDs that were found in it earlier are kept.`,
      });
      return {};
    }
  }

  async #times(): Promise<void> {
    const { space } = this;
    const { state, reason } = space.status(TIMES);
    if (state === "done" && !this.#canRestore((name) => name === EXPERIMENT_IMAGES_FILE)) return;
    const shifted = space.hasPhotos ? null : shiftedTables(space);
    if (!shifted) this.#needPhotos(reason);
    await space.run(TIMES, shifted ?? undefined);
  }

  /** Without the photos, a folder that was thinned out is used as it is. */
  #canRestore(isOwn: (name: string) => boolean): boolean {
    return this.space.ledger.hasLost(isOwn) && this.space.hasPhotos;
  }

  /** Steps whose files were never there are run only if a later step needs them. */
  async #refresh(step: Step, run: () => Promise<void>): Promise<void> {
    if (this.space.status(step).state === "stale") await run();
  }

  async #refreshArrays(): Promise<void> {
    await this.#refresh(SEARCH, () => this.search());
    if (this.space.camera.indexFiles().length > 0 || this.space.ledger.state.steps.arrays) await this.arrays();
  }

  /** Asked before anything changes, so that intensities which cannot be made again keep their LEDs. */
  #needPhotos(reason?: string): void {
    const { space } = this;
    if (space.hasPhotos) return;
    throw new InputError(
      `${space.folder} needs its photos${reason ? `, since ${reason}` : ""}. ${space.photos.absence}`,
      { file: space.config.ini.path },
    );
  }
}

function missingChannels({ camera }: Workspace, { channels }: IntensityRequest): string {
  return `it has no intensities of channel ${channels.filter((channel) => camera.channel(channel).isEmpty).join(", ")}`;
}
