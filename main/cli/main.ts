import { runProgram } from "./program.ts";

// A launcher on an older Node (bin/relaunch.js) cannot pass on a SIGKILL, so its end is ours.
if (process.env.PLUMESCOPE_LAUNCHER === String(process.ppid)) {
  process.once("disconnect", () => process.kill(process.pid, "SIGTERM"));
  process.channel?.unref();
}

void runProgram(process.argv.slice(2));
