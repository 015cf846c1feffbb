import { Piscina } from "piscina";
import { IS_UNBUILT, packagePath } from "../../native-workers/io/bundle.ts";
import { Cancelled, fromFailure, messageOf } from "../../native-workers/io/errors.ts";
import { isOutOfMemory, outOfMemory, WorkerLost } from "./lost-worker.ts";
import type { Outcome, Report, Scope, Task, Work, WorkerMessage } from "./task.ts";
import { Turns } from "./turns.ts";

/** Work that does not heed a cancel for this long loses its thread. */
const CANCEL_GRACE_MS = 3000;
/** V8 would let each worker's space for new objects grow to some 200 MB. With much less than this, it collects too often. */
const YOUNG_GENERATION_MB = 48;
export const IDLE_WORKER_MS = 5 * 60_000;

export interface RunOptions {
  signal?: AbortSignal;
  onReport?(report: Report): void;
  asBytes?: Task["asBytes"];
}

export interface WorkerPool {
  run(work: Work, scope: Scope, options?: RunOptions): Promise<unknown>;
  close(): Promise<void>;
}

/** Worker threads, started when first needed. */
export class Pool implements WorkerPool {
  readonly #threads: number;
  /** Work waits here, since Piscina's own queue stands still once its last thread has died. */
  readonly #turns: Turns;
  readonly #listeners = new Map<number, (report: Report) => void>();
  #piscina: Piscina<Task, Outcome> | null = null;
  #nextTask = 1;
  #closed = false;

  constructor(threads: number) {
    this.#threads = threads;
    this.#turns = new Turns(threads);
  }

  /** The threads that exist now. */
  get workers(): Piscina["threads"] {
    return this.#piscina?.threads ?? [];
  }

  run(work: Work, scope: Scope, options: RunOptions = {}): Promise<unknown> {
    return this.#turns.take(options.signal, () => this.#runNow(work, scope, options));
  }

  async close(): Promise<void> {
    this.#closed = true;
    await this.#piscina?.destroy();
  }

  async #runNow(work: Work, scope: Scope, { signal, onReport, asBytes }: RunOptions): Promise<unknown> {
    if (signal?.aborted || this.#closed) throw new Cancelled();
    const cancelled = new Int32Array(new SharedArrayBuffer(4));
    const task: Task = { ...scope, id: this.#nextTask++, work, cancelled, asBytes };
    const kill = new AbortController();
    let grace: NodeJS.Timeout | undefined;
    const cancel = (): void => {
      Atomics.store(task.cancelled, 0, 1);
      grace = setTimeout(() => kill.abort(), CANCEL_GRACE_MS);
    };
    signal?.addEventListener("abort", cancel);
    let heard = 0;
    let onHeard = (): void => undefined;
    this.#listeners.set(task.id, (report) => {
      heard++;
      onReport?.(report);
      onHeard();
    });
    try {
      const outcome = await this.#start()
        .run(task, { signal: kill.signal })
        .catch((error: unknown) => {
          if (signal?.aborted || this.#closed) throw new Cancelled();
          if (isOutOfMemory(error)) throw outOfMemory();
          throw new WorkerLost(`A worker stopped unexpectedly (${messageOf(error)}). Nothing was lost: try again.`);
        });
      if ("failure" in outcome) {
        const error = fromFailure(outcome.failure);
        error.stack = outcome.stack ?? error.stack;
        throw error;
      }
      // Reports travel on another channel than the outcome, and may come after it.
      while (heard < outcome.reports) await new Promise<void>((resolve) => (onHeard = resolve));
      return outcome.output;
    } finally {
      clearTimeout(grace);
      signal?.removeEventListener("abort", cancel);
      this.#listeners.delete(task.id);
    }
  }

  #start(): Piscina<Task, Outcome> {
    if (this.#piscina) return this.#piscina;
    this.#piscina = new Piscina<Task, Outcome>({
      filename: packagePath(IS_UNBUILT ? "main/jobs/worker.ts" : "out/main/worker.js"),
      minThreads: 0,
      maxThreads: this.#threads,
      idleTimeout: IDLE_WORKER_MS,
      resourceLimits: { maxYoungGenerationSizeMb: YOUNG_GENERATION_MB },
      // An idle worker must keep its event loop, for its timers and its log.
      atomics: "disabled",
    });
    this.#piscina.on("message", ({ task, report }: WorkerMessage) => this.#listeners.get(task)?.(report));
    // A worker that dies between two tasks is replaced by the next one.
    this.#piscina.on("error", (error: unknown) => {
      if (!this.#closed) console.error(`A worker stopped: ${messageOf(error)}`);
    });
    return this.#piscina;
  }
}
