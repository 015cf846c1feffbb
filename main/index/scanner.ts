import { discoverRuns } from "../../native-workers/discover.ts";
import type { FoundRun, Warning, WorkOptions } from "../../native-workers/field/model.ts";
import { hasStoppedWriting } from "../../native-workers/field/time/idle-run.ts";
import { fileStatus } from "../../native-workers/io/folders.ts";
import type { RunSummary } from "../../preload/contract/host.ts";
import { revisionOf } from "./revision.ts";

const BATCH_INTERVAL_MS = 100;
const RUNNING = "-running";

const isSilent = ({ watched }: FoundRun): boolean =>
  watched.every((path) => hasStoppedWriting(fileStatus(path)?.modified ?? 0));

export interface ScanResult {
  runs: Pick<FoundRun, "path" | "kind">[];
  /** Known runs that are gone. */
  removed: string[];
  warnings: Warning[];
}

/** Finds the runs below a folder and opens only those whose revision is not the known one. They come in batches. */
export async function scanFolder(
  folder: string,
  known: ReadonlyMap<string, string>,
  onChanged: (batch: RunSummary[]) => void,
  { onProgress, mayOpen }: WorkOptions & { mayOpen?: (found: FoundRun) => boolean } = {},
): Promise<ScanResult> {
  const result: ScanResult = { runs: [], removed: [], warnings: [] };
  let batch: RunSummary[] = [];
  let sentAt = 0;
  for (const found of discoverRuns(folder, (warning) => result.warnings.push(warning))) {
    result.runs.push({ path: found.path, kind: found.kind });
    onProgress?.({ done: result.runs.length, total: Math.max(known.size, result.runs.length + 1), label: "Scanning" });
    const revision = revisionOf(found);
    // A run that dies leaves its files as they are, so one that was running is asked again once it has fallen silent.
    const isRunningOn = known.get(found.path) === revision + RUNNING && !isSilent(found);
    if (known.get(found.path) === revision || isRunningOn || mayOpen?.(found) === false) continue;
    const { summarise } = await import("./summarise.ts");
    const summary = await summarise(found, revision);
    if (summary.progress?.state === "running") summary.revision += RUNNING;
    if (known.get(found.path) !== summary.revision) batch.push(summary);
    if (batch.length > 0 && Date.now() - sentAt > BATCH_INTERVAL_MS) {
      onChanged(batch);
      batch = [];
      sentAt = Date.now();
    }
  }
  if (batch.length > 0) onChanged(batch);
  const present = new Set(result.runs.map(({ path }) => path));
  result.removed = [...known.keys()].filter((path) => !present.has(path));
  return result;
}
