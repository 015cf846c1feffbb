import type { Page } from "@playwright/test";
import { cpSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Store } from "../../main/index/store.ts";
import { expect, test } from "../support/browser.ts";
import { ROOM, roomRows } from "../support/devices.ts";
import { FIXTURES, scratchFolder } from "../support/files.ts";
import {
  expectAccessible,
  openDataset,
  panel,
  press,
  readout,
  searchField,
  setTime,
  settings,
} from "../support/page.ts";
import { settled, setUnits, timeField } from "../support/page.ts";

const titles = (page: Page) => page.locator("[data-panel] > header h2");
const leaves = (page: Page) => page.locator("[data-leaf]");
const stored = (name: string) => JSON.parse(readFileSync(join(FIXTURES, "stored", `${name}.json`), "utf8"));

function projectWithRoom(): string {
  const project = join(scratchFolder(), "Büro 1");
  cpSync(ROOM, join(project, "two_mesh_room"), { recursive: true });
  return project;
}

async function chooseFromLayoutMenu(page: Page, name: string) {
  await page.getByRole("button", { name: "Layout", exact: true }).click();
  await page.getByRole("menuitem", { name }).click();
}

test("a folder is opened, searched and read by keyboard alone, and its faults are named", async ({ page, start }) => {
  const project = projectWithRoom();
  writeFileSync(join(project, "empty.smv"), "");
  rmSync(join(project, "two_mesh_room", "two_mesh_room_1_1.sf"));
  await start();
  await expect(page.getByRole("heading", { name: "Plumescope" })).toBeVisible();
  await press(page, "?");
  await expect(page.getByRole("dialog", { name: "Keyboard shortcuts" })).toContainText("Play or pause");
  await press(page, "Escape");
  await expect(page.getByRole("dialog")).toBeHidden();
  await expectAccessible(page);
  await press(page, "ControlOrMeta+o");
  await expect(page.getByLabel("Path")).not.toHaveValue("");
  await page.getByLabel("Path").fill(`"${project}"`);
  await press(page, "Enter");
  await settled(page);
  await expect(page.getByRole("treeitem", { name: "empty.smv" })).toContainText("Unreadable");

  await press(page, "/");
  await expect(searchField(page)).toBeFocused();
  await page.keyboard.type("horizontal slices");
  await expect(leaves(page)).toHaveText([/Oxygen volume fraction, z = 1.9 m/, /Velocity, z = 1.6 m/]);
  await searchField(page).fill("slice z=1.7");
  await expect(leaves(page).first()).toContainText("Velocity, z = 1.6 m 0.1 m off");
  await searchField(page).fill("slice temperature 1.7, 1, 1");
  await expect(leaves(page).first()).toContainText(/Temperature, x = 1.8 m.*0.1 m off/);
  await searchField(page).fill("no such thing");
  await expect(page.getByText("Nothing matches")).toBeVisible();
  await searchField(page).fill("room overview");
  await press(page, "Enter");
  await expect(panel(page)).toContainText("4 × 2.8 × 2.4 m");
  await expect(panel(page)).toContainText("two_mesh_room_1_1.sf");
  await expect(panel(page).getByRole("row", { name: /door leaf/ })).toContainText(/removed\s*10.074 s/);

  await openDataset(page, "two_mesh_room", "Temperature, y = 0.0 m (centre plane)");
  await expect(panel(page).getByText("Incomplete: data of mesh 1 is missing.")).toBeVisible();
  await openDataset(page, "two_mesh_room", "Overview");

  await searchField(page).fill("thermocouple");
  await press(page, "ArrowDown");
  await expect(page.getByRole("tree")).toBeFocused();
  await press(page, "ControlOrMeta+Enter");
  await expect(titles(page)).toHaveText(["Overview", "TC door, top"]);
  await settled(page);
  await expectAccessible(page);
  await press(page, "2");
  await expect(panel(page, 1)).toBeFocused();
  await settled(page);
  await press(page, "Home", "Shift+ArrowRight", "ArrowLeft");
  const [time, , door] = roomRows("devc")[9];
  await expect(timeField(page)).toHaveValue(time.toFixed(3));
  await settled(page);
  await panel(page).getByRole("application").focus();
  await press(page, "ArrowRight", "ArrowLeft");
  await expect(readout(panel(page))).toContainText(`TC door, top ${door.toPrecision(4)} °C`);
  await press(page, "m");
  await expect(titles(page)).toHaveText(["TC door, top"]);
  await press(page, "w", "[");
  await expect(titles(page)).toHaveText(["Overview"]);
  await expect(searchField(page)).toBeHidden();
});

test("layouts and units come back after a restart, also when the project has moved", async ({ page, start }) => {
  const project = projectWithRoom();
  const first = await start(project);
  const store = new Store(first.home, () => {});
  await openDataset(page, "two_mesh_room", "Tmax");
  await chooseFromLayoutMenu(page, "Save layout…");
  await page.getByLabel("Name").fill("Hottest");
  await page.keyboard.press("Enter");
  await openDataset(page, "two_mesh_room", "layer", { beside: true });
  await settings(page).getByRole("switch", { name: "Logarithmic scale" }).check();
  await setUnits(page, "ft");
  await setTime(page, 12);
  await expect.poll(() => JSON.stringify(store.list("layouts"))).toContain('"time":12.00');
  await first.stop();
  await expect(page.getByRole("alert").first()).toContainText("connection to Plumescope's server was lost");

  const moved = join(scratchFolder(), "moved");
  renameSync(project, moved);
  await start(moved, { home: first.home });
  await expect(titles(page)).toHaveText(["Tmax", "layer"]);
  await expect(timeField(page)).toHaveValue("12.004");
  await expect(settings(page).getByRole("switch", { name: "Logarithmic scale" })).toBeChecked();
  await expect(settings(page)).toContainText(`layer ${Number((roomRows("devc")[24][6] / 0.3048).toPrecision(4))} ft`);
  await chooseFromLayoutMenu(page, "Hottest");
  await expect(titles(page)).toHaveText(["Tmax"]);

  const away = join(scratchFolder(), "away");
  renameSync(join(moved, "two_mesh_room"), away);
  await expect(panel(page)).toContainText("This run is no longer in the project");
  renameSync(away, join(moved, "two_mesh_room"));
  await expect(panel(page).getByRole("application")).toBeVisible();
});

test("version 1 of the stored formats opens, less what this release does not know", async ({ page, start }) => {
  const home = scratchFolder();
  const store = new Store(home, () => {});
  const layout = stored("layout-1");
  layout.layout.panels.push({ view: "hologram", state: {} });
  layout.layout.panels[0].state.smooth = "a lot";
  store.set("layouts", JSON.stringify([layout.project, layout.name]), layout);
  store.set("settings", "window", stored("preferences-1"));
  await start(projectWithRoom(), { home });
  await settled(page);
  await chooseFromLayoutMenu(page, "Door");
  await expect(titles(page)).toHaveText(["Temperature and HRR", "Overview"]);
  await expect(page.getByText('no view called "hologram"')).toBeVisible();
  await expect(settings(page)).toContainText(`${(roomRows("devc")[24][1] + 273.15).toPrecision(4)} K`);
  await expect(panel(page).getByRole("button", { name: "Show all" })).toBeVisible();
  await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
});
