// Step 2: which LEDs form each strip, from the two at its ends.
import type { Warning } from "../../field/model.ts";
import type { CameraConfig } from "../config/config.ts";
import type { Pixel, SearchArea } from "../model.ts";
import { distance, nearestTo } from "./search.ts";

const NEIGHBOURS = 5;
/** Just below 1, so that of the LEDs on the way to the end, the nearest wins. */
const PULL_OF_THE_END = 0.987;
/** A strip's LEDs lie within this share of its length from the line between its ends. */
const MOST_BEND = 0.1;
/** So many LEDs in step beyond an end are no chance reflection. */
const LEDS_OF_A_ROW = 3;

/** The found LEDs after the user's moves and additions. */
export function withPlacedLeds(found: readonly SearchArea[], placed: number[][] | null): SearchArea[] {
  const areas = new Map(found.map((area) => [area.id, area]));
  for (const [id, row, column] of placed ?? []) areas.set(id, { id, row, column });
  return [...areas.values()];
}

/** The IDs of the search that the configuration refers to. */
export function namedIds({ values }: CameraConfig): Set<number> {
  const moved = values.placed_leds?.map(([id]) => id);
  return new Set([values.led_array_edge_indices?.flat(), values.ignore_led_indices, moved].flatMap((ids) => ids ?? []));
}

/** Where those LEDs were when they were chosen. */
export function placesOf(config: CameraConfig): SearchArea[] {
  const named = namedIds(config);
  return (config.values.led_places ?? []).flatMap(([id, row, column]) => (named.has(id) ? { id, row, column } : []));
}

/** The search of LEDSA 0.9.0 goes with its way to assign LEDs, which keeps their IDs. */
export function usesOldestMethod(config: CameraConfig): boolean {
  return config.values.threshold_factor !== null && !config.has("pixel_value_percentile");
}

export function stripEnds(areas: readonly SearchArea[], config: CameraConfig): [SearchArea, SearchArea][] {
  const pairs = config.need("led_array_edge_indices");
  const { num_arrays } = config.values;
  if (num_arrays !== null && num_arrays !== pairs.length)
    config.fail("num_arrays", `is ${num_arrays}, but the ends of ${pairs.length} are given`);
  if (new Set(pairs.flat()).size < 2 * pairs.length) config.fail("led_array_edge_indices", "names an LED twice");
  const absence = (id: number): string => {
    const place = placesOf(config).find((each) => each.id === id);
    return place
      ? `has an end at row ${place.row}, column ${place.column}, where the search now finds no LED. Change the search back, or choose the end again`
      : `names LED ${id}, which is not among the ${areas.length} that the search found`;
  };
  const find = (id: number): SearchArea =>
    areas.find((area) => area.id === id) ?? config.fail("led_array_edge_indices", absence(id));
  return pairs.map(([first, last]) => [find(first), find(last)]);
}

/** The LEDs of each strip from its first end to its second, without the ignored ones. */
export function assignStrips(areas: readonly SearchArea[], config: CameraConfig): SearchArea[][] {
  const ends = stripEnds(areas, config);
  const unused = new Set(areas);
  const strips = usesOldestMethod(config)
    ? byNearestLine(areas, ends)
    : ends.map((pair, strip) => walk(pair, strip, unused, config));
  const ignored = new Set(config.values.ignore_led_indices);
  const kept = strips.map((strip) => strip.filter(({ id }) => !ignored.has(id)));
  const empty = kept.findIndex((strip) => strip.length === 0);
  return empty < 0 ? kept : config.fail("ignore_led_indices", `leaves no LED of array ${empty}`);
}

/** An end in the middle of a strip stretches its LEDs over the surveyed length, and nothing later could tell. */
export function endsWithinRows(
  areas: readonly SearchArea[],
  strips: readonly SearchArea[][],
  config: CameraConfig,
): Warning[] {
  const taken = new Set([...strips.flat().map(({ id }) => id), ...(config.values.ignore_led_indices ?? [])]);
  const spare = areas.filter(({ id }) => !taken.has(id));
  if (spare.length < LEDS_OF_A_ROW || usesOldestMethod(config)) return [];
  const goesOn = (end: Pixel, other: Pixel, steps: number): boolean => {
    const [down, across] = [(end.row - other.row) / steps, (end.column - other.column) / steps];
    let here = end;
    for (let step = 0; step < LEDS_OF_A_ROW; step++) {
      const expected = { row: here.row + down, column: here.column + across };
      here = nearestTo(expected, spare);
      if (distance(here, expected) > Math.hypot(down, across) / 3) return false;
    }
    return true;
  };
  return strips.flatMap((strip, array) => {
    const [first, last, steps] = [strip[0], strip[strip.length - 1], strip.length - 1];
    const inner =
      steps > 0 ? [goesOn(first, last, steps) && first, goesOn(last, first, steps) && last].find(Boolean) : false;
    if (!inner) return [];
    const complaint = `ends array ${array} at LED ${inner.id}, but its row goes on. Check that the surveyed position is that LED's`;
    return [config.doubt("led_array_edge_indices", complaint)];
  });
}

function walk(
  [start, end]: [SearchArea, SearchArea],
  strip: number,
  unused: Set<SearchArea>,
  config: CameraConfig,
): SearchArea[] {
  const fail = (cause: string): never =>
    config.fail(
      "led_array_edge_indices",
      `gives ${start.id} and ${end.id} as the ends of array ${strip}, but ${cause}. Look up the IDs in plots/led_search_areas.svg`,
    );
  if (!unused.delete(start) || !unused.has(end)) fail("one of them lies on an earlier array");
  const path = [start];
  for (let here = start; here !== end;) {
    const cost = (area: SearchArea): number => distance(here, area) + PULL_OF_THE_END * distance(area, end);
    const next = nearest(here, unused).reduce((best, area) => (cost(area) < cost(best) ? area : best));
    if (offLine(next, start, end) > MOST_BEND * distance(start, end))
      fail(`no straight row of LEDs joins them: the way leads to LED ${next.id}`);
    unused.delete(next);
    path.push((here = next));
  }
  return path;
}

function nearest(pixel: Pixel, areas: Iterable<SearchArea>): SearchArea[] {
  const best: SearchArea[] = [];
  for (const area of areas) {
    const away = distance(pixel, area);
    if (best.length === NEIGHBOURS && away >= distance(pixel, best[NEIGHBOURS - 1])) continue;
    best.splice(best.findLastIndex((each) => distance(pixel, each) <= away) + 1, 0, area);
    best.length = Math.min(best.length, NEIGHBOURS);
  }
  return best;
}

function byNearestLine(areas: readonly SearchArea[], ends: [SearchArea, SearchArea][]): SearchArea[][] {
  const strips = ends.map((): SearchArea[] => []);
  for (const area of areas) {
    const distances = ends.map(([start, end]) => offLine(area, start, end));
    strips[distances.indexOf(Math.min(...distances))]?.push(area);
  }
  return strips;
}

/** Where a pixel's foot lies on the line from `start` (0) to `end` (1). */
export function shareAlong(pixel: Pixel, start: Pixel, end: Pixel): number {
  const [down, across] = [end.row - start.row, end.column - start.column];
  return ((pixel.row - start.row) * down + (pixel.column - start.column) * across) / (down ** 2 + across ** 2 || 1);
}

function offLine(pixel: Pixel, start: Pixel, end: Pixel): number {
  const share = Math.min(Math.max(shareAlong(pixel, start, end), 0), 1);
  return distance(pixel, {
    row: start.row + share * (end.row - start.row),
    column: start.column + share * (end.column - start.column),
  });
}
