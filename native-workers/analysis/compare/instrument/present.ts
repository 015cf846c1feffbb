import { formatNumber } from "../../../display/numbers.ts";
import type { CsvColumn } from "../../../export/csv.ts";
import { findingsOf } from "../../../export/findings.ts";
import type { Figure, PlotPanel } from "../../../figure/model.ts";
import { TIME } from "../../../figure/names.ts";
import { CHANNEL_NAMES } from "../../../ledsa/model.ts";
import { captionOf, columnsOf, metres, seconds, slug } from "../../presenting.ts";
import type { Presentation } from "../../study.ts";
import type { InstrumentComparison, LayerComparison, Ratio } from "./model.ts";

const EXTINCTION = { name: "Extinction", unit: "1/m" };

export function resultName({ array, channel, solver, property, stale }: LayerComparison): string {
  return `Array ${array}, ${CHANNEL_NAMES[channel]}${property === "sum_col_val" ? "" : `, ${property}`} (${solver}${stale ? ", out of date" : ""})`;
}

const ratioText = ({ ratio, atLeast }: Ratio): string =>
  Number.isFinite(ratio) ? `${atLeast ? "at least " : ""}${formatNumber(ratio, 3)} times` : "in no known ratio to";

export function ratioSentence(comparison: LayerComparison): string {
  const { column, height, peak, plateau } = comparison;
  const start = `${resultName(comparison)} at ${metres(height)}`;
  if (Number.isNaN(peak.ratio)) return `${start} cannot be held against ${column}.`;
  return `${start}: its peak is ${ratioText(peak)} that of ${column}, and its plateau ${ratioText(plateau)} the instrument's.`;
}

function methodText({ settings: { exponent, average, baseline, plateau, timeShift } }: InstrumentComparison): string {
  return [
    `LEDSA's values are converted to the instrument's wavelength by k ∝ λ^${formatNumber(exponent, 6)}.`,
    average
      ? `Both curves are averaged over ${seconds(average)}.`
      : "The curves are not smoothed, so noise raises their peaks.",
    baseline && `Each curve's median from ${baseline.map(seconds).join(" to ")} is taken off it.`,
    plateau
      ? `The plateau is the mean from ${plateau.map(seconds).join(" to ")}.`
      : "The plateau is the mean from the first to the last time at which the instrument reads 80% of its peak.",
    timeShift && `The experiment's times are shifted by ${seconds(timeShift)}.`,
  ]
    .filter(Boolean)
    .join(" ");
}

export function instrumentPanel(comparison: LayerComparison): PlotPanel {
  const { times: x, ledsa, instrument, atLeast, column, plateau, layerBounds, wavelengths } = comparison;
  const where = (isBound: boolean): Float64Array =>
    ledsa.map((value, i) => (Boolean(atLeast[i]) === isBound ? value : NaN));
  const colour =
    wavelengths.instrument === null
      ? "not converted"
      : `${wavelengths.led} nm converted to ${wavelengths.instrument} nm`;
  return {
    title: `${resultName(comparison)}, ${layerBounds.map((height) => metres(height)).join(" to ")}, ${colour}`,
    x: TIME,
    y: EXTINCTION,
    series: [
      { name: "LEDSA", x, y: where(false) },
      { name: column, x, y: instrument, style: "dashed" },
      ...(atLeast.includes(1) ? [{ name: "LEDSA, at least", x, y: where(true), style: "points" as const }] : []),
    ],
    rules: Number.isFinite(plateau.ledsa) ? [{ x: plateau.from, label: "Plateau" }, { x: plateau.to }] : [],
  };
}

export function instrumentFrame(result: InstrumentComparison, comparison: LayerComparison): Omit<Figure, "panels"> {
  const words = [ratioSentence(comparison), methodText(result), ...result.warnings].join(" ");
  return { title: result.names.join(" against "), caption: captionOf(result, words) };
}

