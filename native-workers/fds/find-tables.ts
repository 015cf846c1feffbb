// Runs of which only the tables were passed on.
import { basename, dirname, join } from "node:path";
import type { FolderListing, FoundRun } from "../field/model.ts";
import { BinaryFile } from "../io/binary-file.ts";
import { isBadInput } from "../io/errors.ts";
import { listFolder } from "../io/folders.ts";
import { decodeText } from "../io/text.ts";
import { runStems } from "./find.ts";

export const RUN_TABLE = /_(devc|hrr)\.csv$/i;
const HEAD_BYTES = 2 ** 16;
/** A row of units that begins with seconds, and then a row of names that begins with the time. */
const FDS_HEADER = /^"?s"?[ ]*[,;\t].*[\r\n][\s,;]*"?(fds[ _]|fds_hrr_)?time\b/im;
const COMPANION = /^(\.out|\.fds|_(\d+_)?[a-z_]+\.csv)$/;

function headOf(path: string): string {
  let file: BinaryFile | undefined;
  try {
    file = new BinaryFile(path);
    return decodeText(file.read(0, Math.min(file.size, HEAD_BYTES)));
  } catch (error) {
    if (isBadInput(error)) return "";
    throw error;
  } finally {
    file?.close();
  }
}

/** Whether a file has the name and the header of FDS's table of devices or of heat release. */
export const isRunTable = (path: string): boolean => RUN_TABLE.test(path) && FDS_HEADER.test(headOf(path));

/** The CHID of a table, as its name spells it. FDS numbers the parts of a wide table: hall_1_devc.csv, hall_2_devc.csv. */
export function chidOfTable(name: string, files: readonly string[]): string {
  const stem = name.replace(RUN_TABLE, "");
  const whole = /^(.+)_\d+_devc\.csv$/i.exec(name)?.[1];
  if (whole === undefined) return stem;
  const has = (start: string, ends: string[]): boolean =>
    files.some((file) => ends.some((end) => file.toLowerCase() === start.toLowerCase() + end));
  // Scenarios are numbered too, so parts are known by the other files of their run.
  const isPart =
    has(whole, [".smv", ".out", "_hrr.csv"]) &&
    has(whole, ["_1_devc.csv"]) &&
    !has(whole, ["_devc.csv"]) &&
    !has(stem, [".out", ".fds", "_hrr.csv"]);
  return isPart ? whole : stem;
}

/** The .smv file of a CHID, which may have been renamed. */
function smvOf(chid: string, { path, files }: FolderListing): string | undefined {
  const stems = runStems(files);
  const all = files.filter((name) => /\.smv$/i.test(name) && stems.includes(name.slice(0, -4).toLowerCase()));
  const stated = (name: string): string | undefined => /^CHID\s+(.*\S)/m.exec(headOf(join(path, name)))?.[1];
  return (
    all.find((name) => name.toLowerCase() === `${chid}.smv`) ?? all.find((name) => stated(name)?.toLowerCase() === chid)
  );
}

/** By CHID in lower case. The devices come first, and stand for the run. */
const tablesByChid = ({ files }: FolderListing): Map<string, string[]> =>
  Map.groupBy(
    files
      .filter((name) => RUN_TABLE.test(name) && !/^(\.|~\$)/.test(name))
      .sort((one, other) => Number(/hrr\.csv$/i.test(one)) - Number(/hrr\.csv$/i.test(other))),
    (name) => chidOfTable(name, files).toLowerCase(),
  );

export function findTableRuns(folder: FolderListing): FoundRun[] {
  const started = new Set(runStems(folder.files));
  return [...tablesByChid(folder)].flatMap(([chid, tables]): FoundRun[] => {
    // Folders are polled, so nothing is read unless there is a table that belongs to no run.
    if (started.has(chid) || !tables.some((name) => isRunTable(join(folder.path, name))) || smvOf(chid, folder))
      return [];
    const own = folder.files.filter(
      (name) => name.toLowerCase().startsWith(chid) && COMPANION.test(name.slice(chid.length).toLowerCase()),
    );
    const watched = own.map((name) => join(folder.path, name));
    return [{ kind: "fds", path: join(folder.path, tables[0]), watched, isTablesOnly: true }];
  });
}

/** The path of the run with this CHID in a folder: its .smv file, or else its first table. */
export function runOfChid(chid: string, folder: FolderListing): string | undefined {
  const name = smvOf(chid.toLowerCase(), folder) ?? tablesByChid(folder).get(chid.toLowerCase())?.[0];
  return name && join(folder.path, name);
}

export function runOfTable(path: string): string {
  const folder = listFolder(dirname(path));
  return runOfChid(chidOfTable(basename(path), folder.files), folder) ?? path;
}
