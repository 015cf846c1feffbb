// Stored values as text, in the units that the user chose. All of these are reactive to that choice.
import {
  axisConversion,
  type Conversion,
  conversionFor,
  convert,
  formatNumber,
  formatValue,
  tidyNumber,
} from "../../preload/contract/display.ts";
import type { Quantity } from "../../preload/contract/model.ts";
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

/** "12.5 s", "40 fs". */
export function shownTime(seconds: number): string {
  return formatValue(tidyNumber(seconds), shownUnit("s", seconds), 5);
}

/** "1, 2.5, 0.4 m". */
export function shownPoint(point: readonly number[], unit = "m"): string {
  const largest = Math.max(...point.map(Math.abs));
  const conversion = shownUnit(unit, largest);
  // Meshes put 1e-9 where they mean 0.
  const numbers = point.map((value) =>
    formatNumber(Math.abs(value) < 1e-7 * largest ? 0 : convert(value, conversion), 5),
  );
  return `${numbers.join(", ")} ${conversion.unit}`.trimEnd();
}
