// Renaming and deleting in a way that works on Windows. There, `rmSync` and `cpSync` of several releases of Node 24 do
// nothing, or end the process, when a path has letters outside ASCII. A user's name is enough for that.
import { lstatSync, readdirSync, renameSync, rmdirSync, unlinkSync } from "node:fs";
import { join } from "node:path";
import { errorCode } from "./errors.ts";

/** About two seconds in all. A file that is held for longer is open in a program, and the user must be told. */
const PAUSES_MS = [10, 20, 50, 100, 200, 400, 600, 600];

/** Windows says "not permitted" of a file that is held. Elsewhere that is final, and only a shared drive says "busy". */
function mayPass(error: unknown): boolean {
  const code = errorCode(error);
  return code === "EBUSY" || (process.platform === "win32" && (code === "EPERM" || code === "EACCES"));
}

/** A virus scanner, a search indexer or a sync client opens every new file for a moment. */
function patiently(operation: () => void): void {
  for (const pause of PAUSES_MS) {
    try {
      return operation();
    } catch (error) {
      if (!mayPass(error)) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
  operation();
}

function unlessGone(operation: () => void): void {
  try {
    patiently(operation);
  } catch (error) {
    if (errorCode(error) !== "ENOENT") throw error;
  }
}

export function renamePath(from: string, to: string): void {
  patiently(() => renameSync(from, to));
}

/** A file that is not there is no fault. */
export function deleteFile(path: string): void {
  unlessGone(() => unlinkSync(path));
}

/** Deletes a folder with all that is in it. A link is deleted, and never followed. */
export function deleteTree(path: string): void {
  if (!lstatSync(path, { throwIfNoEntry: false })?.isDirectory()) return deleteFile(path);
  let names: string[] = [];
  unlessGone(() => (names = readdirSync(path)));
  for (const name of names) deleteTree(join(path, name));
  unlessGone(() => rmdirSync(path));
}
