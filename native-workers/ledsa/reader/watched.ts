// Every file whose change can make a result stale, wherever the configuration puts it. Loaded for each scan, so it
// reads the configuration's text and none of the settings' schemas.
import { dirname, extname, join } from "node:path";
import type { FolderListing } from "../../field/model.ts";
import { listFolder } from "../../io/folders.ts";
import { readText } from "../../io/text.ts";
import { unlessBadInput } from "../bad-input.ts";
import { Ini } from "../config/ini.ts";
import { findNamed } from "../locate.ts";

export const DATA_FOLDERS = /^(extinction_coefficients|AbsorptionCoefficients|channel\d)$/i;
export const CONFIGS = /^config(_analysis|_stacked)?\.ini$/i;
export const MOST_CONFIG_BYTES = 2 ** 20;
const DEEPEST = 3;

const listing = (path: string): FolderListing =>
  unlessBadInput(() => listFolder(path)) ?? { path, files: [], folders: [] };

export function analysisFolders({ path, folders }: FolderListing): FolderListing[] {
  return folders.filter((name) => /^analysis$/i.test(name)).map((name) => listing(join(path, name)));
}

export function watchedFiles(own: FolderListing): string[] {
  const cameras = namedBy(own, /^path$/, [".", ".."]).map(listing);
  const outputs = namedBy(own, /^output_path$/).filter((path) => path !== own.path);
  const analyses = outputs.flatMap((path) => analysisFolders(listing(path))).flatMap((each) => contents(each, 0));
  return [...new Set([...[own, ...cameras].flatMap(filesOfFolder), ...analyses])];
}

function filesOfFolder(folder: FolderListing): string[] {
  const { path, files, folders } = folder;
  const analyses = analysisFolders(folder);
  const photoFolders = photoFoldersOf(folder);
  // A photo that is written over leaves its folder's time as it was. That matters once something was made from it.
  const isExtracted = analyses.some((each) => each.folders.some((name) => DATA_FOLDERS.test(name)));
  const ending = extname(patternOf(folder)).toLowerCase();
  const photos = (isExtracted ? photoFolders.map(listing) : []).flatMap((each) =>
    each.files.filter((name) => name.toLowerCase().endsWith(ending)).map((name) => join(each.path, name)),
  );
  return [
    ...[...files.filter((name) => /\.(ini|csv)$/i.test(name)), ...folders].map((name) => join(path, name)),
    ...analyses.flatMap((each) => contents(each, 0)),
    ...namedBy(folder, /^(reduction_file_\w+|tone_curve_file|time_ref_img_file|time_img)$/),
    ...photoFolders.filter((each) => each !== path),
    ...photos,
  ];
}

function contents({ path, files, folders }: FolderListing, depth: number): string[] {
  const below = folders.filter((name) => (depth === 0 ? DATA_FOLDERS.test(name) : depth < DEEPEST));
  return [
    ...[...files, ...folders].map((name) => join(path, name)),
    ...below.flatMap((name) => contents(listing(join(path, name)), depth + 1)),
  ];
}

const settingsByFolder = new WeakMap<FolderListing, Ini["entries"]>();

function valuesOf(folder: FolderListing, keys: RegExp): string[] {
  const read = (path: string): Ini["entries"] =>
    unlessBadInput(() => new Ini(readText(path, MOST_CONFIG_BYTES), path).entries) ?? [];
  const entries =
    settingsByFolder.get(folder) ??
    folder.files.filter((name) => CONFIGS.test(name)).flatMap((name) => read(join(folder.path, name)));
  settingsByFolder.set(folder, entries);
  return entries
    .filter(({ key, value }) => keys.test(key) && !/^(none)?$/i.test(value))
    .map(({ value }) => value.trim().replace(/^(["'])(.*)\1$/, "$2"));
}

function existing(folder: string, written: readonly string[], nearby?: string[]): string[] {
  return written.flatMap((each) => unlessBadInput(() => findNamed(folder, each, nearby)) ?? []);
}

function namedBy(folder: FolderListing, keys: RegExp, nearby?: string[]): string[] {
  return existing(folder.path, valuesOf(folder, keys), nearby);
}

function patternOf(folder: FolderListing): string {
  return (valuesOf(folder, /^img_name_string$/).at(0) ?? "").replaceAll("\\", "/");
}

/** The pattern of the photos' names may begin with a folder too. */
function photoFoldersOf(folder: FolderListing): string[] {
  const below = dirname(patternOf(folder));
  const written = valuesOf(folder, /^img_directory$/).map((path) => (below === "." ? path : `${path}/${below}`));
  return existing(folder.path, written);
}
