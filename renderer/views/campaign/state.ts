import { z } from "zod";
import type { Panel } from "../../app/panel.svelte.ts";

export const campaignState = z.object({
  tab: z.enum(["runs", "repeats", "recipe"]).default("runs"),
  /** The run whose findings are shown. */
  selected: z.string().nullable().default(null),
  sort: z.object({ column: z.int().nonnegative(), descending: z.boolean() }).nullable().default(null),
  /** The runs to overlay; null for the first group of repeats. */
  overlaid: z.array(z.string()).nullable().default(null),
  curve: z.string().nullable().default(null),
});

export const reportState = z.object({
  /** Null for the run's main datasets. */
  datasets: z.array(z.string()).nullable().default(null),
  /** The height at which to assess tenability, if at all. */
  height: z.number().nullable().default(null),
  checks: z.boolean().default(false),
});

export type CampaignPanel = Panel<z.infer<typeof campaignState>>;
export type ReportPanel = Panel<z.infer<typeof reportState>>;
