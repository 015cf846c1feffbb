// Makes a command from a study's definition.
import { type Command, InvalidArgumentError, Option } from "commander";
import type { FlagValues, StudyDefinition } from "../../native-workers/analysis/define-study.ts";
import { choicesOf, isArgument, readFlag, schemaOfFlag } from "../../native-workers/analysis/flags.ts";
import { loadStudy, runStudy } from "../../native-workers/analysis/run-study.ts";
import { commandOf, type Presentation, type Study, type StudyTable } from "../../native-workers/analysis/study.ts";
import { formatNumber } from "../../native-workers/display/numbers.ts";
import { labelWithUnit } from "../../native-workers/display/units.ts";
import { InputError } from "../../native-workers/io/errors.ts";
import { writeAtomically } from "../../native-workers/io/write.ts";
import { defineCommand } from "./arguments.ts";
import { printable, printProgress, printResult, printWarnings, textTable } from "./output.ts";

interface StudyOptions {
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
  json: object = result,
): Promise<void> {
  const { title, summary, tables, warnings } = presentation;
  if (options.report !== undefined) await writeReport(options.report, result, presentation);
  const written = options.out === undefined ? undefined : await writeFiles(options.out, stem, options, presentation);
  printWarnings(warnings);
  printResult(options, { ...json, written }, () =>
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

function optionOf(study: StudyDefinition, key: string): Option {
  const flag = study.flags[key];
  const schema = schemaOfFlag(study, key);
  const option = new Option(flag.usage, flag.help).conflicts(flag.conflicts ?? []);
  if (!option.required) return option;
  const choices = choicesOf(flag, schema);
  if (choices) option.choices(choices);
  return option
    .makeOptionMandatory(schema?.safeParse(undefined).success === false)
    .argParser((text, earlier: unknown) => {
      try {
        const value = readFlag(flag, schema, text);
        return flag.repeated ? [...((earlier as unknown[] | undefined) ?? []), value] : value;
      } catch (error) {
        throw error instanceof InputError ? new InvalidArgumentError(error.message) : error;
      }
    });
}

/** Studies that share a command may share a flag. */
export function addFlags(command: Command, study: StudyDefinition): void {
  for (const [key, flag] of Object.entries(study.flags)) {
    if (isArgument(flag)) command.argument(flag.usage, flag.help);
    else if (!command.options.some(({ flags }) => flags === flag.usage)) command.addOption(optionOf(study, key));
  }
}

/** Of the flags that were given. */
export function flagValues(command: Command, study: StudyDefinition): FlagValues {
  const words = command.processedArgs.slice(Object.keys(study.inputs).length);
  const values = Object.entries(study.flags).map(([key, flag]) => [
    key,
    isArgument(flag) ? words.shift() : command.getOptionValue(new Option(flag.usage).attributeName()),
  ]);
  return Object.fromEntries(values.filter(([, value]) => value !== undefined));
}

export async function performStudy(
  command: Command,
  study: StudyDefinition,
  inputs: Record<string, string>,
): Promise<void> {
  const { toSettings, json, mostRows, finish } = study.command;
  const memory = study.command.sparesMemory ? await import("./young-generation.ts") : null;
  const onProgress: typeof printProgress = (progress) => {
    memory?.holdYoungGeneration();
    printProgress(progress);
  };
  const flags = flagValues(command, study);
  const settings =
    toSettings?.(flags) ?? Object.fromEntries(Object.entries(flags).filter(([key]) => key in study.schema.shape));
  const result = await runStudy({ id: study.id, inputs, settings }, { onProgress });
  const { failed, message } = (await finish?.(result, flags)) ?? {};
  await printStudy(commandOf(study.id), command.opts(), result, study.present(result), mostRows, json?.(result));
  if (message) console.error(printable(message));
  if (failed) process.exitCode = 1;
}

export async function addStudyCommand(parent: Command, id: string): Promise<void> {
  const study = await loadStudy(id);
  const command = defineCommand(parent, id, study.command.summary, ...study.command.examples);
  for (const [name, help] of Object.entries(study.inputs)) command.argument(`<${name}>`, help);
  addFlags(command, study);
  addOutputOptions(command).action(() =>
    performStudy(
      command,
      study,
      Object.fromEntries(Object.keys(study.inputs).map((name, i) => [name, command.args[i]])),
    ),
  );
}
