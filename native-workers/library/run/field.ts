import { layoutOf } from "../../field/build.ts";
import { placeCaveats, planeCaveats, sideCaveats, timeCaveats } from "../../field/datasets/caveats.ts";
import { chooseFrame, chooseFrames, type TimeRange } from "../../field/time/frames.ts";
import { blockShape } from "../../field/grid/axis.ts";
import { sampleIndex, type Side, toleranceOf } from "../../field/grid/grid.ts";
import { mergedGrid, mergeFrame } from "../../field/sampling/merge.ts";
import type * as model from "../../field/model.ts";
import type { Facing, Vec3 } from "../../field/model.ts";
import { facePlanes, FACINGS, nearestPatch } from "../../field/parts/patches.ts";
import { markCaveats, marksAt } from "../../field/sampling/marks.ts";
import { type GridIndices, mergeFrames } from "../../field/sampling/merge-frames.ts";
import { probe } from "../../field/sampling/probe.ts";
import { lineProfile, type Profile } from "../../field/sampling/profile.ts";
import { selectField } from "../../field/parts/select.ts";
import type { Extremes } from "../../field/statistics/extremes.ts";
import type { Statistics, StatisticsOptions } from "../../field/statistics/statistics.ts";
import { subsetOf } from "../../field/parts/subset.ts";
import { timeAverage } from "../../field/derive/time-average.ts";
import { InputError } from "../../io/errors.ts";
import { BaseDataset, type FrameOptions, modelOf, type Owner, toRead } from "./dataset.ts";
import { gridWeights } from "./weights.ts";

/** One frame of a field as one array over all its meshes. */
export interface FieldFrame {
  frame: number;
  time: number;
  /** The number of values along x, y and z; 1 across a plane. */
  shape: Vec3;
  /** Where the values lie along x, y and z. */
  coordinates: [Float64Array, Float64Array, Float64Array];
  /** x runs fastest, then y, then z. */
  values: Float32Array | Float64Array;
  /** For each value: 0 where there is data, 1 in a solid or where a file lacks it, 2 outside all meshes. */
  mask: Uint8Array;
  /** The value at these indices along x, y and z. */
  at(i: number, j: number, k: number): number;
}

/** Many frames of a field as one array over all its meshes. */
export interface FieldFrames {
  frames: number[];
  times: Float64Array;
  /** The number of values along x, y and z, and the number of frames. */
  shape: [x: number, y: number, z: number, frames: number];
  coordinates: FieldFrame["coordinates"];
  /** x runs fastest, then y, then z, then the frame. */
  values: Float32Array | Float64Array;
  /** The value at these indices along x, y and z, in this one of `frames`. */
  at(i: number, j: number, k: number, n: number): number;
}

export interface ReadAllOptions extends model.ReadOptions, model.WorkOptions {
  /** Only the frames in this range of seconds. */
  times?: TimeRange;
  /** Only the frames with these numbers. */
  frames?: readonly number[];
  /** Only these rising indices along x, y and z of the grid of `read`. Null takes a whole axis. */
  indices?: GridIndices;
  /** Stands in solids and gaps; NaN by default. */
  fill?: number;
}

export interface Series {
  /** Where the values really lie: the nearest node or cell centre that has data. */
  at: Vec3;
  times: Float64Array;
  /** NaN while the place is solid. */
  values: Float32Array | Float64Array;
  /** Of a measured field that has such times: 0 while nothing was measured there. */
  informed?: Float32Array | Float64Array;
  /** Of a measured field that has such times: 1 while the value is only a lower bound. */
  atLeast?: Float32Array | Float64Array;
}

/** A part of a field. Give at most one of `x`, `y` and `z`. */
export interface Selection {
  /** A plane through a 3D field or, with `facing`, the plane of the faces. */
  x?: number;
  y?: number;
  z?: number;
  /** Which side to take of a border between meshes or cells. */
  side?: Side;
  /** Boundary data: the direction in which the faces look, ±1 to ±3. A ceiling is -3. */
  facing?: Facing;
  /** Boundary data: an obstruction's ID or unique name, or null for the outer walls. */
  obstruction?: string | null;
}

