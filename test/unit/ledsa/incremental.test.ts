import {
  copyFileSync,
  cpSync,
  readFileSync,
  existsSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { BinaryFile, readBytes } from "../../../native-workers/io/binary-file.ts";
import { Cancelled } from "../../../native-workers/io/errors.ts";
import { AtomicFile } from "../../../native-workers/io/write.ts";
import type { SettingChanges } from "../../../native-workers/ledsa/config/settings.ts";
import { intensityFacts } from "../../../native-workers/ledsa/files/intensities.ts";
import { CHECKS_FILE, readChecks } from "../../../native-workers/ledsa/files/findings.ts";
import { runLedsa } from "../../../native-workers/ledsa/pipeline/run.ts";
import { saveLedsaSettings } from "../../../native-workers/ledsa/setup/settings.ts";
import { ledsaStatus } from "../../../native-workers/ledsa/pipeline/status.ts";
import { readRun } from "../../../native-workers/read-run.ts";
import { FIXTURES, scratchCopy, scratchFolder } from "../../support/files.ts";
import { edit, foreignCopy, messages, newCase, RESULT, rowsOf, snapshot, solvedCopy, textOf } from "./support.ts";

const COORDINATES = "analysis/led_search_areas_with_coordinates.csv";
const staleSteps = async (folder: string) =>
  (await ledsaStatus(folder)).filter(({ state }) => state !== "done").map(({ step }) => step);
const staleResults = async (folder: string) =>
  (await readRun(folder)).datasets
    .filter(({ kind, details }) => kind === "extinction" && details?.stale)
    .map(({ id }) => id);

/** The folder's photos and configuration, run from nothing. */
async function afresh(folder: string): Promise<Record<string, string>> {
  const copy = scratchCopy(folder);
  for (const name of readdirSync(copy))
    if (!/^(config|images)/.test(name)) rmSync(join(copy, name), { recursive: true });
  await runLedsa(copy);
  return snapshot(copy);
}

describe("the files beside the results", () => {
  test.each([
    "analysis/led_array_indices_001.csv",
    "analysis/led_search_areas.csv",
    "analysis/channel0/all_parameters.h5",
    "analysis/channel0/3_led_positions.csv",
    "image_infos.csv",
    "led_array_0_distances_per_layer.txt",
  ])("a deleted %s comes back as it was", async (name) => {
    const folder = await solvedCopy();
    const before = snapshot(folder);
    rmSync(join(folder, name));
    await runLedsa(folder);
    expect(snapshot(folder)).toEqual(before);
  });

  test("the path lengths follow the configured layers again after another solver ran with others", async () => {
    const folder = await solvedCopy();
    const layers = () => rowsOf(folder, "led_array_0_distances_per_layer.txt")[0].length;
    await runLedsa(folder, { overrides: { solver: "nonlinear", num_layers: 3 } });
    expect(layers()).toBe(3);
    expect((await runLedsa(folder)).steps).toEqual([]);
    expect(layers()).toBe(5);
  });
});

describe("settings that point at nothing", () => {
  test.each<[SettingChanges, RegExp]>([
    [{ first_img_analysis_id: 130 }, /config\.ini: \[analyse_photo\] first_img_analysis_id .* 130, after its end/],
    [{ ref_img_id: 999 }, /config\.ini: \[find_search_areas\] ref_img_id names .*999/],
    [{ reference_property: ["foo"] }, /reference_property in \[DEFAULT\] of .*config_analysis\.ini/],
  ])("%o is refused with file, section and key", async (overrides, cause) => {
    await expect(runLedsa(await solvedCopy(), { overrides })).rejects.toThrow(cause);
  });

  test.each(["excluded_leds", "ignore_led_indices"])("%s warns of an LED that does not exist", async (key) => {
    const report = await runLedsa(await solvedCopy(), { overrides: { [key]: [9999] } });
    expect(messages(report)).toContain(`] ${key} names LED 9999`);
  });

  test("without a start time, losing the first photo moves 0 s, and every run says so", async () => {
    const folder = await solvedCopy();
    const [first, second] = readdirSync(join(folder, "images")).sort();
    rmSync(join(folder, "images", first));
    const overrides = { start_time: "None", first_img_experiment_id: 101 };
    await runLedsa(folder, { overrides });
    expect(messages(await runLedsa(folder, { overrides }))).toContain(`Times count from ${second}`);
    expect(messages(await runLedsa(folder))).not.toContain("Times count from");
  });
});

describe("changed settings", () => {
  test.each<[SettingChanges, string[], number]>([
    [{ lambda_reg: 0.5 }, ["coefficients"], 0],
    [{ weighting_curvature: 0.5, num_cores: 4 }, [], 0],
    [{ start_time: "10:29:00" }, ["times", "coefficients"], 0],
    [{ led_spacing: "pixels" }, ["coordinates", "coefficients"], 0],
    [{ camera_channels: [0, 2] }, ["intensities", "coefficients"], 6],
    [{ last_img_analysis_id: 105 }, ["times", "coefficients"], 0],
    [{ num_skip_imgs: 1, num_ref_images: 2 }, ["times", "intensities", "coefficients"], 2],
    [{ ignore_led_indices: [5] }, ["arrays", "coordinates", "intensities", "coefficients"], 6],
    [{ search_area_radius: 4 }, ["search", "arrays", "intensities", "coefficients"], 6],
  ])("%j runs only %j, to the same bytes as a first run", async (changes, steps, photosRead) => {
    const folder = await solvedCopy();
    await saveLedsaSettings(folder, changes);
    expect((await staleSteps(folder))[0]).toBe(steps[0]);
    expect(await runLedsa(folder)).toMatchObject({ steps, photosRead, warnings: [] });
    expect(await staleSteps(folder)).toEqual([]);
    expect(snapshot(folder)).toEqual(await afresh(folder));
  });

  test("an excluded LED is doubted only when its ID has passed to another", async () => {
    const folder = await solvedCopy();
    const lastOfFirstStrip = Math.max(
      ...textOf(folder, "analysis/led_array_indices_000.csv").match(/\d+/g)!.map(Number),
    );
    await saveLedsaSettings(folder, { excluded_leds: [lastOfFirstStrip], merge_led_array_indices: [[0, 1]] });
    expect((await ledsaStatus(folder)).map(({ reason }) => reason)).toContain("merge_led_array_indices changed");
    expect(messages(await runLedsa(folder))).not.toContain("numbered again");
    const report = await runLedsa(folder, { overrides: { ignore_led_indices: [4, 5] } });
    expect(messages(report)).toContain(`excluded_leds names LED ${lastOfFirstStrip}, which is another LED`);
  });

  test("a solver setting opens no photo", async () => {
    const folder = await solvedCopy();
    // Files younger than a tick of the clock are not yet trusted.
    vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + 60_000 });
    await runLedsa(folder);
    const reads = vi.spyOn(BinaryFile.prototype, "readInto");
    await runLedsa(folder, { overrides: { solver: "nonlinear" } });
    vi.useRealTimers();
    const opened = reads.mock.contexts.map((file) => (file as BinaryFile).path);
    reads.mockRestore();
    expect(opened.some((path) => path.endsWith("led_positions.csv"))).toBe(true);
    expect(opened.filter((path) => path.includes("IMG_"))).toEqual([]);
  });

  test("another search photo keeps the IDs that the configuration names", async () => {
    const folder = await solvedCopy();
    const before = rowsOf(folder, RESULT);
    expect((await runLedsa(folder, { overrides: { ref_img_id: 106, pixel_value_percentile: 98 } })).steps).toContain(
      "search",
    );
    expect(rowsOf(folder, RESULT)).toEqual(before);
  });

  test("results of other solvers and channels are marked until they are solved again", async () => {
    const folder = await solvedCopy();
    await runLedsa(folder, { overrides: { solver: "nonlinear", camera_channels: [1], led_array_indices: [0] } });
    expect(await staleResults(folder)).toEqual([]);
    await saveLedsaSettings(folder, { search_area_radius: 4 });
    expect(await staleResults(folder)).toHaveLength(3);
    await runLedsa(folder);
    expect(await staleResults(folder)).toEqual(["extinction.nonlinear.array0.channel1"]);
    expect(messages(await readRun(folder))).toMatch(
      /Out of date, since the LEDs or the settings for their boxes changed: extinction_coefficients_nonlinear/,
    );
  });

  test("an output folder leaves the experiment as it is", async () => {
    const [folder, outputFolder] = [await solvedCopy(), scratchFolder()];
    const before = snapshot(folder);
    await runLedsa(folder, { outputFolder, overrides: { num_layers: 3 } });
    expect(rowsOf(outputFolder, RESULT)[0]).toHaveLength(4);
    await expect(runLedsa(folder, { outputFolder, overrides: { search_area_radius: 3 } })).rejects.toThrow(
      "search_area_radius would change",
    );
    expect(snapshot(folder)).toEqual(before);
  });
});

