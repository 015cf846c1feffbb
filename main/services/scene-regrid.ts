// Moves a block's values onto another grid so that their integral along every axis stays the same.
import { blockShape } from "../../native-workers/field/grid/axis.ts";
import { AXES } from "../../native-workers/field/build.ts";
import type { Axis, Block, Bounds } from "../../native-workers/field/model.ts";
import { byAxis, stepsOf } from "./scene-grid.ts";

/** A source sample with less of a target's stretch than this only touches it. */
const LEAST_SHARE = 1e-3;

/** Target `first + j` takes `shares[n]` of source sample `samples[n]`, for each n from `starts[j]` to `starts[j + 1]`. */
interface Weights {
  first: number;
  starts: Int32Array;
  samples: Int32Array;
  shares: Float64Array;
}

/** Each target node takes the mean over the stretch that it stands for, of what lies between `from` and `to`. */
function weightsAlong(source: Axis, target: Axis, from: number, to: number): Weights {
  // Coarser nodes are interpolated between, or they would show as blocks.
  const isLinear = source.at === "node" && stepsOf(source)[0] > 1.5 * stepsOf(target, from, to)[1];
  const marks = isLinear ? source.coordinates : source.edges;
  const { edges } = target;
  const first = Math.max(0, edges.findIndex((edge) => edge > from) - 1);
  const starts = [0];
  const samples: number[] = [];
  const shares: number[] = [];
  let lowest = 0;
  for (let j = first; j + 1 < edges.length && edges[j] < to; j++) {
    const [low, high] = [Math.max(from, edges[j]), Math.min(to, edges[j + 1])];
    while (marks[lowest + 1] <= low) lowest++;
    for (let i = lowest; i + 1 < marks.length && marks[i] < high; i++) {
      const [start, end] = [Math.max(low, marks[i]), Math.min(high, marks[i + 1])];
      const share = (end - start) / (edges[j + 1] - edges[j]);
      const upper = isLinear ? ((start + end) / 2 - marks[i]) / (marks[i + 1] - marks[i]) : 0;
      samples.push(i);
      shares.push(share * (1 - upper));
      if (!isLinear) continue;
      samples.push(i + 1);
      shares.push(share * upper);
    }
    starts.push(samples.length);
  }
  return {
    first,
    starts: Int32Array.from(starts),
    samples: Int32Array.from(samples),
    shares: Float64Array.from(shares),
  };
}

/** One pass along an axis of `count` samples, which lie `stride` apart. */
function pass(source: Float32Array, result: Float32Array, stride: number, count: number, weights: Weights): void {
  const { starts, samples, shares } = weights;
  for (let base = 0, to = 0; base < source.length; base += stride * count) {
    for (let j = 0; j + 1 < starts.length; j++, to += stride) {
      if (stride === 1) {
        let sum = 0;
        for (let n = starts[j]; n < starts[j + 1]; n++) sum += shares[n] * source[base + samples[n]];
        result[to] = sum;
        continue;
      }
      for (let n = starts[j]; n < starts[j + 1]; n++) {
        const share = shares[n];
        const from = base + stride * samples[n];
        for (let i = 0; i < stride; i++) result[to + i] += share * source[from + i];
      }
    }
  }
}

/** As `pass`, but each target takes the greatest of its samples. */
function greatestPass(
  source: Float32Array,
  result: Float32Array,
  stride: number,
  count: number,
  weights: Weights,
): void {
  const { starts, samples, shares } = weights;
  for (let base = 0, to = 0; base < source.length; base += stride * count) {
    for (let j = 0; j + 1 < starts.length; j++, to += stride) {
      for (let n = starts[j]; n < starts[j + 1]; n++) {
        if (shares[n] < LEAST_SHARE) continue;
        const from = base + stride * samples[n];
        for (let i = 0; i < stride; i++) if (source[from + i] > result[to + i]) result[to + i] = source[from + i];
      }
    }
  }
}

/** Gathers blocks on a grid, by their means or by their greatest values. */
export class Regridder {
  readonly values: Float32Array;
  readonly #grid: Block;
  readonly #takesGreatest: boolean;
  /** The passes write into these in turn. */
  readonly #scratch = [new Float32Array(0), new Float32Array(0)];

  constructor(grid: Block, takesGreatest = false) {
    this.#grid = grid;
    this.#takesGreatest = takesGreatest;
    this.values = new Float32Array(blockShape(grid).reduce((a, b) => a * b));
  }

  /** Adds the part of a block that lies in `box`. Boxes must not overlap. */
  add(block: Block, values: Float32Array, { min, max }: Bounds): void {
    const weights = byAxis((axis) => weightsAlong(block.axes[axis], this.#grid.axes[axis], min[axis], max[axis]));
    const counts = weights.map(({ starts }) => starts.length - 1);
    const shape = blockShape(block);
    // The pass that leaves the fewest values goes first.
    const order = AXES.toSorted((a, b) => counts[a] / shape[a] - counts[b] / shape[b] || b - a);
    let source = values;
    order.forEach((axis, turn) => {
      const size = (source.length / shape[axis]) * counts[axis];
      if (this.#scratch[turn % 2].length < size) this.#scratch[turn % 2] = new Float32Array(size);
      const result = this.#scratch[turn % 2].subarray(0, size).fill(0);
      const stride = shape.slice(0, axis).reduce((a, b) => a * b, 1);
      if (size > 0) (this.#takesGreatest ? greatestPass : pass)(source, result, stride, shape[axis], weights[axis]);
      shape[axis] = counts[axis];
      source = result;
    });
    const [width, depth] = blockShape(this.#grid);
    const all = this.values;
    for (let k = 0, from = 0; k < shape[2]; k++) {
      for (let j = 0; j < shape[1]; j++, from += shape[0]) {
        const to = weights[0].first + width * (weights[1].first + j + depth * (weights[2].first + k));
        if (this.#takesGreatest)
          for (let i = 0; i < shape[0]; i++) all[to + i] = Math.max(all[to + i], source[from + i]);
        else for (let i = 0; i < shape[0]; i++) all[to + i] += source[from + i];
      }
    }
  }
}
