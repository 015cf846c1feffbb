// Answers from one dataset. The client's classes ask only for those that their shape has.
import { timeCaveats, unfinishedCaveats } from "../../../native-workers/field/datasets/caveats.ts";
import { orientationOf } from "../../../native-workers/field/datasets/filter-datasets.ts";
import { blockSize } from "../../../native-workers/field/grid/axis.ts";
import type { Facing, Vec3, WorkOptions } from "../../../native-workers/field/model.ts";
import { findAttribute } from "../../../native-workers/field/points/attributes.ts";
import { measuredQuantity, type StatisticsOptions } from "../../../native-workers/field/statistics/statistics.ts";
import { chooseFrame, chooseFrames, type FrameChoice } from "../../../native-workers/field/time/frames.ts";
import { InputError } from "../../../native-workers/io/errors.ts";
import { type FrameOptions, modelOf, toRead } from "../../../native-workers/library/run/dataset.ts";
import type { Field, ReadAllOptions } from "../../../native-workers/library/run/field.ts";
import type { Dataset } from "../../../native-workers/library/run/run.ts";
import type { Points, Surface, Table } from "../../../native-workers/library/run/shapes.ts";
import { isUneven } from "../../../native-workers/library/run/weights.ts";
import type { OpenRun } from "./open-runs.ts";
import { describe } from "./run-answers.ts";

/** A cell's centre is computed, and 0.30000000000000004 could not be selected as 0.3. */
const tidy = (axes: Float64Array[]): Float64Array[] =>
  axes.map((axis) => axis.map((position) => Number(position.toPrecision(14))));

const unitOf = (dataset: Dataset, { attribute }: StatisticsOptions): string =>
  measuredQuantity(modelOf<Dataset["shape"]>(dataset), attribute).unit;

/** Only the dumps of one SDF series can differ in precision. */
function isDouble(field: Field, { library }: OpenRun): boolean {
  const model = modelOf(field);
  const frames = [...model.times().keys()].slice(0, library.kind === "sdf" ? undefined : 1);
  return frames.some((frame) => {
    const span: [number, number] = [0, Math.min(1, blockSize(model.blocks(frame)[0]))];
    return model.read(0, frame, { span }) instanceof Float64Array;
  });
}

export const DATASET_ANSWERS = {
  describe,
  times: (dataset: Dataset) => dataset.times(),
  nearestFrame: (dataset: Dataset, { time }: { time: number }) => dataset.nearestFrame(time),
  statistics(dataset: Dataset, options: StatisticsOptions, run: OpenRun) {
    const { frame, time, times, region } = options;
    const result = dataset.statistics(options);
    if ((frame ?? time ?? times?.[1] ?? null) === null) run.warn(unfinishedCaveats(run.model));
    if (region && result.count === 0) run.warn([`"${dataset.title}" has no data in this region.`]);
    return { ...result, unit: unitOf(dataset, options) };
  },
  extremes: (dataset: Dataset, options: StatisticsOptions) => ({
    ...dataset.extremes(options),
    unit: unitOf(dataset, options),
  }),

  columns: (table: Table) => table.columns(),
  column: (table: Table, { column, raw }: { column?: string | number; raw: boolean }) => table.values(column, { raw }),

  attributes: (points: Points) => points.attributes(),
  points(points: Points, options: FrameOptions & { attributes?: string[] }) {
    const frame = points.read(options);
    const units = Object.keys(frame.values).map((name) => [name, findAttribute(modelOf(points), name).unit]);
    return { ...frame, units: Object.fromEntries(units) as object, tag: modelOf(points).tag };
  },

  surface: (surface: Surface, options: FrameOptions & { mesh?: number }) => surface.read(options),

  frame(field: Field, options: FrameOptions & { fill?: number }) {
    const frame = field.read(options);
    return { ...frame, coordinates: tidy(frame.coordinates) };
  },
  frames(field: Field, options: ReadAllOptions) {
    const frames = field.readAll(options);
    return { ...frames, coordinates: tidy(frames.coordinates) };
  },
  /** All that an array of the field is known by before it is read. A moving grid has coordinates for each frame. */
  layout(field: Field, { raw, ...choice }: FrameChoice & { raw: boolean }, run: OpenRun) {
    const model = toRead(field);
    const frames = chooseFrames(model, choice);
    // Reading one value raises the errors and the caveats of reading them all.
    field.readAll({ frames: [frames[0] ?? 0], indices: [[0], [0], [0]], raw });
    run.warn(timeCaveats(model, choice));
    if (model.marks?.atLeast)
      run.warn([`Some values of "${field.title}" are only lower bounds. The mark at_least tells which.`]);
    const times = model.times();
    return {
      frames: Uint32Array.from(frames),
      times: Float64Array.from(frames, (frame) => times[frame]),
      grids: (model.movingGrid ? frames : frames.slice(0, 1)).map((frame) => tidy(field.coordinates(frame))),
      isDouble: isDouble(field, run),
      isUneven: isUneven(model, frames[0] ?? 0),
    };
  },
  coordinates: (field: Field, { frame }: { frame: number }) => tidy(field.coordinates(frame)),
  weights: (field: Field, { frame }: { frame: number }) => field.weights(frame),
  nearestIndex: (field: Field, { point, frame }: { point: Vec3; frame: number }) => field.nearestIndex(point, frame),
  series: (field: Field, { point, ...options }: { point: Vec3; facing?: Facing } & WorkOptions) =>
    field.series(point, options),
  profile: (field: Field, { from, to, ...options }: { from: Vec3; to: Vec3 } & FrameOptions) => ({
    ...field.profile(from, to, options),
    time: field.times()[chooseFrame(field, options)],
  }),
  /** Only what tells each part from the whole: a building has very many patches. */
  parts: (field: Field) =>
    field.parts().map(({ mesh, facing, obstruction, bounds, plane = null, spans }) => ({
      ...{ mesh, facing, obstruction, bounds, plane, spans },
      orientation: orientationOf({ ...field, plane: plane ?? undefined, spans }),
    })),
  components: (field: Field) => field.components().map((component) => component && describe(component)),
  marks: (field: Field) =>
    Object.entries(field.marks()).flatMap(([name, mark]) => (mark ? [[name, describe(mark)]] : [])),
  facings: (field: Field) => field.facings(),

  async export(
    dataset: Dataset,
    { out, options, onProgress }: { out: string; options: object } & WorkOptions,
    run: OpenRun,
  ) {
    const { exportDataset } = await import("../../../native-workers/library/exports.ts");
    const { exportOptions } = await import("../../../native-workers/export/option-schema.ts");
    const { checked, unknownKeys } = await import("../../../native-workers/io/json.ts");
    const chosen = checked(exportOptions, options, "The options of the export");
    const [unknown] = unknownKeys(exportOptions, options);
    if (unknown) throw new InputError(`An export has no option "${unknown}".`, { setting: unknown });
    return exportDataset(run.library, dataset, out, { ...chosen, onProgress });
  },
};
