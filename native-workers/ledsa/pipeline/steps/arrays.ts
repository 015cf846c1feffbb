import { AREAS_FILE, FOUND_FILE, indexFile, RENUMBERED_FLAG, searchAreasText } from "../../files/leds.ts";
import { digestValue } from "../../files/stamp.ts";
import { someOf } from "../../files/table.ts";
import { assignStrips, endsWithinRows, usesOldestMethod, withPlacedLeds } from "../../photos/arrays.ts";
import type { Outputs } from "./ledger.ts";
import { currentAreas, foundLeds } from "./search.ts";
import type { Step } from "./workspace.ts";

export const ARRAYS: Step = {
  name: "arrays",

  exists({ camera, config }) {
    const files = camera.indexFiles();
    const isListed = files.some(({ merged }) => merged === (config.values.merge_led_array_indices !== null));
    return isListed && (files[0].legacy || currentAreas(camera)?.renumbered !== false);
  },

  basis(space) {
    const found = foundLeds(space.camera);
    return {
      ...space.settings("placed_leds", "ignore_led_indices", "led_array_edge_indices", "merge_led_array_indices"),
      "found LEDs": found ? digestValue(found) : undefined,
    };
  },

  outputs({ camera, config, options }) {
    const found = foundLeds(camera) ?? [];
    const areas = withPlacedLeds(found, config.values.placed_leds);
    const unknown = config.values.ignore_led_indices?.filter((ignored) => !areas.some(({ id }) => id === ignored));
    if (unknown?.length)
      options.warn(config.doubt("ignore_led_indices", `names LED ${someOf(unknown)}, which the search did not find`));
    const strips = assignStrips(areas, config);
    endsWithinRows(areas, strips, config).forEach(options.warn);
    const legacy = usesOldestMethod(config);
    const renumbered = strips.flat().map((area, id) => ({ ...area, id }));
    let next = 0;
    const ids = strips.map((strip) => strip.map(({ id }) => (legacy ? id : next++)));
    const outputs: Outputs = {
      [FOUND_FILE]: searchAreasText(found, false),
      [AREAS_FILE]: searchAreasText(legacy ? areas : renumbered, !legacy),
      [RENUMBERED_FLAG]: legacy ? null : "",
      ...Object.fromEntries(camera.indexFiles().map(({ name }) => [name, null])),
    };
    const list = (array: number, members: number[], merged: boolean): void => {
      outputs[indexFile(array, { merged, legacy })] = (legacy ? members : members.toReversed())
        .map((id) => `${id}\n`)
        .join("");
    };
    ids.forEach((members, array) => list(array, members, false));
    config.values.merge_led_array_indices?.forEach((group, array, groups) => {
      if (new Set(groups.flat()).size < groups.flat().length)
        config.fail("merge_led_array_indices", "names an array twice");
      list(
        array,
        group.flatMap(
          (strip) =>
            ids[strip] ?? config.fail("merge_led_array_indices", `names array ${strip}, but there are ${ids.length}`),
        ),
        true,
      );
    });
    return outputs;
  },
};
