// A zip is read as a folder that cannot be written: "runs.zip/hall/hall.smv" is a path like any other.
import { type Stats, statSync } from "node:fs";
import { basename, resolve, sep } from "node:path";
import { InputError, onFile, PassingFault } from "./errors.ts";
import { readZipDirectory, type ZipEntry } from "./zip-directory.ts";

const MOST_KEPT_ZIPS = 256;
const LONGEST_NAME = 1024;

export interface Zip {
  path: string;
  stats: Stats;
  /** Differs after any change of the file. */
  stamp: string;
  /** By their paths within the zip, with forward slashes. The top folder's is empty. */
  files: Map<string, ZipEntry>;
  folders: Map<string, { files: Set<string>; folders: Set<string> }>;
  /** Sentences on entries that are left out. */
  warnings: string[];
}

export interface PlaceInZip {
  zipPath: string;
  stats: Stats;
  /** With forward slashes; empty for the zip itself. */
  inner: string;
}

export const isZipName = (name: string): boolean => /\.zip$/i.test(name);

function statsOf(path: string): Stats | undefined {
  try {
    return onFile("read", path, () => statSync(path, { throwIfNoEntry: false }));
  } catch (error) {
    if (error instanceof PassingFault) throw error;
    return undefined;
  }
}

/** Null for a path that is no zip and leads through none. It does not read the zip. */
export function placeInZip(given: string): PlaceInZip | null {
  if (!/\.zip/i.test(given)) return null;
  const parts = resolve(given).split(sep);
  for (const [i, part] of parts.entries()) {
    const zipPath = parts.slice(0, i + 1).join(sep);
    const stats = isZipName(part) ? statsOf(zipPath) : undefined;
    if (stats?.isFile())
      return {
        zipPath,
        stats,
        inner: parts
          .slice(i + 1)
          .join("/")
          .normalize("NFC"),
      };
  }
  return null;
}

export function assertNotInZip(path: string): void {
  const place = placeInZip(path);
  if (!place?.inner) return;
  const advice = "Choose a place outside it, or unpack it first";
  throw new InputError(`Cannot write ${path}: Plumescope never changes a zip. ${advice}.`, { file: path });
}

function addFile({ files, folders }: Zip, parts: string[], entry: ZipEntry): void {
  let folder = "";
  parts.forEach((part, i) => {
    const listing = folders.get(folder) ?? { files: new Set<string>(), folders: new Set<string>() };
    folders.set(folder, listing);
    listing[i === parts.length - 1 ? "files" : "folders"].add(part);
    folder = folder ? `${folder}/${part}` : part;
  });
  files.set(folder, entry);
}

function readZip({ zipPath: path, stats }: PlaceInZip, stamp: string): Zip {
  const top = { files: new Set<string>(), folders: new Set<string>() };
  const zip: Zip = { path, stats, stamp, files: new Map(), folders: new Map([["", top]]), warnings: [] };
  const leftOut: { name: string; cause: string }[] = [];
  for (const entry of readZipDirectory(path, stats.size)) {
    const { name } = entry;
    const parts = name
      .normalize("NFC")
      .replace(/^[a-z]:(?=[\\/])/i, "")
      .split(/[\\/]/)
      .filter((part) => part !== "" && part !== ".");
    const isMacMetadata = parts.includes("__MACOSX") || parts.at(-1)?.startsWith("._");
    if (/[\\/]$/.test(name) || parts.length === 0 || isMacMetadata) continue;
    if (parts.includes("..")) leftOut.push({ name, cause: "names that lead out of the zip" });
    else if (name.length > LONGEST_NAME) leftOut.push({ name, cause: "names that are too long" });
    else if (entry.isLink) leftOut.push({ name, cause: "links" });
    else {
      if (zip.files.has(parts.join("/"))) leftOut.push({ name, cause: "all but the last of files with one name" });
      addFile(zip, parts, entry);
    }
    if (zip.folders.size > 100_000) throw new InputError(`${path} has too many folders.`, { file: path });
  }
  for (const [cause, entries] of Map.groupBy(leftOut, (each) => each.cause)) {
    const more = entries.length > 1 ? ` and ${entries.length - 1} more` : "";
    zip.warnings.push(`${basename(path)}: ${cause} are left out (${entries[0].name.slice(0, 200)}${more}).`);
  }
  return zip;
}

const kept = new Map<string, { stamp: string; zip: Zip | InputError }>();

/** What the zip holds now. Folders are polled, so its list is kept until the file changes. */
export function zipAt(place: PlaceInZip): Zip {
  const { size, mtimeMs, ctimeMs, ino } = place.stats;
  const stamp = [size, mtimeMs, ctimeMs, ino].join();
  let known = kept.get(place.zipPath);
  if (known?.stamp !== stamp) {
    try {
      known = { stamp, zip: readZip(place, stamp) };
    } catch (error) {
      // A fault of the system may pass, but one of the file stays.
      if (!(error instanceof InputError) || error.cause) throw error;
      known = { stamp, zip: error };
    }
    if (kept.size >= MOST_KEPT_ZIPS) kept.clear();
    kept.set(place.zipPath, known);
  }
  if (known.zip instanceof InputError) throw known.zip;
  return known.zip;
}
