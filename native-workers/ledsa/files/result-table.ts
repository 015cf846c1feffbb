// Tables of coefficients as any release of LEDSA wrote them, and the files that we put beside ours.
import type { Vec3 } from "../../field/model.ts";
import { BinaryFile } from "../../io/binary-file.ts";
import { type DelimitedTable, parseDelimited, readDelimited } from "../../io/delimited.ts";
import { InputError } from "../../io/errors.ts";
import { parseNumber } from "../../io/number-text.ts";
import { decodeText, splitLines } from "../../io/text.ts";
import type { ResultFile } from "./result-list.ts";
import { LOWER_BOUNDS_KEY } from "./results.ts";
import { type Basis, basisIn } from "./stamp.ts";
import { layerBorders, MAX_LAYERS } from "../solvers/paths.ts";

const HEAD_BYTES = 2 ** 17;
const HEAD_LINES = 24;
const NUMBER = String.raw`(-?[\d.]+(?:e[-+]?\d+)?)`;

export interface RecordedView {
  /** In a stack: the camera's number, and its own for the array. */
  member: { camera: number; array: number } | null;
  paneDistance: number;
  /** The reference images' IDs, "first" for an unknown number of first images, or null if the file does not say. */
  references: number[] | "first" | null;
}

export interface ResultHeading {
  /** Null if the file does not say. */
  borders: Float64Array | null;
  hasTimes: boolean;
  /** Up to 0.9.6, LEDSA stored the top layer first. */
  topFirst: boolean;
  /** 0.9.1 to 0.9.6 paired the rays with the LEDs in reverse order. */
  distorted: boolean;
  camera: Vec3 | null;
  lambda: number | null;
  /** For each camera, what the heading tells of it. */
  views: RecordedView[];
  /** Whether the intensities were corrected for temperature; null if the file does not say. */
  correctsTemperature: boolean | null;
  /** "classic" or "corrected", and the IDs of the closing references. Null if the file does not say. */
  extraction: string | null;
  closingReferences: number[] | null;
  /** How many of its values are only lower bounds. */
  lowerBounds: number;
  basis: Basis | null;
}

function readHead(path: string): DelimitedTable {
  const file = new BinaryFile(path);
  try {
    const lines = splitLines(decodeText(file.read(0, Math.min(file.size, HEAD_BYTES)))).filter(
      (line) => line.trim() !== "",
    );
    return parseDelimited(Buffer.from(lines.slice(0, HEAD_LINES).join("\n")), path);
  } finally {
    file.close();
  }
}

export function basisOf(path: string): Basis | null {
  return basisIn(
    readHead(path)
      .header.map(({ text }) => text)
      .join("\n"),
  );
}

/** The budget that a file of total intervals was made with, by the keys of its settings. */
export function budgetIn(path: string | null | undefined): Record<string, number> | null {
  if (!path) return null;
  const text = readHead(path)
    .header.map(({ cells }) => cells.join(" "))
    .join("\n");
  const entries = text.matchAll(new RegExp(String.raw`(uncertainty_\w+): ${NUMBER}`, "g"));
  return Object.fromEntries(Array.from(entries, ([, key, value]) => [key, Number(value)]));
}

export function readResultHeading({ path, oldest }: ResultFile): ResultHeading {
  const head = readHead(path);
  if (head.rowCount === 0) throw new InputError(`${path} holds no coefficients.`, { file: path });
  // A spreadsheet splits the comment lines at their commas, too.
  const text = head.header.map(({ cells }) => cells.join(" ")).join("\n");
  const numbers = (pattern: string): number[] | undefined =>
    new RegExp(pattern.replaceAll("%", NUMBER), "i").exec(text)?.slice(1).map(Number);
  const [count, bottom, top] = numbers(String.raw`num_of_layers: %\W+bottom_border: %\W+top_border: %`) ?? [];
  const borders =
    listedBorders(head) ?? (count >= 1 && count <= MAX_LAYERS ? layerBorders({ count, bottom, top }) : null);
  if (borders?.some((border, i) => !Number.isFinite(border) || border <= borders[i - 1])) {
    throw new InputError(`${path} gives layer heights that do not rise.`, { file: path });
  }
  const isEarly = /num_ref_imgs/i.test(text) && !/LEDSA \d/i.test(text);
  return {
    borders,
    hasTimes: /Experiment_Time/i.test(text) || !(oldest || isEarly || /layer0/i.test(text)),
    topFirst: oldest || isEarly,
    distorted: isEarly && !oldest,
    camera: (numbers(String.raw`Camera: \(%[ ,]+%[ ,]+%\)`) as Vec3 | undefined) ?? null,
    lambda: numbers("Lambda_reg: %")?.[0] ?? null,
    views: recordedViews(text),
    correctsTemperature: /temperature_correction:/i.test(text) ? !/temperature_correction: None/i.test(text) : null,
    extraction: /Extraction: ([a-z ]+?)\s*(?:\||\w+:)/i.exec(text)?.[1] ?? null,
    closingReferences: /Closing_images: \[(.*?)\]/.exec(text)?.[1].match(/\d+/g)?.map(Number) ?? null,
    lowerBounds: numbers(`${LOWER_BOUNDS_KEY}: %`)?.[0] ?? 0,
    basis: basisIn(text),
  };
}

