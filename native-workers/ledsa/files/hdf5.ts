// LEDSA's all_parameters.h5: a pandas table with a row for each image and LED.
import type { Dataset, File } from "h5wasm";
import { readBytes } from "../../io/binary-file.ts";
import { InputError } from "../../io/errors.ts";
import { type ImageValues, propertyName } from "./intensities.ts";

const FRAMES = ["channel_values", "table"];
const SCRATCH_FILE = "/intensities.h5";
const MOST_BYTES = 2 ** 30;
const MOST_COMPRESSION = 50;
/** Deflate, shuffle and Fletcher32. With any other filter the library returns garbage and no error. */
const KNOWN_FILTERS = [1, 2, 3];
const FLOAT_CLASS = 1;

/** A fault that we can name. Any other error comes from the library, and means that the file is damaged. */
class UnreadableTable extends Error {}

export type Hdf5Reader = (path: string) => Map<number, ImageValues>;

/** The library is large, so it is loaded only for a folder that has nothing but these files. */
export async function loadHdf5Reader(): Promise<Hdf5Reader> {
  const { default: h5 } = await import("h5wasm");
  const library = await h5.ready;
  library.activate_throwing_error_handler();
  return (path) => {
    const bytes = readBytes(path, MOST_BYTES);
    library.FS.writeFile(SCRATCH_FILE, bytes);
    let file: File | undefined;
    try {
      const opened = (file = new h5.File(SCRATCH_FILE, "r"));
      const name = FRAMES.find((each) => opened.keys().includes(each));
      const frame = name ? opened.get(name) : null;
      if (!(frame instanceof h5.Group)) throw new UnreadableTable("it holds no table of LED values");
      const arrays = frame
        .keys()
        .map((key) => frame.get(key))
        .filter((member) => member instanceof h5.Dataset);
      for (const array of arrays) assertReadable(array, bytes.length);
      const table = arrays.find(({ path }) => path.endsWith("/table"));
      return byImage(table ? readColumns(table, library) : readBlocks(arrays));
    } catch (error) {
      const cause = error instanceof UnreadableTable ? error.message : "it is cut off or damaged";
      throw new InputError(`${path} cannot be read: ${cause}.`, { file: path });
    } finally {
      try {
        file?.close();
      } finally {
        library.FS.unlink(SCRATCH_FILE);
      }
    }
  };
}

type Library = Awaited<(typeof import("h5wasm"))["ready"]>;

function assertReadable({ filters, metadata: { size, total_size } }: Dataset, fileSize: number): void {
  const filter = filters.find(({ id }) => !KNOWN_FILTERS.includes(id));
  if (filter) throw new UnreadableTable(`it is compressed with ${filter.name}, and only zlib is read`);
  if (size * total_size > Math.min(MOST_BYTES, fileSize * MOST_COMPRESSION))
    throw new UnreadableTable("its table has no usable size");
}

/** The "fixed" format, which we write: for each type of number, the names of its columns and an array of rows. */
function readBlocks(arrays: readonly Dataset[]): ImageValues {
  const columns: ImageValues = new Map();
  for (const block of arrays.filter(({ path }) => path.endsWith("_values"))) {
    const names = arrays.find(({ path }) => path === block.path.replace(/_values$/, "_items"))?.value as string[];
    const values = block.value as ArrayLike<number | bigint>;
    names.forEach((name, i) =>
      columns.set(
        name,
        new Float64Array(values.length / names.length).map((_, row) => Number(values[row * names.length + i])),
      ),
    );
  }
  return columns;
}

/** The rows are taken as bytes: as lists of values they would need thirty times the memory. */
function readColumns(table: Dataset, library: Library): ImageValues {
  const { size, total_size: rows, compound_type } = table.metadata;
  if (!compound_type) throw new UnreadableTable("its table has no columns");
  const pointer = library._malloc(size * rows);
  try {
    library.get_dataset_data(table.file_id, table.path, null, null, null, BigInt(pointer));
    const view = new DataView(library.HEAPU8.slice(pointer, pointer + size * rows).buffer);
    const columns: ImageValues = new Map();
    for (const { name, offset, array_type, ...member } of compound_type.members) {
      const type = array_type ?? member;
      // A pickled list of names, each from a "V" to the end of its line.
      const pickle = name.startsWith("values_block") ? String(table.attrs[`${name}_kind`]?.value) : `\nV${name}\n`;
      Array.from(pickle.matchAll(/^a?V(.*)$/gm)).forEach(([, column], i) => {
        const read = numberReader(view, type);
        columns.set(
          propertyName(column),
          new Float64Array(rows).map((_, row) => read(row * size + offset + i * type.size)),
        );
      });
    }
    return columns;
  } finally {
    library._free(pointer);
  }
}

function numberReader(
  view: DataView,
  { type, size, littleEndian }: { type: number; size: number; littleEndian: boolean },
): (at: number) => number {
  if (type === FLOAT_CLASS)
    return size === 8 ? (at) => view.getFloat64(at, littleEndian) : (at) => view.getFloat32(at, littleEndian);
  if (size === 8) return (at) => Number(view.getBigInt64(at, littleEndian));
  if (size === 4) return (at) => view.getInt32(at, littleEndian);
  return size === 2 ? (at) => view.getInt16(at, littleEndian) : (at) => view.getInt8(at);
}

function byImage(columns: ImageValues): Map<number, ImageValues> {
  const ids = columns.get("img_id");
  if (!ids || !columns.has("led_id")) throw new UnreadableTable("its table has no img_id and led_id");
  // LEDSA's colour-corrected columns wrap round at 32767, and with the fit its other columns are shifted by one.
  const isSound = (name: string): boolean =>
    !name.endsWith("_cc") && (!columns.has("led_center_x") || /^(led_id|led_array_id|(sum|mean)_col_val)$/.test(name));
  const kept = [...columns].filter(([name]) => isSound(name));
  const images = new Map<number, ImageValues>();
  for (let start = 0, end = 0; start < ids.length; start = end) {
    do end++;
    while (ids[end] === ids[start]);
    images.set(ids[start], new Map(kept.map(([name, values]) => [name, values.subarray(start, end)])));
  }
  return images;
}
