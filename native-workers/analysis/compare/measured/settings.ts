// Free of Node, so the page can use it too.
import { z } from "zod";
import { name } from "../../setting-kinds.ts";

const MOST_COLUMNS = 20_000;

/** A column by its name, and a device by its name or ID. Null keeps the column out. */
export const pairing = z.object({ column: name, device: name.nullable() });

/** An empty unit stands for that of the column's device. */
export const columnUnit = z.object({ column: name, unit: z.string().max(200) });

export const measurementSettings = z.object({
  /** Beyond or against the pairing by name. */
  pairs: z.array(pairing).max(MOST_COLUMNS).optional(),
  /** `rise`: the greatest change from the start, which is a drop for oxygen. `peak`: the greatest value. */
  metric: z.enum(["rise", "peak"]).optional(),
  /** The width in seconds of a moving average over both curves; none by default. */
  average: z.number().nonnegative().optional(),
  /** σE for all quantities, in place of the guide's. */
  uncertainty: z.number().nonnegative().optional(),
  /** Weights the pairs so that each tenth of the range counts alike. */
  weighted: z.boolean().optional(),
  /** Only this sheet of a workbook; all that hold a table by default. */
  sheet: z.string().max(1000).optional(),
  /** The line or row with the columns' names, from 1, where it is not found by itself. */
  namesLine: z.int().positive().optional(),
  decimalMark: z.enum([".", ","]).optional(),
  /** The name of the column with the times, where it is not found by itself. */
  timeColumn: name.optional(),
  /** For a profile: the name of the column with the positions, where it is not found by itself. */
  positionColumn: name.optional(),
  /** In place of what the table states. */
  columnUnits: z.array(columnUnit).max(MOST_COLUMNS).optional(),
  /** Of plain numbers. For times such as 12:30 it is the unit of the last part. */
  timeUnit: z.enum(["ms", "s", "min", "h"]).optional(),
  /** When the test began: seconds on the table's own scale, or a time of day such as "14:05:30". */
  start: z.union([z.number(), name], { error: "give seconds or a time of day" }).optional(),
});
