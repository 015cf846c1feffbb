// What the results folder keeps of each run. The summary is written last, so its presence means that all is there.
import { basename, join } from "node:path";
import { z } from "zod";
import { csvText } from "../../export/csv.ts";
import { VERSION } from "../../io/bundle.ts";
import { readDelimited } from "../../io/delimited.ts";
import { isBadInput } from "../../io/errors.ts";
import { fileStatus, listFolder } from "../../io/folders.ts";
import { checked, readVersionedJson, writeVersionedJson } from "../../io/json.ts";
import { PARTIAL_SUFFIX, removeFile, writeAtomically } from "../../io/write.ts";
import { SEVERITIES } from "../../ledsa/checks/finding.ts";
import type { Curve } from "./model.ts";
import type { PlannedRun } from "./plan.ts";

const FORMAT_VERSION = 1;
const SUMMARY = "summary.json";

const namePart = z.union([z.string(), z.object({ dataset: z.string() }), z.object({ channel: z.number() })]);
const quantity = z.object({ name: z.string(), unit: z.string(), parts: z.array(namePart).optional() });
const storedSchema = z.object({
  path: z.string(),
  plumescope: z.string(),
  /** Of what the run was when it was analysed or failed. The first release stored none for a failure. */
  fingerprint: z.string().nullable(),
  error: z.string().nullable(),
  /** An experiment's tables of coefficients: from its folder, or after "results:" from this one. */
  tables: z.array(z.string()),
  /** Of an experiment that could not be solved, and was summed up as it was found. */
  unsolved: z.boolean().optional(),
  keyFigures: z.array(
    quantity.extend({ value: z.union([z.number(), z.string(), z.null()]), files: z.array(z.string()) }),
  ),
  findings: z.array(z.object({ severity: z.enum(SEVERITIES), message: z.string() })),
  curves: z.array(quantity.extend({ axisName: z.string().optional(), file: z.string() })),
  /** The recipe's figures, and whether the run has their datasets. */
  figures: z.array(z.object({ dataset: z.string(), inRun: z.boolean() })).default([]),
  /** All the other files of ours in this folder. */
  files: z.array(z.string()),
});

/** The first release stored no `unsolved`, and began a finding with these words instead. */
const ONCE_UNSOLVED = "It was not solved in this batch";

const recordSchema = storedSchema.transform((record) => ({
  ...record,
  unsolved: record.unsolved ?? record.findings.some(({ message }) => message.startsWith(ONCE_UNSOLVED)),
}));

export type RunRecord = z.output<typeof recordSchema>;

export function failedRecord({ label: path }: PlannedRun, error: string, fingerprint: string): RunRecord {
  const nothing = { tables: [], unsolved: false, keyFigures: [], findings: [], curves: [], figures: [], files: [] };
  return { path, plumescope: VERSION, fingerprint, error, ...nothing };
}

/** Null if there is none that can be read: the run is then analysed again. */
export function readRecord({ output }: PlannedRun): RunRecord | null {
  const path = join(output, SUMMARY);
  try {
    return fileStatus(path) && checked(recordSchema, readVersionedJson(path, FORMAT_VERSION), path);
  } catch (error) {
    if (isBadInput(error)) return null;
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

/** Whether the record is of the run as its fingerprint now is, and all its files are there. */
export function isCurrent({ output }: PlannedRun, record: RunRecord, fingerprint: string): boolean {
  return (
    record.error === null &&
    record.fingerprint === fingerprint &&
    record.files.every((name) => fileStatus(join(output, name)))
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

export function readCurve(run: PlannedRun, { file, ...naming }: RunRecord["curves"][number]): Curve {
  const { columns } = readDelimited(join(run.output, basename(file)), { separator: ",", decimalMark: "." });
  return { ...naming, times: columns[0] ?? [], values: columns[1] ?? [] };
}
