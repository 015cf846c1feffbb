// A straight line through a field, cell by cell.
import { blockBounds } from "../../field/grid/axis.ts";
import { finestFirst, isFlat, offsetOf, sampleIndex, stencilAt, toleranceOf } from "../../field/grid/grid.ts";
import type { Axis, Block, Vec3 } from "../../field/model.ts";
import { clipToBox, pointAlong } from "./obstacles.ts";

/** The part of a line in one cell. The mean of the field along it is the weighted sum of these samples. */
export interface Segment {
  /** As shares of the way. */
  enter: number;
  exit: number;
  block: number;
  offsets: number[];
  weights: number[];
}

export type Stretch = [enter: number, exit: number];

export interface Trace {
  segments: Segment[];
  /** Where no block has data. */
  gaps: Stretch[];
}

export interface TraceOptions {
  /** How far from a flat block a line may run and still count as in it. */
  reach?: (block: Block) => number;
  /** More places at which segments end, as shares of the way. */
  cuts?: readonly number[];
}

// Trilinear values are a cubic along a line, which the two-point Gauss rule integrates exactly.
const GAUSS_POINTS = [0.5 - Math.sqrt(3) / 6, 0.5 + Math.sqrt(3) / 6];
const SHORTEST_SHARE = 1e-12;

function stretchIn(block: Block, from: Vec3, to: Vec3, reach: number, slack: boolean): Stretch | null {
  const bounds = blockBounds(block);
  const tolerance = toleranceOf(block);
  for (const axis of [0, 1, 2]) {
    const isLevel = Math.abs(to[axis] - from[axis]) <= tolerance[axis];
    const flat = isFlat(block.axes[axis]);
    const margin = (flat ? reach : 0) + (flat || isLevel || slack ? tolerance[axis] : 0);
    bounds.min[axis] -= margin;
    bounds.max[axis] += margin;
    // A line that only passes through a plane says nothing about the smoke along it.
    if (flat && [from, to].some((end) => end[axis] < bounds.min[axis] || end[axis] > bounds.max[axis])) return null;
  }
  return clipToBox(from, to, bounds);
}

/** The samples along one axis that make up the value at a position. A line along a face sees both cells. */
function samplesAt(axis: Axis, position: number, tolerance: number): [index: number, weight: number][] {
  if (axis.at === "cell") {
    const [lower, upper] = (["lower", "upper"] as const).map((side) => sampleIndex(axis, position, tolerance, side));
    return lower === upper
      ? [[lower, 1]]
      : [
          [lower, 0.5],
          [upper, 0.5],
        ];
  }
  const { index, share } = stencilAt(axis, position, tolerance);
  return share === 0
    ? [[index, 1]]
    : [
        [index, 1 - share],
        [index + 1, share],
      ];
}

/** Gives each part of the line to one block, the finest, so that overlapping meshes are not counted twice. */
function owners(
  blocks: Block[],
  from: Vec3,
  to: Vec3,
  { reach }: TraceOptions,
): { owned: [number, Stretch][]; gaps: Stretch[] } {
  const owned: [number, Stretch][] = [];
  let gaps: Stretch[] = [[0, 1]];
  // The second pass closes the slits that rounding leaves between meshes.
  for (const slack of [false, true]) {
    for (const index of finestFirst(blocks)) {
      const inside = gaps.length > 0 && stretchIn(blocks[index], from, to, reach?.(blocks[index]) ?? 0, slack);
      if (!inside) continue;
      gaps = gaps.flatMap(([start, end]): Stretch[] => {
        const [enter, exit] = [Math.max(start, inside[0]), Math.min(end, inside[1])];
        if (exit - enter <= SHORTEST_SHARE || (slack && (enter > start || exit < end))) return [[start, end]];
        owned.push([index, [enter, exit]]);
        return (
          [
            [start, enter],
            [exit, end],
          ] as Stretch[]
        ).filter(([a, b]) => b - a > SHORTEST_SHARE);
      });
    }
  }
  return { owned, gaps };
}

function segmentsIn(
  block: Block,
  index: number,
  from: Vec3,
  to: Vec3,
  [enter, exit]: Stretch,
  cuts: readonly number[],
): Segment[] {
  const level = toleranceOf(block).map((tolerance, axis) =>
    Math.abs(to[axis] - from[axis]) <= tolerance ? tolerance : 0,
  );
  const crossings = block.axes.flatMap((axis, i) =>
    to[i] === from[i]
      ? []
      : Array.from(axis.at === "node" ? axis.coordinates : axis.edges, (mark) => (mark - from[i]) / (to[i] - from[i])),
  );
  const ends = [
    enter,
    ...[...crossings, ...cuts].filter((share) => share > enter && share < exit).sort((a, b) => a - b),
    exit,
  ];
  return ends.slice(1).flatMap((end, i) => {
    const start = ends[i];
    if (end - start <= SHORTEST_SHARE) return [];
    const weights = new Map<number, number>();
    for (const share of GAUSS_POINTS) {
      const point = pointAlong(from, to, start + share * (end - start));
      const [xs, ys, zs] = block.axes.map((axis, a) => samplesAt(axis, point[a], level[a]));
      for (const [k, wz] of zs) {
        for (const [j, wy] of ys) {
          for (const [i, wx] of xs) {
            const offset = offsetOf(block, [i, j, k]);
            weights.set(offset, (weights.get(offset) ?? 0) + (wx * wy * wz) / 2);
          }
        }
      }
    }
    return [{ enter: start, exit: end, block: index, offsets: [...weights.keys()], weights: [...weights.values()] }];
  });
}

export function traceLine(blocks: Block[], from: Vec3, to: Vec3, options: TraceOptions = {}): Trace {
  const { owned, gaps } = owners(blocks, from, to, options);
  const segments = owned.flatMap(([index, stretch]) =>
    segmentsIn(blocks[index], index, from, to, stretch, options.cuts ?? []),
  );
  return { segments: segments.sort((a, b) => a.enter - b.enter), gaps };
}
