import { dirname, extname, resolve } from "node:path";
import { runsIn } from "../discover.ts";
import type { FoundRun, Run } from "../field/model.ts";
import { isInside, realPath } from "../io/access.ts";
import { BinaryFile } from "../io/binary-file.ts";
import { InputError } from "../io/errors.ts";
import { fileStatus, listFolder } from "../io/folders.ts";
import { readFoundRun } from "../read-run.ts";
import { SOFTWARE_MARK } from "./formats.ts";

/** A run keeps no data further below its folder than this. */
const LEVELS = 5;
/** Our tables start with a name and its unit, or list obstructions. No table that a run writes does. */
const OUR_HEADER = /^\uFEFF?(ID,Name,|[^,;\n]+ \([^,;\n]+\),)/;

/** Names differ in case only on some drives, so all are compared without it. */
const folded = (path: string): string => realPath(path).normalize("NFC").toLowerCase();

function startOf(path: string): string {
  const file = new BinaryFile(path);
  try {
    return Buffer.from(file.read(0, Math.min(file.size, 256))).toString();
  } finally {
    file.close();
  }
}

function runsAbove(path: string): FoundRun[] {
  const found: FoundRun[] = [];
  for (let [level, folder] = [0, dirname(path)]; level < LEVELS && fileStatus(folder); level++) {
    try {
      found.push(...runsIn(listFolder(folder)));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
    folder = dirname(folder);
  }
  return found;
}

/** Also the files that it could not read. */
function names(run: Run, target: string): boolean {
  const named = [...run.datasets.flatMap(({ files }) => files), ...run.warnings().flatMap(({ file }) => file ?? [])];
  const tables = [...new Set(named)].filter((file) => extname(file).toLowerCase() === extname(target));
  return tables.some((file) => folded(resolve(run.folder, file.replaceAll("\\", "/"))) === target);
}

async function isRunsTable(path: string, runs: readonly Run[]): Promise<boolean> {
  const target = folded(path);
  if (runs.some((run) => names(run, target))) return true;
  const watching = runsAbove(path).filter(({ watched }) => watched.some((each) => isInside(folded(each), target)));
  if (watching.length > 0 && !OUR_HEADER.test(startOf(path))) return true;
  const opened = await Promise.allSettled(watching.map((found) => readFoundRun(found)));
  return opened.some((each) => each.status === "fulfilled" && names(each.value, target));
}

/** An experiment's photos may lie anywhere, but they are always numbered. */
function mayBePhoto(path: string): boolean {
  const start = /\d[^\\/]*$/.test(path) ? startOf(path) : "";
  return start.slice(1, 4) === "PNG" && !start.includes(SOFTWARE_MARK);
}

/** Refuses to replace a file of any run. Of the formats that we write, runs hold only tables and pictures. */
export async function assertNoInput(out: string, runs: readonly Run[]): Promise<void> {
  const status = fileStatus(out);
  if (!status) return;
  const refuse = (cause: string): never => {
    throw new InputError(`${out} ${cause}, so an export does not replace it. Choose another name.`, { file: out });
  };
  if (status.isFolder) refuse("is a folder");
  const path = realPath(out);
  if (/\.csv$/i.test(path) && (await isRunsTable(path, runs))) refuse("belongs to a run");
  if (/\.png$/i.test(path) && mayBePhoto(path)) refuse("may be a photo of an experiment");
}
