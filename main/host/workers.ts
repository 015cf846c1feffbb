import { availableParallelism } from "node:os";
import { realPath } from "../../native-workers/io/access.ts";
import { designFolder } from "../../native-workers/io/home.ts";
import { Dispatcher } from "../jobs/dispatcher.ts";
import { Pool, type RunOptions, type WorkerPool } from "../jobs/pool.ts";
import { ProcessPool, type ProcessPoolListeners } from "../jobs/process-pool.ts";
import { JOBS_AT_ONCE } from "../jobs/queue.ts";
import type { Scope, Work } from "../jobs/task.ts";
import type { Grants } from "./grants.ts";
import { largeRunFinder } from "./large-runs.ts";
import type { Platform } from "./platform.ts";

/** Enough that a scan and one slow question leave a thread for the next frame. */
const INTERACTIVE_THREADS = Math.min(Math.max(availableParallelism(), 3), 6);

type Options = RunOptions & { extraRoots?: string[] };

/** Two pools, so that a view's question never waits behind a job. */
export class Workers {
  readonly interactive: WorkerPool;
  readonly background: WorkerPool;
  readonly #grants: Grants;
  #generation = 0;
  #seen: Scope["seen"];

  constructor(grants: Grants, kind: Platform["workers"], listeners: ProcessPoolListeners) {
    const inProcesses = (process.env.PLUMESCOPE_WORKERS || kind) === "processes";
    const history = { hasEverStarted: false };
    const poolOf = (size: number): WorkerPool =>
      inProcesses ? new ProcessPool(size, listeners, history) : new Pool(size);
    const lanes = Array.from({ length: INTERACTIVE_THREADS }, () => poolOf(1));
    this.interactive = new Dispatcher(lanes, largeRunFinder(grants));
    this.background = poolOf(JOBS_AT_ONCE);
    this.#grants = grants;
  }

  /** Makes workers check the runs that they keep open. */
  noteChange(seen?: Scope["seen"]): void {
    this.#seen = seen;
    this.#generation++;
  }

  ask(work: Work, options: Options): Promise<unknown> {
    return this.#run(this.interactive, work, options);
  }

  async performJob(work: Work, options: Options): Promise<unknown> {
    this.noteChange();
    try {
      return await this.#run(this.background, work, options);
    } finally {
      this.noteChange();
    }
  }

  async close(): Promise<void> {
    await Promise.all([this.interactive.close(), this.background.close()]);
  }

  #run(pool: WorkerPool, work: Work, { extraRoots = [], ...options }: Options): Promise<unknown> {
    return pool.run(
      work,
      {
        roots: [...this.#grants.roots, realPath(designFolder()), ...extraRoots],
        generation: this.#generation,
        seen: this.#seen,
      },
      options,
    );
  }
}
