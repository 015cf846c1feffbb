import type { Locator, Page } from "@playwright/test";
import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { findShaped } from "../../native-workers/field/datasets/find-dataset.ts";
import { probe } from "../../native-workers/field/sampling/probe.ts";
import { readRun } from "../../native-workers/read-run.ts";
import { float64, plainMesh, plainVariable, writeDump } from "../fixtures/sdf/writer.ts";
import { expect, test } from "../support/browser.ts";
import { EXAMPLE, FIXTURES, scratchFolder } from "../support/files.ts";
import { expectAccessible, expectDrawn, openDataset, setTime, settings, settled } from "../support/page.ts";

test.use({ viewport: { width: 1000, height: 560 } });

async function look(page: Page, ...choices: string[]) {
  for (const name of choices) {
    await page.getByRole("button", { name: "Standard views" }).click();
    await page.getByRole("menu").getByText(name, { exact: true }).click();
  }
  await settled(page);
}

async function addLayer(page: Page, name: string) {
  await settings(page).getByRole("button", { name: "Add a layer" }).click();
  await page.getByRole("menuitem", { name, exact: true }).click();
  await settled(page);
}

/** Red, green and blue at shares of the picture's width and height. */
function pixel(scene: Locator, across: number, down: number): Promise<number[]> {
  return scene
    .locator("canvas")
    .first()
    .evaluate(
      (canvas: HTMLCanvasElement, [x, y]) => {
        const pen = new OffscreenCanvas(1, 1).getContext("2d")!;
        pen.drawImage(canvas, Math.round(-x * canvas.width), Math.round(-y * canvas.height));
        return [...pen.getImageData(0, 0, 1, 1).data.subarray(0, 3)];
      },
      [across, down],
    );
}

test("a slice lies in its room, gives the stored value on a click, follows the timeline and is saved", async ({
  page,
  start,
}) => {
  const folder = join(EXAMPLE, "two_mesh_room");
  await start(folder);
  const scene = await openDataset(page, "two_mesh_room", "Temperature, y = 0.0 m (centre plane)", { as: "3D scene" });
  await settings(page).getByRole("switch", { name: "Devices" }).uncheck();
  await look(page, "Front");
  await expectDrawn(scene, 0.1);
  await scene.getByRole("application").press("Enter");
  const selection = scene.getByRole("region", { name: "Selection" });
  const [value, position] = [0, 1].map((nth) => selection.getByRole("definition").nth(nth));
  const at = (await position.innerText()).split(",").map(parseFloat) as [number, number, number];
  const { times, series } = probe(findShaped(await readRun(folder), "slice.temperature.y0", "field"), [at]);
  for (const frame of [times.length - 1, 8]) {
    await setTime(page, times[frame]);
    await expect(value).toHaveText(`${Number(series[0].values[frame].toPrecision(4))} °C`);
  }
  await expectAccessible(page);

  await scene.getByRole("button", { name: "Export" }).click();
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("menuitem", { name: "Picture PNG" }).click(),
  ]);
  const width = readFileSync(await download.path()).readUInt32BE(16);
  expect(width).toBeGreaterThan(3 * (await scene.getByRole("application").boundingBox())!.width);
});

/** A cube of 2 m, full of smoke of 0.5/m, with a field that is 0 in its left half and 1 in its right. */
function writeCube(folder: string, name: string, time: number): void {
  const nodes = { values: float64(0, 1, 2) };
  const dims = [2, 2, 2];
  const blocks = [
    plainVariable(
      "side",
      "Side",
      new Float64Array(8).map((_, n) => 1e60 * (n % 2)),
      { dims },
    ),
    plainVariable("k", "Extinction", new Float64Array(8).fill(0.5), { dims, unit: "1/m" }),
    plainMesh("grid", "Grid", [nodes, nodes, nodes]),
  ];
  writeDump(join(folder, name), blocks, { time });
}

