// Each storey, map and figure leaves large arrays behind, which V8 lets pile up to several times what is in use.
import { getHeapStatistics, setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

/** Below this resident size, a collection is not worth its time. */
const TIGHT_BYTES = 250e6;
const MOST_GROWTH = 40e6;

function bytesHeld(): number {
  const { used_heap_size: heap, external_memory: arrays } = getHeapStatistics();
  return heap + arrays;
}

type Collect = (options: object) => void;

let collect: Collect | undefined;

/** Call the answer often. It collects garbage when memory is tight and has grown since it last did. */
export function memoryKeeper(): () => void {
  let least = Infinity;
  return () => {
    const held = bytesHeld();
    least = Math.min(least, held);
    if (held - least < MOST_GROWTH || process.memoryUsage.rss() < TIGHT_BYTES) return;
    if (!collect) setFlagsFromString("--expose-gc");
    collect ??= runInNewContext("globalThis.gc") as Collect | undefined;
    // Only this kind gives the space back to the system.
    collect?.({ type: "major", execution: "sync", flavor: "last-resort" });
    least = bytesHeld();
  };
}
