// Writers of small photos in the formats that LEDSA experiments come in.
import { encode as encodePng } from "fast-png";
import { encode as encodeJpeg } from "jpeg-js";
import { crc32 } from "node:zlib";

/** Red, green and blue of each pixel in turn, in the file's own units. */
export interface Picture {
  width: number;
  height: number;
  values: ArrayLike<number>;
}

export interface Metadata {
  /** As in "2024:05:14 10:30:05". */
  time?: string;
  subSeconds?: string;
  orientation?: number;
  /** 1 is sRGB. */
  colourSpace?: number;
}

const [BYTE, TEXT, SHORT, LONG, RATIONAL] = [1, 2, 3, 4, 5];
type Entry = [tag: number, type: number, values: number[] | string];

function directory(entries: Entry[], start: number): Buffer {
  const head = Buffer.alloc(6 + 12 * entries.length);
  const tails: Buffer[] = [];
  head.writeUInt16LE(entries.length);
  entries
    .toSorted(([a], [b]) => a - b)
    .forEach(([tag, type, values], i) => {
      const Typed = type >= LONG ? Uint32Array : type === SHORT ? Uint16Array : Uint8Array;
      const data = typeof values === "string" ? Buffer.from(`${values}\0`) : Buffer.from(new Typed(values).buffer);
      const at = 2 + 12 * i;
      head.writeUInt16LE(tag, at);
      head.writeUInt16LE(type, at + 2);
      head.writeUInt32LE(type === TEXT ? data.length : values.length / (type === RATIONAL ? 2 : 1), at + 4);
      if (data.length <= 4) data.copy(head, at + 8);
      else {
        head.writeUInt32LE(start + head.length + Buffer.concat(tails).length, at + 8);
        tails.push(data, Buffer.alloc(data.length % 2));
      }
    });
  return Buffer.concat([head, ...tails]);
}

function exifEntries({ time, subSeconds, colourSpace }: Metadata): Entry[] {
  return [
    ...(time ? [[0x9003, TEXT, time] as Entry] : []),
    ...(colourSpace ? [[0xa001, SHORT, [colourSpace]] as Entry] : []),
    ...(subSeconds ? [[0x9291, TEXT, subSeconds] as Entry] : []),
  ];
}

/** A little-endian TIFF structure: the pixels, the EXIF directory, then the main one. */
function tiffStructure(entries: Entry[], metadata: Metadata, pixels: Uint8Array = new Uint8Array()): Buffer {
  const exifStart = 8 + pixels.length + (pixels.length % 2);
  const exif = directory([[0x9000, BYTE, [48, 50, 51, 48]], ...exifEntries(metadata)], exifStart);
  const header = Buffer.from("II*\0\0\0\0\0");
  header.writeUInt32LE(exifStart + exif.length, 4);
  const main = directory(
    [...entries, [0x112, SHORT, [metadata.orientation ?? 1]], [0x8769, LONG, [exifStart]]],
    exifStart + exif.length,
  );
  return Buffer.concat([header, pixels, Buffer.alloc(pixels.length % 2), exif, main]);
}

function samples(values: ArrayLike<number>, bits: 8 | 16): Uint8Array | Uint16Array {
  const level = (value: number): number => Math.max(0, Math.min(2 ** bits - 1, Math.round(value)));
  return (bits === 8 ? new Uint8Array(values.length) : new Uint16Array(values.length)).map((_, i) => level(values[i]));
}

export function jpegFile({ width, height, values }: Picture, metadata: Metadata = {}): Buffer {
  const levels = samples(values, 8);
  const data = new Uint8Array(4 * width * height).map((_, i) => levels[3 * (i >> 2) + Math.min(i & 3, 2)]);
  const plain = encodeJpeg({ width, height, data }, 93).data;
  const exif = Buffer.concat([Buffer.from("\xff\xe1..Exif\0\0", "latin1"), tiffStructure([], metadata)]);
  exif.writeUInt16BE(exif.length - 2, 2);
  return Buffer.concat([plain.subarray(0, 2), exif, plain.subarray(2)]);
}

