import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Vec3 } from "../../native-workers/field/model.ts";
import { runLedsa } from "../../native-workers/ledsa/pipeline/run.ts";
import { expect, test } from "../support/browser.ts";
import { hasShared, scratchCopy, scratchFolder, SHARED } from "../support/files.ts";
import { SMALL_CASE, writeLedsaCase } from "../support/ledsa-case.ts";
import {
  button,
  csvRows,
  exported,
  showTab,
  shownExtinction,
  solve,
  summary,
  typeSetting,
} from "../support/ledsa-page.ts";
import {
  expectUsable,
  expectDrawn,
  openDataset,
  openExample,
  panel,
  setTime,
  settings,
  settled,
} from "../support/page.ts";

const NUMBERS = /Numbers.*CSV/;

test("the example is checked and solved, and shows what its files hold", async ({ page, start }) => {
  await start();
  await openExample(page);
  const view = await openDataset(page, "synthetic_ledsa", "Check and solve");
  const steps = view.getByRole("list", { name: "Steps" }).getByRole("listitem");
  await expect(steps).toHaveText([/Done/, /Done/, /Done/, /Done/, /Done/, /Extinction.*Not run yet/s]);
  await expectUsable(page);
  await solve(page);

  await expect(view.getByRole("heading")).toHaveText("Extinction, array 0, red (robust)");
  await expectDrawn(view, 0.1);
  await setTime(page, 60);
  await settings(page).getByLabel("Layer", { exact: true }).selectOption("1.9 m to 2.1 m");
  await expect(summary(page)).toContainText("Layer 9 at 60 s");
  const [value, lower, upper] = await shownExtinction(page);
  expect(lower).toBeLessThan(value);
  expect(upper).toBeGreaterThan(value);
  const rows = csvRows(await exported(page, NUMBERS));
  expect(rows).toHaveLength(38 * 14);
  await expect(summary(page)).toContainText("in total");
  const row = rows.find(([time, height]) => time === 60 && Math.abs(height - 2) < 1e-6)!;
  [value, lower, upper].forEach((shown, i) => expect(shown).toBeCloseTo(row[2 + i], 3));
  expect([row[6] < lower, row[7] > upper]).toEqual([true, true]);
  expect(await exported(page, /SVG/)).toContain("Layer 9, 1.9 m to 2.1 m, 95% interval");
  await expectUsable(page);

  // The example's smoke dims green light 1.2 times as much as red.
  await view.getByLabel("Channel").selectOption("Green");
  await expect(view.getByRole("heading")).toHaveText("Extinction, array 0, green (robust)");
  await expect(view.getByLabel("Channel")).toBeFocused();
  await expect(summary(page)).toContainText("Layer 9 at 60 s");
  expect((await shownExtinction(page))[0] / value).toBeCloseTo(1.2, 1);

  await showTab(page, "Side by side");
  expect(await exported(page, NUMBERS)).toMatch(/Red, total interval, low.*Green.*Blue/);
  await view.getByRole("radio", { name: "Maps" }).check();
  await expect(view.locator("figcaption")).toHaveText(["Red", "Green", "Blue"]);
  await expectUsable(page);
  await showTab(page, "Across arrays");
  await expect(view.locator("figcaption")).toHaveText(["Layers and arrays at 60 s", "Time and arrays at 2 m"]);
  expect(csvRows(await exported(page, NUMBERS))).toHaveLength(2 * 14);
});

