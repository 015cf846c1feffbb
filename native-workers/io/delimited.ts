// The one reader of delimited text: tables of numbers as programs write them and as people save them again.
import { readBytes } from "./binary-file.ts";
import {
  detectDecimalMark,
  detectSeparator,
  firstDataRow,
  isComment,
  isValue,
  type Separator,
  splitCells,
  type TextLine,
} from "./delimited-dialect.ts";
import { InputError } from "./errors.ts";
import { type DecimalMark, isMissing, NumberScanner, parseNumber, withLeadingMinus } from "./number-text.ts";
import { TextLines } from "./text-lines.ts";

export interface DelimitedOptions {
  /** Detected unless given. */
  separator?: Separator;
  decimalMark?: DecimalMark;
  /** For tables whose cells may hold a unit, as "0.62 s" does: the number of such a cell. Its row then counts. */
  withoutUnit?: (cell: string) => string;
}

export interface TextRow extends TextLine {
  /** Trimmed and unquoted, without empty ones at the end. */
  cells: string[];
}

export interface DelimitedTable {
  separator: Separator;
  decimalMark: DecimalMark;
  /** The lines above the first row of values: titles, comments, names and units. Empty ones are left out. */
  header: TextRow[];
  rowCount: number;
  /** As many as the widest row has. NaN where a cell is absent, empty or not a number. */
  columns: Float64Array[];
  /** For each column, its first cell that is neither a number nor a word for "no value". */
  firstText: (TextLine | undefined)[];
  /** Comments and lines without any value below the header, such as a repeated header. They are not rows. */
  skipped: TextLine[];
  /** False if the last line has no line end, so that it may be cut off. */
  endsWithLineEnd: boolean;
  /** A row as text, for dates, names and messages. */
  row(index: number): TextRow;
}

const MOST_BYTES = 2 ** 30;
const MOST_CELLS = 2 ** 27;
const LINES_TO_SAMPLE = 400;
/** Names and times of day. "Inf" is a number. */
const SURELY_TEXT = /^(?!inf)[a-z]|:/i;
const SEPARATOR_LINE = /^"?sep=([,;\t|])"?[,;\t]*$/i;

export function readDelimited(path: string, options: DelimitedOptions = {}): DelimitedTable {
  return parseDelimited(readBytes(path, MOST_BYTES), path, options);
}

/** `path` names the file in errors. */
export function parseDelimited(bytes: Uint8Array, path: string, options: DelimitedOptions = {}): DelimitedTable {
  const lines = new TextLines(bytes, path);
  const sample = sampleOf(lines);
  const declared = SEPARATOR_LINE.exec(sample[0]?.text ?? "")?.[1] as Separator | undefined;
  if (declared) sample.shift();
  const separator = options.separator ?? declared ?? detectSeparator(sample);
  const rows = sample
    .map((each) => ({ ...each, cells: splitCells(each.text, separator) }))
    .filter((row) => row.cells.length > 0);
  const { withoutUnit = (cell: string) => cell } = options;
  const headerRows = firstDataRow(rows.map(({ cells }) => cells.map(withoutUnit)));
  const first = rows[headerRows]?.index ?? (sample.at(-1)?.index ?? lines.count) + 1;
  const decimalMark = options.decimalMark ?? detectDecimalMark(lines.from(first), separator, path, withoutUnit);
  const body = new Body(lines, first, separator, decimalMark, path, withoutUnit);
  return {
    separator,
    decimalMark,
    header: rows.slice(0, headerRows).map(({ line, text, cells }) => ({ line, text, cells })),
    rowCount: body.rowCount,
    columns: body.columns.map((column) => column.subarray(0, body.rowCount)),
    firstText: body.firstText,
    skipped: body.skipped,
    endsWithLineEnd: lines.endsWithLineEnd,
    row(index) {
      const line = lines.at(body.lineIndices[index]);
      return { ...line, cells: splitCells(line.text, separator) };
    },
  };
}

