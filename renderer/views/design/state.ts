// What is in sight. The study itself is in its file.
import { z } from "zod";
import type { Panel } from "../../app/panel.svelte.ts";

const optionalText = z.string().nullable().default(null);

export const designState = z.object({
  tab: z.enum(["plan", "criteria", "rset", "verdicts", "maps", "people", "chapter"]).default("plan"),
  /** The level of the storey. */
  floor: z.number().nullable().default(null),
  /** The run whose geometry the plan shows. */
  run: optionalText,
  /** An outline that is being drawn. */
  draft: z
    .object({
      kind: z.enum(["zones", "leftOut", "routes"]),
      floor: z.number(),
      points: z.array(z.tuple([z.number(), z.number()])),
    })
    .nullable()
    .default(null),
  /** The row whose details are shown. */
  row: z.object({ scenario: z.string(), zone: z.string() }).nullable().default(null),
  table: z.enum(["zones", "routes", "sensitivity", "criteria", "storeys"]).default("zones"),
  /** Of the maps. Null shows all. */
  scenario: optionalText,
  shows: z.enum(["time", "criterion"]).default("time"),
  crowd: z.object({ scenario: z.string(), index: z.int() }).nullable().default(null),
  ofCrowd: z.enum(["margin", "rset", "egress", "people", "crowds"]).default("margin"),
});

export type DesignPanel = Panel<z.output<typeof designState>>;