test("a finding stops the solve, dark LEDs are flagged, and a changed setting marks the result", async ({
  page,
  start,
}) => {
  const folder = join(scratchFolder(), "blocked");
  // At 20 s, something stands in front of the lowest LEDs.
  const smoke = (time: number, points: Vec3[]) =>
    Array.from(SMALL_CASE.smoke(time, points), (value, i) => (time === 20 && points[i][2] < 0.62 ? 1e4 : value));
  await writeLedsaCase(folder, { smoke }, { domain_bounds: [0.4, 2.8], num_layers: 6 });
  const config = join(folder, "config_analysis.ini");
  writeFileSync(config, `# measured by tape\n${readFileSync(config, "utf8")}`);
  await start(folder);
  const view = await openDataset(page, "blocked", "Check and solve");
  await view.getByRole("button", { name: "Check and solve" }).click();
  await view
    .getByRole("button", { name: /Blocked LEDs/ })
    .first()
    .click();
  const finding = view.getByRole("region", { name: "Finding" });
  await expect(finding).toContainText("What to do");
  await expect(finding.getByRole("button", { name: /^Exclude/ })).toHaveCount(0);
  await expectDrawn(finding, 0.0002);
  await expect(button(page, "Show results")).toHaveCount(0);
  await expectUsable(page);

  await solve(page);
  await expect(button(page, "Show the checks…")).toBeVisible();
  await page.getByRole("treeitem", { name: "Extinction coefficients" }).click();
  await expect(page.getByRole("treeitem", { name: /^Extinction, array 0/ })).toContainText(/\d (error|warning)/);
  await setTime(page, 30);
  await expect(summary(page)).toContainText("no usable ray crosses the layer");
  await settings(page).getByLabel("Layer", { exact: true }).selectOption("2.4 m to 2.8 m");
  await expect(summary(page)).toContainText("from smoothing alone");
  expect(await exported(page, NUMBERS)).toMatch(/^30,2\.(6|59)\d*,,0\b/m);
  await showTab(page, "Measured and fitted");
  await setTime(page, 20);
  await expect(summary(page)).toContainText("At 20 s: 17 of 20 LEDs used");
  await expect(summary(page)).toContainText("Dark: LEDs 17–19.");
  await expectUsable(page);
  for (const [, , , measured, fitted, flag] of csvRows(await exported(page, NUMBERS)).filter(([time]) => time === 30)) {
    expect(flag).toBe(0);
    expect(fitted).toBeCloseTo(measured, 1);
  }

  await openDataset(page, "blocked", "Check and solve");
  await expect(view.getByRole("status")).toHaveText(/^The results are up to date, with .*finding/);
  await typeSetting(page, "Bottom", "3");
  await expect(settings(page).getByRole("alert")).toHaveText("Not saved: the bottom must lie below the top.");
  await showTab(page, "Steps");
  await typeSetting(page, "Smoothing", "0.5");
  await expect(view.getByRole("listitem").last()).toContainText(/other settings.*Out of date/s);
  expect(readFileSync(config, "utf8")).toMatch(/^# measured by tape\n[^]*lambda_reg = 0\.5\n/);
  await button(page, "Show results").click();
  await expect(view.getByRole("heading")).toContainText("out of date");
  await expect(button(page, "Solve again…")).toBeVisible();
  await showTab(page, "Time and height");
  expect(await exported(page, NUMBERS)).toMatch(/,Findings\n.*Out of date: .*\(blocked\)/);
});

test("a finding on the references offers their settings", async ({ page, start }) => {
  const folder = join(scratchFolder(), "hazy");
  const smoke = (time: number, points: Vec3[]) =>
    points.map(([, , z]) => 0.01 * Math.max(time + 25, 0) * Math.max(z - 1.6, 0));
  await writeLedsaCase(folder, { smoke, times: [-40, -30, -20, -10, 0, 10, 20, 30] }, { num_ref_images: 5 });
  await start(folder);
  const view = await openDataset(page, "hazy", "Check and solve");
  await view.getByRole("button", { name: "Check and solve" }).click();
  await view
    .getByRole("button", { name: /Smoke in references/ })
    .first()
    .click();
  const count = view
    .getByRole("region", { name: "Finding" })
    .getByRole("textbox", { name: "Reference images", exact: true });
  await count.fill("1");
  await count.press("Enter");
  await expect.poll(() => readFileSync(join(folder, "config_analysis.ini"), "utf8")).toMatch(/num_ref_images = 1$/m);
  await expectUsable(page);
});

test("intensities are shown raw, normalised and smoothed, with an LED's pixels", async ({ page, start }) => {
  const folder = join(scratchFolder(), "even");
  const smoke = (time: number, points: Vec3[]) => points.map(() => (time === 10 ? 0.2 : 0));
  const { leds, camera } = await writeLedsaCase(folder, { smoke });
  await runLedsa(folder, { until: "intensities", threads: 1 });
  await start(folder);
  const view = await openDataset(page, "even", "Intensities, array 0, red");
  await expectDrawn(view, 0.1);
  await showTab(page, "One LED");
  await setTime(page, 10);
  await expect(view.locator("figcaption")).toHaveText([/^LED 10, /, "Its box in IMG_0104.TIFF"]);
  const raw = csvRows(await exported(page, NUMBERS));
  const pixels = csvRows(await exported(page, /Numbers of “Its box/));
  expect(pixels.reduce((sum, [, , value]) => sum + value, 0) / raw[3][1]).toBeCloseTo(1, 3);

  await view.getByRole("radio", { name: "Normalised" }).check();
  await expect(summary(page)).toContainText("first 3 images");
  const length = Math.hypot(...leds[0][10].position.map((value, axis) => value - camera[axis]));
  expect(csvRows(await exported(page, NUMBERS))[3][1]).toBeCloseTo(Math.exp(-0.2 * length), 2);
  await settings(page).getByRole("radio", { name: "Median" }).check();
  await expect(summary(page)).toContainText("Moving median over 30 s.");
  const smoothed = await exported(page, NUMBERS);
  expect(smoothed).toContain("LED 10, moving median over 30 s");
  expect(csvRows(smoothed)[3][1]).toBeCloseTo(1, 3);
  await expectUsable(page);
});

test("a stack is made of two cameras and solved, with its time alignment", async ({ page, start }) => {
  const folder = join(scratchFolder(), "test");
  await writeLedsaCase(join(folder, "low"));
  await writeLedsaCase(join(folder, "high"), { camera: [0, 0, 2], times: SMALL_CASE.times.map((time) => time - 0.25) });
  await start(folder);
  const view = await openDataset(page, null, "New stack of cameras");
  for (const label of ["low", "high"]) await view.getByLabel("Add a camera").selectOption({ label });
  await expect(view.getByLabel("Add a camera").locator("option:checked")).toHaveText("Add a camera…");
  await expectUsable(page);
  await button(page, "Make the stack").click();
  await expect(view.getByRole("list", { name: "Cameras" }).getByRole("listitem")).toHaveText([/low/, /high/]);
  await expect(view.getByRole("listitem", { name: "high" }).getByLabel("Camera position z")).toHaveValue("2");
  await expectUsable(page);
  await button(page, "Remove joint array 1").click();
  await expect(view.getByRole("group", { name: /^Joint array/ })).toHaveCount(1);
  await solve(page);
  await settings(page).getByLabel("Layer", { exact: true }).selectOption("1.2 m to 1.6 m");
  await expect(summary(page)).toContainText("Layer 2 at 30 s");
  expect((await shownExtinction(page))[0]).toBeCloseTo(0.3 * (0.5 + 1.4 / 2), 1);
  await showTab(page, "Measured and fitted");
  await settings(page).getByLabel("Camera").selectOption("high");
  await expect(summary(page)).toContainText("20 of 20 LEDs used");

  await openDataset(page, "stack", "Check and solve");
  await showTab(page, "Time alignment");
  const tolerance = view.getByLabel("Time tolerance");
  await tolerance.fill("0.1");
  await tolerance.press("Enter");
  await expect(view.getByRole("alert")).toContainText("no images within “Time tolerance” = 0.1 s");
  await tolerance.fill("0.5");
  await tolerance.press("Enter");
  await expect(view.getByRole("group", { name: "Time alignment report" })).toContainText("Common images: 6");
  for (const [, first, second] of csvRows(await exported(page, NUMBERS))) expect([first, second]).toEqual([0, -0.25]);
  await expectUsable(page);
});

test("results of an old release of LEDSA are shown the right way up", async ({ page, start }) => {
  test.skip(!hasShared, "needs the reference cases");
  const folder = scratchCopy(join(SHARED, "ledsa", "legacy", "peer"));
  await start(folder);
  const view = await openDataset(page, "peer", "Extinction, array 0, red (numeric)");
  await expectDrawn(view, 0.1);
  await settings(page).getByLabel("Layer", { exact: true }).selectOption({ index: 0 });
  await settled(page);
  const file = "absorption_coefs_numeric_channel_0_sum_col_val_led_array_0.csv";
  const [top] = csvRows(readFileSync(join(folder, "analysis", "AbsorptionCoefficients", file), "utf8")).at(-1)!;
  expect((await shownExtinction(page))[0]).toBeCloseTo(top, 3);
  await expect(panel(page).getByRole("alert")).toHaveCount(0);
});

test("faded LEDs give lower bounds, and a layer is held against a laser meter", async ({ page, start }) => {
  const folder = join(scratchFolder(), "dense");
  const smoke = (time: number, points: Vec3[]) =>
    points.map(([, , z]) => 0.3 * Math.max(0, time) * Math.max(0.01, z - 1.4));
  const times = [-40, -30, -20, -10, 0, 5, 10, 15, 20, 25, 30];
  await writeLedsaCase(
    join(folder, "camera"),
    { smoke, times, noise: 0.002 },
    { extraction: "corrected", domain_bounds: [0.4, 2.92], num_layers: 6 },
  );
  const { results } = await runLedsa(join(folder, "camera"), { threads: 1 });
  const lowest = csvRows(readFileSync(results[0].file, "utf8")).map(([, value]) => value);
  const rows = times.map((time) => `${time},${0.006 * Math.max(0, time)}\n`);
  writeFileSync(join(folder, "laser.csv"), `Time (s),Laser (1/m)\n${rows.join("")}`);
  await start(folder);
  const view = await openDataset(page, "camera", "Extinction, array 0, red (linear)");
  await setTime(page, 30);
  await settings(page).getByLabel("Layer", { exact: true }).selectOption("2.08 m to 2.5 m");
  await expect(summary(page)).toContainText("Layer 4 at 30 s: at least");
  expect(await exported(page, NUMBERS)).toMatch(/Crossed by a ray,Only a lower bound/);
  expect(await exported(page, /SVG/)).toMatch(/>camera<[^]*at least</);
  await expectUsable(page);
  await showTab(page, "Across arrays");
  const across = await exported(page, NUMBERS);
  expect(across).toMatch(/Extinction \(1\/m\),Crossed by a ray,Only a lower bound/);
  const marksAt = (height: number) =>
    csvRows(across).flatMap((row) => (Math.abs(row[1] - height) < 0.01 ? row[4] : []));
  expect([0.61, 2.29].flatMap(marksAt)).toEqual([0, 0, 1, 1]);
  const overTime = csvRows(await exported(page, /Numbers of “Time and arrays/));
  expect(overTime.filter(([time]) => time === 0 || time === 30).map((row) => row[4])).toEqual([0, 1, 0, 1]);

  await openDataset(page, "camera", "Compare with an instrument");
  await button(page, "laser.csv").click();
  await settings(page).getByLabel("Add a column").selectOption("Laser (1/m)");
  await expect(view.getByRole("alert")).toContainText("tells no height");
  await typeSetting(page, "Height", "0.6");
  await typeSetting(page, "Wavelength", "628");
  await expect(view.getByRole("status")).toContainText(
    `its peak is ${Number((Math.max(...lowest) / 0.18).toPrecision(3))} times that of Laser`,
  );
  await expectUsable(page);
  const [, ours, theirs] = csvRows(await exported(page, NUMBERS)).at(-1)!;
  expect([ours, theirs]).toEqual([expect.closeTo(lowest.at(-1)!, 6), expect.closeTo(0.18, 6)]);
  await openDataset(page, "camera", "Check and solve");
  await openDataset(page, "camera", "Compare with an instrument");
  await expect(view.getByRole("status")).toContainText("times that of Laser");
});
