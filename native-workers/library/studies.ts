import type { Comparison, ComparisonSettings } from "../analysis/compare/compare.ts";
import type { TenabilitySettings } from "../analysis/tenability/criteria.ts";
import type { Tenability } from "../analysis/tenability/model.ts";
import type { Sight, SightSettings } from "../analysis/sight/model.ts";
import type { Activation, Finding as ReviewFinding, Review } from "../analysis/review/model.ts";
import type { ReviewSettings } from "../analysis/review/settings.ts";
import type { StudyId } from "../analysis/registry.ts";
import type { StudyInputName, StudyResult, StudySettings } from "../analysis/run-study.ts";
import { commandOf, type Study } from "../analysis/study.ts";
import type { WorkOptions } from "../field/model.ts";
import { pathOf, type RunOrPath } from "./with-run.ts";

export { type ModelUncertainty, modelUncertainty } from "../analysis/compare/measured/bias.ts";
export type { Criterion } from "../analysis/tenability/criteria.ts";
export type { Comparison, ComparisonSettings, Sight, SightSettings, Tenability, TenabilitySettings };
export type { Activation, Review, ReviewFinding, ReviewSettings };
export type { StudyId, StudyResult, StudySettings };

/**
 * Runs any study by its ID, such as `"sight"` or `"compare.runs"`. A setting that is not valid is an `InputError`.
 *
 * @param inputs The runs and files that it reads, by name.
 */
export async function runStudy<Id extends StudyId>(
  id: Id,
  inputs: Record<StudyInputName<Id>, RunOrPath>,
  options?: StudySettings<Id> & WorkOptions,
): Promise<StudyResult<Id>> {
  const { onProgress, ...settings }: WorkOptions = options ?? {};
  const paths = Object.fromEntries(Object.entries<RunOrPath>(inputs).map(([name, each]) => [name, pathOf(each)]));
  return (await import("../analysis/run-study.ts")).runStudy({ id, inputs: paths, settings }, { onProgress });
}

/**
 * Integrates the smoke along a line, cell by cell, at every frame, as `plumescope sight` does. Look at `blocked` and
 * `gaps` before trusting `opticalDepth`.
 *
 * @param run An FDS run, or its path.
 */
export async function lineOfSight(run: RunOrPath, options: SightSettings & WorkOptions): Promise<Sight> {
  return runStudy("sight", { run }, options);
}

/**
 * Finds when and where each limit is first exceeded at a height, as `plumescope tenability` does. In a map's `states`,
 * 0 is not exceeded, 1 exceeded, 2 not known and 3 no floor.
 *
 * @param run An FDS run, or its path.
 */
export async function assessTenability(
  run: RunOrPath,
  options?: Partial<TenabilitySettings> & WorkOptions,
): Promise<Tenability> {
  return runStudy("tenability", { run }, options);
}

/**
 * Checks a model and its run, as `plumescope review` does. `findings` has what was found, `checks` what could not be
 * checked, and `activations` when each detector and control switched.
 *
 * @param run An FDS run, or the path of one or of an input file that has not run.
 */
export async function review(run: RunOrPath, options?: ReviewSettings & WorkOptions): Promise<Review> {
  return runStudy("review", { run }, options);
}

/**
 * Compares two runs, or two of an FDS run, a measured table (CSV or Excel) and a LEDSA experiment, as
 * `plumescope compare` does. The result's `kind` tells which.
 */
export async function compare(
  a: RunOrPath,
  b: RunOrPath,
  { onProgress, ...settings }: ComparisonSettings & WorkOptions = {},
): Promise<Comparison> {
  return (await import("../analysis/compare/compare.ts")).compare(pathOf(a), pathOf(b), settings, { onProgress });
}

/** Writes the summary, tables and figures of a result to a folder, as `--out` does, and answers with their paths. */
export async function saveStudy(
  result: Study<unknown>,
  folder: string,
  { format }: { format?: "png" | "svg" } = {},
): Promise<string[]> {
  const { writePresentation } = await import("../analysis/write-presentation.ts");
  const { presentStudy, studyIdOf } = await import("../analysis/run-study.ts");
  return writePresentation(await presentStudy(result), folder, commandOf(studyIdOf(result)), format);
}
