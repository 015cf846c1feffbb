// The same device in two runs.
import { convert } from "../../../display/units.ts";
import type { Run, Table } from "../../../field/model.ts";
import { devicesOf } from "../measured/pairing.ts";
import { conversionBetween } from "../measured/units.ts";
import { distance } from "../../sight/obstacles.ts";
import { commonSpan, indexOfLargest, type TimeSeries, valueAt } from "../../series.ts";
import type { DeviceDifference } from "./model.ts";

export function relativeTo(largest: number, min: number, max: number): number {
  return largest === 0 ? 0 : Math.abs(largest) / (max - min);
}

/** The terms of the energy budget are left out: their noise would head every table. */
export const comparedDevices = (run: Run): Table[] =>
  devicesOf(run).filter(({ kind, name }) => kind === "device" || name === "HRR");

/** Devices of the same name. Those that share a name within a run pair in their order. */
export function matchDevices(a: Run, b: Run): [Table, Table][] {
  const free = Map.groupBy(comparedDevices(b), ({ kind, name }) => `${kind} ${name}`);
  return comparedDevices(a).flatMap((device) => {
    const partners = free.get(`${device.kind} ${device.name}`) ?? [];
    return partners[0] && conversionBetween(partners[0].unit, device.unit)
      ? [[device, ...partners.splice(0, 1)] as [Table, Table]]
      : [];
  });
}

/** Both on A's clock and in A's unit. */
export function deviceCurves(a: Table, b: Table, timeShift: number): [TimeSeries, TimeSeries] {
  const conversion = conversionBetween(b.unit, a.unit) ?? { unit: "", factor: NaN, offset: 0 };
  return [
    { times: a.times(), values: a.read(0) },
    { times: b.times().map((time) => time + timeShift), values: b.read(0).map((value) => convert(value, conversion)) },
  ];
}

/** The mean square of a line through the values, so that close rows do not count more. */
function meanSquare(times: Float64Array, values: Float64Array): number {
  let [sum, length] = [0, 0];
  for (let i = 1; i < times.length; i++) {
    const mean = (values[i - 1] ** 2 + values[i - 1] * values[i] + values[i] ** 2) / 3;
    if (Number.isNaN(mean)) continue;
    sum += mean * (times[i] - times[i - 1]);
    length += times[i] - times[i - 1];
  }
  return length > 0 ? sum / length : values[0] ** 2;
}

/** At the rows of both, so that a peak in either is seen. */
export function deviceDifference(a: Table, b: Table, timeShift: number): DeviceDifference {
  const curves = deviceCurves(a, b, timeShift);
  const [from, to] = commonSpan(curves[0].times, curves[1].times) ?? [NaN, NaN];
  const times = Float64Array.from(
    [...curves[0].times, ...curves[1].times].filter((time) => time >= from && time <= to),
  ).sort();
  const [first, second] = curves.map((curve) => times.map((time) => valueAt(curve, time)));
  const differences = first.map((value, i) => value - second[i]);
  const at = indexOfLargest(differences, Math.abs);
  const [peakA, peakB] = [first, second].map((values) => values[indexOfLargest(values)] ?? NaN);
  const [lowestA, lowestB] = [first, second].map((values) => values[indexOfLargest(values, (value) => -value)] ?? NaN);
  const largest = differences[at] ?? NaN;
  return {
    name: a.name,
    quantity: a.quantity ?? a.name,
    unit: a.unit,
    a: a.id,
    b: b.id,
    largest,
    time: times[at] ?? NaN,
    rms: Math.sqrt(meanSquare(times, differences)),
    relative: relativeTo(largest, Math.min(lowestA, lowestB), Math.max(peakA, peakB)),
    peakA,
    peakB,
    lowestA,
    lowestB,
    moved: a.position && b.position ? distance(a.position, b.position) : 0,
  };
}