/** What one mesh wrote, or one patch of boundary data. */
export type FieldPart = Field & Readonly<Omit<model.Block, "axes">>;

type Narrowing = (field: model.Field) => model.Field;

/** Values on grids: a slice, boundary data, 3D smoke, Plot3D, a line device, a profile or an SDF variable. */
export class Field extends BaseDataset<model.Field> {
  /** Name and unit of each axis: x, y and z in metres for most FDS output. */
  readonly axes: readonly model.Quantity[];
  readonly #run: model.Run;
  /** How this field was cut from a stored one, to cut its vector's components likewise. */
  readonly #narrow: Narrowing;

  /** @internal */
  constructor(run: model.Run, field: model.Field, owner: Owner, narrow: Narrowing = (whole) => whole) {
    super(field, owner);
    this.axes = field.axes;
    this.#run = run;
    this.#narrow = narrow;
  }

  /**
   * One frame, merged over all meshes on a grid that holds every grid line of each. Where meshes overlap, the finest
   * wins. Solids and gaps hold `fill`, which is NaN by default.
   */
  read(options: FrameOptions & { fill?: number } = {}): FieldFrame {
    const field = modelOf(this);
    const frame = this.frameFor(options);
    this.warn(sideCaveats(this.#run, field, options));
    const { grid, shape, values, mask } = mergeFrame(field, frame, { raw: options.raw, fill: options.fill });
    const at = indexer(values, shape);
    return { frame, time: field.times()[frame], shape, coordinates: coordinatesOf(grid), values, mask, at };
  }

  /** All times, or those chosen, as one array on the grid of `read`. With `indices`, only that part is read. */
  readAll(options: ReadAllOptions = {}): FieldFrames {
    const field = toRead(this, options);
    const frames =
      options.frames?.map((frame) => chooseFrame(field, { frame })) ?? chooseFrames(field, { times: options.times });
    this.warn([...timeCaveats(field, options), ...sideCaveats(this.#run, field, options)]);
    const { grid, values } = mergeFrames(field, frames, options);
    const shape: FieldFrames["shape"] = [...blockShape(grid), frames.length];
    const all = field.times();
    const times = Float64Array.from(frames, (frame) => all[frame]);
    return { frames, times, shape, coordinates: coordinatesOf(grid), values, at: indexer(values, shape) };
  }

  override extremes(options: StatisticsOptions = {}): Extremes {
    this.warn(sideCaveats(this.#run, modelOf(this), options));
    return super.extremes(options);
  }

  override statistics(options: StatisticsOptions = {}): Statistics {
    this.warn(sideCaveats(this.#run, modelOf(this), options));
    return super.statistics(options);
  }

  /** The coordinates of `read`, without reading values. The frame matters only where the grid moves. */
  coordinates(frame = 0): FieldFrame["coordinates"] {
    return coordinatesOf(mergedGrid(modelOf(this), frame));
  }

  /**
   * Along x, y and z of `read`, the length that each value stands for; 1 across a plane. Their product is a value's
   * weight in a mean over the space. In a cylindrical mesh, those along x are multiplied by the radius.
   */
  weights(frame = 0): FieldFrame["coordinates"] {
    return gridWeights(modelOf(this), frame);
  }

  /** The indices, in the array of `read`, of the node nearest to a point or of the cell that holds it. */
  nearestIndex(point: Vec3, frame = 0): Vec3 {
    const grid = mergedGrid(modelOf(this), frame);
    return grid.axes.map((axis, i) => sampleIndex(axis, point[i], toleranceOf(grid)[i])) as Vec3;
  }

  /** The values over time at the nearest place that has data. It reads only that place. */
  series(point: Vec3, options: { facing?: Facing; raw?: boolean } & model.WorkOptions = {}): Series {
    const field = toRead(this, options);
    const { times, series } = probe(field, [point], options);
    const result = { times: times.slice(), ...series[0], ...(field.marks && marksAt(field, series[0].at)) };
    this.warn([...placeCaveats(field, point, result.at), ...markCaveats(field, result)]);
    return result;
  }

  /** The values along a straight line: one in each cell or on each grid line that it crosses, or so many `samples`. */
  profile(from: Vec3, to: Vec3, options: FrameOptions & { samples?: number } = {}): Profile {
    return lineProfile(modelOf(this), this.frameFor(options), from, to, options);
  }

  /** A plane of a 3D field, one side of a mesh border, or some faces of boundary data. Nothing is read yet. */
  select({ x, y, z, ...rest }: Selection): Field {
    toRead(this, rest);
    const planes = [x, y, z].flatMap((position, axis) =>
      position === undefined ? [] : [{ axis: axis as model.AxisIndex, position }],
    );
    if (planes.length > 1) throw new InputError("Select one plane at a time: give one of x, y and z.");
    const selection = { ...rest, plane: planes[0] };
    const part = this.#narrowed((field) => selectField(this.#run, field, selection));
    this.warn(planeCaveats(modelOf(part), selection));
    return part;
  }

  /** The mean over a range of time, or all of it, as a field of one frame. Uneven steps count by their length. */
  average(times?: TimeRange, { onProgress }: model.WorkOptions = {}): Field {
    this.warn(timeCaveats(toRead(this), { times }));
    return this.#narrowed((field) => timeAverage(field, times, { onProgress }));
  }

  /** One field for each mesh, on that mesh's own grid; for boundary data, one for each patch. */
  parts(): FieldPart[] {
    return modelOf(this)
      .blocks()
      .map((_, index) => this.part(index));
  }

  /** The x, y and z components of the vector written with this field. Null for each that the run does not have. */
  components(): [Field | null, Field | null, Field | null] {
    const component = (axis: number): Field | null => {
      const stored = this.#run.datasets.find(({ id }) => id === this.vector?.[axis]);
      return stored?.shape === "field" ? new Field(this.#run, this.#narrow(stored), this.owner, this.#narrow) : null;
    };
    return [component(0), component(1), component(2)];
  }

  /**
   * Of a measured field: fields of 1 and 0 on its grid. `informed` is 0 where nothing was measured, and `atLeast` is 1
   * where a value is only a lower bound. Each is null if it marks nothing.
   */
  marks(): { informed: Field | null; atLeast: Field | null } {
    const { informed, atLeast } = modelOf(this).marks ?? {};
    const wrap = (mark?: model.Field): Field | null => (mark ? new Field(this.#run, mark, this.owner) : null);
    return { informed: wrap(informed), atLeast: wrap(atLeast) };
  }

  /** Boundary data: the directions in which its exposed faces look. */
  facings(): Facing[] {
    return FACINGS.filter((facing) => facePlanes(modelOf(this), { facing }).length > 0);
  }

  /** Boundary data: the patch with the exposed place nearest to a point. */
  nearestPatch(point: Vec3, facing?: Facing): FieldPart {
    const index = nearestPatch(modelOf(this), point, facing);
    if (index === null) throw new InputError(`"${this.title}" has no such patch with data.`);
    return this.part(index);
  }

  #narrowed(narrow: Narrowing): Field {
    return new Field(this.#run, narrow(modelOf(this)), this.owner, (stored) => narrow(this.#narrow(stored)));
  }

  /** @internal One of `parts`. */
  part(index: number): FieldPart {
    const { axes, ...place } = modelOf(this).blocks()[index];
    const { plane, spans } = layoutOf([{ axes }]);
    const part = this.#narrowed((field) => {
      // A component may lack a mesh's file, and then numbers its blocks differently.
      const own = field.id === this.id ? index : field.blocks().findIndex(({ mesh }) => mesh === place.mesh);
      return subsetOf(field, own < 0 ? [] : [own], { plane, spans });
    });
    return Object.assign(part, place);
  }
}

function indexer(values: model.Values, shape: readonly number[]): (...indices: number[]) => number {
  return (...indices) => {
    if (shape.every((size, axis) => Number.isInteger(indices[axis]) && indices[axis] >= 0 && indices[axis] < size))
      return values[shape.reduceRight((offset, size, axis) => offset * size + indices[axis], 0)];
    throw new RangeError(`There is no value (${indices.join(", ")}) in an array of ${shape.join(" × ")}.`);
  };
}

function coordinatesOf({ axes }: model.Block): FieldFrame["coordinates"] {
  return [axes[0].coordinates.slice(), axes[1].coordinates.slice(), axes[2].coordinates.slice()];
}
