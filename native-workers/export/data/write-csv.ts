// One header line, then one row for each time, sample, point, triangle or obstruction.
import { shortestFloat32 } from "../../display/numbers.ts";
import { blockShape, blockSize, SPACE_AXES } from "../../field/grid/axis.ts";
import { AXES } from "../../field/build.ts";
import { readMasked } from "../../field/grid/masked.ts";
import type { Axis, Block, Values } from "../../field/model.ts";
import { overridingBlocks, weigh } from "../../field/grid/weights.ts";
import type { AtomicFile } from "../../io/write.ts";
import { type Cell, csvCell, csvHeader, type CsvHeading, csvRow, csvRows } from "../csv.ts";
import { FINDINGS, findingsCell, SEE_FIRST_ROW, withFindings } from "../findings.ts";
import { joinSeries } from "../series.ts";
import { converted, shownAxis, shownValues, tidied, TIME } from "../shown.ts";
import {
  type ChosenField,
  type FieldSubject,
  type GeometrySubject,
  type PointsSubject,
  reporting,
  type Subject,
  type SurfaceSubject,
} from "../subject.ts";
import { pointChunks, shownAttributes } from "./arrays.ts";
import { shareGrid } from "./same-grid.ts";
import { surfaceSolid } from "./solids.ts";
import { TextBytes } from "./text-bytes.ts";

const SAMPLES_AT_A_TIME = 2 ** 18;

function numberText(values: Values, i: number): string {
  return csvCell(values instanceof Float32Array ? shortestFloat32(values[i]) : values[i]);
}

/** The columns that say where a sample lies. */
interface Places {
  headings: CsvHeading[];
  /** For each axis, the text of each of its samples; and that of the block. Each cell ends with its comma. */
  cellsOf(block: Block): [x: Buffer[], y: Buffer[], z: Buffer[], block: string];
}

function placesOf({ fields, options }: FieldSubject): Places {
  const { from, to } = options;
  const all = fields.map(({ dataset }) => dataset);
  const isUsed = (axis: number): boolean =>
    all.some(
      (field) =>
        field.spans.some((each) => each === axis) ||
        field.plane?.axis === axis ||
        field.blocks().some(({ axes }) => axes[axis].coordinates[0] !== 0),
    );
  const axes = AXES.map((i) => (isUsed(i) ? shownAxis(all[0].axes[i], options) : null));
  const hasFaces = all.some((field) => field.blocks()[0]?.facing !== undefined);
  const withMesh = options.raw && all.some((field) => field.blocks()[0]?.mesh !== undefined);
  const line = from && to && axes[0] ? SPACE_AXES.map(({ name }) => ({ name, unit: axes[0]?.unit })) : [];
  const others = [...(hasFaces ? ["Facing", "Obstruction"] : []), ...(withMesh ? ["Mesh"] : [])];
  const cells = (values: Iterable<Cell>): string => Array.from(values, (value) => `${csvCell(value)},`).join("");
  const onLine = (distance: number): number[] => {
    if (!from || !to) return [];
    const share = distance / (Math.hypot(...from.map((start, i) => to[i] - start)) || 1);
    return from.map((start, i) => start + share * (to[i] - start));
  };
  // The patches of a building share a few thousand axes.
  const known = AXES.map(() => new WeakMap<Axis, Buffer[]>());
  return {
    headings: [...axes.filter((axis) => axis !== null), ...line, ...others.map((name) => ({ name }))],
    cellsOf(block) {
      const [x, y, z] = axes.map((axis, i) => {
        const textOf = (position: number): Buffer =>
          Buffer.from(axis ? cells(tidied([position, ...onLine(position)], axis)) : "");
        const texts = known[i].get(block.axes[i]) ?? Array.from(block.axes[i].coordinates, textOf);
        known[i].set(block.axes[i], texts);
        return texts;
      });
      return [
        x,
        y,
        z,
        cells([...(hasFaces ? [block.facing, block.obstruction] : []), ...(withMesh ? [block.mesh] : [])]),
      ];
    },
  };
}

