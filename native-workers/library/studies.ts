import type { Comparison, ComparisonSettings } from "../analysis/compare/compare.ts";
import type { TenabilitySettings } from "../analysis/tenability/criteria.ts";
import type { Tenability } from "../analysis/tenability/model.ts";
import type { Sight, SightSettings } from "../analysis/sight/model.ts";
import type { Presentation } from "../analysis/study.ts";
import type { WorkOptions } from "../field/model.ts";
import { pathOf, type RunOrPath, withRun } from "./with-run.ts";

export { type ModelUncertainty, modelUncertainty } from "../analysis/compare/measured/bias.ts";
export type { Criterion } from "../analysis/tenability/criteria.ts";
export type { Comparison, ComparisonSettings, Sight, SightSettings, Tenability, TenabilitySettings };

/**
 * Integrates the smoke along a line, cell by cell, at every frame, as `plumescope sight` does. Look at `blocked` and
 * `gaps` before trusting `opticalDepth`.
 *
 * @param run An FDS run, or its path.
 */
export async function lineOfSight(
  run: RunOrPath,
  { onProgress, ...settings }: SightSettings & WorkOptions,
): Promise<Sight> {
  const sight = await import("../analysis/sight/sight.ts");
  return withRun(run, (opened) => sight.lineOfSight(opened, settings, { onProgress }));
}

/**
 * Finds when and where each limit is first exceeded at a height, as `plumescope tenability` does. In a map's `states`,
 * 0 is not exceeded, 1 exceeded, 2 not known and 3 no floor.
 *
 * @param run An FDS run, or its path.
 */
export async function assessTenability(
  run: RunOrPath,
  { onProgress, ...settings }: Partial<TenabilitySettings> & WorkOptions = {},
): Promise<Tenability> {
  const tenability = await import("../analysis/tenability/tenability.ts");
  return withRun(run, (opened) => tenability.assessTenability(opened, settings, { onProgress }));
}

/**
 * Compares two runs, an FDS run with a measured table (CSV or Excel), or an FDS run with a LEDSA experiment, as
 * `plumescope compare` does. The result's `kind` tells which.
 */
export async function compare(
  a: RunOrPath,
  b: RunOrPath,
  { onProgress, ...settings }: ComparisonSettings & WorkOptions = {},
): Promise<Comparison> {
  return (await import("../analysis/compare/compare.ts")).compare(pathOf(a), pathOf(b), settings, { onProgress });
}

async function presented(result: Sight | Tenability | Comparison): Promise<[stem: string, Presentation]> {
  if ("kind" in result) return ["compare", (await import("../analysis/compare/compare.ts")).presentComparison(result)];
  if ("criteria" in result)
    return ["tenability", (await import("../analysis/tenability/present.ts")).presentTenability(result)];
  return ["sight", (await import("../analysis/sight/present.ts")).presentSight(result)];
}

/** Writes the summary, tables and figures of a result to a folder, as `--out` does, and answers with their paths. */
export async function saveStudy(
  result: Sight | Tenability | Comparison,
  folder: string,
  { format }: { format?: "png" | "svg" } = {},
): Promise<string[]> {
  const { writePresentation } = await import("../analysis/write-presentation.ts");
  const [stem, presentation] = await presented(result);
  return writePresentation(presentation, folder, stem, format);
}
