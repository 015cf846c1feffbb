// A file in a zip is unpacked when it is first read. Its copy is named by a number, so no name in a zip decides where
// anything is written.
import { closeSync, mkdirSync, openSync, readdirSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type * as Fflate from "fflate";
import { realPath } from "./access.ts";
import { InputError, onFile } from "./errors.ts";
import { unpackedFolder } from "./home.ts";
import { deleteFile, deleteTree, renamePath } from "./rename-delete.ts";
import { placeInZip, type Zip, zipAt } from "./zip.ts";
import { withZip, type ZipEntry } from "./zip-directory.ts";

const STORED = 0;
const DEFLATED = 8;
/** Deflate expands a thousandfold at most, so a piece cannot fill the memory. */
const PIECE_BYTES = 2 ** 16;
const KEPT_MILLISECONDS = 7 * 24 * 3_600_000;
const COPIES_NAME = /^[0-9a-f]{16}-[0-9a-f]{16}$/;

export interface ZippedFile {
  path: string;
  zip: Zip;
  entry: ZipEntry;
}

/** Null for a path that does not lead into a zip. */
export function zippedFile(path: string): ZippedFile | null {
  const place = placeInZip(path);
  if (!place?.inner) return null;
  const zip = zipAt(place);
  const entry = zip.files.get(place.inner);
  if (entry) return { path, zip, entry };
  const cause = zip.folders.has(place.inner) ? "it is a folder" : "it does not exist";
  throw new InputError(`Cannot read ${path}: ${cause}.`, { file: path });
}

// Few commands meet a zip, so these modules are loaded only then.
const digest = (text: string): string =>
  process.getBuiltinModule("node:crypto").createHash("sha256").update(text).digest("hex").slice(0, 16);
const loadFflate = (): typeof Fflate =>
  process.getBuiltinModule("node:module").createRequire(import.meta.url)("fflate") as typeof Fflate;

/** Deletes the copies of this zip's earlier states, and all that have lain unused for a week. */
function clearOldCopies(current: string): void {
  for (const name of readdirSync(unpackedFolder()).filter((each) => COPIES_NAME.test(each) && each !== current)) {
    const folder = join(unpackedFolder(), name);
    try {
      if (name.startsWith(current.slice(0, 16)) || Date.now() - statSync(folder).mtimeMs > KEPT_MILLISECONDS)
        deleteTree(folder);
    } catch {
      // Another process is clearing it too, or still has a file open. The next opening tries again.
    }
  }
}

const folderNames = new WeakMap<Zip, string>();

function folderOfCopies(zip: Zip): string {
  const known = folderNames.get(zip);
  const name = known ?? `${digest(realPath(zip.path))}-${digest(zip.stamp)}`;
  const folder = join(unpackedFolder(), name);
  onFile("write", folder, () => {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    if (known) return;
    utimesSync(folder, new Date(), new Date());
    clearOldCopies(name);
  });
  folderNames.set(zip, name);
  return folder;
}

/** Hands out the file's bytes in pieces. It stops at the first byte beyond the stated size. */
function extract({ path, zip, entry }: ZippedFile, write: (bytes: Uint8Array) => void): void {
  const refuse = (cause: string): never => {
    throw new InputError(`Cannot read ${path}: ${cause}.`, { file: path });
  };
  const damaged = (): never => refuse("it is damaged in the zip, or the zip has just changed");
  if (entry.isEncrypted) refuse("it has a password. Unpack the zip yourself, and open the folder");
  if (entry.method !== STORED && entry.method !== DEFLATED)
    refuse("it is packed by another method than Deflate. Unpack the zip yourself, and open the folder");
  const { crc32 } = process.getBuiltinModule("node:zlib");
  let size = 0;
  let checksum = 0;
  const take = (bytes: Uint8Array): void => {
    if (bytes.length === 0) return;
    size += bytes.length;
    if (size > entry.size) damaged();
    checksum = crc32(bytes, checksum);
    write(bytes);
  };
  withZip(zip.path, zip.stats.size, (read) => {
    const head = read(entry.offset, 30);
    if (head.readUInt32LE(0) !== 0x04034b50) damaged();
    const start = entry.offset + head.length + head.readUInt16LE(26) + head.readUInt16LE(28);
    const inflate = entry.method === DEFLATED ? new (loadFflate().Inflate)(take) : null;
    for (let done = 0; done < entry.packedSize; done += PIECE_BYTES) {
      const piece = read(start + done, Math.min(PIECE_BYTES, entry.packedSize - done));
      try {
        if (inflate) inflate.push(piece, done + piece.length === entry.packedSize);
        else take(piece);
      } catch (error) {
        if (error instanceof InputError) throw error;
        damaged();
      }
    }
  });
  if (size !== entry.size || checksum !== entry.checksum) damaged();
}

/** The path of the file's copy in our data folder. The copy appears whole and checked, or not at all. */
export function unpack(file: ZippedFile): string {
  const { zip, entry } = file;
  const copy = join(folderOfCopies(zip), `${entry.number}-${entry.checksum.toString(16)}`);
  if (statSync(copy, { throwIfNoEntry: false })?.size === entry.size) return copy;
  const partial = `${copy}.${Math.random().toString(36).slice(2, 10)}`;
  const descriptor = onFile("write", copy, () => openSync(partial, "wx"));
  try {
    try {
      extract(file, (bytes) => onFile("write", copy, () => writeFileSync(descriptor, bytes)));
    } finally {
      closeSync(descriptor);
    }
    // Another worker may have been quicker, and Windows does not replace a file that is open.
    if (statSync(copy, { throwIfNoEntry: false })?.size !== entry.size)
      onFile("write", copy, () => renamePath(partial, copy));
  } finally {
    deleteFile(partial);
  }
  return copy;
}
