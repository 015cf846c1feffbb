// No change may leave an old result shown as current, neither in a new look nor in a window that watches the files.
import { copyFileSync, cpSync, readFileSync, rmSync, truncateSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { revisionOf } from "../../../main/index/revision.ts";
import { listFolder } from "../../../native-workers/io/folders.ts";
import type { SettingChanges } from "../../../native-workers/ledsa/config/settings.ts";
import { isSerious } from "../../../native-workers/ledsa/model.ts";
import { runLedsa } from "../../../native-workers/ledsa/pipeline/run.ts";
import { ledsaStatus } from "../../../native-workers/ledsa/pipeline/status.ts";
import { findLedsaRuns } from "../../../native-workers/ledsa/reader/find.ts";
import { readLedsaSettings, saveLedsaSettings } from "../../../native-workers/ledsa/setup/settings.ts";
import { createStack, editStack } from "../../../native-workers/ledsa/setup/stack.ts";
import { readRun } from "../../../native-workers/read-run.ts";
import { hasShared, scratchCopy, scratchFolder, SHARED } from "../../support/files.ts";
import { writeLedsaCase } from "../../support/ledsa-case.ts";
import { edit, foreignCopy, messages, newCase, solvedCopy } from "./support.ts";

const results = async (folder: string) => (await readRun(folder)).datasets.filter(({ kind }) => kind === "extinction");
const reasons = async (folder: string) => (await results(folder)).map(({ details }) => details!.stale);
const lastStep = async (folder: string) => (await ledsaStatus(folder, { quick: true })).at(-1)!;
const revision = (folder: string) => revisionOf(findLedsaRuns(listFolder(folder))[0]);
const setByHand = (file: string, key: string, value: string) =>
  edit(file, (text) => text.replace(new RegExp(`^(\\s*${key} *=).*$`, "m"), `$1 ${value}`));

/** The reasons that the results give after the change. Before it they are current, and the scan notices it. */
async function after(folder: string, change: () => unknown): Promise<unknown[]> {
  expect(new Set(await reasons(folder))).toEqual(new Set([null]));
  const before = revision(folder);
  await change();
  expect(revision(folder)).not.toBe(before);
  return reasons(folder);
}

describe("results of LEDSA's", () => {
  let noisy: Promise<string> | undefined;
  /** With the heading of 0.9.8, which does not say how many references there were. */
  async function ledsaCopy(solver = "linear"): Promise<string> {
    noisy ??= newCase({ flicker: 0.01 }).then(({ folder }) => folder);
    const folder = scratchCopy(await noisy);
    await saveLedsaSettings(folder, { solver });
    for (const { file } of (await runLedsa(folder)).results) edit(file, (text) => text.replace("[1, 2, 3]", "None"));
    return foreignCopy(folder);
  }

  test.each([
    ["num_ref_images", "2", /a new solve differs/],
    ["ref_img_indices", "1 3", /ref_img_indices changed/],
    ["average_images", "True", /images or their times changed/],
    ["pane_distance", "0.2", /pane_distance changed/],
    ["num_layers", "many", /num_layers cannot be read/],
  ])("%s set to %s by hand", async (key, value, reason) => {
    const folder = await ledsaCopy();
    const stale = await after(folder, () => setByHand(join(folder, "config_analysis.ini"), key, value));
    expect(stale).toEqual([expect.stringMatching(reason), expect.stringMatching(reason)]);
  });

  test.each([
    ["its ends", (text: string) => text.replace("-0.3 3 2.4", "-0.3 3 2.3"), "array 0 does not end at"],
    ["its start time", (text: string) => text.replace("10:30:00", "10:29:00"), "do not count from start_time"],
  ])("%s edited by hand, with the photos archived, cast doubt before and after a run", async (_, change, reason) => {
    const folder = await ledsaCopy();
    rmSync(join(folder, "images"), { recursive: true });
    expect(await lastStep(folder)).toEqual({ step: "coefficients", state: "done" });
    edit(join(folder, "config.ini"), change);
    expect((await lastStep(folder)).doubt).toContain(reason);
    expect(messages(await runLedsa(folder))).toContain(reason);
    expect((await results(folder))[0].notes?.join()).toContain(reason);
  });

  test("any edit of config.ini long after LEDSA ran casts doubt", async () => {
    const folder = await ledsaCopy();
    const later = new Date(Date.now() + 3.6e6);
    utimesSync(join(folder, "config.ini"), later, later);
    expect((await lastStep(folder)).doubt).toContain("saved after LEDSA ran");
    expect(messages(await runLedsa(folder))).toContain("saved after LEDSA ran");
  });

  test("excluded LEDs outdate only their own array, until it is solved again", async () => {
    const folder = await ledsaCopy();
    const change = () => setByHand(join(folder, "config_analysis.ini"), "excluded_leds", "21");
    expect(await after(folder, change)).toEqual([null, "excluded_leds changed"]);
    expect(await lastStep(folder)).toMatchObject({ state: "stale", settings: ["excluded_leds"] });
    await runLedsa(folder);
    expect(await lastStep(folder)).toEqual({ step: "coefficients", state: "done" });
  });

  test("a nonlinear one is not called confirmed, and a saved change outdates it", async () => {
    const folder = await ledsaCopy("nonlinear");
    expect((await lastStep(folder)).doubt).toContain("cannot be told");
    expect(await after(folder, () => saveLedsaSettings(folder, { num_ref_images: 2 }))).not.toContain(null);
  });

  test.skipIf(!hasShared)("LEDSA's own tables are confirmed, with a word on its dark LEDs", async () => {
    const folder = scratchCopy(join(SHARED, "ledsa/intensities/input"));
    cpSync(join(SHARED, "ledsa/intensities/peer/analysis"), join(folder, "analysis"), { recursive: true });
    expect(messages(await readRun(folder))).toContain("for very dense smoke in 20 images");
    expect(
      await after(folder, () => setByHand(join(folder, "config_analysis.ini"), "num_ref_images", "9")),
    ).not.toContain(null);
  });
});

describe("photos", () => {
  const photo = (folder: string, number: number) => join(folder, `images/IMG_0${number}.TIFF`);

  test("one that is written over in a copied folder, which was never read here", async () => {
    const folder = await solvedCopy();
    const bytes = readFileSync(photo(folder, 105));
    writeFileSync(photo(folder, 105), bytes.fill(7, 5000, 5010));
    expect(await reasons(folder)).toEqual(["IMG_0105.TIFF changed", "IMG_0105.TIFF changed"]);
  });

  test("one that was cut off after its capture time, and is restored", async () => {
    const { folder, photos } = await newCase({ format: "png8" });
    const spare = join(scratchFolder(), "spare");
    copyFileSync(photos[4], spare);
    truncateSync(photos[4], 400);
    expect((await runLedsa(folder)).skippedPhotos).toEqual(["IMG_0105.png"]);
    expect(await after(folder, () => copyFileSync(spare, photos[4]))).toEqual(Array(2).fill("IMG_0105.png changed"));
    expect((await runLedsa(folder)).photosRead).toBe(1);
    expect(await reasons(folder)).toEqual([null, null]);
  });
});

test("the result of a removed array stays out of date, and says that no solve will help", async () => {
  const folder = await solvedCopy();
  const values = readLedsaSettings(folder).values as Record<string, number[][]>;
  const first = (key: string) => [key, values[key].slice(0, 1)];
  const changes: SettingChanges = Object.fromEntries(
    ["led_array_edge_indices", "led_array_edge_coordinates"].map(first),
  );
  expect(await after(folder, () => saveLedsaSettings(folder, { ...changes, num_arrays: 1 }))).not.toContain(null);
  await runLedsa(folder);
  expect(await reasons(folder)).toEqual([null, "array 1 is no longer set up"]);
  expect(messages(await readRun(folder))).toContain("Delete what you no longer need");
});

describe("a stack beside its cameras", () => {
  let solved: Promise<string> | undefined;
  async function project(): Promise<{ stack: string; high: string }> {
    solved ??= (async () => {
      const folder = scratchFolder();
      await writeLedsaCase(join(folder, "low"));
      await writeLedsaCase(join(folder, "high"), { camera: [0, 0, 2] });
      await createStack(join(folder, "stack"), [join(folder, "low"), join(folder, "high")]);
      await runLedsa(join(folder, "stack"));
      return folder;
    })();
    const folder = scratchCopy(await solved);
    return { stack: join(folder, "stack"), high: join(folder, "high") };
  }

  test("a camera's clock", async () => {
    const { stack, high } = await project();
    const change = () => setByHand(join(high, "config.ini"), "exif_time_infront_real_time", "10");
    expect(await after(stack, change)).toEqual(Array(2).fill("exif_time_infront_real_time changed"));
  });

  test("a camera's photo", async () => {
    const { stack, high } = await project();
    const change = () => copyFileSync(join(high, "images/IMG_0106.TIFF"), join(high, "images/IMG_0105.TIFF"));
    expect(await after(stack, change)).not.toContain(null);
  });

  test("a joint array that is removed", async () => {
    const { stack } = await project();
    const change = () => editStack(stack, { kind: "set-array", array: 1, members: [] });
    expect(await after(stack, change)).toEqual([null, "array 1 is no longer set up"]);
  });

  test("a camera's references are checked anew", async () => {
    const { stack } = await project();
    const errors = async () => (await runLedsa(stack)).findings.filter(isSerious).map(({ camera }) => camera);
    expect(await errors()).toEqual([]);
    const change = () => editStack(stack, { kind: "set-camera", camera: 1, changes: { ref_img_indices: [5, 6] } });
    expect(await after(stack, change)).not.toContain(null);
    expect(await errors()).toContain("high");
  });
});
