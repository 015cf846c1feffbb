import { InputError } from "../../io/errors.ts";
import { blockShape } from "../grid/axis.ts";
import { coarseness, highEnd, lowEnd, offsetOf, positionOf, sampleIndex, toleranceOf } from "../grid/grid.ts";
import { alwaysSolid, readSeriesMasked } from "../grid/masked.ts";
import type { Axis, Block, Facing, Field, ReadOptions, Values, Vec3, WorkOptions } from "../model.ts";
import { samplePoints } from "./sample.ts";

export interface ProbeOptions extends ReadOptions {
  /** Only patches that look this way. */
  facing?: Facing;
}

export interface Sample {
  block: number;
  offset: number;
  at: Vec3;
}

export interface Probed {
  times: Float64Array;
  series: { at: Vec3; values: Values }[];
}

/** What ranks a sample, most telling first: lower is better. */
type Score = [along: number, across: number, missed: number, coarseness: number, distance: number];

function isBetter(a: Score, b: Score): boolean {
  const differing = a.findIndex((value, i) => value !== b[i]);
  return differing >= 0 && a[differing] < b[differing];
}

/** How far a position lies outside a stretch. Noise, and a coordinate of NaN, count as inside. */
function gap(position: number, low: number, high: number, tolerance: number): number {
  const distance = Math.max(low - position, position - high);
  return distance > tolerance ? distance : 0;
}

type Space = Pick<Field, "spans">;

/** Faces of several planes that are shown as one are picked by sight from that plane, and by distance from elsewhere. */
function spaceOf(field: Field, [block]: readonly Block[], point: Vec3): Space {
  const { plane } = field;
  if (!plane || block?.facing === undefined) return field;
  return Math.abs(point[plane.axis] - plane.position) > toleranceOf(block)[plane.axis] ? { spans: [0, 1, 2] } : field;
}

function blockGap(field: Space, block: Block, point: Vec3): number {
  const tolerance = toleranceOf(block);
  const gaps = field.spans.map((i) => gap(point[i], lowEnd(block.axes[i]), highEnd(block.axes[i]), tolerance[i]));
  return Math.hypot(...gaps);
}

function score(field: Space, block: Block, indices: number[], point: Vec3): Score {
  const tolerance = toleranceOf(block);
  const outside = block.axes.map(({ edges }, i) =>
    gap(point[i], edges[indices[i]], edges[indices[i] + 1], tolerance[i]),
  );
  const away = field.spans.map((i) => {
    const coordinate = block.axes[i].coordinates[indices[i]];
    return gap(point[i], coordinate, coordinate, tolerance[i]);
  });
  const across = Math.hypot(...outside.filter((_, i) => !field.spans.some((axis) => axis === i)));
  const distance = Math.hypot(...away);
  // Pieces of a slice at one height differ by noise, which must not decide between them.
  const rounded = Number(across.toPrecision(3));
  return [
    Math.hypot(...field.spans.map((i) => outside[i])),
    rounded,
    distance > 0 ? 1 : 0,
    coarseness(block),
    distance,
  ];
}

/** The indices of the sample outside solids whose coordinates are nearest, or null if all are solid. */
function nearestGas(block: Block, solid: Uint8Array, point: Vec3): number[] | null {
  const squares = ({ coordinates }: Axis, i: number): Float64Array => coordinates.map((c) => (c - point[i]) ** 2 || 0);
  const [dx, dy, dz] = block.axes.map(squares);
  const [nx, ny, nz] = blockShape(block);
  let best: number[] | null = null;
  let least = Infinity;
  for (let k = 0; k < nz; k++) {
    for (let j = 0; j < ny; j++) {
      if (dy[j] + dz[k] >= least) continue;
      for (let i = 0, row = nx * (j + ny * k); i < nx; i++) {
        if (solid[row + i] || dx[i] + dy[j] + dz[k] >= least) continue;
        least = dx[i] + dy[j] + dz[k];
        best = [i, j, k];
      }
    }
  }
  return best;
}

/**
 * The sample that stands for a point: the cell that holds it or the nearest node, in the finest mesh there. From a gap
 * or from a solid, the nearest one that has data at `frame`, or at any time. A coordinate of NaN matches anything.
 */
export function nearestSample(
  field: Field,
  point: Vec3,
  { facing, raw, frame }: ProbeOptions & { frame?: number } = {},
): Sample | null {
  const blocks = field.blocks(frame);
  const frames = (): Iterable<number> => (frame === undefined ? field.times().keys() : [frame]);
  const space = spaceOf(field, blocks, point);
  const candidates = [...blocks.keys()]
    .filter((index) => facing === undefined || blocks[index].facing === facing)
    .map((index) => ({ index, least: blockGap(space, blocks[index], point) }))
    .sort((a, b) => a.least - b.least);
  let best: (Sample & { score: Score }) | null = null;
  for (const { index, least } of candidates) {
    if (best && least > best.score[0]) break;
    const block = blocks[index];
    const tolerance = toleranceOf(block);
    let indices: number[] | null = block.axes.map((axis, i) => sampleIndex(axis, point[i], tolerance[i]));
    const solid = alwaysSolid(field, index, frames());
    const isSolid = Boolean(solid?.[offsetOf(block, indices)]);
    if (solid && isSolid && !raw) indices = nearestGas(block, solid, point);
    if (!indices) continue;
    const offset = offsetOf(block, indices);
    const own = score(space, block, indices, point);
    // Even as stored, a real value goes before a placeholder in the same place.
    if (isSolid && raw) own[2] += 0.5;
    if (!best || isBetter(own, best.score)) best = { block: index, offset, at: positionOf(block, offset), score: own };
  }
  return best && { block: best.block, offset: best.offset, at: best.at };
}

function requireSample(field: Field, point: Vec3, options: ProbeOptions & { frame?: number }): Sample {
  const sample = nearestSample(field, point, options);
  if (sample) return sample;
  const where = options.facing === undefined ? "outside solids" : `on faces with the orientation ${options.facing}`;
  throw new InputError(`"${field.title}" has no data ${where}.`);
}

/** The series at the sample nearest to each point. It is NaN while that place is solid or outside a moving window. */
export function probe(field: Field, points: readonly Vec3[], options: ProbeOptions & WorkOptions = {}): Probed {
  const times = field.times();
  if (field.movingGrid) return { times, series: points.map((point) => probeMoving(field, point, options)) };
  const samples = points.map((point) => requireSample(field, point, options));
  const series = new Array<Probed["series"][number]>(points.length);
  for (const [block, numbers] of Map.groupBy(samples.keys(), (i) => samples[i].block)) {
    const offsets = numbers.map((i) => samples[i].offset);
    const all = readSeriesMasked(field, block, offsets, { raw: options.raw });
    numbers.forEach((i, rank) => (series[i] = { at: samples[i].at, values: all[rank] }));
  }
  return { times, series };
}

/** Stays at one place while the grid moves: when no node lies there, the value is interpolated. */
function probeMoving(field: Field, point: Vec3, options: ProbeOptions & WorkOptions): Probed["series"][number] {
  const frames = [...field.times().keys()];
  const gaps = frames.map((frame) => Math.min(...field.blocks(frame).map((block) => blockGap(field, block, point))));
  const closest = gaps.indexOf(gaps.reduce((a, b) => Math.min(a, b), Infinity));
  const { at } = requireSample(field, point, { ...options, frame: Math.max(closest, 0) });
  const values = Float64Array.from(frames, (frame) => {
    options.onProgress?.({ done: frame, total: frames.length, label: "Reading the series" });
    return samplePoints(field, frame, [at], options)[0];
  });
  return { at, values };
}
