import { join, resolve } from "node:path";
import type { FolderListing, FoundRun, Warning } from "./field/model.ts";
import { realPath } from "./io/access.ts";
import { InputError } from "./io/errors.ts";
import { listFolder } from "./io/folders.ts";
import { FORMATS } from "./readers.ts";

export function runsIn(folder: FolderListing): FoundRun[] {
  return Object.values(FORMATS).flatMap((format) => format.find(folder));
}

/** The runs that a folder stands for. An input that FDS refused counts only where there is nothing else. */
export function mainRunsIn(folder: FolderListing): FoundRun[] {
  const all = runsIn(folder);
  const started = all.filter(({ isRefused }) => !isRefused);
  return started.length > 0 ? started : all;
}

const isSkipped = (name: string): boolean => name.startsWith(".") || name === "node_modules" || name === "__MACOSX";

/** Every run in and below a folder, in a fixed order. A subfolder that cannot be read costs only itself. */
export function* discoverRuns(
  root: string,
  onWarning?: (warning: Warning) => void,
  onFolder?: (folder: FolderListing) => void,
): Generator<FoundRun> {
  const start = resolve(root);
  const visited = new Set<string>();
  const pending = [start];
  for (let path = pending.pop(); path !== undefined; path = pending.pop()) {
    // Links can lead to a folder twice, or in a circle.
    const real = realPath(path);
    if (visited.has(real)) continue;
    visited.add(real);
    try {
      const listing = listFolder(path);
      const runs = runsIn(listing);
      const owned = new Set(runs.flatMap((run) => run.ownFolders ?? []));
      const below = listing.folders.filter((name) => !isSkipped(name) && !owned.has(name));
      for (const name of below.reverse()) pending.push(join(path, name));
      yield* runs;
      onFolder?.(listing);
    } catch (error) {
      if (path === start || !(error instanceof InputError)) throw error;
      onWarning?.({ message: error.message, file: path });
    }
  }
}
