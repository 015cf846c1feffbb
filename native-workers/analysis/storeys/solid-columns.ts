// The solids of one mesh, column by column.
import { existsAt, type Mesh, type ObstructionPiece } from "../../field/geometry.ts";
import type { Triangles } from "../../field/model.ts";
import { cellAxis } from "../../field/grid/axis.ts";

/** Levels closer than this, in metres, are one. */
export const NOISE = 1e-3;

/** The stretches of column `c` are those from `starts[c]` up to `starts[c + 1]`, lowest first. A plate has no thickness. */
export interface SolidColumns {
  starts: Int32Array;
  lows: Float32Array;
  highs: Float64Array;
  /** Where the input put the top. */
  drawn: Float32Array;
}

type Stretch = [low: number, high: number, drawn: number];

/** A solid in the cells from the first up to the second number along x, and likewise along y. */
interface Footprint {
  stretch: Stretch;
  cells: [number, number, number, number];
}

/** The number of entries of a rising list that lie below a value. */
export function countBelow(rising: ArrayLike<number>, value: number): number {
  let [low, high] = [0, rising.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (rising[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** By column, where a vertical line runs within a GEOM. A surface without an underside, such as terrain, has no end below. */
function stretchesInBody(
  { vertices, triangles }: Triangles,
  xs: Float64Array,
  ys: Float64Array,
): Map<number, Stretch[]> {
  const crossings = new Map<number, { z: number; looksUp: boolean }[]>();
  for (let t = 0; t < triangles.length; t += 3) {
    const [a, b, c] = [3 * triangles[t], 3 * triangles[t + 1], 3 * triangles[t + 2]];
    const [ax, ay, bx, by, cx, cy] = [
      vertices[a],
      vertices[a + 1],
      vertices[b],
      vertices[b + 1],
      vertices[c],
      vertices[c + 1],
    ];
    const whole = (bx - ax) * (cy - ay) - (by - ay) * (cx - ax);
    if (Math.abs(whole) < 1e-10) continue;
    for (let j = countBelow(ys, Math.min(ay, by, cy)); ys[j] <= Math.max(ay, by, cy); j++) {
      for (let i = countBelow(xs, Math.min(ax, bx, cx)); xs[i] <= Math.max(ax, bx, cx); i++) {
        const u = ((bx - xs[i]) * (cy - ys[j]) - (by - ys[j]) * (cx - xs[i])) / whole;
        const v = ((cx - xs[i]) * (ay - ys[j]) - (cy - ys[j]) * (ax - xs[i])) / whole;
        if (Math.min(u, v, 1 - u - v) < -1e-6) continue;
        const z = Number((u * vertices[a + 2] + v * vertices[b + 2] + (1 - u - v) * vertices[c + 2]).toFixed(4));
        const column = i + xs.length * j;
        crossings.set(column, [...(crossings.get(column) ?? []), { z, looksUp: whole > 0 }]);
      }
    }
  }
  const paired = (met: { z: number; looksUp: boolean }[]): Stretch[] => {
    const stretches: Stretch[] = [];
    for (const { z, looksUp } of met.sort((p, q) => p.z - q.z || Number(p.looksUp) - Number(q.looksUp))) {
      const last = stretches.at(-1);
      if (!looksUp && last?.[1] !== Infinity) stretches.push([z, Infinity, z]);
      else if (looksUp && last) last[1] = last[2] = z;
      else if (looksUp) stretches.push([-Infinity, z, z]);
    }
    return stretches;
  };
  return new Map([...crossings].map(([column, met]) => [column, paired(met)]));
}

/** A solid holds the columns whose centres it covers, so a thin wall holds none. */
export function solidColumnsOf(
  { nodes, bounds }: Mesh,
  pieces: readonly ObstructionPiece[],
  bodies: readonly Triangles[],
  time: number,
): SolidColumns {
  const [xs, ys] = [cellAxis(nodes[0]).coordinates, cellAxis(nodes[1]).coordinates];
  const [bottom, top] = [bounds.min[2], bounds.max[2]];
  const width = xs.length;
  const blocks: Footprint[] = [];
  for (const {
    bounds: { min, max },
    drawnTop,
    exists,
  } of pieces) {
    if (!existsAt(exists, time)) continue;
    const stretch: Stretch = [
      min[2],
      max[2],
      drawnTop !== undefined && Math.abs(drawnTop - max[2]) < 1 ? drawnTop : max[2],
    ];
    blocks.push({
      stretch,
      cells: [countBelow(xs, min[0]), countBelow(xs, max[0]), countBelow(ys, min[1]), countBelow(ys, max[1])],
    });
  }
  for (const [column, stretches] of bodies.flatMap((body) => [...stretchesInBody(body, xs, ys)])) {
    const [i, j] = [column % width, Math.floor(column / width)];
    for (const [low, high, drawn] of stretches) {
      if (high > bottom - NOISE && low < top + NOISE)
        blocks.push({ stretch: [Math.max(low, bottom), Math.min(high, top), drawn], cells: [i, i + 1, j, j + 1] });
    }
  }
  blocks.sort((a, b) => a.stretch[0] - b.stretch[0]);

  // From the bottom up, a solid begins a new stretch of a column, or adds to the latest, or lies within it.
  const reached = new Float64Array(width * ys.length);
  const stack = (visit: (column: number, stretch: Stretch, isNew: boolean) => void): void => {
    reached.fill(-Infinity);
    for (const { stretch, cells } of blocks) {
      for (let j = cells[2]; j < cells[3]; j++) {
        for (let column = cells[0] + width * j; column < cells[1] + width * j; column++) {
          if (stretch[1] <= reached[column] + NOISE) continue;
          visit(column, stretch, stretch[0] > reached[column] + NOISE);
          reached[column] = stretch[1];
        }
      }
    }
  };
  const starts = new Int32Array(reached.length + 1);
  stack((column, _, isNew) => (starts[column + 1] += Number(isNew)));
  for (let column = 0; column < reached.length; column++) starts[column + 1] += starts[column];
  const total = starts[reached.length];
  const [lows, highs, drawn] = [new Float32Array(total), new Float64Array(total), new Float32Array(total)];
  const ends = starts.slice();
  stack((column, stretch, isNew) => {
    if (isNew) lows[ends[column]++] = stretch[0];
    highs[ends[column] - 1] = stretch[1];
    drawn[ends[column] - 1] = stretch[2];
  });
  return { starts, lows, highs, drawn };
}
