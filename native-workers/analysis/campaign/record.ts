// What the results folder keeps of each run. The summary is written last, so its presence means that all is there.
import { basename, join, resolve } from "node:path";
import { z } from "zod";
import { csvText } from "../../export/csv.ts";
import { readDelimited } from "../../io/delimited.ts";
import { InputError } from "../../io/errors.ts";
import { fileStatus, listFolder } from "../../io/folders.ts";
import { checked, readVersionedJson, writeVersionedJson } from "../../io/json.ts";
import { PARTIAL_SUFFIX, removeFile, writeAtomically } from "../../io/write.ts";
import { SEVERITIES } from "../../ledsa/checks/finding.ts";
import { Experiment } from "../../ledsa/experiment.ts";
import { decidingFiles } from "../../ledsa/sources.ts";
import { unique } from "../presenting.ts";
import { fingerprint } from "./fingerprint.ts";
import type { Curve } from "./model.ts";
import type { PlannedRun, Setting } from "./plan.ts";
import { type Recipe, variantsOf } from "./recipe.ts";

const FORMAT_VERSION = 1;
const SUMMARY = "summary.json";

const quantity = z.object({ name: z.string(), unit: z.string() });
const recordSchema = z.object({
  path: z.string(),
  plumescope: z.string(),
  /** Null for a run that failed, which is tried again each time. */
  fingerprint: z.string().nullable(),
  error: z.string().nullable(),
  /** An experiment's tables of coefficients: from its folder, or after "results:" from this one. */
  tables: z.array(z.string()),
  keyFigures: z.array(
    quantity.extend({ value: z.union([z.number(), z.string(), z.null()]), files: z.array(z.string()) }),
  ),
  findings: z.array(z.object({ severity: z.enum(SEVERITIES), message: z.string() })),
  curves: z.array(quantity.extend({ file: z.string() })),
  /** All the other files of ours in this folder. */
  files: z.array(z.string()),
});

export type RunRecord = z.infer<typeof recordSchema>;

/** Null if there is none that can be read: the run is then analysed again. */
export function readRecord({ output }: PlannedRun): RunRecord | null {
  const path = join(output, SUMMARY);
  try {
    return fileStatus(path) && checked(recordSchema, readVersionedJson(path, FORMAT_VERSION), path);
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}

export function writeRecord({ output }: PlannedRun, record: RunRecord): void {
  writeVersionedJson(join(output, SUMMARY), FORMAT_VERSION, record);
}

export function removePartialFiles(folder: string): void {
  const names = fileStatus(folder) ? listFolder(folder).files : [];
  for (const name of names) if (name.endsWith(PARTIAL_SUFFIX)) removeFile(join(folder, name));
}

/** Deletes what an earlier batch wrote for the run, and nothing else. */
export function clearRecord(run: PlannedRun): void {
  for (const name of [...(readRecord(run)?.files ?? []), SUMMARY]) removeFile(join(run.output, basename(name)));
  removePartialFiles(run.output);
}

export const IN_RESULTS = "results:";

/** Of a recipe's settings, only those that name a file lead to other files. */
function filesOfExperiment({ path }: PlannedRun, recipe: Recipe): string[] {
  const naming = variantsOf(recipe).map(({ settings }) =>
    Object.fromEntries(Object.entries(settings).filter(([key]) => /^(reduction_file|camera_channels)/.test(key))),
  );
  return unique(naming, (overrides) => JSON.stringify(overrides)).flatMap((overrides) =>
    decidingFiles(new Experiment(path, { overrides })),
  );
}

/** The files that a run's record is drawn from. */
export function inputsOf(run: PlannedRun, tables: readonly string[], recipe: Recipe): string[] {
  if (run.kind !== "ledsa") return run.watched;
  return [
    ...run.watched.filter((path) => /\.ini$/i.test(path)),
    ...filesOfExperiment(run, recipe),
    ...tables.map((name) =>
      name.startsWith(IN_RESULTS) ? join(run.output, name.slice(IN_RESULTS.length)) : resolve(run.path, name),
    ),
  ];
}

export function isCurrent(setting: Setting, run: PlannedRun, record: RunRecord): boolean {
  return (
    record.files.every((name) => fileStatus(join(run.output, name))) &&
    record.fingerprint === fingerprint(setting, inputsOf(run, record.tables, setting.recipe))
  );
}

export function writeCurve({ output }: PlannedRun, file: string, { name, unit, times, values }: Curve): void {
  writeAtomically(
    join(output, file),
    csvText([
      { name: "Time", unit: "s", values: times },
      { name, unit, values },
    ]),
  );
}

export function readCurve(run: PlannedRun, { name, unit, file }: RunRecord["curves"][number]): Curve {
  const { columns } = readDelimited(join(run.output, basename(file)), { separator: ",", decimalMark: "." });
  return { name, unit, times: columns[0] ?? [], values: columns[1] ?? [] };
}
