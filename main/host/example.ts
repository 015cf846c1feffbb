import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { realPath } from "../../native-workers/io/access.ts";
import { packagePath } from "../../native-workers/io/bundle.ts";
import { onFile } from "../../native-workers/io/errors.ts";
import { writeAtomically } from "../../native-workers/io/write.ts";

export function exampleFolder(home: string): string {
  return realPath(join(home, "Example project"));
}

/** Each file is written anew, so a copy is never cut off and is not read-only like its original. */
function copyMissingFiles(from: string, to: string): void {
  for (const entry of onFile("read", from, () => readdirSync(from, { withFileTypes: true }))) {
    const [original, copy] = [join(from, entry.name), join(to, entry.name)];
    if (entry.isDirectory()) copyMissingFiles(original, copy);
    else if (!existsSync(copy))
      writeAtomically(
        copy,
        onFile("read", original, () => readFileSync(original)),
      );
  }
}

/** The installed example may be read-only, so users work on a copy. What they changed in it is kept. */
export function copyExample(home: string): string {
  const copy = exampleFolder(home);
  copyMissingFiles(packagePath("assets/example"), copy);
  return copy;
}
