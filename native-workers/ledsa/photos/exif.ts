// The few EXIF entries that an analysis needs, from JPEG, PNG, TIFF, the TIFF-based RAW formats and CR3.
// exifr 7.1 and ExifReader 4.54 give the same times but refuse CR3, which today's Canon cameras write. Beside either,
// we would still need the search for CR3's boxes, and the directory reader that the TIFF decoder uses.
import { TiffDirectory } from "./tiff-directory.ts";

export interface Exposure {
  seconds: number | null;
  fNumber: number | null;
  iso: number | null;
}

export interface Exif {
  /** The camera's clock, as seconds since 1970 with no time zone applied. */
  captured: number | null;
  /** Degrees clockwise that turn the photo upright. */
  rotation: number;
  exposure: Exposure;
}

const TAG = {
  orientation: 0x112,
  exposureTime: 0x829a,
  fNumber: 0x829d,
  iso: 0x8827,
  timeOriginal: 0x9003,
  timeDigitised: 0x9004,
  subSecondsOriginal: 0x9291,
  subSecondsDigitised: 0x9292,
};

const ROTATIONS: Record<number, number> = { 3: 180, 6: 90, 8: 270 };
const CR3_HEADER_BYTES = 2 ** 20;

/** Damaged metadata reads as absent. */
export function readExif(bytes: Uint8Array): Exif {
  const directories = tiffBlocks(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)).map(
    (block) => new TiffDirectory(block),
  );
  const number = (tag: number): number | null => directories.flatMap((each) => each.number(tag) ?? []).at(0) ?? null;
  const text = (tag: number): string => directories.map((each) => each.text(tag)).find(Boolean) ?? "";
  return {
    captured:
      captureTime(text(TAG.timeOriginal), text(TAG.subSecondsOriginal)) ??
      captureTime(text(TAG.timeDigitised), text(TAG.subSecondsDigitised)),
    rotation: ROTATIONS[number(TAG.orientation) ?? 1] ?? 0,
    exposure: { seconds: number(TAG.exposureTime), fNumber: number(TAG.fNumber), iso: number(TAG.iso) },
  };
}

function captureTime(stamp: string, subSeconds: string): number | null {
  const parts = /^(\d{4})\D(\d\d)\D(\d\d)\D(\d\d:\d\d:\d\d)/.exec(stamp);
  const seconds = parts ? Date.parse(`${parts[1]}-${parts[2]}-${parts[3]}T${parts[4]}Z`) / 1000 : NaN;
  // The sub-seconds are digits after the point: "05" is 0.05 s.
  const digits = /^\s*(\d+)/.exec(subSeconds)?.[1] ?? "0";
  return Number.isNaN(seconds) ? null : seconds + Number(`0.${digits}`);
}

export function tiffBlocks(file: Buffer): Buffer[] {
  if (file[0] === 0xff && file[1] === 0xd8) {
    for (
      let at = 2;
      at + 10 < file.length && file[at] === 0xff && file[at + 1] !== 0xda;
      at += 2 + file.readUInt16BE(at + 2)
    ) {
      if (file[at + 1] === 0xe1 && file.toString("latin1", at + 4, at + 8) === "Exif") return [file.subarray(at + 10)];
    }
    return [];
  }
  if (file[0] === 0x89) {
    for (let at = 8; at + 12 < file.length; at += 12 + file.readUInt32BE(at)) {
      if (file.toString("latin1", at + 4, at + 8) === "eXIf")
        return [file.subarray(at + (file[at + 8] === 0x45 ? 14 : 8))];
    }
    return [];
  }
  if (file.toString("latin1", 4, 8) !== "ftyp") return [file];
  // CR3 keeps the main directory and the EXIF directory in boxes of their own, each a small TIFF file.
  const starts = ["CMT1", "CMT2"].map((box) => file.subarray(0, CR3_HEADER_BYTES).indexOf(box));
  return starts.filter((at) => at >= 0).map((at) => file.subarray(at + 4));
}
