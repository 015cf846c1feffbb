// Reduces a column of gas to a hot upper and a cool lower layer, as FDS's LAYER HEIGHT device does. Free of Node.

const KELVIN = 273.15;
/** Layers that differ by less than this, in kelvin, are one. */
const LEAST_DIFFERENCE = 1;

export interface TwoZones {
  /** Of the interface above the column's floor, in metres. The whole column where there is no upper layer. */
  height: number;
  /** Mean temperatures, in °C. */
  upper: number;
  lower: number;
  hasUpperLayer: boolean;
}

/**
 * The integral method of the FDS User's Guide. All is NaN if a temperature is, or if there are no cells.
 *
 * @param temperatures Of the cells from the floor up, in °C.
 * @param thicknesses Of the same cells, in metres.
 */
export function twoZonesOf(
  temperatures: ArrayLike<number>,
  thicknesses: ArrayLike<number>,
  count = temperatures.length,
): TwoZones {
  let whole = 0;
  let heat = 0;
  let inverse = 0;
  for (let k = 0; k < count; k++) {
    const kelvin = temperatures[k] + KELVIN;
    whole += thicknesses[k];
    heat += kelvin * thicknesses[k];
    inverse += thicknesses[k] / kelvin;
  }
  if (!(heat > 0)) return { height: NaN, upper: NaN, lower: NaN, hasUpperLayer: false };
  const lower = temperatures[0];
  const lowest = lower + KELVIN;
  const divisor = heat + inverse * lowest ** 2 - 2 * lowest * whole;
  const level = divisor > 1e-10 ? (lowest * (heat * inverse - whole ** 2)) / divisor : whole;
  const height = Math.max(0, Math.min(whole, level));

  let sum = 0;
  for (let k = 0, bottom = 0; k < count; bottom += thicknesses[k++]) {
    sum += temperatures[k] * Math.max(0, Math.min(thicknesses[k], bottom + thicknesses[k] - height));
  }
  const upper = whole - height > 1e-9 ? Math.max(lower, sum / (whole - height)) : lower;
  const hasUpperLayer = upper - lower >= LEAST_DIFFERENCE;
  return { height: hasUpperLayer ? height : whole, upper, lower, hasUpperLayer };
}
