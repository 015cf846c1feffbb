import { errorCode, InputError } from "../../native-workers/io/errors.ts";

/** The worker ended, or ran out of memory, before it had answered. */
export class WorkerLost extends InputError {}

export const MEMORY_ADVICE =
  "Nothing else was lost. Close other programs or ask for less, such as fewer times or a smaller region, and try again.";

export const outOfMemory = (): WorkerLost => new WorkerLost(`There is not enough memory for this. ${MEMORY_ADVICE}`);

export function isOutOfMemory(error: unknown): boolean {
  const code = errorCode(error);
  if (code === "ERR_WORKER_OUT_OF_MEMORY" || code === "ERR_MEMORY_ALLOCATION_FAILED") return true;
  // V8 gives this error no code.
  return error instanceof RangeError && error.message === "Array buffer allocation failed";
}
