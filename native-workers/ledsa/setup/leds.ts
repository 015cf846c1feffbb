// Setting up the LEDs on the search photo. IDs here are those of the search, as the configuration uses them.
import type { Vec3, WorkOptions } from "../../field/model.ts";
import { InputError } from "../../io/errors.ts";
import type { SettingChanges } from "../config/settings.ts";
import type { Pixel, SearchArea } from "../model.ts";
import { assignStrips, endsWithinRows, usesOldestMethod, withPlacedLeds } from "../photos/arrays.ts";
import { distance, nearestTo } from "../photos/search.ts";
import type { FoundLeds } from "./model.ts";
import { cameraWorkspace, searchedLeds } from "./searched.ts";
import { saveLedsaSettings } from "./settings.ts";

/** In box radii. */
const FURTHEST_CLICK = 4;

export interface ArrayEnd {
  /** On or near the LED. */
  pixel: Pixel;
  position: Vec3;
}

/** The LEDs that a run with these settings would find, and their arrays. Nothing is written. */
export async function findLeds(
  folder: string,
  { overrides, ...options }: WorkOptions & { overrides?: SettingChanges } = {},
): Promise<FoundLeds> {
  const { config, found, warnings } = await searchedLeds(folder, overrides, options);
  const { placed_leds, ignore_led_indices, led_array_edge_indices, search_area_radius: radius } = config.values;
  const areas = withPlacedLeds(found, placed_leds);
  let [strips, problem]: [SearchArea[][], string | null] = [[], null];
  try {
    if (led_array_edge_indices) strips = assignStrips(areas, config);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    problem = error.message;
  }
  const members = strips.flatMap((strip, array) => strip.map(({ id }) => ({ id, array })));
  const places = new Map(
    members.map(({ id, array }, i) => [id, { array, analysisId: usesOldestMethod(config) ? id : i }]),
  );
  const leds = areas.map((area) => ({
    ...area,
    ...(places.get(area.id) ?? { array: null, analysisId: null }),
    ignored: ignore_led_indices?.includes(area.id) ?? false,
    placed: placed_leds?.some(([id]) => id === area.id) ?? false,
  }));
  return { leds, radius, problem, warnings: [...warnings, ...endsWithinRows(areas, strips, config)] };
}

/** Saves the arrays whose ends are the LEDs nearest to these pixels, unless no row of LEDs joins a pair. */
export async function setLedArrays(
  folder: string,
  arrays: readonly (readonly [ArrayEnd, ArrayEnd])[],
  options: WorkOptions = {},
): Promise<FoundLeds> {
  const { leds, radius } = await findLeds(folder, options);
  const idAt = ({ pixel }: ArrayEnd): number => {
    const led = nearestTo(pixel, leds);
    if (distance(led, pixel) <= FURTHEST_CLICK * radius) return led.id;
    throw new InputError(
      `No LED was found near row ${Math.round(pixel.row)}, column ${Math.round(pixel.column)}. Add one there, or lower the threshold.`,
    );
  };
  const overrides = {
    num_arrays: arrays.length || null,
    led_array_edge_indices: arrays.map((ends) => ends.map(idAt)),
    led_array_edge_coordinates: arrays.map((ends) => ends.flatMap(({ position }) => position)),
  };
  const found = await findLeds(folder, { ...options, overrides });
  if (found.problem) throw new InputError(found.problem);
  await saveLedsaSettings(folder, overrides);
  return found;
}

/** Moves an LED, or without an ID adds one. A null pixel takes that back. Answers with the ID. */
export async function placeLed(folder: string, id: number | null, pixel: Pixel | null): Promise<number> {
  const { placed_leds, max_num_leds } = cameraWorkspace(folder).config.values;
  const others = (placed_leds ?? []).filter(([each]) => each !== id);
  // Beyond any ID that a later search could give.
  const chosen = id ?? Math.max(10 * max_num_leds, ...others.map(([each]) => each + 1));
  await saveLedsaSettings(folder, {
    placed_leds: [...others, ...(pixel ? [[chosen, Math.round(pixel.row), Math.round(pixel.column)]] : [])],
  });
  return chosen;
}

export async function ignoreLed(folder: string, id: number, ignored = true): Promise<void> {
  const others = (cameraWorkspace(folder).config.values.ignore_led_indices ?? []).filter((each) => each !== id);
  await saveLedsaSettings(folder, { ignore_led_indices: [...others, ...(ignored ? [id] : [])].sort((a, b) => a - b) });
}
