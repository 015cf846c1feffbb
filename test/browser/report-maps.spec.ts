// Maps and plots as they go into a report.
import type { Locator } from "@playwright/test";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "../support/browser.ts";
import { EXAMPLE, scratchFolder } from "../support/files.ts";
import { openDataset, setTime, settings, settled, timeField } from "../support/page.ts";
import { downloaded, expectRepeated, pick } from "../support/saving.ts";

test.use({ permissions: ["clipboard-read", "clipboard-write"] });

const ROOM = join(EXAMPLE, "two_mesh_room");
const SLICE = "Temperature, y = 0.0 m (centre plane)";
const colourBar = (shown: Locator) => shown.getByRole("img", { name: /^Colour bar/ });

async function type(field: Locator, text: string) {
  await field.fill(text);
  await field.press("Enter");
}

test("a style reaches the next scenario and the command, and runs share a map's colours", async ({ page, start }) => {
  const project = scratchFolder();
  for (const name of ["first", "second"]) cpSync(ROOM, join(project, name), { recursive: true });
  await start(project);
  const first = await openDataset(page, "first", SLICE);
  await expect(colourBar(first)).toHaveAccessibleName(/in bands at 30, 45, 60, 100, 200, 400$/);
  await type(settings(page).getByLabel("Edges (°C)"), "25 150 300");
  await type(settings(page).getByLabel("Limit"), "80");
  await settings(page).getByRole("button", { name: "Use in the whole project" }).click();
  await expect(settings(page)).toContainText("This is the project's style");
  expect(JSON.parse(readFileSync(join(project, "plumescope-styles.json"), "utf8")).styles).toEqual({
    "temperature (°C)": { colourMap: "hazard", bands: [25, 80, 150, 300], limit: 80 },
  });

  const second = await openDataset(page, "second", SLICE);
  await expect(colourBar(second)).toHaveAccessibleName(/in bands at 25, 80, 150, 300$/);
  await setTime(page, 12);
  await settings(page).getByLabel("two_mesh_room (first)").check();
  await expect(second.locator("[data-tile]")).toHaveCount(2);
  for (const overlay of ["Doors and windows", "Burners", "Scale bar"]) await settings(page).getByLabel(overlay).check();
  await settings(page).getByRole("button", { name: "Add a label" }).click();
  await type(settings(page).getByLabel("Label 1", { exact: true }), "Office");
  await settled(page);
  const saved = await downloaded(page, () => pick(second, /Drawing/));
  expect(saved.name).toMatch(/^two_mesh_room-second-two_mesh_room-first-Temperature.*-t-12[.\d]*-s\.svg$/);
  for (const words of [">Office<", ">Burner<", ">150<", ">two_mesh_room (first), t = 12"])
    expect(saved.bytes.toString()).toContain(words);
  await expectRepeated(second, saved);

  await pick(second, /Copy picture/);
  await expect(page.getByText("Picture copied.")).toBeVisible({ timeout: 30_000 });
  const width = await page.evaluate(async () => {
    const [item] = await navigator.clipboard.read();
    return (await createImageBitmap(await item.getType("image/png"))).width;
  });
  expect(width).toBe(2125);
});

test("statistics lead to the hottest of all faces, whose series crosses a limit", async ({ page, start }) => {
  await start(ROOM);
  const shown = await openDataset(page, "two_mesh_room", "Wall temperature");
  await settings(page).getByRole("radio", { name: "All times" }).click();
  await settings(page).getByLabel("All faces").check();
  await expect(settings(page)).toContainText("x = 0.6 m, y = 0 m, z = 0 m, facing +z, t = 24 s");
  const hottest = await settings(page).getByRole("definition").nth(2).innerText();
  await settings(page).getByRole("button", { name: "Go to the maximum" }).click();
  await expect(timeField(page)).toHaveValue(/^24/);
  await expect(shown.locator("[data-summary]")).toContainText(`max ${hottest}`);
  const series = shown.getByRole("group", { name: "Time series" });
  await expect(series).toContainText(hottest);
  expect((await downloaded(page, () => pick(shown, /Drawing/))).name).toMatch(/facing-(plus|minus)-[xyz]-t-/);
});

test("a plot's limit has the same crossing times on the screen and in the file", async ({ page, start }) => {
  await start(ROOM);
  const shown = await openDataset(page, "two_mesh_room", "TC ceiling");
  await type(settings(page).getByLabel("Limit line"), "40");
  const legend = shown.getByRole("group", { name: "Series shown" });
  await expect(legend).toContainText(/above at [\d.]+ s/);
  const saved = await downloaded(page, () => pick(shown, /Drawing/));
  expect(saved.bytes.toString()).toContain(`>${await legend.innerText()}<`);
});

test("the colour scale of a 3D movie holds still, though a later frame widens it", async ({ page, start }) => {
  await start(join(EXAMPLE, "smoky_room"));
  // Its peak is at 84 s, in a frame that the first estimate of the range passes over.
  const scene = await openDataset(page, "smoky_room", "Carbon dioxide volume fraction, z = 1.6 m", { as: "3D scene" });
  const view = scene.locator('[aria-label^="3D scene."]');
  const scaleIn = (label: string | null) => /from \S+ to \S+\d/.exec(label!)![0];
  await expect(view).toHaveAttribute("aria-label", /from \S+ to/);
  const before = scaleIn(await view.getAttribute("aria-label"));
  await view.evaluate((element) => {
    const { toBlob } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.toBlob = function (...given) {
      document.body.dataset.filmed = `${document.body.dataset.filmed ?? ""}${element.ariaLabel}\n`;
      toBlob.apply(this, given);
    };
  });
  await pick(scene, /Movie/);
  const dialog = page.getByRole("dialog");
  await dialog.getByRole("combobox", { name: "Width" }).selectOption({ label: "854 pixels" });
  await dialog.getByRole("textbox", { name: "From" }).fill("81");
  await dialog.getByRole("textbox", { name: "To", exact: true }).fill("85");
  await downloaded(page, () => dialog.getByRole("button", { name: "Save" }).click());
  const filmed = (await page.locator("body").getAttribute("data-filmed"))!.trim().split("\n");
  expect(new Set(filmed).size).toBeGreaterThan(1);
  expect(new Set(filmed.map(scaleIn)).size).toBe(1);
  expect(scaleIn(filmed[0])).not.toBe(before);
});
