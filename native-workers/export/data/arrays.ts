// Arrays that are written piece by piece, for the binary formats.
import type { Points, Quantity, Values, WorkOptions } from "../../field/model.ts";
import { findAttribute } from "../../field/points/attributes.ts";
import type { ExportOptions } from "../options.ts";
import { converted, type Shown, shownValues } from "../shown.ts";

export type NumberArray = Values | Uint32Array | Int32Array;

/** The kind of its numbers is that of the first chunk. */
export interface StreamedArray extends Quantity {
  /** Outermost first. */
  shape: number[];
  chunks: Iterable<NumberArray>;
}

export function wholeArray(quantity: Quantity, values: NumberArray, shape = [values.length]): StreamedArray {
  return { name: quantity.name, unit: quantity.unit, shape, chunks: [values] };
}

/** Passes on the chunks as one kind of number, telling which before the first. They must fill the shape exactly. */
export function streamArray(
  { name, shape, chunks }: StreamedArray,
  begin: (sample: NumberArray) => void,
  write: (chunk: NumberArray) => void,
): void {
  let first: NumberArray | undefined;
  let count = 0;
  for (const chunk of chunks) {
    if (!first) begin((first = chunk));
    write(chunk.constructor === first.constructor ? chunk : new (first.constructor as Float64ArrayConstructor)(chunk));
    count += chunk.length;
  }
  if (!first) begin(new Float64Array(0));
  if (count !== shape.reduce((a, b) => a * b, 1))
    throw new Error(`${name} has ${count} values for a shape of ${shape.join(" × ")}.`);
}

/** Columns of one length as rows. Single precision stays if all have it. */
export function interleaved(columns: readonly Values[], width = columns.length): Values {
  const Kind = columns.every((column) => column instanceof Float32Array) ? Float32Array : Float64Array;
  const rows = new Kind(columns[0].length * width);
  columns.forEach((column, at) => column.forEach((value, row) => (rows[row * width + at] = value)));
  return rows;
}

export type ShownAttribute = Shown & { id: string };

/** These attributes, or all. */
export function shownAttributes(
  points: Points,
  names: readonly string[] | undefined,
  options: ExportOptions,
): ShownAttribute[] {
  const attributes = names?.map((name) => findAttribute(points, name)) ?? points.attributes();
  return attributes.map((attribute) => ({ id: attribute.id, ...shownValues(attribute, options) }));
}

/** The chunks of some frames in the chosen units, each with its frame. */
export function* pointChunks(
  points: Points,
  frames: readonly number[],
  attributes: readonly ShownAttribute[],
  { options: { raw }, onProgress }: WorkOptions & { options: ExportOptions },
): Generator<[columns: Values[], frame: number]> {
  const ids = attributes.map(({ id }) => id);
  for (const [done, frame] of frames.entries()) {
    for (const chunk of points.chunks(frame, ids, { raw })) {
      onProgress?.({ done, total: frames.length, label: "Exporting" });
      yield [chunk.map((values, i) => converted(values, attributes[i])), frame];
    }
  }
}

/** A generator's `map`, which Node 20 lacks. */
export function* mapped<T, U>(items: Iterable<T>, change: (item: T) => U): Generator<U> {
  for (const item of items) yield change(item);
}
