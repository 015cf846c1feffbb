// What passes between the pool and its workers.
import type { Progress } from "../../native-workers/field/model.ts";
import type { Failure } from "../../native-workers/io/errors.ts";
import type { RunSummary } from "../../preload/contract/host.ts";
import type { PoolArea } from "../services/areas.ts";

export type Work =
  { area: PoolArea; method: string; input: unknown } | { scan: string; known: ReadonlyMap<string, string> };

export interface Scope {
  /** The only folders and files that the work may touch. */
  roots: readonly string[];
  /** Rises whenever some run is known to have changed. */
  generation: number;
}

export interface Task extends Scope {
  id: number;
  work: Work;
  /** Shared memory, since a busy worker reads no messages. Its one number becomes 1 to cancel. */
  cancelled: Int32Array;
}

export type Outcome = { output: unknown; reports: number } | { failure: Failure; stack?: string };

export type Report = { progress: Progress } | { changed: RunSummary[] };

export interface WorkerMessage {
  task: number;
  report: Report;
}
