// Settings and results as plain data. Free of Node, so the page can use them too.
import type { Vec3 } from "../../../field/model.ts";
import type { SolverSettings } from "../../../ledsa/solvers/series.ts";
import type { Study } from "../../study.ts";

/** From the experiment's coordinates to the simulation's: first the rotation, then the offset. */
export interface Placement {
  offset: Vec3;
  /** Degrees about the z axis, anticlockwise seen from above. */
  rotation: number;
}

export interface ExperimentSettings extends Partial<Placement> {
  /** The run's field of smoke; by default its best in 3D. */
  dataset?: string;
  /** Seconds added to the experiment's times to give the simulation's. */
  timeShift?: number;
  /** m²/kg for the red, green and blue channel; one value holds for all. The run's own by default. */
  massExtinction?: number[];
  /** Only these; by default all that the experiment is set to solve. */
  arrays?: number[];
  channels?: number[];
  /** In place of the experiment's own. */
  solver?: SolverSettings["solver"];
}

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
  extinction: { measured: Float64Array; simulated: Float64Array; solved: Float64Array };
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
