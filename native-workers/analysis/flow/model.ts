// Flows through openings as plain data. Free of Node.
import type { AxisIndex } from "../../field/model.ts";
import type { Box, Measurement, SourceChoice } from "../measure/model.ts";
import type { FlowSettings } from "../measure/settings.ts";

export const FLOW_KINDS = { volume: { name: "Volume flow", unit: "m3/s" }, mass: { name: "Mass flow", unit: "kg/s" } };
export const DIRECTIONS = ["positive", "negative", "net"] as const;

export type FlowKind = keyof typeof FLOW_KINDS;
export type Direction = (typeof DIRECTIONS)[number];

/** By the sign along the opening's axis. `negative` is 0 or less, and `net` is the sum of the two. */
export type Flows = Record<Direction, Float64Array>;

export interface Flow extends Measurement<FlowSettings>, Record<FlowKind, Flows> {
  axis: AxisIndex;
  /** The opening on the grid, and its square metres, with any solids in it. */
  onGrid: Box;
  area: number;
  /** The slices that cover the opening. The first was used. */
  choices: SourceChoice[];
}

export const FLOW_PARTS = (["volume", "mass"] as const).flatMap((kind) =>
  DIRECTIONS.map((direction) => ({ kind, direction })),
);

export const directionText = (direction: Direction, axis: AxisIndex): string =>
  direction === "net" ? "net" : `towards ${direction === "positive" ? "+" : "-"}${"xyz"[axis]}`;
