// A measured profile held against a line device.
import type { AxisIndex, Field, Vec3 } from "../../../field/model.ts";
import { type TimeSeries, valueAt, withoutGaps } from "../../series.ts";
import type { ProfilePoints } from "./model.ts";

/** Positions are written with few digits, so a point this many metres beyond a line's end is still on it. */
const END_TOLERANCE = 1e-3;

/** The coordinate that a column of positions names, if it names one. */
export function axisNamed(name: string): AxisIndex | undefined {
  if (/height|h(ö|oe)he|hauteur|elevation|^(h|dz)$/i.test(name)) return 2;
  const letter = /^([xyz])(?![a-z])|-([xyz])$/i.exec(name);
  return letter ? ("xyz".indexOf((letter[1] || letter[2]).toLowerCase()) as AxisIndex) : undefined;
}

/** A line device's values over the coordinate `axis`, or over its own where it does not run along that. */
export function lineSeries(line: Field, axis: AxisIndex | undefined): { series: TimeSeries; over: string } {
  const [span] = line.spans;
  const frame = line.times().length - 1;
  const over = line.axes[span].name;
  if (frame < 0) return { series: { times: new Float64Array(), values: new Float64Array() }, over };
  const times = line.blocks(frame)[0].axes[span].coordinates;
  const values = Float64Array.from(line.read(0, frame));
  const [from, to] = [line.details?.from, line.details?.to] as (Vec3 | undefined)[];
  const isSlanted = from && to && from.filter((value, i) => value !== to[i]).length > 1;
  if (axis === undefined || !isSlanted || Math.abs(to[axis] - from[axis]) < END_TOLERANCE)
    return { series: { times, values }, over };
  const coordinates = times.map(
    (distance) => from[axis] + ((to[axis] - from[axis]) * distance) / times[times.length - 1],
  );
  const series =
    to[axis] > from[axis] ? { times: coordinates, values } : { times: coordinates.reverse(), values: values.reverse() };
  return { series, over: "xyz"[axis] };
}

/** Both values at each measured position. The simulated one is NaN beyond the line's ends. */
export function profilePoints(measured: TimeSeries, simulated: TimeSeries): ProfilePoints {
  const { times: positions, values } = withoutGaps(measured);
  const [first, last] = [simulated.times[0], simulated.times[simulated.times.length - 1]];
  const valueNear = (position: number): number =>
    position > first - END_TOLERANCE && position < last + END_TOLERANCE
      ? valueAt(simulated, Math.min(last, Math.max(first, position)))
      : NaN;
  return { positions, measured: values, simulated: positions.map(valueNear) };
}
