import type { Page } from "@playwright/test";
import { unzipSync } from "fflate";
import { join } from "node:path";
import { expect, test } from "../support/browser.ts";
import { EXAMPLE, scratchCopy } from "../support/files.ts";
import { expectAccessible, openDataset, setTime, setUnits, settled } from "../support/page.ts";
import { downloaded, expectRepeated, pick } from "../support/saving.ts";

test.use({ permissions: ["clipboard-read", "clipboard-write"] });

const dialogOf = (page: Page) => page.getByRole("dialog", { name: "Export" });
const saveFromDialog = (page: Page) =>
  downloaded(page, () => dialogOf(page).getByRole("button", { name: "Save" }).click());

test("a slice's picture and numbers are what the copied command makes", async ({ page, start }) => {
  await start(scratchCopy(join(EXAMPLE, "two_mesh_room"), "Bob's 100% room"));
  const panel = await openDataset(page, "two_mesh_room", "Temperature, y = 0.0 m (centre plane)");
  await setTime(page, 10);
  await setUnits(page, "K");
  await settled(page);
  const picture = await downloaded(page, () => pick(panel, /Picture/));
  expect(picture.bytes.readUInt32BE(16)).toBe(2125);
  expect(await expectRepeated(panel, picture)).toContain("--units K");

  const numbers = await downloaded(page, () => pick(panel, /Numbers/));
  expect(numbers.bytes.toString().split("\n", 2)).toEqual([
    "Time (s),x (m),y (m),z (m),TEMPERATURE (K)",
    "10.032934,0,0,0,300.86685",
  ]);
  await expectRepeated(panel, numbers);

  await pick(panel, /More formats/);
  const dialog = dialogOf(page);
  await dialog.getByRole("combobox", { name: "Format" }).selectOption({ label: "VTK series for ParaView (.pvd)" });
  await dialog.getByRole("radio", { name: "A span of time" }).check();
  const from = dialog.getByRole("textbox", { name: "From", exact: true });
  await from.fill("soon");
  await dialog.getByRole("button", { name: "Save" }).click();
  await expect(dialog.getByRole("alert")).toContainText("Enter a time");
  await expect(dialog.getByRole("button", { name: "Save" })).toBeDisabled();
  await expect(dialog.getByRole("button", { name: "Copy command" })).toBeDisabled();
  await from.fill("0:10");
  await dialog.getByRole("textbox", { name: "To", exact: true }).fill("15 s");
  await page.keyboard.press("Tab");
  await expect(dialog.getByRole("textbox", { name: /Command/ })).toHaveValue(/--times "?10:15/);
  await dialog.getByRole("textbox", { name: "To", exact: true }).fill("");
  await from.fill("22.5");
  await page.keyboard.press("Tab");
  await expect(dialog.getByRole("textbox", { name: /Command/ })).toHaveValue(/--times "?22.5:/);
  await expectAccessible(page);
  const archive = Object.keys(unzipSync((await saveFromDialog(page)).bytes));
  expect(archive.filter((name) => name.endsWith(".vtr"))).toHaveLength(2 * 2);

  await pick(panel, /Movie/);
  await dialog.getByRole("combobox", { name: "Width" }).selectOption({ label: "854 pixels" });
  await dialog.getByRole("textbox", { name: "Every nth frame" }).fill("12");
  const movie = await saveFromDialog(page);
  await expectRepeated(panel, movie);
});

test("a plot is saved whole, whatever the time", async ({ page, start }) => {
  await start(join(EXAMPLE, "smoky_room"));
  const panel = await openDataset(page, "smoky_room", "Heat release rate (HRR)");
  await setTime(page, 30);
  const numbers = await downloaded(page, () => pick(panel, /Numbers/));
  expect(numbers.bytes.toString().trimEnd().split("\n")).toHaveLength(1 + 91);
  const drawing = await downloaded(page, () => pick(panel, /Drawing/));
  expect(drawing.bytes.toString()).toContain("(kW)</text>");
  await expectRepeated(panel, drawing);
});

test("what the page computes or draws is saved too", async ({ page, start }) => {
  await start(join(EXAMPLE, "smoky_room"));
  const study = await openDataset(page, "smoky_room", "Tenability");
  const picture = await downloaded(page, () => pick(study, /Picture/));
  expect([picture.bytes.toString("latin1", 1, 4), picture.bytes.readUInt32BE(16)]).toEqual(["PNG", 2125]);
  expect((await downloaded(page, () => pick(study, /Numbers/))).bytes.toString()).toContain("x (m),y (m)");

  const scene = await openDataset(page, "smoky_room", "Temperature, z = 2.0 m", { as: "3D scene" });
  const model = (await downloaded(page, () => pick(scene, /3D model/))).bytes;
  expect([model.toString("latin1", 0, 4), model.readUInt32LE(8)]).toEqual(["glTF", model.length]);
  await pick(scene, /Movie/);
  await dialogOf(page).getByRole("combobox", { name: "Width" }).selectOption({ label: "854 pixels" });
  await dialogOf(page).getByRole("textbox", { name: "Every nth frame" }).fill("40");
  const { bytes } = await saveFromDialog(page);
  expect(bytes.readUInt32BE(bytes.lastIndexOf("stsz") + 12)).toBe(2);
});
