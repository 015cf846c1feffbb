// Pixels from the coding units that a window touches, with libjpeg's triangular upsampling and its colour conversion.
import type { JpegScan } from "./jpeg-scan.ts";
import { type Box, type Photo, type Raster, readRaster } from "./pixels.ts";

const FIRST_UNITS = 1024;
const MOST_SCRATCH = 2 ** 16;
const HALF = 1 << 15;
const [RED_CR, GREEN_CB, GREEN_CR, BLUE_CB] = [1.402, 0.34414, 0.71414, 1.772].map((factor) =>
  Math.round(factor * 65536),
);

/** Room for the steps of one window, since making an array takes longer than filling it. Each use has its own slot. */
const scratch: Uint8ClampedArray[] = [];
const UPSAMPLED_SLOTS = 3;

function scratchOf(slot: number, size: number): Uint8ClampedArray {
  return scratch[slot]?.length >= size
    ? scratch[slot]
    : size > MOST_SCRATCH
      ? new Uint8ClampedArray(size)
      : (scratch[slot] = new Uint8ClampedArray(size));
}

/** The samples of the units that were asked for so far. */
class Samples {
  readonly #scan: JpegScan;
  readonly #unitSize: number;
  /** For each unit, one more than its place in the pool; 0 until it is decoded. */
  readonly #places: Int32Array;
  #pool: Uint8ClampedArray;
  #count = 0;

  constructor(scan: JpegScan) {
    this.#scan = scan;
    this.#unitSize = 64 * scan.blocks.length;
    this.#places = new Int32Array(scan.unitCount);
    this.#pool = new Uint8ClampedArray(FIRST_UNITS * this.#unitSize);
  }

  /** A window of one component at its own resolution. Beyond the edges, the outermost samples repeat. */
  window(component: number, { top, left, height, width }: Box): Uint8ClampedArray {
    const { header, blocks, unitsAcross } = this.#scan;
    const { across, down } = header.components[component];
    const lastRow = Math.ceil((header.height * down) / header.components[0].down) - 1;
    const lastColumn = Math.ceil((header.width * across) / header.components[0].across) - 1;
    const firstBlock = blocks.indexOf(component);
    const values = scratchOf(component, height * width);
    for (let y = top, to = 0; y < top + height; y++) {
      const row = Math.max(0, Math.min(y, lastRow));
      const rowUnit = (row >> (2 + down)) * unitsAcross;
      const rowOffset = 64 * (firstBlock + ((row >> 3) & (down - 1)) * across) + 8 * (row & 7);
      for (let x = left; x < left + width;) {
        const column = Math.max(0, Math.min(x, lastColumn));
        const unit = rowUnit + (column >> (2 + across));
        const start = ((this.#places[unit] || this.#decode(unit)) - 1) * this.#unitSize;
        const pool = this.#pool;
        let from = start + rowOffset + 64 * ((column >> 3) & (across - 1)) + (column & 7);
        // The rest of this block's row, or beyond the edge one sample.
        const end = x === column ? Math.min((x | 7) + 1, left + width, lastColumn + 1) : x + 1;
        for (; x < end; x++) values[to++] = pool[from++];
      }
    }
    return values;
  }

  #decode(unit: number): number {
    if (this.#count * this.#unitSize === this.#pool.length) {
      const larger = new Uint8ClampedArray(2 * this.#pool.length);
      larger.set(this.#pool);
      this.#pool = larger;
    }
    this.#scan.decodeUnit(unit, this.#pool, this.#count * this.#unitSize);
    return (this.#places[unit] = ++this.#count);
  }
}

/** Each pixel takes three parts of the nearer sample and one of the farther, rounded up and down in turn. */
function upsampled(samples: Samples, component: number, box: Box, across: number, down: number): Uint8ClampedArray {
  if (across === 1) return samples.window(component, box);
  const top = down === 1 ? box.top : (box.top >> 1) - 1;
  const left = (box.left >> 1) - 1;
  const width = (box.width >> 1) + 4;
  const coarse = samples.window(component, {
    top,
    left,
    width,
    height: down === 1 ? box.height : (box.height >> 1) + 4,
  });
  const values = scratchOf(UPSAMPLED_SLOTS + component, box.height * box.width);
  for (let row = box.top, to = 0; row < box.top + box.height; row++) {
    const start = ((down === 1 ? row : row >> 1) - top) * width - left;
    const vertical = row & 1 ? width : -width;
    for (let column = box.left; column < box.left + box.width; column++) {
      const odd = column & 1;
      const near = start + (column >> 1);
      const far = near + 2 * odd - 1;
      const sum = 3 * coarse[near] + coarse[far];
      values[to++] =
        down === 1
          ? (sum + 1 + odd) >> 2
          : (3 * sum + 3 * coarse[near + vertical] + coarse[far + vertical] + 8 - odd) >> 4;
    }
  }
  return values;
}

function colours(
  samples: Samples,
  box: Box,
  across: number,
  down: number,
  spare?: Uint8ClampedArray,
): Raster & { data: Uint8ClampedArray } {
  const luma = samples.window(0, box);
  const blue = upsampled(samples, 1, box, across, down);
  const red = upsampled(samples, 2, box, across, down);
  const count = box.height * box.width;
  const data = spare && spare.length >= 3 * count ? spare : new Uint8ClampedArray(3 * count);
  for (let i = 0; i < count; i++) {
    const cb = blue[i] - 128;
    const cr = red[i] - 128;
    data[3 * i] = luma[i] + ((RED_CR * cr + HALF) >> 16);
    data[3 * i + 1] = luma[i] + ((HALF - GREEN_CB * cb - GREEN_CR * cr) >> 16);
    data[3 * i + 2] = luma[i] + ((BLUE_CB * cb + HALF) >> 16);
  }
  return { data, width: box.width, channels: 3 };
}

export function jpegWindows(scan: JpegScan): Photo {
  const { width, height, components } = scan.header;
  const samples = new Samples(scan);
  // The channels of one box are read in turn.
  let last: { box: Box; raster: ReturnType<typeof colours> } | undefined;
  const read: Photo["read"] = (plane, box) => {
    const isSame =
      last?.box.top === box.top &&
      last.box.left === box.left &&
      last.box.height === box.height &&
      last.box.width === box.width;
    if (!last || !isSame)
      last = { box, raster: colours(samples, box, components[0].across, components[0].down, last?.raster.data) };
    return readRaster(last.raster, plane, { top: 0, left: 0, height: box.height, width: box.width });
  };
  return { width, height, whiteLevel: 255, mosaic: false, read };
}
