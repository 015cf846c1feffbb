import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { runLedsa } from "../../../native-workers/ledsa/pipeline/run.ts";
import { initLedsa } from "../../../native-workers/ledsa/setup/init.ts";
import { findLeds, placeLed, setLedArrays } from "../../../native-workers/ledsa/setup/leds.ts";
import { ledBox, previewPhoto } from "../../../native-workers/ledsa/setup/preview.ts";
import { readLedsaSettings } from "../../../native-workers/ledsa/setup/settings.ts";
import { scratchFolder } from "../../support/files.ts";
import { writeLedsaPhotos } from "../../support/ledsa-case.ts";
import { newCase, rowsOf, snapshot, solvedCopy } from "./support.ts";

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
