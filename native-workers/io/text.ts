import { isUtf8 } from "node:buffer";
import { readBytes } from "./binary-file.ts";

const MOST_TEXT_BYTES = 500 * 2 ** 20;

export type TextEncoding = "utf-8" | "utf-16le" | "utf-16be" | "windows-1252";

/** By the byte-order mark, else by zero bytes (UTF-16), else UTF-8 if it is valid, else the Western code page. */
export function detectEncoding(bytes: Uint8Array): TextEncoding {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  if (bytes.length >= 4) {
    if (bytes[0] && !bytes[1] && bytes[2] && !bytes[3]) return "utf-16le";
    if (!bytes[0] && bytes[1] && !bytes[2] && bytes[3]) return "utf-16be";
  }
  return isUtf8(bytes) ? "utf-8" : "windows-1252";
}

/** Text without its byte-order mark. */
export function decodeText(bytes: Uint8Array): string {
  return new TextDecoder(detectEncoding(bytes)).decode(bytes);
}

export function readText(path: string, mostBytes = MOST_TEXT_BYTES): string {
  return decodeText(readBytes(path, mostBytes));
}

export function splitLines(text: string): string[] {
  return text.split(/\r*\n|\r/);
}

/** Three of Windows-1252's upper half in a row: no Western word has them, though a unit may. */
const UPPER_HALF_RUNS = /[\x81-\x9d¡-ÿŒœŠšŸŽžƒˆ˜‚„†‡‰‹›€™‘’“”•]{3,20}/g;
const UNIT_SIGNS = /^[°²³µ·]+$/;

/** A warning if names look as if they were saved in a Cyrillic, Greek or East Asian code page, which no file states. */
export function codePageWarnings(where: string, names: string): string[] {
  const word = names.match(UPPER_HALF_RUNS)?.find((run) => !UNIT_SIGNS.test(run));
  const advice =
    "If that is garbled, the file has another code page than Windows-1252: save it as UTF-8. Numbers are not affected.";
  return word ? [`${where} has a name with "${word}". ${advice}`] : [];
}
