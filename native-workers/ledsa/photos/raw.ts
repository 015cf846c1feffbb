// Camera RAW through LibRaw: the visible part of the Bayer mosaic, not demosaiced, between black and white level.
import type { Metadata, RawSensorData } from "libraw-wasm";
import { readDependencyFile } from "../../io/dependency-file.ts";
import { assertPlausibleSize, type Box, type Photo } from "./pixels.ts";

interface Decoder {
  $$: { ptr: number };
  open(bytes: Uint8Array, settings: object): void;
  metadata(full: boolean): Metadata;
  rawImageData(): RawSensorData | undefined;
  delete(): void;
}

interface Library {
  LibRaw: new () => Decoder;
  memory: WebAssembly.Memory;
}

export interface Mosaic {
  /** The whole stored frame, with its masked border. */
  data: Uint16Array;
  rawWidth: number;
  visible: Box;
  whiteLevel: number;
  /** Where the camera says that its response ends: 14338 of 16383 on an EOS M50. At most the white level. */
  linearLimit: number;
  /** Both by position in the visible area. Colours are 0 red, 1 green and 2 blue. */
  colourAt(row: number, column: number): number;
  blackAt(row: number, column: number): number;
}

// The bindings leave out the black level of each colour, so it is read from LibRaw's own record, in which `cblack`
// precedes `black` and `linear_max` follows `maximum`. These offsets, in 32-bit words, belong to the pinned release, and are checked at each use.
const BLACK_WORD = 38261;
const CBLACK_WORDS = 4104;
const MOST_COMPRESSION = 50;
const LEAST_MASKED_COLUMNS = 16;

let library: Promise<Library> | undefined;

async function loadLibrary(): Promise<Library> {
  const { default: create } = await import("libraw-wasm/dist/libraw.js");
  const memory = new WebAssembly.Memory({ initial: 4096, maximum: 32768, shared: true });
  const quiet = (): void => undefined;
  const wasmBinary = readDependencyFile("libraw-wasm/dist/libraw.wasm");
  const { LibRaw } = await create<Decoder>({ wasmBinary, wasmMemory: memory, print: quiet, printErr: quiet });
  return { LibRaw, memory };
}

export async function readMosaic(bytes: Uint8Array): Promise<Mosaic> {
  const { LibRaw, memory } = await (library ??= loadLibrary());
  const decoder = new LibRaw();
  try {
    decoder.open(bytes, {});
    const { raw_width, raw_height } = decoder.metadata(false);
    assertPlausibleSize(raw_width, raw_height, bytes.length * MOST_COMPRESSION);
    const sensor = decoder.rawImageData();
    if (!sensor) throw new Error("it holds no Bayer mosaic");
    const words = new Uint32Array(memory.buffer);
    const black = words[decoder.$$.ptr / 4] / 4 + BLACK_WORD;
    return describe(
      sensor,
      decoder.metadata(true),
      words.slice(black - CBLACK_WORDS, black + 3),
      words.slice(black + 3, black + 7),
    );
  } catch (error) {
    // After a trap the module's memory cannot be trusted.
    if (error instanceof WebAssembly.RuntimeError) library = undefined;
    else if (error instanceof Error) throw error;
    throw new Error("it is cut off, damaged or from a camera that LibRaw does not know", { cause: error });
  } finally {
    if (library) decoder.delete();
  }
}

function describe(
  sensor: RawSensorData,
  { filters = 0, colors, color_data, raw_inset_crops }: Metadata,
  levels: Uint32Array,
  linearLimits: Uint32Array,
): Mosaic {
  if (filters < 1000 || colors !== 3) throw new Error("its sensor has no red, green and blue Bayer mosaic");
  const [black, , whiteLevel] = levels.subarray(CBLACK_WORDS);
  if (black !== color_data?.black || whiteLevel !== color_data.maximum)
    throw new Error("its black level cannot be read");
  const { data, raw_width: rawWidth, top_margin, left_margin, width, height } = sensor;
  const inset = raw_inset_crops?.[0];
  const [, , , , tileRows, tileColumns] = levels;
  // For a model that it does not know, LibRaw reports the masked border as picture, and no black level.
  const isUnknown = levels.subarray(0, -2).every((level) => level === 0) && left_margin === 0;
  const cropped = isUnknown && inset && inset.cleft >= LEAST_MASKED_COLUMNS && inset.cwidth > 0;
  const visible = cropped
    ? { top: inset.ctop, left: inset.cleft, height: inset.cheight, width: inset.cwidth }
    : { top: top_margin, left: left_margin, height, width };
  if (visible.left + visible.width > rawWidth || (visible.top + visible.height) * rawWidth > data.length) {
    throw new Error("its visible area lies outside its frame");
  }
  const common = cropped ? maskedLevel(data, rawWidth, visible) : black;
  if (common + Math.max(...levels.subarray(0, 4)) >= whiteLevel)
    throw new Error("its black level is above its white level");
  const [down, across] = [visible.top - top_margin, visible.left - left_margin];
  const siteAt = (row: number, column: number): number =>
    (filters >>> (((((row + down) << 1) & 14) | ((column + across) & 1)) << 1)) & 3;
  const tileAt = (row: number, column: number): number =>
    levels[6 + (row % tileRows) * tileColumns + (column % tileColumns)];
  return {
    data,
    rawWidth,
    visible,
    whiteLevel,
    linearLimit: Math.min(whiteLevel, ...linearLimits.filter((limit) => limit > (common + whiteLevel) / 2)),
    colourAt: (row, column) => (siteAt(row, column) === 3 ? 1 : siteAt(row, column)),
    blackAt: (row, column) =>
      common + levels[siteAt(row, column)] + (tileRows && tileColumns ? tileAt(row, column) : 0),
  };
}

/** The mean of the masked columns, without those at either edge, which light and the read-out can reach. */
function maskedLevel(data: Uint16Array, rawWidth: number, { top, left, height }: Box): number {
  const [first, end] = [left >> 2, left - (left >> 2)];
  let sum = 0;
  for (let row = top; row < top + height; row++) {
    for (let column = first; column < end; column++) sum += data[row * rawWidth + column];
  }
  return Math.round(sum / (height * (end - first)));
}

/** LEDSA's scale: the black level becomes 0 and the white level stays. */
export async function decodeRaw(bytes: Uint8Array, clipAtBlack: boolean, keepsFractions = false): Promise<Photo> {
  const { data, rawWidth, visible, whiteLevel, linearLimit, colourAt, blackAt } = await readMosaic(bytes);
  const least = clipAtBlack ? 0 : -Infinity;
  const read: Photo["read"] = (plane, { top, left, height, width }) => {
    const values = new Float32Array(height * width);
    for (let row = top, to = 0; row < top + height; row++) {
      const start = (visible.top + row) * rawWidth + visible.left;
      for (let column = left; column < left + width; column++, to++) {
        if (plane !== "all" && colourAt(row, column) !== plane) values[to] = NaN;
        else {
          const black = blackAt(row, column);
          const scaled = (data[start + column] - black) * (whiteLevel / (whiteLevel - black));
          values[to] = Math.max(least, Math.min(keepsFractions ? scaled : Math.trunc(scaled), whiteLevel));
        }
      }
    }
    return values;
  };
  const black = blackAt(0, 0);
  const clipLevel = Math.round((linearLimit - black) * (whiteLevel / (whiteLevel - black)));
  return { width: visible.width, height: visible.height, whiteLevel, clipLevel, mosaic: true, read };
}
