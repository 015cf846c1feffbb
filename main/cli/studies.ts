// What the commands sight, tenability and compare share.
import { type Command, InvalidArgumentError, Option } from "commander";
import type { Presentation, Study, StudyTable } from "../../native-workers/analysis/study.ts";
import { formatNumber } from "../../native-workers/display/numbers.ts";
import { labelWithUnit } from "../../native-workers/display/units.ts";
import { writeAtomically } from "../../native-workers/io/write.ts";
import { parseNumber } from "./arguments.ts";
import { printResult, printWarnings, textTable } from "./output.ts";

export interface StudyOptions {
  json?: boolean;
  out?: string;
  report?: string;
  format?: "png" | "svg";
}

const LONGEST_CELL = 70;

export function addOutputOptions(command: Command): Command {
  return command
    .option("--out <folder>", "also write the summary, the tables as CSV and the figures there")
    .option("--report <file.html>", "also write one self-contained page")
    .addOption(new Option("--format <format>", "of the figures (default: png)").choices(["png", "svg"]));
}

export function parsePositive(text: string): number {
  const value = parseNumber(text);
  if (value <= 0) throw new InvalidArgumentError("Give a number above 0.");
  return value;
}

export function parseNonNegative(text: string): number {
  const value = parseNumber(text);
  if (value < 0) throw new InvalidArgumentError("Give a number, 0 or more.");
  return value;
}

/** For values such as 1,2,3, which must have one of these counts. */
export function parseNumbers(text: string, counts: number[], form: string): number[] {
  const parts = text.split(",");
  if (!counts.includes(parts.length)) throw new InvalidArgumentError(`Give ${form}.`);
  return parts.map(parseNumber);
}

function tableText({ title, columns }: StudyTable, mostRows: number): string {
  const count = columns[0].values.length;
  const cell = (value: unknown): string => {
    const text =
      typeof value === "number" || value === null || value === undefined ? formatNumber(value) : String(value);
    return text.length > LONGEST_CELL ? `${text.slice(0, LONGEST_CELL - 1)}…` : text;
  };
  const rows = Array.from({ length: Math.min(count, mostRows) }, (_, row) =>
    columns.map(({ values }) => cell(values[row])),
  );
  const more = count > mostRows ? `\nand ${count - mostRows} more: see --json or --out` : "";
  return `${title}\n${textTable([columns.map(({ name, unit }) => labelWithUnit(name, unit ?? "")), ...rows])}${more}`;
}

async function writeReport(path: string, study: Study<unknown>, presentation: Presentation): Promise<void> {
  const { assertReportName, studyPage } = await import("../../native-workers/analysis/report/report.ts");
  assertReportName(path);
  writeAtomically(path, studyPage(study, presentation));
}

async function writeFiles(
  folder: string,
  stem: string,
  { format }: StudyOptions,
  presentation: Presentation,
): Promise<string[]> {
  const { writePresentation } = await import("../../native-workers/analysis/write-presentation.ts");
  return writePresentation(presentation, folder, stem, format, (warning) => printWarnings([warning]));
}

/** Prints `result` as JSON or the presentation as text, and writes the files that `--out` and `--report` ask for. */
export async function printStudy(
  stem: string,
  options: StudyOptions,
  result: Study<unknown>,
  presentation: Presentation,
  mostRows = Infinity,
): Promise<void> {
  const { title, summary, tables, warnings } = presentation;
  if (options.report !== undefined) await writeReport(options.report, result, presentation);
  const written = options.out === undefined ? undefined : await writeFiles(options.out, stem, options, presentation);
  printWarnings(warnings);
  printResult(options, { ...result, written }, () =>
    [
      [title, ...summary].join("\n"),
      ...tables
        .filter(({ brief, columns }) => brief && columns[0].values.length > 0)
        .map((table) => tableText(table, mostRows)),
      ...(written ? [`Wrote ${written.length} files to ${options.out}.`] : []),
      ...(options.report === undefined ? [] : [`Wrote ${options.report}.`]),
    ].join("\n\n"),
  );
}
