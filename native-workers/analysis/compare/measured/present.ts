import { formatNumber } from "../../../display/numbers.ts";
import { niceRange } from "../../../display/ticks.ts";
import { type Conversion, conversionFor, convert, differenceUnit, type UnitChoice } from "../../../display/units.ts";
import type { CsvColumn } from "../../../export/csv.ts";
import type { PlotAxis, PlotPanel, PlotSeries } from "../../../figure/model.ts";
import { TIME } from "../../../figure/names.ts";
import { captionOf, columnsOf, counted, slug } from "../../presenting.ts";
import { fileName, type Presentation, type StudyFigure } from "../../study.ts";
import { someNames } from "./caveats.ts";
import type { MeasuredGroup, MeasuredPair, MeasurementComparison } from "./model.ts";

const CURVES_IN_A_FIGURE = 6;
const NEUTRAL = "#808080";

export function biasText({ name, uncertainty, statistics }: MeasuredGroup): string {
  if (!statistics) return `${name}: a bias factor needs two pairs or more.`;
  const { bias, modelScatter, experimentScatter, count } = statistics;
  const remark =
    uncertainty === null
      ? " (the guide has none for this quantity)"
      : experimentScatter < uncertainty
        ? ` (cut from ${uncertainty})`
        : "";
  return (
    `${name}: bias factor ${bias.toFixed(2)}, model scatter ${modelScatter.toFixed(2)}, ` +
    `experimental scatter ${experimentScatter.toFixed(2)}${remark}, from ${counted(count, "pair")}.`
  );
}

/** The pairs that count in a group, and the lines of equality and of the bias. Null if none counts. */
export function scatterPanel({ pairs: all, settings }: MeasurementComparison, group: MeasuredGroup): PlotPanel | null {
  const { name, statistics, uncertainty } = group;
  const pairs = all.filter((pair) => pair.group === name && pair.unit === group.unit && !pair.leftOut);
  if (pairs.length === 0) return null;
  const [x, y] = [pairs.map((pair) => pair.measuredPeak), pairs.map((pair) => pair.simulatedPeak)];
  const max = niceRange(0, 1.1 * Math.max(...x, ...y))[1];
  const fan = (slope: number, scatter: number, colour: string | number, middle: string, sigma: string): PlotSeries[] =>
    [0, -2, 2].map((deviations) => {
      const steepness = Math.max(0, slope * (1 + deviations * scatter));
      const end = max / Math.max(1, steepness);
      const label = deviations === 0 ? `${middle} ± 2${sigma}` : `${deviations < 0 ? "−" : "+"}2${sigma}`;
      return { name: label, x: [0, end], y: [0, end * steepness], colour, faint: deviations !== 0 };
    });
  const unit = settings.metric === "rise" ? differenceUnit(group) : group.unit;
  const axis = (side: string): PlotAxis => ({ name: `${side} ${settings.metric}`, unit, min: 0, max });
  return {
    title: statistics ? `${name}: δ = ${statistics.bias.toFixed(2)}, σM = ${statistics.modelScatter.toFixed(2)}` : name,
    x: axis("Measured"),
    y: axis("Simulated"),
    trueAspect: true,
    series: [
      ...fan(1, statistics?.experimentScatter ?? uncertainty ?? 0, NEUTRAL, "Equality", "σE"),
      ...(statistics ? fan(statistics.bias, statistics.modelScatter, 1, "Bias", "σM") : []),
      { name: "Pairs", x, y, labels: pairs.map((pair) => pair.column), style: "points", colour: 0 },
    ],
  };
}

/** Among several, the curves are not named after their pair, so that one legend serves all. */
export function curvePanel(pair: MeasuredPair, isAlone = false): PlotPanel {
  const { column, device, group, unit, measured, simulated, profile } = pair;
  return {
    title: column === device ? device : `${column} against ${device}`,
    x: profile ? { name: profile.over, unit: "m" } : TIME,
    y: { name: group, unit },
    vertical: profile?.over === "z",
    series: [
      {
        name: isAlone ? `Measured: ${column}` : "Measured",
        x: measured.times,
        y: measured.values,
        style: profile ? "points" : "line",
      },
      {
        name: isAlone ? `Simulated: ${device}` : "Simulated",
        x: simulated.times,
        y: simulated.values,
        style: "dashed",
      },
    ],
  };
}

export function measuredFrame(result: MeasurementComparison): { title: string; caption: string } {
  const { metric, average, weighted } = result.settings;
  const settings = `Metric: ${metric}${average ? `, averaged over ${formatNumber(average)} s` : ""}${weighted ? ", weighted" : ""}.`;
  const late = result.pairs.filter((pair) => pair.startsMidFire).map(({ column }) => column);
  const caveat = late.length > 0 ? ` The rise of ${someNames(late)} is not from ambient.` : "";
  return {
    title: `${result.run} against ${fileName(result.sources[1].path)}`,
    caption: captionOf(result, settings + caveat),
  };
}

function figuresOf(result: MeasurementComparison): StudyFigure[] {
  const scatters = result.groups.flatMap((group) => {
    const panel = scatterPanel(result, group);
    const figure = panel && { ...measuredFrame(result), panels: [panel] };
    return figure ? [{ name: slug(`scatter ${group.name} ${group.unit}`), figure }] : [];
  });
  const curves = Array.from({ length: Math.ceil(result.pairs.length / CURVES_IN_A_FIGURE) }, (_, page) => ({
    name: `curves-${page + 1}`,
    figure: {
      ...measuredFrame(result),
      panels: result.pairs
        .slice(page * CURVES_IN_A_FIGURE, (page + 1) * CURVES_IN_A_FIGURE)
        .map((pair) => curvePanel(pair)),
    },
  }));
  return [...scatters, ...curves];
}

