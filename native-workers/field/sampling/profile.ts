import { highEnd, lowEnd, toleranceOf } from "../grid/grid.ts";
import type { Block, Field, ReadOptions, Vec3 } from "../model.ts";
import { samplePoints } from "./sample.ts";

export interface Profile {
  /** From the start of the line. */
  distances: Float64Array;
  points: Vec3[];
  /** NaN in solids and gaps. */
  values: Float64Array;
  /** Of a measured field that has such values: 1 where the value is only a lower bound. */
  atLeast?: Float64Array;
}

export interface ProfileOptions extends ReadOptions {
  /** So many evenly spaced points. By default, both ends and one in each cell or on each grid line that is crossed. */
  samples?: number;
}

/** Places on a line are shares of its length. Those closer than this are one. */
const SAME_PLACE = 1e-5;

/** The values along a straight line. A line beside a flat field is projected onto it. */
export function lineProfile(field: Field, frame: number, from: Vec3, to: Vec3, options: ProfileOptions = {}): Profile {
  const { samples } = options;
  const shares = samples
    ? Array.from({ length: samples }, (_, i) => i / Math.max(1, samples - 1))
    : stations(field, frame, from, to);
  const points = shares.map((share) => from.map((start, i) => start * (1 - share) + to[i] * share) as Vec3);
  const length = Math.hypot(...from.map((start, i) => to[i] - start));
  return {
    distances: Float64Array.from(shares, (share) => share * length),
    points,
    values: samplePoints(field, frame, points, options),
    ...(field.marks?.atLeast && { atLeast: samplePoints(field.marks.atLeast, frame, points).map(Math.ceil) }),
  };
}

function distinct(shares: number[]): number[] {
  const kept: number[] = [];
  for (const share of shares.sort((a, b) => a - b)) {
    if (kept.length === 0 || share - kept[kept.length - 1] > SAME_PLACE) kept.push(share);
  }
  return kept;
}

/** Where the line enters and leaves a block, or null if it misses. */
function passage(field: Field, block: Block, from: Vec3, to: Vec3): [enter: number, leave: number] | null {
  let [enter, leave] = [0, 1];
  for (const i of field.spans) {
    const [low, high, tolerance] = [lowEnd(block.axes[i]), highEnd(block.axes[i]), toleranceOf(block)[i]];
    if (Math.max(from[i], to[i]) < low - tolerance || Math.min(from[i], to[i]) > high + tolerance) return null;
    if (Math.abs(to[i] - from[i]) <= tolerance) continue;
    const ends = [low, high].map((end) => (end - from[i]) / (to[i] - from[i]));
    enter = Math.max(enter, Math.min(...ends));
    leave = Math.min(leave, Math.max(...ends));
  }
  return enter <= leave + SAME_PLACE ? [enter, leave] : null;
}

function stationsIn(field: Field, block: Block, from: Vec3, to: Vec3, [enter, leave]: [number, number]): number[] {
  const crossings = (at: "node" | "cell"): number[] =>
    field.spans
      .filter((i) => block.axes[i].at === at && Math.abs(to[i] - from[i]) > toleranceOf(block)[i])
      .flatMap((i) => {
        const marks = at === "node" ? block.axes[i].coordinates : block.axes[i].edges;
        return Array.from(marks, (mark) => (mark - from[i]) / (to[i] - from[i]));
      })
      .filter((share) => share > enter - SAME_PLACE && share < leave + SAME_PLACE);
  const faces = crossings("cell");
  const borders = faces.length > 0 ? distinct([enter, ...faces, leave]) : [];
  return [...crossings("node"), ...borders.slice(1).map((border, i) => (border + borders[i]) / 2)];
}

function stations(field: Field, frame: number, from: Vec3, to: Vec3): number[] {
  const passages = field
    .blocks(frame)
    .flatMap((block) => {
      const ends = passage(field, block, from, to);
      return ends ? [{ block, ends }] : [];
    })
    .sort((a, b) => a.ends[0] - b.ends[0]);
  const shares = passages.flatMap(({ block, ends }) => stationsIn(field, block, from, to, ends));
  // A point in each gap keeps a plot from bridging it.
  let reached = passages[0]?.ends[1] ?? 1;
  for (const { ends } of passages) {
    if (ends[0] > reached + 2 * SAME_PLACE) shares.push((reached + ends[0]) / 2);
    reached = Math.max(reached, ends[1]);
  }
  return [0, ...distinct(shares.filter((share) => share > SAME_PLACE && share < 1 - SAME_PLACE)), 1];
}
