// The LEDs that a run would find, for the set-up. Nothing is written to the experiment's folder.
import type { Warning, WorkOptions } from "../../field/model.ts";
import { isBadInput } from "../../io/errors.ts";
import { Camera } from "../analysis/camera.ts";
import { assertKnownKeys, type CameraConfig, readCameraConfig } from "../config/config.ts";
import type { SettingChanges } from "../config/settings.ts";
import { digestValue } from "../files/stamp.ts";
import { experimentFolder } from "../locate.ts";
import type { SearchArea } from "../model.ts";
import { assignStrips, namedIds, placesOf, withPlacedLeds } from "../photos/arrays.ts";
import { foundLeds, keepingIds, SEARCH, searchAfresh } from "../pipeline/steps/search.ts";
import { Workspace } from "../pipeline/steps/workspace.ts";

const NAMING_KEYS = ["led_array_edge_indices", "ignore_led_indices", "placed_leds"];

/** A search takes a second, and the set-up asks after every click. */
let lastSearch: { key: string; found: SearchArea[]; warnings: Warning[] } | undefined;

export function cameraWorkspace(
  given: string,
  overrides: SettingChanges = {},
  options: WorkOptions = {},
  warnings: Warning[] = [],
): Workspace {
  assertKnownKeys(overrides);
  const folder = experimentFolder(given);
  const config = readCameraConfig(folder, overrides);
  config.check();
  return new Workspace(new Camera(folder, config, (warning) => warnings.push(warning)), {
    onProgress: options.onProgress,
  });
}

export async function searchedLeds(
  folder: string,
  overrides?: SettingChanges,
  options?: WorkOptions,
): Promise<{ config: CameraConfig; found: SearchArea[]; warnings: Warning[] }> {
  const warnings: Warning[] = [];
  const space = cameraWorkspace(folder, overrides, options, warnings);
  const { config } = space;
  if (overrides) space.ledger.state.steps.search ??= JSON.parse(JSON.stringify(SEARCH.basis(cameraWorkspace(folder))));
  const stored = foundLeds(space.camera);
  const isStored = stored !== null && space.status(SEARCH).state === "done";
  const key = digestValue([space.folder, SEARCH.basis(space)]);
  if (!isStored && lastSearch?.key !== key) lastSearch = { key, found: await searchAfresh(space), warnings };
  space.photos.save();
  if (isStored || !lastSearch) return { config, found: stored ?? [], warnings };
  return { config, found: keepingIds(space, lastSearch.found), warnings: lastSearch.warnings };
}

/**
 * The value of `led_places` that must go with these changes, if they name LEDs or change the search: where each named LED
 * is now. IDs are read as the search numbers them before the change. Undefined where there is nothing to add.
 */
export async function placesFor(folder: string, changes: SettingChanges): Promise<number[][] | undefined> {
  const changed = readCameraConfig(folder, changes);
  const [named, known] = [namedIds(changed), placesOf(changed)];
  if ([...named].every((id) => known.some((place) => place.id === id))) return undefined;
  try {
    const space = cameraWorkspace(folder);
    const searchKeys = Object.keys(SEARCH.basis(space));
    const isChanged = (key: string): boolean => {
      const [before, after] = [space.config, changed].map(({ values }) => (values as Record<string, unknown>)[key]);
      return JSON.stringify(before) !== JSON.stringify(after);
    };
    const [namesLeds, changesSearch] = [NAMING_KEYS.some(isChanged), searchKeys.some(isChanged)];
    // With both, the IDs may be of either search.
    if (namesLeds === changesSearch || !space.photos.path) return undefined;
    const { found } = await searchedLeds(folder);
    // Ends that give no strips are of some other search, which may be the one that is being set.
    if (changesSearch) assignStrips(withPlacedLeds(found, changed.values.placed_leds), space.config);
    const added = found.filter(({ id }) => named.has(id) && !known.some((place) => place.id === id));
    return [...known, ...added].map(({ id, row, column }) => [id, row, column]);
  } catch (error) {
    if (isBadInput(error)) return undefined;
    throw error;
  }
}
