// Places and times as text, for the command line and the page alike.
import { formatCoordinate, formatNumber } from "../../display/numbers.ts";
import type { Interval } from "../geometry.ts";
import type { Bounds, DatasetInfo, Facing, Field, Plane, Vec3 } from "../model.ts";

const coordinate = (value: number): string => formatCoordinate(value);

/** What to call a dataset's values. FDS's labels of 3D smoke can name another quantity than the bytes hold. */
export function valueName({ kind, name, quantity }: DatasetInfo): string {
  return kind === "smoke3d" ? (quantity ?? name) : name;
}

/** "2, 0.5, 1.8". */
export function pointText(point: Vec3): string {
  return point.map(coordinate).join(", ");
}

/** "x 0 to 4, y 1.2, z 0 to 3". */
export function boundsText({ min, max }: Bounds): string {
  return min.map((low, i) => `${"xyz"[i]} ${[...new Set([low, max[i]].map(coordinate))].join(" to ")}`).join(", ");
}

/** "z = 2.1 m". */
export function planeText(field: Pick<Field, "axes">, { axis, position }: Plane): string {
  const { name, unit } = field.axes[axis];
  return `${name} = ${coordinate(position)} ${unit}`.trimEnd();
}

/** "+x", "-z". */
export function facingText(facing: Facing): string {
  return `${facing > 0 ? "+" : "-"}${"xyz"[Math.abs(facing) - 1]}`;
}

/** "always", "until 10 s, from 20 s". */
export function existenceText(intervals: readonly Interval[]): string {
  const texts = intervals.map(({ start, end }) => {
    if (start === null) return end === null ? "always" : `until ${formatNumber(end)} s`;
    return end === null ? `from ${formatNumber(start)} s` : `${formatNumber(start)} s to ${formatNumber(end)} s`;
  });
  return texts.join(", ") || "never";
}
