// One interface over all photo formats. Decoders load when first needed.
import { readBytes } from "../../io/binary-file.ts";
import { Cancelled, InputError, messageOf } from "../../io/errors.ts";
import { readExif } from "./exif.ts";
import { type Photo, rotated } from "./pixels.ts";
import { statedCurve } from "./stated-curve.ts";
import { isTiff } from "./tiff-directory.ts";

export const PHOTO_FILES = /\.(jpe?g|png|tiff?|cr[23]|nef|nrw|arw|dng|orf|rw2|pef)$/i;
export const JPEG_FILES = /\.jpe?g$/i;
export const RAW_FILES = /\.(cr[23]|nef|nrw|arw|dng|orf|rw2|pef)$/i;

export interface PhotoOptions {
  /** `img_rotation`: degrees clockwise, or "auto". */
  rotation?: string | number;
  /** RAW values below the black level become 0. */
  clipAtBlack?: boolean;
  /** RAW values keep their fractions. LEDSA cuts them off, which takes half a count from every lit pixel. */
  keepsFractions?: boolean;
  /** Most of the photo will be read, so decode it at once. */
  whole?: boolean;
}

export async function openPhoto(path: string, { rotation = 0, ...options }: PhotoOptions = {}): Promise<Photo> {
  const bytes = readBytes(path);
  try {
    const turns = (rotation === "auto" ? readExif(bytes).rotation : Number(rotation)) / 90;
    const photo = await decode(bytes, path, options);
    return rotated(photo.mosaic ? photo : { ...photo, statedCurve: statedCurve(bytes) }, turns);
  } catch (error) {
    if (error instanceof InputError || error instanceof Cancelled) throw error;
    throw new InputError(
      `${path} cannot be read as a photo: ${error instanceof RangeError ? "it is cut off or damaged" : messageOf(error).replace(/\.$/, "")}.`,
      { file: path },
    );
  }
}

async function decode(
  bytes: Uint8Array,
  path: string,
  { clipAtBlack = true, keepsFractions = false, whole = false }: PhotoOptions,
): Promise<Photo> {
  if (bytes.length === 0) throw new Error("it is empty");
  if (bytes[0] === 0xff && bytes[1] === 0xd8) return (await import("./jpeg.ts")).decodeJpeg(bytes, whole);
  if (bytes[0] === 0x89 && bytes[1] === 0x50) return (await import("./png.ts")).decodePng(bytes);
  if (RAW_FILES.test(path)) return (await import("./raw.ts")).decodeRaw(bytes, clipAtBlack, keepsFractions);
  if (isTiff(bytes)) return (await import("./tiff.ts")).decodeTiff(bytes);
  throw new Error("it is no JPEG, PNG, TIFF or camera RAW file");
}
