/** Work that any thread can do on plain data. Helper threads find it by its ID in `native-workers/helper-thread.ts`. */
export interface Task<Item, Common, Result> {
  id: string;
  /** A long task calls `report` now and then, so that the other threads' progress shows and a cancel is heeded. */
  run(item: Item, common: Common, report?: () => void): Result | Promise<Result>;
}

export function defineTask<Item, Common, Result>(
  id: string,
  run: Task<Item, Common, Result>["run"],
): Task<Item, Common, Result> {
  return { id, run };
}
