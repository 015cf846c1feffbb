import type { PlanPoint, StoreyPlan } from "../../../../preload/contract/design-view.ts";

export const distance = (a: PlanPoint, b: PlanPoint): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

export function midpoints(points: readonly PlanPoint[], isClosed: boolean): PlanPoint[] {
  return points.slice(0, isClosed ? undefined : -1).map(([x, y], i) => {
    const next = points[(i + 1) % points.length];
    return [(x + next[0]) / 2, (y + next[1]) / 2];
  });
}

export function distanceToLine(points: readonly PlanPoint[], at: PlanPoint): number {
  const gaps = points.map((a, i) => {
    const b = points[i + 1] ?? a;
    const along = ((at[0] - a[0]) * (b[0] - a[0]) + (at[1] - a[1]) * (b[1] - a[1])) / distance(a, b) ** 2;
    const share = Math.max(0, Math.min(1, along || 0));
    return distance(at, [a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])]);
  });
  return Math.min(...gaps);
}

/** To a corner within reach; else along each axis to the side of a cell, where walls stand; else to a round number. */
export function snapped(
  at: PlanPoint,
  reach: number,
  corners: readonly PlanPoint[],
  blocks: StoreyPlan["blocks"],
): PlanPoint {
  const corner = corners
    .filter((each) => distance(each, at) < reach)
    .sort((a, b) => distance(a, at) - distance(b, at))
    .at(0);
  if (corner) return corner;
  const step = 10 ** Math.floor(Math.log10(reach));
  return at.map((position, axis) => {
    const gap = (side: number): number => Math.abs(side - position);
    const sides = blocks.flatMap(({ axes }) => Array.from(axes[axis].edges).filter((side) => gap(side) < reach));
    return Number((sides.sort((a, b) => gap(a) - gap(b)).at(0) ?? step * Math.round(position / step)).toFixed(4));
  }) as PlanPoint;
}
