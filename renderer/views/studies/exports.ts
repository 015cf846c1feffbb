import FileText from "@lucide/svelte/icons/file-text";
import Terminal from "@lucide/svelte/icons/terminal";
import { type CsvColumn, type Figure, plainCommandLine } from "../../../preload/contract/figures.ts";
import type { InputOf } from "../../../preload/contract/index.ts";
import { call, copyText, type Panel, preferences, saveFile } from "../../app/index.ts";
import type { Exportable } from "../../export/exportable.ts";
import { panelsOnScreen } from "../../ui/figure/on-screen.svelte.ts";
import type { MenuItem } from "../../ui/index.ts";
import { columnsIn } from "./units.ts";

/** The maps and plots that a view shows, under these words. Undefined while it shows none. */
export function onScreen(
  panel: Panel,
  { title, subtitle, caption, columns }: Omit<Figure, "panels">,
): (() => Figure) | undefined {
  if (panelsOnScreen(panel).length === 0) return undefined;
  return () => ({ title, subtitle, caption, columns, panels: panelsOnScreen(panel) });
}

/** What the export menu saves, in the user's units. */
export function exportableOf(name: string, parts: { figure?: () => Figure; columns?: () => CsvColumn[] }): Exportable {
  const { figure, columns } = parts;
  return {
    name,
    figure,
    columns: columns && (() => columnsIn(columns(), preferences.units)),
  };
}

/** The export menu's entries for the report of what a view shows, and for the command that repeats it. */
export function reportItems(name: string, study: InputOf<"studies.report">["study"] | undefined): MenuItem[] {
  if (!study) return [];
  const run = (): Promise<boolean> => saveFile(`${name}.html`, (out) => call("studies.report", { out, study }));
  const copy = async (): Promise<void> => {
    const command = plainCommandLine([...(await call("studies.arguments", { study })), "--out=results"]);
    if (command === null) throw new Error("A path or name holds a character that the shell would take as a command.");
    await copyText(command, "Command");
  };
  return [
    { label: "Report", hint: "HTML", icon: FileText, run },
    { label: "Copy command", icon: Terminal, run: copy },
  ];
}
