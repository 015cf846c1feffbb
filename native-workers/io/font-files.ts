// The fonts of this computer, and which letters a TrueType or OpenType font can draw.
import { closeSync, fstatSync, openSync, readdirSync, readFileSync, readSync } from "node:fs";
import { homedir } from "node:os";
import { basename, delimiter, join } from "node:path";

type ReadRange = (position: number, length: number) => DataView;
export type HasLetter = (letter: string) => boolean;

/** Colour emoji fonts list letters but hold only bitmaps, which the renderer cannot draw. */
const OUTLINE_TABLES = ["glyf", "CFF ", "CFF2"];

function fontFolders(): string[] {
  const { PLUMESCOPE_FONTS, WINDIR = "C:\\Windows", LOCALAPPDATA = homedir() } = process.env;
  if (PLUMESCOPE_FONTS !== undefined) return PLUMESCOPE_FONTS.split(delimiter).filter(Boolean);
  if (process.platform === "win32") return [join(WINDIR, "Fonts"), join(LOCALAPPDATA, "Microsoft/Windows/Fonts")];
  if (process.platform === "darwin")
    return ["/System/Library/Fonts", "/Library/Fonts", join(homedir(), "Library/Fonts")];
  return [
    "/usr/share/fonts",
    "/usr/local/share/fonts",
    join(homedir(), ".local/share/fonts"),
    join(homedir(), ".fonts"),
  ];
}

/** Upright sans-serif faces of normal weight come first, as they go best with our own font. */
function unlikeness(path: string): number {
  const name = basename(path);
  const isSans = /sans|gothic|hei|msyh|msjh|malgun|pingfang|segoe|arial/i.test(name);
  const isStyled = /bold|bd\.|light|thin|black|italic|oblique|mono|condensed/i.test(name);
  return Number(!isSans) + 2 * Number(isStyled);
}

function systemFontPaths(): string[] {
  const paths = fontFolders().flatMap((folder) => {
    try {
      return readdirSync(folder, { recursive: true, encoding: "utf8" }).map((name) => join(folder, name));
    } catch {
      return [];
    }
  });
  return paths
    .filter((path) => /\.(ttf|otf|ttc|otc)$/i.test(path))
    .sort()
    .sort((a, b) => unlikeness(a) - unlikeness(b));
}

/** Format 4 of the `cmap` table: runs of 16-bit code points. */
function glyphInSegments(map: DataView, start: number, code: number): number {
  const size = map.getUint16(start + 6);
  for (let at = start + 14; at < start + 14 + size; at += 2) {
    if (map.getUint16(at) < code) continue;
    const [first, delta, offset] = [1, 2, 3].map((column) => map.getUint16(at + 2 + column * size));
    if (code < first) return 0;
    return offset === 0 ? (code + delta) & 0xffff : map.getUint16(at + 2 + 3 * size + offset + 2 * (code - first));
  }
  return 0;
}

/** Format 12 of the `cmap` table: runs of any code points. */
function glyphInGroups(map: DataView, start: number, code: number): number {
  for (let group = 0, at = start + 16; group < map.getUint32(start + 12); group++, at += 12) {
    if (code >= map.getUint32(at) && code <= map.getUint32(at + 4))
      return map.getUint32(at + 8) + code - map.getUint32(at);
  }
  return 0;
}

/** Of a collection, the first face stands for all. */
function lettersOf(read: ReadRange): HasLetter {
  const tagAt = (view: DataView, at: number): string =>
    String.fromCharCode(...[0, 1, 2, 3].map((i) => view.getUint8(at + i)));
  const header = read(0, 16);
  const face = tagAt(header, 0) === "ttcf" ? header.getUint32(12) : 0;
  const directory = read(face + 12, 16 * read(face, 6).getUint16(4));
  const tags = Array.from({ length: directory.byteLength / 16 }, (_, i) => tagAt(directory, 16 * i));
  if (!tags.includes("cmap") || !OUTLINE_TABLES.some((tag) => tags.includes(tag))) return () => false;

  const entry = 16 * tags.indexOf("cmap");
  const map = read(directory.getUint32(entry + 8), directory.getUint32(entry + 12));
  const lookups: ((code: number) => number)[] = [];
  for (let at = 4; at < 4 + 8 * map.getUint16(2); at += 8) {
    const [platform, encoding, start] = [map.getUint16(at), map.getUint16(at + 2), map.getUint32(at + 4)];
    const isUnicode = platform === 0 || (platform === 3 && (encoding === 1 || encoding === 10));
    if (isUnicode && map.getUint16(start) === 4) lookups.push((code) => glyphInSegments(map, start, code));
    if (isUnicode && map.getUint16(start) === 12) lookups.push((code) => glyphInGroups(map, start, code));
  }
  return (letter) => lookups.some((glyphOf) => glyphOf(letter.codePointAt(0) ?? 0) !== 0);
}

export function lettersOfFont(font: Uint8Array): HasLetter {
  return lettersOf((position, length) => new DataView(font.buffer, font.byteOffset + position, length));
}

/** Reads only the font's tables of letters. A font that is damaged or cannot be read has none. */
function lettersAmong(path: string, letters: readonly string[]): string[] {
  let descriptor: number | undefined;
  try {
    const file = (descriptor = openSync(path, "r"));
    const { size } = fstatSync(file);
    const hasLetter = lettersOf((position, length) => {
      const view = new DataView(new ArrayBuffer(Math.min(length, size - position)));
      readSync(file, view, 0, view.byteLength, position);
      return view;
    });
    return letters.filter(hasLetter);
  } catch {
    return [];
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

export interface FoundFonts {
  fonts: Uint8Array[];
  /** The letters that no font has. */
  missing: string[];
}

/** Few fonts that together have these letters. Fonts are not a user's files, so reading them is not confined. */
export function systemFontsFor(letters: readonly string[]): FoundFonts {
  const candidates = systemFontPaths().map((path) => ({ path, letters: new Set(lettersAmong(path, letters)) }));
  const fonts: Uint8Array[] = [];
  let missing = [...letters];
  for (;;) {
    const counts = candidates.map((font) => missing.filter((letter) => font.letters.has(letter)).length);
    const most = Math.max(0, ...counts);
    if (most === 0) return { fonts, missing };
    const best = candidates[counts.indexOf(most)];
    fonts.push(readFileSync(best.path));
    missing = missing.filter((letter) => !best.letters.has(letter));
  }
}
