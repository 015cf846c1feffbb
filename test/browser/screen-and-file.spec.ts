// What is saved is what was seen.
import type { Locator, Page } from "@playwright/test";
import { decode } from "fast-png";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "../support/browser.ts";
import { EXAMPLE, scratchCopy } from "../support/files.ts";
import { openDataset, readout, setTime, settings, settled, setUnits, timeField } from "../support/page.ts";
import { downloaded, expectRepeated, pick } from "../support/saving.ts";

test.use({ permissions: ["clipboard-read", "clipboard-write"] });

// Each canvas remembers the words on it.
test.beforeEach(({ page }) =>
  page.addInitScript(() => {
    const { clearRect, fillText } = CanvasRenderingContext2D.prototype;
    Object.assign(CanvasRenderingContext2D.prototype, {
      clearRect(this: CanvasRenderingContext2D, ...box: Parameters<typeof clearRect>) {
        this.canvas.dataset.words = "";
        clearRect.apply(this, box);
      },
      fillText(this: CanvasRenderingContext2D, ...given: Parameters<typeof fillText>) {
        this.canvas.dataset.words += `\n${given[0]}`;
        fillText.apply(this, given);
      },
    });
  }),
);

const wordsOn = (within: Locator) =>
  within.locator("canvas").evaluateAll((all) => all.flatMap(({ dataset }) => dataset.words?.split("\n") ?? []));

async function type(field: Locator, text: string) {
  await field.fill(text);
  await field.press("Enter");
}

async function pixelAt(shown: Locator, across: number, up: number): Promise<[number, number]> {
  const box = (await shown.locator("[data-tile]").first().boundingBox())!;
  return [box.x + across * box.width, box.y + (1 - up) * box.height];
}

async function drag(page: Page, from: [number, number], to: [number, number]) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to);
  await page.mouse.up();
}

