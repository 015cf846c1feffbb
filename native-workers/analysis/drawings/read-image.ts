// A scanned or exported plan as ink on a clear ground, so that a map shows through its paper.
import { encode } from "fast-png";
import { type Pixels, svgToPixels } from "../../export/figure/png.ts";
import { InputError } from "../../io/errors.ts";
import type { DrawingFile } from "./model.ts";

/** The longer side in pixels. A larger picture is averaged over squares, which keeps thin lines. */
const LONGEST_SIDE = 2400;
const WIDEST_SQUARE = 3;
const MOST_PIXELS = 1.5e8;

export type ImageType = "png" | "jpeg";

export function imageTypeOf(bytes: Uint8Array): ImageType | null {
  if (bytes[0] === 0x89 && bytes[1] === 0x50) return "png";
  return bytes[0] === 0xff && bytes[1] === 0xd8 ? "jpeg" : null;
}

function sizeOf(bytes: Buffer, type: ImageType): [width: number, height: number] {
  if (type === "png") return bytes.length < 24 ? [0, 0] : [bytes.readUInt32BE(16), bytes.readUInt32BE(20)];
  for (let at = 2; at + 9 < bytes.length; at += bytes[at + 1] === 0xff ? 1 : 2 + bytes.readUInt16BE(at + 2)) {
    const isFrame = bytes[at + 1] >> 4 === 0xc && ![0xc4, 0xc8, 0xcc].includes(bytes[at + 1]);
    if (isFrame) return [bytes.readUInt16BE(at + 7), bytes.readUInt16BE(at + 5)];
  }
  return [0, 0];
}

/** Black, with an opacity by how far each pixel is from the ground. That is the commonest grey, so it may be dark. */
function inkOf({ data, width, height }: Pixels, every: number): Pixels | null {
  const [across, down] = [width / every, height / every];
  const darkness = new Float32Array(across * down);
  const share = 1 / every ** 2;
  for (let y = 0, at = 0; y < height; y++) {
    const row = Math.floor(y / every) * across;
    for (let x = 0; x < width; x++, at += 4) {
      const grey = 0.3 * data[at] + 0.59 * data[at + 1] + 0.11 * data[at + 2];
      darkness[row + Math.floor(x / every)] += (data[at + 3] - grey) * share;
    }
  }
  const counts = new Uint32Array(256);
  for (const each of darkness) counts[Math.round(each)]++;
  const ground = counts.indexOf(Math.max(...counts));
  if (counts[ground] === darkness.length) return null;
  const ink = new Uint8ClampedArray(2 * darkness.length);
  darkness.forEach((each, i) => (ink[2 * i + 1] = (255 * (each - ground)) / (ground < 128 ? 255 - ground : -ground)));
  return { data: new Uint8Array(ink.buffer), width: across, height: down };
}

/** Its coordinates are pixels from the bottom left corner. */
export async function readImage(given: Uint8Array, type: ImageType, file: string): Promise<DrawingFile> {
  const bytes = Buffer.from(given.buffer, given.byteOffset, given.length);
  const [width, height] = sizeOf(bytes, type);
  const damaged = new InputError(`${file} is blank, cut off or damaged.`, { file });
  if (width * height === 0) throw damaged;
  if (width * height > MOST_PIXELS)
    throw new InputError(`${file} has ${width} × ${height} pixels. Save it with fewer.`, { file });
  const shrink = Math.ceil(Math.max(width, height) / LONGEST_SIDE);
  const every = Math.min(shrink, WIDEST_SQUARE);
  const size = `width="${every * Math.ceil(width / shrink)}" height="${every * Math.ceil(height / shrink)}"`;
  const image = `<image ${size} image-rendering="optimizeSpeed" preserveAspectRatio="none" href="data:image/${type};base64,${bytes.toString("base64")}"/>`;
  const ink = inkOf(await svgToPixels(`<svg xmlns="http://www.w3.org/2000/svg" ${size}>${image}</svg>`), every);
  if (!ink) throw damaged;
  const png = Buffer.from(encode({ ...ink, channels: 2 }, { zlib: { level: 2 } })).toString("base64");
  return { box: [0, 0, width, height], image: `data:image/png;base64,${png}`, metresPerUnit: null };
}