describe("changed photos", () => {
  test("one changed pixel is noticed, although size and time stay, and only that photo is read", async () => {
    const folder = await solvedCopy();
    await runLedsa(folder);
    const [photo, [, row, column]] = [join(folder, "images/IMG_0105.TIFF"), rowsOf(folder, COORDINATES)[9]];
    const [bytes, { atime, mtime }] = [readBytes(photo), statSync(photo)];
    writeFileSync(photo, bytes.fill(0, 8 + 6 * (row * 120 + column), 10 + 6 * (row * 120 + column)));
    utimesSync(photo, atime, mtime);
    expect(await staleResults(folder)).toHaveLength(2);
    expect(await runLedsa(folder)).toMatchObject({ photosRead: 1, steps: ["intensities", "coefficients"] });
    expect(snapshot(folder)).toEqual(await afresh(folder));
  });

  test("a photo that goes, breaks and comes back leaves nothing stale", async () => {
    const folder = await solvedCopy();
    const [before, photo, spare] = [
      snapshot(folder),
      join(folder, "images/IMG_0105.TIFF"),
      join(scratchFolder(), "spare"),
    ];
    renameSync(photo, spare);
    for (const _ of ["gone", "broken"]) {
      expect((await runLedsa(folder)).skippedPhotos, _).toEqual(["IMG_0105.TIFF"]);
      expect(rowsOf(folder, RESULT).map(([time]) => time)).toEqual([-20, -10, 0, 10, 30]);
      writeFileSync(photo, "no photo");
    }
    copyFileSync(spare, photo);
    await runLedsa(folder);
    expect(snapshot(folder)).toEqual(before);
  });

  test("a search photo that breaks is skipped like any other", async () => {
    const folder = await solvedCopy();
    writeFileSync(join(folder, "images/IMG_0101.TIFF"), "no photo");
    expect(await runLedsa(folder)).toMatchObject({ skippedPhotos: ["IMG_0101.TIFF"], photosRead: 0 });
    expect(rowsOf(folder, RESULT)).toHaveLength(5);
  });

  test("without its photos a folder can be solved and shifted in time, and refuses what needs them", async () => {
    const folder = await solvedCopy();
    rmSync(join(folder, "images"), { recursive: true });
    await saveLedsaSettings(folder, { lambda_reg: 1, exif_time_infront_real_time: 2 });
    expect((await runLedsa(folder)).steps).toEqual(["times", "coefficients"]);
    expect(rowsOf(folder, RESULT)[0][0]).toBe(-22);
    const before = snapshot(folder);
    await expect(runLedsa(folder, { overrides: { ignore_led_indices: [5] } })).rejects.toThrow(
      /needs its photos, since ignore_led_indices changed.*img_directory/,
    );
    expect(snapshot(folder)).toEqual(before);
  });
});

