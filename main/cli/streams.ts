// Node's stdout and stderr objects load its stream and network code, which adds about 6 ms to every command.
import { fstatSync, readSync, writeSync } from "node:fs";
import { errorCode } from "../../native-workers/io/errors.ts";

export const STDIN = 0;
export const STDOUT = 1;
export const STDERR = 2;
type Descriptor = typeof STDOUT | typeof STDERR;

const PIPE_WAIT_MS = 1;
const LONGEST_WRITE = 2 ** 24;

const streamOf = (descriptor: Descriptor): NodeJS.WriteStream =>
  descriptor === STDOUT ? process.stdout : process.stderr;

function mayBeTerminal(descriptor: Descriptor): boolean {
  try {
    return fstatSync(descriptor).isCharacterDevice();
  } catch {
    // Not every handle on Windows answers fstat.
    return true;
  }
}

export function isTerminal(descriptor: Descriptor): boolean {
  return mayBeTerminal(descriptor) && streamOf(descriptor).isTTY;
}

export function writeTo(descriptor: Descriptor, text: string): void {
  // A Windows console shows more than ASCII only through the stream.
  if (isTerminal(descriptor)) return void streamOf(descriptor).write(text);
  writeBytes(descriptor, Buffer.from(text));
}

/** The count of bytes that a read or write has moved. 0 means that the other end has gone. */
function transfer(move: () => number): number {
  for (;;) {
    try {
      return move();
    } catch (error) {
      const code = errorCode(error);
      // `plumescope … | head` closes the pipe early, which is no failure.
      if (code === "EPIPE" || code === "EOF") return 0;
      if (code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PIPE_WAIT_MS);
    }
  }
}

/** False if the reader has gone. */
export function writeBytes(descriptor: Descriptor, bytes: Uint8Array): boolean {
  for (let done = 0; done < bytes.length;) {
    const count = transfer(() => writeSync(descriptor, bytes, done, Math.min(bytes.length - done, LONGEST_WRITE)));
    if (count === 0) return false;
    done += count;
  }
  return true;
}

/** Waits for exactly so many bytes. Null if the input ends first. */
export function readBytes(descriptor: typeof STDIN, length: number): Buffer | null {
  const bytes = Buffer.allocUnsafe(length);
  for (let done = 0; done < length;) {
    const count = transfer(() => readSync(descriptor, bytes, done, length - done, null));
    if (count === 0) return null;
    done += count;
  }
  return bytes;
}
