// The tone curve that a JPEG, PNG or TIFF file says it has.
import { inflateSync } from "node:zlib";
import { tiffBlocks } from "./exif.ts";
import type { StandardCurve } from "./pixels.ts";
import { TiffDirectory } from "./tiff-directory.ts";

const COLOUR_SPACE_TAG = 0xa001;
const SRGB_SPACE = 1;
const ADOBE_RGB_GAMMA = 2.2;
const EXIF_BYTES = 2 ** 16;
const JPEG_HEADER_BYTES = 2 ** 20;
const MOST_PROFILE_BYTES = 2 ** 22;

/** Null if the file does not say. A colour profile wins, since converters leave the camera's EXIF entries behind. */
export function statedCurve(bytes: Uint8Array): StandardCurve | null {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  try {
    const embedded =
      file[0] === 0x89
        ? curveOfPng(file)
        : curveOfProfile(file[0] === 0xff ? file.subarray(0, JPEG_HEADER_BYTES) : file);
    if (embedded !== null) return embedded;
  } catch {
    // A damaged profile reads as absent.
  }
  const [exif] = tiffBlocks(file);
  const space = exif && new TiffDirectory(exif).number(COLOUR_SPACE_TAG);
  if (space === SRGB_SPACE) return "srgb";
  // Cameras mark Adobe RGB as "uncalibrated", with the interoperability index R03.
  return space && exif.subarray(0, EXIF_BYTES).includes("R03\0") ? ADOBE_RGB_GAMMA : null;
}

function curveOfPng(file: Buffer): StandardCurve | null {
  let gamma: number | null = null;
  for (let at = 8; at + 12 < file.length; at += 12 + file.readUInt32BE(at)) {
    const [name, body] = [
      file.toString("latin1", at + 4, at + 8),
      file.subarray(at + 8, at + 8 + file.readUInt32BE(at)),
    ];
    if (name === "sRGB") return "srgb";
    if (name === "iCCP")
      return curveOfProfile(inflateSync(body.subarray(body.indexOf(0) + 2), { maxOutputLength: MOST_PROFILE_BYTES }));
    if (name === "gAMA") gamma = plausibleGamma(1e5 / body.readUInt32BE(0));
    if (name === "IDAT") break;
  }
  return gamma;
}

/** From the red or grey curve of the first ICC profile in these bytes. */
function curveOfProfile(bytes: Buffer): StandardCurve | null {
  const start = bytes.indexOf("acsp") - 36;
  if (start < 0 || !/^(RGB |GRAY)$/.test(bytes.toString("latin1", start + 16, start + 20))) return null;
  const profile = bytes.subarray(start);
  for (let tag = 0, at = 132; tag < profile.readUInt32BE(128); tag++, at += 12) {
    if (!/^[rk]TRC$/.test(profile.toString("latin1", at, at + 4))) continue;
    const curve = profile.subarray(profile.readUInt32BE(at + 4));
    if (curve.toString("latin1", 0, 4) === "para") {
      const gamma = plausibleGamma(curve.readUInt32BE(12) / 2 ** 16);
      return curve.readUInt16BE(8) > 0 && gamma === 2.4 ? "srgb" : gamma;
    }
    const count = curve.readUInt32BE(8);
    if (count < 2) return count === 0 ? 1 : plausibleGamma(curve.readUInt16BE(12) / 256);
    const middle = count >> 1;
    const gamma = Math.log(curve.readUInt16BE(12 + 2 * middle) / 65535) / Math.log(middle / (count - 1));
    // At half of white, the sRGB curve passes where the power 2.224 does.
    return count === 2 ? 1 : Math.abs(gamma - 2.224) < 0.015 ? "srgb" : plausibleGamma(gamma);
  }
  return null;
}

function plausibleGamma(gamma: number): number | null {
  return gamma > 0.2 && gamma < 5 ? Number(gamma.toFixed(2)) : null;
}
