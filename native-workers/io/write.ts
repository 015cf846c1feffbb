import { closeSync, existsSync, mkdirSync, openSync, writeSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { assertAllowed } from "./access.ts";
import { bytesOf, type Chunk } from "./content.ts";
import { errorCode, onFile } from "./errors.ts";
import { deleteFile, renamePath } from "./rename-delete.ts";
import { assertNotInZip } from "./zip.ts";

const BUFFER_BYTES = 2 ** 18;

/** Ends the name of a file that is still being written. One that a killed process left behind can be deleted. */
export const PARTIAL_SUFFIX = ".plumescope-part";

/** Level by level, since Node's own recursion reports a read-only drive or a full disk as "does not exist". */
function makeFolder(path: string): void {
  if (existsSync(path)) return;
  if (dirname(path) !== path) makeFolder(dirname(path));
  try {
    mkdirSync(path);
  } catch (error) {
    if (errorCode(error) !== "EEXIST") throw error;
  }
}

/** A file that appears whole or not at all: it is written beside its place and renamed by `commit`. */
export class AtomicFile {
  readonly path: string;
  /** Bytes written so far. */
  size = 0;
  readonly #partial: string;
  readonly #buffer = Buffer.allocUnsafe(BUFFER_BYTES);
  #buffered = 0;
  #descriptor: number | null;

  constructor(path: string) {
    assertAllowed(path);
    assertNotInZip(path);
    this.path = path;
    this.#partial = join(
      dirname(path),
      `.${basename(path)}.${Math.random().toString(36).slice(2, 10)}${PARTIAL_SUFFIX}`,
    );
    this.#descriptor = onFile("write", path, () => {
      makeFolder(dirname(path));
      return openSync(this.#partial, "wx");
    });
  }

  write(chunk: Chunk): void {
    const bytes = bytesOf(chunk);
    if (this.#buffered + bytes.length > BUFFER_BYTES) this.#flush();
    if (bytes.length > BUFFER_BYTES) this.#writeAt(bytes, this.size);
    else {
      this.#buffer.set(bytes, this.#buffered);
      this.#buffered += bytes.length;
    }
    this.size += bytes.length;
  }

  /** Replaces bytes already written, for headers that state a size. */
  overwrite(position: number, chunk: Chunk): void {
    this.#flush();
    this.#writeAt(bytesOf(chunk), position);
  }

  commit(): void {
    this.#flush();
    onFile("write", this.path, () => {
      this.#close();
      renamePath(this.#partial, this.path);
    });
  }

  discard(): void {
    this.#close();
    deleteFile(this.#partial);
  }

  #flush(): void {
    this.#writeAt(this.#buffer.subarray(0, this.#buffered), this.size - this.#buffered);
    this.#buffered = 0;
  }

  #writeAt(bytes: Uint8Array, position: number): void {
    const descriptor = this.#descriptor;
    if (descriptor === null) throw new Error(`${this.path} is already closed.`);
    onFile("write", this.path, () => {
      for (let done = 0; done < bytes.length;) {
        done += writeSync(descriptor, bytes, done, bytes.length - done, position + done);
      }
    });
  }

  #close(): void {
    const descriptor = this.#descriptor;
    this.#descriptor = null;
    if (descriptor !== null) closeSync(descriptor);
  }
}

/** Writes a file whole or not at all, from its content or from a function that streams it. Makes its folder. */
export function writeAtomically(path: string, content: Chunk | ((file: AtomicFile) => void)): void {
  const file = new AtomicFile(path);
  try {
    if (typeof content === "function") content(file);
    else file.write(content);
    file.commit();
  } catch (error) {
    file.discard();
    throw error;
  }
}

/** As `writeAtomically`, for content that is awaited. */
export async function writeWhole<T>(path: string, write: (file: AtomicFile) => Promise<T>): Promise<T> {
  const file = new AtomicFile(path);
  try {
    const result = await write(file);
    file.commit();
    return result;
  } catch (error) {
    file.discard();
    throw error;
  }
}

/** Moves a file or folder, making the target's folder. */
export function moveFile(from: string, to: string): void {
  assertAllowed(from);
  assertAllowed(to);
  assertNotInZip(to);
  onFile("write", to, () => {
    makeFolder(dirname(to));
    renamePath(from, to);
  });
}

/** Deletes a file if it is there. For our own output only. */
export function removeFile(path: string): void {
  assertAllowed(path);
  onFile("write", path, () => deleteFile(path));
}
