// The solids of one mesh, column by column.
import { existsAt, type Mesh, type ObstructionPiece } from "../../field/geometry.ts";
import type { Triangles } from "../../field/model.ts";
import { cellAxis } from "../../field/grid/axis.ts";

/** Levels closer than this, in metres, are one. */
export const NOISE = 1e-3;

/** The stretches of column `c` are those from `starts[c]` up to `starts[c + 1]`, lowest first. A plate has no thickness. */
export interface SolidColumns {
  starts: Int32Array;
  lows: Float64Array;
  highs: Float64Array;
  /** Where the input put the top. */
  drawn: Float32Array;
}

type Stretch = [low: number, high: number, drawn: number];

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
  const columns = new Array<Stretch[] | undefined>(xs.length * ys.length);
  let total = 0;
  const add = (column: number, stretch: Stretch): void => {
    (columns[column] ??= []).push(stretch);
    total++;
  };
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
    const first = countBelow(xs, min[0]);
    for (let j = countBelow(ys, min[1]); ys[j] < max[1]; j++)
      for (let i = first; xs[i] < max[0]; i++) add(i + xs.length * j, stretch);
  }
  for (const [column, stretches] of bodies.flatMap((body) => [...stretchesInBody(body, xs, ys)])) {
    for (const [low, high, drawn] of stretches)
      if (high > bottom - NOISE && low < top + NOISE) add(column, [Math.max(low, bottom), Math.min(high, top), drawn]);
  }

  const starts = new Int32Array(columns.length + 1);
  const [lows, highs, drawn] = [new Float64Array(total), new Float64Array(total), new Float32Array(total)];
  let count = 0;
  for (let column = 0; column < columns.length; column++) {
    const stretches = columns[column] ?? [];
    if (stretches.length > 1) stretches.sort((a, b) => a[0] - b[0]);
    for (const stretch of stretches) {
      if (count === starts[column] || stretch[0] > highs[count - 1] + NOISE) lows[count++] = stretch[0];
      else if (stretch[1] <= highs[count - 1] + NOISE) continue;
      highs[count - 1] = stretch[1];
      drawn[count - 1] = stretch[2];
    }
    starts[column + 1] = count;
  }
  return { starts, lows, highs, drawn };
}
