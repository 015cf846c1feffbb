import { FileFinder } from "../../io/folders.ts";
import { InputError } from "../../io/errors.ts";
import { checked, readVersionedJson, writeVersionedJson } from "../../io/json.ts";
import { ANALYSIS_SETTINGS, STACK_SETTINGS } from "../../ledsa/config/settings.ts";
import { parseSetting } from "../../ledsa/config/values.ts";
import { RECIPE_FILE } from "./model.ts";
import { type Recipe, recipeSchema, variantsOf } from "./recipe.ts";
import { merged } from "./recipe-merge.ts";
import { join } from "node:path";

const FORMAT_VERSION = 1;

/** `what` names the recipe in messages. A bad setting is caught here, not once for each experiment. */
export function checkRecipe(given: unknown, what = "The recipe"): Recipe {
  const recipe = checked(recipeSchema, given, what);
  const known = new Map(Object.entries({ ...STACK_SETTINGS, ...ANALYSIS_SETTINGS }));
  for (const [key, text] of variantsOf(recipe).flatMap(({ settings }) => Object.entries(settings))) {
    const setting = known.get(key);
    if (!setting) throw new InputError(`${what}: "${key}" is no setting of config_analysis.ini.`);
    const { problem } = parseSetting(setting, text);
    if (problem !== undefined) throw new InputError(`${what}, ${key}: ${problem.replace(/\.?$/, ".")}`);
  }
  return recipe;
}

export function readRecipe(path: string): Recipe {
  return checkRecipe(readVersionedJson(path, FORMAT_VERSION), path);
}

/** The recipe that a campaign's folder holds, or the empty one. */
export function recipeOf(folder: string): Recipe {
  const path = new FileFinder(folder).find(RECIPE_FILE);
  return path === null ? checkRecipe({}) : readRecipe(path);
}

export function saveRecipe(folder: string, recipe: unknown): void {
  writeVersionedJson(
    new FileFinder(folder).find(RECIPE_FILE) ?? join(folder, RECIPE_FILE),
    FORMAT_VERSION,
    checkRecipe(recipe),
  );
}

/** Saves the change from `base` to `changed`, and keeps what else the file has come to hold. Answers with the result. */
export function changeRecipe(folder: string, base: Recipe, changed: Recipe): Recipe {
  // As a file would hold them, without keys that are undefined.
  const [before, ours] = JSON.parse(JSON.stringify([base, changed])) as unknown[];
  const recipe = checkRecipe(
    merged(before, ours, recipeOf(folder), (keys) => {
      throw new InputError(
        `"${keys.join(", ")}" was changed in ${RECIPE_FILE} meanwhile. The file's value is kept; make your change again to replace it.`,
      );
    }),
  );
  saveRecipe(folder, recipe);
  return recipe;
}
