import { datasetInfo } from "../../field/datasets/dataset-info.ts";
import { timeCaveats } from "../../field/datasets/caveats.ts";
import { chooseFrame } from "../../field/time/frames.ts";
import type * as model from "../../field/model.ts";
import { type Extremes, extremes } from "../../field/statistics/extremes.ts";
import { type Statistics, statistics, type StatisticsOptions } from "../../field/statistics/statistics.ts";

/** Chooses one frame; the last if neither is given. */
export interface FrameOptions {
  /** From 0. */
  frame?: number;
  /** In seconds. The nearest frame is taken; a time outside the run adds to its `warnings`. */
  time?: number;
  /** Values as stored: placeholders in solids, no SDF multiplier, smoke as bytes. */
  raw?: boolean;
}

/** Plain JavaScript would let a misspelt option pass, and `read({ tme: 5 })` would give the last frame. */
const OPTION_NAMES = new Set([
  ...["frame", "frames", "time", "times", "raw", "fill", "indices", "region", "samples", "onProgress"],
  ...["attribute", "attributes", "mesh", "x", "y", "z", "side", "facing", "obstruction"],
]);

const behind = new WeakMap<object, { dataset: model.Dataset; owner: Owner }>();

/** @internal Keeps what is doubtful about an answer for `Run.warnings`. */
export type Warn = (messages: readonly string[]) => void;

/** @internal What a dataset needs of its run. */
export interface Owner {
  warn: Warn;
  /** Throws if the dataset has been written anew since the run was opened. */
  assertCurrent(dataset: model.DatasetInfo): void;
}

interface OfShape<S extends model.Shape> {
  shape: S;
  times(): unknown;
}

/** @internal The dataset of the data model behind one of the library's. To read its values, use `toRead`. */
export function modelOf<S extends model.Shape>(dataset: OfShape<S>): Extract<model.Dataset, { shape: S }> {
  return behind.get(dataset)?.dataset as Extract<model.Dataset, { shape: S }>;
}

/** @internal As `modelOf`, after a check of the files and of the caller's options. */
export function toRead<S extends model.Shape>(
  dataset: OfShape<S>,
  options: object = {},
): Extract<model.Dataset, { shape: S }> {
  const owner = behind.get(dataset)?.owner;
  owner?.assertCurrent(modelOf(dataset));
  const unknown = Object.keys(options).filter((name) => !OPTION_NAMES.has(name));
  owner?.warn(unknown.map((name) => `There is no option "${name}", so it is not used.`));
  return modelOf(dataset);
}

/** Types the plain facts of a dataset, which the constructor copies onto each instance. */
const Described = Object as unknown as new () => Readonly<model.DatasetInfo>;

/** What all four shapes of dataset have. */
export class BaseDataset<T extends model.Dataset> extends Described {
  declare readonly shape: T["shape"];

  readonly #owner: Owner;

  /** @internal */
  constructor(dataset: T, owner: Owner) {
    super();
    this.#owner = owner;
    Object.assign(this, datasetInfo(dataset));
    behind.set(this, { dataset, owner });
  }

  /** The rising times of the complete frames or rows, in seconds. */
  times(): Float64Array {
    return toRead<model.Shape>(this).times().slice();
  }

  /** The number of the frame nearest to a time. */
  nearestFrame(time: number): number {
    return this.frameFor({ time });
  }

  /** Count, extremes, mean and deviation outside solids, over all frames unless some are chosen. It streams. */
  statistics(options: StatisticsOptions = {}): Statistics {
    const result = statistics(toRead<model.Shape>(this, options), options);
    this.warn(timeCaveats(modelOf<model.Shape>(this), options));
    return result;
  }

  /** The bounds of the values at each time, by the rules of `statistics`. It streams. */
  extremes(options: StatisticsOptions = {}): Extremes {
    const result = extremes(toRead<model.Shape>(this, options), options);
    this.warn(timeCaveats(modelOf<model.Shape>(this), options));
    return result;
  }

  /** @internal */
  protected get owner(): Owner {
    return this.#owner;
  }

  /** @internal */
  protected warn(messages: readonly string[]): void {
    this.#owner.warn(messages);
  }

  /** @internal */
  protected frameFor(options: FrameOptions): number {
    const { frame, time } = options;
    const dataset = toRead<model.Shape>(this, options);
    if (frame === undefined) this.warn(timeCaveats(dataset, { time }));
    return chooseFrame(dataset, { frame, time });
  }
}
