import { join } from "node:path";
import type { Vec3 } from "../../../field/model.ts";
import { InputError } from "../../../io/errors.ts";
import { AREAS_FILE, COORDINATES_FILE, coordinatesText } from "../../files/leds.ts";
import { digestValue } from "../../files/stamp.ts";
import type { Pixel, SearchArea } from "../../model.ts";
import { stripEnds, withPlacedLeds } from "../../photos/arrays.ts";
import { stripPositions } from "../../photos/positions.ts";
import { currentAreas, foundLeds } from "./search.ts";
import type { Step, Workspace } from "./workspace.ts";

export const COORDINATES: Step = {
  name: "coordinates",
  exists: ({ camera }) => camera.find(COORDINATES_FILE) !== null,

  basis(space) {
    const areas = currentAreas(space.camera)?.areas;
    const strips = [...space.camera.strips()];
    return {
      ...space.settings("led_array_edge_coordinates", "led_spacing"),
      arrays: areas && strips.length > 0 ? digestValue([areas, strips]) : undefined,
    };
  },

  outputs(space) {
    return { [COORDINATES_FILE]: coordinatesText(currentAreas(space.camera)?.areas ?? [], ledPositions(space)) };
  },
};

/** By ID, as the settings place them. */
export function ledPositions(space: Workspace): Map<number, Vec3> {
  const { camera, config } = space;
  const surveyed = config.need("led_array_edge_coordinates");
  const strips = areasByStrip(space, camera.strips());
  if (surveyed.length !== strips.size)
    config.fail("led_array_edge_coordinates", `has ${surveyed.length} lines for ${strips.size} arrays`);
  const positions = new Map<number, Vec3>();
  for (const [strip, leds] of strips) {
    const ends = surveyed[strip] ?? config.fail("led_array_edge_coordinates", `has no line for array ${strip}`);
    const placed =
      stripPositions(leds, endsOf(space, strip, leds), ends, config.values.led_spacing) ??
      config.fail(
        "led_spacing",
        `needs LEDs at equal steps, which array ${strip} does not show. Check its LEDs, or use pixels`,
      );
    leds.forEach(({ id }, i) => positions.set(id, placed[i]));
  }
  return positions;
}

/** The pixels of the LEDs in these lists, in their order. */
export function areasByStrip(
  { camera, folder }: Workspace,
  lists: ReadonlyMap<number, number[]>,
): Map<number, SearchArea[]> {
  const byId = new Map(
    (currentAreas(camera)?.areas ?? camera.coordinates()).map(({ id, row, column }) => [id, { id, row, column }]),
  );
  const find = (id: number, strip: number): SearchArea => {
    const area = byId.get(id);
    if (area) return area;
    const file = join(folder, AREAS_FILE);
    throw new InputError(`${file} has no LED ${id}, which the index file of array ${strip} lists.`, { file });
  };
  return new Map(Array.from(lists, ([strip, ids]) => [strip, ids.map((id) => find(id, strip))]));
}

/** The surveyed positions belong to the configured ends, also to one that is ignored and so no longer on the strip. */
function endsOf({ camera, config }: Workspace, strip: number, leds: readonly SearchArea[]): [Pixel, Pixel] {
  const sorted = leds.toSorted((a, b) => a.id - b.id);
  const outermost: [Pixel, Pixel] = [sorted[0], sorted[sorted.length - 1]];
  const found = foundLeds(camera);
  const keepsIds = camera.indexFiles()[0].legacy;
  const isIgnored = (id: number): boolean => config.values.ignore_led_indices?.includes(id) ?? false;
  if (!found || !(keepsIds || config.values.led_array_edge_indices?.[strip]?.some(isIgnored))) return outermost;
  const ends =
    stripEnds(withPlacedLeds(found, config.values.placed_leds), config)[strip] ??
    config.fail("led_array_edge_indices", `has no line for array ${strip}`);
  return ends.map((end, i) => (keepsIds || isIgnored(end.id) ? end : outermost[i])) as [Pixel, Pixel];
}
