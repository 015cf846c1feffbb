// A project's styles by quantity: one file in its folder, which the app, the command line and the library all read.
import { dirname, join } from "node:path";
import type { Run } from "../field/model.ts";
import { type Style, type Styles, STYLES_FILE } from "../figure/styles.ts";
import { fileStatus } from "../io/folders.ts";

const FORMAT_VERSION = 1;

/** The nearest one in the run's folder or above it. */
export function findStyleFile({ path }: Pick<Run, "path">): string | null {
  for (let folder = path; ; folder = dirname(folder)) {
    const file = join(folder, STYLES_FILE);
    if (fileStatus(file)) return file;
    if (dirname(folder) === folder) return null;
  }
}

async function readStyleFile(file: string): Promise<Styles> {
  // Most projects have no such file, and their commands start faster without the schemas.
  const [{ checked, readVersionedJson }, { styleFileSchema }] = await Promise.all([
    import("../io/json.ts"),
    import("./option-schema.ts"),
  ]);
  return checked(styleFileSchema, readVersionedJson(file, FORMAT_VERSION), file).styles;
}

/** Hand these to `colourKey`. They leave out the built-in ones. */
export async function projectStyles(run: Pick<Run, "path">): Promise<Styles> {
  const file = findStyleFile(run);
  return file === null ? {} : readStyleFile(file);
}

/** Into the file that the run uses, or else a new one in `project`. Null takes the style out. Gives the file's path. */
export async function saveStyle(
  run: Pick<Run, "path">,
  project: string,
  name: string,
  style: Style | null,
): Promise<string> {
  const others = Object.entries(await projectStyles(run)).filter(([other]) => other !== name);
  const file = findStyleFile(run) ?? join(project, STYLES_FILE);
  const { writeVersionedJson } = await import("../io/json.ts");
  writeVersionedJson(file, FORMAT_VERSION, { styles: Object.fromEntries(style ? [...others, [name, style]] : others) });
  return file;
}
