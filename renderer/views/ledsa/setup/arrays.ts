// The arrays as the set-up's form has them: each a pair of ends, which may still lack an LED or a position.
import type { InputOf } from "../../../../preload/contract/index.ts";
import type { CAMERA_SETTINGS, FoundLed } from "../../../../preload/contract/ledsa.ts";
import { InputError, type Vec3 } from "../../../../preload/contract/model.ts";

export interface End {
  id: number | null;
  position: Vec3 | null;
}

type Key = "led_array_edge_indices" | "led_array_edge_coordinates" | "merge_led_array_indices" | "num_arrays";
type ArraySettings = { [Each in Key]: (typeof CAMERA_SETTINGS)[Each]["default"] };

export function arraysOf({ led_array_edge_indices: ids, led_array_edge_coordinates: places }: ArraySettings): End[][] {
  return (ids ?? []).map((pair, array) =>
    pair.map((id, end) => ({ id, position: (places?.[array]?.slice(3 * end, 3 * end + 3) ?? null) as Vec3 | null })),
  );
}

/** Later arrays move up by one, so the merged ones are numbered anew to stay the same strips. */
export function withoutArray(values: ArraySettings, array: number): ArraySettings {
  const orNull = (rows: number[][] = []): number[][] | null => (rows.length > 0 ? rows : null);
  const ids = orNull(values.led_array_edge_indices?.toSpliced(array, 1));
  const merged = values.merge_led_array_indices
    ?.map((group) => group.filter((each) => each !== array).map((each) => (each > array ? each - 1 : each)))
    .filter(({ length }) => length > 0);
  return {
    num_arrays: ids?.length ?? null,
    led_array_edge_indices: ids,
    led_array_edge_coordinates: orNull(values.led_array_edge_coordinates?.toSpliced(array, 1)),
    merge_led_array_indices: orNull(merged),
  };
}

export const ledOf = (leds: readonly FoundLed[], { id }: End): FoundLed | undefined =>
  leds.find((led) => led.id === id);

/** Swapped ends turn the whole profile upside down, and nothing later could tell. */
export function looksSwapped(leds: readonly FoundLed[], ends: End[]): boolean {
  const [[first, second], [from, to]] = [ends.map((end) => ledOf(leds, end)), ends.map(({ position }) => position)];
  if (!first || !second || !from || !to) return false;
  const down = second.row - first.row;
  return Math.abs(down) > Math.abs(second.column - first.column) && down * (to[2] - from[2]) > 0;
}

/** As they are saved. Throws what the first unfinished one lacks. */
export function completed(leds: readonly FoundLed[], arrays: End[][]): InputOf<"ledsa.setArrays">["arrays"] {
  return arrays.map((ends, array) => {
    const [first, second] = ends.map((end) => {
      const pixel = ledOf(leds, end);
      if (!pixel) throw new InputError(`Click both end LEDs of array ${array} in the photo.`);
      if (!end.position) throw new InputError(`Give the positions of both ends of array ${array}.`);
      return { pixel, position: [...end.position] as Vec3 };
    });
    if (String(first.position) === String(second.position))
      throw new InputError("The two ends have the same position.");
    return [first, second];
  });
}
