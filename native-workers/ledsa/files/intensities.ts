// One file for each image and channel, with a row for each LED.
import { isUtf8 } from "node:buffer";
import type { Pieces } from "../../io/content.ts";
import { type DelimitedTable, parseDelimited } from "../../io/delimited.ts";
import { InputError } from "../../io/errors.ts";
import { digestOf } from "../../io/fact-cache.ts";
import { decodeText } from "../../io/text.ts";
import type { Image } from "../model.ts";
import { parsePlainRows } from "./number-tables.ts";
import { exponential, floatText } from "./numbers.ts";
import { type Basis, basisIn, isIntact, stamped } from "./stamp.ts";
import { requireNumbers } from "./table.ts";

export const INTENSITY_FILES = /^(\d+)_led_positions\.csv$/i;
export const HDF5_FILES = /^all_parameters(_avg)?\.h5$/i;
export const SUM = "sum_col_val";
export const ARRAY_COLUMN = "led_array_id";

export const MOST_INTENSITY_BYTES = 2 ** 26;
const HEAD_BYTES = 800;
const NAMES_LINE = /^.*\bsum_col_val.*\r?\n?/im;
const [LINE_FEED, RETURN, HASH, BLANK, QUOTE, ZERO, NINE] = Buffer.from('\n\r# "09');
const BOX_COLUMNS = ["led_id", ARRAY_COLUMN, SUM, "mean_col_val", "max_col_val"];
export const FARFIELD_COLUMNS = ["farbg_sum_col_val", "farbg_pedestal"];
const MODEL_COLUMNS = ["x", "y", "dx", "dy", "A", "alpha", "wx", "wy", "fit_success", "fit_fun", "fit_nfev"];
export const FIT_COLUMNS = ["led_center_x", "led_center_y", ...MODEL_COLUMNS];
const OLDEST_COLUMNS = ["led_id", ARRAY_COLUMN, ...MODEL_COLUMNS, SUM, "mean_col_val"];
const WHOLE_COLUMNS = ["led_id", ARRAY_COLUMN, "max_col_val", "fit_success", "fit_nfev"];

/** The files spell some columns differently from the settings, which use the names of the HDF5 table. */
const SPELLED_IN_FILES = new Map([
  ["led_id", "id"],
  [ARRAY_COLUMN, "line"],
  ["mean_col_val", "average_col_value"],
]);

export function propertyName(spelling: string): string {
  const known = [...SPELLED_IN_FILES].find(([, each]) => each === spelling.toLowerCase());
  return known?.[0] ?? (spelling === "A" ? spelling : spelling.toLowerCase().replace(/_value(_cc)?$/, "_val$1"));
}

export function channelFolder(channel: number): string {
  return `analysis/channel${channel}`;
}

export function intensityFileName(image: number): string {
  return `${image}_led_positions.csv`;
}

/** The values of one image by column name; `led_id` is among them. */
export type ImageValues = Map<string, Float64Array>;

export function idsOf(values: ImageValues): Float64Array {
  return values.get("led_id") ?? new Float64Array();
}

/** Remembers the last answer, since an image mostly has the LEDs of the one before. */
export function unlessRepeated<T>(make: (ids: Float64Array) => T): (ids: Float64Array) => T {
  let last: { bytes: Uint8Array; made: T } | undefined;
  return (ids) => {
    const bytes = new Uint8Array(ids.buffer, ids.byteOffset, ids.byteLength);
    if (!last || Buffer.compare(bytes, last.bytes) !== 0) last = { bytes, made: make(ids) };
    return last.made;
  };
}

/** `path` names the file in errors. */
export function parseIntensities(bytes: Buffer, path: string): ImageValues {
  return parseAsWritten(bytes) ?? parseAsSaved(bytes, path);
}

/** The quick way through thousands of files that nobody has touched. Null at anything unusual. */
export function parseAsWritten(bytes: Buffer): ImageValues | null {
  const namesStart = bytes.indexOf(LINE_FEED) + 1;
  const start = bytes.indexOf(LINE_FEED, namesStart) + 1;
  const names = bytes[0] === HASH && start > 0 ? namesOn(bytes.toString("latin1", namesStart, start)) : [];
  const values = names.includes(SUM) && names.includes("led_id") && parsePlainRows(bytes.subarray(start), names.length);
  if (!values) return null;
  const rows = values.length / names.length;
  const columns: ImageValues = new Map();
  for (let i = 0; i < names.length; i++) columns.set(names[i], values.subarray(i * rows, (i + 1) * rows));
  return columns;
}

/** The lines that begin with a number. */
function countRows(bytes: Uint8Array): number {
  let rows = 0;
  for (let at = 0; at < bytes.length; at++) {
    while (bytes[at] === BLANK || bytes[at] === QUOTE) at++;
    if (bytes[at] >= ZERO && bytes[at] <= NINE) rows++;
    while (at < bytes.length && bytes[at] !== LINE_FEED && bytes[at] !== RETURN) at++;
  }
  return rows;
}

