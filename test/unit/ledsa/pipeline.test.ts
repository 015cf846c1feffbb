import { existsSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { solveObservations } from "../../../native-workers/ledsa/analysis/solve.ts";
import { openExperiment } from "../../../native-workers/ledsa/experiment.ts";
import { runLedsa } from "../../../native-workers/ledsa/pipeline/run.ts";
import { findLeds, ignoreLed } from "../../../native-workers/ledsa/setup/leds.ts";
import { saveLedsaSettings } from "../../../native-workers/ledsa/setup/settings.ts";
import { scratchFolder } from "../../support/files.ts";
import { CHANNEL_FACTORS, opticalDepth, SMALL_CASE, writeLedsaCase } from "../../support/ledsa-case.ts";
import { edit, largestDifference, messages, newCase, RESULT, rowsOf, solvedCopy, textOf } from "./support.ts";

const COORDINATES = "analysis/led_search_areas_with_coordinates.csv";

/** Time, then the smoke at the centre of each of the five layers. */
function truth(times = SMALL_CASE.times, factor = 1): number[][] {
  return times.map((time) => [
    time,
    ...Array.from(
      SMALL_CASE.smoke(
        time,
        [0.6, 1, 1.4, 1.8, 2.2].map((z) => [0, 0, z]),
      ),
      (value) => factor * value,
    ),
  ]);
}

const transmissions = async (folder: string, overrides = {}, channel = 0) =>
  (await openExperiment(folder, { overrides })).observations({ array: 0, channel }).transmissions;

describe("from photos to coefficients", () => {
  test.each(["jpeg", "png8", "png16", "tiff8", "tiff16", "dng"] as const)(
    "%s photos give the true smoke in all channels",
    async (format) => {
      const { folder } = await newCase({ format }, { camera_channels: [0, 1, 2], lambda_reg: 0.1 });
      const { results, photosRead, warnings } = await runLedsa(folder);
      expect([photosRead, results.length, warnings]).toEqual([6, 6, []]);
      for (const { file, channel } of results) {
        expect(largestDifference(rowsOf(file), truth(undefined, CHANNEL_FACTORS[channel]))).toBeLessThan(
          format === "jpeg" ? 0.06 : 0.035,
        );
      }
    },
  );

  test("photos on their side, with a counter that wraps, give the same files as upright ones", async () => {
    const { folder } = await newCase({ turns: 1, firstNumber: 9997 });
    await runLedsa(folder);
    expect(rowsOf(folder, RESULT)).toEqual(rowsOf(await solvedCopy(), RESULT));
    expect(textOf(folder, "image_infos.csv")).toContain("3,IMG_9999.TIFF,10:30:00,0.0\n4,IMG_0001.TIFF,10:30:10,10.0");
  });

  test.each([
    [{ exif_time_infront_real_time: 7.25 }, -20.05],
    [{ time_ref_img_id: 103, time_ref_img_time: "10:30:00" }, -20.05],
    [{ time_ref_img_file: "images\\IMG_0103.tiff", time_ref_img_time: "10:30:00", date: null }, -20.05],
    [{ exif_time_infront_real_time: 7.25, start_time: null }, 0],
  ])("the clock offset reaches the experiment's time: %j", async (settings, first) => {
    const { folder } = await newCase({ clockAhead: 7.25, times: [-20.05, -10, 0, 10] }, settings);
    await runLedsa(folder);
    expect(textOf(folder, "analysis/image_infos_analysis.csv")).toContain("1,IMG_0101.TIFF,10:29:39.950,");
    expect(
      largestDifference(
        rowsOf(folder, RESULT).map(([time]) => time - first),
        [0, 10.05, 20.05, 30.05],
      ),
    ).toBeLessThan(1e-9);
  });

  test.each([
    [{ date: "2024-05-14", start_time: "00:00:00" }, -20],
    [{ date: "2024-05-15", start_time: "00:00:00" }, -20],
    [{ date: null, start_time: "00:00:00" }, -20],
    [{ date: "2024-05-14", start_time: "23:59:50" }, -10],
    [{ date: "2024-05-14", start_time: "00:00:00", exif_time_infront_real_time: -30 }, 10],
  ])("times run on over midnight: %j", async (settings, first) => {
    // The first photo is stamped 23:59:40 on 14 May.
    const { folder } = await newCase({ clockAhead: 13.5 * 3600, times: [-20, -10, 0, 10] });
    const { warnings } = await runLedsa(folder, { overrides: { exif_time_infront_real_time: 0, ...settings } });
    expect([rowsOf(folder, RESULT).map(([time]) => time - first), warnings]).toEqual([[0, 10, 20, 30], []]);
  });

  test("photos without a capture time need an interval", async () => {
    const { folder } = await newCase({ clockAhead: null });
    await expect(runLedsa(folder)).rejects.toThrow("Set img_interval");
    await runLedsa(folder, { overrides: { img_interval: 2.5, num_skip_imgs: 1 } });
    expect(rowsOf(folder, RESULT).map(([time]) => time)).toEqual([0, 5, 10]);
  });

  test("a missing and an unreadable photo are named and skipped, and the others keep their times and IDs", async () => {
    const { folder, photos } = await newCase({ format: "png16" });
    rmSync(photos[1]);
    truncateSync(photos[4], 900);
    const report = await runLedsa(folder);
    expect(report.skippedPhotos).toEqual(["IMG_0102.png", "IMG_0105.png"]);
    expect(messages(report)).toMatch(/IMG_0102.png is missing[^]*IMG_0105.png cannot be read/);
    expect(textOf(folder, "analysis/corrupted_images.csv")).toContain(
      "2,IMG_0102.png,missing\n5,IMG_0105.png,unreadable",
    );
    expect(largestDifference(rowsOf(folder, RESULT), truth([-20, 0, 10, 30]))).toBeLessThan(0.035);
    expect((await runLedsa(folder)).steps).toEqual([]);
  });

  test("a range, skipped photos and skipped LEDs work, and reference photos are never skipped", async () => {
    const settings = {
      first_img_analysis_id: 104,
      num_skip_imgs: 1,
      num_skip_leds: 1,
      ref_img_experiment_ids: [102, 101],
    };
    const { folder } = await newCase({}, settings);
    await runLedsa(folder);
    expect(rowsOf(folder, "analysis/channel0/1_led_positions.csv")).toHaveLength(20);
    expect(largestDifference(rowsOf(folder, RESULT), truth([-20, -10, 10, 30]))).toBeLessThan(0.035);
  });

  test("the far field takes the background out of the sums", async () => {
    const settings = {
      farfield_distances: [10, 20],
      reference_property: "farbg_sum_col_val sum_col_val",
      led_array_indices: [0],
    };
    const { folder } = await newCase({ background: 0.05 }, settings);
    const [corrected, plain] = (await runLedsa(folder)).results.map(({ file }) =>
      largestDifference(rowsOf(file), truth()),
    );
    expect(corrected).toBeLessThan(0.035);
    expect(plain).toBeGreaterThan(0.15);
    const [, , sum, mean, , , pedestal] = rowsOf(folder, "analysis/channel0/1_led_positions.csv")[0];
    expect(pedestal / (sum / mean)).toBeCloseTo(0.05 * 50000, 0);
  });
});

describe("LEDs", () => {
  test("an ignored end does not stretch its strip, and widths are distances", async () => {
    const { folder, leds } = await newCase();
    await ignoreLed(folder, (await findLeds(folder)).leds.find(({ analysisId }) => analysisId === 0)!.id);
    await runLedsa(folder);
    const rows = rowsOf(folder, COORDINATES);
    expect(
      largestDifference(
        rows.map((row) => row[5]),
        leds
          .flat()
          .slice(1)
          .map(({ position }) => position[2]),
      ),
    ).toBeLessThan(0.01);
    expect([rows[0][6], rows.at(-1)![6]]).toEqual([0, Number(Math.hypot(0.6, 0.1).toFixed(6))]);
  });

  test("merged arrays are solved as one", async () => {
    const { folder } = await newCase({}, { merge_led_array_indices: [[0, 1]] });
    expect((await runLedsa(folder)).results).toHaveLength(1);
    expect(rowsOf(folder, "led_array_0_distances_per_layer.txt")).toHaveLength(40);
    expect(largestDifference(rowsOf(folder, RESULT), truth())).toBeLessThan(0.035);
  });

  test("an LED outside the layers is refused by name", async () => {
    await expect(runLedsa(await solvedCopy(), { overrides: { domain_bounds: [0.4, 2] } })).rejects.toThrow(
      /config_analysis.ini: LED 0 .* outside domain_bounds/,
    );
  });

  test("an LED that reads zero is flagged and left out, and an excluded one is not there at all", async () => {
    const folder = await solvedCopy();
    edit(join(folder, "analysis/channel0/6_led_positions.csv"), (text) => text.replace(/^( +3, 0),[^,]+/m, "$1,0"));
    expect(messages(await runLedsa(folder))).toContain("Readings of zero from 1 of the 20 LEDs of array 0");
    const flags = RESULT.replace("/extinction_coefficients_", "/flags_");
    expect(rowsOf(folder, flags).at(-1)!.slice(1).indexOf(1)).toBe(3);
    expect(largestDifference(rowsOf(folder, RESULT), truth())).toBeLessThan(0.035);
    expect(await runLedsa(folder, { overrides: { excluded_leds: [3] } })).toMatchObject({
      photosRead: 0,
      warnings: [],
    });
    expect(textOf(folder, flags)).toContain("led2,led4");
  });
});

describe("corrections", () => {
  test("transmissions are those of the smoke, against the first or chosen images", async () => {
    const { folder, ...made } = await newCase();
    await runLedsa(folder);
    const expected = (since: number) =>
      made.times.map((time) =>
        made.leds[0].map(({ position }) =>
          Math.exp(opticalDepth(made, since, position) - opticalDepth(made, time, position)),
        ),
      );
    expect(largestDifference(await transmissions(folder), expected(0))).toBeLessThan(2e-4);
    expect(largestDifference(await transmissions(folder, { ref_img_indices: [4] }), expected(10))).toBeLessThan(4e-4);
    await expect(transmissions(folder, { ref_img_indices: [40] })).rejects.toThrow(
      "[DEFAULT] ref_img_indices names no image",
    );
  });

  test("solving in memory gives the table's numbers, and fits the transmissions", async () => {
    const experiment = await openExperiment(await solvedCopy());
    const { coefficients, measured, fitted } = solveObservations(
      experiment.observations({ array: 0, channel: 0 }),
      experiment.settings,
    );
    expect([...coefficients]).toEqual(rowsOf(experiment.folder, RESULT).flatMap((row) => row.slice(1)));
    expect(largestDifference(fitted, measured)).toBeLessThan(0.02);
  });

  test("averaging keeps the references, and takes a last odd image alone", async () => {
    const folder = await solvedCopy();
    const plain = await transmissions(folder);
    await runLedsa(folder, { overrides: { average_images: true } });
    expect(textOf(folder, "analysis/image_infos_analysis_avg.csv")).toContain(
      "2,3,IMG_0103.TIFF,0.0\n3,4,IMG_0104.TIFF/IMG_0105.TIFF,15.0\n4,5,IMG_0106.TIFF,30.0",
    );
    expect((await transmissions(folder, { average_images: true }))[60]).toBeCloseTo((plain[60] + plain[80]) / 2, 5);
  });

  test("colour correction inverts the matrix, far beyond 16 bits", async () => {
    const { folder } = await newCase({}, { reference_property: "sum_col_val_cc" });
    writeFileSync(join(folder, "mean_all_cc_matrix_integral.csv"), "1,0.25,0\n0,1,0\n0,0,1\n");
    await runLedsa(folder);
    const [red, green] = [0, 1].map(
      (channel) => rowsOf(folder, `analysis/channel${channel}/6_led_positions.csv`).find(([id]) => id === 19)![2],
    );
    const { intensities } = (await openExperiment(folder)).cameras[0].measure({ array: 0, channel: 0 });
    expect(intensities.at(-1)).toBe(Math.trunc(red - green / 4));
    expect(intensities.at(-1)).toBeGreaterThan(2 ** 16);
  });

  test("intensities are divided by the reduction factors, and a pane shortens the rays", async () => {
    const folder = await solvedCopy();
    writeFileSync(join(folder, "hot.csv"), "time,0,3\n0,1,1\n30,0.5,0.5\n");
    const [plain, corrected] = [
      await transmissions(folder),
      await transmissions(folder, { reduction_file_channel_0: "hot.csv" }),
    ];
    expect(corrected.at(-1)).toBeCloseTo(2 * plain.at(-1)!, 12);
    await runLedsa(folder, { overrides: { pane_distance: 0.5 } });
    expect(rowsOf(folder, "led_array_0_distances_per_layer.txt")[0].reduce((sum, length) => sum + length)).toBeCloseTo(
      Math.hypot(0.3, 3, 1.2) - 0.5,
      9,
    );
  });
});

test("two cameras are solved together at their common times", async () => {
  const folder = scratchFolder();
  await writeLedsaCase(join(folder, "low"), { camera: [0, 0, 0.6] });
  await writeLedsaCase(join(folder, "high"), {
    camera: [0, 0, 2.2],
    times: [-30, -19.5, -10.5, 9.5, 10.5, 23, 30],
    strips: SMALL_CASE.strips.toReversed(),
  });
  writeFileSync(
    join(folder, "config_stacked.ini"),
    `[DEFAULT]\nnum_layers = 5\ndomain_bounds = 0.4 2.4\nnum_ref_images = 3\noutput_path = joint\n[simulation_0]\npath = low\ncamera_position = 0 0 0.6
[simulation_1]\npath = D:\\elsewhere\\high\\\ncamera_position = 0 0 2.2\n[led_arrays]\n0 = 1:1 0:0\n`,
  );
  expect((await runLedsa(folder)).photosRead).toBe(13);
  expect(largestDifference(rowsOf(folder, "joint", RESULT), truth([-20, -10, 10, 30]))).toBeLessThan(0.02);
  expect(textOf(folder, "joint", RESULT)).toMatch(/^# Stacked inversion \| sim0:arr0 \| sim1:arr1 /);
  expect(rowsOf(folder, "joint/time_alignment_led_array_0.txt")[2]).toEqual([10, 4, 10, 0, 4, 9.5, -0.5]);
  await saveLedsaSettings(folder, { time_sync_tolerance: 3 });
  expect((await runLedsa(folder)).steps).toEqual(["coefficients"]);
  expect(textOf(folder, "joint/time_alignment_led_array_0.txt")).toContain("Common images: 5");
  await saveLedsaSettings(join(folder, "high"), { exif_time_infront_real_time: 500 });
  await expect(runLedsa(folder)).rejects.toThrow("no images within time_sync_tolerance");
  expect(existsSync(join(folder, "low", RESULT))).toBe(false);
});
