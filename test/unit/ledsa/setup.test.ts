import { existsSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import type { SettingChanges } from "../../../native-workers/ledsa/config/settings.ts";
import { ledsaStatus } from "../../../native-workers/ledsa/pipeline/status.ts";
import { runLedsa } from "../../../native-workers/ledsa/pipeline/run.ts";
import { initLedsa } from "../../../native-workers/ledsa/setup/init.ts";
import { findLeds, placeLed, setLedArrays } from "../../../native-workers/ledsa/setup/leds.ts";
import { ledBox, previewPhoto } from "../../../native-workers/ledsa/setup/preview.ts";
import { readLedsaSettings, saveLedsaSettings } from "../../../native-workers/ledsa/setup/settings.ts";
import { scratchFolder } from "../../support/files.ts";
import { writeLedsaPhotos, type WrittenCase } from "../../support/ledsa-case.ts";
import { edit, messages, newCase, rowsOf, snapshot, solvedCopy } from "./support.ts";

test("init tells what the photos show, and what is still to be set", async () => {
  const folder = scratchFolder();
  await expect(initLedsa(folder)).rejects.toThrow("holds no numbered");
  writeLedsaPhotos(folder, { format: "jpeg", firstNumber: 9998, turns: 3, noise: 0.01 });
  expect(await initLedsa(folder)).toMatchObject({
    photos: 6,
    missing: ["led_array_edge_indices", "led_array_edge_coordinates", "camera_position", "domain_bounds"],
  });
  expect(readLedsaSettings(folder).values).toMatchObject({
    img_directory: "images/",
    img_name_string: "IMG_{:04d}.JPG",
    img_rotation: "270",
    first_img_experiment_id: 9998,
    last_img_experiment_id: 4,
    date: "2024-05-14",
    start_time: "10:29:40",
    solver: "robust",
  });
  const before = snapshot(folder);
  expect((await findLeds(folder)).leds).toHaveLength(40);
  expect((await findLeds(folder, { overrides: { max_num_leds: 7 } })).leds).toHaveLength(7);
  await expect(initLedsa(folder)).rejects.toThrow("already");
  expect(snapshot(folder)).toEqual(before);
  await expect(runLedsa(folder)).rejects.toThrow("[analyse_positions] led_array_edge_indices is not set");
  expect(existsSync(join(folder, "plots/led_search_areas.svg"))).toBe(true);
});

test("ends that no strip joins, and clicks beside the LEDs, are refused", async () => {
  const { folder, ends } = await newCase({ times: [0] });
  const before = snapshot(folder);
  await expect(setLedArrays(folder, [[ends[0][0], ends[1][1]]])).rejects.toThrow("no straight row of LEDs");
  await expect(setLedArrays(folder, [[ends[0][0], { ...ends[0][1], pixel: { row: 0, column: 0 } }]])).rejects.toThrow(
    "No LED was found near row 0",
  );
  expect(snapshot(folder)).toEqual(before);
});

test("LEDs can be moved and added, and the run uses them", async () => {
  const folder = await solvedCopy();
  const led = (await findLeds(folder)).leds.find(({ analysisId }) => analysisId === 4)!;
  await placeLed(folder, led.id, { row: led.row, column: led.column + 1 });
  const added = await placeLed(folder, null, { row: led.row + 5, column: led.column + 1 });
  expect((await findLeds(folder)).leds.find(({ id }) => id === added)).toMatchObject({
    array: 0,
    analysisId: 5,
    placed: true,
  });
  await runLedsa(folder);
  expect(rowsOf(folder, "analysis/led_search_areas.csv").slice(4, 6)).toEqual([
    [4, led.row, led.column + 1],
    [5, led.row + 5, led.column + 1],
  ]);
  await placeLed(folder, added, null);
  expect((await findLeds(folder)).leds).toHaveLength(40);
});

test.each(["png8", "dng"] as const)("a %s preview keeps every LED, and an LED's box holds its sum", async (format) => {
  const { folder } = await newCase({ format, times: [0, 30] });
  await runLedsa(folder);
  const [, row, column] = rowsOf(folder, "analysis/led_search_areas.csv")[7];
  const small = await previewPhoto(folder, { side: 65 });
  expect(small).toMatchObject({ photoWidth: 120, photoHeight: 260, step: 4, width: 30, height: 65 });
  expect(small.pixels[4 * ((row >> 2) * 30 + (column >> 2))]).toBeGreaterThan(140);
  const close = await previewPhoto(folder, { box: { top: row, left: column, height: 8, width: 500 } });
  expect([close.width, close.pixels[4 * 9]]).toEqual([120 - column, 0]);
  expect(Math.min(...close.pixels.subarray(0, 4))).toBeGreaterThan(100);
  const { values, image } = await ledBox(folder, { led: 7, channel: 0, time: 22 });
  expect(values.reduce((sum, value) => sum + (value || 0), 0)).toBe(
    rowsOf(folder, `analysis/channel0/${image.id}_led_positions.csv`).find(([id]) => id === 7)![2],
  );
  expect(image.time).toBe(30);
});

describe("the ends stay the LEDs that were chosen", () => {
  /** The LEDs flicker, so that each photo and channel numbers them in another order. */
  const flickering = () => newCase({ flicker: 0.04 });
  const endPixels = async (folder: string) => {
    const areas = rowsOf(folder, "analysis/led_search_areas.csv");
    return [areas.length, ...[0, 19, 20, 39].map((id) => areas[id]?.slice(1))];
  };
  const truePixels = ({ ends }: WrittenCase) => [
    40,
    ...ends.flat().map(({ pixel }) => [Math.round(pixel.row), Math.round(pixel.column)]),
  ];
  const forgetPlaces = (folder: string) => saveLedsaSettings(folder, { led_places: null });

  test.each<[string, (folder: string) => Promise<unknown>, SettingChanges?]>([
    ["a saved search photo", (folder) => saveLedsaSettings(folder, { ref_img_id: 102 })],
    [
      "a channel changed by hand",
      async (folder) => edit(join(folder, "config.ini"), (text) => text.replace(/^( *channel =) 0/m, "$1 2")),
    ],
    [
      "a search photo saved where only IDs were typed",
      (folder) => forgetPlaces(folder).then(() => saveLedsaSettings(folder, { ref_img_id: 103 })),
    ],
    ["an override where only IDs were typed", forgetPlaces, { ref_img_id: 103 }],
  ])("after %s", async (_, change, overrides) => {
    const written = await flickering();
    await change(written.folder);
    await runLedsa(written.folder, { overrides, until: "arrays" });
    expect(await endPixels(written.folder)).toEqual(truePixels(written));
  });

  test("an end that a search no longer finds is refused, and one within a row is doubted", async () => {
    const { folder, ends, leds } = await flickering();
    const few = await findLeds(folder, { overrides: { max_num_leds: 5 } });
    expect(few.problem).toMatch(/has an end at row \d+, column \d+, where the search now finds no LED/);
    expect((await findLeds(folder)).warnings).toEqual([]);
    const short = await setLedArrays(folder, [[ends[0][0], { ...ends[0][1], pixel: leds[0][12] }]]);
    expect(messages(short)).toContain("but its row goes on");
  });
});

test("an array that is solved but no longer set up is refused with its setting", async () => {
  const { folder, ends } = await newCase({}, { led_array_indices: [0, 1] });
  await setLedArrays(folder, ends.slice(0, 1));
  await expect(runLedsa(folder)).rejects.toMatchObject({
    setting: "led_array_indices",
    message: expect.stringContaining("Take it out"),
  });
});

test.each(["dng", "jpeg"] as const)(
  "a dim red strip is found beside a bright blue one in %s, and each is solved in its colour",
  async (format) => {
    const tints = [
      [0.17, 0.02, 0],
      [0.02, 0.3, 1],
    ];
    const { folder } = await newCase({ format, tints, noise: 0.001 }, { camera_channels: [0, 1, 2] });
    expect(readLedsaSettings(folder).values).toMatchObject({ channel: "each", own_channel_only: true });
    expect((await findLeds(folder)).leds).toHaveLength(40);
    const { results } = await runLedsa(folder);
    expect(results.map(({ array, channel }) => [array, channel])).toEqual([
      [0, 0],
      [1, 2],
    ]);
    expect((await ledsaStatus(folder)).at(-1)!.state).toBe("done");
  },
);
