// The registry of formats. `find` sees only file names and is cheap to load; the reader loads when a run is opened.
import { findFdsRuns } from "./fds/find.ts";
import { findRefusedRuns, runOfDeck } from "./fds/find-refused.ts";
import { findTableRuns, RUN_TABLE, runOfTable } from "./fds/find-tables.ts";
import type { FolderListing, FoundRun, Reader, RunKind } from "./field/model.ts";
import { findLedsaRuns } from "./ledsa/reader/find.ts";
import { findSdfRuns } from "./sdf/find.ts";

export interface Format {
  /** The runs in this folder itself. */
  find(folder: FolderListing): FoundRun[];
  /** The files that stand for a run. */
  files: RegExp;
  /** Where a file may stand for a run that has another path: that path. */
  runOf?(path: string): string;
  load(): Promise<Reader>;
}

export const FORMATS: Record<RunKind, Format> = {
  fds: {
    find: (folder) => [...findFdsRuns(folder), ...findTableRuns(folder), ...findRefusedRuns(folder)],
    files: /(\.smv|\.fds|_devc\.csv|_hrr\.csv)$/i,
    runOf: (path) => (RUN_TABLE.test(path) ? runOfTable(path) : runOfDeck(path)),
    load: () => import("./fds/reader.ts"),
  },
  ledsa: {
    find: findLedsaRuns,
    files: /^config(_analysis|_stacked)?\.ini$/i,
    load: () => import("./ledsa/reader/reader.ts"),
  },
  sdf: { find: findSdfRuns, files: /\.(sdf|visit)$/i, load: () => import("./sdf/reader.ts") },
};