export function pngFile({ width, height, values }: Picture, bits: 8 | 16, metadata: Metadata = {}): Buffer {
  const plain = encodePng({ width, height, data: samples(values, bits), depth: bits, channels: 3 });
  const chunk = Buffer.concat([Buffer.from("....eXIf"), tiffStructure([], metadata), Buffer.alloc(4)]);
  chunk.writeUInt32BE(chunk.length - 12);
  chunk.writeUInt32BE(crc32(chunk.subarray(4, -4)), chunk.length - 4);
  const afterHeader = 33;
  return Buffer.concat([plain.subarray(0, afterHeader), chunk, plain.subarray(afterHeader)]);
}

function stripFile(
  { width, height }: Picture,
  data: Uint8Array | Uint16Array,
  kind: number,
  more: Entry[],
  metadata: Metadata,
): Buffer {
  const channels = data.length / (width * height);
  const entries: Entry[] = [
    [0x100, LONG, [width]],
    [0x101, LONG, [height]],
    [0x102, SHORT, Array<number>(channels).fill(8 * data.BYTES_PER_ELEMENT)],
    [0x103, SHORT, [1]],
    [0x106, SHORT, [kind]],
    [0x111, LONG, [8]],
    [0x115, SHORT, [channels]],
    [0x116, LONG, [height]],
    [0x117, LONG, [data.byteLength]],
  ];
  return tiffStructure([...entries, ...more], metadata, new Uint8Array(data.buffer));
}

export function tiffFile(picture: Picture, bits: 8 | 16, metadata: Metadata = {}): Buffer {
  return stripFile(picture, samples(picture.values, bits), 2, [], metadata);
}

export interface Sensor {
  /** The colour and the black level of the four sites of a Bayer cell, row by row. */
  colours: number[];
  blacks: number[];
  white: number;
  /** The share of the range in which it is linear, as a fraction. */
  linearShare?: [number, number];
}

export const SENSOR: Sensor = { colours: [0, 1, 1, 2], blacks: [512, 520, 520, 500], white: 16383 };

/** Each site holds its colour's value above its black level. */
export function dngFile(
  picture: Picture,
  metadata: Metadata = {},
  { colours, blacks, white, linearShare } = SENSOR,
): Buffer {
  const { width, height, values } = picture;
  const mosaic = new Float32Array(width * height).map((_, i) => {
    const site = 2 * (Math.floor(i / width) % 2) + ((i % width) % 2);
    return Math.min(white, blacks[site] + values[3 * i + colours[site]]);
  });
  const entries: Entry[] = [
    [0xfe, LONG, [0]],
    [0x10f, TEXT, "Synthetic"],
    [0x110, TEXT, "Pinhole"],
    [0x828d, SHORT, [2, 2]],
    [0x828e, BYTE, colours],
    [0xc612, BYTE, [1, 4, 0, 0]],
    [0xc619, SHORT, [2, 2]],
    [0xc61a, SHORT, blacks],
    [0xc61d, SHORT, [white]],
    ...(linearShare ? [[0xc62e, RATIONAL, linearShare] as Entry] : []),
  ];
  return stripFile(picture, samples(mosaic, 16), 32803, entries, metadata);
}

/** The boxes of a CR3 file that hold its metadata, and no pixels. */
export function cr3Metadata(metadata: Metadata): Buffer {
  const box = (name: string, content: Buffer): Buffer => {
    const head = Buffer.from(`....${name}`);
    head.writeUInt32BE(8 + content.length);
    return Buffer.concat([head, content]);
  };
  const tiff = (entries: Entry[]): Buffer => Buffer.concat([Buffer.from("II*\0\x08\0\0\0"), directory(entries, 8)]);
  const canon = [
    Buffer.alloc(16),
    box("CMT1", tiff([[0x112, SHORT, [metadata.orientation ?? 1]]])),
    box("CMT2", tiff(exifEntries(metadata))),
  ];
  return Buffer.concat([
    box("ftyp", Buffer.from("crx \0\0\0\x01crx isom")),
    box("moov", box("uuid", Buffer.concat(canon))),
  ]);
}
