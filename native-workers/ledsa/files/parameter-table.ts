// all_parameters.h5 for LEDSA's post-processing, which reads intensities from nothing else.
import type { Vec3 } from "../../field/model.ts";
import type { Pieces } from "../../io/content.ts";
import type { Image, Led } from "../model.ts";
import { type Hdf5Array, type Hdf5Group, type Hdf5Numbers, hdf5Pieces } from "./hdf5-writer.ts";
import { ARRAY_COLUMN, idsOf, type ImageValues, unlessRepeated } from "./intensities.ts";
import { distanceAlongWall } from "./leds.ts";

export const PARAMETERS_FILE = "all_parameters.h5";

const WHOLE_COLUMNS = ["img_id", "led_id", ARRAY_COLUMN];
const PIECE_VALUES = 2 ** 14;

/** Small, so that it is compiled within the first few images. */
function copyColumn(values: Float64Array, order: Int32Array, table: Float64Array, start: number, width: number): void {
  for (let i = 0, at = start; i < order.length; i++, at += width) table[at] = values[order[i]];
}

function* countingUp(count: number): Generator<Int32Array> {
  const piece = new Int32Array(PIECE_VALUES);
  for (let first = 0; first < count; first += piece.length) {
    for (let i = 0; i < piece.length; i++) piece[i] = first + i;
    yield piece.subarray(0, Math.min(piece.length, count - first));
  }
}

/** A pandas frame in its "fixed" format, with a row for each image and LED. */
export function parameterTable(images: readonly [Image, ImageValues][], leds: readonly Led[]): Pieces {
  const measured = [...images[0][1].keys()].filter((name) => !WHOLE_COLUMNS.includes(name));
  const names = [...measured, "width", "height"];
  const widthOf = distanceAlongWall(leds.map(({ position }) => position));
  const byId = new Map(leds.map(({ id, position }) => [id, position]));
  const rows = images.reduce((sum, [, values]) => sum + idsOf(values).length, 0);
  const layoutOf = unlessRepeated((ids) => ({
    order: Int32Array.from(ids.keys()).sort((a, b) => ids[a] - ids[b]),
    places: [widthOf, ([, , z]: Vec3) => z].map((of) => ids.map((id) => of(byId.get(id) ?? [NaN, NaN, NaN]))),
    image: new Float64Array(ids.length),
    absent: new Float64Array(ids.length).fill(NaN),
  }));
  const layouts = images.map(([, values]) => layoutOf(idsOf(values)));
  const longest = layouts.reduce((most, { order }) => Math.max(most, order.length), 0);
  const table = new Float64Array(Math.max(PIECE_VALUES, longest * Math.max(names.length, WHOLE_COLUMNS.length)));
  function* rowsOf(columnsOf: (image: number) => (Float64Array | undefined)[]): Generator<Float64Array> {
    let start = 0;
    for (let image = 0; image < images.length; image++) {
      const { order, absent } = layouts[image];
      const columns = columnsOf(image);
      if (start + order.length * columns.length > table.length) {
        yield table.subarray(0, start);
        start = 0;
      }
      for (let i = 0; i < columns.length; i++)
        copyColumn(columns[i] ?? absent, order, table, start + i, columns.length);
      start += order.length * columns.length;
    }
    yield table.subarray(0, start);
  }
  function* whole(): Generator<Int32Array> {
    const piece = new Int32Array(table.length);
    const columnsOf = (i: number): (Float64Array | undefined)[] => [
      layouts[i].image.fill(images[i][0].id),
      idsOf(images[i][1]),
      images[i][1].get(ARRAY_COLUMN),
    ];
    for (const some of rowsOf(columnsOf)) {
      piece.set(some);
      yield piece.subarray(0, some.length);
    }
  }
  const numbers = (): Iterable<Float64Array> =>
    rowsOf((i) => measured.map((name) => images[i][1].get(name)).concat(layouts[i].places));
  const axis = (values: string[]): Hdf5Array => ({
    values,
    shape: [values.length],
    attributes: { kind: "string", transposed: 1 },
  });
  const block = (values: Hdf5Numbers, width: number): Hdf5Array => ({
    values,
    shape: [rows, width],
    attributes: { transposed: 1 },
  });
  const varieties = ["axis0", "axis1", "block0_items", "block1_items"].map((name) => [`${name}_variety`, "regular"]);
  const frame: Hdf5Group = {
    members: {
      axis0: axis([...WHOLE_COLUMNS, ...names]),
      axis1: {
        values: { type: "int32", pieces: () => countingUp(rows) },
        shape: [rows],
        attributes: { kind: "integer", transposed: 1 },
      },
      block0_items: axis(WHOLE_COLUMNS),
      block0_values: block({ type: "int32", pieces: whole }, WHOLE_COLUMNS.length),
      block1_items: axis(names),
      block1_values: block({ type: "float64", pieces: numbers }, names.length),
    },
    attributes: {
      pandas_type: "frame",
      pandas_version: "0.15.2",
      encoding: "UTF-8",
      errors: "strict",
      ndim: 2,
      nblocks: 2,
      ...Object.fromEntries(varieties),
    },
  };
  return () => hdf5Pieces({ members: { channel_values: frame }, attributes: {} });
}
