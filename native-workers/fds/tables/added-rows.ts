// The quick way through a table that FDS is still writing: only its new rows are parsed.
import type { BinaryFile } from "../../io/binary-file.ts";
import { parseDelimited } from "../../io/delimited.ts";
import { InputError } from "../../io/errors.ts";
import { FactKind, type GrowingFiles } from "../../io/growing-files.ts";

const LF = 10;
const COMMA = 44;
const SMALL_BYTES = 2 ** 18;
const ROOM_TO_GROW = 1.25;

interface KnownRows {
  /** Where the next row begins. */
  end: number;
  count: number;
  /** They may be longer than `count`. Rows are only ever added, so views of them stay right. */
  columns: Float64Array[];
}

/** Null for a table that is not as FDS writes them. */
const ROWS = new FactKind<KnownRows | null>();

/** Null unless these are whole rows of FDS's own form, with text only where it belongs. */
function plainColumns(bytes: Uint8Array, path: string, isText: boolean[], isStart: boolean): Float64Array[] | null {
  if (bytes.length === 0) return [];
  try {
    const table = parseDelimited(bytes, path, isStart ? {} : { separator: ",", decimalMark: "." });
    const isPlain =
      table.separator === "," &&
      table.decimalMark === "." &&
      (isStart || table.header.length === 0) &&
      table.skipped.length === 0 &&
      table.columns.length === isText.length &&
      table.columns.every((values, i) => isText[i] || (!table.firstText[i] && values.every(Number.isFinite)));
    return isPlain ? table.columns : null;
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}

function appended({ count, columns }: KnownRows, added: Float64Array[]): Float64Array[] {
  if (count === 0) return added;
  return columns.map((values, i) => {
    const length = count + (added[i]?.length ?? 0);
    const all = length > values.length ? new Float64Array(Math.ceil(length * ROOM_TO_GROW)) : values;
    if (all !== values) all.set(values.subarray(0, count));
    all.set(added[i] ?? [], count);
    return all;
  });
}

/** The columns of the whole rows. Null if anything is out of the ordinary, which the full reader then deals with. */
export function readAddedRows(
  growing: GrowingFiles,
  file: BinaryFile,
  isText: boolean[],
): { columns: Float64Array[]; isCutOff: boolean } | null {
  const recalled = growing.recall(ROWS, file);
  if (recalled === null) return null;
  const known = recalled ?? { end: 0, count: 0, columns: [] };
  const bytes = file.read(known.end, file.size - known.end);
  const length = bytes.lastIndexOf(LF) + 1;
  const rest = bytes.subarray(length);
  const commas = rest.reduce((count, byte) => count + Number(byte === COMMA), 0);
  // A last row that has all its cells but no line end may be whole.
  if (rest.length > 0 && commas >= isText.length - 1) return null;
  const isWide = bytes.subarray(0, 4).includes(0);
  const added = isWide ? null : plainColumns(bytes.subarray(0, length), file.path, isText, known.end === 0);
  if (!added) {
    // A small table may just have no rows yet.
    if (file.size > SMALL_BYTES) growing.remember(ROWS, file, null);
    return null;
  }
  const count = known.count + (added[0]?.length ?? 0);
  if (count === 0) return null;
  const columns = appended(known, added);
  growing.remember(ROWS, file, { end: known.end + length, count, columns });
  return { columns: columns.map((values) => values.subarray(0, count)), isCutOff: rest.some((byte) => byte > 32) };
}