describe("interruptions", () => {
  test("a cancelled run resumes where it stopped", async () => {
    const { folder } = await newCase();
    const onProgress = ({ label, done }: { label?: string; done: number }) => {
      if (label === "Reading photos" && done === 4) throw new Cancelled();
    };
    await expect(runLedsa(folder, { onProgress })).rejects.toThrow(Cancelled);
    expect((await ledsaStatus(folder)).find(({ step }) => step === "intensities")).toMatchObject({
      state: "stale",
      reason: "IMG_0105.TIFF has not been read",
      stopped: true,
    });
    expect((await runLedsa(folder)).photosRead).toBe(2);
    expect(snapshot(folder)).toEqual(snapshot(await solvedCopy()));
  });

  test.each([
    ["a first run", async () => (await newCase({ times: [0, 10] }, { led_array_indices: [0] })).folder],
    [
      "a run that replaces LEDSA's files",
      async () => {
        const folder = await foreignCopy();
        await saveLedsaSettings(folder, { search_area_radius: 4, last_img_analysis_id: 102, led_array_indices: [0] });
        return folder;
      },
    ],
  ])("%s, killed at any write, ends with the bytes of an undisturbed one", { timeout: 120_000 }, async (_, prepare) => {
    const start = await prepare();
    const { commit } = AtomicFile.prototype;
    let [writes, fatal] = [0, Infinity];
    // A killed process neither renames its partial file nor removes it.
    const spy = vi.spyOn(AtomicFile.prototype, "commit").mockImplementation(function (this: AtomicFile) {
      if (++writes < fatal) return commit.call(this);
      this.discard();
      writeFileSync(`${this.path}.abc.plumescope-part`, "half");
      throw new Error("killed");
    });
    const expected = snapshot((await runLedsa(scratchCopy(start))).folder);
    const total = writes;
    expect(total).toBeGreaterThan(25);
    for (let at = 1; at <= total; at++) {
      const folder = scratchCopy(start);
      [writes, fatal] = [0, at];
      await expect(runLedsa(folder)).rejects.toThrow("killed");
      fatal = Infinity;
      await runLedsa(folder);
      expect(snapshot(folder), `killed at write ${at}`).toEqual(expected);
    }
    spy.mockRestore();
  });
});