/** The first lines that are not blank: the header and enough rows to judge by. */
function sampleOf(lines: TextLines): (TextLine & { index: number })[] {
  const sample = [];
  for (let index = 0, numeric = 0; index < lines.count && sample.length < LINES_TO_SAMPLE && numeric < 16; index++) {
    const line = lines.at(index);
    if (line.text.trim() === "") continue;
    sample.push({ ...line, index });
    numeric = /^[\s"]*[-+.\d]/.test(line.text) ? numeric + 1 : 0;
  }
  return sample;
}

/** The rows below the header, as columns of numbers. */
class Body {
  readonly columns: Float64Array[] = [];
  readonly firstText: (TextLine | undefined)[] = [];
  readonly skipped: TextLine[] = [];
  readonly lineIndices: Uint32Array;
  rowCount = 0;
  readonly #lines: TextLines;
  readonly #separator: Separator;
  readonly #mark: DecimalMark;
  readonly #path: string;
  readonly #withoutUnit: (cell: string) => string;

  constructor(
    lines: TextLines,
    first: number,
    separator: Separator,
    mark: DecimalMark,
    path: string,
    withoutUnit: (cell: string) => string,
  ) {
    this.#withoutUnit = withoutUnit;
    this.#lines = lines;
    this.#separator = separator;
    this.#mark = mark;
    this.#path = path;
    this.lineIndices = new Uint32Array(Math.max(0, lines.count - first));
    const scanner = new NumberScanner(lines.bytes, mark === separator ? "." : mark);
    for (let index = first; index < lines.count; index++) {
      if (this.#readPlain(scanner, index) || this.#readAny(index)) this.lineIndices[this.rowCount++] = index;
    }
  }

  /** The quick way, for a line of nothing but plain numbers. */
  #readPlain(scanner: NumberScanner, index: number): boolean {
    const { bytes } = this.#lines;
    const { columns, rowCount } = this;
    const end = this.#lines.end(index);
    const separator = this.#separator.charCodeAt(0);
    for (let column = 0, at = this.#lines.start(index); column < columns.length; column++) {
      const value = scanner.scan(at);
      if (Number.isNaN(value)) return false;
      columns[column][rowCount] = value;
      for (at = scanner.end; bytes[at] === 32;) at++;
      if (bytes[at] === separator) at++;
      else if (at < end && (separator !== 32 || at === scanner.end)) return false;
      if (at >= end) return column === columns.length - 1;
    }
    return false;
  }

  #readAny(index: number): boolean {
    const line = this.#lines.at(index);
    const cells = splitCells(line.text, this.#separator);
    if (cells.length === 0) return false;
    if (
      isComment(line.text) ||
      !(cells.some((cell) => isValue(this.#withoutUnit(cell))) || cells.some((cell) => /^nan$/i.test(cell)))
    ) {
      this.skipped.push(line);
      return false;
    }
    this.#widen(cells.length);
    this.columns.forEach((values, column) => {
      values[this.rowCount] = column < cells.length ? this.#number(cells[column], column, line.line) : NaN;
    });
    return true;
  }

  #number(cell: string, column: number, line: number): number {
    if (this.firstText[column] && SURELY_TEXT.test(cell)) return NaN;
    const signed = withLeadingMinus(cell);
    const value = parseNumber(signed, this.#mark);
    if (!Number.isNaN(value) || isMissing(cell)) return value;
    if (!Number.isNaN(parseNumber(signed, this.#mark === "." ? "," : "."))) {
      throw new InputError(
        `${this.#path}, line ${line}: "${cell}" does not use the decimal mark "${this.#mark}" of the other numbers.`,
        { file: this.#path },
      );
    }
    this.firstText[column] ??= { line, text: cell };
    return NaN;
  }

  #widen(width: number): void {
    const rows = this.lineIndices.length;
    // Real tables are dense: more cells than bytes would be one huge row over many short ones.
    if (width * rows > Math.min(MOST_CELLS, 2 ** 22 + 2 * this.#lines.bytes.length)) {
      throw new InputError(`${this.#path} has ${width} columns and ${rows} rows, which is too many to be read.`, {
        file: this.#path,
      });
    }
    while (this.columns.length < width) this.columns.push(new Float64Array(rows).fill(NaN, 0, this.rowCount));
  }
}
