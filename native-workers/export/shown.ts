// Stored numbers in the units that an export asks for.
import { tidyNumber } from "../display/numbers.ts";
import { changesValues, type Conversion, conversionFor, convert } from "../display/units.ts";
import type { Quantity, Values } from "../field/model.ts";
import type { ExportOptions } from "./options.ts";

export { TIME } from "../figure/names.ts";

/** A quantity under its new unit, and the way there. */
export type Shown = Quantity & Conversion;

/** For coordinates and times. */
export function shownAxis(quantity: Quantity, { units }: ExportOptions): Shown {
  return { name: quantity.name, ...conversionFor(quantity, units) };
}

/** Raw values need not be in the dataset's unit, so they do not claim it. */
export function shownValues(quantity: Quantity, options: ExportOptions): Shown {
  return options.raw ? { name: quantity.name, unit: "as stored", factor: 1, offset: 0 } : shownAxis(quantity, options);
}

/** Keeps the precision. The result is the same array if nothing changes. */
export function converted<T extends Values>(values: T, conversion: Conversion): T {
  if (!changesValues(conversion)) return values;
  // Rounding drops the noise of the arithmetic: 20.1 °C is 293.25 K.
  const exact =
    values instanceof Float32Array ? convert : (value: number) => Number(convert(value, conversion).toPrecision(15));
  return (values as Float64Array).map((value) => exact(value, conversion)) as T;
}

/** Times and coordinates without the noise of single precision or of taking midpoints. */
export function tidied(values: ArrayLike<number>, conversion: Conversion = conversionFor("")): Float64Array {
  return Float64Array.from(values, (value) => Number(convert(tidyNumber(value), conversion).toPrecision(15)));
}
