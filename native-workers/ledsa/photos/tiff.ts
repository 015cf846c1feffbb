// RGB and grey TIFF 6.0 with 8 or 16 bits: strips or tiles, interleaved or in planes, plain or compressed without loss.
// Of the libraries, tiff 7.1 gives wrong pixels for our tiled big-endian fixture and refuses PackBits, and utif2 4.1
// gives wrong pixels for the one in planes. geotiff 3.0 reads them all, but took five times as long for a 12-megapixel
// LZW photo, and a series has hundreds.
import { inflateSync } from "node:zlib";
import { assertPlausibleSize, type Box, MOST_COMPRESSION, type Photo, rasterPhoto, whiteLevelOf } from "./pixels.ts";
import { TiffDirectory } from "./tiff-directory.ts";

const TAG = {
  width: 256,
  height: 257,
  bits: 258,
  compression: 259,
  colours: 262,
  stripOffsets: 273,
  channels: 277,
  stripRows: 278,
  stripSizes: 279,
  planes: 284,
  predictor: 317,
  tileWidth: 322,
  tileHeight: 323,
  tileOffsets: 324,
  tileSizes: 325,
  sampleFormat: 339,
};
const [GREY, RGB] = [1, 2];
const [SEPARATE_PLANES, DIFFERENCES] = [2, 2];
const [LZW_CLEAR, LZW_END, LZW_CODES] = [256, 257, 4096];

type Unpack = (packed: Uint8Array, size: number) => Uint8Array;

const inflate: Unpack = (packed, size) => inflateSync(packed, { maxOutputLength: 2 * size + 2 ** 20 });
const UNPACKERS: Record<number, Unpack> = {
  1: (packed) => packed,
  5: unpackLzw,
  8: inflate,
  32773: unpackRuns,
  32946: inflate,
};

export function decodeTiff(bytes: Uint8Array): Photo {
  const tags = new TiffDirectory(bytes);
  const entry = (name: keyof typeof TAG, otherwise = 1): number => tags.number(TAG[name]) ?? otherwise;
  const [width, height, channels, bits] = [entry("width", 0), entry("height", 0), entry("channels"), entry("bits")];
  const unpack = UNPACKERS[entry("compression")];
  assertPlausibleSize(width, height, bytes.length * (entry("compression") === 1 ? 1 : MOST_COMPRESSION));
  const whiteLevel = whiteLevelOf(bits);
  if (![GREY, RGB].includes(entry("colours")) || entry("sampleFormat") !== 1 || !(channels >= 1 && channels <= 4)) {
    throw new Error("only RGB and grey TIFF files of unsigned whole numbers are read");
  }
  if (!unpack) throw new Error("only TIFF files with LZW, ZIP, PackBits or no compression are read");
  const isTiled = tags.number(TAG.tileWidth) !== undefined;
  const [across, down] = isTiled
    ? [entry("tileWidth"), entry("tileHeight")]
    : [width, Math.min(entry("stripRows", height), height)];
  assertPlausibleSize(across, down, bytes.length * MOST_COMPRESSION);
  const [offsets, sizes] = (isTiled ? [TAG.tileOffsets, TAG.tileSizes] : [TAG.stripOffsets, TAG.stripSizes]).map(
    (tag) => tags.numbers(tag),
  );
  const interleaved = entry("planes") === SEPARATE_PLANES ? 1 : channels;
  const data = new (bits === 8 ? Uint8Array : Uint16Array)(width * height * channels);
  let part = 0;
  for (let plane = 0; plane < channels; plane += interleaved) {
    for (let top = 0; top < height; top += down) {
      for (let left = 0; left < width; left += across, part++) {
        const box = { top, left, height: Math.min(down, height - top), width: Math.min(across, width - left) };
        const size = (box.height * across * interleaved * bits) / 8;
        const packed =
          part < sizes.length ? unpack(bytes.subarray(offsets[part], offsets[part] + sizes[part]), size) : null;
        if (!packed || packed.length < size) throw new Error("it is cut off or damaged");
        const values = samplesOf(packed.subarray(0, size), bits, tags.littleEndian);
        if (entry("predictor") === DIFFERENCES) addUp(values, across * interleaved, interleaved);
        place(values, box, across, interleaved, data.subarray(plane), width, channels);
      }
    }
  }
  return rasterPhoto({ data, width, channels }, height, whiteLevel);
}

type Samples = Uint8Array | Uint16Array;

function samplesOf(bytes: Uint8Array, bits: number, littleEndian: boolean): Samples {
  const copy = new Uint8Array(bytes);
  if (bits === 16 && !littleEndian) Buffer.from(copy.buffer).swap16();
  return bits === 8 ? copy : new Uint16Array(copy.buffer);
}

/** Each value was stored as its difference from the pixel to its left. */
function addUp(values: Samples, rowLength: number, step: number): void {
  for (let start = 0; start < values.length; start += rowLength) {
    for (let at = start + step; at < start + rowLength; at++) values[at] += values[at - step];
  }
}

function place(
  values: Samples,
  box: Box,
  across: number,
  interleaved: number,
  data: Samples,
  width: number,
  channels: number,
): void {
  for (let row = 0; row < box.height; row++) {
    const line = values.subarray(row * across * interleaved, (row * across + box.width) * interleaved);
    const start = ((box.top + row) * width + box.left) * channels;
    if (interleaved === channels) data.set(line, start);
    else for (let column = 0; column < line.length; column++) data[start + column * channels] = line[column];
  }
}

function unpackRuns(packed: Uint8Array, size: number): Uint8Array {
  const bytes = new Uint8Array(size + 128);
  let end = 0;
  for (let at = 0; at < packed.length && end < size;) {
    const count = packed[at++];
    if (count > 128) bytes.fill(packed[at++], end, (end += 257 - count));
    else if (count < 128) {
      const literal = packed.subarray(at, (at += count + 1));
      bytes.set(literal, end);
      end += literal.length;
    }
  }
  return bytes.subarray(0, end);
}

/** Each code stands for a stretch that was written before, so the table holds only where and how long. */
function unpackLzw(packed: Uint8Array, size: number): Uint8Array {
  const bytes = new Uint8Array(size + LZW_CODES);
  const starts = new Int32Array(LZW_CODES + 1);
  const lengths = new Int32Array(LZW_CODES + 1);
  let [end, next, width] = [0, LZW_END + 1, 9];
  for (let bit = 0; end < size && bit + width <= 8 * packed.length;) {
    const at = Math.floor(bit / 8);
    const code =
      (((packed[at] << 16) | (packed[at + 1] << 8) | packed[at + 2]) >> (24 - width - (bit % 8))) & ((1 << width) - 1);
    bit += width;
    if (code === LZW_END || code >= next) break;
    if (code === LZW_CLEAR) {
      [next, width] = [LZW_END + 1, 9];
      continue;
    }
    const start = end;
    if (code < LZW_CLEAR) bytes[end++] = code;
    else for (let i = 0; i < lengths[code]; i++) bytes[end++] = bytes[starts[code] + i];
    if (next < LZW_CODES) {
      starts[next] = start;
      lengths[next++] = end - start + 1;
    }
    if (next === 1 << width && width < 12) width++;
  }
  return bytes.subarray(0, end);
}
