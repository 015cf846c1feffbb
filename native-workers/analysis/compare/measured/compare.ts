// A run held against a measured table, the way the FDS Validation Guide does it.
import { convert } from "../../../display/units.ts";
import type { Run, Table } from "../../../field/model.ts";
import { movingAverage } from "../../../field/time/moving-average.ts";
import { VERSION } from "../../../io/bundle.ts";
import { withUnit } from "../../presenting.ts";
import { clipped, commonSpan, indexOfLargest, type TimeSeries, valueAt, withoutGaps } from "../../series.ts";
import { sourceOf, warningsAbout } from "../../study.ts";
import { modelUncertainty } from "./bias.ts";
import { devicesOf, pairColumns } from "./pairing.ts";
import { type MeasuredColumn, readMeasurements } from "./table.ts";
import { conversionBetween, unitKind } from "./units.ts";
import type { MeasuredGroup, MeasuredPair, MeasurementComparison, MeasurementSettings } from "./model.ts";

/** σE by quantity and unit, from the guide's summary of uncertainty estimates. */
const CLASSES: [name: string, quantity: RegExp, uncertainty: number][] = [
  ["Temperature", /TEMPERATURE|THERMOCOUPLE/, 0.07],
  ["Layer depth", /LAYER HEIGHT/, 0.05],
  ["Smoke concentration", /SOOT.*KG\/(M3|KG)$|1\/M$/, 0.19],
  ["Gas concentration", /(MOL\/MOL|KG\/KG|PPM)$/, 0.08],
  ["Velocity", /VELOCITY/, 0.08],
  ["Heat flux", /HEAT FLUX|RADIOMETER/, 0.11],
];

function classOf({ quantity, name, unit }: Table): [name: string, uncertainty: number | null] {
  const label = quantity ?? name;
  const known =
    CLASSES.find(([, pattern]) => pattern.test(`${label} ${unit}`.toUpperCase())) ??
    (unitKind(unit) === "temperature" ? CLASSES[0] : null);
  return known ? [known[0], known[2]] : [label, null];
}

/** The mean before time zero, where the record has such a part; else its value when the comparison starts. */
function ambient(series: TimeSeries, start: number): number {
  const before = series.values.filter((_, i) => series.times[i] < 0);
  return before.length > 0 && start <= 0 ? before.reduce((a, b) => a + b) / before.length : valueAt(series, start);
}

/** E and M. Both are taken in the direction in which the measurement moves furthest. */
function peaks(curves: TimeSeries[], ambients: number[], metric: MeasurementSettings["metric"]): number[] {
  if (metric === "peak") return curves.map(({ values }) => values[indexOfLargest(values)]);
  const changes = curves.map(({ values }, i) => values.map((value) => value - ambients[i]));
  const direction = Math.sign(changes[0][indexOfLargest(changes[0], Math.abs)]) || 1;
  return changes.map((values) => direction * values[indexOfLargest(values, (value) => direction * value)]);
}

function comparePair(column: MeasuredColumn, device: Table, { metric, average }: MeasurementSettings): MeasuredPair {
  const conversion = conversionBetween(column.unit || device.unit, device.unit);
  const raw = [
    { times: column.times, values: column.values.map((value) => (conversion ? convert(value, conversion) : NaN)) },
    { times: device.times(), values: device.read(0) },
  ];
  const [measured, simulated] = raw.map(({ times, values }) => ({
    times,
    values: average ? Float64Array.from(movingAverage(times, values, average)) : values,
  }));
  const known = raw.map(withoutGaps);
  const span = commonSpan(known[0].times, known[1].times);
  const pair = {
    column: column.id,
    device: device.name,
    group: classOf(device)[0],
    unit: device.unit,
    measured,
    simulated,
    span,
  };
  if (!span) {
    const leftOut = conversion
      ? "the two share no span of time"
      : `"${column.unit}" cannot be converted to "${device.unit}"`;
    return { ...pair, measuredPeak: NaN, simulatedPeak: NaN, rmsDifference: NaN, leftOut };
  }
  const curves = [measured, simulated].map((series) => clipped(withoutGaps(series), span));
  const [measuredPeak, simulatedPeak] = peaks(
    curves,
    known.map((series) => ambient(series, span[0])),
    metric,
  );
  const squares = measured.values
    .map((value, i) => (valueAt(simulated, measured.times[i]) - value) ** 2)
    .filter(Number.isFinite);
  const rmsDifference = Math.sqrt(squares.reduce((a, b) => a + b, 0) / squares.length);
  const leftOut = measuredPeak > 0 && simulatedPeak > 0 ? null : "the method needs a positive value from both curves";
  return { ...pair, measuredPeak, simulatedPeak, rmsDifference, leftOut };
}

