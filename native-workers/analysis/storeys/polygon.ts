// Outlines in plan. Free of Node, so the page can check what is being drawn.
import type { Bounds } from "../../field/model.ts";
import { place } from "../presenting.ts";
import type { PlanPoint, PlanRectangle } from "./model.ts";

const TINY = 1e-9;

export const outlineOf = ({ min, max }: Bounds): PlanRectangle => [min[0], min[1], max[0], max[1]];

/** Positive if the corners run anticlockwise. */
export function signedArea(polygon: readonly PlanPoint[]): number {
  return polygon.reduce((sum, point, i) => sum + turn(polygon[0], point, polygon[(i + 1) % polygon.length]) / 2, 0);
}

const turn = (a: PlanPoint, b: PlanPoint, c: PlanPoint): number =>
  (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);

/** How often the outline runs around a point. A point on an edge belongs to just one of two polygons that share it. */
function winding(polygon: readonly PlanPoint[], x: number, y: number): number {
  let count = 0;
  for (let i = 0, j = polygon.length - 1; i < polygon.length; j = i++) {
    const a = polygon[j];
    const b = polygon[i];
    if (a[1] > y !== b[1] > y && x < a[0] + ((y - a[1]) * (b[0] - a[0])) / (b[1] - a[1])) count += b[1] > y ? 1 : -1;
  }
  return count;
}

export const contains = (polygon: readonly PlanPoint[], x: number, y: number): boolean => winding(polygon, x, y) !== 0;

export function boundsOf(points: readonly PlanPoint[]): PlanRectangle {
  const [xs, ys] = [points.map(([x]) => x), points.map(([, y]) => y)];
  return [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
}

export function distanceTo([left, bottom, right, top]: PlanRectangle, x: number, y: number): number {
  return Math.hypot(Math.max(left - x, 0, x - right), Math.max(bottom - y, 0, y - top));
}

function crossingOf(polygon: readonly PlanPoint[]): PlanPoint | null {
  const edges = polygon.map((point, i) => [point, polygon[(i + 1) % polygon.length]]);
  for (const [i, [a, b]] of edges.entries()) {
    for (let j = i + 2; j < edges.length; j++) {
      const [c, d] = edges[j];
      const [fromA, fromB] = [turn(c, d, a), turn(c, d, b)];
      if (fromA * fromB >= -TINY || turn(a, b, c) * turn(a, b, d) >= -TINY) continue;
      const share = fromA / (fromA - fromB);
      return [a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])];
    }
  }
  // An outline that crosses at one of its corners runs around its two loops in opposite senses, or twice around one.
  const seen = new Set<number>();
  for (const [a, b] of edges) {
    const [dx, dy] = [1e-6 * (a[1] - b[1]), 1e-6 * (b[0] - a[0])];
    for (const side of [-1, 1])
      seen.add(winding(polygon, (a[0] + b[0]) / 2 + side * dx, (a[1] + b[1]) / 2 + side * dy));
    seen.delete(0);
    if (seen.size > 1) return a;
  }
  return null;
}

/** Why the corners make no polygon, as the end of a sentence. Null if they do. An outline may touch itself. */
export function polygonFault(polygon: readonly PlanPoint[]): string | null {
  if (new Set(polygon.map(String)).size < 3) return "has fewer than three corners";
  const crossing = crossingOf(polygon);
  if (crossing) return `crosses itself near ${place(crossing)}`;
  return Math.abs(signedArea(polygon)) < TINY ? "encloses no area" : null;
}
