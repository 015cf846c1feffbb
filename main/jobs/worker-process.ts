// The entry point of a worker's own process. The work runs in a thread, so that this one can hear a cancel.
import { writeFileSync } from "node:fs";
import { InputError, toFailure } from "../../native-workers/io/errors.ts";
import { isOutOfMemory, outOfMemory, WorkerLost } from "./lost-worker.ts";
import { Pool } from "./pool.ts";
import type { FromProcess, Report, Scope, ToProcess, Work } from "./task.ts";

/** The host holds an answer several times over while it passes it on, and must not run out of memory itself. */
const LARGEST_ANSWER_BYTES = 2 ** 30;

const pool = new Pool(1);
let abort = new AbortController();

// The callback keeps a send to a host that has gone from being an uncaught error.
const send = (message: FromProcess): void => void process.send?.(message, () => undefined);

async function perform(work: Work, scope: Scope): Promise<void> {
  abort = new AbortController();
  try {
    const onReport = (report: Report): void => send({ report });
    const output = (await pool.run(work, scope, { signal: abort.signal, onReport, asBytes: true })) as Uint8Array;
    if (output.length > LARGEST_ANSWER_BYTES) {
      throw new InputError("The answer is larger than 1 GB, which the window cannot hold. Ask for less, or export it.");
    }
    send({ output });
  } catch (thrown) {
    const error = isOutOfMemory(thrown) ? outOfMemory() : thrown;
    const stack = error instanceof Error ? error.stack : undefined;
    send({ failure: toFailure(error), stack, isLost: error instanceof WorkerLost });
  }
}

/** When the machine's memory runs out, Linux ends the process with the highest score. That must not be the window's. */
function volunteerForTheOomKiller(): void {
  try {
    writeFileSync("/proc/self/oom_score_adj", "1000", { flag: "r+" });
  } catch {
    // Some containers do not allow it. The largest process is then the likeliest choice.
  }
}

if (process.platform === "linux") volunteerForTheOomKiller();
// A terminal sends these to the host too, which must first note its jobs as interrupted and then ends this process.
for (const signal of ["SIGINT", "SIGHUP", "SIGTERM"]) process.on(signal, () => undefined);
// An ordinary exit would wait for a thread that is stuck on a network drive.
process.on("disconnect", () => process.kill(process.pid, "SIGKILL"));
process.on("message", (message: ToProcess) => {
  if ("cancel" in message) abort.abort();
  else void perform(message.work, message.scope);
});
send({ started: true });
