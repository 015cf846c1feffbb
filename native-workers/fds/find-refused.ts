// Runs that are known by their input file alone.
import { basename, dirname, join } from "node:path";
import type { FolderListing, FoundRun } from "../field/model.ts";
import { listFolder } from "../io/folders.ts";
import { readText } from "../io/text.ts";
import { runStems } from "./find.ts";
import { runOfChid } from "./find-tables.ts";
import { chidIn, LOG_FILE, unstartedDecks } from "./unstarted.ts";

/** Input files without a .smv file, whose log says that FDS refused them. */
export function findRefusedRuns(folder: FolderListing): FoundRun[] {
  const started = new Set(runStems(folder.files));
  // Folders are polled, so nothing is read unless there is a log that belongs to no run.
  const isStray = (name: string): boolean =>
    LOG_FILE.test(name) && !started.has(name.replace(/(_git)?\.\w+$/, "").toLowerCase());
  if (!folder.files.some(isStray)) return [];
  return unstartedDecks(folder).flatMap(({ path, refusal }) =>
    refusal ? [{ kind: "fds", path, watched: [path, join(folder.path, refusal.file)], isRefused: true }] : [],
  );
}

/** The path of the run that an input file gave, or else the path itself. */
export function runOfDeck(path: string): string {
  if (!/\.fds$/i.test(path)) return path;
  const stems = [chidIn(readText(path)), basename(path).slice(0, -4)].flatMap((stem) =>
    stem ? [stem, `${stem}_cat`] : [],
  );
  const folder = listFolder(dirname(path));
  const { files } = folder;
  const [smv] = stems.flatMap((stem) => files.find((name) => name.toLowerCase() === `${stem.toLowerCase()}.smv`) ?? []);
  return smv ? join(dirname(path), smv) : (stems.flatMap((stem) => runOfChid(stem, folder) ?? [])[0] ?? path);
}
