// A run held against a measured table, the way the FDS Validation Guide does it.
import { convert, prettyUnit } from "../../../display/units.ts";
import type { Field, Run } from "../../../field/model.ts";
import { movingAverage } from "../../../field/time/moving-average.ts";
import { VERSION } from "../../../io/bundle.ts";
import { clipped, commonSpan, indexOfLargest, type TimeSeries, valueAt, withoutGaps } from "../../series.ts";
import { sourceOf, warningsAbout } from "../../study.ts";
import { modelUncertainty } from "./bias.ts";
import { doubtfulAmbients, someNames, startsMidFire, uncoveredParts, unevenSampling } from "./caveats.ts";
import { type Device, devicesOf, lineDevicesOf, type Match, pairColumns } from "./pairing.ts";
import { axisNamed, lineSeries, profilePoints } from "./profile.ts";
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

function classOf({ quantity, name, unit }: Device): [name: string, uncertainty: number | null] {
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

const NO_VALUES = { measuredPeak: NaN, simulatedPeak: NaN, rmsDifference: NaN };

type Outcome = Omit<MeasuredPair, "column" | "device" | "group" | "unit">;

function rootMeanSquare(differences: Float64Array): number {
  const known = differences.filter(Number.isFinite);
  return Math.sqrt(known.reduce((sum, value) => sum + value ** 2, 0) / known.length);
}

const unlessPositive = (...values: number[]): string | null =>
  values.every((value) => value > 0) ? null : "the method needs a positive value from both curves";

function compareCurves(raw: TimeSeries[], { metric, average }: MeasurementSettings): Outcome {
  const [measured, simulated] = raw.map(({ times, values }) => ({
    times,
    values: average ? Float64Array.from(movingAverage(times, values, average)) : values,
  }));
  const known = raw.map(withoutGaps);
  const span = commonSpan(known[0].times, known[1].times);
  if (!span) return { measured, simulated, span, ...NO_VALUES, leftOut: "the two share no span of time" };
  const curves = [measured, simulated].map((series) => clipped(withoutGaps(series), span));
  const ambients = known.map((series) => ambient(series, span[0]));
  const [measuredPeak, simulatedPeak] = peaks(curves, ambients, metric);
  return {
    ...{ measured, simulated, span, measuredPeak, simulatedPeak },
    ambient: metric === "rise" ? { measured: ambients[0], simulated: ambients[1] } : undefined,
    rmsDifference: rootMeanSquare(measured.values.map((value, i) => valueAt(simulated, measured.times[i]) - value)),
    leftOut: unlessPositive(measuredPeak, simulatedPeak),
  };
}

function compareProfile(measured: TimeSeries, along: string, line: Field, settings: MeasurementSettings): Outcome {
  const axis = axisNamed(along);
  const { series: simulated, over } = lineSeries(line, axis);
  const profile = { ...profilePoints(measured, simulated), over };
  const refused = (leftOut: string): Outcome => ({
    ...{ measured, simulated, span: null, ...NO_VALUES, leftOut },
    profile: { ...profile, simulated: profile.simulated.map(() => NaN) },
  });
  if (axis !== undefined && over !== "xyz"[axis] && settings.positionColumn === undefined)
    return refused(
      `it runs over "${along}" and the device over ${over}; name the position column to compare them anyway`,
    );
  if (settings.metric === "rise") return refused("a profile has no rise, only a greatest value");
  const [positions, ...values] = [profile.positions, profile.measured, profile.simulated].map((list) =>
    list.filter((_, i) => Number.isFinite(profile.simulated[i])),
  );
  if (positions.length === 0) return refused("the line device has no value at any of its positions");
  const [measuredPeak, simulatedPeak] = values.map((list) => list[indexOfLargest(list)]);
  return {
    ...{ measured, simulated, profile, measuredPeak, simulatedPeak },
    span: [positions[0], positions[positions.length - 1]],
    rmsDifference: rootMeanSquare(values[1].map((value, i) => value - values[0][i])),
    leftOut: unlessPositive(measuredPeak, simulatedPeak),
  };
}

function comparePair(column: MeasuredColumn, device: Device, settings: MeasurementSettings): MeasuredPair {
  // A device that gives its rise is held against degrees of the column's size, whatever their zero.
  const [from, unit] = [column.unit || device.unit, device.unit].map((each) =>
    device.details?.relative ? each.replace(/^Δ/, "") : each,
  );
  const exact = conversionBetween(from, unit);
  const conversion = exact && device.details?.relative ? { ...exact, offset: 0 } : exact;
  const values = column.values.map((value) => (conversion ? convert(value, conversion) : NaN));
  const measured = { times: column.times, values };
  const outcome =
    device.shape === "table"
      ? compareCurves([measured, { times: device.times(), values: device.read(0) }], settings)
      : compareProfile(measured, column.along ?? "", device, settings);
  const leftOut =
    column.problem ?? (conversion ? outcome.leftOut : `"${column.unit}" cannot be converted to "${device.unit}"`);
  const pair = {
    column: column.id,
    device: device.name,
    group: classOf(device)[0],
    unit,
    ...outcome,
    leftOut,
  };
  return startsMidFire(pair) ? { ...pair, startsMidFire: true } : pair;
}

/** Devices of one kind in several units have statistics of their own, so their groups need names of their own. */
function withDistinctGroups(pairs: MeasuredPair[]): MeasuredPair[] {
  return pairs.map((pair) =>
    pairs.some(({ group, unit }) => group === pair.group && unit !== pair.unit)
      ? { ...pair, group: `${pair.group} in ${prettyUnit(pair.unit) || "no unit"}` }
      : pair,
  );
}

function groupsOf(pairs: MeasuredPair[], devices: Device[], settings: MeasurementSettings): MeasuredGroup[] {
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

function whyUnpaired(column: MeasuredColumn, { offers, isChosen }: Match, allDevices: Device[]): string {
  if (isChosen) return "it is left out on request";
  if (column.problem) return column.problem;
  if (offers.length > 0) return "its name leaves its device in doubt";
  if (!allDevices.some(({ name, shape }) => name === column.name && (shape === "table") !== !column.along))
    return `no ${column.along ? "line device" : "device"} has its name`;
  return column.along
    ? "it runs along a line, and the device of its name over time"
    : "it runs over time, and the device of its name along a line";
}

function profileWarnings(columns: MeasuredColumn[], pairs: MeasuredPair[], given: MeasurementSettings): string[] {
  const unused = [
    given.metric === "rise" && "the rise",
    given.average && "the average",
    given.start !== undefined && "the start",
  ];
  const alongOf = new Map(columns.map(({ id, along }) => [id, along]));
  return [
    ...(columns.every(({ along }) => along) && unused.some(Boolean)
      ? [
          `A profile has no times, so its greatest values are compared, and this is not used: ${unused.filter(Boolean).join(", ")}.`,
        ]
      : []),
    ...new Set(
      pairs.flatMap(({ column, profile, span }) => {
        const along = alongOf.get(column);
        if (!profile || !span || !along || profile.over === "xyz"[axisNamed(along) ?? -1]) return [];
        const meaning =
          profile.over === "distance" ? "distance from the line device's first point" : `simulation's ${profile.over}`;
        return [`"${along}" is taken to be the ${meaning}.`];
      }),
    ),
  ];
}

export async function compareWithMeasurements(
  run: Run,
  table: string,
  given: MeasurementSettings = {},
): Promise<MeasurementComparison> {
  const allDevices = [...devicesOf(run), ...lineDevicesOf(run)];
  const deviceNames = new Set(allDevices.map(({ name }) => name));
  const { columns, sheets, unused, notes, warnings } = await readMeasurements(table, given, deviceNames);
  const isProfile = columns.every(({ along }) => along);
  const settings = {
    ...given,
    metric: isProfile ? "peak" : (given.metric ?? "rise"),
    average: isProfile ? 0 : (given.average ?? 0),
    weighted: given.weighted ?? false,
  } satisfies MeasurementSettings;
  const matches = pairColumns(columns, run, settings.pairs ?? []);
  const paired = matches.flatMap(({ device }, i) => (device ? [{ column: columns[i], device }] : []));
  const devices = paired.map(({ device }) => device);
  const pairs = withDistinctGroups(paired.map(({ column, device }) => comparePair(column, device, settings)));
  const unitless = paired.filter(({ column, device }) => column.unit === "" && device.unit !== "" && !column.problem);
  const doubtful = columns.filter((_, i) => matches[i].offers.length > 0);
  const source = sourceOf(run, devices);
  const leftOut = pairs.flatMap(({ column, leftOut }) => (leftOut ? [{ name: column, reason: leftOut }] : []));
  return {
    kind: "measurement",
    version: VERSION,
    sources: [source, { path: table, files: [] }],
    settings,
    run: run.name,
    sheets,
    notes: [
      ...notes,
      ...new Set(
        devices.flatMap((device) =>
          device.shape === "field" ? (device.notes ?? []).map((note) => `Line devices: ${note}`) : [],
        ),
      ),
    ],
    columns: columns.map(({ id, unit, along }, i) => ({
      id,
      unit,
      device: matches[i].device?.id ?? null,
      offers: matches[i].offers.map(({ id, name }) => ({ id, name })),
      along: along ?? null,
    })),
    notCompared: [
      ...leftOut,
      ...columns.flatMap((column, i) =>
        matches[i].device ? [] : [{ name: column.id, reason: whyUnpaired(column, matches[i], allDevices) }],
      ),
      ...unused,
    ],
    unpairedDevices: allDevices
      .filter((each) => each.kind !== "hrr" && !devices.includes(each))
      .map(({ name }) => name),
    pairs,
    groups: groupsOf(pairs, devices, settings),
    warnings: [
      ...warnings,
      ...(unitless.length > 0
        ? [`No unit is stated for ${someNames(unitless.map(({ column }) => column.id))}: the device's is assumed.`]
        : []),
      ...leftOut.map(({ name, reason }) => `"${name}" does not count: ${reason}.`),
      ...(doubtful.length > 0
        ? [`The device of ${someNames(doubtful.map(({ id }) => id))} is in doubt, so a pair is offered and not made.`]
        : []),
      ...paired.flatMap(({ column, device }) =>
        device.details?.relative
          ? [
              `"${device.name}" gives its change from the start (RELATIVE=T), so "${column.id}" is taken for a change too.`,
            ]
          : [],
      ),
      ...doubtfulAmbients(pairs),
      ...uncoveredParts(pairs),
      ...profileWarnings(columns, pairs, given),
      ...unevenSampling(pairs, settings.average),
      ...warningsAbout(run, source),
    ],
  };
}
