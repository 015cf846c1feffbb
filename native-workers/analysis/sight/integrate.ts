// Optical depths along many lines at once, reading only the samples that they pass.
import { gather } from "../../field/grid/gather.ts";
import { existsAt } from "../../field/geometry.ts";
import { meanStep, sampleIndex } from "../../field/grid/grid.ts";
import type { Block, Field, Run, Vec3, WorkOptions } from "../../field/model.ts";
import { InputError } from "../../io/errors.ts";
import { gasFields, SMOKE_MEASURES, smokeMeasureOf } from "../derived/quantities.ts";
import { massExtinctionOf, toExtinction } from "../derived/smoke.ts";
import { countBelow } from "../storeys/solid-columns.ts";
import { blockersAt, distance, type Hit, Obstacles } from "./obstacles.ts";
import { type Segment, type Stretch, traceLine } from "./trace.ts";

/** A field that tells the smoke. */
export interface Smoke {
  field: Field;
  /** From a stored value to the extinction coefficient in 1/m. */
  extinction(value: number): number;
}

export interface Path {
  length: number;
  segments: Segment[];
  gaps: Stretch[];
  rays: Hit[][];
}

export interface PathDepths {
  /** By frame: over the parts that have data and are not solid. */
  depths: Float64Array;
  /** By frame: the metres that went into it. */
  covered: Float64Array;
  /** By frame: 1 while a solid stands in the way. */
  blocked: Uint8Array;
}

/** The run's fields of smoke, the best first: 3D before flat, exact before 3D smoke, then the most direct. */
export function smokeFieldsOf(run: Run): Field[] {
  const order = (field: Field): number =>
    (field.spans.length < 3 ? 100 : 0) +
    ["slice", "smoke3d", "plot3d"].indexOf(field.kind) * 10 +
    SMOKE_MEASURES.findIndex((each) => each === smokeMeasureOf(field, run));
  return gasFields(run)
    .filter((field) => smokeMeasureOf(field, run))
    .sort((a, b) => order(a) - order(b));
}

/** `massExtinction`, in m²/kg, takes the place of the run's own: for another wavelength or another smoke. */
export function smokeOf(run: Run, field: Field, massExtinction?: number): Smoke {
  const measure = smokeMeasureOf(field, run);
  if (!measure) {
    const ids = smokeFieldsOf(run)
      .slice(0, 8)
      .map(({ id, title }) => `\n  ${id}  (${title})`);
    throw new InputError(
      `"${field.title}" does not tell the smoke: that takes extinction, optical density, soot density or 3D smoke.` +
        (ids.length > 0
          ? ` These do:${ids.join("")}`
          : ` ${run.name} has none; add QUANTITY='EXTINCTION COEFFICIENT' to a &SLCF line.`),
    );
  }
  const convert = toExtinction(run, field, measure);
  const scale = massExtinction === undefined ? 1 : massExtinction / massExtinctionOf(run, field);
  return { field, extinction: (value) => scale * convert(value) };
}

/** A slice stands for half a cell on either side of it. */
function halfCell(run: Run, { plane }: Field, block: Block): number {
  const nodes = plane && run.geometry?.().meshes.find(({ number }) => number === block.mesh)?.nodes[plane.axis];
  if (!plane || !nodes) return Math.max(...block.axes.map(meanStep)) / 2;
  const cell = sampleIndex({ edges: nodes, coordinates: nodes, at: "cell" }, block.axes[plane.axis].coordinates[0], 0);
  return (nodes[cell + 1] - nodes[cell]) / 2;
}

export function tracePaths(run: Run, field: Field, lines: readonly [from: Vec3, to: Vec3][]): Path[] {
  const obstacles = Obstacles.of(run.geometry?.());
  const blocks = field.blocks();
  const reaches = new Map(blocks.map((block) => [block, field.spans.length < 3 ? halfCell(run, field, block) : 0]));
  return lines.map(([from, to]) => {
    const rays = obstacles.around(from, to);
    // Obstructions fill whole cells, and so end where segments do. Other solids do not.
    const cuts = rays[0].flatMap(({ obstacle, enter, exit }) => (obstacle.surface ? [enter, exit] : []));
    return {
      length: distance(from, to),
      rays,
      ...traceLine(blocks, from, to, { reach: (block) => reaches.get(block) ?? 0, cuts }),
    };
  });
}

