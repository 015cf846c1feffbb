import { expect, test } from "vitest";
import type { FoundLed } from "../../../preload/contract/ledsa.ts";
import { withoutArray } from "../../../renderer/views/ledsa/setup/arrays.ts";
import { reasonOf, withLabels } from "../../../renderer/views/ledsa/words.ts";

test("merged arrays stay the same strips when another is removed", () => {
  const values = {
    num_arrays: 4,
    led_array_edge_indices: [0, 1, 2, 3].map((array) => [10 * array, 10 * array + 9]),
    led_array_edge_coordinates: [0, 1, 2, 3].map((x) => [x, 0, 2, x, 0, 0]),
    merge_led_array_indices: [[0], [1, 3], [2]],
  };
  const rest = withoutArray(values, 0);
  expect(rest).toMatchObject({ num_arrays: 3, merge_led_array_indices: [[0, 2], [1]] });
  expect(rest.led_array_edge_indices!.map(([id]) => id)).toEqual([10, 20, 30]);
  expect(rest.led_array_edge_coordinates!.map(([x]) => x)).toEqual([1, 2, 3]);
  expect(Object.values([0, 0, 0].reduce((left, array) => withoutArray(left, array), rest))).toEqual([
    null,
    null,
    null,
    null,
  ]);
});

test("the arrays to solve and the excluded LEDs stay the same when an array is removed", () => {
  const values = {
    num_arrays: 3,
    led_array_edge_indices: [
      [0, 1],
      [2, 3],
      [4, 5],
    ],
    led_array_edge_coordinates: null,
    merge_led_array_indices: null,
    led_array_indices: [1, 2],
    excluded_leds: [0, 3, 5],
  };
  const leds = [0, 1, 2, 3, 4, 5].map((i) => ({ id: 5 - i, array: i >> 1, analysisId: i }) as FoundLed);
  expect(withoutArray(values, 1, leds)).toMatchObject({ led_array_indices: [1], excluded_leds: [0, 3] });
});

test("a stale step names its settings as the forms do, whatever its reason says", () => {
  const status = { step: "search", state: "stale", reason: "some wording" } as const;
  expect(reasonOf({ ...status, settings: ["num_layers", "led_arrays"] })).toBe("“Layers”, led_arrays changed");
  expect(reasonOf(status)).toBe("some wording");
});

test.each([
  [
    "Set extraction = corrected in config.ini, or choose ref_img_indices.",
    "Set “Extraction” = Corrected, or choose “Chosen reference images”.",
  ],
  [
    "So set extraction to corrected and tone_curve to srgb.",
    "So set “Extraction” to Corrected and “Tone curve” to sRGB.",
  ],
  ["config.ini: [DEFAULT] date = 31.2.: no such day.", "“Date” = 31.2.: no such day."],
  ["low/config.ini: [find_search_areas] channel is not set.", "low: “Search channel” is not set."],
  ["config_stacked.ini: [simulation_1] path names x.", "Camera 1: “Camera folder” names x."],
  ["no images within time_sync_tolerance = 0.1 s", "no images within “Time tolerance” = 0.1 s"],
  ["Out of date: num_layers, solver changed.", "Out of date: “Layers”, “Solver” changed."],
  ["The date of led_array_indices_000.csv in start_time/a, channel 0.", null],
])("the app's messages name settings as the forms do: %s", (message, shown) => {
  expect(withLabels(message)).toBe(shown ?? message);
});
