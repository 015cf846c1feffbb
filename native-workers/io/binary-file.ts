import { closeSync, constants, fstatSync, openSync, readSync, type Stats } from "node:fs";
import { assertAllowed } from "./access.ts";
import { descriptorLimit } from "./descriptors.ts";
import { errorCode, InputError, onFile, PassingFault } from "./errors.ts";
import { unpack, type ZippedFile, zippedFile } from "./unpack.ts";

// A case can have thousands of files, and macOS allows a process 256 by default.
const MOST_OPEN_FILES = 96;
/** So few need no thought for the limit. */
const FEW_OPEN_FILES = 2;
const LONGEST_READ = 2 ** 30;
const LENT_BYTES = 2 ** 18;
/** With their descriptors, the oldest first. */
const openFiles = new Map<BinaryFile, number>();
let mostOpenFiles = MOST_OPEN_FILES;
let latestDescriptor = 0;

/**
 * The system hands out its lowest free number, so a high one shows that all threads together hold many. Half of the
 * limit stays free for what else needs descriptors: new threads, modules and files that are written.
 */
function makeRoom(): void {
  if (openFiles.size >= FEW_OPEN_FILES && latestDescriptor >= descriptorLimit() / 2) {
    for (const [file, descriptor] of openFiles) if (descriptor >= descriptorLimit() / 2) file.close();
  }
  if (openFiles.size >= mostOpenFiles) openFiles.keys().next().value?.close();
}

function openForReading(path: string): number {
  // Without O_NONBLOCK, opening a named pipe would wait for ever.
  const open = (): number => openSync(path, constants.O_RDONLY | (constants.O_NONBLOCK ?? 0));
  try {
    return open();
  } catch (error) {
    if (!["EMFILE", "ENFILE"].includes(errorCode(error) ?? "") || openFiles.size === 0) throw error;
    mostOpenFiles = Math.max(FEW_OPEN_FILES, openFiles.size >> 2);
    closeAllFiles();
    return open();
  }
}

/** Positioned reads from a file. Its descriptor comes and goes as needed, so any number of these may exist. */
export class BinaryFile {
  readonly path: string;
  /** The size when it was first opened. Later growth is not seen. */
  readonly size: number;
  readonly stats: Stats;
  #descriptor: number | null = null;
  /** Kept from the first opening, so that two states of a zip are never mixed. */
  #zipped: ZippedFile | null | undefined;

  constructor(path: string) {
    this.path = path;
    this.stats = this.#use((descriptor) => fstatSync(descriptor));
    this.size = this.stats.size;
    if (!this.stats.isFile()) {
      this.close();
      throw new InputError(`Cannot read ${path}: it is not a file.`, { file: path });
    }
  }

  /** Reads into new memory. The range is checked first, so a damaged header cannot size an allocation. */
  read(position: number, length: number): Uint8Array<ArrayBuffer> {
    this.assertHolds(position, length);
    return this.readInto(new Uint8Array(length), position);
  }

  view(position: number, length: number): DataView {
    return new DataView(this.read(position, length).buffer);
  }

  /** Fills the whole target. */
  readInto<T extends NodeJS.ArrayBufferView>(target: T, position: number): T {
    const length = target.byteLength;
    this.assertHolds(position, length);
    this.#use((descriptor) => {
      for (let done = 0; done < length;) {
        const count = readSync(descriptor, target, done, Math.min(length - done, LONGEST_READ), position + done);
        if (count === 0) throw new PassingFault(`${this.path} became shorter while it was read.`, { file: this.path });
        done += count;
      }
    });
    return target;
  }

  holds(position: number, length: number): boolean {
    return (
      Number.isInteger(position) &&
      Number.isInteger(length) &&
      position >= 0 &&
      length >= 0 &&
      position + length <= this.size
    );
  }

  assertHolds(position: number, length: number): void {
    if (this.holds(position, length)) return;
    throw new InputError(
      `${this.path} is cut off or damaged: it has ${this.size} bytes, and ${length} are needed at byte ${position}.`,
      { file: this.path },
    );
  }

  close(): void {
    if (this.#descriptor === null) return;
    const descriptor = this.#descriptor;
    this.#descriptor = null;
    openFiles.delete(this);
    try {
      closeSync(descriptor);
    } catch {
      // A drive that has dropped may say so here. Nothing was written, and the descriptor is free all the same.
    }
  }

  /** A descriptor stays dead after its drive has come back, so one that fails is not used again. */
  #use<T>(operation: (descriptor: number) => T): T {
    try {
      return onFile("read", this.path, () => operation(this.#open()));
    } catch (error) {
      this.close();
      throw error;
    }
  }

  #open(): number {
    if (this.#descriptor !== null) return this.#descriptor;
    assertAllowed(this.path);
    makeRoom();
    if (this.#zipped === undefined) this.#zipped = zippedFile(this.path);
    const onDisk = this.#zipped ? unpack(this.#zipped) : this.path;
    this.#descriptor = latestDescriptor = openForReading(onDisk);
    openFiles.set(this, this.#descriptor);
    return this.#descriptor;
  }
}

/** Refuses a file that is larger than any real one of its kind. */
function withFile<T>(path: string, mostBytes: number, use: (file: BinaryFile) => T): T {
  const file = new BinaryFile(path);
  try {
    if (file.size > mostBytes) {
      const megabytes = (bytes: number): number => Math.ceil(bytes / 2 ** 20);
      throw new InputError(
        `${path} has ${megabytes(file.size)} MB; the limit for such a file is ${megabytes(mostBytes)} MB.`,
        { file: path },
      );
    }
    return use(file);
  } finally {
    file.close();
  }
}

export function readBytes(path: string, mostBytes = 2 ** 30): Uint8Array<ArrayBuffer> {
  return withFile(path, mostBytes, (file) => file.read(0, file.size));
}

let lent: Buffer | undefined;

/** As `readBytes`, for thousands of small files. The bytes are overwritten by the next call. */
export function withBytes<T>(path: string, mostBytes: number, use: (bytes: Buffer, stats: Stats) => T): T {
  return withFile(path, mostBytes, (file) => {
    const buffer = file.size > LENT_BYTES ? Buffer.alloc(file.size) : (lent ??= Buffer.alloc(LENT_BYTES));
    return use(file.readInto(buffer.subarray(0, file.size), 0), file.stats);
  });
}

/** Closes every descriptor of this thread. The files open again when they are next read. */
export function closeAllFiles(): void {
  for (const file of openFiles.keys()) file.close();
}
