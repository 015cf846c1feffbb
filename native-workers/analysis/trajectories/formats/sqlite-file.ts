// Reads whole tables of an SQLite file. The readers run without an SQLite library, which Node 20 lacks.
import { BinaryFile } from "../../../io/binary-file.ts";
import type { InputError } from "../../../io/errors.ts";
import { fileStatus } from "../../../io/folders.ts";
import { faultIn } from "../tracks.ts";

export const SQLITE_MARK = "SQLite format 3\0";
const FILE_HEADER = 100;
const [INNER_PAGE, LEAF_PAGE] = [5, 13];
/** The bytes of a value, by its serial type. Texts and blobs follow from 12 on. */
const SIZES = [0, 1, 2, 3, 4, 6, 8, 8, 0, 0, 0, 0];

export type SqlValue = number | string | null;

class Cursor {
  readonly bytes: Buffer;
  at: number;

  constructor(bytes: Buffer, at: number) {
    this.bytes = bytes;
    this.at = at;
  }

  varint(): number {
    let value = 0;
    for (let i = 0; i < 8; i++) {
      const byte = this.bytes.readUInt8(this.at++);
      value = value * 128 + (byte & 127);
      if (byte < 128) return value;
    }
    return value * 256 + this.bytes.readUInt8(this.at++);
  }
}

function valueAt(bytes: Buffer, at: number, type: number, size: number): SqlValue {
  if (type >= 1 && type <= 5) return bytes.readIntBE(at, size);
  if (type === 6) return Number(bytes.readBigInt64BE(at));
  if (type === 7) return bytes.readDoubleBE(at);
  if (type === 8 || type === 9) return type - 8;
  return type >= 13 && type % 2 === 1 ? bytes.toString("utf8", at, at + size) : null;
}

function recordOf(bytes: Buffer): SqlValue[] {
  const types = new Cursor(bytes, 0);
  const end = types.varint();
  const values: SqlValue[] = [];
  for (let at = end; types.at < end;) {
    const type = types.varint();
    const size = SIZES[type] ?? Math.floor((type - 12) / 2);
    values.push(valueAt(bytes, at, type, size));
    at += size;
  }
  return values;
}

export class SqliteFile {
  readonly #path: string;
  readonly #file: BinaryFile;
  readonly #pageSize: number;
  readonly #usable: number;

  constructor(path: string) {
    this.#path = path;
    if (fileStatus(`${path}-wal`)?.size || fileStatus(`${path}-journal`)?.size)
      throw faultIn(path, "is still being written, or was not closed: it has a journal beside it.");
    this.#file = new BinaryFile(path);
    if (!this.#file.holds(0, FILE_HEADER)) throw this.#damaged();
    const header = this.#file.view(0, FILE_HEADER);
    this.#pageSize = header.getUint16(16) === 1 ? 65536 : header.getUint16(16);
    this.#usable = this.#pageSize - header.getUint8(20);
    if (this.#usable < 480) throw this.#damaged();
    if (header.getUint32(56) > 1) throw faultIn(path, "is an SQLite file in UTF-16, which cannot be read.");
  }

  /** The names of a table's columns in lower case, and its rows. Null if there is no such table. */
  table(name: string): { columns: string[]; rows: Iterable<SqlValue[]> } | null {
    const found = [...this.#rows(1)].find(([type, own]) => type === "table" && own === name);
    if (!found) return null;
    const definitions = String(found[4])
      .replace(/^[^(]*\(/, "")
      .replace(/\([^()]*\)/g, "")
      .split(",");
    return {
      columns: definitions.map((each) => /\w+/.exec(each)?.[0].toLowerCase() ?? ""),
      rows: this.#rows(Number(found[3])),
    };
  }

  close(): void {
    this.#file.close();
  }

  *#rows(root: number): Iterable<SqlValue[]> {
    const seen = new Set<number>();
    const read = (number: number): Buffer => {
      const position = (number - 1) * this.#pageSize;
      if (!(number >= 1) || seen.has(number) || !this.#file.holds(position, this.#pageSize)) throw this.#damaged();
      seen.add(number);
      return Buffer.from(this.#file.read(position, this.#pageSize).buffer);
    };
    const waiting = [root];
    try {
      for (let number = waiting.pop(); number !== undefined; number = waiting.pop()) {
        const page = read(number);
        const head = number === 1 ? FILE_HEADER : 0;
        const isLeaf = page[head] === LEAF_PAGE;
        if (!isLeaf && page[head] !== INNER_PAGE) throw this.#damaged();
        const cells = Array.from({ length: page.readUInt16BE(head + 3) }, (_, i) =>
          page.readUInt16BE(head + (isLeaf ? 8 : 12) + 2 * i),
        );
        if (isLeaf) for (const cell of cells) yield recordOf(this.#payload(new Cursor(page, cell), read));
        else waiting.push(page.readUInt32BE(head + 8), ...cells.map((cell) => page.readUInt32BE(cell)).reverse());
      }
    } catch (error) {
      throw error instanceof RangeError ? this.#damaged() : error;
    }
  }

  /** What does not fit on the row's page goes on in a chain of others. */
  #payload(cell: Cursor, read: (page: number) => Buffer): Buffer {
    const size = cell.varint();
    cell.varint();
    const { bytes, at } = cell;
    const most = this.#usable - 35;
    if (size <= most) return bytes.subarray(at, at + size);
    const least = Math.floor(((this.#usable - 12) * 32) / 255) - 23;
    const fitting = least + ((size - least) % (this.#usable - 4));
    const local = fitting <= most ? fitting : least;
    const parts = [bytes.subarray(at, at + local)];
    for (let next = bytes.readUInt32BE(at + local), left = size - local; left > 0; left -= this.#usable - 4) {
      const page = read(next);
      parts.push(page.subarray(4, Math.min(this.#usable, 4 + left)));
      next = page.readUInt32BE(0);
    }
    return Buffer.concat(parts);
  }

  #damaged(): InputError {
    return faultIn(this.#path, "is an SQLite file that is damaged or cut off.");
  }
}
