// Node's stdout and stderr objects load its stream and network code, which adds about 6 ms to every command.
import { fstatSync, writeSync } from "node:fs";
import { errorCode } from "../../native-workers/io/errors.ts";

export const STDOUT = 1;
export const STDERR = 2;
type Descriptor = typeof STDOUT | typeof STDERR;

const FULL_PIPE_WAIT_MS = 1;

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
  const bytes = Buffer.from(text);
  for (let done = 0; done < bytes.length;) {
    try {
      done += writeSync(descriptor, bytes, done);
    } catch (error) {
      const code = errorCode(error);
      // `plumescope … | head` closes the pipe early, which is no failure.
      if (code === "EPIPE" || code === "EOF") return;
      if (code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, FULL_PIPE_WAIT_MS);
    }
  }
}
