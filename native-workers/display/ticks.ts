// Round values for axes and colour bars.
import { formatNumber, powerOfTen, superscript } from "./numbers.ts";

export interface Ticks {
  values: number[];
  labels: string[];
  /** Unlabelled ticks between the others, on log scales. */
  minor: number[];
}

const SLACK = 1e-6;

/** The 1, 2 or 5 times a power of ten that divides a span into about `count` parts. */
function roundStep(span: number, count: number): { factor: number; exponent: number } {
  const rough = span / Math.max(count, 1);
  const exponent = Math.floor(Math.log10(rough));
  const ratio = rough / powerOfTen(exponent);
  if (ratio > Math.sqrt(50)) return { factor: 1, exponent: exponent + 1 };
  return { factor: ratio > Math.sqrt(10) ? 5 : ratio > Math.SQRT2 ? 2 : 1, exponent };
}

function hasRoom(min: number, max: number): boolean {
  return Number.isFinite(max - min) && max - min > 1e-12 * Math.max(Math.abs(min), Math.abs(max), 1e-280);
}

/** About `count` round values from `min` to `max`, labelled with as many digits as tell them apart. */
export function linearTicks(min: number, max: number, count = 5): Ticks {
  if (!hasRoom(min, max)) return { values: [min], labels: [formatNumber(min)], minor: [] };
  const { factor, exponent } = roundStep(max - min, count);
  const step = factor * powerOfTen(exponent);
  const values: number[] = [];
  for (let i = Math.ceil(min / step - SLACK); i <= max / step + SLACK; i++) {
    values.push(Number(`${i * factor}e${exponent}`));
  }
  if (values.length < 2) return linearTicks(min, max, Math.max(count, 1) + 1);
  const largest = Math.max(Math.abs(values[0]), Math.abs(values[values.length - 1]));
  // An exponent saves nothing where the labels differ only in their last digits.
  const plain = largest >= 1e-3 && largest < (step < 1e-3 * largest ? 1e8 : 1e6);
  const label = (value: number): string => {
    if (value === 0) return "0";
    return plain ? value.toFixed(Math.max(0, -exponent)) : value.toExponential().replace("e+", "e");
  };
  return { values, labels: values.map(label), minor: [] };
}

/** Powers of ten; with 2 and 5 between them on a short range, and linear ticks within one decade. */
export function logTicks(min: number, max: number, count = 5): Ticks {
  const decades = Math.log10(max) - Math.log10(min);
  if (!Number.isFinite(decades) || decades < 1) return linearTicks(min, max, count);
  const within = (factors: number[], every = 1): number[] => {
    const found: number[] = [];
    for (let exponent = Math.floor(Math.log10(min)); exponent <= Math.log10(max) + SLACK; exponent++) {
      if (exponent % every === 0) found.push(...factors.map((factor) => Number(`${factor}e${exponent}`)));
    }
    return found.filter((value) => value >= min * (1 - SLACK) && value <= max * (1 + SLACK));
  };
  const short = decades < 2;
  const every = Math.max(1, Math.round(decades / Math.max(count, 2)));
  const values = short ? within([1, 2, 5]) : within([1], every);
  const plain = short || (values[0] >= 1e-3 && values[values.length - 1] <= 1e4);
  return {
    values,
    labels: values.map((value) => (plain ? formatNumber(value) : `10${superscript(Math.round(Math.log10(value)))}`)),
    minor: within(every === 1 ? [1, 2, 3, 4, 5, 6, 7, 8, 9] : [1]).filter((value) => !values.includes(value)),
  };
}

/** The range itself, or one around it if it is a single value or empty. */
export function openRange(min: number, max: number, log = false): [number, number] {
  if (!Number.isFinite(min) || !Number.isFinite(max) || (log && max <= 0)) return log ? [0.1, 1] : [0, 1];
  if (hasRoom(min, max)) return [min, max];
  if (log) return [max / 10, max * 10];
  return max === 0 ? [0, 1] : [max - Math.abs(max) / 20, max + Math.abs(max) / 20];
}

/** The range widened to round ends. */
export function niceRange(min: number, max: number, { count = 5, log = false } = {}): [number, number] {
  const [low, high] = openRange(min, max, log);
  if (log) return [powerOfTen(Math.floor(Math.log10(low) + SLACK)), powerOfTen(Math.ceil(Math.log10(high) - SLACK))];
  const { factor, exponent } = roundStep(high - low, count);
  const step = factor * powerOfTen(exponent);
  const multiple = (times: number): number => Number(`${times * factor}e${exponent}`);
  return [multiple(Math.floor(low / step + SLACK)), multiple(Math.ceil(high / step - SLACK))];
}
