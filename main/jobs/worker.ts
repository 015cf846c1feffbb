// The entry point of a pool worker.
import { serialize, setFlagsFromString } from "node:v8";
import { parentPort } from "node:worker_threads";
import { move, transferableSymbol, valueSymbol } from "piscina";
import { findDataset, findShaped } from "../../native-workers/field/datasets/find-dataset.ts";
import type { Dataset, FoundRun, Progress, Run, Shape } from "../../native-workers/field/model.ts";
import { confinement, confineTo } from "../../native-workers/io/access.ts";
import { closeAllFiles } from "../../native-workers/io/binary-file.ts";
import { Cancelled, toFailure } from "../../native-workers/io/errors.ts";
import type { DatasetRef } from "../../preload/contract/method.ts";
import { scanFolder } from "../index/scanner.ts";
import { AREA_HANDLERS } from "../services/areas.ts";
import { movableIn } from "../services/given-away.ts";
import type { Context } from "../services/handlers.ts";
import { isOutOfMemory, outOfMemory } from "./lost-worker.ts";
import { OpenRuns } from "./open-runs.ts";
import type { Outcome, Report, Task, WorkerMessage } from "./task.ts";

const PROGRESS_INTERVAL_MS = 100;
const IDLE_CLOSE_MS = 2000;

// V8 would let garbage pile up to three times what is in use, which for a building is several hundred megabytes.
setFlagsFromString("--heap-growing-percent=30");

const openRuns = new OpenRuns();
// On Windows an open file keeps its folder from being moved or deleted.
const closeWhenIdle = setTimeout(closeAllFiles, IDLE_CLOSE_MS).unref();

export default async function perform(task: Task): Promise<Outcome> {
  if (confinement()?.join("\n") !== task.roots.join("\n")) openRuns.clear();
  confineTo(task.roots);
  let reports = 0;
  const report = (each: Report): void => {
    reports++;
    parentPort?.postMessage({ task: task.id, report: each } satisfies WorkerMessage);
  };
  try {
    const output = await answer(task, report);
    if (task.asBytes) return { output: serialize(output), reports };
    // Piscina hands the pool the value, and moves the listed arrays with it.
    return move({ [valueSymbol]: { output, reports }, [transferableSymbol]: movableIn(output) }) as unknown as Outcome;
  } catch (error) {
    if (isOutOfMemory(error)) {
      openRuns.clear();
      return { failure: toFailure(outOfMemory()) };
    }
    const failure = toFailure(error);
    if (failure.kind !== "internal") return { failure };
    console.error(error);
    return { failure, stack: error instanceof Error ? error.stack : undefined };
  } finally {
    closeWhenIdle.refresh();
  }
}

async function answer({ work, generation, seen, cancelled }: Task, report: (report: Report) => void): Promise<unknown> {
  let reportedAt = performance.now();
  const onProgress = (progress: Progress): void => {
    if (Atomics.load(cancelled, 0)) throw new Cancelled();
    if (performance.now() - reportedAt < PROGRESS_INTERVAL_MS) return;
    reportedAt = performance.now();
    report({ progress });
  };
  if (Atomics.load(cancelled, 0)) throw new Cancelled();
  if ("scan" in work) {
    const mayOpen = ({ kind, path }: FoundRun): boolean => {
      if (work.skipped?.has(path)) return false;
      report({ opening: { kind, path } });
      return true;
    };
    return scanFolder(work.scan, work.known, (changed, states) => report({ changed, seen: states }), {
      onProgress,
      mayOpen,
      lend: openRuns.lend.bind(openRuns),
    });
  }

  const used = new Set<string>();
  const run = (path: string): Promise<Run> => {
    used.add(path);
    return openRuns.get(path, generation, seen?.get(path));
  };
  const dataset = async (ref: DatasetRef, shape?: Shape): Promise<Dataset> =>
    shape ? findShaped(await run(ref.run), ref.dataset, shape) : findDataset(await run(ref.run), ref.dataset);
  const context: Context = { run, dataset, onProgress };
  const { handlers } = await AREA_HANDLERS[work.area]();
  const handler = (handlers as Record<string, (input: unknown, context: Context) => unknown>)[work.method];
  try {
    return await handler(work.input, context);
  } catch (error) {
    // Another worker may have opened a growing run later, and told the view of frames that this one has not seen.
    if (error instanceof Cancelled || [...used].filter((path) => openRuns.refresh(path)).length === 0) throw error;
    return handler(work.input, context);
  }
}
