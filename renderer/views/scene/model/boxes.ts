// Arithmetic on boxes whose edges run along the axes. A rectangle is a box without thickness.
import type { AxisIndex, Bounds, Vec3 } from "../../../../preload/contract/model.ts";

export const AXES: readonly AxisIndex[] = [0, 1, 2];

/** The two other axes, such that they and this one are right-handed. */
export const across = (axis: AxisIndex): [AxisIndex, AxisIndex] => [
  ((axis + 1) % 3) as AxisIndex,
  ((axis + 2) % 3) as AxisIndex,
];

export const byAxis = (value: (axis: AxisIndex) => number): Vec3 => [value(0), value(1), value(2)];
export const measuredFrom = (origin: Vec3, point: Vec3): Vec3 => byAxis((axis) => point[axis] - origin[axis]);
export const sizeOf = ({ min, max }: Bounds): Vec3 => byAxis((axis) => max[axis] - min[axis]);
export const centreOf = ({ min, max }: Bounds): Vec3 => byAxis((axis) => (min[axis] + max[axis]) / 2);
export const diagonalOf = (box: Bounds): number => Math.hypot(...sizeOf(box));

export function thinnestAxis(box: Bounds): AxisIndex {
  const size = sizeOf(box);
  return size.indexOf(Math.min(...size)) as AxisIndex;
}

/** Corner n lies at the upper end of x, y and z where its bits 1, 2 and 4 are set. */
export function cornersOf({ min, max }: Bounds): Vec3[] {
  return Array.from({ length: 8 }, (_, n) => byAxis((axis) => (n & (1 << axis) ? max : min)[axis]));
}

/** The ends of the twelve edges. */
export function edgesOf(box: Bounds): [Vec3, Vec3][] {
  const corners = cornersOf(box);
  return corners.flatMap((corner, n) =>
    AXES.filter((axis) => !(n & (1 << axis))).map((axis): [Vec3, Vec3] => [corner, corners[n | (1 << axis)]]),
  );
}

export function grown({ min, max }: Bounds, by: number): Bounds {
  return { min: byAxis((axis) => min[axis] - by), max: byAxis((axis) => max[axis] + by) };
}

/** Null if they do not even touch. */
export function intersection(a: Bounds, b: Bounds): Bounds | null {
  const min = byAxis((axis) => Math.max(a.min[axis], b.min[axis]));
  const max = byAxis((axis) => Math.min(a.max[axis], b.max[axis]));
  return AXES.every((axis) => min[axis] <= max[axis]) ? { min, max } : null;
}

export function holds({ min, max }: Bounds, point: ArrayLike<number>): boolean {
  for (let axis = 0; axis < 3; axis++) if (!(point[axis] >= min[axis] && point[axis] <= max[axis])) return false;
  return true;
}

function withRange({ min, max }: Bounds, axis: AxisIndex, from: number, to: number): Bounds {
  return { min: min.with(axis, from) as Vec3, max: max.with(axis, to) as Vec3 };
}

/** What is left of a rectangle when a box that reaches its plane is cut out of it: up to four rectangles. */
export function subtract(rectangle: Bounds, hole: Bounds, tolerance: number): Bounds[] {
  const normal = thinnestAxis(rectangle);
  const shared = intersection(
    rectangle,
    withRange(hole, normal, hole.min[normal] - tolerance, hole.max[normal] + tolerance),
  );
  if (!shared || across(normal).some((axis) => sizeOf(shared)[axis] <= tolerance)) return [rectangle];
  const rest: Bounds[] = [];
  let middle = rectangle;
  for (const axis of across(normal)) {
    const ends = [
      [middle.min[axis], shared.min[axis]],
      [shared.max[axis], middle.max[axis]],
    ];
    for (const [from, to] of ends) if (to - from > tolerance) rest.push(withRange(middle, axis, from, to));
    middle = withRange(middle, axis, shared.min[axis], shared.max[axis]);
  }
  return rest;
}
