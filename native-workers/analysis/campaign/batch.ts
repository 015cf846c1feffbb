import { availableParallelism } from "node:os";
import type { WorkOptions } from "../../field/model.ts";
import { InputError } from "../../io/errors.ts";
import { assertNotInZip } from "../../io/zip.ts";
import { isSerious } from "../../ledsa/model.ts";
import { inParallel } from "../../parallel/in-parallel.ts";
import { counted } from "../presenting.ts";
import type { RunOutcome } from "./analyse.ts";
import { campaignOf } from "./campaign.ts";
import type { BatchOutcome } from "./model.ts";
import { type CampaignOptions, type Plan, planCampaign, type PlannedRun } from "./plan.ts";
import { removePartialFiles } from "./record.ts";
import { writeTables, writeTablesIfLast } from "./tables.ts";
import { analyseGroupTask } from "./parallel-tasks.ts";

export interface BatchOptions extends CampaignOptions, WorkOptions {
  /** Only part `index`, from 1, of `count`. Shards may run at once on several machines. */
  shard?: { index: number; count: number };
  /** All cores by default. The results do not depend on it. */
  threads?: number;
}

export function planWithRuns(folder: string, options: CampaignOptions): Plan {
  const plan = planCampaign(folder, options);
  if (plan.runs.length > 0 || plan.unstarted.some(({ state }) => state === "failed")) return plan;
  const inputs =
    plan.unstarted.length > 0 ? `, only ${counted(plan.unstarted.length, "FDS input file")} without output` : "";
  throw new InputError(`There are no runs below ${folder}${inputs}.`, { file: folder });
}

function outcomeOf(plan: Plan, outcomes: RunOutcome[], unstarted = plan.unstarted): BatchOutcome {
  const order = new Map(plan.runs.map(({ label }, i) => [label, i]));
  const sorted = outcomes.toSorted((a, b) => (order.get(a.path) ?? 0) - (order.get(b.path) ?? 0));
  const having = (wanted: RunOutcome["state"]): RunOutcome[] => sorted.filter(({ state }) => state === wanted);
  const doubts = unstarted.flatMap(({ findings }) => findings.map(({ message }) => message));
  return {
    done: having("done").map(({ path }) => path),
    skipped: having("skipped").map(({ path }) => path),
    failed: [
      ...having("failed").map(({ path, error = "" }) => ({ path, error })),
      ...unstarted.flatMap(({ path, error }) => (error === null ? [] : [{ path, error }])),
    ],
    results: plan.results,
    findings: sorted.flatMap(({ path, findings = [] }) =>
      findings.filter(isSerious).map((each) => ({ path, ...each })),
    ),
    warnings: [...new Set([...plan.warnings, ...doubts, ...sorted.flatMap(({ warnings }) => warnings)])],
  };
}

/** Analyses every run below a folder that is not up to date, and writes the campaign's tables. */
export async function runBatch(folder: string, options: BatchOptions = {}): Promise<BatchOutcome> {
  const { shard, threads = availableParallelism(), onProgress } = options;
  if (
    shard &&
    !(Number.isInteger(shard.index) && Number.isInteger(shard.count) && shard.index >= 1 && shard.index <= shard.count)
  ) {
    throw new InputError(`There is no shard ${shard.index} of ${shard.count}: they count from 1.`);
  }
  const plan = planWithRuns(folder, options);
  assertNotInZip(plan.results);
  if (plan.recipe.studies) await (await import("../run-study.ts")).checkRunStudies(plan.recipe.studies);
  const groups = plan.groups.filter((_, i) => !shard || i % shard.count === shard.index - 1);
  // With few runs, the spare cores work inside them.
  const job = {
    folder: plan.folder,
    results: plan.results,
    recipe: plan.recipe,
    threads: Math.max(1, Math.floor(threads / Math.max(groups.length, 1))),
  };
  const label = `Analysing ${counted(groups.flat().length, "run")}`;
  onProgress?.({ done: 0, total: groups.length, label });
  const outcomes = (await inParallel(analyseGroupTask, groups, job, { threads, label, onProgress })).flat();

  // A run that failed may have kept its old record, if that could not be replaced.
  const current = new Set(outcomes.flatMap(({ path, isUnrecorded }) => (isUnrecorded ? [] : [path])));
  const isTrusted = (run: PlannedRun): boolean => current.has(run.label);
  // Another shard may be writing the tables just now, so shards tidy nothing.
  if (shard) await writeTablesIfLast(plan, isTrusted);
  else {
    removePartialFiles(plan.results);
    await writeTables(plan, campaignOf(plan, isTrusted));
  }
  return outcomeOf(plan, outcomes, !shard || shard.index === 1 ? plan.unstarted : []);
}

/** Writes the campaign's tables from what the shards left, analysing nothing. A run that none finished has failed. */
export async function collectBatch(folder: string, options: CampaignOptions = {}): Promise<BatchOutcome> {
  const plan = planWithRuns(folder, options);
  const campaign = campaignOf(plan);
  removePartialFiles(plan.results);
  await writeTables(plan, campaign);
  const outcomes = campaign.runs.slice(0, plan.runs.length).map(({ path, state, error, findings }): RunOutcome => ({
    path,
    findings,
    state: state === "done" ? "skipped" : "failed",
    error: error ?? `Its results are ${state === "not run" ? "missing" : state}. Run the batch again.`,
    warnings: [],
  }));
  return outcomeOf(plan, outcomes);
}
