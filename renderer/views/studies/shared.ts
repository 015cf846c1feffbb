import FileText from "@lucide/svelte/icons/file-text";
import Terminal from "@lucide/svelte/icons/terminal";
import type { RunSummary } from "../../../preload/contract/host.ts";
import { type CsvColumn, type Figure, plainCommandLine } from "../../../preload/contract/figures.ts";
import { call, copyText, preferences, project, saveFile } from "../../app/index.ts";
import type { Exportable } from "../../export/exportable.ts";
import type { MenuItem, Option } from "../../ui/index.ts";
import { studyArguments, type StudyRequest } from "./command.ts";
import { columnsIn, figureIn } from "./units.ts";

export const TIME = { name: "Time", unit: "s" };
export const EXTINCTION = { name: "Extinction", unit: "1/m" };

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** The runs of a kind that one can be held against. */
export function otherRuns(kind: RunSummary["kind"], own: RunSummary): Option<string>[] {
  return project.runs
    .filter((run) => run.kind === kind && run.path !== own.path && run.error === null)
    .map((run) => ({ value: run.path, label: project.label(run) }));
}

/** The stored choice while it is on offer, else the first. */
export function chosenOf<Value>(
  options: readonly Option<Value>[],
  stored: Value | null | undefined,
): Value | undefined {
  return (options.find(({ value }) => value === stored) ?? options[0])?.value;
}

/** Sets an optional setting, or removes it: a layout holds only JSON values. */
export function setOptional<Settings extends object, Key extends keyof Settings>(
  settings: Settings,
  key: Key,
  value: Settings[Key] | null,
): void {
  if (value === null || value === undefined) Reflect.deleteProperty(settings, key);
  else settings[key] = value;
}

export function datasetOptions(run: RunSummary, ids: readonly string[]): Option<string>[] {
  return ids.map((id) => ({ value: id, label: run.datasets.find((dataset) => dataset.id === id)?.title ?? id }));
}

/** What the export menu saves, in the user's units. */
export function exportableOf(name: string, parts: { figure?: () => Figure; columns?: () => CsvColumn[] }): Exportable {
  const { figure, columns } = parts;
  return {
    name,
    figure: figure && (() => figureIn(figure(), preferences.units)),
    columns: columns && (() => columnsIn(columns(), preferences.units)),
  };
}

/** The export menu's entries for the report of what a view shows, and for the command that repeats it. */
export function reportItems(name: string, study: StudyRequest | undefined): MenuItem[] {
  if (!study) return [];
  const run = (): Promise<boolean> => saveFile(`${name}.html`, (out) => call("studies.report", { out, study }));
  const command = plainCommandLine([...studyArguments(study), "--out=results"]);
  return [
    { label: "Report", hint: "HTML", icon: FileText, run },
    ...(command === null ? [] : [{ label: "Copy command", icon: Terminal, run: () => copyText(command, "Command") }]),
  ];
}
