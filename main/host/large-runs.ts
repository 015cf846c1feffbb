// Which runs are too large to be open in every worker.
import { fileStatus } from "../../native-workers/io/folders.ts";
import type { Work } from "../jobs/task.ts";
import type { Grants } from "./grants.ts";

/** What an FDS run takes in memory follows its index file. One of this size lists about 10,000 obstructions. */
const LARGE_INDEX_BYTES = 2e6;

function* indexFilesIn(input: unknown): Generator<string> {
  if (typeof input === "string" && input.toLowerCase().endsWith(".smv")) yield input;
  else if (typeof input === "object" && input !== null && !ArrayBuffer.isView(input))
    for (const each of Object.values(input)) yield* indexFilesIn(each);
}

/** Makes a function that gives the first large run that some work names. It looks at each file once. */
export function largeRunFinder(grants: Pick<Grants, "mayRead">): (work: Work) => string | undefined {
  const sizes = new Map<string, number>();
  const isLarge = (path: string): boolean => {
    const size = sizes.get(path) ?? (grants.mayRead(path) ? fileStatus(path)?.size : undefined);
    if (size) sizes.set(path, size);
    return (size ?? 0) >= LARGE_INDEX_BYTES;
  };
  return (work) => ("input" in work ? indexFilesIn(work.input).find(isLarge) : undefined);
}
