// Settings and results as plain data. Free of Node, so the page can use them too.
import type { Block, Vec3 } from "../../field/model.ts";
import type { Study } from "../study.ts";
import type { FloorPoint, KnownQuantity, TenabilitySettings } from "./criteria.ts";

export type Rectangle = [left: number, bottom: number, right: number, top: number];

export interface Lack {
  reason: string;
  /** What to add to the input file. Empty if no line would help. */
  lines: string[];
}

/** A value for each sample of the floor. */
export interface ExceedanceMap {
  /** `NOT_EXCEEDED`, `EXCEEDED`, `UNDETERMINED` or `NO_FLOOR`. */
  states: Uint8Array;
  /** Seconds, where the state is `EXCEEDED`; NaN elsewhere. */
  times: Float64Array;
}

/** Square metres at each time. The three add up to the floor. */
export interface AreaCurves {
  tenable: Float64Array;
  untenable: Float64Array;
  undetermined: Float64Array;
}

export interface Outcome {
  /** `not-exceeded` holds for the whole floor and time. `undetermined`: not seen to be exceeded, but data is lacking. */
  status: "exceeded" | "not-exceeded" | "undetermined" | "not-evaluated";
  first: { time: number; at: Vec3 } | null;
  /** Square metres, by what the map says of them. */
  area: { exceeded: number; notExceeded: number; undetermined: number };
  map: ExceedanceMap;
  curves: AreaCurves;
}

export interface Evaluation extends Outcome {
  label: string;
  /** What was read: the most trusted field, and in `all` every one. `z` is the lowest and highest of their planes. */
  used: {
    dataset: string;
    title: string;
    z: [number, number];
    frames: number;
    all: { dataset: string; title: string }[];
  } | null;
  notes: string[];
  /** Why it could not be evaluated, wholly or in part, and the input lines that would mend that. */
  lack: Lack | null;
}

export interface CriterionResult extends Evaluation, KnownQuantity {
  limit: number;
  /** The worst value at any place and time. */
  worst: number | null;
}

export interface RouteResult {
  /** `undetermined`: no limit is seen to be exceeded in time, but `doubts` keep the route from passing. */
  verdict: "passes" | "fails" | "undetermined";
  doubts: string[];
  /** Where the walker first meets an exceeded limit, and which; `criterion` counts from 0. */
  failure: { criterion: number; distance: number; time: number; at: FloorPoint } | null;
  /** The least time between the walker's passing and an exceedance at the same place. Null if none occurs. */
  margin: number | null;
  /** At each station along the route. */
  distances: Float64Array;
  points: FloorPoint[];
  arrivals: Float64Array;
  /** For each criterion: when it is first exceeded at each station (NaN if it is not seen to be), and what the walker meets. */
  criteria: { exceeded: Float64Array; met: Float64Array }[];
}

export interface Tenability extends Study<TenabilitySettings> {
  run: string;
  /** The times of the area curves. Nothing is known beyond the last. */
  times: Float64Array;
  /** The maps hold the samples of these blocks in turn, x fastest. */
  blocks: Block[];
  obstructions: Rectangle[];
  floorArea: number;
  criteria: CriterionResult[];
  /** All criteria together. `which` tells the first at each sample, from 0, or is -1. */
  overall: Outcome & { which: Int8Array };
  /** The worst of `routes`. */
  route: RouteResult | null;
  /** In the order in which they were given. */
  routes: RouteResult[];
  /** "Exceeded" means that no sign is seen. The signs do not count towards `overall`. */
  signs: Evaluation | null;
}
