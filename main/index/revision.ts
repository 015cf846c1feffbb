import { statSync } from "node:fs";
import { EDITIONS } from "../../native-workers/editions.ts";
import type { FoundRun } from "../../native-workers/field/model.ts";
import { VERSION } from "../../native-workers/io/bundle.ts";
import { placeInZip } from "../../native-workers/io/zip.ts";

/** After FNV-1a. Node's own hashes take longer to load than a scan of unchanged runs spends on this. */
function digest(words: Iterable<number>): number {
  let hash = 0x811c9dc5;
  for (const word of words) hash = Math.imul(hash ^ word ^ (hash >>> 15), 0x01000193);
  return hash >>> 0;
}

/** A digest of the sizes and times of a run's files, or of the zip that holds them. */
export function revisionOf({ watched }: Pick<FoundRun, "watched">): string {
  const facts = new Float64Array(3 * watched.length);
  watched.forEach((path, i) => {
    try {
      const { size, mtimeMs, ctimeMs } = placeInZip(path)?.stats ?? statSync(path);
      facts.set([size, mtimeMs, ctimeMs], 3 * i);
    } catch {
      facts[3 * i] = -1;
    }
  });
  const bytes = facts.reduce((sum, fact, i) => (i % 3 === 0 ? sum + fact : sum), 0);
  return [VERSION, EDITIONS.readers, bytes, watched.length, digest(new Uint32Array(facts.buffer))].join("-");
}
