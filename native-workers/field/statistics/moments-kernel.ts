import { loadKernel } from "../../io/kernel.ts";
import { once } from "../build.ts";
import type { Values } from "../model.ts";
import { type Moments, momentsOf } from "./moments.ts";

interface Kernel {
  memory: WebAssembly.Memory;
  sums(
    values: number,
    weights: number,
    count: number,
    exceptions: number,
    exceptionCount: number,
    base: number,
    out: number,
  ): void;
}

/** Weights as they lie in the kernel's memory, with room for the values beside them. */
interface Loaded {
  weights: Float32Array;
  weightsAt: number;
  values: Float32Array;
  exceptions: Uint32Array;
  extremes: Float32Array;
  sums: Float64Array;
  /** The first place that counts, how many do, and the sum of all weights. */
  first: number;
  count: number;
  weight: number;
}

/** With fewer values, the call costs more than it saves. */
const LEAST_VALUES = 64;
const PAGE_BYTES = 2 ** 16;
const RESULT_BYTES = 64;

const loadedKernel = once(() => loadKernel<Kernel>("moments"));
let loaded: Loaded | undefined;

/** Lists the places that do not count, and answers with their number. */
function listExceptions(weights: Float32Array, exceptions: Uint32Array): number {
  let count = 0;
  for (let i = 0; i < weights.length; i++) if (!(weights[i] > 0)) exceptions[count++] = i;
  return count;
}

function sumOfSizes(weights: Float32Array): number {
  let sum = 0;
  for (let i = 0; i < weights.length; i++) sum += Math.abs(weights[i]);
  return sum;
}

function load({ memory }: Kernel, weights: Float32Array): Loaded {
  const length = 4 * Math.ceil(weights.length / 4);
  const [weightsAt, valuesAt, exceptionsAt, end] = [0, 1, 2, 3].map((part) => RESULT_BYTES + 4 * length * part);
  if (end > memory.buffer.byteLength) memory.grow(Math.ceil((end - memory.buffer.byteLength) / PAGE_BYTES));
  const { buffer } = memory;
  const padded = new Float32Array(buffer, weightsAt, length).fill(0, weights.length);
  padded.set(weights);
  const exceptions = new Uint32Array(buffer, exceptionsAt, length);
  const count = length - listExceptions(padded, exceptions);
  return {
    weights,
    weightsAt,
    values: new Float32Array(buffer, valuesAt, length),
    exceptions: exceptions.subarray(0, length - count),
    extremes: new Float32Array(buffer, 0, 8),
    sums: new Float64Array(buffer, 32, 3),
    first: weights.findIndex((each) => each > 0),
    count,
    weight: sumOfSizes(padded),
  };
}

/** As `momentsOf`, many times as fast for finite values in single precision. Weights must not change between calls. */
export function quickMoments(values: Values, weights: Float32Array): Moments {
  const kernel = values instanceof Float32Array && values.length >= LEAST_VALUES ? loadedKernel() : null;
  if (!kernel) return momentsOf(values, weights);
  if (loaded?.weights !== weights) loaded = load(kernel, weights);
  const { weightsAt, values: room, exceptions, extremes, sums, count, weight } = loaded;
  // One pass is safe about a value from the data: its distance from the mean is bounded by their spread.
  const base = values[loaded.first];
  room.set(values);
  kernel.sums(room.byteOffset, weightsAt, room.length, exceptions.byteOffset, exceptions.length, base, 0);
  if (!Number.isFinite(base + sums[0] + sums[2])) return momentsOf(values, weights);
  return {
    count,
    min: Math.min(extremes[0], extremes[1], extremes[2], extremes[3]),
    max: Math.max(extremes[4], extremes[5], extremes[6], extremes[7]),
    mean: base + sums[0] / count,
    squares: Math.max(0, sums[1] - (sums[0] * sums[0]) / count),
    weight,
    weightedMean: base + sums[2] / weight,
  };
}
