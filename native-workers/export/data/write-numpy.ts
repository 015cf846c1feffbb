import { formatNumber } from "../../display/numbers.ts";
import { blockShape } from "../../field/grid/axis.ts";
import { mergedGrid, mergeFrame } from "../../field/sampling/merge.ts";
import type { Dataset, Values, Vec3 } from "../../field/model.ts";
import { InputError } from "../../io/errors.ts";
import type { AtomicFile } from "../../io/write.ts";
import { joinSeries } from "../series.ts";
import { converted, shownAxis, shownValues, tidied, TIME } from "../shown.ts";
import {
  type ChosenField,
  type FieldSubject,
  type PointsSubject,
  reporting,
  type SurfaceSubject,
  type TableSubject,
  type Timed,
} from "../subject.ts";
import { interleaved, mapped, pointChunks, shownAttributes, type StreamedArray, wholeArray } from "./arrays.ts";
import { writeArchive, writeArray } from "./npy.ts";
import { surfaceSolid } from "./solids.ts";

/** Of the layout of an archive. */
const VERSION = 1;
/** A cache line of values along x is turned at a time. */
const SLAB = 16;
/** Coordinates are rounded in the files. FDS writes a frame at the first time step after it is due. */
const EVEN_IN_SPACE = 0.01;
const EVEN_IN_TIME = 0.5;

type Entry = [key: string, array: StreamedArray];

/** From x fastest to z fastest, in slabs that share their memory. */
export function* withZFastest(values: Values, [nx, ny, nz]: Vec3): Generator<Values> {
  const slab = values.slice(0, Math.min(SLAB, nx) * ny * nz);
  for (let first = 0; first < nx; first += SLAB) {
    const count = Math.min(SLAB, nx - first);
    turn(values, first, count, nx, ny, nz, slab);
    yield slab.subarray(0, count * ny * nz);
  }
}

function turn(values: Values, first: number, count: number, nx: number, ny: number, nz: number, slab: Values): void {
  for (let j = 0; j < ny; j++) {
    for (let k = 0; k < nz; k++) {
      const from = first + nx * (j + ny * k);
      for (let i = 0, to = j * nz + k; i < count; i++, to += ny * nz) slab[to] = values[from + i];
    }
  }
}

function timeArray({ dataset, frames }: Timed<Dataset>): StreamedArray {
  const times = dataset.times();
  return wholeArray(TIME, tidied(frames.map((frame) => times[frame])));
}

/** The values first, then the times and coordinates. */
function fieldEntries(subject: FieldSubject, chosen: ChosenField): Entry[] {
  const { dataset: field, frames, label } = chosen;
  const { options } = subject;
  const grid = mergedGrid(field, frames[0]);
  const shape = blockShape(grid);
  const gridAt = (frame: number): typeof grid => (field.movingGrid ? mergedGrid(field, frame) : grid);
  const shown = shownValues(field, options);
  function* chunks(): Generator<Values> {
    for (const frame of reporting(frames, subject)) {
      const merged = mergeFrame(field, frame, { grid: gridAt(frame), raw: options.raw });
      if (merged.shape.join() !== shape.join()) {
        throw new InputError(
          `The grid of "${field.title}" changes its size at frame ${frame}. Export one frame, or use .csv or .pvd.`,
        );
      }
      yield* withZFastest(converted(merged.values, shown), shape);
    }
  }
  const overTime = frames.length > 1 || (options.times !== undefined && !options.average) ? [frames.length] : [];
  const axes = field.axes.map((quantity, i): Entry => {
    const axis = shownAxis(quantity, options);
    const moves = field.movingGrid && overTime.length > 0;
    const lines = mapped(moves ? frames : [frames[0]], (frame) => tidied(gridAt(frame).axes[i].coordinates, axis));
    return ["xyz"[i], { ...axis, shape: [...(moves ? overTime : []), shape[i]], chunks: lines }];
  });
  return [
    ["values", { name: label, unit: shown.unit, shape: [...overTime, ...shape], chunks: chunks() }],
    ["time", timeArray(chosen)],
    ...axes,
  ];
}

function* pointEntries(subject: PointsSubject): Generator<Entry> {
  const { dataset: points, frames, options } = subject;
  const counts = Float64Array.from(frames, (frame) => points.count(frame));
  const shape = [counts.reduce((a, b) => a + b, 0)];
  yield ["time", timeArray(subject)];
  yield ["count", wholeArray({ name: "Points in each frame", unit: "" }, Uint32Array.from(counts))];
  const taken = new Set(["time", "count", "about"]);
  for (const attribute of shownAttributes(points, options.columns, options)) {
    let key =
      attribute.name
        .toLowerCase()
        .replace(/[^a-z\d]+/g, "_")
        .replace(/^_|_$/g, "") || "values";
    while (taken.has(key)) key += "_";
    taken.add(key);
    yield [
      key,
      {
        ...attribute,
        shape,
        chunks: mapped(pointChunks(points, frames, [attribute], subject), ([[values]]) => values),
      },
    ];
  }
}

