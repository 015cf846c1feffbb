import FileText from "@lucide/svelte/icons/file-text";
import Terminal from "@lucide/svelte/icons/terminal";
import { type CsvColumn, type Figure, plainCommandLine } from "../../../preload/contract/figures.ts";
import { call, copyText, preferences, saveFile } from "../../app/index.ts";
import type { Exportable } from "../../export/exportable.ts";
import type { MenuItem } from "../../ui/index.ts";
import { studyArguments, type StudyRequest } from "./command.ts";
import { columnsIn, figureIn } from "./units.ts";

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
