import { getHeapSpaceStatistics, setFlagsFromString } from "node:v8";

/** With much less, the collections between a large building's frames take longer than the work. */
const ENOUGH_BYTES = 16 * 2 ** 20;

let isHeld = false;

/** V8 would double its space for new objects, and the dead arrays in it, up to some hundred megabytes. Call this often. */
export function holdYoungGeneration(): void {
  if (isHeld) return;
  isHeld = getHeapSpaceStatistics().some(
    (space) => space.space_name === "new_space" && space.space_size >= ENOUGH_BYTES,
  );
  if (isHeld) setFlagsFromString("--semi-space-growth-factor=1");
}
