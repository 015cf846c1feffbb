// Settings and results as plain data. Free of Node, so the page can use them too.
import type { z } from "zod";
import type { Vec3 } from "../../../field/model.ts";
import type { Study } from "../../study.ts";
import type { experimentSettings } from "./settings.ts";

export type ExperimentSettings = z.infer<typeof experimentSettings>;

/** From the experiment's coordinates to the simulation's: first the rotation, then the offset. */
export type Placement = Required<Pick<ExperimentSettings, "rotation" | "offset">>;

/** One LED array in one channel. Tables run over LEDs or layers, then over times. NaN is no value. */
export interface ArrayComparison {
  array: number;
  channel: number;
  massExtinction: number;
  /** On the experiment's clock: the images that the simulation covers. */
  times: Float64Array;
  /** How many images the experiment has, those that the simulation does not cover included. */
  photoCount: number;
  /** In the experiment's coordinates. */
  leds: { id: number; position: Vec3 }[];
  borders: Float64Array;
  transmission: { measured: Float64Array; simulated: Float64Array };
  /** 1/m: solved from the measured rays; the simulation's layer means; solved from the simulated rays. */
  extinction: {
    measured: Float64Array;
    simulated: Float64Array;
    solved: Float64Array;
    /** Only if LEDs faded: the lower bounds, in the places where `measured` has no value for that reason. */
    atLeast?: Float64Array;
  };
  /** Root mean squares of simulated less measured, and of solved less simulated: the cost of assuming layers. */
  rms: { transmission: number; extinction: number; layerAssumption: number };
  /** The mass extinction coefficient with which the simulated optical depths fit the measured ones best. NaN if none fits. */
  fittedMassExtinction: number;
}

export interface ExperimentComparison extends Study<Required<ExperimentSettings>> {
  kind: "experiment";
  names: [experiment: string, run: string];
  /** What the experiment is set to solve. */
  available: { arrays: number[]; channels: number[] };
  comparisons: ArrayComparison[];
}
