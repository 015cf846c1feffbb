// The user's work belongs to the project: it outlasts panels and restarts, can be undone, and is never stale.
import { cpSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "@playwright/test";
import { expect, test } from "../support/browser.ts";
import { EXAMPLE, scratchCopy, scratchFolder } from "../support/files.ts";
import { closePanels, openDataset, panel, settings, settled, setUnits } from "../support/page.ts";

const MEASUREMENTS = "synthetic_measurements.csv";

const field = (page: Page, label: string) => settings(page).getByLabel(label, { exact: true });
const finding = (page: Page) => panel(page).getByRole("status").first();
const undo = (page: Page) => page.getByRole("banner").getByRole("button", { name: "Undo" });
const redo = (page: Page) => page.getByRole("button", { name: "Redo" });

async function enter(page: Page, label: string, text: string) {
  await field(page, label).fill(text);
  await page.keyboard.press("Enter");
  await settled(page);
}

/** Closing the project saves at once, and the list of recent projects is answered after that. */
async function closeProject(page: Page) {
  await page.getByRole("banner").locator("[aria-haspopup=menu]").first().click();
  await page.getByRole("menuitem", { name: "Close project" }).click();
  await expect(page.getByRole("heading", { name: "Recent projects" })).toBeVisible();
}

const STUDIES = [
  { title: "Tenability", label: "Height z", value: "1.6" },
  { title: "Line of sight", label: "Target y", value: "0.5" },
  { title: "Compare with a run", label: "Shift of B", value: "2.5" },
  { title: "Compare with measurements", label: "Average over", value: "3" },
  { title: "LEDSA against FDS", label: "Time shift", value: "4" },
];

test("each study is as it was left, after another view, a restart and a move of the project", async ({
  page,
  start,
}) => {
  const folder = scratchCopy(EXAMPLE);
  const server = await start(folder);
  for (const { title, label, value } of STUDIES) {
    const view = await openDataset(page, "two_mesh_room", title);
    if (title === "Compare with measurements") {
      await view.getByRole("button", { name: MEASUREMENTS }).click();
      await view.getByLabel("Device for Flux floor").selectOption({ label: "Bob's gauge (kW/m²)" });
    }
    await expect(field(page, label)).not.toHaveValue(value);
    await enter(page, label, value);
  }
  const expectAllKept = async () => {
    for (const { title, label, value } of STUDIES) {
      const view = await openDataset(page, "two_mesh_room", title);
      await expect(field(page, label), title).toHaveValue(value);
      if (title === "Compare with measurements")
        await expect(view.getByLabel("Device for Flux floor").locator("option:checked")).toContainText("Bob's gauge");
    }
  };
  await expectAllKept();
  await openDataset(page, "smoky_room", "Tenability");
  await expect(field(page, "Height z")).toHaveValue("");

  await closePanels(page);
  await closeProject(page);
  await server.stop();
  const restarted = await start(folder, { home: server.home });
  await expectAllKept();

  await closeProject(page);
  await restarted.stop();
  const moved = join(scratchFolder(), "moved");
  renameSync(folder, moved);
  await start(moved, { home: server.home });
  await expect(page.getByText("The settings were taken over from")).toBeVisible();
  await expectAllKept();
});

test("undo and redo go by what the user did, and show the view that they change", async ({ page, start }) => {
  await start(scratchCopy(join(EXAMPLE, "smoky_room")));
  await openDataset(page, "smoky_room", "3D scene");
  const view = await openDataset(page, "smoky_room", "Tenability");
  await expect(undo(page)).toBeDisabled();
  const click = async (x: number, y: number) => {
    await settled(page);
    const box = (await view.locator("[data-tile]").boundingBox())!;
    await page.mouse.click(box.x + (box.width * x) / 4, box.y + box.height * (1 - y / 4));
  };
  await view.getByRole("radio", { name: "Draw route" }).check();
  await click(0.4, 2.5);
  await click(3.8, 2.5);
  await expect(finding(page)).toContainText("The route of 3.");
  await enter(page, "Height z", "1.6");

  await page.keyboard.press("ControlOrMeta+z");
  await expect(field(page, "Height z")).toHaveValue("");
  await expect(finding(page)).toContainText("The route of 3.");
  await openDataset(page, "smoky_room", "Overview");
  await undo(page).click();
  await expect(panel(page)).toHaveAccessibleName(/Tenability/);
  await expect(settings(page)).toContainText("Start (m)");
  await expect(settings(page)).not.toContainText("Point 2");
  await redo(page).click();
  await page.keyboard.press("ControlOrMeta+Shift+z");
  await expect(field(page, "Height z")).toHaveValue("1.6");
  await expect(redo(page)).toBeDisabled();

  // While text is being typed, the keys belong to it.
  await field(page, "Height z").pressSequentially("5");
  await page.keyboard.press("ControlOrMeta+z");
  await expect(field(page, "Height z")).toHaveValue("1.6");
  await expect(redo(page)).toBeDisabled();

  const choose = async (name: string) => {
    await panel(page).getByRole("button", { name: "Panel actions" }).click();
    await page.getByRole("menuitem", { name }).click();
  };
  await choose("Reset its settings");
  await expect(field(page, "Height z")).toHaveValue("");
  await undo(page).click();
  await expect(settings(page)).toContainText("Point 2");

  // A duplicate begins alike, and then goes its own way.
  await choose("Duplicate beside");
  await panel(page, 1).getByRole("heading").first().click();
  await expect(field(page, "Height z")).toHaveValue("1.6");
  await enter(page, "Height z", "1.2");
  await panel(page, 0).getByRole("heading").first().click();
  await expect(field(page, "Height z")).toHaveValue("1.6");
});

test("a result follows its table on disk, and an uploaded table outlasts a restart", async ({ page, start }) => {
  const folder = scratchCopy(join(EXAMPLE, "two_mesh_room"));
  const table = join(folder, "test.csv");
  const devices = readFileSync(join(folder, "two_mesh_room_devc.csv"), "utf8").trim().split(/\r?\n/);
  const scaled = (factor: number) => {
    const rows = devices.slice(2).map((line) => line.split(",").map((cell, i) => Number(cell) * (i ? factor : 1)));
    return [...devices.slice(0, 2), ...rows].join("\n");
  };
  writeFileSync(table, scaled(1));
  const server = await start(folder);
  const view = await openDataset(page, "two_mesh_room", "Compare with measurements");
  await view.getByRole("button", { name: "test.csv" }).click();
  const ratio = view
    .getByRole("row", { name: /TC ceiling/i })
    .first()
    .getByRole("cell")
    .last();
  await expect(ratio).toHaveText("1");
  writeFileSync(table, scaled(0.5));
  await expect(ratio).toHaveText("2");

  // A pair whose column was renamed rests, and the rest is still compared.
  await view.getByLabel("Device for Tmax").selectOption({ label: "None" });
  await settled(page);
  writeFileSync(table, scaled(0.2).replace("Tmax", "Hottest"));
  await expect(view).toContainText("The table has no column “Tmax” any more");
  await expect(ratio).toHaveText("5");

  const chooser = page.waitForEvent("filechooser");
  await settings(page).getByRole("button", { name: "Open another file…" }).click();
  await (await chooser).setFiles({ name: "logger.csv", mimeType: "text/csv", buffer: Buffer.from(scaled(0.25)) });
  await expect(ratio).toHaveText("4");
  await closeProject(page);
  await server.stop();
  await start(folder, { home: server.home });
  await expect(panel(page)).toHaveAccessibleName(/logger\.csv/);
  await expect(ratio).toHaveText("4");
});

test("a comparison follows its runs when their folders are renamed", async ({ page, start }) => {
  const folder = scratchFolder();
  for (const name of ["a", "b", "c"]) cpSync(join(EXAMPLE, "two_mesh_room"), join(folder, name), { recursive: true });
  await start(folder);
  await openDataset(page, "two_mesh_room", "Compare with a run");
  await field(page, "Run B").selectOption({ label: "two_mesh_room (c)" });
  await enter(page, "Shift of B", "2");
  const chosen = field(page, "Run B").locator("option:checked");
  renameSync(join(folder, "c"), join(folder, "sprinklered"));
  await expect(chosen).toHaveText("two_mesh_room (sprinklered)");
  renameSync(join(folder, "a"), join(folder, "base"));
  await expect(panel(page).locator("header")).toContainText("two_mesh_room (base)");
  await expect(chosen).toHaveText("two_mesh_room (sprinklered)");
  await expect(field(page, "Shift of B")).toHaveValue("2");

  // No other run takes the place of one that is gone.
  renameSync(join(folder, "sprinklered"), join(scratchFolder(), "away"));
  await expect(panel(page)).toContainText("sprinklered/two_mesh_room.smv was not found");
  await panel(page).getByLabel("Compare with").selectOption({ label: "two_mesh_room (b)" });
  await expect(chosen).toHaveText("two_mesh_room (b)");
});

test("a plot outlives the run that it began with, and a layout keeps its hidden series and units", async ({
  page,
  start,
}) => {
  const folder = scratchFolder();
  for (const name of ["smoky_room", "two_mesh_room"])
    cpSync(join(EXAMPLE, name), join(folder, name), { recursive: true });
  await start(folder);
  await openDataset(page, "smoky_room", "Heat release rate (HRR)");
  for (const name of ["TC ceiling", "Tmax"]) await openDataset(page, "two_mesh_room", name, { add: true });
  await settings(page)
    .getByRole("button", { name: /^Remove HRR/ })
    .click();
  await expect(settings(page).getByRole("listitem")).toHaveCount(2);
  renameSync(join(folder, "smoky_room"), join(scratchFolder(), "away"));
  await expect(page.getByRole("treeitem", { name: "smoky_room" })).toBeHidden();

  const key = panel(page).getByRole("button", { name: "Tmax", exact: true });
  const fromLayoutMenu = async (name: string) => {
    await page.getByRole("button", { name: "Layout", exact: true }).click();
    await page.getByRole("menuitem", { name }).click();
  };
  await key.click();
  await setUnits(page, "°F");
  await fromLayoutMenu("Save layout…");
  await page.getByRole("dialog").getByLabel("Name").fill("Ceiling");
  await page.keyboard.press("Enter");
  await expect(page.getByText('Saved the layout "Ceiling"')).toBeVisible();
  await key.click();
  await setUnits(page, "K");
  await fromLayoutMenu("Ceiling");
  await expect(key).toHaveAttribute("aria-pressed", "false");
  await expect(settings(page).getByRole("listitem").first()).toContainText("°F");
});