export function parseAsSaved(bytes: Buffer, path: string): ImageValues {
  let table = parseDelimited(bytes, path);
  const names = columnNames(table);
  if (names.includes("fit_time") && table.columns.length === names.length - 1) {
    // With the fit, LEDSA leaves out the comma between the maximum and the next number.
    table = parseDelimited(Buffer.from(decodeText(bytes).replace(/(\d)(-?\d\.\d{4}e[-+]\d\d, )/g, "$1,$2")), path);
  }
  if (table.rowCount === 0) throw new InputError(`${path} holds no intensities.`, { file: path });
  const last = table.columns.at(-1)?.[table.rowCount - 1];
  if (table.columns.length < 4 || (!table.endsWithLineEnd && Number.isNaN(last))) {
    throw new InputError(`${path} is cut off.`, { file: path });
  }
  if (table.columns.length < names.length || !names.includes("led_id")) {
    throw new InputError(`${path} does not have the columns that its heading names, with id among them.`, {
      file: path,
    });
  }
  requireNumbers(table, path, [names.indexOf("led_id")], "an LED's ID and array, then its intensities");
  const text = table.firstText.find((cell, column) => cell !== undefined && /_val$/.test(names[column]));
  if (text)
    throw new InputError(`${path}, line ${text.line}: "${text.text.slice(0, 40)}" is not a number.`, { file: path });
  return new Map(table.columns.flatMap((values, column) => (names[column] ? [[names[column], values]] : [])));
}

let lastNames = { line: "", names: [] as string[] };

/** The names on a line, if it is the line of names. All files of a series have the same. */
function namesOn(line: string): string[] {
  if (line !== lastNames.line) {
    const names = NAMES_LINE.test(line) ? line.replace(/\/\/.*/, "").match(/\w+/g) : null;
    if (!names) return [];
    lastNames = { line, names: names.map(propertyName) };
  }
  return lastNames.names;
}

function columnNames({ header, columns }: DelimitedTable): string[] {
  const names = header.map(({ text }) => namesOn(text)).findLast(({ length }) => length > 0) ?? [];
  if (names.includes(SUM)) return names;
  return columns.length === OLDEST_COLUMNS.length ? OLDEST_COLUMNS : BOX_COLUMNS.slice(0, columns.length);
}

/** What tells whether a file is up to date, without its numbers. */
export interface IntensityFacts {
  digest: string;
  basis: Basis | null;
  intact: boolean;
  photo: string | null;
  time: number | null;
  /** As `IntensityHeading` has it; 0 if the file does not say. */
  backgroundError: number;
  columns: string[];
  rows: number;
  /** Pixels in a box, by the first row's sum and mean. */
  boxSize: number | null;
}

export function intensityFacts(bytes: Buffer, rows?: number): IntensityFacts {
  const plain = isUtf8(bytes) && bytes[0] && bytes[1] ? bytes : Buffer.from(decodeText(bytes));
  const head = plain.toString("utf8", 0, HEAD_BYTES);
  const names = namesOn(NAMES_LINE.exec(head)?.[0] ?? "");
  const basis = basisIn(head);
  const time = Number(/time\[s\] = ([-\d.e]+)/.exec(head)?.[1]);
  const [, sum, mean] = /^ *\d+, *\d+,([^,]+),([^,]+),\d+(,|\r?\n)/m.exec(head) ?? [];
  return {
    digest: digestOf(bytes),
    basis,
    intact: basis !== null && isIntact(bytes.toString()),
    photo: /photo file name = (.*?)[" ]*[,;\t]+[" ]*channel =/.exec(head)?.[1] ?? null,
    time: Number.isNaN(time) ? null : time,
    backgroundError: Number(/background error = ([\d.]+)/.exec(head)?.[1]) || 0,
    columns: names.includes(SUM) ? names : BOX_COLUMNS,
    rows: rows ?? countRows(plain),
    boxSize: Number(mean) > 0 ? Number(sum) / Number(mean) : null,
  };
}

export interface IntensityHeading {
  /** The name of the photos' folder. */
  root: string;
  image: Image;
  channel: number;
  basis: Basis;
  /** The relative standard uncertainty that the subtraction of the background leaves in a typical intensity. */
  backgroundError: number;
}

/** `body` begins with the line feed that ends the heading. */
export function withHeading({ root, image, channel, basis, backgroundError }: IntensityHeading, body: string): Pieces {
  const facts = `# image root = ${root}, photo file name = ${image.name}, channel = ${channel}, time[s] = ${floatText(image.time)}, `;
  const error = Number(backgroundError.toFixed(4));
  return stamped(error > 0 ? `${facts}background error = ${error}, ` : facts, basis, body);
}

/** Each row has the five box columns, then the extra ones. Sums keep five digits, as in LEDSA. */
export function intensityBody(extraColumns: readonly string[], rows: readonly (readonly number[])[]): string {
  const names = [...BOX_COLUMNS, ...extraColumns];
  const isWhole = names.map((name) => WHOLE_COLUMNS.includes(name));
  const widths = [4, 2];
  const lines = rows.map((row) =>
    row.map((value, i) => (isWhole[i] ? String(value).padStart(widths[i] ?? 0) : exponential(value, 4))).join(","),
  );
  return `\n# ${names.map((name) => SPELLED_IN_FILES.get(name) ?? name.replace(/_val$/, "_value")).join(",")}\n${lines.join("\n")}\n`;
}