function groupsOf(pairs: MeasuredPair[], devices: Table[], settings: MeasurementSettings): MeasuredGroup[] {
  const members = Map.groupBy(pairs.keys(), (i) => `${pairs[i].group}\n${pairs[i].unit}`);
  return [...members.values()].map((indices) => {
    const { group: name, unit } = pairs[indices[0]];
    const uncertainty = settings.uncertainty ?? classOf(devices[indices[0]])[1];
    const counting = indices.map((i) => pairs[i]).filter(({ leftOut }) => leftOut === null);
    const [measured, simulated] = [
      counting.map((pair) => pair.measuredPeak),
      counting.map((pair) => pair.simulatedPeak),
    ];
    const statistics = counting.length < 2 ? null : modelUncertainty(measured, simulated, uncertainty ?? 0, settings);
    return { name, unit, uncertainty, statistics };
  });
}

/** The finer of two curves shows peaks that the other cannot. */
function unevenSampling(pairs: MeasuredPair[], average: number): string[] {
  const stepOf = ({ times }: TimeSeries): number => (times[times.length - 1] - times[0]) / (times.length - 1);
  const steps = pairs
    .map(({ measured, simulated }) => [stepOf(measured), stepOf(simulated)])
    .find(([a, b]) => Math.max(a, b) > 1.9 * Math.max(Math.min(a, b), average));
  if (!steps) return [];
  const [measured, simulated] = steps.map((step) => withUnit(step, "s", 2));
  return [
    `The table has a row every ${measured} and the run every ${simulated}, so their peaks are not alike. Average over the longer step or more.`,
  ];
}

export async function compareWithMeasurements(
  run: Run,
  table: string,
  given: MeasurementSettings = {},
): Promise<MeasurementComparison> {
  const settings = {
    ...given,
    metric: given.metric ?? "rise",
    average: given.average ?? 0,
    weighted: given.weighted ?? false,
  };
  const { columns, sheets, notes, warnings } = await readMeasurements(table, settings);
  const partners = pairColumns(columns, devicesOf(run), settings.pairs ?? []);
  const paired = columns.flatMap((column, i) => (partners[i] ? [{ column, device: partners[i] }] : []));
  const devices = paired.map(({ device }) => device);
  const pairs = paired.map(({ column, device }) => comparePair(column, device, settings));
  const unitless = paired.filter(({ column, device }) => column.unit === "" && device.unit !== "");
  const source = sourceOf(run, devices);
  return {
    kind: "measurement",
    version: VERSION,
    sources: [source, { path: table, files: [] }],
    settings,
    run: run.name,
    sheets,
    notes,
    columns: columns.map(({ id, unit }, i) => ({ id, unit, device: partners[i]?.id ?? null })),
    pairs,
    groups: groupsOf(pairs, devices, settings),
    warnings: [
      ...warnings,
      ...(unitless.length > 0
        ? [
            `No unit is stated for ${unitless.map(({ column }) => `"${column.id}"`).join(", ")}: the device's is assumed.`,
          ]
        : []),
      ...pairs.flatMap(({ column, leftOut }) => (leftOut ? [`"${column}" does not count: ${leftOut}.`] : [])),
      ...unevenSampling(pairs, settings.average),
      ...warningsAbout(run, source),
    ],
  };
}
