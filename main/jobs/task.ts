// What passes between the pool and its workers.
import type { FoundRun, Progress } from "../../native-workers/field/model.ts";
import type { Failure } from "../../native-workers/io/errors.ts";
import type { RunSummary } from "../../preload/contract/host.ts";
import type { SeenStates } from "../index/revision.ts";
import type { PoolArea } from "../services/areas.ts";

export interface ScanWork {
  scan: string;
  known: ReadonlyMap<string, string>;
  /** The paths of runs that must not be opened. */
  skipped?: ReadonlySet<string>;
}

export type Work = { area: PoolArea; method: string; input: unknown } | ScanWork;

export interface Scope {
  /** The only folders and files that the work may touch. */
  roots: readonly string[];
  /** Rises whenever some run is known to have changed. */
  generation: number;
  /** The states of growing runs' files, if the scan that saw them began this generation. Workers need not look again. */
  seen?: ReadonlyMap<string, SeenStates>;
}

export interface Task extends Scope {
  id: number;
  work: Work;
  /** Shared memory, since a busy worker reads no messages. Its one number becomes 1 to cancel. */
  cancelled: Int32Array;
  /** Asks for the output as serialised by V8, when it is only passed on to another process. */
  asBytes?: boolean;
}

export type Outcome = { output: unknown; reports: number } | { failure: Failure; stack?: string };

/** A scan names each run before it opens it, so that the host knows which one it was if the worker dies. */
export type Report =
  | { progress: Progress }
  | { changed: RunSummary[]; seen?: Scope["seen"] }
  | { opening: Pick<FoundRun, "kind" | "path"> };

export interface WorkerMessage {
  task: number;
  report: Report;
}

export type ToProcess = { work: Work; scope: Scope } | { cancel: true };

/** The output is serialised by V8. */
export type ProcessOutcome = { output: Uint8Array } | { failure: Failure; stack?: string; isLost: boolean };

export type FromProcess = { started: true } | { report: Report } | ProcessOutcome;