/** Says which of LEDSA's figures are only lower bounds, if any is. */
function boundsColumn(comparisons: LayerComparison[]): [string, (comparison: LayerComparison) => string][] {
  const boundsOf = ({ peak, plateau }: LayerComparison): string =>
    plateau.atLeast ? "peak and plateau" : peak.atLeast ? "peak" : "";
  return comparisons.some(({ peak }) => peak.atLeast) ? [["At least", boundsOf]] : [];
}

export function ratioColumns({ comparisons }: InstrumentComparison): CsvColumn[] {
  return columnsOf(comparisons, [
    ["Column", ({ column }) => column],
    ["Result", resultName],
    ["Height", ({ height }) => height, "m"],
    ["Peak ratio", ({ peak }) => peak.ratio],
    ["Plateau ratio", ({ plateau }) => plateau.ratio],
    ...boundsColumn(comparisons),
    ["Mean deviation", ({ meanDeviation }) => meanDeviation],
  ]);
}

function levelColumns({ comparisons }: InstrumentComparison): CsvColumn[] {
  return columnsOf(comparisons, [
    ["Column", ({ column }) => column],
    ["Result", resultName],
    ["Layer", ({ layer }) => layer],
    ["Factor", ({ factor }) => factor],
    ["LEDSA's peak", ({ peak }) => peak.ledsa, "1/m"],
    ["Instrument's peak", ({ peak }) => peak.instrument, "1/m"],
    ["Plateau from", ({ plateau }) => plateau.from, "s"],
    ["Plateau to", ({ plateau }) => plateau.to, "s"],
    ["LEDSA's plateau", ({ plateau }) => plateau.ledsa, "1/m"],
    ["Instrument's plateau", ({ plateau }) => plateau.instrument, "1/m"],
    ...boundsColumn(comparisons),
  ]);
}

export function instrumentCurveColumns(comparison: LayerComparison): CsvColumn[] {
  const { times, ledsa, instrument, atLeast, column, stale } = comparison;
  return [
    { ...TIME, values: times },
    { name: stale ? "LEDSA, out of date" : "LEDSA", unit: "1/m", values: ledsa },
    { name: column, unit: "1/m", values: instrument },
    ...(atLeast.includes(1) ? [{ name: "Only a lower bound", values: [...atLeast] }] : []),
  ];
}

export function presentInstrumentComparison(result: InstrumentComparison): Presentation {
  const { comparisons, names, columns, notes } = result;
  const stem = ({ column, dataset }: LayerComparison, i: number): string => `${i + 1}-${slug(column)}-${slug(dataset)}`;
  const offered = columnsOf(
    columns.filter(({ isExtinction }) => isExtinction || !columns.some((each) => each.isExtinction)),
    [
      ["Column", ({ id }) => id],
      ["Unit", ({ unit }) => unit],
      ["Height in its name", ({ height }) => height, "m"],
      ["Wavelength in its name", ({ wavelength }) => wavelength, "nm"],
    ],
  );
  const findings = findingsOf(comparisons.map((each) => ({ title: resultName(each), findings: each.findings })));
  return {
    title: names.join(" against "),
    summary: [...(comparisons.length > 0 ? [...comparisons.map(ratioSentence), methodText(result)] : []), ...notes],
    warnings: result.warnings,
    tables:
      comparisons.length === 0
        ? [{ name: "columns", title: "Columns to choose from", brief: true, columns: offered }]
        : [
            {
              name: "ratios",
              title: "LEDSA over the instrument",
              brief: true,
              columns: ratioColumns(result),
              findings,
            },
            { name: "levels", title: "Peaks and plateaus", brief: true, columns: levelColumns(result), findings },
            ...comparisons.map((each, i) => ({
              name: stem(each, i),
              title: `${resultName(each)} and ${each.column}`,
              columns: instrumentCurveColumns(each),
              findings: each.findings,
            })),
          ],
    figures: comparisons.map((each, i) => ({
      name: stem(each, i),
      figure: { ...instrumentFrame(result, each), panels: [instrumentPanel(each)] },
    })),
  };
}