async function drawing(shown: Locator, button?: string) {
  await settled(shown.page());
  const saved = await downloaded(shown.page(), () => pick(shown, /Drawing/, button));
  const svg = saved.bytes.toString();
  const words = [...svg.matchAll(/>([^<]+)<\/text>/g)].map(([, text]) => text);
  const upright = [...svg.matchAll(/rotate\(-90[^>]*>([^<]*)/g)].map(([, text]) => text);
  const [width, height] = /<svg x=".*?" y=".*?" width="(.*?)" height="(.*?)"/.exec(svg)!.slice(1).map(Number);
  return { ...saved, svg, words, upright, shape: width / height };
}

function sampler(png: Buffer) {
  const { data, width, height, channels } = decode(png);
  return (across: number, up: number) => {
    const at = channels * (Math.floor(across * width) + width * Math.floor((1 - up) * height));
    return Array.from(data.slice(at, at + channels));
  };
}

/** The share of places with a value in the file at which the screen has the same colour. */
async function agreement(shown: Locator, svg: string) {
  const inFile = sampler(Buffer.from(/base64,([^"]+)/.exec(svg)![1], "base64"));
  const onScreen = sampler(await shown.locator("[data-tile]").screenshot());
  const places = Array.from(
    { length: 1600 },
    (_, i) => [((i % 40) + 0.5) / 40, (Math.floor(i / 40) + 0.5) / 40] as const,
  );
  const valued = places.filter((place) => inFile(...place)[3] > 0);
  const same = valued.filter((place) =>
    [0, 1, 2].every((k) => Math.abs(inFile(...place)[k] - onScreen(...place)[k]) < 12),
  );
  return same.length / valued.length;
}

test("a map keeps its colours, zoom, levels, devices and marks, and its plots their axes", async ({ page, start }) => {
  await start(join(EXAMPLE, "two_mesh_room"));
  const shown = await openDataset(page, "two_mesh_room", "Temperature, y = 0.0 m (centre plane)");
  await setTime(page, 12);
  await setUnits(page, "K");
  await settings(page).getByLabel("Colour map").selectOption("Plasma");
  await settings(page).getByLabel("Bands").uncheck();
  await settings(page).getByLabel("Scale", { exact: true }).selectOption("Logarithmic");
  await page.mouse.move(...(await pixelAt(shown, 0.1, 0.8)));
  await page.mouse.wheel(0, -150);
  await expect(shown.getByRole("button", { name: "Show all" })).toBeVisible();
  const zoomed = await drawing(shown);
  expect(await agreement(shown, zoomed.svg)).toBeGreaterThan(0.9);
  const tile = (await shown.locator("[data-tile]").boundingBox())!;
  expect(zoomed.shape).toBeCloseTo(tile.width / tile.height, 1);
  const [, ...bar] = /: (.*) from (.*) to (.*)/.exec(
    (await shown.getByRole("img", { name: /^Colour bar/ }).getAttribute("aria-label"))!,
  )!;
  expect(zoomed.words).toEqual(expect.arrayContaining(bar));
  await shown.getByRole("button", { name: "Show all" }).click();

  await type(settings(page).getByLabel("Maximum", { exact: true }), "500");
  await settings(page).getByLabel("Contour lines").check();
  await type(settings(page).getByLabel("Levels (K)"), "333 444");
  await settings(page).getByLabel("Devices").selectOption("All");
  await settings(page).getByLabel("Vector arrows").check();
  await settings(page).getByLabel("True proportions").uncheck();
  await page.mouse.click(...(await pixelAt(shown, 0.2, 0.5)));
  await settled(page);
  await page.keyboard.down("Shift");
  await page.mouse.click(...(await pixelAt(shown, 0.5, 0.3)));
  await page.keyboard.up("Shift");
  await drag(page, await pixelAt(shown, 0.4, 0.95), await pixelAt(shown, 0.4, 0.1));
  const map = await drawing(shown);
  for (const words of [await wordsOn(shown), map.words])
    expect(words).toEqual(expect.arrayContaining(["333", "A", "B", "TC ceiling", "x (m)", "z (m)"]));
  expect(map.shape).not.toBeCloseTo(4 / 2.4, 1);
  expect(await expectRepeated(shown, map)).toMatch(
    /--stripes .*--aspect free .*--levels 333,444 --all-devices --mark .* --mark .* --mark-from/,
  );

  const profile = shown.getByRole("group", { name: "Profile" });
  await expect(profile.getByRole("application")).toHaveAccessibleName(/Temperature \(K\) against z \(m\)/);
  await type(settings(page).getByLabel("Limit", { exact: true }), "333");
  const crossing = profile.getByRole("button", { name: /above at [\d.]+ m/ });
  await expect(crossing).toBeVisible();
  const upright = await drawing(profile, "Save the profile");
  expect(upright.words).toContain("Limit 333 K");
  expect(upright.words.join()).toContain(/above at [\d.]+ m/.exec(await crossing.innerText())![0]);
  expect(new Set(upright.upright)).toEqual(new Set(["Limit 333 K", "z (m)"]));
  await expectRepeated(profile, upright, "Save the profile");

  const series = shown.getByRole("group", { name: "Time series" });
  await series.getByRole("button", { name: /^1: / }).click();
  await series.getByRole("application").press("+");
  const second = await drawing(series, "Save the time series");
  expect(second.words.filter((text) => /^\d: /.test(text))).toEqual([expect.stringMatching(/^2: /)]);
  expect(second.words.join(" ")).toContain((await series.getByRole("button", { name: /^2: / }).innerText()).trim());
  expect(await expectRepeated(series, second, "Save the time series")).toMatch(/--x-range 6.*--series-colours 2 /);
});

test("a plot keeps its events, and its colours when a series is hidden", async ({ page, start }) => {
  await start(join(EXAMPLE, "two_mesh_room"));
  await openDataset(page, "two_mesh_room", "TC ceiling");
  const shown = await openDataset(page, "two_mesh_room", "open door", { add: true });
  await shown.getByRole("button", { name: "TC ceiling" }).click();
  const colour = await shown
    .getByRole("button", { name: "open door" })
    .locator(".key")
    .evaluate((key) => getComputedStyle(key).color);
  await expect(shown.getByRole("application")).toContainText("open door off");
  const saved = await drawing(shown);
  expect(saved.words).toContain("open door off");
  expect(saved.words).not.toContain("TC ceiling");
  const hex = Buffer.from(colour.match(/\d+/g)!.map(Number)).toString("hex");
  expect([...saved.svg.matchAll(/stroke="#(\w+)" stroke-width="1.5"/g)].map(([, each]) => each)).toEqual([hex]);
  await expectRepeated(shown, saved);
});

test("a phase space keeps its empty bins and its zoom, and a scatter plot's numbers its range", async ({
  page,
  start,
}) => {
  await start(join(EXAMPLE, "synthetic_sdf"));
  const shown = await openDataset(page, "synthetic_sdf", "Px, Electron");
  await type(settings(page).getByRole("textbox", { name: "Bins" }), "10");
  await settled(page);
  await page.mouse.move(...(await pixelAt(shown, 0.5, 0.5)));
  await page.mouse.wheel(0, -100);
  const density = await drawing(shown);
  expect(await agreement(shown, density.svg)).toBeGreaterThan(0.85);
  expect(await expectRepeated(shown, density)).toContain("--x-zoom");
  await page.mouse.move(...(await pixelAt(shown, 0.02, 0.98)));
  await expect(readout(shown)).toContainText(": empty");
  expect(sampler(Buffer.from(/base64,([^"]+)/.exec(density.svg)![1], "base64"))(0.02, 0.98)[3]).toBe(0);

  await shown.getByRole("radio", { name: "Scatter" }).check();
  await type(settings(page).getByRole("textbox", { name: "From" }).last(), "0");
  await expect(shown.locator("[data-count]")).toContainText("outside the ranges");
  const count = parseInt((await shown.locator("[data-count]").innerText()).replace(",", ""));
  const rows = (await downloaded(page, () => pick(shown, /Numbers/))).bytes.toString().trimEnd().split("\n").slice(1);
  expect(rows).toHaveLength(count);
  expect(rows.filter((row) => Number(row.split(",").at(-1)) < 0)).toEqual([]);
  expect((await drawing(shown)).svg.match(/<circle/g)).toHaveLength(count);
});

test("a study saves the maps and plots that it shows", async ({ page, start }) => {
  await start(join(EXAMPLE, "smoky_room"));
  let shown = await openDataset(page, "smoky_room", "Tenability");
  await shown.getByRole("radio", { name: "Draw route" }).check();
  for (const across of [0.1, 0.95]) {
    await page.mouse.click(...(await pixelAt(shown, across, 0.62)));
    await settled(page);
  }
  await type(settings(page).getByLabel("Sets off at"), "60");
  await expect.poll(() => wordsOn(shown)).toEqual(expect.arrayContaining(["Start", "Fails here"]));
  const floor = await drawing(shown);
  expect(floor.words).toEqual(expect.arrayContaining(["Start", "Fails here"]));
  expect(await agreement(shown, floor.svg)).toBeGreaterThan(0.9);

  shown = await openDataset(page, "smoky_room", "Line of sight");
  await shown
    .getByRole("radio", { name: "Profile" })
    .or(settings(page).getByRole("radio", { name: "Profile" }))
    .check();
  await settled(page);
  await drag(page, await pixelAt(shown, 0.95, 0.625), await pixelAt(shown, 0.5, 0.25));
  await expect(settings(page).getByLabel("Eye x")).toHaveValue("0.2");
  await expect(settings(page).getByLabel("Target x")).toHaveValue(/^(2|1\.9\d+|2\.0\d+)$/);
  const sight = await drawing(shown);
  expect(sight.words).toEqual(
    expect.arrayContaining(["Eye", "Target", "Distance from the eye (m)", "Extinction (1/m)"]),
  );
  expect(sight.words).not.toContain("Time (s)");
  const numbers = await downloaded(page, () => pick(shown, /Numbers/));
  expect(numbers.bytes.toString()).toMatch(/^Distance from the eye \(m\),Extinction \(1\/m\)\n/);
});

/** The example with a copy of a room, whose input differs in two places. */
function withVariant(): string {
  const folder = scratchCopy(EXAMPLE);
  cpSync(join(folder, "two_mesh_room"), join(folder, "variant"), { recursive: true });
  const deck = join(folder, "variant", "two_mesh_room.fds");
  writeFileSync(deck, readFileSync(deck, "utf8").replace("HRRPUA=700.", "HRRPUA=900.").replace("T_END=", "T_END=1"));
  return folder;
}

async function compareWithVariant(page: Page, tab: RegExp) {
  const shown = await openDataset(page, "two_mesh_room", "Compare with a run");
  const other = settings(page).getByLabel("Run B");
  await other.selectOption({ label: (await other.locator("option", { hasText: "variant" }).textContent())!.trim() });
  await settled(page);
  await shown.getByRole("tab", { name: tab }).click();
  return shown;
}

test("the 3D scene and a comparison follow the project's style", async ({ page, start }) => {
  const folder = withVariant();
  const style = { bands: [10, 21, 5000], colours: ["#000080", "#00aa00", "#aa00aa", "#800000"] };
  writeFileSync(
    join(folder, "plumescope-styles.json"),
    JSON.stringify({ version: 1, styles: { "temperature (°C)": style } }),
  );
  await start(folder);
  const scene = await openDataset(page, "two_mesh_room", "Temperature, y = 0.0 m (centre plane)", { as: "3D scene" });
  const picture = scene.getByRole("application");
  const bandsAt = async (time: number) => {
    await setTime(page, time);
    const colourAt = sampler(await picture.screenshot());
    // The colour bar lies below these places.
    const seen = Array.from({ length: 1600 }, (_, i) => colourAt((i % 40) / 40, 0.25 + Math.floor(i / 40) / 60));
    return ["0,170,0", "170,0,170"].map((colour) => seen.some((each) => each.slice(0, 3).join() === colour));
  };
  await expect(picture).toHaveAccessibleName(/in bands at 10, 21, 5000/);
  // The room starts at 20 °C.
  expect(await bandsAt(0)).toEqual([true, false]);
  expect(await bandsAt(4)).toEqual([true, true]);
  await settings(page).getByLabel("Colour map").selectOption("Plasma");
  await expect(picture).toHaveAccessibleName(/\(°C\) from /);
  await settings(page).getByLabel("Colour map").selectOption("As its maps");
  await expect(picture).toHaveAccessibleName(/in bands at 10, 21, 5000/);

  const shown = await compareWithVariant(page, /Fields/);
  await shown.getByRole("button", { name: /^Temperature, y = 0.0 m \(centre/ }).click();
  await shown.getByRole("radio", { name: "A and B" }).check();
  await expect(shown.getByRole("img", { name: /in bands at 10, 21, 5000/ })).toHaveCount(2);
  expect((await drawing(shown)).svg).toContain("#aa00aa");
});

test("a sorted table is saved in its order", async ({ page, start }) => {
  await start(withVariant());
  const expectSavedAsSorted = async (shown: Locator, heading: string) => {
    const orders: string[][] = [];
    for (let click = 0; click < 2; click++) {
      await shown.getByRole("columnheader", { name: heading, exact: true }).getByRole("button").click();
      const listed = (await shown.locator("tbody tr > :first-child").allInnerTexts()).map((text) => text.trim());
      const lines = (await downloaded(page, () => pick(shown, /Numbers/))).bytes.toString().trim().split("\n");
      const saved = lines.slice(1).map((line) => line.split(",")[0]);
      expect(saved).toEqual(listed.filter((name) => saved.includes(name)));
      orders.push(saved);
    }
    expect(orders[0]).not.toEqual(orders[1]);
  };
  await expectSavedAsSorted(await compareWithVariant(page, /Input files/), "Record");
  await expectSavedAsSorted(await openDataset(page, "two_mesh_room", "Obstructions"), "ID");
  const measured = await openDataset(page, "two_mesh_room", "Compare with measurements");
  await measured.getByRole("button", { name: "synthetic_measurements.csv" }).click();
  await expectSavedAsSorted(measured, "Column");
});

test("a chosen time outlasts a run that does not reach it", async ({ page, start }) => {
  await start(EXAMPLE);
  await openDataset(page, "smoky_room", "Temperature, z = 2.0 m");
  await setTime(page, 60);
  const chosen = await timeField(page).inputValue();
  await openDataset(page, "two_mesh_room", "Temperature, y = 0.0 m (centre plane)");
  await expect(timeField(page)).toHaveValue("24");
  await openDataset(page, "smoky_room", "Temperature, z = 2.0 m");
  await expect(timeField(page)).toHaveValue(chosen);
});
