import { sep } from "node:path";
import type { RunSummary } from "../../preload/contract/host.ts";
import type { IndexDatabase } from "./database.ts";

const BELOW = "(path = :folder OR (path >= :first AND path < :beyond))";

/** A running case changes every second. An older entry only means that the next scan opens it again. */
const RUNNING_ENTRY_MS = 30_000;

/** The range of text that holds every path below a folder. */
function below(folder: string): { folder: string; first: string; beyond: string } {
  const stem = folder.endsWith(sep) ? folder.slice(0, -1) : folder;
  return { folder, first: stem + sep, beyond: stem + String.fromCharCode(sep.charCodeAt(0) + 1) };
}

/** What is known of every run that was ever scanned. */
export class RunIndex {
  readonly #database: IndexDatabase;
  readonly #runningWrittenAt = new Map<string, number>();

  constructor(database: IndexDatabase) {
    this.#database = database;
  }

  /** The revision of each run below a folder, by path. */
  revisions(folder: string): Map<string, string> {
    return this.#database.use((database) => {
      const rows = database.prepare(`SELECT path, revision FROM runs WHERE ${BELOW}`).raw().all(below(folder));
      return new Map(rows as [string, string][]);
    });
  }

  summaries(folder: string): RunSummary[] {
    return this.#database.use((database) => {
      const select = database.prepare(`SELECT summary, datasets FROM runs WHERE ${BELOW} ORDER BY path`);
      const rows = select.raw().all(below(folder)) as [string, string][];
      return rows.map(
        ([summary, datasets]) => ({ ...JSON.parse(summary), datasets: JSON.parse(datasets) }) as RunSummary,
      );
    });
  }

  update(summaries: readonly RunSummary[], removed: readonly string[] = []): void {
    const changed = summaries.filter((summary) => this.#isDue(summary));
    for (const path of removed) this.#runningWrittenAt.delete(path);
    if (changed.length === 0 && removed.length === 0) return;
    this.#database.use((database) => {
      const put = database.prepare("INSERT OR REPLACE INTO runs VALUES (?, ?, ?, ?, ?)");
      const remove = database.prepare("DELETE FROM runs WHERE path = ?");
      const apply = database.transaction(() => {
        for (const { datasets, ...summary } of changed) {
          put.run(summary.path, summary.kind, summary.revision, JSON.stringify(summary), JSON.stringify(datasets));
        }
        for (const path of removed) remove.run(path);
      });
      apply.immediate();
    });
  }

  #isDue({ path, progress }: RunSummary): boolean {
    if (progress?.state !== "running") this.#runningWrittenAt.delete(path);
    else if (Date.now() - (this.#runningWrittenAt.get(path) ?? 0) < RUNNING_ENTRY_MS) return false;
    else this.#runningWrittenAt.set(path, Date.now());
    return true;
  }
}
