import { join } from "node:path";
import { fileStatus, listFolder } from "../../../io/folders.ts";
import { PARTIAL_SUFFIX } from "../../../io/write.ts";

const DEEPEST = 5;

/** The partial files in a folder and in those below it that we write to. */
export function partialFiles(folder: string, depth = 0): string[] {
  if (depth > DEEPEST || !fileStatus(folder)?.isFolder) return [];
  const { files, folders } = listFolder(folder);
  const below = folders.filter((name) => depth > 0 || /^(analysis|plots)$/i.test(name));
  return [
    ...files.filter((name) => name.endsWith(PARTIAL_SUFFIX)).map((name) => join(folder, name)),
    ...below.flatMap((name) => partialFiles(join(folder, name), depth + 1)),
  ];
}
