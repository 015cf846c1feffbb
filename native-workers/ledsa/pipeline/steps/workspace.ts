// One camera's folder while its steps are judged or run.
import { once } from "../../../field/build.ts";
import type { JsonValue } from "../../../field/model.ts";
import { fileStatus } from "../../../io/folders.ts";
import type { ParallelOptions } from "../../../parallel/in-parallel.ts";
import { Camera } from "../../analysis/camera.ts";
import type { CameraConfig } from "../../config/config.ts";
import { CAMERA_SETTINGS, type CameraSettings } from "../../config/settings.ts";
import { listResults } from "../../files/result-list.ts";
import type { StepName, StepStatus } from "../../model.ts";
import { PhotoFolder } from "../../photos/folder.ts";
import { Ledger, type Outputs, type StepRecord } from "./ledger.ts";

export type { StepStatus };

/** A step whose files the ledger keeps track of. */
export interface Step {
  name: StepName;
  exists(space: Workspace): boolean;
  /** What its files depend on. A fact that cannot be had now, as of photos that are not there, is undefined. */
  basis(space: Workspace): Record<string, JsonValue | undefined>;
  outputs(space: Workspace): Promise<Outputs> | Outputs;
}

export interface WorkspaceOptions extends ParallelOptions {
  /** Photos that were never read at this place are taken to be unchanged, except for the newest. */
  quick?: boolean;
}

const UNFINISHED = "unfinished";
/** So much is read of unfamiliar photos in a quick look. A photo that was replaced after a copy is among the newest. */
const QUICK_BYTES = 2 ** 26;

export class Workspace {
  readonly folder: string;
  readonly config: CameraConfig;
  readonly options: WorkspaceOptions & Pick<Camera, "warn">;
  readonly ledger: Ledger;
  readonly photos: PhotoFolder;
  /** The steps that were run. */
  readonly ran = new Set<StepName>();
  /** The files as they are now. */
  camera: Camera;

  constructor(camera: Camera, options: WorkspaceOptions) {
    this.camera = camera;
    this.folder = camera.folder;
    this.config = camera.config;
    this.options = { ...options, warn: camera.warn };
    this.ledger = new Ledger(this.folder, camera.warn);
    this.photos = new PhotoFolder(this.folder, this.config);
  }

  reload(): void {
    this.camera = new Camera(this.folder, this.config, this.options.warn);
  }

  settings(...keys: (keyof CameraSettings)[]): StepRecord {
    return Object.fromEntries(keys.map((key) => [key, this.config.values[key]]));
  }

  /** People archive their photos once the intensities are extracted, and often leave a few behind. */
  get hasPhotos(): boolean {
    if (!this.photos.path) return false;
    const planned = this.photos.analysed();
    const there = planned.filter(({ name }) => this.photos.find(name)).length;
    return (
      2 * there >=
      Math.min(planned.length, Math.max(...[0, 1, 2].map((channel) => this.camera.channel(channel).files.size)))
    );
  }

  readonly #newestPhotos = once(() => {
    const files = this.photos.all().flatMap(({ name }) => {
      const status = fileStatus(this.photos.find(name) ?? "");
      return status && !status.isFolder ? [{ name, ...status }] : [];
    });
    let bytes = 0;
    const newest = files
      .sort((a, b) => b.modified - a.modified)
      .filter(({ size }, rank) => (bytes += size) <= QUICK_BYTES || rank === 0);
    return new Set(newest.map(({ name }) => name));
  });

  /** Whether there is time to look at this photo. */
  mayRead(name: string): boolean {
    return !this.options.quick || this.photos.isFamiliar(name) || this.#newestPhotos().has(name);
  }

  photoDigest(name: string): string | undefined {
    if (!this.photos.path || !this.mayRead(name)) return undefined;
    const facts = this.photos.facts(name);
    return typeof facts === "string" ? undefined : facts.digest;
  }

  /** The keys of a step's basis that differ from its record. */
  changes(step: Step): string[] {
    const record = this.ledger.state.steps[step.name];
    if (!record) return [];
    const differs = ([key, value]: [string, unknown]): boolean =>
      value !== undefined && key in record && JSON.stringify(record[key]) !== JSON.stringify(value);
    return Object.entries(step.basis(this))
      .filter(differs)
      .map(([key]) => key);
  }

  status(step: Step): StepStatus {
    if (this.ledger.state.steps[step.name]?.[UNFINISHED])
      return { step: step.name, state: "stale", reason: "the last run was interrupted" };
    if (!step.exists(this)) return { step: step.name, state: "missing" };
    const changed = this.changes(step);
    const settings = changed.filter((key) => Object.hasOwn(CAMERA_SETTINGS, key));
    if (changed.length === 0) return { step: step.name, state: "done" };
    return {
      step: step.name,
      state: "stale",
      reason: `${(settings.length > 0 ? settings : changed.map((key) => `the ${key}`)).join(", ")} changed`,
      settings,
    };
  }

  /** Files that are there already count as made from what is there now, so that later changes show. */
  adopt(step: Step, known: StepRecord = {}): void {
    const { steps } = this.ledger.state;
    if (!steps[step.name]?.[UNFINISHED] && step.exists(this))
      steps[step.name] = { ...this.#record(step), ...known, ...steps[step.name] };
  }

  async run(step: Step, outputs?: Outputs): Promise<void> {
    const files = outputs ?? (await step.outputs(this));
    const { steps } = this.ledger.state;
    if (this.ledger.wouldChange(files)) this.supersedeResults();
    steps[step.name] = { [UNFINISHED]: true };
    this.ledger.write(files);
    this.reload();
    steps[step.name] = this.#record(step);
    this.ledger.save();
    this.ran.add(step.name);
  }

  /** Does a step's long work, which reports to `options.onProgress`, so that the ledger can tell if it was stopped. */
  async working<T>(step: StepName, work: () => Promise<T>): Promise<T> {
    const { onProgress } = this.options;
    try {
      return await this.ledger.whileWorking(step, { onProgress }, (noting) => {
        Object.assign(this.options, noting);
        return work();
      });
    } finally {
      this.options.onProgress = onProgress;
    }
  }

  supersedeResults(): void {
    this.ledger.supersede(listResults(this.folder));
  }

  #record(step: Step): StepRecord {
    return JSON.parse(JSON.stringify(step.basis(this)));
  }
}
