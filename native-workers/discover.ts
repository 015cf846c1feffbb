import { dirname, join, resolve } from "node:path";
import type { FolderListing, FoundRun, Warning } from "./field/model.ts";
import { realPath } from "./io/access.ts";
import { InputError, isBadInput } from "./io/errors.ts";
import { listFolder } from "./io/folders.ts";
import { isZipName, placeInZip } from "./io/zip.ts";
import { FORMATS } from "./readers.ts";

export function runsIn(folder: FolderListing): FoundRun[] {
  return Object.values(FORMATS).flatMap((format) => format.find(folder));
}

/**
 * The runs that a folder stands for; those of a zip may lie at any depth. Tables without a .smv file count only where
 * there is no whole run, since they may be measurements. An input that FDS refused counts last.
 */
export function mainRunsIn(folder: FolderListing): FoundRun[] {
  const isZip = placeInZip(folder.path)?.inner === "";
  const all = isZip ? [...discoverRuns(folder.path)] : runsIn(folder);
  const started = all.filter(({ isRefused }) => !isRefused);
  const whole = started.filter(({ isTablesOnly }) => !isTablesOnly);
  // In a zip, tables in a folder of their own are a run of their own.
  const isBeside = ({ path }: FoundRun): boolean =>
    whole.some((run) => [run.path, dirname(run.path)].includes(dirname(path)));
  if (whole.length > 0) return started.filter((run) => !run.isTablesOnly || !isBeside(run));
  if (started.length === 0) return all;
  // A table at the top of a campaign does not make it one run.
  const hasRunsBelow = (name: string): boolean =>
    !isSkipped(name) && [...discoverRuns(join(folder.path, name))].some((run) => !run.isTablesOnly && !run.isRefused);
  return !isZip && folder.folders.some((name) => unlessUnreadable(() => hasRunsBelow(name))) ? [] : started;
}

function unlessUnreadable(test: () => boolean): boolean {
  try {
    return test();
  } catch (error) {
    if (isBadInput(error)) return false;
    throw error;
  }
}

const isSkipped = (name: string): boolean => name.startsWith(".") || name === "node_modules" || name === "__MACOSX";

/** Every run in and below a folder and in its zips, in a fixed order. A subfolder that cannot be read costs only itself. */
export function* discoverRuns(
  root: string,
  onWarning?: (warning: Warning, mayPass?: boolean) => void,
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
      const zips = listing.files.filter((name) => isZipName(name) && !isSkipped(name));
      const isInZip = zips.length > 0 && placeInZip(path) !== null;
      for (const file of isInZip ? zips.map((name) => join(path, name)) : [])
        onWarning?.({ message: `${file} is a zip within a zip, and is not searched for runs.`, file });
      const below = [...listing.folders, ...(isInZip ? [] : zips)].filter(
        (name) => !isSkipped(name) && !owned.has(name),
      );
      for (const name of below.reverse()) pending.push(join(path, name));
      yield* runs;
      onFolder?.(listing);
    } catch (error) {
      if (path === start || !(error instanceof InputError)) throw error;
      onWarning?.({ message: error.message, file: path }, !isBadInput(error));
    }
  }
}
