import { readdirSync, statSync } from "node:fs";
import { basename, dirname, extname, join, resolve } from "node:path";
import type { FolderListing } from "../field/model.ts";
import { assertAllowed, isAllowed } from "./access.ts";
import { InputError, onFile, PassingFault } from "./errors.ts";
import { type PlaceInZip, placeInZip, zipAt } from "./zip.ts";

export interface FileStatus {
  isFolder: boolean;
  size: number;
  /** Milliseconds since 1970. */
  modified: number;
}

function statusInZip(place: PlaceInZip): FileStatus | null {
  const { inner, stats } = place;
  if (inner === "" || zipAt(place).folders.has(inner))
    return { isFolder: true, size: stats.size, modified: stats.mtimeMs };
  const entry = zipAt(place).files.get(inner);
  // A zip's times are local ones, and may seem to lie in the future.
  return entry ? { isFolder: false, size: entry.size, modified: Math.min(entry.modified, stats.mtimeMs) } : null;
}

function listInZip(path: string, place: PlaceInZip): FolderListing {
  const listing = zipAt(place).folders.get(place.inner);
  if (!listing) throw new InputError(`Cannot read ${path}: the zip has no such folder.`, { file: path });
  return { path, files: [...listing.files].sort(), folders: [...listing.folders].sort() };
}

/**
 * Null for anything but a file or folder that can be reached: pipes and devices would block a read. A zip is a folder.
 * A drive that does not answer is an error, since the file may well be there.
 */
export function fileStatus(path: string): FileStatus | null {
  try {
    if (!isAllowed(path)) return null;
    const place = placeInZip(path);
    if (place) return statusInZip(place);
    const status = onFile("read", path, () => statSync(path, { throwIfNoEntry: false }));
    if (!status || !(status.isFile() || status.isDirectory())) return null;
    return { isFolder: status.isDirectory(), size: status.size, modified: status.mtimeMs };
  } catch (error) {
    if (error instanceof PassingFault) throw error;
    return null;
  }
}

/** A link to a drive that does not answer stays listed, so that whoever needs it learns why it cannot be read. */
function linkTarget(path: string): Pick<FileStatus, "isFolder"> | null {
  try {
    return fileStatus(path);
  } catch {
    return { isFolder: extname(path) === "" };
  }
}

/** Sorted names. Links count as what they point to; broken ones are left out. Zips are among the files. */
export function listFolder(path: string): FolderListing {
  assertAllowed(path);
  const place = placeInZip(path);
  if (place) return listInZip(path, place);
  const listing: FolderListing = { path, files: [], folders: [] };
  for (const entry of onFile("read", path, () => readdirSync(path, { withFileTypes: true }))) {
    if (entry.isFile()) listing.files.push(entry.name);
    else if (entry.isDirectory()) listing.folders.push(entry.name);
    else {
      const target = linkTarget(join(path, entry.name));
      if (target) listing[target.isFolder ? "folders" : "files"].push(entry.name);
    }
  }
  listing.files.sort();
  listing.folders.sort();
  return listing;
}

const fold = (name: string): string => name.normalize("NFC").toLowerCase();

/**
 * Finds files by the names that a run recorded, which may have backslashes or have changed their letter case in a
 * copy. It remembers the folders that it has listed, so use one for each opening of a run.
 */
export class FileFinder {
  readonly #folder: string;
  readonly #spellings = new Map<string, Map<string, string[]>>();

  constructor(folder: string) {
    this.#folder = folder;
  }

  /** The absolute path, or null if there is no such file or folder. */
  find(name: string): string | null {
    const path = resolve(this.#folder, name.replaceAll("\\", "/"));
    assertAllowed(path);
    return this.#respell(path);
  }

  #respell(path: string): string | null {
    if (fileStatus(path)) return path;
    const parent = dirname(path) === path ? null : this.#respell(dirname(path));
    if (parent === null) return null;
    const names = this.#spellingsIn(parent).get(fold(basename(path))) ?? [];
    if (names.length > 1 && !names.includes(basename(path))) {
      throw new InputError(`${path} could be ${names.join(" or ")}, which differ only in letter case.`, { file: path });
    }
    return names.length === 0 ? null : join(parent, names.length === 1 ? names[0] : basename(path));
  }

  #spellingsIn(folder: string): Map<string, string[]> {
    let spellings = this.#spellings.get(folder);
    if (!spellings) {
      const listing = fileStatus(folder)?.isFolder ? listFolder(folder) : { files: [], folders: [] };
      spellings = Map.groupBy([...listing.files, ...listing.folders], fold);
      this.#spellings.set(folder, spellings);
    }
    return spellings;
  }
}
