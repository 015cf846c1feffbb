// Threads share their process's memory limit, which is 4 GB of objects in Electron, and V8 ends the whole process when
// it is reached. A worker that has a process to itself takes only its one request with it.
import { type ChildProcess, fork } from "node:child_process";
import { deserialize } from "node:v8";
import { IS_UNBUILT, packagePath } from "../../native-workers/io/bundle.ts";
import { Cancelled, fromFailure } from "../../native-workers/io/errors.ts";
import { MEMORY_ADVICE, WorkerLost } from "./lost-worker.ts";
import { IDLE_WORKER_MS, Pool, type RunOptions, type WorkerPool } from "./pool.ts";
import type { FromProcess, ProcessOutcome, Report, Scope, ToProcess, Work } from "./task.ts";
import { Turns } from "./turns.ts";

/** How much of a process's last words goes into the log. */
const KEPT_CHARACTERS = 4000;

interface Ending {
  /** The signal, the exit code, or why it could not be started. */
  cause: string;
  lastWords: string;
}

/** One process, which does one piece of work at a time. */
class WorkerProcess {
  readonly ended: Promise<Ending>;
  hasStarted = false;
  isBusy = false;
  readonly #child: ChildProcess;
  #listener: ((message: { report: Report } | ProcessOutcome | Ending) => void) | undefined;
  #idle: NodeJS.Timeout | undefined;

  constructor() {
    // Electron's `fork` runs the app's own binary as Node, which the `runAsNode` fuse allows.
    this.#child = fork(packagePath(IS_UNBUILT ? "main/jobs/worker-process.ts" : "out/main/worker-process.js"), {
      execArgv: [],
      serialization: "advanced",
      stdio: ["ignore", "ignore", "pipe", "ipc"],
    });
    let lastWords = "";
    this.#child.stderr?.on("data", (chunk) => (lastWords = (lastWords + String(chunk)).slice(-KEPT_CHARACTERS)));
    this.#child.on("message", (message: FromProcess) => {
      if ("started" in message) this.hasStarted = true;
      else this.#listener?.(message);
    });
    this.ended = new Promise((resolve) => {
      this.#child.on("error", ({ message }) => resolve({ cause: message, lastWords }));
      this.#child.on("close", (code, signal) => resolve({ cause: signal ?? `exit code ${code}`, lastWords }));
    });
    void this.ended.then((ending) => {
      clearTimeout(this.#idle);
      this.#listener?.(ending);
    });
  }

  get pid(): number | undefined {
    return this.#child.pid;
  }

  get isFree(): boolean {
    return !this.isBusy && this.#child.connected && !this.#child.killed;
  }

  async run(work: Work, scope: Scope, { signal, onReport }: RunOptions): Promise<ProcessOutcome | Ending> {
    const cancel = (): void => this.#send({ cancel: true });
    clearTimeout(this.#idle);
    this.isBusy = true;
    signal?.addEventListener("abort", cancel);
    try {
      return await new Promise((resolve) => {
        this.#listener = (message) => ("report" in message ? onReport?.(message.report) : resolve(message));
        this.#send({ work, scope });
      });
    } finally {
      signal?.removeEventListener("abort", cancel);
      this.#listener = undefined;
      this.isBusy = false;
      this.#idle = setTimeout(() => this.stop(), IDLE_WORKER_MS).unref();
    }
  }

  stop(): void {
    this.#child.kill("SIGKILL");
  }

  /** A send fails only if the process has gone, which `ended` tells. */
  #send(message: ToProcess): void {
    if (this.#child.connected) this.#child.send(message, () => undefined);
  }
}

export interface ProcessPoolListeners {
  log(text: string): void;
  /** No process can be started on this machine, so the pool goes on with threads. */
  onNoProcesses(cause: string): void;
}

/** Workers in processes of their own, started when first needed. */
export class ProcessPool implements WorkerPool {
  readonly #size: number;
  readonly #listeners: ProcessPoolListeners;
  readonly #turns: Turns;
  readonly #processes = new Set<WorkerProcess>();
  readonly #history: { hasEverStarted: boolean };
  #threads: Pool | null = null;
  #closed = false;

  /** Pools that share a `history` know from each other whether processes can be started here. */
  constructor(size: number, listeners: ProcessPoolListeners, history = { hasEverStarted: false }) {
    this.#history = history;
    this.#size = size;
    this.#listeners = listeners;
    this.#turns = new Turns(size);
  }

  /** The processes that exist now. */
  get pids(): number[] {
    return [...this.#processes].flatMap(({ pid }) => pid ?? []);
  }

  run(work: Work, scope: Scope, options: RunOptions = {}): Promise<unknown> {
    return this.#turns.take(options.signal, () => this.#runNow(work, scope, options));
  }

  async close(): Promise<void> {
    this.#closed = true;
    for (const each of this.#processes) each.stop();
    await Promise.all([this.#threads?.close(), ...[...this.#processes].map(({ ended }) => ended)]);
  }

  async #runNow(work: Work, scope: Scope, options: RunOptions): Promise<unknown> {
    const isUnwanted = (): boolean => this.#closed || options.signal?.aborted === true;
    if (isUnwanted()) throw new Cancelled();
    if (this.#threads) return this.#threads.run(work, scope, options);
    let worker: WorkerProcess;
    try {
      // The oldest free process is the likeliest to have the run open.
      worker = [...this.#processes].find(({ isFree }) => isFree) ?? this.#start();
    } catch (error) {
      return this.#withoutProcess(String(error)).run(work, scope, options);
    }
    const outcome = await worker.run(work, scope, options);
    this.#history.hasEverStarted ||= worker.hasStarted;
    if ("output" in outcome) return deserialize(outcome.output);
    if ("failure" in outcome) {
      const error = outcome.isLost ? new WorkerLost(outcome.failure.message) : fromFailure(outcome.failure);
      error.stack = outcome.stack ?? error.stack;
      throw error;
    }
    if (isUnwanted()) throw new Cancelled();
    this.#listeners.log(`Its process ended with ${outcome.cause}.\n${outcome.lastWords.trim()}`);
    if (!worker.hasStarted) return this.#withoutProcess(outcome.cause).run(work, scope, options);
    throw new WorkerLost(`The work was stopped (${outcome.cause}), most likely for lack of memory. ${MEMORY_ADVICE}`);
  }

  #start(): WorkerProcess {
    const started = new WorkerProcess();
    this.#processes.add(started);
    void started.ended.then(() => this.#processes.delete(started));
    return started;
  }

  /** Some firms' rules forbid a program to start others. Where processes did start before, the machine is just full. */
  #withoutProcess(cause: string): Pool {
    if (this.#history.hasEverStarted) throw new WorkerLost(`No worker could be started (${cause}). ${MEMORY_ADVICE}`);
    if (!this.#threads) this.#listeners.onNoProcesses(cause);
    return (this.#threads ??= new Pool(this.#size));
  }
}
