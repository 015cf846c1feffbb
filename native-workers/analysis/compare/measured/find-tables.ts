import { join } from "node:path";
import { isAllowed } from "../../../io/access.ts";
import { fileStatus, listFolder } from "../../../io/folders.ts";

const TABLE = /\.(csv|tsv|xlsx|xlsm|xls|ods)$/i;
const FOLDER_OF_TABLES = /^(meas|mess|exp|data|daten)/i;
const MOST_TABLES = 100;

function tablesIn(folder: string): string[] {
  const { files } = listFolder(folder);
  const ownPrefixes = files.filter((name) => /\.smv$/i.test(name)).map((name) => `${name.slice(0, -4).toLowerCase()}_`);
  const isOutput = (name: string): boolean =>
    /\.csv$/i.test(name) && ownPrefixes.some((prefix) => name.toLowerCase().startsWith(prefix));
  if (files.some((name) => /^config(_\w+)?\.ini$/i.test(name))) return [];
  return files
    .filter((name) => TABLE.test(name) && !name.startsWith("~$") && !isOutput(name))
    .map((name) => join(folder, name));
}

/** Files that may be measured tables: in these folders and their subfolders of data, less what FDS and LEDSA write. */
export function findTables(folders: readonly string[]): string[] {
  const reachable = (folder: string): boolean => isAllowed(folder) && fileStatus(folder)?.isFolder === true;
  const all = folders.filter(reachable).flatMap((folder) => [
    folder,
    ...listFolder(folder)
      .folders.filter((name) => FOLDER_OF_TABLES.test(name))
      .map((name) => join(folder, name)),
  ]);
  return [...new Set(all)].filter(reachable).flatMap(tablesIn).slice(0, MOST_TABLES);
}
