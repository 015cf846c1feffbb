// Fortran's sequential records: a length, the bytes, and the length again.
import type { BinaryFile } from "../../io/binary-file.ts";
import { InputError } from "../../io/errors.ts";
import { decodeText } from "../../io/text.ts";

const WINDOW_BYTES = 4096;
const LONGEST_LABEL = 256;

/** The bytes that a record of this payload takes. */
export const recordSize = (payload: number): number => payload + 8;

export function damaged(file: BinaryFile, cause: string): InputError {
  return new InputError(`${file.path} cannot be read: ${cause}.`, { file: file.path });
}

/**
 * Refuses a file whose header names another quantity than the .smv. The header has room for 30 bytes of the name, which
 * may end within a letter.
 */
export function assertQuantity(file: BinaryFile, written: string, listed: string): void {
  const plain = (name: string): string => name.toUpperCase().replace(/[^A-Z\d]/g, "");
  if (!plain(listed).startsWith(plain(written)))
    throw damaged(file, `it holds ${written} where the .smv says ${listed}, perhaps from an earlier run`);
}

/** Small reads through one buffer, for headers and for walking from frame to frame. */
export class Window {
  readonly file: BinaryFile;
  readonly #view: DataView;
  #start = 0;
  #end = 0;

  constructor(file: BinaryFile, bytes = WINDOW_BYTES) {
    this.file = file;
    this.#view = new DataView(new ArrayBuffer(bytes));
  }

  /** NaN beyond the end of the file, so that every comparison with it fails. */
  int(position: number): number {
    return this.#reach(position) ? this.#view.getInt32(position - this.#start, true) : NaN;
  }

  float(position: number): number {
    return this.#reach(position) ? this.#view.getFloat32(position - this.#start, true) : NaN;
  }

  /** The view holds only until the next call. */
  bytes(position: number, length: number): Uint8Array {
    const isHeld = position >= this.#start && position + length <= this.#end;
    return isHeld
      ? new Uint8Array(this.#view.buffer, position - this.#start, length)
      : this.file.read(position, length);
  }

  /** True if a whole record with so many bytes lies here. */
  isRecord(position: number, payload: number): boolean {
    return payload >= 0 && this.int(position) === payload && this.int(position + 4 + payload) === payload;
  }

  #reach(position: number): boolean {
    if (position >= this.#start && position + 4 <= this.#end) return true;
    if (!this.file.holds(position, 4)) return false;
    const view = this.#view;
    const length = Math.min(view.byteLength, this.file.size - position);
    this.file.readInto(length === view.byteLength ? view : new DataView(view.buffer, 0, length), position);
    this.#start = position;
    this.#end = position + length;
    return true;
  }
}

/** Reads records one after another, and throws at one that is not what it should be. */
export class Records {
  position: number;
  readonly #window: Window;

  constructor(file: BinaryFile, position = 0) {
    this.#window = new Window(file);
    this.position = position;
  }

  /** Steps over a record and gives the place and length of its payload. */
  skip(least = 0, most = Infinity): { at: number; length: number } {
    const { file } = this.#window;
    const length = this.#window.int(this.position);
    if (!(length >= least && length <= most && this.#window.isRecord(this.position, length))) {
      const isCutOff =
        Number.isNaN(length) || (length >= least && length <= most && !file.holds(this.position, recordSize(length)));
      if (isCutOff && (this.position > 0 || !(length > 2 ** 16))) throw damaged(file, "it is cut off");
      throw damaged(
        file,
        this.position === 0
          ? "it does not begin with a little-endian Fortran record"
          : `it is damaged at byte ${this.position}`,
      );
    }
    const at = this.position + 4;
    this.position += recordSize(length);
    return { at, length };
  }

  /** A short record of integers. */
  ints(least: number, most = least): number[] {
    const { at, length } = this.skip(4 * least, 4 * most);
    const numbers: number[] = [];
    for (let i = 0; i < length >> 2; i++) numbers.push(this.#window.int(at + 4 * i));
    return numbers;
  }

  label(): string {
    const { at, length } = this.skip(0, LONGEST_LABEL);
    return decodeText(this.#window.bytes(at, length)).trim();
  }

  floats(count: number): Float32Array {
    const { at } = this.skip(4 * count, 4 * count);
    return this.#window.file.readInto(new Float32Array(count), at);
  }

  indices(count: number): Uint32Array {
    const { at } = this.skip(4 * count, 4 * count);
    return this.#window.file.readInto(new Uint32Array(count), at);
  }

  /** Three vertex numbers for each triangle, counted from 0 and checked. */
  triangles(count: number, vertexCount: number): Uint32Array {
    const triangles = this.indices(3 * count);
    for (let i = 0; i < triangles.length; i++) {
      triangles[i] -= 1;
      if (triangles[i] >= vertexCount)
        throw damaged(this.#window.file, "a triangle names a vertex that it does not have");
    }
    return triangles;
  }
}
