// The numbers for two_mesh_room were read from its raw records with NumPy.
import type { Locator, Page } from "@playwright/test";
import { appendFileSync, readFileSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { colourTable, tableIndex } from "../../native-workers/display/colour-maps.ts";
import { expect, test } from "../support/browser.ts";
import { EXAMPLE, FIXTURES, scratchCopy } from "../support/files.ts";
import { expectAccessible, expectDrawn, openDataset, panel, readout } from "../support/page.ts";
import { setTime, settings, settled, setUnits, timeField } from "../support/page.ts";

const ROOM = join(EXAMPLE, "two_mesh_room");
const SLICE = "Temperature, y = 0.0 m (centre plane)";

const summary = (shown: Locator) => shown.locator("[data-summary]");
const colourBar = (shown: Locator) => shown.getByRole("img", { name: /^Colour bar/ });
const series = (shown: Locator) => shown.getByRole("group", { name: "Time series" });

async function type(field: Locator, text: string) {
  await field.fill(text);
  await field.press("Enter");
}

async function smoothViridis(page: Page) {
  await settings(page).getByLabel("Bands").uncheck();
  await settings(page).getByLabel("Colour map").selectOption("Viridis");
}

/** The pixel at a share of the map's width and height, from its lower left corner. */
async function pixelAt(shown: Locator, across: number, up: number): Promise<[number, number]> {
  const box = (await shown.locator("[data-tile]").first().boundingBox())!;
  return [box.x + across * box.width, box.y + (1 - up) * box.height];
}

const inRoom = (shown: Locator, x: number, z: number) => pixelAt(shown, x / 4, z / 2.4);

/** The place on the default colour map of the colour on the screen, from 0 to 255. */
async function colourAt(page: Page, [x, y]: [number, number]) {
  const png = (await page.screenshot({ clip: { x, y, width: 1, height: 1 } })).toString("base64");
  const seen = await page.evaluate(async (text) => {
    const context = new OffscreenCanvas(1, 1).getContext("2d")!;
    context.drawImage(
      await createImageBitmap(new Blob([Uint8Array.from(atob(text), (sign) => sign.charCodeAt(0))])),
      0,
      0,
    );
    return [...context.getImageData(0, 0, 1, 1).data];
  }, png);
  const table = colourTable("viridis");
  const distances = Array.from({ length: 256 }, (_, i) =>
    Math.hypot(...seen.map((part, k) => part - table[4 * i + k])),
  );
  expect(Math.min(...distances)).toBeLessThan(4);
  return distances.indexOf(Math.min(...distances));
}

test("a slice plays on a still colour bar, and gives series, profiles and averages", async ({ page, start }) => {
  await start(ROOM);
  const shown = await openDataset(page, "two_mesh_room", SLICE);
  await setTime(page, 12);
  await expect(summary(shown)).toContainText("max 311.8 °C · Node values");
  await smoothViridis(page);
  await expect(colourBar(shown)).toHaveAccessibleName("Colour bar: Temperature (°C) from 19.6 to 387");
  const colour = await colourAt(page, await inRoom(shown, 0.6, 1.2));
  expect(Math.abs(colour - tableIndex((198.84 - 19.6) / (387.09 - 19.6)))).toBeLessThan(3);

  await page.mouse.click(...(await inRoom(shown, 0.62, 1.18)));
  await expect(series(shown)).toContainText("198.8 °C at x = 0.6 m, z = 1.2 m");
  await page.mouse.move(...(await inRoom(shown, 0.6, 0.4)));
  await page.mouse.down();
  await page.mouse.move(...(await inRoom(shown, 0.61, 2.2)));
  await page.mouse.up();
  const profile = shown.getByRole("group", { name: "Profile" });
  await type(settings(page).getByLabel("Line from A x"), "0.6");
  await type(settings(page).getByLabel("Line to B x"), "0.6");
  await expect(profile).toContainText(/A: x = 0.6 m, z = 0.[34]\d* m · B: x = 0.6 m, z = 2.[12]\d* m/);
  await profile.getByRole("application").hover();
  await expect(readout(shown)).toHaveText(/z 1.2 m .* 198.8 °C|z 1.4 m .* 166.4 °C/);
  await expectDrawn(profile);
  await settings(page).getByLabel("Vector arrows").check();
  await settings(page).getByLabel("Contour lines").check();
  await expectAccessible(page);

  await setTime(page, 21);
  await page.getByRole("button", { name: "Play" }).click();
  await expect(series(shown)).toContainText("155.2 °C");
  await expect(colourBar(shown)).toHaveAccessibleName(/from 19.6 to 387$/);

  await settings(page).getByLabel("Show").selectOption("Time average");
  await expect(summary(shown)).toContainText("Average from 0 s to 24 s");
  await page.mouse.move(...(await inRoom(shown, 0.6, 1.2)));
  await expect(readout(shown)).toContainText("x = 0.6 m, z = 1.2 m: 155.9 °C");

  await settings(page).getByLabel("Show").selectOption("Several times");
  await type(settings(page).getByLabel("Times (s)"), "0 12");
  await expect(shown.locator("[data-tile]")).toHaveCount(2);
  await setUnits(page, "K");
  await expect(summary(shown)).toContainText("max 584.9 K");
  await expect(settings(page).getByRole("definition").filter({ hasText: "660.2 K" })).toBeVisible();
});

test("the keyboard reads, picks and zooms, and a door is there only while it is shut", async ({ page, start }) => {
  await start(ROOM);
  const shown = await openDataset(page, "two_mesh_room", SLICE);
  await shown.getByRole("application").focus();
  await page.keyboard.press("ArrowLeft");
  await expect(readout(shown)).toContainText("x = 2 m, z = 1.2 m: ");
  await page.keyboard.press("Enter");
  await expect(series(shown)).toContainText("°C at x = 2 m, z = 1.2 m");
  await page.keyboard.press("+");
  await page.keyboard.press("+");
  await shown.getByRole("button", { name: "Show all" }).click();

  await page.mouse.move(...(await inRoom(shown, 2.9, 0.5)));
  await expect(readout(shown)).toContainText("°C");
  await setTime(page, 5);
  await expect(readout(shown)).toContainText("inside door leaf");
});

test("each cell of unequal, stretched meshes has the colour of its value in any plane", async ({ page, start }) => {
  await start(join(FIXTURES, "fds", "l_shape_stretched"));
  const shown = await openDataset(page, "l_shape", "Temperature, 3D, cell-centred");
  await type(shown.getByLabel("Position of the plane"), "0.75");
  await smoothViridis(page);
  await type(settings(page).getByLabel("Minimum", { exact: true }), "0");
  await type(settings(page).getByLabel("Maximum", { exact: true }), "400");
  await settings(page).getByLabel("Devices").selectOption("None");
  await expect(summary(shown)).toContainText("y = 0.7 m to 0.75 m, by mesh");
  for (const [x, z, mesh] of [
    [0.85, 0.55, 1],
    [0.75, 1.45, 1],
    [2.1, 1.5, 2],
    [0.7, 1.85, 4],
    [0.9, 3.3, 4],
  ]) {
    const pixel = await pixelAt(shown, x / 3.6, z / 4);
    await page.mouse.move(...pixel);
    await expect(readout(shown)).toContainText(`mesh ${mesh}`);
    const value = Number(/: ([\d.]+) °C/.exec((await readout(shown).textContent())!)![1]);
    expect(Math.abs((await colourAt(page, pixel)) - tableIndex(value / 400))).toBeLessThan(2);
  }
  await page.mouse.move(...(await pixelAt(shown, 0.8, 0.8)));
  await expect(readout(shown)).toContainText("no data");

  await shown.getByRole("radio", { name: "z" }).check();
  await type(shown.getByLabel("Position of the plane"), "1.6");
  await shown.getByLabel("Side of the mesh border").selectOption("Mesh border: side of lower z");
  await expect(summary(shown)).toContainText("z = 1.5 m to 1.55 m");
});

test("boundary data opens by wall, by nearest patch and from the list of obstructions", async ({ page, start }) => {
  await start(ROOM);
  const wall = await openDataset(page, "two_mesh_room", "Wall temperature");
  await wall.getByLabel("Surface").selectOption("Outer walls");
  await settled(page);
  await expectDrawn(wall, 0.1);
  await page.mouse.click(...(await pixelAt(wall, 0.1, 0.5)));
  await expect(series(wall)).toContainText("75.78 °C at x = 0.4 m, y = 0 m, z = 2.4 m");

  await settings(page).getByText("Nearest patch").click();
  for (const [axis, text] of Object.entries({ x: "1.6", y: "0.8", z: "0.5" })) {
    await type(settings(page).getByLabel(`Point ${axis}`, { exact: true }), text);
  }
  await settings(page).getByRole("button", { name: "Show its face and series" }).click();
  await expect(wall.getByRole("heading")).toContainText("table across meshes, facing -z");
  await expect(series(wall)).toContainText("x = 1.6 m, y = 0.8 m, z = 0.6 m");
  await expectAccessible(page);

  const list = await openDataset(page, "two_mesh_room", "Obstructions");
  await expect(list.getByRole("row", { name: /late box/ })).toContainText(/0.2 to 0.6.*from 20.06 s/);
  await list.getByRole("button", { name: "Show the boundary data of obst-3" }).click();
  await settled(page);
  await page.mouse.move(...(await pixelAt(panel(page), 0.6, 1 / 3)));
  await expect(readout(panel(page))).toContainText("x = 2 m, y = 0.8 m: 28.03 °C");
});

test("SDF fields get SI prefixes, a scale about zero, and a map over time", async ({ page, start }) => {
  await start(join(EXAMPLE, "synthetic_sdf"));
  const map = await openDataset(page, "synthetic_sdf", "Ex");
  await expect(colourBar(map)).toHaveAccessibleName(/\(GV\/m\) from -95.4 to 95.4/);
  await expectDrawn(map, 0.01);

  const line = await openDataset(page, "synthetic_sdf", "Ex, on axis");
  await expectDrawn(line, 0.01);
  await page.mouse.click(...(await pixelAt(line, 0.5, 0.5)));
  await expect(timeField(page)).toHaveValue("40");
  await expect(series(line)).toContainText(/V\/m at x = .* µm/);
  await expectAccessible(page);
});

test("a running case grows in the open map", async ({ page, start }) => {
  const folder = scratchCopy(ROOM);
  const held = [1, 2].map((mesh) => {
    const file = join(folder, `two_mesh_room_${mesh}_1.sf`);
    const bytes = readFileSync(file);
    // After the header of 146 bytes, 13 of the 25 frames and a part of the next.
    const length = 146 + (13 * (bytes.length - 146)) / 25 + 40;
    truncateSync(file, length);
    return { file, rest: bytes.subarray(length) };
  });
  await start(folder);
  const shown = await openDataset(page, "two_mesh_room", SLICE);
  await page.mouse.click(...(await inRoom(shown, 0.6, 1.2)));
  await expect(series(shown)).toContainText("198.8 °C");
  for (const { file, rest } of held) appendFileSync(file, rest);
  await expect(timeField(page)).toHaveValue("24");
  await expect(series(shown)).toContainText("155.2 °C");
  await expect(summary(shown)).toContainText("max 284.3 °C");
  await expectDrawn(shown, 0.1);
});
