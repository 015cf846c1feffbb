import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** The files of a folder as the entries of a zip, each name after a prefix. */
export function entriesOf(folder: string, prefix = "", keep = /./): Record<string, Uint8Array> {
  const names = readdirSync(folder).filter((name) => keep.test(name));
  return Object.fromEntries(names.map((name) => [prefix + name, readFileSync(join(folder, name))]));
}
