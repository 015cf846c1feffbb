// What makes a comparison with measurements doubtful, though it can be made.
import { counted, listed, seconds, withUnit } from "../../presenting.ts";
import { indexOfLargest, type TimeSeries, valueAt, withoutGaps } from "../../series.ts";
import type { MeasuredPair } from "./model.ts";
import { unitKind } from "./units.ts";

const MOST_NAMED = 8;
/** The share of its change that a simulated curve may have behind it when the table starts. */
const MOST_EARLY_CHANGE = 0.05;
/** The share of its change by which a measured curve may start ahead of the simulated one. */
const MOST_HEAD_START = 0.25;
/** Kelvin by which a laboratory may be warmer than the simulation. */
const USUAL_WARMTH = 15;

/** Quoted, and cut short where there are many. */
export function someNames(names: readonly string[]): string {
  const more = names.length - MOST_NAMED;
  return listed([...names.slice(0, MOST_NAMED).map((name) => `"${name}"`), ...(more > 0 ? [`${more} more`] : [])]);
}

/** The finer of two curves shows peaks that the other cannot. */
export function unevenSampling(pairs: MeasuredPair[], average: number): string[] {
  const stepOf = ({ times }: TimeSeries): number => (times[times.length - 1] - times[0]) / (times.length - 1);
  const steps = pairs
    .filter(({ profile, span }) => !profile && span)
    .map(({ measured, simulated }) => [stepOf(measured), stepOf(simulated)])
    .find(([a, b]) => Math.max(a, b) > 1.9 * Math.max(Math.min(a, b), average));
  if (!steps) return [];
  const [measured, simulated] = steps.map((step) => withUnit(step, "s", 2));
  return [
    `The table has a row every ${measured} and the run every ${simulated}, so their peaks are not alike. Average over the longer step or more.`,
  ];
}

export function startsMidFire({ simulated, ambient, span, unit, measuredPeak }: MeasuredPair): boolean {
  if (!ambient || !span) return false;
  const curve = withoutGaps(simulated);
  const changes = curve.values.map((value) => value - curve.values[0]);
  const change = changes[indexOfLargest(changes, Math.abs)];
  const early = Math.abs(valueAt(curve, span[0]) - curve.values[0]);
  if (span[0] > 0 && early > MOST_EARLY_CHANGE * Math.abs(change)) return true;
  const headStart = (Math.sign(change) || 1) * (ambient.measured - curve.values[0]);
  const usual = unitKind(unit) === "temperature" ? USUAL_WARMTH : 0;
  return headStart > Math.max(usual, MOST_HEAD_START * Math.max(Math.abs(measuredPeak), Math.abs(change)));
}

/** A rise is only as good as the value that it is counted from. */
export function doubtfulAmbients(pairs: MeasuredPair[]): string[] {
  const doubtful = pairs.filter((pair) => pair.startsMidFire);
  const first = doubtful.at(0);
  if (!first?.ambient || !first.span) return [];
  const { column, unit, simulated, ambient, span } = first;
  return [
    `The table seems to start after the fire did, so the "ambient" of ${someNames(doubtful.map((pair) => pair.column))} is not ambient, and the rise leaves out what came before: ` +
      `"${column}" counts from ${withUnit(ambient.measured, unit, 3)} at ${seconds(span[0])}, where the run begins with ${withUnit(withoutGaps(simulated).values[0], unit, 3)}. ` +
      `Compare the greatest values (metric "peak"), or check the start of the test.`,
  ];
}

/** A measured peak after the run's end, or a point beyond a line's end, is not compared. */
export function uncoveredParts(pairs: MeasuredPair[]): string[] {
  const cutShort = pairs.filter(({ profile, span, measured, measuredPeak, ambient }) => {
    if (profile || !span) return false;
    const size = (value: number): number => (ambient ? Math.abs(value - ambient.measured) : value);
    const at = indexOfLargest(measured.values, size);
    return measured.times[at] > span[1] && size(measured.values[at]) - measuredPeak > 0.1 * Math.abs(measuredPeak);
  });
  return [
    ...(cutShort.length > 0
      ? [
          `The run ends before the measured peak of ${someNames(cutShort.map(({ column }) => column))}. Only the time that both cover is compared.`,
        ]
      : []),
    ...pairs.flatMap(({ column, device, profile, span }) => {
      const count = profile?.simulated.filter(Number.isNaN).length ?? 0;
      return count > 0 && span
        ? [`"${column}": left out ${counted(count, "point")} where "${device}" has no value.`]
        : [];
    }),
  ];
}