describe("files that we did not write", () => {
  test("LEDSA's steps are kept, and its results are copied before they are replaced, once", async () => {
    const folder = await foreignCopy();
    const theirs = textOf(folder, RESULT);
    const report = await runLedsa(folder);
    expect(report.steps).toEqual(["coefficients"]);
    expect(messages(report)).toContain("Copies are in");
    await runLedsa(folder, { overrides: { lambda_reg: 2 } });
    expect(textOf(folder, RESULT.replace("analysis", "analysis/backup"))).toBe(theirs);
    expect(Object.keys(snapshot(join(folder, "analysis/backup")))).toHaveLength(2);
  });

  test("a change to a LEDSA folder makes its results and its HDF5 cache stale", async () => {
    const folder = await foreignCopy();
    await runLedsa(folder, { overrides: { search_area_radius: 4 }, until: "intensities" });
    await saveLedsaSettings(folder, { search_area_radius: 4 });
    expect(await staleResults(folder)).toHaveLength(2);
    expect(existsSync(join(folder, "analysis/channel0/all_parameters.h5"))).toBe(false);
    expect(Object.keys(snapshot(join(folder, "analysis/backup/channel0")))).toHaveLength(7);
  });

  test("a table of LEDSA's that lacks the clock offset is made again", async () => {
    const folder = await foreignCopy();
    edit(join(folder, "config.ini"), (text) => text.replace("real_time = 0", "real_time = 7"));
    expect((await runLedsa(folder)).steps).toEqual(["times", "coefficients"]);
    expect(rowsOf(folder, RESULT)[0][0]).toBe(-27);
  });

  test("heights corrected by hand are used and kept, and saved when the ends change", async () => {
    const folder = await solvedCopy();
    edit(join(folder, COORDINATES), (text) => text.replace(/^(1,.*?,3.000000),[\d.]+/m, "$1,2.25"));
    const corrected = textOf(folder, COORDINATES);
    expect((await runLedsa(folder)).steps).toEqual(["coefficients"]);
    expect(rowsOf(folder, "led_array_0_distances_per_layer.txt")[1].reduce((sum, length) => sum + length)).toBeCloseTo(
      Math.hypot(0.3, 3, 1.05),
      9,
    );
    await runLedsa(folder, { overrides: { led_spacing: "even" } });
    expect(textOf(folder, COORDINATES.replace("analysis", "analysis/backup"))).toBe(corrected);
  });

  test("an edited result of ours is saved too", async () => {
    const folder = await solvedCopy();
    edit(join(folder, RESULT), (text) => `${text}# checked\n`);
    await runLedsa(folder);
    expect(textOf(folder, RESULT.replace("analysis", "analysis/backup"))).toContain("# checked");
  });
});

