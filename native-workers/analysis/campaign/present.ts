// A campaign as tables and figures. Free of Node, so the page shows and saves the same.
import { differenceUnit, prettyUnit } from "../../display/units.ts";
import type { CsvColumn } from "../../export/csv.ts";
import type { Figure, Layer } from "../../export/figure/figure.ts";
import type { Quantity } from "../../field/model.ts";
import { SEVERITIES } from "../../ledsa/checks/finding.ts";
import { axisOf, columnsOf, counted, TIME_AXIS, unique } from "../presenting.ts";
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

export function bandOf({ mean, spread }: Overlay): { low: Float64Array; high: Float64Array } {
  return { low: mean.map((value, i) => value - spread[i]), high: mean.map((value, i) => value + spread[i]) };
}

export function overlayColumns({ name, times, mean, spread, unit }: Overlay): CsvColumn[] {
  return [
    { name: "Time", unit: "s", values: times },
    { name: "Mean", unit, values: mean },
    { name: "Standard deviation", unit: differenceUnit({ name, unit }), values: spread },
  ];
}

export function overlayFigure(overlay: Overlay): Figure {
  const { name, members, times: x, mean } = overlay;
  const isNamed = members.length <= MOST_NAMED_CURVES;
  const layers: Layer[] = [
    { type: "band", x, ...bandOf(overlay), colour: 0, label: "± 1 standard deviation" },
    ...members.map(({ path, times, values }, i): Layer => ({
      type: "line",
      x: times,
      y: values,
      width: 0.8,
      colour: isNamed ? i + 1 : "#9aa0aa",
      label: isNamed ? path : undefined,
    })),
    { type: "line", x, y: mean, width: 2.2, colour: 0, label: `Mean of ${members.length}` },
  ];
  return {
    title: name,
    panels: [{ x: TIME_AXIS, y: axisOf({ name: overlay.axisName ?? name, unit: overlay.unit }), layers }],
  };
}
