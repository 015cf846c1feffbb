import { runProgram } from "./program.ts";

// A launcher on an older Node (bin/relaunch.js) cannot pass on a SIGKILL, so its end is ours.
if (process.env.PLUMESCOPE_LAUNCHER === String(process.ppid)) {
  process.once("disconnect", () => process.kill(process.pid, "SIGTERM"));
  process.channel?.unref();
}

// Left to itself, Node would first free its heap piece by piece.
process.once("beforeExit", () => process.exit());

void runProgram(process.argv.slice(2));
