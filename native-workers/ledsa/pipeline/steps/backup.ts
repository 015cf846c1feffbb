// Nothing that we did not write is replaced or removed without a copy.
import { join, parse, relative } from "node:path";
import type { Warning } from "../../../field/model.ts";
import { readBytes } from "../../../io/binary-file.ts";
import { type Content, holdsContent, piecesOf } from "../../../io/content.ts";
import { fileStatus } from "../../../io/folders.ts";
import { removeFile, writeAtomically } from "../../../io/write.ts";
import { isIntact } from "../../files/stamp.ts";
import { someOf } from "../../files/table.ts";

const BACKUP_FOLDER = "analysis/backup";

export function bytesIfThere(path: string): Buffer | null {
  return fileStatus(path) ? Buffer.from(readBytes(path).buffer) : null;
}

/** Copies below `analysis/backup`, under a numbered name if the plain one holds something else. */
function backUp(folder: string, path: string, bytes: Buffer): void {
  const { dir, name, ext } = parse(join(folder, BACKUP_FOLDER, relative(folder, path).replace(/^analysis[\\/]/i, "")));
  for (let number = 1; ; number++) {
    const copy = join(dir, `${name}${number > 1 ? `.${number}` : ""}${ext}`);
    const there = bytesIfThere(copy);
    if (!there) writeAtomically(copy, bytes);
    if (!there || there.equals(bytes)) return;
  }
}

const hasIntactStamp = (bytes: Buffer): boolean => isIntact(bytes.toString());

/** Writes a file in `folder`, or with null removes it. Answers whether what was there needed a backup. */
export function replaceFile(folder: string, path: string, content: Content | null, isOurs = hasIntactStamp): boolean {
  const old = bytesIfThere(path);
  if (content === null ? !old : old && holdsContent(old, content)) return false;
  const isForeign = old !== null && !isOurs(old);
  if (isForeign) backUp(folder, path, old);
  if (content === null) removeFile(path);
  else
    writeAtomically(path, (file) => {
      for (const piece of piecesOf(content)) file.write(piece);
    });
  return isForeign;
}

export function backupWarning(folder: string, paths: readonly string[]): Warning {
  const file = join(folder, BACKUP_FOLDER);
  const names = someOf(
    paths.map((path) => relative(folder, path)),
    3,
  );
  return {
    file,
    message: `Replaced ${names}, which Plumescope had not written or which had been edited. Copies are in ${file}.`,
  };
}