test("smoke hides what is behind it by exp(-K L), outlives a lost context, and follows a growing run", async ({
  page,
  start,
}) => {
  const folder = join(scratchFolder(), "cube");
  mkdirSync(folder);
  [0, 1].forEach((time) => writeCube(folder, `000${time}.sdf`, time));
  await start(folder);
  const scene = await openDataset(page, "cube", "3D scene");
  await look(page, "Orthographic", "Front");
  const halves = () => Promise.all([0.42, 0.58].map((across) => pixel(scene, across, 0.35)));
  const contrast = async () => (await halves()).map(([, green]) => green).reduce((left, right) => right - left);
  // The ends of viridis, although 1e60 is far beyond single precision.
  expect(await halves()).toEqual([
    [68, 1, 84],
    [253, 231, 37],
  ]);

  // The cut goes through the front cells, whose centres lie behind 0.5 m of smoke; the back ones' behind 1.5 m.
  await settings(page).getByRole("switch", { name: "Smoke" }).check();
  await expect.poll(async () => (await contrast()) / 230).toBeCloseTo(Math.exp(-0.25), 1.6);
  await settings(page).getByRole("slider", { name: "At", exact: true }).fill("200");
  await expect.poll(async () => (await contrast()) / 230).toBeCloseTo(Math.exp(-0.75), 1.6);

  const before = await halves();
  const card = await scene
    .locator("canvas")
    .first()
    .evaluateHandle((canvas: HTMLCanvasElement) => canvas.getContext("webgl2")!.getExtension("WEBGL_lose_context")!);
  for (const recover of [
    () => card.evaluate((it) => it.restoreContext()),
    () => scene.getByRole("button", { name: "Try again" }).click(),
  ]) {
    await card.evaluate((it) => it.loseContext());
    await expect(scene).toContainText("The graphics card was reset");
    await recover();
    await expect.poll(halves).toEqual(before);
    await expect(scene).not.toContainText("The graphics card was reset");
  }

  writeCube(folder, "0002.sdf", 2);
  await expect(page.getByText(/\/ 3$/)).toBeVisible({ timeout: 15_000 });
  await setTime(page, 2);
  await expect(scene.getByRole("application")).toHaveAccessibleName(/t = 2 s/);
});

test("obstructions come and go, are clipped, and tell what they are", async ({ page, start }) => {
  await start(join(EXAMPLE, "two_mesh_room"));
  const scene = await openDataset(page, "two_mesh_room", "3D scene");
  await settings(page).getByRole("switch", { name: "Smoke" }).uncheck();
  await settings(page).getByRole("combobox", { name: "Walls" }).selectOption("Solid");
  await look(page, "Orthographic", "Right");
  const picture = scene.getByRole("application");
  const { width, height } = (await picture.boundingBox())!;
  const isGreen = async () => {
    const [red, green] = await pixel(scene, 0.55, 0.66);
    return green > red + 100;
  };
  await setTime(page, 5);
  expect(await isGreen()).toBe(true);
  await picture.click({ position: { x: 0.55 * width, y: 0.66 * height } });
  await expect(scene.getByRole("region", { name: "Selection" })).toContainText(/door leaf.*x 2.8 to 3.*until 10/s);
  await setTime(page, 12);
  expect(await isGreen()).toBe(false);
  await setTime(page, 5);
  await settings(page).getByText("Clipping").click();
  await settings(page).getByRole("slider", { name: "x to" }).fill("0.5");
  await expect.poll(isGreen).toBe(false);
});

test("values on GEOM and particles are drawn with their colour bars", async ({ page, start }) => {
  await start(join(FIXTURES, "fds"));
  const scene = await openDataset(page, "geom_dev", "Wall temperature on GEOM");
  await expect(scene.getByRole("application")).toHaveAccessibleName(
    /Wall temperature on GEOM \(°C\) from 17.5 to 170.7/,
  );
  await expectDrawn(scene, 0.01);
  const drops = await openDataset(page, "particles", "Water drops");
  await addLayer(page, "Tracers");
  await expect(drops.getByRole("application")).toHaveAccessibleName(
    /Water drops: Particle diameter \(µm\) from .* Tracers/,
  );
  await expectDrawn(drops, 0.01);
});

