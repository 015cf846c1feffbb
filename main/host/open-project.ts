import { basename, dirname } from "node:path";
import type { Warning } from "../../native-workers/field/model.ts";
import { messageOf } from "../../native-workers/io/errors.ts";
import { fileStatus } from "../../native-workers/io/folders.ts";
import type { HostEvent, RunSummary } from "../../preload/contract/host.ts";
import type { RunIndex } from "../index/run-index.ts";
import type { ScanResult } from "../index/scanner.ts";
import { Watcher } from "../index/watcher.ts";
import { WorkerLost } from "../jobs/lost-worker.ts";
import type { Report, Scope } from "../jobs/task.ts";
import type { Workers } from "./workers.ts";

/** A folder that a window shows: it is scanned and watched, and the window told of every change. */
export class OpenProject {
  readonly path: string;
  /** What the index knew when it was opened. */
  readonly initialRuns: RunSummary[];
  /** Where the user last opened or saved a file with the system's dialog. */
  lastFileFolder: string | undefined;
  readonly #index: RunIndex;
  readonly #workers: Workers;
  readonly #emit: (event: HostEvent) => void;
  readonly #watcher = new Watcher((signal) => this.#scan(signal));
  /** What this window has been told, which is not the index if another process updates that. */
  readonly #revisions: Map<string, string>;
  /** Runs whose worker died while it opened them. They are skipped, or every scan would lose another worker. */
  readonly #tooLarge = new Set<string>();
  #lastWarnings: string | null = null;

  constructor(path: string, index: RunIndex, workers: Workers, emit: (event: HostEvent) => void) {
    this.path = path;
    this.#index = index;
    this.#workers = workers;
    this.#emit = emit;
    this.initialRuns = index.summaries(path);
    this.#revisions = new Map(this.initialRuns.map((run) => [run.path, run.revision]));
    // The window must have the project before it hears of changes to it.
    setImmediate(() => void this.rescan());
  }

  rescan(): Promise<void> {
    return this.#watcher.checkNow();
  }

  /** Opens every run again at the next scan, as after access to another folder was granted. */
  forgetRevisions(): void {
    for (const path of this.#revisions.keys()) this.#revisions.set(path, "");
  }

  close(): void {
    this.#watcher.stop();
  }

  async #scan(signal: AbortSignal): Promise<void> {
    const project = this.path;
    if (this.#lastWarnings === null) this.#emit({ type: "scan", project, scanning: true, warnings: [] });
    let warnings: Warning[];
    try {
      const result = await this.#scanPastLargeRuns(signal);
      for (const path of result.removed) this.#tooLarge.delete(path);
      if (result.removed.length > 0 && !signal.aborted) this.#apply([], result.removed);
      warnings = result.warnings;
    } catch (error) {
      // The drive may come back, so its runs stay listed.
      warnings = [{ message: messageOf(error), file: project }];
    }
    if (signal.aborted || JSON.stringify(warnings) === this.#lastWarnings) return;
    this.#lastWarnings = JSON.stringify(warnings);
    this.#emit({ type: "scan", project, scanning: false, warnings });
  }

  async #scanPastLargeRuns(signal: AbortSignal): Promise<ScanResult> {
    for (;;) {
      let opening: Pick<RunSummary, "kind" | "path"> | undefined;
      const onReport = (report: Report): void => {
        if ("opening" in report) opening = report.opening;
        if (!("changed" in report) || signal.aborted) return;
        if (report.changed.some(({ path }) => path === opening?.path)) opening = undefined;
        this.#apply(report.changed, [], report.seen);
      };
      try {
        const work = { scan: this.path, known: this.#revisions, skipped: this.#tooLarge };
        return (await this.#workers.ask(work, { signal, onReport })) as ScanResult;
      } catch (error) {
        if (!(error instanceof WorkerLost) || !opening || signal.aborted) throw error;
        this.#listAsTooLarge(opening);
      }
    }
  }

  /** The index is not told, so the run is tried again when the project is next opened. */
  #listAsTooLarge({ kind, path }: Pick<RunSummary, "kind" | "path">): void {
    const error =
      `${path} could not be opened, most likely because there is not enough memory for it. ` +
      "Close other programs, and open the project again to retry.";
    const folder = fileStatus(path)?.isFolder ? path : dirname(path);
    const nothing = { revision: "", datasets: [], details: {}, progress: null, warnings: [] };
    this.#tooLarge.add(path);
    this.#revisions.set(path, "");
    const changed = [{ kind, path, folder, name: basename(path), ...nothing, error }];
    this.#emit({ type: "runs-changed", project: this.path, changed, removed: [] });
  }

  #apply(changed: RunSummary[], removed: string[], seen?: Scope["seen"]): void {
    for (const run of changed) this.#revisions.set(run.path, run.revision);
    for (const path of removed) this.#revisions.delete(path);
    this.#workers.noteChange(seen);
    this.#index.update(changed, removed);
    this.#emit({ type: "runs-changed", project: this.path, changed, removed });
  }
}
