// V8 doubles its space for new objects whenever many survive, as a building's obstructions do. That space, and the dead
// arrays that wait in it, would come to some hundred megabytes. The setting holds for all threads, so it suits only
// commands that work in one.
import type * as V8 from "node:v8";

/** With much less, the collections between a large building's frames take longer than the work. */
const ENOUGH_BYTES = 16 * 2 ** 20;
/** Below this resident size, the space cannot have grown so far. */
const LEAST_RESIDENT_BYTES = 90e6;
const PAUSE_MS = 10;

let nextLook = 0;

/** Loading this takes a share of a small command's time. */
const v8 = (): typeof V8 => process.getBuiltinModule("node:v8");

/** Stops that growth now. It suits work that goes through a run once. */
export function stopYoungGeneration(): void {
  v8().setFlagsFromString("--semi-space-growth-factor=1");
  nextLook = Infinity;
}

/** Stops that growth once the space is large enough. Call this often. */
export function holdYoungGeneration(): void {
  if (Date.now() < nextLook) return;
  nextLook = Date.now() + PAUSE_MS;
  if (process.memoryUsage.rss() < LEAST_RESIDENT_BYTES) return;
  const young = v8()
    .getHeapSpaceStatistics()
    .find((space) => space.space_name === "new_space");
  if (young && young.space_size >= ENOUGH_BYTES) stopYoungGeneration();
}
