// A field's names and coordinates in the user's units.
import { type Conversion, formatPosition, tidyNumber } from "../../../preload/contract/display.ts";
import type { FieldOutline } from "../../../preload/contract/fields.ts";
import type { AxisIndex, Vec3 } from "../../../preload/contract/model.ts";
import { shownUnit } from "../../app/index.ts";

function reachOf({ axes, layers }: FieldOutline, axis: number): number {
  const alike = layers.filter((_, i) => axes[i].unit === axes[axis].unit);
  return Math.max(0, ...alike.flatMap((own) => (own.length > 0 ? [-own[0], own[own.length - 1]] : [])));
}

export function unitAlong(outline: FieldOutline, axis: number): Conversion {
  return shownUnit(outline.axes[axis], reachOf(outline, axis));
}

/** "z = 2 m". */
export function coordinateText(outline: FieldOutline, axis: AxisIndex, position: number): string {
  const isZero = Math.abs(position) < 1e-7 * Math.min(reachOf(outline, axis), 1000);
  return `${outline.axes[axis].name} = ${formatPosition(isZero ? 0 : tidyNumber(position), unitAlong(outline, axis))}`;
}

export function placeText(outline: FieldOutline, axes: readonly AxisIndex[], point: Vec3): string {
  return axes.map((axis) => coordinateText(outline, axis, point[axis])).join(", ");
}

/** A clicked place, with no more digits than a pixel has. */
export function rounded(position: number, [low, high]: readonly number[]): number {
  const step = 10 ** Math.floor(Math.log10((high - low) / 400));
  return Number((Math.round(position / step) * step).toPrecision(12));
}
