import { availableParallelism } from "node:os";
import { setTimeout } from "node:timers/promises";
import type { WorkOptions } from "../field/model.ts";
import { confinement } from "../io/access.ts";
import { IS_UNBUILT, packagePath } from "../io/bundle.ts";
import { affordableThreads } from "../io/descriptors.ts";
import { fromFailure } from "../io/errors.ts";
import { DONE, type HelperResult, stopTakingItems, type Work, workThrough } from "./work.ts";
import type { Task } from "./task.ts";

const HELPER_SCRIPT = IS_UNBUILT ? "native-workers/helper-thread.ts" : "out/main/helper-thread.js";
const PROGRESS_INTERVAL_MS = 100;
/** By default each thread grows it to several times this. */
const YOUNG_GENERATION_MB = 24;

export interface ParallelOptions extends WorkOptions {
  /** Counting this one; all cores by default. A thread takes about 0.1 s to start, so give 1 for small work. */
  threads?: number;
  label?: string;
}

/** Runs a task on every item, in this thread and in helper threads. Results come in the order of the items. */
export async function inParallel<Item, Common, Result>(
  task: Task<Item, Common, Result>,
  items: readonly NoInfer<Item>[],
  common: NoInfer<Common>,
  { threads = availableParallelism(), label, onProgress }: ParallelOptions = {},
): Promise<Result[]> {
  const counters = new Int32Array(new SharedArrayBuffer(8));
  const work: Work = { taskId: task.id, items, common, counters, roots: confinement() };
  const results = new Array<unknown>(items.length);
  const report = (): void => onProgress?.({ done: Atomics.load(counters, DONE), total: items.length, label });
  const helpers = await startHelpers(work, Math.min(threads - 1, items.length - 1, affordableThreads()));
  try {
    let doneHere = 0;
    const keep = (index: number, result: unknown): void => {
      results[index] = result;
      doneHere++;
      report();
    };
    await workThrough(task, work, keep, report);
    if (helpers && doneHere < items.length) {
      let shares: HelperResult[] | undefined;
      while (
        !(shares = await Promise.race([helpers.shares, setTimeout(PROGRESS_INTERVAL_MS, undefined, { ref: false })]))
      )
        report();
      for (const share of shares) {
        if (share.failure) throw fromFailure(share.failure);
        for (const [index, result] of share.results) results[index] = result;
      }
      report();
    }
    return results as Result[];
  } finally {
    stopTakingItems(work);
    await helpers?.stop();
  }
}

interface Helpers {
  shares: Promise<HelperResult[]>;
  stop(): Promise<void>;
}

async function startHelpers(work: Work, count: number): Promise<Helpers | null> {
  if (count < 1) return null;
  const { Piscina } = await import("piscina");
  const pool = new Piscina<Work, HelperResult>({
    filename: packagePath(HELPER_SCRIPT),
    minThreads: count,
    maxThreads: count,
    resourceLimits: { maxYoungGenerationSizeMb: YOUNG_GENERATION_MB },
  });
  const shares = Promise.all(Array.from({ length: count }, () => pool.run(work)));
  // Stopping the pool rejects the shares that nobody waits for any more.
  shares.catch(() => undefined);
  return { shares, stop: () => pool.destroy() };
}