/** For each segment: the solids that each ray is within at its middle. Null if a ray is within none. */
function solidsAlong({ rays, segments }: Path): (Hit[][] | null)[] {
  const middles = segments.map(({ enter, exit }) => (enter + exit) / 2);
  const byRay = rays.map((hits) => {
    const within = new Map<number, Hit[]>();
    for (const hit of hits) {
      for (let s = countBelow(middles, hit.enter); middles[s] < hit.exit; s++)
        if (middles[s] > hit.enter) within.set(s, [...(within.get(s) ?? []), hit]);
    }
    return within;
  });
  return middles.map((_, s) =>
    byRay.every((within) => within.has(s)) ? byRay.map((within) => within.get(s) ?? []) : null,
  );
}

const isBuried = (solids: Hit[][] | null, time: number): boolean =>
  solids?.every((hits) => hits.some(({ obstacle }) => existsAt(obstacle.exists, time))) ?? false;

/** Answers, for a frame, with the mean extinction along each segment of each path: NaN in solids. */
export function segmentReader({ field, extinction }: Smoke, paths: readonly Path[]): (frame: number) => Float64Array[] {
  const needed = new Map<number, { offsets: Float64Array; ranks: Map<number, number> }>();
  for (const [block, segments] of Map.groupBy(
    paths.flatMap((path) => path.segments),
    (segment) => segment.block,
  )) {
    const offsets = Float64Array.from(new Set(segments.flatMap((segment) => segment.offsets))).sort();
    needed.set(block, { offsets, ranks: new Map(Array.from(offsets, (offset, rank) => [offset, rank])) });
  }
  const ranks = paths.map(({ segments }) =>
    segments.map(({ block, offsets }) => offsets.map((offset) => needed.get(block)?.ranks.get(offset) ?? 0)),
  );
  const solids = paths.map(solidsAlong);
  return (frame) => {
    const samples: Float64Array[] = [];
    for (const [block, { offsets }] of needed) {
      const [values, solid] = [gather(field, block, frame, offsets), field.solid(block, frame)];
      samples[block] = offsets.map((offset, i) => (solid?.[offset] ? NaN : extinction(values[i])));
    }
    return paths.map((path, p) =>
      Float64Array.from(path.segments, (segment, s) => {
        let [sum, weight] = [0, 0];
        segment.weights.forEach((share, i) => {
          const value = samples[segment.block][ranks[p][s][i]];
          if (Number.isNaN(value)) return;
          sum += share * value;
          weight += share;
        });
        return isBuried(solids[p][s], field.times()[frame]) ? NaN : sum / weight;
      }),
    );
  };
}

export function integrate(smoke: Smoke, paths: readonly Path[], { onProgress }: WorkOptions = {}): PathDepths[] {
  const times = smoke.field.times();
  const read = segmentReader(smoke, paths);
  const results = paths.map(({ rays }) => ({
    depths: new Float64Array(times.length),
    covered: new Float64Array(times.length),
    blocked: Uint8Array.from(times, (time) => Number(blockersAt(rays, time).length > 0)),
  }));
  for (let frame = 0; frame < times.length; frame++) {
    onProgress?.({ done: frame, total: times.length, label: "Integrating the smoke" });
    read(frame).forEach((means, p) => {
      const [{ segments, length }, { depths, covered }] = [paths[p], results[p]];
      means.forEach((mean, s) => {
        if (Number.isNaN(mean)) return;
        const part = length * (segments[s].exit - segments[s].enter);
        depths[frame] += part * mean;
        covered[frame] += part;
      });
      if (covered[frame] === 0) depths[frame] = NaN;
    });
  }
  return results;
}
