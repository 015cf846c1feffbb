import "../library/older-node.ts";
import { confineTo } from "../io/access.ts";
import { type Failure, toFailure } from "../io/errors.ts";
import { TASK_MODULES } from "./tasks.ts";

export const NEXT = 0;
export const DONE = 1;

export interface Work {
  module: keyof typeof TASK_MODULES;
  task: string;
  items: readonly unknown[];
  common: unknown;
  /** Shared by all threads: the next item to take, and how many are done. */
  counters: Int32Array;
  roots: readonly string[] | null;
}

/** A long task calls `report` now and then, so that the other threads' progress shows and a cancel is heeded. */
type AnyTask = (item: unknown, common: unknown, report?: () => void) => unknown;

export interface HelperResult {
  results: [index: number, result: unknown][];
  failure?: Failure;
}

export function stopTakingItems({ counters, items }: Work): void {
  Atomics.store(counters, NEXT, items.length);
}

/** Takes items until none is left. Threads help themselves, so none waits for a busy one to hand out work. */
export async function workThrough(
  work: Work,
  onResult: (index: number, result: unknown) => void,
  report?: () => void,
): Promise<void> {
  const tasks = (await TASK_MODULES[work.module]()) as Record<string, AnyTask>;
  for (let index; (index = Atomics.add(work.counters, NEXT, 1)) < work.items.length;) {
    const result = await tasks[work.task](work.items[index], work.common, report);
    Atomics.add(work.counters, DONE, 1);
    onResult(index, result);
  }
}

/** The entry point of a helper thread. */
export default async function helperThread(work: Work): Promise<HelperResult> {
  confineTo(work.roots);
  const results: HelperResult["results"] = [];
  try {
    await workThrough(work, (index, result) => results.push([index, result]));
    return { results };
  } catch (error) {
    stopTakingItems(work);
    return { results, failure: toFailure(error) };
  }
}
