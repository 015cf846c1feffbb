import type { Locator, Page } from "@playwright/test";
import { readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import type { Pixel } from "../../native-workers/ledsa/model.ts";
import { saveLedsaSettings } from "../../native-workers/ledsa/setup/settings.ts";
import { expect, test } from "../support/browser.ts";
import { scratchFolder } from "../support/files.ts";
import { SMALL_CASE, writeLedsaCase, writeLedsaPhotos } from "../support/ledsa-case.ts";
import { button, showTab, shownExtinction, solve, summary, typePoint, typeSetting } from "../support/ledsa-page.ts";
import { expectUsable, expectDrawn, openDataset, panel, settings, settled, setUnits } from "../support/page.ts";

const photoOf = (page: Page): Locator => panel(page).getByRole("application", { name: /^Photo/ });

/** The whole photo is centred, and fills 96% of the height. */
async function clickPhoto(page: Page, { row, column }: Pixel): Promise<void> {
  const { width, height } = (await photoOf(page).boundingBox())!;
  const scale = (0.96 * height) / SMALL_CASE.height;
  const x = width / 2 + (column + 0.5 - SMALL_CASE.width / 2) * scale;
  await photoOf(page).click({ position: { x, y: height / 2 + (row + 0.5 - SMALL_CASE.height / 2) * scale } });
}

async function pressInPhoto(page: Page, ...keys: string[]): Promise<void> {
  for (const key of keys) await photoOf(page).press(key);
}

async function next(page: Page): Promise<void> {
  await button(page, "Next").click();
  await settled(page);
}

test("bare photos lead to a result without an INI file being edited", async ({ page, start }) => {
  const folder = join(scratchFolder(), "photos only");
  const { ends, leds } = writeLedsaPhotos(folder, { clockAhead: 7, noise: 0.004 });
  await start(folder);
  await page.getByRole("main").getByRole("button", { name: "New experiment from photos" }).click();
  await expectUsable(page);
  await button(page, "Start the set-up").click();
  await expect(panel(page).locator("[data-pointed]")).toHaveText("IMG_0101.TIFF, 120 × 260 px");
  await expect(summary(page)).toContainText("6 photos are analysed: IMG_0101.TIFF to IMG_0106.TIFF, over 50 s");
  await expectUsable(page);

  await next(page);
  await expect(summary(page)).toContainText("40 LEDs found");
  await expectDrawn(panel(page));
  await clickPhoto(page, leds[1][7]);
  await settings(page).getByRole("switch", { name: "Ignore this LED" }).click();
  await expect(summary(page)).toContainText("1 ignored");
  await expectUsable(page);

  await next(page);
  async function typeEnds(array: number): Promise<void> {
    await typePoint(page, "First end", ends[array][0].position);
    await typePoint(page, "Second end", ends[array][1].position);
  }
  await typeEnds(0);
  await button(page, "Next").click();
  await expect(settings(page).getByRole("alert")).toContainText("Click both end LEDs");
  // What is typed waits while another step is looked at.
  await showTab(page, "Times");
  await expect(panel(page)).toContainText("An array is begun and not yet saved");
  await showTab(page, "Arrays");
  await expect(settings(page).getByLabel("Second end z")).toHaveValue("0.4");
  for (const { pixel } of ends[0]) await clickPhoto(page, pixel);
  await button(page, "Add the array").click();
  await expect(settings(page)).toContainText("20 LEDs, 2.4 m to 0.4 m");
  // The second strip by keyboard, and zoomed in.
  await pressInPhoto(page, "+", "+", "ArrowRight", "ArrowRight", "Shift+ArrowUp", "Enter", "Shift+ArrowDown", "Enter");
  await typeEnds(1);
  await expectUsable(page);
  // Going on saves an array that is only typed.
  await next(page);
  await button(page, "Back").click();
  await expect(settings(page)).toContainText("19 LEDs, 2.4 m to 0.4 m");

  await next(page);
  await typeSetting(page, "Camera clock ahead by", "7");
  await typeSetting(page, "Start time", "10:30:00");
  await typeSetting(page, "Reference images", "3");
  const rows = panel(page).getByRole("row");
  await expect(rows.nth(3)).toHaveText(/IMG_0103.TIFF\s*3\s*0\s*Reference/);
  await expect(rows.nth(4)).toHaveText(/IMG_0104.TIFF\s*4\s*10\s*$/);
  await expectUsable(page);

  await next(page);
  await setUnits(page, "ft");
  await typePoint(page, "Camera position", [0, 0, 1.2 / 0.3048]);
  await setUnits(page, "m");
  await expect(settings(page).getByLabel("Camera position z")).toHaveValue("1.2");
  await typeSetting(page, "Bottom", "1");
  await typeSetting(page, "Top", "2.4");
  await expect(panel(page).getByRole("alert")).toContainText("outside “Bottom and top”");
  await button(page, "Fit to camera and LEDs").click();
  await typeSetting(page, "Layers", "5");
  await expect(summary(page)).toHaveText(/^5 layers of 0.4 m.*Rays cross them all/);
  await expectDrawn(panel(page));
  await expectUsable(page);

  await button(page, "On to the solve").click();
  await solve(page);
  await expectDrawn(panel(page), 0.1);
  await settings(page).getByLabel("Layer", { exact: true }).selectOption("1.6 m to 2 m");
  await expect(summary(page)).toContainText("Layer 3 at 30 s");
  const [truth] = Array.from(SMALL_CASE.smoke(30, [[0, 0, 1.8]]));
  expect(Math.abs((await shownExtinction(page))[0] - truth)).toBeLessThan(0.02);
});

test("photos beside the project are read once allowed, and an LED is moved or added", async ({ page, start }) => {
  const [folder, photos] = [join(scratchFolder(), "apart"), join(scratchFolder(), "photos")];
  const { leds } = await writeLedsaCase(folder);
  await saveLedsaSettings(folder, { img_directory: photos });
  renameSync(join(folder, "images"), photos);
  await start();
  await page.getByRole("button", { name: /^Open folder/ }).click();
  await page.getByRole("textbox", { name: "Path" }).fill(folder);
  await page.keyboard.press("Enter");
  const view = await openDataset(page, "apart", "Set up");
  await expect(view).toContainText("lies outside the opened folders");
  await expectUsable(page);
  await showTab(page, "Times");
  await expect(view).toContainText("This step goes on once the photos can be reached.");
  await button(page, "Allow this folder").click();
  await expect(photoOf(page)).toBeVisible();

  await showTab(page, "LEDs");
  await clickPhoto(page, leds[0][5]);
  const place = settings(page).getByText(/^\d+, \d+$/);
  const [row, column] = (await place.innerText()).split(", ").map(Number);
  await button(page, "Move it").press("Enter");
  await expect(photoOf(page)).toBeFocused();
  await page.keyboard.press("Escape");
  await expect(button(page, "Move it")).toHaveAttribute("aria-pressed", "false");
  await button(page, "Move it").click();
  await clickPhoto(page, { row, column: column + 2 });
  await expect(place).toHaveText(`${row}, ${column + 2}`);
  await button(page, "Add a missed LED").click();
  await clickPhoto(page, { row: 10, column: 8 });
  await expect(summary(page)).toContainText("41 LEDs found");
  expect(readFileSync(join(folder, "config.ini"), "utf8")).toMatch(/placed_leds =[^=]* 10 8\n/);
  await button(page, "Undo its placing").click();
  await expect(summary(page)).toContainText("40 LEDs found");
});

test("a typed folder name outlasts the choice of photos", async ({ page, start }) => {
  const project = scratchFolder();
  for (const name of ["first", "second"]) writeLedsaPhotos(join(project, name), { times: [0, 1] });
  await start(project);
  await page.getByRole("main").getByRole("button", { name: "New experiment from photos" }).click();
  const name = panel(page).getByLabel("Folder for the settings and results");
  async function choose(photos: string): Promise<void> {
    await button(page, "Choose…").click();
    await page.getByRole("textbox", { name: "Path" }).fill(join(project, photos));
    await page.keyboard.press("Enter");
    await expect(panel(page)).toContainText(join(project, photos));
  }
  await choose("first");
  await expect(name).toHaveValue("first");
  await name.fill("my test");
  await choose("second");
  await expect(name).toHaveValue("my test");
  await button(page, "Start the set-up").click();
  await expect(photoOf(page)).toBeVisible();
  expect(readFileSync(join(project, "my test", "config.ini"), "utf8")).toMatch(/img_directory = .*second/);
});

test("a cancelled solve resumes", async ({ page, start }) => {
  const folder = join(scratchFolder(), "long");
  await writeLedsaCase(folder, { times: Array.from({ length: 40 }, (_, i) => i - 3) }, { fit_leds: true });
  await start(folder);
  const view = await openDataset(page, "long", "Check and solve");
  await view.getByRole("button", { name: "Check and solve" }).click();
  await button(page, "Cancel").click();
  await expect(view.getByRole("status")).toContainText("The work was stopped");
  await settings(page).getByLabel("Solver").selectOption("Nonlinear");
  await saveLedsaSettings(folder, { fit_leds: false });
  await expect(button(page, "Resume")).toBeVisible();
  await solve(page);
  await expect(view.getByRole("heading")).toHaveText("Extinction, array 0, red (nonlinear)");
});
