import { join } from "node:path";
import { once } from "../../field/build.ts";
import type { FolderListing, FoundRun } from "../../field/model.ts";
import { readText } from "../../io/text.ts";
import { unlessBadInput } from "../bad-input.ts";
import { analysisFolders, CONFIGS, DATA_FOLDERS, MOST_CONFIG_BYTES, watchedFiles } from "./watched.ts";

const OWN_FOLDERS = /^(analysis|plots|logfiles)$/i;

export function findLedsaRuns({ path, files, folders }: FolderListing): FoundRun[] {
  const configs = files.filter((name) => CONFIGS.test(name));
  const hasData = analysisFolders({ path, files, folders }).some((each) =>
    each.folders.some((name) => DATA_FOLDERS.test(name)),
  );
  if (!hasData && !configs.some((name) => name.includes("_") || namesPhotos(join(path, name)))) return [];
  const watched = once(() => watchedFiles({ path, files, folders }));
  return [
    {
      kind: "ledsa",
      path,
      get watched() {
        return watched();
      },
      ownFolders: folders.filter((name) => OWN_FOLDERS.test(name)),
    },
  ];
}

/** Many programs have a config.ini. */
function namesPhotos(path: string): boolean {
  const text = unlessBadInput(() => readText(path, MOST_CONFIG_BYTES)) ?? "";
  return /^\s*img_(directory|name_string)\s*[=:]/im.test(text);
}
