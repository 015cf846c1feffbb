import { Piscina } from "piscina";
import { IS_UNBUILT, packagePath } from "../../native-workers/io/bundle.ts";
import { Cancelled, fromFailure, messageOf } from "../../native-workers/io/errors.ts";
import type { Outcome, Report, Scope, Task, Work, WorkerMessage } from "./task.ts";

/** Work that does not heed a cancel for this long loses its thread. */
const CANCEL_GRACE_MS = 3000;
const IDLE_THREAD_MS = 5 * 60_000;

export interface RunOptions {
  signal?: AbortSignal;
  onReport?(report: Report): void;
}

/** Worker threads, started when first needed. */
export class Pool {
  readonly #threads: number;
  readonly #listeners = new Map<number, (report: Report) => void>();
  #piscina: Piscina<Task, Outcome> | null = null;
  #nextTask = 1;
  #closed = false;

  constructor(threads: number) {
    this.#threads = threads;
  }

  /** The threads that exist now. */
  get workers(): Piscina["threads"] {
    return this.#piscina?.threads ?? [];
  }

  async run(work: Work, scope: Scope, { signal, onReport }: RunOptions = {}): Promise<unknown> {
    if (signal?.aborted || this.#closed) throw new Cancelled();
    const task: Task = { ...scope, id: this.#nextTask++, work, cancelled: new Int32Array(new SharedArrayBuffer(4)) };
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
          throw new Error(`A worker stopped unexpectedly (${messageOf(error)}). Nothing was lost: try again.`);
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

  async close(): Promise<void> {
    this.#closed = true;
    await this.#piscina?.destroy();
  }

  #start(): Piscina<Task, Outcome> {
    if (this.#piscina) return this.#piscina;
    this.#piscina = new Piscina<Task, Outcome>({
      filename: packagePath(IS_UNBUILT ? "main/jobs/worker.ts" : "out/main/worker.js"),
      minThreads: 0,
      maxThreads: this.#threads,
      idleTimeout: IDLE_THREAD_MS,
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
