// The guides' jobs, with no pointer and no focus set by the test.
import type { Locator, Page } from "@playwright/test";
import { decode } from "fast-png";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "../support/browser.ts";
import { ROOM } from "../support/devices.ts";
import { EXAMPLE } from "../support/files.ts";
import { panel, press, readout, searchField, settings, settled, tabTo, timeField } from "../support/page.ts";

async function find(page: Page, words: string, key = "Enter") {
  await settled(page);
  await press(page, "/");
  await expect(searchField(page)).toBeFocused();
  await page.keyboard.type(words);
  await press(page, key);
  await settled(page);
}

async function pressButton(within: Locator, name: string) {
  await tabTo(within.getByRole("button", { name, exact: true }));
  await press(within.page(), "Enter");
}

test("a map is read, probed and cut, and the settings of any panel are in reach", async ({ page, start }) => {
  await start();
  await press(page, "ControlOrMeta+o");
  await page.getByLabel("Path").fill(join(ROOM, "nowhere"));
  await press(page, "Enter");
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText("nowhere");
  await page.getByLabel("Path").fill(ROOM);
  await press(page, "Enter");
  await expect(page.locator("nav :focus, main :focus")).toBeVisible();

  await find(page, "slice temperature centre plane");
  await expect(panel(page)).toBeFocused();
  await tabTo(panel(page).getByRole("application"));
  await press(page, "ArrowUp", "ArrowDown", "Enter");
  await expect(panel(page).getByRole("group", { name: "Time series" })).toContainText("x = 2 m, z = 1.2 m");
  await press(page, "l", "ArrowUp", "ArrowUp", "ArrowUp", "l");
  await expect(panel(page).getByRole("group", { name: "Profile" })).toContainText(/A: (x = [\d.]+ m), .* B: \1, z/);
  await pressButton(panel(page), "Close the profile");
  await expect(panel(page).locator(":focus")).toBeVisible();

  await find(page, "Tmax", "ControlOrMeta+Enter");
  await press(page, "F6", "F6");
  await expect(settings(page).locator(":focus")).toHaveText("Series");
  await pressButton(settings(page), "Choose series…");
  await page.keyboard.type("thermocouple");
  await tabTo(page.getByRole("checkbox"));
  await press(page, "Space", "Enter");
  await expect(settings(page).getByRole("listitem")).toHaveText([/Tmax/, /TC door, top/]);
  await expect(settings(page).getByRole("button", { name: "Choose series…" })).toBeFocused();

  await press(page, "1", "s");
  await tabTo(settings(page).getByRole("switch", { name: "Contour lines" }));
  await press(page, "Space");
  await expect(settings(page).getByRole("textbox", { name: /Levels/ })).toBeVisible();
  await press(page, "w", "w");
  await expect(page.getByRole("tree")).toBeFocused();
});

test("a particle is followed, and the scene is saved on either background", async ({ page, start }) => {
  await start(EXAMPLE);
  await find(page, "sdf positions");
  await press(page, "Home", "ArrowRight");
  await settled(page);
  await tabTo(panel(page).getByRole("application"));
  await press(page, "ArrowRight");
  const first = await readout(panel(page)).innerText();
  await press(page, ...Array<string>(10).fill("ArrowUp"));
  await expect(readout(panel(page))).not.toHaveText(first);
  await press(page, "Enter");
  await expect(panel(page, 1)).toContainText(/Particle \d+/);
  await press(page, "w");

  await find(page, "two_mesh_room scene");
  // Not 8e-15 s, where the last run stood.
  await expect(timeField(page)).toHaveValue("24");
  await press(page, "t");
  for (const [background, corner] of [
    ["Light", [255, 255, 255]],
    ["Dark", [27, 31, 38]],
  ] as const) {
    await pressButton(panel(page), "Export");
    await press(page, "End", "ArrowUp", "Enter");
    const dialog = page.getByRole("dialog", { name: "Export" });
    await expect(dialog).toContainText("no command makes it");
    await press(page, "Tab", "Home", "Tab", background === "Dark" ? "ArrowRight" : "Space");
    const [download] = await Promise.all([page.waitForEvent("download"), press(page, "Enter")]);
    expect([...decode(readFileSync(await download.path())).data.subarray(0, 3)]).toEqual(corner);
    await expect(panel(page).getByRole("button", { name: "Export" })).toBeFocused();
  }
});

test("units are chosen, and a layout is saved, brought back and deleted", async ({ page, start }) => {
  await start(ROOM);
  await find(page, "Tmax");
  const bar = page.getByRole("banner");
  await pressButton(bar, "Units");
  await press(page, "ArrowRight", "ArrowRight", "Escape");
  await expect(panel(page).getByRole("application")).toHaveAccessibleName(/Temperature \(K\)/);
  await pressButton(bar, "Layout");
  await press(page, "End", "Enter");
  await page.keyboard.type("Peak");
  await press(page, "Enter");
  await expect(bar.getByRole("button", { name: "Layout" })).toBeFocused();
  await press(page, "w");
  await expect(panel(page)).toHaveCount(0);
  await pressButton(bar, "Layout");
  await press(page, "ArrowDown", "ArrowDown", "Enter");
  await expect(panel(page).getByRole("heading")).toHaveText("Tmax");
  await pressButton(bar, "Layout");
  await press(page, "End", "Enter", "Enter");
  await expect(page.getByRole("dialog")).toContainText("No saved layouts are left.");
});
