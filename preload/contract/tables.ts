// Tables as curves, and what the overview of a run shows.
import { z } from "zod";
import type { Crossings } from "../../native-workers/figure/crossings.ts";
import type { Mesh, RunEvent } from "../../native-workers/field/geometry.ts";
import type { Bounds, Column, Quantity, Vec3, Warning } from "../../native-workers/field/model.ts";
import { datasetRef, type DatasetRef, path, query } from "./method.ts";

export const MOST_CURVES = 500;

/** Columns of a table, by number. Without any: all of a narrow table, and a few spread over a wide one. */
export const tableChoice = datasetRef.extend({ columns: z.array(z.int().nonnegative()).optional() });
export type TableChoice = z.infer<typeof tableChoice>;

/** One column of a table. */
export interface Curve extends DatasetRef {
  column: number;
  /** How many columns its table has. */
  columns: number;
  name: string;
  quantity: Quantity;
  position?: Vec3;
  /** Rows of the table: fewer than it has if it is long, but with the lowest and highest of every stretch. */
  x: Float64Array;
  y: Float64Array;
  /** Of all rows, with the limit that was asked for. */
  crossings?: Crossings | null;
  /** Among all rows in the window; null if none has a value. */
  extremes: { min: number; max: number; maxAt: number } | null;
}

export interface Curves {
  /** What the rows run over, unless it is time. */
  abscissa: Quantity | null;
  curves: Curve[];
  /** Why some tables are left out. */
  problems: string[];
}

export interface RunOutline {
  bounds: Bounds;
  meshes: Omit<Mesh, "nodes">[];
  obstructions: number;
  events: RunEvent[];
}

export interface RunCheck {
  /** The first and last time of any dataset. */
  span: [number, number] | null;
  warnings: Warning[];
}

const tables = z.object({ tables: z.array(tableChoice).max(MOST_CURVES) });
/** `smooth` is the width of a moving average. */
const smoothed = tables.extend({ smooth: z.number().positive().nullable() });
const run = z.object({ run: path });

export const tablesMethods = {
  "tables.columns": query<Column[]>()(datasetRef),
  /** The times of the table that lasts longest; empty if none runs over time. */
  "tables.times": query<Float64Array>()(tables),
  /** Curves from end to end, with `stretches` stretches in the window and a few outside it. */
  "tables.curves": query<Curves>()(
    smoothed.extend({
      window: z.tuple([z.number(), z.number()]).nullable(),
      stretches: z.int().min(1).max(10_000),
      limit: z.number().nullish(),
    }),
  ),
  /** Each curve's value in the row nearest to a time; NaN if its table does not reach that time. */
  "tables.readings": query<(DatasetRef & { column: number; value: number })[]>()(smoothed.extend({ time: z.number() })),
  /** Null for a run without geometry. */
  "tables.outline": query<RunOutline | null>()(run),
  /** Reads the times of every dataset, which finds the files that are missing or cut off. */
  "tables.check": query<RunCheck>()(run),
};
