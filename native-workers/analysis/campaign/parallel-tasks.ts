import { analyseRun, type RunOutcome } from "./analyse.ts";
import type { Job, PlannedRun } from "./plan.ts";
import { defineTask } from "../../parallel/task.ts";

/** The runs of a group share folders, so they take turns. */
async function analyseGroup(runs: PlannedRun[], job: Job, report?: () => void): Promise<RunOutcome[]> {
  const outcomes: RunOutcome[] = [];
  for (const run of runs) outcomes.push(await analyseRun(run, job, report));
  return outcomes;
}

export const analyseGroupTask = defineTask("analyse-runs", analyseGroup);
