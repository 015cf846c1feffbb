import type { Progress } from "../../native-workers/field/model.ts";
import { isInside } from "../../native-workers/io/access.ts";
import { Cancelled, InputError, toFailure } from "../../native-workers/io/errors.ts";
import type { Job } from "../../preload/contract/host.ts";
import type { JobLog, LoggedJob } from "../index/job-log.ts";

export const JOBS_AT_ONCE = 2;
/** An estimate from less time than this jumps about. */
const SHORTEST_BASIS_MS = 1000;

export type Perform = (
  job: LoggedJob,
  signal: AbortSignal,
  onProgress: (progress: Progress) => void,
) => Promise<unknown>;

interface Entry {
  job: Job;
  request: LoggedJob;
  project: string;
  logEntry: number | null;
  abort: AbortController;
  /** Lets a queued job begin. */
  start?: () => void;
}

function fieldOf({ input }: LoggedJob, key: string): unknown {
  return (input as Record<string, unknown>)[key];
}

/** Two jobs that could write the same files take turns: a batch and a solve of one of its runs, too. */
function clash(one: LoggedJob, other: LoggedJob): boolean {
  const [a, b] = [one, other].map((job) => fieldOf(job, "out") ?? fieldOf(job, "run") ?? fieldOf(job, "folder"));
  if (typeof a !== "string" || typeof b !== "string") return false;
  // A job that saves to a chosen file writes nothing else.
  if (fieldOf(one, "out") ?? fieldOf(other, "out")) return a === b;
  return isInside(a, b) || isInside(b, a);
}

/** Long work: a few at once and the rest in order, each with its progress and a way to cancel or resume it. */
export class JobQueue {
  readonly #entries = new Map<number, Entry>();
  readonly #perform: Perform;
  readonly #log: JobLog;
  readonly #onChange: (job: Job) => void;
  #nextId = 1;
  #closing = false;

  constructor(perform: Perform, log: JobLog, onChange: (job: Job) => void) {
    this.#perform = perform;
    this.#log = log;
    this.#onChange = onChange;
  }

  list(): Job[] {
    return [...this.#entries.values()].map(({ job }) => job);
  }

  submit(project: string, request: LoggedJob, signal: AbortSignal): Promise<unknown> {
    const entry = this.#add(project, request, null);
    signal.addEventListener("abort", () => this.cancel(entry.job.id));
    return this.#run(entry);
  }

  /** Lists the jobs that were under way in this project when the app last stopped. */
  recover(project: string): void {
    for (const { entry, ...request } of this.#log.adoptInterrupted(project)) {
      this.#update(this.#add(project, request, entry), { state: "interrupted", resumable: true });
    }
  }

  cancel(id: number): void {
    const entry = this.#entries.get(id);
    entry?.abort.abort();
    entry?.start?.();
  }

  resume(id: number): void {
    const entry = this.#entries.get(id);
    if (!entry?.job.resumable) throw new InputError("This job cannot be resumed. Start it again from its panel.");
    entry.abort = new AbortController();
    // Nobody waits for the answer any more; the job's state tells how it went.
    this.#run(entry).catch(() => undefined);
  }

  dismiss(id: number): void {
    const entry = this.#entries.get(id);
    if (!entry || entry.job.state === "queued" || entry.job.state === "running") return;
    this.#unlog(entry);
    this.#entries.delete(id);
  }

  /** Stops all work, and leaves it in the log to be resumed after the next start. */
  close(): void {
    this.#closing = true;
    for (const id of this.#entries.keys()) this.cancel(id);
  }

  #add(project: string, request: LoggedJob, logEntry: number | null): Entry {
    const id = this.#nextId++;
    const target = fieldOf(request, "run") ?? fieldOf(request, "folder");
    const job: Job = {
      id,
      title: request.title,
      method: request.method,
      target: typeof target === "string" ? target : undefined,
      state: "queued",
      progress: null,
      secondsLeft: null,
      failure: null,
      resumable: false,
    };
    const entry = { job, request, project, logEntry, abort: new AbortController() };
    this.#entries.set(id, entry);
    return entry;
  }

  async #run(entry: Entry): Promise<unknown> {
    // A file that the user chose to save to is granted once, so such a job has to be started anew.
    const resumable = fieldOf(entry.request, "out") === undefined;
    if (resumable) entry.logEntry ??= this.#log.begin(entry.project, entry.request);
    this.#update(entry, { state: "queued", progress: null, failure: null, resumable: false });
    try {
      await new Promise<void>((start) => {
        entry.start = start;
        this.#startWaiting();
      });
      if (entry.abort.signal.aborted) throw new Cancelled();
      const output = await this.#perform(entry.request, entry.abort.signal, this.#progressOf(entry));
      this.#update(entry, { state: "done", secondsLeft: null });
      return output;
    } catch (error) {
      const failure = error instanceof Cancelled ? null : toFailure(error);
      this.#update(entry, { state: failure ? "failed" : "cancelled", failure, resumable, secondsLeft: null });
      throw error;
    } finally {
      if (!this.#closing) this.#unlog(entry);
      this.#startWaiting();
    }
  }

  #startWaiting(): void {
    const running = [...this.#entries.values()].filter(({ job }) => job.state === "running");
    for (const entry of this.#entries.values()) {
      if (entry.job.state !== "queued" || running.length >= JOBS_AT_ONCE) continue;
      if (running.some(({ request }) => clash(request, entry.request))) continue;
      running.push(entry);
      this.#update(entry, { state: "running" });
      entry.start?.();
    }
  }

  /** The time left is that of the current step, judged by its pace so far. */
  #progressOf(entry: Entry): (progress: Progress) => void {
    let first: (Progress & { at: number }) | undefined;
    return (progress) => {
      const at = performance.now();
      if (!first || first.label !== progress.label || progress.done < first.done) first = { ...progress, at };
      const [elapsed, done] = [at - first.at, progress.done - first.done];
      const known = elapsed > SHORTEST_BASIS_MS && done > 0;
      const secondsLeft = known ? ((progress.total - progress.done) * elapsed) / done / 1000 : null;
      this.#update(entry, { progress, secondsLeft });
    };
  }

  #unlog(entry: Entry): void {
    if (entry.logEntry !== null) this.#log.end(entry.logEntry);
    entry.logEntry = null;
  }

  #update(entry: Entry, changes: Partial<Job>): void {
    entry.job = { ...entry.job, ...changes };
    this.#onChange(entry.job);
  }
}
