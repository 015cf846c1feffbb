import { discoverRuns } from "../../native-workers/discover.ts";
import type { FoundRun, Run, Warning, WorkOptions } from "../../native-workers/field/model.ts";
import { hasStoppedWriting } from "../../native-workers/field/time/idle-run.ts";
import { isInside } from "../../native-workers/io/access.ts";
import { watchForPassingFaults } from "../../native-workers/io/errors.ts";
import type { RunSummary } from "../../preload/contract/host.ts";
import { partialRevisions } from "./partial-revisions.ts";
import { type FileStates, revisionFrom, type SeenStates, statesOf, withoutPaths } from "./revision.ts";

const BATCH_INTERVAL_MS = 100;
const RUNNING = "-running";

/** Marks what was learnt while the system did not deliver a file, so that the next scan tries again. */
const UNREAD = "-unread";

const isSilent = ({ paths, facts }: FileStates): boolean => paths.every((_, i) => hasStoppedWriting(facts[3 * i + 1]));

export interface ScanResult {
  runs: Pick<FoundRun, "path" | "kind">[];
  /** Known runs that are gone. */
  removed: string[];
  warnings: Warning[];
}

export interface ScanOptions extends WorkOptions {
  mayOpen?: (found: FoundRun) => boolean;
  /** Gives the run from those that are open already. `isGrowing` is set for one that has changed since it was seen. */
  lend?: <T>(found: FoundRun, states: FileStates, isGrowing: boolean, use: (run: Run) => T) => Promise<T>;
}

/** Finds the runs below a folder and opens only those whose revision is not the known one. They come in batches. */
export async function scanFolder(
  folder: string,
  known: ReadonlyMap<string, string>,
  onChanged: (batch: RunSummary[], seen: Map<string, SeenStates>) => void,
  { onProgress, mayOpen, lend }: ScanOptions = {},
): Promise<ScanResult> {
  const result: ScanResult = { runs: [], removed: [], warnings: [] };
  let batch: RunSummary[] = [];
  let seen = new Map<string, SeenStates>();
  let sentAt = 0;
  const unreached: string[] = [];
  const onWarning = (warning: Warning, mayPass = false): void => {
    result.warnings.push(warning);
    if (mayPass && warning.file) unreached.push(warning.file);
  };
  for (const found of discoverRuns(folder, onWarning)) {
    result.runs.push({ path: found.path, kind: found.kind });
    onProgress?.({ done: result.runs.length, total: Math.max(known.size, result.runs.length + 1), label: "Scanning" });
    const states = statesOf(found);
    const revision = revisionFrom(states);
    // A run that dies leaves its files as they are, so one that was running is asked again once it has fallen silent.
    const isRunningOn = known.get(found.path) === revision + RUNNING && !isSilent(states);
    if (known.get(found.path) === revision || isRunningOn || mayOpen?.(found) === false) continue;
    const { summarise } = await import("./summarise.ts");
    const metFault = watchForPassingFaults();
    const isGrowing = known.has(found.path) && !isSilent(states);
    const summary = await summarise(found, revision, lend && ((use) => lend(found, states, isGrowing, use)));
    if (metFault()) summary.revision += UNREAD;
    else Object.assign(summary, partialRevisions(summary, states));
    if (!metFault() && summary.progress?.state === "running") summary.revision += RUNNING;
    if (known.get(found.path) !== summary.revision) batch.push(summary);
    if (isGrowing && found.kind === "fds") seen.set(found.path, withoutPaths(states));
    if (batch.length > 0 && Date.now() - sentAt > BATCH_INTERVAL_MS) {
      onChanged(batch, seen);
      batch = [];
      seen = new Map();
      sentAt = Date.now();
    }
  }
  if (batch.length > 0) onChanged(batch, seen);
  const present = new Set(result.runs.map(({ path }) => path));
  // A drive may come back, so the runs of a folder that does not answer stay listed.
  result.removed = [...known.keys()].filter(
    (path) => !present.has(path) && !unreached.some((each) => isInside(each, path)),
  );
  return result;
}
