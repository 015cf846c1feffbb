import type { Failure } from "../io/errors.ts";
import type { Task } from "./task.ts";

export const NEXT = 0;
export const DONE = 1;

export type AnyTask = Task<unknown, unknown, unknown>;

export interface Work {
  taskId: string;
  items: readonly unknown[];
  common: unknown;
  /** Shared by all threads: the next item to take, and how many are done. */
  counters: Int32Array;
  roots: readonly string[] | null;
}

export interface HelperResult {
  results: [index: number, result: unknown][];
  failure?: Failure;
}

export function stopTakingItems({ counters, items }: Work): void {
  Atomics.store(counters, NEXT, items.length);
}

/** Takes items until none is left. Threads help themselves, so none waits for a busy one to hand out work. */
export async function workThrough(
  task: AnyTask,
  work: Work,
  onResult: (index: number, result: unknown) => void,
  report?: () => void,
): Promise<void> {
  for (let index; (index = Atomics.add(work.counters, NEXT, 1)) < work.items.length;) {
    const result = await task.run(work.items[index], work.common, report);
    Atomics.add(work.counters, DONE, 1);
    onResult(index, result);
  }
}
