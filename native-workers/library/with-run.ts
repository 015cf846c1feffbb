import type { Run } from "../field/model.ts";
import { readRun } from "../read-run.ts";

export type RunOrPath = string | { path: string };

export const pathOf = (run: RunOrPath): string => (typeof run === "string" ? run : run.path);

/** Leaves no file open: on Windows that would keep the folder from being moved. */
export async function withRun<T>(given: RunOrPath, use: (run: Run) => T | Promise<T>): Promise<T> {
  const run = await readRun(pathOf(given));
  try {
    return await use(run);
  } finally {
    run.release();
  }
}
