// A firm's own presets: one file for each in the user's data folder, to be copied from desk to desk.
import { basename, join } from "node:path";
import { InputError } from "../../io/errors.ts";
import { fileStatus, listFolder } from "../../io/folders.ts";
import { designFolder } from "../../io/home.ts";
import { checked, readVersionedJson, writeVersionedJson } from "../../io/json.ts";
import { removeFile } from "../../io/write.ts";
import { slug } from "../presenting.ts";
import { type Preset, PRESETS, presetSchema } from "./presets.ts";

const FORMAT_VERSION = 1;

const folder = (): string => join(designFolder(), "presets");
const goesBy = ({ id, name }: Preset, given: string): boolean =>
  [id, name].some((own) => own.toLowerCase() === given.toLowerCase());

export function readPresetFile(file: string): Preset {
  return {
    id: basename(file).replace(/\.json$/i, ""),
    ...checked(presetSchema, readVersionedJson(file, FORMAT_VERSION), file),
    file,
  };
}

/** Ours, and then the user's. A file that cannot be read costs only itself. */
export function listPresets(): { presets: Preset[]; warnings: string[] } {
  const names = fileStatus(folder())?.isFolder
    ? listFolder(folder()).files.filter((name) => /^[^.].*\.json$/i.test(name))
    : [];
  const warnings: string[] = [];
  const own = names.flatMap((name) => {
    try {
      return readPresetFile(join(folder(), name));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      warnings.push(error.message);
      return [];
    }
  });
  return { presets: [...PRESETS, ...own], warnings };
}

export function findPreset(idOrName: string): Preset {
  const { presets, warnings } = listPresets();
  const found = presets.find((preset) => goesBy(preset, idOrName));
  if (found) return found;
  throw new InputError(
    [`There is no preset "${idOrName}". There are: ${presets.map(({ id }) => id).join(", ")}.`, ...warnings].join(" "),
  );
}

/** Replaces the user's preset of the same name. */
export function savePreset(given: unknown): Preset {
  const content = checked(presetSchema, given, "The preset");
  const stem = slug(content.name) || "preset";
  if (PRESETS.some((preset) => goesBy(preset, content.name) || goesBy(preset, stem)))
    throw new InputError(`"${content.name}" is the name of a built-in preset. Choose another.`);
  let file = listPresets().presets.find(({ name }) => name.toLowerCase() === content.name.toLowerCase())?.file;
  for (let n = 1; file === undefined; n++) {
    const free = join(folder(), `${stem}${n > 1 ? `-${n}` : ""}.json`);
    if (!fileStatus(free)) file = free;
  }
  writeVersionedJson(file, FORMAT_VERSION, content);
  return readPresetFile(file);
}

export function removePreset(idOrName: string): void {
  const { file, name } = findPreset(idOrName);
  if (file === undefined) throw new InputError(`"${name}" is built in, and cannot be removed.`);
  removeFile(file);
}
