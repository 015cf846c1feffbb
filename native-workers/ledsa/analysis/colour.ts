// Colour correction: each channel also sees the other colours, and the inverse of the mixing matrix parts them.
import { readDelimited } from "../../io/delimited.ts";
import { InputError } from "../../io/errors.ts";
import { refuseLostRows, requireNumbers } from "../files/table.ts";

export const COLOUR_MATRIX_FILE = "mean_all_cc_matrix_integral.csv";
export const CORRECTED_SUFFIX = "_cc";

const SMALLEST_PIVOT = 1e-9;

/** Row i says how much channel i sees of each colour. The matrix may be for `channels` alone. */
export function readMixing(path: string, channels: readonly number[]): number[][] {
  const table = readDelimited(path);
  const size = table.rowCount;
  refuseLostRows(table, path, "three numbers");
  if (table.columns.length !== size || (size !== 3 && size !== channels.length)) {
    throw new InputError(`${path} has ${size} rows and ${table.columns.length} columns; a colour matrix has 3 and 3.`, {
      file: path,
    });
  }
  requireNumbers(table, path, [...table.columns.keys()], "three numbers");
  const used = size === 3 ? channels : [...channels.keys()];
  return used.map((row) => used.map((column) => table.columns[column][row]));
}

export function readUnmixing(path: string, channels: readonly number[]): number[][] {
  const inverse = invert(readMixing(path, channels));
  if (inverse) return inverse;
  throw new InputError(`${path} holds a matrix that has no inverse, so it cannot part the colours.`, { file: path });
}

/** By Gauss-Jordan elimination with row pivoting. */
function invert(matrix: number[][]): number[][] | null {
  const size = matrix.length;
  const scale = Math.max(...matrix.flat().map(Math.abs));
  let rows = matrix.map((row, i) => [...row, ...row.map((_, j) => Number(i === j))]);
  for (let i = 0; i < size; i++) {
    rows = [...rows.slice(0, i), ...rows.slice(i).sort((a, b) => Math.abs(b[i]) - Math.abs(a[i]))];
    if (!(Math.abs(rows[i][i]) > SMALLEST_PIVOT * scale)) return null;
    const pivot = rows[i].map((value) => value / rows[i][i]);
    rows = rows.map((row, k) => (k === i ? pivot : row.map((value, j) => value - row[i] * pivot[j])));
  }
  return rows.map((row) => row.slice(size));
}