/** Of a pair's E and M, which as rises take no offset. */
export const metricConversion = ({ settings }: MeasurementComparison, unit: string, units: UnitChoice): Conversion =>
  conversionFor(unit, units, settings.metric === "rise");

const remarkOn = ({ leftOut, startsMidFire }: MeasuredPair): string =>
  leftOut ? `Does not count: ${leftOut}` : startsMidFire ? "The rise is not from ambient" : "";

export function pairColumns(result: MeasurementComparison, units: UnitChoice = {}): CsvColumn[] {
  const { pairs, settings } = result;
  const isProfile = pairs.length > 0 && pairs.every(({ profile }) => profile);
  const spanOf = ({ profile, span }: MeasuredPair): MeasuredPair["span"] => (profile && !isProfile ? null : span);
  return columnsOf(pairs, [
    ["Column", (pair) => pair.column],
    ["Device", (pair) => pair.device],
    ["Unit", (pair) => conversionFor(pair.unit, units).unit],
    [`Measured ${settings.metric}`, (pair) => convert(pair.measuredPeak, metricConversion(result, pair.unit, units))],
    [`Simulated ${settings.metric}`, (pair) => convert(pair.simulatedPeak, metricConversion(result, pair.unit, units))],
    ["Ratio", (pair) => (pair.leftOut ? null : pair.simulatedPeak / pair.measuredPeak)],
    ["RMS difference", (pair) => convert(pair.rmsDifference, conversionFor(pair.unit, units, true))],
    ["From", (pair) => spanOf(pair)?.[0], isProfile ? "m" : "s"],
    ["To", (pair) => spanOf(pair)?.[1], isProfile ? "m" : "s"],
  ]).concat(pairs.some(remarkOn) ? columnsOf(pairs, [["Remark", remarkOn]]) : []);
}

/** Each measured point of the profiles beside the line device's value there. */
export function profileColumns({ pairs }: MeasurementComparison, units: UnitChoice = {}): CsvColumn[] {
  const rows = pairs.flatMap(({ profile, span, ...pair }) =>
    profile && span
      ? Array.from(profile.positions, (position, i) => ({
          ...pair,
          profile,
          position,
          i,
          to: conversionFor(pair.unit, units),
        }))
      : [],
  );
  return columnsOf(rows, [
    ["Column", ({ column }) => column],
    ["Device", ({ device }) => device],
    ["Along", ({ profile }) => profile.over],
    ["Position", ({ position }) => position, "m"],
    ["Unit", ({ to }) => to.unit],
    ["Measured", ({ profile, i, to }) => convert(profile.measured[i], to)],
    ["Simulated", ({ profile, i, to }) => convert(profile.simulated[i], to)],
  ]);
}

export function notComparedColumns({ notCompared, unpairedDevices }: MeasurementComparison): CsvColumn[] {
  const rows = [
    ...notCompared.map((each) => ({ ...each, source: "Table" })),
    ...unpairedDevices.map((name) => ({ name, reason: "no column is paired with it", source: "Run" })),
  ];
  return columnsOf(rows, [
    ["Name", ({ name }) => name],
    ["In", ({ source }) => source],
    ["Reason", ({ reason }) => reason],
  ]);
}

export function groupColumns({ groups }: MeasurementComparison): CsvColumn[] {
  return columnsOf(groups, [
    ["Quantity", (group) => group.name],
    ["Pairs", (group) => group.statistics?.count],
    ["Bias factor", (group) => group.statistics?.bias],
    ["Model scatter", (group) => group.statistics?.modelScatter],
    ["Experimental scatter", (group) => group.statistics?.experimentScatter],
  ]);
}

function notComparedLines({ columns, notCompared, unpairedDevices }: MeasurementComparison): string[] {
  const offerText = (offers: { id: string; name: string }[]): string =>
    offers
      .map(({ id, name }) => `"${offers.filter((each) => each.name === name).length > 1 ? id : name}"`)
      .join(" or ");
  return [
    ...[...Map.groupBy(notCompared, ({ reason }) => reason)].map(
      ([reason, all]) => `Not compared (${reason}): ${all.map(({ name }) => `"${name}"`).join(", ")}.`,
    ),
    ...columns.flatMap(({ id, offers }) =>
      offers.length > 0 ? [`Offered: "${id}" may be ${offerText(offers)}.`] : [],
    ),
    ...(unpairedDevices.length > 0 ? [`Devices without a column: ${someNames(unpairedDevices)}.`] : []),
  ];
}

export function presentMeasurementComparison(result: MeasurementComparison): Presentation {
  const further = [
    { name: "profiles", title: "Profiles", brief: true, columns: profileColumns(result) },
    { name: "not-compared", title: "Not compared", columns: notComparedColumns(result) },
  ];
  return {
    title: measuredFrame(result).title,
    summary: [
      ...(result.pairs.length === 0 ? ["No column is paired with a device yet."] : []),
      ...result.groups.map(biasText),
      ...result.notes,
      ...notComparedLines(result),
    ],
    warnings: result.warnings,
    tables: [
      { name: "pairs", title: "Pairs", brief: true, columns: pairColumns(result) },
      { name: "bias", title: "Bias and scatter", columns: groupColumns(result) },
      ...further.filter(({ columns }) => columns[0].values.length > 0),
    ],
    figures: figuresOf(result),
  };
}
