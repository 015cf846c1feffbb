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

/** What refers to arrays and LEDs by their numbers. */
interface Numbered {
  led_array_indices?: number[] | null;
  excluded_leds?: number[] | null;
}

const orNull = <T>(items: T[] = []): T[] | null => (items.length > 0 ? items : null);
const without = (numbers: number[], gone: number): number[] =>
  numbers.filter((each) => each !== gone).map((each) => (each > gone ? each - 1 : each));

/** Later arrays and their LEDs move up, so all that names them is numbered anew to mean the same strips and LEDs. */
export function withoutArray(
  values: ArraySettings & Numbered,
  array: number,
  leds: readonly FoundLed[] = [],
): ArraySettings & Numbered {
  const { merge_led_array_indices: groups, led_array_indices: solved, excluded_leds: excluded } = values;
  const ids = orNull(values.led_array_edge_indices?.toSpliced(array, 1));
  const merged = groups?.map((group) => without(group, array));
  const goneFromSolving = merged ? merged.findIndex(({ length }) => length === 0) : array;
  return {
    num_arrays: ids?.length ?? null,
    led_array_edge_indices: ids,
    led_array_edge_coordinates: orNull(values.led_array_edge_coordinates?.toSpliced(array, 1)),
    merge_led_array_indices: orNull(merged?.filter(({ length }) => length > 0)),
    ...(solved && goneFromSolving >= 0 && { led_array_indices: orNull(without(solved, goneFromSolving)) }),
    ...(excluded && { excluded_leds: orNull(withoutLeds(excluded, leds, array)) }),
  };
}

function withoutLeds(excluded: number[], leds: readonly FoundLed[], array: number): number[] {
  const gone = leds.flatMap((led) => (led.array === array ? (led.analysisId ?? []) : []));
  const kept = excluded.filter((id) => !gone.includes(id));
  // The oldest method keeps the IDs of the search.
  const keepsIds = leds.every(({ id, analysisId }) => analysisId === null || analysisId === id);
  return keepsIds ? kept : kept.map((id) => id - gone.filter((each) => each < id).length);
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
