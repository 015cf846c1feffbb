import { join } from "node:path";
import type { FolderListing, FoundRun } from "../../field/model.ts";
import { InputError } from "../../io/errors.ts";
import { listFolder } from "../../io/folders.ts";
import { readText } from "../../io/text.ts";

const CONFIGS = /^config(_analysis|_stacked)?\.ini$/i;
const OWN_FOLDERS = /^(analysis|plots|logfiles)$/i;
const DATA_FOLDERS = /^(extinction_coefficients|AbsorptionCoefficients|channel\d)$/i;
const MOST_CONFIG_BYTES = 2 ** 20;

export function findLedsaRuns({ path, files, folders }: FolderListing): FoundRun[] {
  const configs = files.filter((name) => CONFIGS.test(name));
  const analysis = folders.filter((name) => /^analysis$/i.test(name)).map((name) => listing(join(path, name)));
  const hasData = analysis.some((each) => each.folders.some((name) => DATA_FOLDERS.test(name)));
  if (!hasData && !configs.some((name) => name.includes("_") || namesPhotos(join(path, name)))) return [];
  const tables = files.filter((name) => /\.csv$/i.test(name));
  // A folder's own time changes when a file in it comes, goes or is replaced, which covers photos and intensities.
  const watched = [
    ...[...configs, ...tables, ...folders].map((name) => join(path, name)),
    ...analysis.flatMap((each) => contents(each, 0)),
  ];
  const cameras = configs.some((name) => /stacked/i.test(name))
    ? folders.flatMap((name) => [join(path, name, "config.ini"), join(path, name, "analysis")])
    : [];
  return [
    {
      kind: "ledsa",
      path,
      watched: [...watched, ...cameras],
      ownFolders: folders.filter((name) => OWN_FOLDERS.test(name)),
    },
  ];
}

/** Many programs have a config.ini. */
function namesPhotos(path: string): boolean {
  return unlessUnreadable(
    () => /^\s*img_(directory|name_string)\s*[=:]/im.test(readText(path, MOST_CONFIG_BYTES)),
    false,
  );
}

function listing(path: string): FolderListing {
  return unlessUnreadable(() => listFolder(path), { path, files: [], folders: [] });
}

function contents({ path, files, folders }: FolderListing, depth: number): string[] {
  const results = folders.filter((name) =>
    depth === 0 ? DATA_FOLDERS.test(name) && !/^channel/i.test(name) : depth < 3,
  );
  return [
    ...[...files, ...folders].map((name) => join(path, name)),
    ...results.flatMap((name) => contents(listing(join(path, name)), depth + 1)),
  ];
}

function unlessUnreadable<T>(read: () => T, otherwise: T): T {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return otherwise;
    throw error;
  }
}
