// Numbers as text: rounded for people, or exact for files.

const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const EXACT_POWERS = Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

/** Shown where there is no value. */
export const NO_VALUE = "–";

export function superscript(whole: number | string): string {
  return String(whole).replace(/[-\d]/g, (sign) => (sign === "-" ? "⁻" : SUPERSCRIPTS[Number(sign)]));
}

/** The nearest double to a power of ten, which `10 ** n` is not always. */
export function powerOfTen(exponent: number): number {
  return Number(`1e${exponent}`);
}

/**
 * By significant digits, so that a small value never reads as zero: 0.00123, 1.23e-7, 20.5, 123457, 1.235e9. Trailing
 * zeros are dropped, and whole numbers below a million are not rounded further.
 */
export function formatNumber(value: number | null | undefined, digits = 4): string {
  if (value === null || value === undefined || Number.isNaN(value)) return NO_VALUE;
  if (!Number.isFinite(value)) return value > 0 ? "∞" : "-∞";
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  if (size !== 0 && (size < 1e-3 || size >= 1e6)) return rounded.toExponential().replace("e+", "e");
  return String(size >= 10 ** digits ? Math.round(value) : rounded);
}

/** As `formatNumber`, but a place far from the origin keeps its millimetres: 5412340.7, not 5.4123e6. */
export function formatCoordinate(value: number, digits = 5): string {
  const size = Math.abs(value);
  return size >= 1000 && size < 1e8 ? String(Number(value.toFixed(3))) : formatNumber(value, digits);
}

/** The number with the fewest digits that is the same in single precision: 0.1 for 0.10000000149. */
export function shortestFloat32(value: number): number {
  const single = Math.fround(value);
  if (single === 0 || !Number.isFinite(single)) return single;
  const exponent = Math.floor(Math.log10(Math.abs(single)));
  // Rounding to six digits also finds every shorter spelling.
  for (let digits = 6; digits <= 9; digits++) {
    const shift = digits - 1 - exponent;
    const power = EXACT_POWERS[Math.abs(shift)] as number | undefined;
    let candidate: number;
    if (power === undefined) candidate = Number(single.toPrecision(digits));
    else candidate = shift >= 0 ? Math.round(single * power) / power : Math.round(single / power) * power;
    if (Math.fround(candidate) === single) return candidate;
  }
  return single;
}

/** Drops the noise of single precision from a time or coordinate that was stored in it; leaves any other as it is. */
export function tidyNumber(value: number): number {
  return Math.fround(value) === value && !Number.isInteger(8 * value) ? shortestFloat32(value) : value;
}
