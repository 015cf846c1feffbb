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

const models = new WeakMap<object, unknown>();

/** @internal Keeps what is doubtful about an answer for `Run.warnings`. */
export type Warn = (messages: readonly string[]) => void;

/** @internal The dataset of the data model behind one of the library's. */
export function modelOf<S extends model.Shape>(dataset: {
  shape: S;
  times(): unknown;
}): Extract<model.Dataset, { shape: S }> {
  return models.get(dataset) as Extract<model.Dataset, { shape: S }>;
}

/** Types the plain facts of a dataset, which the constructor copies onto each instance. */
const Described = Object as unknown as new () => Readonly<model.DatasetInfo>;

/** What all four shapes of dataset have. */
export class BaseDataset<T extends model.Dataset> extends Described {
  declare readonly shape: T["shape"];

  readonly #warn: Warn;

  /** @internal */
  constructor(dataset: T, warn: Warn) {
    super();
    this.#warn = warn;
    Object.assign(this, datasetInfo(dataset));
    models.set(this, dataset);
  }

  /** The rising times of the complete frames or rows, in seconds. */
  times(): Float64Array {
    return modelOf<model.Shape>(this).times().slice();
  }

  /** The number of the frame nearest to a time. */
  nearestFrame(time: number): number {
    return this.frameFor({ time });
  }

  /** Count, extremes, mean and deviation outside solids, over all frames unless some are chosen. It streams. */
  statistics(options: StatisticsOptions = {}): Statistics {
    const result = statistics(modelOf<model.Shape>(this), options);
    this.warn(timeCaveats(modelOf<model.Shape>(this), options));
    return result;
  }

  /** The bounds of the values at each time, by the rules of `statistics`. It streams. */
  extremes(options: StatisticsOptions = {}): Extremes {
    const result = extremes(modelOf<model.Shape>(this), options);
    this.warn(timeCaveats(modelOf<model.Shape>(this), options));
    return result;
  }

  /** @internal */
  protected get warn(): Warn {
    return this.#warn;
  }

  /** @internal */
  protected frameFor({ frame, time }: FrameOptions): number {
    const dataset = modelOf<model.Shape>(this);
    if (frame === undefined) this.warn(timeCaveats(dataset, { time }));
    return chooseFrame(dataset, { frame, time });
  }
}
