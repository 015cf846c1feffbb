// What every analysis has in common: where its numbers come from, and how they are shown.
import type { CsvColumn } from "../export/csv.ts";
import type { Figure } from "../figure/model.ts";
import { warningsOn } from "../field/datasets/caveats.ts";
import type { DatasetInfo, Run } from "../field/model.ts";

export interface StudySource {
  /** A run, or a file that stands alone. */
  path: string;
  /** The data files that were read, as the run names them. */
  files: string[];
}

/** A study by its ID in the registry, with the paths that it reads and its settings. */
export interface StudyRequest<Id extends string = string> {
  id: Id;
  inputs: Record<string, string>;
  settings?: object;
}

/** A study of one run alone, as a recipe or a report adds it. */
export type RunStudy = Omit<StudyRequest, "inputs">;

export interface Study<Settings> {
  /** The ID of the study that made this result. */
  study?: string;
  /** Of Plumescope. */
  version: string;
  sources: StudySource[];
  /** As used, with the defaults filled in. */
  settings: Settings;
  /** What a reader must know before trusting the numbers. */
  warnings: string[];
}

export interface StudyTable {
  /** Fit for a file name, and unique in its presentation. */
  name: string;
  title: string;
  columns: CsvColumn[];
  /** Short enough to print; the others are for files. */
  brief?: boolean;
  /** Those of the results in it, for its CSV file. */
  findings?: string[];
}

export interface StudyFigure {
  /** Fit for a file name, and unique in its presentation. */
  name: string;
  figure: Figure;
}

/** A result as people read it: on the command line, in a view or in a report. */
export interface Presentation {
  title: string;
  /** Whole sentences. */
  summary: string[];
  warnings: string[];
  /** Those of the summary's sentences that a campaign lists beside the run. */
  findings?: { severity: "error" | "warning"; message: string }[];
  tables: StudyTable[];
  figures: StudyFigure[];
}

export function sourceOf(run: Run, datasets: readonly Pick<DatasetInfo, "files">[]): StudySource {
  return { path: run.path, files: [...new Set(datasets.flatMap(({ files }) => files))] };
}

/** The run's own warnings that bear on the files that were read. Ask after reading. */
export function warningsAbout(run: Run, { files }: StudySource): string[] {
  return warningsOn(run, files).map(({ message }) => message);
}

export function fileName(path: string): string {
  return path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1);
}

/** "compare" of "compare.runs". */
export const commandOf = (studyId: string): string => studyId.split(".")[0];
