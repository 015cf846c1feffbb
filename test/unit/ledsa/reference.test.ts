// Against what LEDSA itself wrote, and against real files.
import { createHash } from "node:crypto";
import { cpSync, globSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import type { Field } from "../../../native-workers/field/model.ts";
import { readCoordinates } from "../../../native-workers/ledsa/files/leds.ts";
import { parseIntensities } from "../../../native-workers/ledsa/files/intensities.ts";
import { readExif } from "../../../native-workers/ledsa/photos/exif.ts";
import { stripPositions } from "../../../native-workers/ledsa/photos/positions.ts";
import { readMosaic } from "../../../native-workers/ledsa/photos/raw.ts";
import { runLedsa } from "../../../native-workers/ledsa/pipeline/run.ts";
import { readLedsaSettings } from "../../../native-workers/ledsa/setup/settings.ts";
import { readRun } from "../../../native-workers/read-run.ts";
import { hasShared, scratchCopy, SHARED } from "../../support/files.ts";
import { largestDifference, messages, RESULT, rowsOf, textOf } from "./support.ts";

const CASES = join(SHARED, "ledsa");
const COORDINATES = "analysis/led_search_areas_with_coordinates.csv";
const FRAME_FACTS = ["top", "left", "height", "width", "raw_width", "white_level", "bayer_pattern"];
const input = (name: string) => scratchCopy(join(CASES, name, "input"));
const tableOf = (field: Field) => Array.from(field.times(), (time, frame) => [time, ...field.read(0, frame)]);

/** `before` is the time at which LEDs go dark, which LEDSA takes for very dense smoke. */
function expectResults(folder: string, peer: string, tolerance: number, before = Infinity): void {
  const names = globSync("analysis/extinction_coefficients/linear/*.csv", { cwd: peer });
  expect(names.length).toBeGreaterThan(1);
  for (const name of names) {
    const [ours, theirs] = [folder, peer].map((each) => rowsOf(each, name).filter(([time]) => time < before));
    expect(largestDifference(ours, theirs), name).toBeLessThan(tolerance);
  }
}

function expectSameSteps(folder: string, peer: string): void {
  const names = globSync(
    ["image_infos.csv", "analysis/{image_infos*,*indices*,led_search_areas}.csv", "analysis/channel*/*.csv"],
    { cwd: peer },
  );
  expect(names.length).toBeGreaterThan(28);
  for (const name of names)
    expect(textOf(folder, name).replace(/^# image root.*/, ""), name).toBe(
      textOf(peer, name).replace(/^# image root.*/, ""),
    );
  const [ours, theirs] = [folder, peer].map((each) => rowsOf(each, COORDINATES).map((row) => row.toSpliced(6, 1)));
  expect(ours).toEqual(theirs);
}

describe.skipIf(!hasShared)("LEDSA's own output", () => {
  test("photos: the same IDs, sums and coefficients, also colour-corrected", async () => {
    const [folder, peer] = [input("photos"), join(CASES, "photos/peer")];
    await runLedsa(folder, { overrides: { reference_property: "sum_col_val sum_col_val_cc" } });
    expectSameSteps(folder, peer);
    expect(textOf(folder, "analysis/led_search_areas_found.csv")).toBe(
      textOf(peer, "after_step1/analysis/led_search_areas.csv"),
    );
    expectResults(folder, peer, 1e-9);
    expectResults(folder, join(peer, "variants/colour_corrected"), 1e-3);
    expect(
      largestDifference(
        rowsOf(folder, "led_array_1_distances_per_layer.txt"),
        rowsOf(peer, "led_array_1_distances_per_layer.txt"),
      ),
    ).toBeLessThan(1e-12);
  });

  test("photos: perspective-correct heights are within 10 mm of the truth, where LEDSA's are not", async () => {
    const truth = rowsOf(CASES, "photos/truth_leds.csv")
      .toSpliced(140 + 57, 1)
      .map((row) => row[5]);
    const folder = input("photos");
    const error = async (led_spacing: string) => {
      await runLedsa(folder, { overrides: { led_spacing }, until: "coordinates" });
      return largestDifference(
        rowsOf(folder, COORDINATES).map((row) => row[5]),
        truth,
      );
    };
    expect(await error("pixels")).toBeGreaterThan(0.01);
    expect(await error("perspective")).toBeLessThan(0.002);
  });

  test("photos: the fit finds LEDSA's centres, at no higher a cost", async () => {
    const [folder, name] = [input("photos"), "analysis/channel0/1_led_positions.csv"];
    cpSync(join(CASES, "photos/peer/variants/fit/config.ini"), join(folder, "config.ini"));
    await runLedsa(folder, { overrides: { fit_leds: true, camera_channels: [0] }, until: "intensities" });
    const [ours, theirs] = [folder, join(CASES, "photos/peer/variants/fit")].map((each) =>
      parseIntensities(readFileSync(join(each, name)), name),
    );
    for (const [column, tolerance] of Object.entries({
      sum_col_val: 1e-9,
      max_col_val: 1e-9,
      x: 0.01,
      y: 0.01,
      led_center_x: 0.11,
      fit_fun: 0.01,
    })) {
      expect(largestDifference(ours.get(column)!, theirs.get(column)!), column).toBeLessThan(tolerance);
    }
  });

  test.each([
    ["", 1e-9],
    ["ref_indices", 1e-9],
    ["averaged", 1e-9],
    ["colour_corrected", 5e-4],
  ])("intensities %s", async (variant, tolerance) => {
    const [folder, peer] = [
      input("intensities"),
      join(CASES, "intensities/peer", variant && join("variants", variant)),
    ];
    if (variant) cpSync(join(peer, "config_analysis.ini"), join(folder, "config_analysis.ini"));
    await runLedsa(folder);
    expectResults(folder, peer, tolerance, 455);
    if (variant === "averaged")
      expect(textOf(folder, "analysis/image_infos_analysis_avg.csv")).toBe(
        textOf(peer, "analysis/image_infos_analysis_avg.csv"),
      );
  });

  test("stacked: the same pairs of images and coefficients", async () => {
    const folder = input("stacked");
    await runLedsa(folder);
    expectResults(folder, join(CASES, "stacked/peer"), 1e-9);
    const pairs = rowsOf(folder, "time_alignment_led_array_0.txt").map((row) => [row[1], row[4]]);
    expect(pairs).toEqual(rowsOf(CASES, "stacked/peer/matched_images_led_array_0.csv").map((row) => row.slice(-2)));
  });

  test.each(["photos", "legacy"])("%s: the HDF5 file alone gives what the CSV files give", async (name) => {
    const folder = scratchCopy(join(CASES, name, "peer"));
    for (const config of ["config.ini", "config_analysis.ini"])
      cpSync(join(CASES, name, "input", config), join(folder, config));
    const solve = async () => rowsOf((await runLedsa(folder, { overrides: { camera_channels: [0] } })).results[1].file);
    const fromCsv = await solve();
    for (const file of globSync("analysis/{channel*,extinction_coefficients/*}/*.csv", { cwd: folder }))
      rmSync(join(folder, file));
    expect(await solve()).toEqual(fromCsv);
  });

  test("legacy: the same steps as release 0.9.0, and its results the right way up", async () => {
    const [folder, peer] = [input("legacy"), join(CASES, "legacy/peer")];
    const { results } = await runLedsa(folder, { overrides: { camera_channels: [0, 1, 2] } });
    expectSameSteps(folder, peer);
    const run = await readRun(peer);
    const theirs = tableOf(run.datasets[0] as Field);
    expect(theirs.map((row) => row.slice(1).reverse())).toEqual(rowsOf(peer, run.datasets[0].files[0]));
    for (const table of [theirs, rowsOf(results[0].file)])
      expect(largestDifference(table, rowsOf(CASES, "legacy/truth.csv"))).toBeLessThan(0.06);
    expect(run.warnings()).toEqual([]);
  });

  test("0.9.5: the smoke is shown at the top, with a warning", async () => {
    const folder = scratchCopy(join(CASES, "intensities/peer/variants/release_0.9.5"));
    cpSync(
      join(CASES, "intensities/input/analysis/image_infos_analysis.csv"),
      join(folder, "analysis/image_infos_analysis.csv"),
    );
    const run = await readRun(folder);
    expect(tableOf(run.datasets[0] as Field)[99].slice(1)).toEqual(rowsOf(folder, RESULT)[99].reverse());
    expect(messages(run)).toContain("distorted");
  });
});

describe.skipIf(!hasShared)("the Hasenheide campaign (LEDSA 0.13)", () => {
  const TEST = join(SHARED, "ledsa-hasenheide/Hep_160_S2_R2");

  test.each([
    join(CASES, "hasenheide/F2L_C2"),
    join(CASES, "hasenheide/stacked_F2"),
    join(TEST, "F3L_C3"),
    join(TEST, "stacked_F3"),
  ])("%s", async (folder) => {
    const run = await readRun(folder);
    const field = run.datasets[0] as Field;
    expect(tableOf(field)).toEqual(rowsOf(folder, field.files[0]));
    expect([field.blocks()[0].axes[2].coordinates.length, field.details?.stale]).toEqual([25, null]);
    expect(readLedsaSettings(folder).problems).toEqual([]);
  });

  test("a stack finds its cameras beside it, though its paths are another computer's", async () => {
    const run = await readRun(join(TEST, "stacked_F3"));
    expect(
      run.geometry!()
        .markers.filter(({ kind }) => kind === "camera")
        .map(({ position }) => position[2]),
    ).toEqual([1.053, 2.008]);
    expect(run.warnings()).toEqual([]);
  });

  test.each([
    ["pixels", "_ledsa.csv", 1e-6],
    ["even", ".csv", 2e-6],
    ["perspective", ".csv", 0.01],
  ])("%s reproduces the heights in coordinates%s", (spacing, ending, tolerance) => {
    const leds = readCoordinates(join(TEST, "F3L_C3", COORDINATES.replace(".csv", ending)));
    const ends = [...leds[0].position, ...leds.at(-1)!.position];
    expect(
      largestDifference(
        stripPositions(leds, [leds[0], leds.at(-1)!], ends, spacing)!,
        leds.map(({ position }) => position),
      ),
    ).toBeLessThan(tolerance);
  });
});

describe.skipIf(!hasShared)("camera RAW", () => {
  test.each(["colorchart.dng", "Blackmagic.dng", "synthetic.CR2"])("%s", async (name) => {
    const expected = JSON.parse(textOf(SHARED, "raw/expected.json"))[name];
    const bytes = readFileSync(join(SHARED, "raw", name));
    const { data, rawWidth, visible, whiteLevel, colourAt, blackAt } = await readMosaic(bytes);
    const cell = [
      [0, 0],
      [0, 1],
      [1, 0],
      [1, 1],
    ];
    expect({
      ...visible,
      raw_width: rawWidth,
      white_level: whiteLevel,
      bayer_pattern: cell.map(([row, column]) => "RGB"[colourAt(row, column)]).join(""),
    }).toEqual(Object.fromEntries(FRAME_FACTS.map((key) => [key, expected[key]])));
    // This file is compressed with a DCT, whose rounding differs by one step in 0.02% of the pixels between builds of LibRaw.
    if (name === "Blackmagic.dng")
      expect(data.reduce((sum, value) => sum + value, 0) / expected.visible_sum).toBeCloseTo(1, 6);
    else expect(createHash("sha256").update(data).digest("hex")).toBe(expected.full_frame_sha256_uint16le);
    expect(cell.map(([row, column]) => blackAt(row, column))).toEqual(Array(4).fill(expected.black_level));
    for (const { row, col, value } of expected.pixels)
      expect(data[(visible.top + row) * rawWidth + visible.left + col]).toBe(value);
    expect(readExif(bytes).captured).toBe(expected.capture_time && Date.parse("2024-05-14T10:30:05.25Z") / 1000);
  });
});
