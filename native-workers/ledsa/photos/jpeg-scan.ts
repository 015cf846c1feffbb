// One pass over a JPEG's Huffman codes notes where each coding unit begins. Any unit can then be decoded alone.
import { FAST_BITS, type HuffmanTable, type JpegHeader, readJpegHeader } from "./jpeg-header.ts";
import { inverseDct } from "./jpeg-idct.ts";

/** More than the longest coding unit, so that a damaged one ends inside the buffer. */
const PADDING = 2048;
const MOST_BYTES = 2 ** 27;
const END_OF_BLOCK = 0;
const SIXTEEN_ZEROS = 0xf0;

/** Where the k-th coefficient lies in a block: the order runs back and forth along the diagonals. */
const ZIGZAG = Uint8Array.from({ length: 64 }, (_, at) => at).sort((a, b) => {
  const [diagonal, other] = [(a >> 3) + (a & 7), (b >> 3) + (b & 7)];
  return diagonal - other || (diagonal % 2 === 0 ? b - a : a - b);
});

export class JpegScan {
  readonly header: JpegHeader;
  readonly unitsAcross: number;
  readonly unitCount: number;
  /** The component of each block of a unit. */
  readonly blocks: number[];
  readonly #data: DataView;
  /** Where each stretch between restart markers ends, in bytes. */
  readonly #ends: number[] = [];
  /** For each unit: its first bit, and the three DC values that it builds on. */
  #starts = new Int32Array(0);
  readonly #coefficients = new Int32Array(64);
  readonly #dc = new Int32Array(3);

  /** Null unless the file is of the usual kind and sound to its end. */
  static of(bytes: Uint8Array): JpegScan | null {
    const header = bytes.length < MOST_BYTES ? readJpegHeader(bytes) : null;
    // Narrower photos are upsampled in another way.
    const scan = header && header.width > 4 && header.height > 0 ? new JpegScan(header, bytes) : null;
    return scan && scan.#locateUnits() ? scan : null;
  }

  private constructor(header: JpegHeader, bytes: Uint8Array) {
    const [{ across, down }] = header.components;
    this.header = header;
    this.unitsAcross = Math.ceil(header.width / (8 * across));
    this.unitCount = this.unitsAcross * Math.ceil(header.height / (8 * down));
    this.blocks = [...Array<number>(across * down).fill(0), 1, 2];
    this.#data = new DataView(this.#withoutMarkers(bytes).buffer);
  }

  /** Writes the 64 samples of each of the unit's blocks. */
  decodeUnit(unit: number, samples: Uint8ClampedArray, offset: number): void {
    const coefficients = this.#coefficients;
    const dc = this.#dc;
    for (let index = 0; index < 3; index++) dc[index] = this.#starts[4 * unit + 1 + index];
    let bit = this.#starts[4 * unit];
    for (let block = 0; block < this.blocks.length; block++) {
      const index = this.blocks[block];
      const component = this.header.components[index];
      const first = codeAt(this.#data, bit, component.dc);
      dc[index] += valueAt(this.#data, bit + (first >> 8), first & 15);
      bit += (first >> 8) + (first & 15);
      for (let k = 1; k < 64; k++) coefficients[k] = 0;
      coefficients[0] = dc[index] * component.quantisation[0];
      for (let k = 1; k < 64; k++) {
        const code = codeAt(this.#data, bit, component.ac);
        bit += code >> 8;
        if ((code & 255) === END_OF_BLOCK) break;
        k += (code & 255) >> 4;
        coefficients[ZIGZAG[k]] = valueAt(this.#data, bit, code & 15) * component.quantisation[k];
        bit += code & 15;
      }
      inverseDct(coefficients, samples, offset + 64 * block);
    }
  }

  /** The coded data without stuffed zeros and restart markers. */
  #withoutMarkers(bytes: Uint8Array): Uint8Array {
    const data = new Uint8Array(bytes.length + PADDING);
    let size = 0;
    for (let at = this.header.dataStart; at < bytes.length; at++) {
      if (bytes[at] !== 0xff) data[size++] = bytes[at];
      else if (bytes[++at] === 0) data[size++] = 0xff;
      else if (bytes[at] === 0xff) at--;
      else {
        const isRestart = bytes[at] === 0xd0 + (this.#ends.length % 8);
        this.#ends.push(size);
        if (!isRestart) break;
      }
    }
    return data;
  }

  #locateUnits(): boolean {
    const { unitCount, blocks } = this;
    const interval = this.header.restartInterval || unitCount;
    const leastBits = 2 * blocks.length * unitCount;
    if (this.#ends.length < Math.ceil(unitCount / interval) || leastBits > 8 * this.#data.byteLength) return false;
    this.#starts = new Int32Array(4 * unitCount);
    for (let first = 0, stretch = 0; first < unitCount; first += interval, stretch++) {
      const [start, end] = [8 * (this.#ends[stretch - 1] ?? 0), 8 * this.#ends[stretch]];
      const reached = this.#skipUnits(first, Math.min(first + interval, unitCount), start, end);
      if (reached > end || reached <= end - 8) return false;
    }
    return true;
  }

  /** The bit after these units, or -8 at something that is no code. */
  #skipUnits(first: number, last: number, start: number, end: number): number {
    const [data, starts, { blocks }, { components }] = [this.#data, this.#starts, this, this.header];
    const dc = new Int32Array(3);
    let bit = start;
    for (let unit = first; unit < last && bit <= end; unit++) {
      starts[4 * unit] = bit;
      for (let index = 0; index < 3; index++) starts[4 * unit + 1 + index] = dc[index];
      for (let block = 0; block < blocks.length; block++) {
        const component = components[blocks[block]];
        const code = codeAt(data, bit, component.dc);
        if (code === 0 || (code & 255) > 11) return -8;
        dc[blocks[block]] += valueAt(data, bit + (code >> 8), code & 15);
        bit = skipAc(data, bit + (code >> 8) + (code & 15), component.ac);
        if (bit < 0) return -8;
      }
    }
    return bit;
  }
}

function codeAt(data: DataView, bit: number, { fast, codes }: HuffmanTable): number {
  const bits = data.getInt32(bit >> 3) << (bit & 7);
  return fast[bits >>> (32 - FAST_BITS)] || codes[bits >>> 16];
}

function valueAt(data: DataView, bit: number, size: number): number {
  if (size === 0) return 0;
  const value = (data.getInt32(bit >> 3) << (bit & 7)) >>> (32 - size);
  return value < 1 << (size - 1) ? value - (1 << size) + 1 : value;
}

function skipAc(data: DataView, start: number, table: HuffmanTable): number {
  let bit = start;
  let k = 1;
  while (k < 64) {
    const code = codeAt(data, bit, table);
    bit += (code >> 8) + (code & 15);
    if ((code & 15) === 0 && (code & 255) !== SIXTEEN_ZEROS)
      return code !== 0 && (code & 255) === END_OF_BLOCK ? bit : -1;
    k += ((code & 255) >> 4) + 1;
  }
  return k === 64 ? bit : -1;
}
