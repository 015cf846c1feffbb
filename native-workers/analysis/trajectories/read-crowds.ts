// Reads the trajectories that a study names. A file that cannot be read costs only its own crowd's verdict.
import { resolve } from "node:path";
import type { Run, WorkOptions } from "../../field/model.ts";
import { BinaryFile } from "../../io/binary-file.ts";
import { InputError } from "../../io/errors.ts";
import { decodeText } from "../../io/text.ts";
import { readRun } from "../../read-run.ts";
import { type CrowdSettings, filesOf } from "../design/parts/trajectories.ts";
import { fileName } from "../study.ts";
import { readEvac } from "./formats/fds-evac.ts";
import { readJupedsimSqlite } from "./formats/jupedsim-sqlite.ts";
import { readJupedsimXml } from "./formats/jupedsim-xml.ts";
import { SQLITE_MARK } from "./formats/sqlite-file.ts";
import { readTable } from "./formats/table.ts";
import { faultIn, type ReadSettings, type Tracks } from "./tracks.ts";

export interface ReadCrowd {
  settings: CrowdSettings;
  index: number;
  /** Each is read when its turn comes, so that one at a time is in memory. */
  files: { file: string; read(work: WorkOptions): Tracks }[];
}

export const pathOfFile = (project: string, file: string): string => resolve(project, file.replaceAll("\\", "/"));

export const crowdsIn = (all: readonly CrowdSettings[], scenario: string): Omit<ReadCrowd, "files">[] =>
  all.flatMap((settings, index) => ((settings.scenarios?.includes(scenario) ?? true) ? { settings, index } : []));

/** By its content, whatever its name. */
export function readTracks(path: string, settings: ReadSettings = {}, work: WorkOptions = {}): Tracks {
  if (/\.prt5$/i.test(path)) throw faultIn(path, "is read through its run. Name the run's .smv file.");
  const file = new BinaryFile(path);
  const head = decodeText(file.read(0, Math.min(file.size, 64)));
  file.close();
  if (head.startsWith(SQLITE_MARK)) return readJupedsimSqlite(path, settings, work);
  return head.trimStart().startsWith("<") ? readJupedsimXml(path, settings) : readTable(path, settings);
}

async function readerOf(path: string, settings: ReadSettings): Promise<(work: WorkOptions) => Tracks> {
  if (!/\.smv$/i.test(path)) return (work) => readTracks(path, settings, work);
  try {
    const run = await readRun(path);
    return (work) => {
      try {
        return readEvac(run, work);
      } finally {
        run.release();
      }
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return () => {
      throw error;
    };
  }
}

/** The crowds of one scenario. */
export async function openCrowds(
  all: readonly CrowdSettings[],
  project: string,
  scenario: string,
  run: Run,
): Promise<ReadCrowd[]> {
  const crowds: ReadCrowd[] = [];
  for (const { settings, index } of crowdsIn(all, scenario)) {
    const files: ReadCrowd["files"] = [];
    for (const file of filesOf(settings))
      files.push({ file, read: await readerOf(pathOfFile(project, file), settings) });
    if (files.length === 0) files.push({ file: fileName(run.path), read: (work) => readEvac(run, work) });
    crowds.push({ settings, index, files });
  }
  return crowds;
}
