// Brings a file that a study names into the project, so that the two travel together.
import { extname, join, parse, relative, sep } from "node:path";
import { isInside, realPath } from "../../io/access.ts";
import { readBytes } from "../../io/binary-file.ts";
import { fileStatus } from "../../io/folders.ts";
import { writeAtomically } from "../../io/write.ts";
import { locateStudy } from "./study-file.ts";

const IMPORTS_FOLDER = "plumescope-study-files";

/** Answers with the path for the study. A read-only project leaves the file where it is. */
export function importFile(folder: string, file: string): string {
  const fromProject = (path: string): string => relative(realPath(folder), realPath(path)).replaceAll(sep, "/");
  if (isInside(realPath(folder), realPath(file))) return fromProject(file);
  if (locateStudy(folder).keptIn !== "project") return file;
  const bytes = readBytes(file);
  for (let n = 1; ; n++) {
    const copy = join(folder, IMPORTS_FOLDER, `${parse(file).name}${n > 1 ? `-${n}` : ""}${extname(file)}`);
    if (!fileStatus(copy)) writeAtomically(copy, bytes);
    else if (Buffer.compare(readBytes(copy), bytes) !== 0) continue;
    return fromProject(copy);
  }
}