/** Fields on one grid, with `before` and `after` empty cells around their values. A place that meshes share comes once. */
function writeSamples(
  file: AtomicFile,
  subject: FieldSubject,
  group: ChosenField[],
  before: number,
  after: number,
): void {
  const { options, findings } = subject;
  const [{ dataset: field, frames }] = group;
  const places = placesOf(subject);
  const times = tidied(field.times());
  const shown = group.map(({ dataset }) => shownValues(dataset, options));
  const endWith = (cell: string): Buffer =>
    Buffer.from(`${",".repeat(after)}${findings.length > 0 ? `,${csvCell(cell)}` : ""}\n`);
  const [laterEnd, comma] = [endWith(SEE_FIRST_ROW), Buffer.from(",")];
  let end = before === 0 ? endWith(findingsCell(findings)) : laterEnd;
  const text = new TextBytes(file);
  const buffers = group.map(() => new ArrayBuffer(8 * SAMPLES_AT_A_TIME));
  let overriding: (readonly number[])[] | undefined;
  for (const frame of reporting(frames, subject)) {
    const blocks = field.blocks(frame);
    if (!overriding || field.movingGrid) overriding = overridingBlocks(field, blocks);
    const time = Buffer.from(options.average ? "" : `${times[frame]},`);
    for (const [index, block] of blocks.entries()) {
      const [xs, ys, zs, own] = places.cellsOf(block);
      const [tail, overriders] = [Buffer.from(own + ",".repeat(before)), overriding[index]];
      const [[nx, ny], size] = [blockShape(block), blockSize(block)];
      for (let start = 0; start < size; start += SAMPLES_AT_A_TIME) {
        const span: [number, number] = [start, Math.min(size, start + SAMPLES_AT_A_TIME)];
        const weights = weigh(field, { block: index, frame, span, overriders }, { raw: options.raw });
        const columns = group.map(({ dataset }, i) =>
          converted(readMasked(dataset, index, frame, { raw: options.raw, span, into: buffers[i] }), shown[i]),
        );
        for (let i = 0; i < weights.length; i++) {
          if (!(weights[i] > 0)) continue;
          const row = Math.floor((start + i) / nx);
          text.put(time);
          text.put(xs[(start + i) % nx]);
          text.put(ys[row % ny]);
          text.put(zs[Math.floor(row / ny)]);
          text.put(tail);
          for (let column = 0; column < columns.length; column++) {
            text.number(columns[column], i);
            text.put(column + 1 < columns.length ? comma : end);
          }
          end = laterEnd;
        }
      }
    }
  }
  text.flush();
}

function writeFields(file: AtomicFile, subject: FieldSubject): void {
  const { fields, options } = subject;
  const values = fields.map(({ dataset, label }) => ({ name: label, unit: shownValues(dataset, options).unit }));
  const last = subject.findings.length > 0 ? [FINDINGS] : [];
  file.write(csvHeader([...(options.average ? [] : [TIME]), ...placesOf(subject).headings, ...values, ...last]));
  if (shareGrid(fields)) writeSamples(file, subject, fields, 0, 0);
  else fields.forEach((field, i) => writeSamples(file, subject, [field], i, fields.length - 1 - i));
}

function writePoints(file: AtomicFile, subject: PointsSubject): void {
  const { dataset: points, frames, options } = subject;
  const attributes = shownAttributes(points, options.columns, options);
  const times = tidied(points.times());
  file.write(csvHeader([TIME, ...attributes]));
  for (const [columns, frame] of pointChunks(points, frames, attributes, subject)) {
    for (const row of csvRows(columns)) file.write(`${times[frame]},${row}`);
  }
}

/** Three rows for each triangle, one for each corner. */
function writeSurface(file: AtomicFile, subject: SurfaceSubject): void {
  const { dataset, frames, options } = subject;
  const times = tidied(dataset.times());
  const axes = SPACE_AXES.map((axis) => shownAxis(axis, options));
  // An isosurface that has not formed yet does not show which values it will carry.
  let data: ReturnType<typeof surfaceSolid>["data"] = [];
  for (let i = frames.length - 1; i >= 0 && data.length === 0; i--) data = surfaceSolid(subject, frames[i]).data;
  file.write(csvHeader([TIME, { name: "Triangle" }, ...axes, ...data]));
  for (const frame of reporting(frames, subject)) {
    const { vertices, triangles, data: present } = surfaceSolid(subject, frame);
    const columns = data.map(({ key }) => present.find((each) => each.key === key));
    triangles.forEach((vertex, corner) => {
      const triangle = Math.floor(corner / 3);
      const place = AXES.map((axis) => numberText(vertices, 3 * vertex + axis));
      const values = columns.map((each) =>
        each ? numberText(each.values, each.at === "face" ? triangle : vertex) : "",
      );
      file.write(`${[times[frame], triangle, ...place, ...values].join()}\n`);
    });
  }
}

/** A row for each stretch of time in which an obstruction exists. */
function writeObstructions(file: AtomicFile, { geometry, options }: GeometrySubject): void {
  const length = shownAxis(SPACE_AXES[0], options);
  const ends = SPACE_AXES.flatMap(({ name }) =>
    ["min", "max"].map((end) => ({ name: `${name} ${end}`, unit: length.unit })),
  );
  file.write(
    csvHeader([{ name: "ID" }, { name: "Name" }, ...ends, { name: "From", unit: "s" }, { name: "Until", unit: "s" }]),
  );
  for (const { id, name, bounds, exists } of geometry.obstructions) {
    const box = tidied(
      AXES.flatMap((axis) => [bounds.min[axis], bounds.max[axis]]),
      length,
    );
    for (const { start, end } of exists) file.write(csvRow([id, name, ...box, ...tidied([start ?? NaN, end ?? NaN])]));
  }
}

export function writeCsv(file: AtomicFile, subject: Subject): void {
  if (subject.content === "field") return writeFields(file, subject);
  if (subject.content === "points") return writePoints(file, subject);
  if (subject.content === "surface") return writeSurface(file, subject);
  if (subject.content === "geometry") return writeObstructions(file, subject);
  const columns = withFindings(joinSeries(subject.series, subject.options), subject.findings);
  file.write(csvHeader(columns));
  for (const row of csvRows(columns.map(({ values }) => values))) file.write(row);
}