function recordedViews(text: string): RecordedView[] {
  const after = (pattern: string): string | undefined => new RegExp(pattern, "i").exec(text)?.[1];
  const idsIn = (list: string | undefined): number[] | null => list?.match(/\d+/g)?.map(Number) ?? null;
  const members = Array.from(text.matchAll(/sim(\d+):arr(\d+)/g), ([, camera, array]) => ({
    camera: Number(camera),
    array: Number(array),
  }));
  if (members.length > 0) {
    return members.map((member) => ({
      member,
      paneDistance: Number(after(`pane_distance:[^|]*sim${member.camera} ${NUMBER}`) ?? 0),
      references: idsIn(after(String.raw`ref_imgs:[^|]*sim${member.camera} \[(.*?)\]`)),
    }));
  }
  if (!/Camera:/i.test(text)) return [];
  const count = after(String.raw`num_ref_imgs: (\d{1,6})`);
  const first = count ? Array.from({ length: Number(count) }, (_, i) => i + 1) : null;
  const listed = idsIn(after(String.raw`Ref_img_indices: \[(.*?)\]`));
  return [
    {
      member: null,
      paneDistance: Number(after(`pane_distance: ${NUMBER}`) ?? 0),
      references: listed ?? first ?? (/Ref_img_indices: None/i.test(text) ? "first" : null),
    },
  ];
}

function listedBorders({ header, decimalMark }: DelimitedTable): Float64Array | null {
  const heights = (name: RegExp): number[] | undefined =>
    header
      .find(({ cells }) => name.test(cells[0]))
      ?.cells.slice(1)
      .map((cell) => parseNumber(cell, cell.includes(".") ? "." : decimalMark));
  const [bottoms, tops] = [heights(/Layer_bottom/i), heights(/Layer_top/i)];
  return bottoms && tops?.length === bottoms.length && tops.length > 0
    ? Float64Array.from([bottoms[0], ...tops])
    : null;
}

export interface TimedRows {
  times: Float64Array;
  /** By rising time. */
  columns: Float64Array[];
  names: string[];
}

/** `timesOf` gives the times of a table that has none. Of rows with equal times, the first is kept. */
export function readTimedRows(
  path: string,
  width: number | null,
  warn: (message: string) => void,
  timesOf?: (rows: number) => Float64Array,
): TimedRows {
  const table = readDelimited(path);
  if (table.rowCount === 0) throw new InputError(`${path} holds no rows.`, { file: path });
  const columns = table.columns.slice(timesOf ? 0 : 1);
  if (width !== null && columns.length !== width) {
    throw new InputError(`${path} has ${columns.length} columns of values, but its layers need ${width}.`, {
      file: path,
    });
  }
  const text = table.firstText.find(Boolean);
  if (text)
    throw new InputError(`${path}, line ${text.line}: "${text.text.slice(0, 40)}" is not a number.`, { file: path });
  const given = timesOf?.(table.rowCount) ?? table.columns[0];
  const isCut = !table.endsWithLineEnd && isLastRowCut(table);
  if (isCut) warn(`${path} is cut off; its last row is left out.`);
  const rows = risingRows(given.subarray(0, table.rowCount - Number(isCut)));
  const dropped = table.rowCount - Number(isCut) - rows.length;
  if (dropped > 0) warn(`${path} has ${dropped} more rows whose time is missing or repeated; they are not shown.`);
  const pick = (values: Float64Array): Float64Array => Float64Array.from(rows, (row) => values[row]);
  return { times: pick(given), columns: columns.map(pick), names: table.header.at(-1)?.cells.slice(1) ?? [] };
}

/** Among numbers that all have an exponent, a last one without its two digits is cut off. */
function isLastRowCut(table: DelimitedTable): boolean {
  const { cells } = table.row(table.rowCount - 1);
  const isWhole = (cell: string): boolean => /(e[-+]\d{2,3}|nan)$/i.test(cell);
  return (
    cells.length < table.columns.length ||
    (cells.length > 2 && cells.slice(0, -1).every(isWhole) && !isWhole(cells[cells.length - 1]))
  );
}

export function risingRows(times: ArrayLike<number>): number[] {
  const rows = Array.from(times, (_, row) => row)
    .filter((row) => Number.isFinite(times[row]))
    .sort((a, b) => times[a] - times[b]);
  return rows.filter((row, i) => i === 0 || times[row] > times[rows[i - 1]]);
}
