// What a wall hides from a burner, in plan. Free of Node.
import type { PlanPoint, PlanRectangle } from "./model.ts";

/** In metres. A line starts this far inside a burner, so that a wall which the burner touches lies ahead of it. */
const INSET = 0.01;
const TINY = 1e-6;

/** The share of a line that lies before the first wall on it, or 1. A wall that it starts in is the burner itself. */
export function freeShare(walls: readonly PlanRectangle[], from: PlanPoint, to: PlanPoint): number {
  let free = 1;
  for (const wall of walls) {
    let [enters, leaves] = [-Infinity, Infinity];
    for (const axis of [0, 1]) {
      const [low, high, step] = [wall[axis] - from[axis], wall[axis + 2] - from[axis], to[axis] - from[axis]];
      if (Math.abs(step) > TINY) {
        enters = Math.max(enters, Math.min(low / step, high / step));
        leaves = Math.min(leaves, Math.max(low / step, high / step));
      } else if (low > TINY || high < -TINY) leaves = -Infinity;
    }
    if (enters <= leaves + TINY && enters > -TINY && (enters > TINY || leaves > TINY))
      free = Math.min(free, Math.max(enters, 0));
  }
  return free;
}

/** How far the floor is in view along the shortest line from a burner to a place. */
export function reachTowards(burner: PlanRectangle, walls: readonly PlanRectangle[], to: PlanPoint): PlanPoint {
  const from = to.map((at, axis) => {
    const inset = Math.min(INSET, (burner[axis + 2] - burner[axis]) / 2);
    return Math.min(Math.max(at, burner[axis] + inset), burner[axis + 2] - inset);
  }) as PlanPoint;
  const share = freeShare(walls, from, to);
  return share < 1 ? [from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])] : to;
}

export function isInView(burner: PlanRectangle, walls: readonly PlanRectangle[], at: PlanPoint): boolean {
  return reachTowards(burner, walls, at) === at;
}

export function wallsNear(box: PlanRectangle, walls: readonly PlanRectangle[], distance: number): PlanRectangle[] {
  return walls.filter((wall) =>
    [0, 1].every((axis) => wall[axis] <= box[axis + 2] + distance && wall[axis + 2] >= box[axis] - distance),
  );
}
