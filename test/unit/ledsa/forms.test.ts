import { expect, test } from "vitest";
import { withoutArray } from "../../../renderer/views/ledsa/setup/arrays.ts";
import { inFormWords } from "../../../renderer/views/ledsa/words.ts";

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
  expect(Object.values([0, 0, 0].reduce(withoutArray, rest))).toEqual([null, null, null, null]);
});

test.each([
  ["/p/a/config.ini: [DEFAULT] img_directory names /p2/b.", "/p", "a/config.ini: “Photo folder” names /p2/b."],
  ["C:\\p\\num_layers\\x.ini: [model_parameters] num_layers = 0", "C:\\p", "num_layers\\x.ini: “Layers” = 0"],
  ["[simulation_1] camera_position is not set", "/p", "[simulation_1] “Camera position” is not set"],
  ["[DEFAULT] own_key in num_layers.csv or /q/p/x", "/p", "[DEFAULT] own_key in num_layers.csv or /q/p/x"],
])("%s is told in the forms' words", (message, project, expected) => {
  expect(inFormWords(message, project)).toBe(expected);
});