function* surfaceEntries(subject: SurfaceSubject): Generator<Entry> {
  yield ["time", timeArray(subject)];
  for (const [rank, frame] of subject.frames.entries()) {
    subject.onProgress?.({ done: rank, total: subject.frames.length, label: "Exporting" });
    const { vertices, triangles, data, unit } = surfaceSolid(subject, frame);
    const suffix = subject.frames.length > 1 ? `_${rank}` : "";
    yield [`vertices${suffix}`, wholeArray({ name: "Vertices", unit }, vertices, [vertices.length / 3, 3])];
    yield [`triangles${suffix}`, wholeArray({ name: "Triangles", unit: "" }, triangles, [triangles.length / 3, 3])];
    for (const each of data) yield [each.key + suffix, wholeArray(each, each.values)];
  }
}

function entriesOf(subject: TableSubject | FieldSubject | PointsSubject | SurfaceSubject): Iterable<Entry> {
  if (subject.content === "points") return pointEntries(subject);
  if (subject.content === "surface") return surfaceEntries(subject);
  const numbered = (key: string, i: number, count: number): string => (count > 1 ? `${key}_${i}` : key);
  if (subject.content === "field") {
    const { fields } = subject;
    return fields.flatMap((field, i) =>
      fieldEntries(subject, field).map(([key, array]): Entry => [numbered(key, i, fields.length), array]),
    );
  }
  const [abscissa, ...columns] = joinSeries(subject.series, subject.options);
  return [
    [abscissa.name === TIME.name ? "time" : "x", wholeArray(abscissa, abscissa.values)],
    ...columns.map((column, i): Entry => [numbered("values", i, columns.length), wholeArray(column, column.values)]),
  ];
}

export function writeNpz(file: AtomicFile, subject: Parameters<typeof entriesOf>[0]): void {
  function* withAbout(): Generator<[string, StreamedArray | string]> {
    const arrays: Record<string, { name: string; unit: string }> = {};
    for (const [key, array] of entriesOf(subject)) {
      arrays[key] = { name: array.name, unit: array.unit };
      yield [key, array];
    }
    const { run, title, findings, notes } = subject;
    const said = { ...(findings.length > 0 && { findings }), ...(notes.length > 0 && { notes }) };
    const about = { version: VERSION, run: run.name, title, arrays, ...said };
    yield ["about", JSON.stringify(about)];
  }
  writeArchive(file, withAbout());
}

/** The shortest and longest step, if they differ by more than this share. */
function unevenSteps(places: ArrayLike<number>, share: number): [number, number] | null {
  let [least, most] = [Infinity, 0];
  for (let i = 1; i < places.length; i++) {
    least = Math.min(least, places[i] - places[i - 1]);
    most = Math.max(most, places[i] - places[i - 1]);
  }
  return most > least * (1 + share) ? [least, most] : null;
}

/** A bare array is taken for an even grid, and a plot or a mean of it is wrong if it is not one. */
function warnOfUnevenSteps(subject: FieldSubject, { dataset: field, frames }: ChosenField): void {
  const { axes } = mergedGrid(field, frames[0]);
  const steps = [
    ...field.axes.map((axis, i) => ({ ...axis, range: unevenSteps(axes[i].coordinates, EVEN_IN_SPACE) })),
    {
      name: "time",
      unit: "s",
      range: unevenSteps(
        frames.map((frame) => field.times()[frame]),
        EVEN_IN_TIME,
      ),
    },
  ].flatMap(({ name, unit, range }) =>
    range ? [`${range.map((step) => formatNumber(step, 3)).join(" to ")} ${unit}`.trimEnd() + ` in ${name}`] : [],
  );
  const faults = [
    ...(steps.length > 0 ? [`has uneven steps (${steps.join("; ")})`] : []),
    ...(field.movingGrid && frames.length > 1 ? ["moves from frame to frame"] : []),
  ];
  if (faults.length === 0) return;
  subject.warn?.({
    code: "no-coordinates",
    message: `The array of "${field.title}" ${faults.join(" and ")}, and a .npy file holds no coordinates. Use .npz, which does.`,
  });
}

function onlyArray(subject: TableSubject | FieldSubject | PointsSubject): StreamedArray {
  const { options } = subject;
  if (subject.content === "field") {
    if (subject.fields.length > 1) throw new InputError("A .npy file holds one field. For several, use .npz.");
    warnOfUnevenSteps(subject, subject.fields[0]);
    return fieldEntries(subject, subject.fields[0])[0][1];
  }
  if (subject.content === "table") {
    const columns = joinSeries(subject.series, options).map(({ values }) => values);
    return wholeArray(TIME, interleaved(columns), [columns[0].length, columns.length]);
  }
  const { dataset: points, frames } = subject;
  if (frames.length > 1)
    throw new InputError("A .npy file holds one frame of points. Choose one with --time or --frame, or use .npz.");
  const attributes = shownAttributes(points, options.columns, options);
  const chunks = mapped(pointChunks(points, frames, attributes, subject), ([columns]) => interleaved(columns));
  return { name: points.name, unit: "", shape: [points.count(frames[0]), attributes.length], chunks };
}

export function writeNpy(file: AtomicFile, subject: Parameters<typeof onlyArray>[0]): void {
  writeArray(onlyArray(subject), (chunk) => file.write(chunk));
}