test("a band of smoke in a long tunnel at UTM coordinates dims by its optical depth, and is said to be averaged", async ({
  page,
  start,
}) => {
  const folder = join(scratchFolder(), "tunnel");
  mkdirSync(folder);
  const dims = [12_800, 2, 2];
  const along = Float64Array.from({ length: dims[0] + 1 }, (_, i) => 500_000 + 0.2 * i);
  const cells = (value: (i: number, j: number) => number) =>
    Float64Array.from({ length: 4 * dims[0] }, (_, n) => value(n % dims[0], Math.floor(n / dims[0]) % 2));
  // Single precision would round all three positions across it to one.
  const across = float64(5_700_000.8, 5_700_001, 5_700_001.2);
  writeDump(join(folder, "0000.sdf"), [
    plainVariable(
      "side",
      "Side",
      cells((_, j) => j),
      { dims },
    ),
    plainVariable(
      "k",
      "Extinction",
      cells((i) => (i >= 5007 && i < 5022 ? 5 : 0)),
      { dims, unit: "1/m" },
    ),
    plainMesh("grid", "Grid", [{ values: along }, { values: across }, { values: float64(0, 0.2, 0.4) }]),
  ]);
  await start(folder);
  const scene = await openDataset(page, "tunnel", "3D scene");
  await settings(page).getByRole("radio", { name: "x" }).check();
  await settings(page).getByRole("slider", { name: "At", exact: true }).fill("0");
  await look(page, "Orthographic", "Right");
  const transmission = async () => {
    const [left, right] = await Promise.all([0.42, 0.58].map((share) => pixel(scene, share, 0.35)));
    return (right[1] - left[1]) / 230;
  };
  await expect.poll(transmission).toBe(1);
  await settings(page).getByRole("switch", { name: "Smoke" }).check();
  await settings(page).getByRole("slider", { name: "Density" }).fill("0.05");
  await expect.poll(transmission).toBeCloseTo(Math.exp(-0.05 * 5 * 3), 1.6);
  await expect(scene.getByRole("application")).toHaveAccessibleName(/Smoke: coarser than the data's 0.2 m/);
});

test("a viewpoint is named, serves another run, outlives a reload, and comes back by undo", async ({ page, start }) => {
  await start(EXAMPLE);
  const scene = await openDataset(page, "two_mesh_room", "3D scene");
  await settings(page).getByRole("switch", { name: "Smoke" }).uncheck();
  await settings(page).getByText("Clipping").click();
  await settings(page).getByRole("slider", { name: "x to" }).fill("0.5");
  await look(page, "Orthographic", "Top");
  const keep = settings(page).getByRole("button", { name: "Keep this view" });
  const name = (nth: number) => settings(page).getByRole("textbox", { name: `Name of viewpoint ${nth}` });
  const rename = async (nth: number, text: string) => {
    await name(nth).fill(text);
    await name(nth).press("Enter");
  };
  await keep.click();
  await rename(1, "Plan");
  await look(page, "Front");
  await keep.click();
  await rename(2, "Plan");
  await expect(settings(page)).toContainText("Another viewpoint has this name.");
  await name(2).press("Escape");
  await settings(page).getByRole("button", { name: "Change Plan" }).click();
  await page.getByRole("menuitem", { name: "Delete" }).click();
  await expect(name(1)).toHaveValue("Viewpoint 2");
  await page.getByRole("button", { name: /^Undo/ }).click();
  await expect(name(1)).toHaveValue("Plan");
  await expectAccessible(page);

  await page.reload();
  await openDataset(page, "smoky_room", "3D scene");
  await scene.getByRole("button", { name: "Viewpoints" }).click();
  await page.getByRole("menuitemcheckbox", { name: "Plan" }).click();
  await expect(settings(page).getByRole("button", { name: "Look from Plan" })).toHaveAttribute("aria-pressed", "true");
  await settings(page).getByText("Clipping").click();
  // Half of the first room's 4 m.
  await expect(settings(page).getByRole("slider", { name: "x to" })).toHaveAttribute("aria-valuetext", "2 m");
  await scene.getByRole("button", { name: "Standard views" }).click();
  await expect(page.getByRole("menuitemcheckbox", { name: "Orthographic" })).toBeChecked();
});

test("the scene says when names have no room, and when it holds no more layers", async ({ page, start }) => {
  await page.addInitScript(() => {
    const { prototype } = CanvasRenderingContext2D;
    const fillText = Reflect.get(prototype, "fillText");
    prototype.fillText = function (text, ...place) {
      if (text.startsWith("Names")) document.body.dataset.namesNote = text;
      fillText.call(this, text, ...place);
    };
  });
  await start(join(EXAMPLE, "two_mesh_room"));
  const scene = await openDataset(page, "two_mesh_room", "Wall temperature", { as: "3D scene" });
  await settings(page).getByRole("switch", { name: "Names" }).check();
  for (let i = 0; i < 6; i++) await scene.getByRole("application").press("-");
  await expect(page.locator("body")).toHaveAttribute("data-names-note", /^Names: room for \d+ of \d+$/);

  await page.getByRole("searchbox", { name: "Search the project" }).fill("centre plane");
  const slice = page.getByRole("treeitem", { name: "Temperature, y = 0.0 m (centre plane)" }).first();
  for (let i = 0; i < 16; i++) await slice.click({ modifiers: ["Shift"] });
  await expect(page.getByText("A scene holds up to 16 layers.")).toBeVisible();
  await expect(settings(page).getByRole("button", { name: "Remove layer" })).toHaveCount(16);
  await expect(settings(page).getByText("Wall temperature", { exact: true })).toBeVisible();
});
