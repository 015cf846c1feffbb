// Every screen of the window and its viewers: axe, clipped text, and reach by keyboard.
import type { Page } from "@playwright/test";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "../support/browser.ts";
import { EXAMPLE, scratchCopy } from "../support/files.ts";
import { axeFaults, closePanels, expectUsable, keyboardFaults, openDataset, openExample } from "../support/page.ts";
import { panel, press, searchField, settings, settled, textFaults } from "../support/page.ts";

const click = (page: Page, name: string) => page.getByRole("button", { name, exact: true }).first().click();

/** Opens a menu or a dialog by a button, and by an entry of its menu if one is named. Escape must lead back. */
async function expectUsableBehind(page: Page, button: string, entry?: string) {
  await click(page, button);
  if (entry) await page.getByRole("menuitem", { name: entry }).click();
  await expectUsable(page);
  await press(page, "Escape");
  await expect(page.getByRole("button", { name: button, exact: true }).first()).toBeFocused();
}

test("each check of a screen can fail", async ({ page }) => {
  await page.setContent(`
    <html lang="en" data-theme="dark"><title>Faults</title>
    <style>
      p { width: 40px; overflow: hidden; white-space: nowrap; text-overflow: ellipsis }
      [data-theme=dark] h1 { color: #eee }
    </style>
    <script>
      const dark = matchMedia("(prefers-color-scheme: dark)");
      dark.onchange = () => (document.documentElement.dataset.theme = dark.matches ? "dark" : "light");
    </script>
    <main>
      <h1>Pale</h1>
      <p>A clipped label</p>
      <p title="A name with a tooltip">A name with a tooltip</p>
      <div>Below</div><div style="margin-top: -1em">Above</div>
      <select style="width: 40px"><option>A long choice</option></select>
      <button style="width: 20px">Spilling</button>
      <button tabindex="-1">Skipped</button>
      <span style="cursor: pointer">Pointer only</span>
      <button style="outline: none">Unmarked</button>
      <button onkeydown="event.preventDefault()">Trap</button>
      <button>Beyond</button>
    </main>`);
  expect((await axeFaults(page)).map((fault) => fault.split(": <")[0])).toEqual([
    "dark: color-contrast",
    "light: select-name",
  ]);
  expect(await textFaults(page)).toEqual([
    "cut off: A clipped label",
    "spills out: Spilling",
    'overlaps "Below": Above',
    "cut off: A long choice",
  ]);
  expect(await keyboardFaults(page)).toEqual([
    "does not show its focus: Unmarked",
    "is not reached by Tab: Skipped",
    "is not reached by Tab: Pointer only",
    "is not reached by Tab: Beyond",
  ]);
});

test("the window, its menus and its dialogs", async ({ page, start }) => {
  await start();
  await expectUsableBehind(page, "Keyboard shortcuts");
  await press(page, "ControlOrMeta+o");
  await expect(page.getByLabel("Path")).not.toHaveValue("");
  await expectUsable(page);
  await press(page, "Escape");
  await openExample(page, { keepPanels: true });
  await expectUsable(page);
  await closePanels(page);
  await openDataset(page, "two_mesh_room", "Overview");
  await expectUsable(page);
  for (const button of ["Jobs", "Units", "Layout"]) await expectUsableBehind(page, button);
  await expectUsableBehind(page, "Layout", "Save layout…");
});

test("the views of FDS results, alone and in four panels", async ({ page, start }) => {
  await start(join(EXAMPLE, "two_mesh_room"));
  await openDataset(page, "two_mesh_room", "Tmax");
  await expect(settings(page)).toContainText("Temperature over x 0 to 2.8 m, y -1.4 to 1.4 m, z 0 to 2.4 m");
  await expectUsable(page);
  await expectUsableBehind(page, "Choose series…");
  await openDataset(page, "two_mesh_room", "Temperature, 3D (volume)");
  for (const name of ["Add a point", "Add a line"]) await click(page, name);
  await settled(page);
  await expect(panel(page).getByRole("group", { name: "Time series" })).toContainText("95.19 °C at x = 2 m");
  await expectUsable(page);
  await expectUsableBehind(page, "Export", "Movie…");
  await openDataset(page, "two_mesh_room", "T tree");
  await expect(panel(page).getByRole("application")).toHaveAccessibleName(/Temperature \(°C\) against z/);
  await openDataset(page, "two_mesh_room", "Velocity, z = 1.6 m", { as: "3D scene" });
  await settings(page).getByText("Clipping").click();
  await panel(page).getByRole("application").click();
  await expectUsable(page);
  await openDataset(page, "two_mesh_room", "Obstructions");
  for (const title of ["CPU time", "Extinction coefficient, 3D smoke", "Wall temperature"])
    await openDataset(page, "two_mesh_room", title, { beside: true });
  await expect(panel(page, 1).getByRole("row", { name: /Total T_USED/ })).toContainText(/\d s/);
  await expectUsable(page);
});

test("a run with many files missing keeps its overview in sight, and the scene names what is incomplete", async ({
  page,
  start,
}) => {
  const folder = scratchCopy(join(EXAMPLE, "two_mesh_room"));
  for (const number of [1, 2, 3, 4, 5]) rmSync(join(folder, `two_mesh_room_1_${number}.sf`));
  await start(folder);
  const warnings = panel(page).getByRole("group", { name: "Warnings" });
  await expect(warnings.getByText(/missing/)).toHaveCount(3);
  await click(page, "Show all 5 warnings");
  await expect(warnings.getByText(/missing/)).toHaveCount(5);
  await openDataset(page, "two_mesh_room", "3D scene");
  await openDataset(page, "two_mesh_room", "Temperature, y = 0.0 m (centre plane)", { add: true });
  await expect(panel(page).getByRole("application")).toHaveAccessibleName(/\(centre plane\): incomplete/);
  await searchField(page).fill("temperature door");
  await expect(page.getByRole("treeitem", { name: "TC door, top" })).toBeVisible();
});

test("the views of SDF dumps", async ({ page, start }) => {
  await start(join(EXAMPLE, "synthetic_sdf"));
  await openDataset(page, "synthetic_sdf", "Ex, on axis");
  await panel(page).getByRole("application").first().click();
  await settled(page);
  await expectUsable(page);
  await openDataset(page, "synthetic_sdf", "Px, Electron");
  const from = settings(page).getByRole("textbox", { name: "From" }).last();
  await from.fill("-1.234567e-22");
  await from.press("Enter");
  await expect(from).toHaveValue(/^-1\.2\d*e-22$/);
  await settled(page);
  await expectUsable(page);
});
