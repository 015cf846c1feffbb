// Stored values as text, in the units that the user chose. All of these are reactive to that choice.
import {
  axisConversion,
  type Conversion,
  conversionFor,
  convert,
  formatCoordinate,
  formatNumber,
  formatValue,
} from "../../preload/contract/display.ts";
import type { Bounds, Quantity } from "../../preload/contract/model.ts";
import { preferences } from "./preferences.svelte.ts";

/** With `largest`, the unit gets an SI prefix that suits values of that size. */
export function shownUnit(quantity: Quantity | string, largest?: number): Conversion {
  const { units } = preferences;
  return largest === undefined ? conversionFor(quantity, units) : axisConversion(quantity, largest, units);
}

/** "20.5 °C". */
export function shownValue(stored: number | null | undefined, quantity: Quantity | string, digits = 4): string {
  return formatValue(stored, shownUnit(quantity), digits);
}

/** "780 MV/m": with the prefix that suits the value. */
export function shownMeasure(stored: number | undefined, quantity: Quantity | string): string {
  return formatValue(stored, shownUnit(quantity, stored));
}

/** "20.5", for a cell whose column names the unit. */
export function shownNumber(stored: number | null | undefined, quantity: Quantity | string, digits = 4): string {
  return formatNumber(convert(stored ?? NaN, shownUnit(quantity)), digits);
}

export { timeText as shownTime } from "../../preload/contract/figures.ts";

/** "1, 2.5, 0.4 m". */
export function shownPoint(point: readonly number[], unit = "m"): string {
  const largest = Math.max(...point.map(Math.abs));
  const conversion = shownUnit(unit, largest);
  // Meshes put 1e-9 where they mean 0.
  const numbers = point.map((value) =>
    formatCoordinate(Math.abs(value) < 1e-7 * Math.min(largest, 1000) ? 0 : convert(value, conversion)),
  );
  return `${numbers.join(", ")} ${conversion.unit}`.trimEnd();
}

/** "0 to 2.8", or "2.2" for what is flat along this axis. */
export function shownStretch({ min, max }: Bounds, axis: number): string {
  return [...new Set([min, max].map((corner) => formatCoordinate(convert(corner[axis], shownUnit("m")))))].join(" to ");
}

/** "x 0 to 2.8 m", "y 1.2 m" and "z 0 to 3 m". */
export function shownExtent(bounds: Bounds): string[] {
  return ["x", "y", "z"].map((name, axis) => `${name} ${shownStretch(bounds, axis)} ${shownUnit("m").unit}`);
}

/** "at 1, 2.5, 0.4 m", or "over x 0 to 2.8 m, …" for a device whose position is only the middle of what it covers. */
export function shownPlace({
  position,
  bounds,
}: {
  position?: readonly number[];
  bounds?: Bounds;
}): string | undefined {
  if (!position) return undefined;
  const hasExtent = bounds?.min.some((low, axis) => low < bounds.max[axis]);
  return bounds && hasExtent ? `over ${shownExtent(bounds).join(", ")}` : `at ${shownPoint(position)}`;
}

/** "1,800 particles". */
export function counted(count: number, what: string): string {
  return `${count.toLocaleString("en")} ${what}${count === 1 ? "" : "s"}`;
}
