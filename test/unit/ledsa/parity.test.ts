// Against a small experiment that LEDSA itself processed. See the README in its folder.
import { cpSync, globSync, rmSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { runLedsa } from "../../../native-workers/ledsa/pipeline/run.ts";
import { ledsaStatus } from "../../../native-workers/ledsa/pipeline/status.ts";
import { readRun } from "../../../native-workers/read-run.ts";
import { FIXTURES, scratchCopy } from "../../support/files.ts";
import { edit, largestDifference, rowsOf, textOf } from "./support.ts";

const [INPUT, LEDSA] = ["input", "ledsa"].map((name) => join(FIXTURES, "ledsa-parity", name));
const COORDINATES = "analysis/led_search_areas_with_coordinates.csv";

test("from the photos on, every step gives LEDSA's numbers", async () => {
  const folder = scratchCopy(INPUT);
  await runLedsa(folder);
  const texts = globSync(["image_infos.csv", "analysis/{image_infos*,*indices*,led_search_areas,channel*/*}.csv"], {
    cwd: LEDSA,
  });
  expect(texts).toHaveLength(15);
  const content = (root: string, name: string): string => textOf(root, name).replace(/^# image root.*/, "");
  for (const name of texts) expect(content(folder, name), name).toBe(content(LEDSA, name));
  const [ours, theirs] = [folder, LEDSA].map((each) => rowsOf(each, COORDINATES).map((row) => row.slice(0, 6)));
  expect(ours).toEqual(theirs);
  const tables = globSync(["analysis/extinction_coefficients/linear/*.csv", "*.txt"], { cwd: LEDSA });
  expect(tables).toHaveLength(5);
  for (const name of tables)
    expect(largestDifference(rowsOf(folder, name), rowsOf(LEDSA, name)), name).toBeLessThan(1e-9);
});

function solvedByLedsa(hasPhotos: boolean): string {
  const folder = scratchCopy(INPUT);
  cpSync(LEDSA, folder, { recursive: true });
  if (!hasPhotos) rmSync(join(folder, "images"), { recursive: true });
  return folder;
}

test.each([true, false])("LEDSA's results are confirmed as current (with the photos: %s)", async (hasPhotos) => {
  expect((await ledsaStatus(solvedByLedsa(hasPhotos))).at(-1)).toEqual({ step: "coefficients", state: "done" });
});

test.each<[string, (value: string) => string, boolean, RegExp]>([
  ["ignore_led_indices", () => "3", true, /a search with these settings/],
  ["pixel_value_percentile", () => "99.9", true, /a search with these settings/],
  ["led_array_edge_indices", (ends) => ends.replace(/(\d+) (\d+)/, "$2 $1"), true, /a search with these settings/],
  ["img_rotation", () => "180", true, /a search with these settings|does not fit/],
  ["search_area_radius", (radius) => String(Number(radius) + 1), false, /boxes of search_area_radius/],
  ["num_skip_leds", () => "1", false, /a new solve differs/],
  ["num_skip_imgs", () => "1", false, /other photos/],
  ["last_img_analysis_id", () => "104", false, /other photos/],
])("%s edited by hand shows in LEDSA's results, whatever the file's date", async (key, change, hasPhotos, sign) => {
  const folder = solvedByLedsa(hasPhotos);
  const config = join(folder, "config.ini");
  edit(config, (text) => text.replace(new RegExp(`(?<=^ *${key} =\\s+)\\S.*`, "m"), change));
  utimesSync(config, 1e9, 1e9);
  const [result] = (await readRun(folder)).datasets;
  expect(result.notes?.join()).toMatch(sign);
});