describe("stored formats", () => {
  const stored = () => scratchCopy(join(FIXTURES, "stored", "ledsa-1"));

  test("a folder with version 1 of the ledger and the stamps is up to date", async () => {
    expect(await runLedsa(stored())).toMatchObject({ steps: [], warnings: [] });
  });

  test("version 1 of the findings stays with its result", async () => {
    const folder = stored();
    cpSync(join(FIXTURES, "stored", "ledsa-findings-1"), folder, { recursive: true });
    const [result] = (await readRun(folder)).datasets;
    expect(result.details!.findings).toContainEqual(expect.objectContaining({ check: "cameras", severity: "skipped" }));
    expect(readChecks(join(folder, CHECKS_FILE))?.checks).toContainEqual({ check: "cameras", status: "skipped" });
  });

  test("version 1 of the lower bounds and total intervals is read, and missed if it is lost", async () => {
    const folder = scratchCopy(join(FIXTURES, "stored", "ledsa-bounds-1"));
    const topLayer = async (word: string): Promise<number> => {
      const field = (await readRun(folder)).datasets.find(({ id }) => id === `${word}.robust.array0.channel0`);
      return field?.shape === "field" ? field.read(0, 15)[9] : NaN;
    };
    expect(await topLayer("at-least")).toBe(1);
    expect(await topLayer("total-upper")).toBe(Infinity);
    expect(await topLayer("total-lower")).toBeCloseTo(1.4, 0);
    const stale = async () => (await readRun(folder)).datasets[0].details!.stale;
    expect(await stale()).toBe("the solver has been improved");
    rmSync(
      join(folder, "analysis/extinction_coefficients/robust/at_least_robust_channel_0_sum_col_val_led_array_0.csv"),
    );
    expect(await stale()).toMatch(/^at_least_.* is missing/);
  });

  test("an older solver's result is solved again, and older corrected intensities leave a doubt without their photos", async () => {
    const folder = scratchCopy(join(FIXTURES, "stored", "ledsa-bounds-1"));
    expect((await runLedsa(folder)).steps).toEqual(["coefficients"]);
    expect((await ledsaStatus(folder)).at(-1)).toMatchObject({
      state: "done",
      doubt: expect.stringContaining("older version of the corrected"),
    });
    expect((await runLedsa(folder)).steps).toEqual([]);
  });

  test("stamps with the version of their method are read, and so is the background's error", async () => {
    const folder = scratchCopy(join(FIXTURES, "stored", "ledsa-bounds-1"));
    cpSync(join(FIXTURES, "stored", "ledsa-method-2"), folder, { recursive: true });
    expect((await readRun(folder)).datasets[0].details).toMatchObject({ stale: null, atLeast: expect.any(String) });
    const facts = intensityFacts(readFileSync(join(folder, "30_led_positions.csv")));
    expect(facts).toMatchObject({ intact: true, basis: { method: 2 }, backgroundError: expect.closeTo(0.01, 2) });
  });

  test("a newer ledger is refused, and a damaged one costs no data", async () => {
    const folder = stored();
    edit(join(folder, "analysis/plumescope.json"), (text) => text.replace('"version": 1', '"version": 2'));
    await expect(runLedsa(folder)).rejects.toThrow("newer Plumescope");
    writeFileSync(join(folder, "analysis/plumescope.json"), "{");
    const report = await runLedsa(folder);
    expect(report.steps).toEqual([]);
    expect(messages(report)).toContain("plumescope.json is damaged");
  });
});
