// Free of Node, so the page can use it too.
import { z } from "zod";
import { name } from "../../setting-kinds.ts";

export const runComparisonSettings = z.object({
  /** Seconds added to B's times. */
  timeShift: z.number().optional(),
  /** Which of A's fields: its `flat` slices and lines, `all` of them (the default), or those with these IDs, of any kind. */
  fields: z
    .union([z.enum(["flat", "all"]), z.array(name)], { error: 'give "flat", "all" or a list of IDs' })
    .optional(),
  /** How many devices and how many fields, of those that differ most, come with curves and pictures. 4 by default. */
  shown: z.union([z.int().nonnegative(), z.literal(Infinity)], { error: "give a whole number, 0 or more" }).optional(),
});
