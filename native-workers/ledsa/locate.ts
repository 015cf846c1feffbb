import { basename, dirname, relative, resolve } from "node:path";
import { InputError } from "../io/errors.ts";
import { FileFinder, fileStatus } from "../io/folders.ts";

/** The folder of an experiment, given as itself or by one of its configuration files. */
export function experimentFolder(given: string): string {
  const path = resolve(given);
  const status = fileStatus(path);
  if (status?.isFolder) return path;
  if (status && /\.ini$/i.test(path)) return dirname(path);
  // This says so if the path lies outside the opened folders.
  new FileFinder(path).find(".");
  throw new InputError(`${given} ${status ? "is not a LEDSA folder" : "does not exist"}.`, { file: path });
}

/**
 * A file or folder that a configuration names. Real files hold absolute paths of another computer, so where the path
 * leads nowhere, its last part is sought in the `nearby` folders, which are relative to the configuration's own.
 */
export function findNamed(folder: string, written: string, nearby: readonly string[] = ["."]): string | null {
  const finder = new FileFinder(folder);
  const name = basename(written.replaceAll("\\", "/"));
  const isAbsolute = /^([a-z]:|[\\/<])/i.test(written);
  let refusal: unknown;
  for (const path of [written, ...(isAbsolute && name ? nearby.map((place) => `${place}/${name}`) : [])]) {
    try {
      const found = finder.find(path);
      if (found) return found;
    } catch (error) {
      refusal ??= error;
    }
  }
  if (refusal) throw refusal;
  return null;
}

export function relativeName(folder: string, path: string): string {
  return relative(folder, path).replaceAll("\\", "/");
}
