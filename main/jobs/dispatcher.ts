// Each worker opens the runs that it is asked about, and a building takes some hundred megabytes in each. So the questions
// about a large run go to the worker that has it open, even if they must wait a little for it.
import { Cancelled } from "../../native-workers/io/errors.ts";
import type { RunOptions, WorkerPool } from "./pool.ts";
import type { Scope, Work } from "./task.ts";

/** Behind one piece of work that takes longer than this, the run is opened in another worker too. */
const PATIENCE_MS = 5000;

interface Lane {
  worker: WorkerPool;
  /** When its present work began; null while it is free. */
  busySince: number | null;
  largeRuns: Set<string>;
}

interface Waiting {
  largeRun: string | undefined;
  start(lane: Lane): void;
}

/** Hands work to one of several workers, in the order in which it came as far as they are free for it. */
export class Dispatcher implements WorkerPool {
  readonly #lanes: Lane[];
  readonly #largeRunOf: (work: Work) => string | undefined;
  readonly #waiting = new Set<Waiting>();
  #retry: NodeJS.Timeout | undefined;

  /** Each of `workers` is a pool of one. */
  constructor(workers: WorkerPool[], largeRunOf: (work: Work) => string | undefined) {
    this.#lanes = workers.map((worker) => ({ worker, busySince: null, largeRuns: new Set() }));
    this.#largeRunOf = largeRunOf;
  }

  async run(work: Work, scope: Scope, options: RunOptions = {}): Promise<unknown> {
    const lane = await this.#take(this.#largeRunOf(work), options.signal);
    try {
      return await lane.worker.run(work, scope, options);
    } finally {
      lane.busySince = null;
      this.#startWaiting();
    }
  }

  async close(): Promise<void> {
    await Promise.all(this.#lanes.map(({ worker }) => worker.close()));
  }

  /** Work that is cancelled while it waits never starts. */
  #take(largeRun: string | undefined, signal: AbortSignal | undefined): Promise<Lane> {
    if (signal?.aborted) throw new Cancelled();
    return new Promise((resolve, reject) => {
      const leave = (): void => {
        this.#waiting.delete(waiting);
        reject(new Cancelled());
      };
      const start = (lane: Lane): void => {
        signal?.removeEventListener("abort", leave);
        resolve(lane);
      };
      const waiting = { largeRun, start };
      signal?.addEventListener("abort", leave);
      this.#waiting.add(waiting);
      this.#startWaiting();
    });
  }

  #startWaiting(): void {
    for (const waiting of this.#waiting) {
      const lane = this.#laneFor(waiting.largeRun);
      if (!lane) continue;
      this.#waiting.delete(waiting);
      lane.busySince = performance.now();
      if (waiting.largeRun !== undefined) lane.largeRuns.add(waiting.largeRun);
      waiting.start(lane);
    }
    clearTimeout(this.#retry);
    if (this.#waiting.size > 0) this.#retry = setTimeout(() => this.#startWaiting(), PATIENCE_MS / 10).unref();
  }

  #laneFor(largeRun: string | undefined): Lane | undefined {
    const free = this.#lanes.filter(({ busySince }) => busySince === null);
    const holders = this.#lanes.filter(({ largeRuns }) => largeRun !== undefined && largeRuns.has(largeRun));
    const isSoonFree = ({ busySince }: Lane): boolean =>
      busySince === null || performance.now() - busySince < PATIENCE_MS;
    if (holders.some(isSoonFree)) return holders.find((lane) => free.includes(lane));
    // Other work leaves the large runs' workers to them. The first free one is the likeliest to have a small run open.
    return free.find(({ largeRuns }) => largeRuns.size === 0) ?? free.at(0);
  }
}
