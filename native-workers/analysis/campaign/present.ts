// A campaign as tables and figures. Free of Node, so the page shows and saves the same.
import { differenceUnit, prettyUnit } from "../../display/units.ts";
import type { CsvColumn } from "../../export/csv.ts";
import type { Figure, PlotPanel, PlotSeries } from "../../figure/model.ts";
import { TIME } from "../../figure/names.ts";
import type { Quantity } from "../../field/model.ts";
import { SEVERITIES } from "../../ledsa/checks/finding.ts";
import { columnsOf, counted, unique } from "../presenting.ts";
import type { CampaignRun, KeyFigure, NamedQuantity, NamePart, Overlay } from "./model.ts";

const MOST_NAMED_CURVES = 8;
/** "_R2", "-rep3" or " repeat 1", at the end of a word. */
const REPEAT_MARK = /(?:^|[-_ /])(?:r|rep|repeat)[-_ ]?\d+(?![\p{L}\d])/giu;

/** Runs whose paths differ only in the number of a repeat, by the path without it. Only groups of two or more. */
export function repeatsOf(runs: readonly CampaignRun[]): Map<string, CampaignRun[]> {
  const groups = Map.groupBy(runs, ({ path }) => path.replace(REPEAT_MARK, "") || "Repeats");
  return new Map([...groups].filter(([, members]) => members.length > 1));
}

/** The name under which files list it, with the parts that it is made of. */
export function named(...parts: NamePart[]): Pick<NamedQuantity, "name" | "parts"> {
  const words = parts.map((part) =>
    typeof part === "string" ? part : "dataset" in part ? part.dataset : `channel ${part.channel}`,
  );
  return { name: words.join(""), parts };
}

/** Each quantity once, in the order in which they first appear. */
export function distinct(quantities: readonly NamedQuantity[]): NamedQuantity[] {
  return unique(quantities, ({ name, unit }) => `${name}\n${unit}`);
}

export function keyFigureOf({ keyFigures }: CampaignRun, { name, unit }: Quantity): KeyFigure["value"] {
  return keyFigures.find((each) => each.name === name && each.unit === unit)?.value ?? null;
}

/** "1 error, 2 warnings". */
export function findingsText({ findings }: CampaignRun): string {
  return SEVERITIES.flatMap((severity) => {
    const { length } = findings.filter((finding) => finding.severity === severity);
    return length === 0 ? [] : [severity === "skipped" ? `${length} skipped` : counted(length, severity)];
  }).join(", ");
}

/** The columns come in the order in which `unsorted` has them, so sorting the rows leaves them in place. */
export function runColumns(runs: readonly CampaignRun[], unsorted = runs): CsvColumn[] {
  const figures = distinct(unsorted.flatMap(({ keyFigures }) => keyFigures));
  return [
    ...columnsOf(runs, [
      ["Run", ({ path }) => path],
      ["Kind", ({ kind }) => kind.toUpperCase()],
      ["State", ({ state }) => state],
      ["Findings", (run) => run.error ?? findingsText(run)],
    ]),
    ...figures.map((each) => ({
      name: each.name,
      unit: prettyUnit(each),
      values: runs.map((run) => keyFigureOf(run, each)),
    })),
  ];
}

export function findingColumns(runs: readonly CampaignRun[]): CsvColumn[] {
  const rows = runs.flatMap(({ path, error, findings }) =>
    (error === null ? findings : [{ severity: "failed", message: error }]).map((finding) => ({ path, ...finding })),
  );
  return columnsOf(rows, [
    ["Run", ({ path }) => path],
    ["Severity", ({ severity }) => severity],
    ["Finding", ({ message }) => message],
  ]);
}

export function overlayColumns({ name, times, mean, spread, unit }: Overlay): CsvColumn[] {
  return [
    { name: "Time", unit: "s", values: times },
    { name: "Mean", unit, values: mean },
    { name: "Standard deviation", unit: differenceUnit({ name, unit }), values: spread },
  ];
}

/** `runName` shortens a member's path for the legend. */
export function overlayPanel(overlay: Overlay, runName: (path: string) => string = String): PlotPanel {
  const { name, axisName = name, unit, members, times, mean, spread } = overlay;
  const faint = members.length > MOST_NAMED_CURVES;
  const runs = members.map((member, i): PlotSeries => ({
    name: runName(member.path),
    x: member.times,
    y: member.values,
    faint,
    colour: faint ? 0 : i + 1,
    style: "dashed",
  }));
  const [low, high] = [-1, 1].map((sign) => mean.map((value, i) => value + sign * spread[i]));
  const middle = {
    name: `Mean of ${members.length} ± 1 standard deviation`,
    x: times,
    y: mean,
    band: { low, high },
    colour: 0,
  };
  return { x: TIME, y: { name: axisName, unit }, series: [...runs, middle], legend: true };
}

export const overlayFigure = (overlay: Overlay): Figure => ({ title: overlay.name, panels: [overlayPanel(overlay)] });
