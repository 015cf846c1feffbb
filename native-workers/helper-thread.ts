// The entry point of the threads that `inParallel` starts. Nothing imports it, so it may know every task.
import "./library/older-node.ts";
import { confineTo } from "./io/access.ts";
import { toFailure } from "./io/errors.ts";
import { type AnyTask, type HelperResult, stopTakingItems, type Work, workThrough } from "./parallel/work.ts";

/** One line for each `defineTask`, under its ID. */
export const TASKS: Record<string, () => Promise<AnyTask>> = {
  "analyse-runs": async () => (await import("./analysis/campaign/parallel-tasks.ts")).analyseGroupTask,
  "extract-photo": async () => (await import("./ledsa/pipeline/steps/extract-photo.ts")).extractPhotoTask,
  "field-moments": async () => (await import("./analysis/parallel-statistics.ts")).momentsTask,
  "photo-facts": async () => (await import("./ledsa/photos/folder.ts")).photoFactsTask,
  "solve-series": async () => (await import("./ledsa/solvers/parallel-tasks.ts")).solveSeriesTask,
};

export default async function helperThread(work: Work): Promise<HelperResult> {
  confineTo(work.roots);
  const results: HelperResult["results"] = [];
  try {
    await workThrough(await TASKS[work.taskId](), work, (index, result) => results.push([index, result]));
    return { results };
  } catch (error) {
    stopTakingItems(work);
    return { results, failure: toFailure(error) };
  }
}
