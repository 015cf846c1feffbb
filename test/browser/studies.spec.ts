import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "../support/browser.ts";
import { EXAMPLE, scratchCopy } from "../support/files.ts";
import { closePanels, expectUsable, expectDrawn, openDataset, settings, settled, setUnits } from "../support/page.ts";

test("several routes are all judged, and a passing one does not hide one that fails", async ({ page, start }) => {
  await start(scratchCopy(join(EXAMPLE, "smoky_room")));
  const view = await openDataset(page, "smoky_room", "Tenability");
  const finding = view.getByRole("status").first();
  await settings(page).getByRole("button", { name: "Remove FED above 0.3" }).click();
  await view.getByRole("radio", { name: "Draw route" }).check();
  const draw = async (y: number) => {
    for (const x of [0.4, 3.8]) {
      await settled(page);
      const box = (await view.locator("[data-tile]").boundingBox())!;
      await page.mouse.click(box.x + (box.width * x) / 4, box.y + box.height * (1 - y / 4));
    }
  };
  const setOff = async (time: string) => {
    await settings(page).getByLabel("Sets off at").fill(time);
    await page.keyboard.press("Enter");
  };
  await draw(2.5);
  await setOff("60");
  await view.getByRole("button", { name: "Draw another route" }).click();
  await draw(3.3);
  await setOff("0");
  await expect(finding).toContainText(/Of 2 routes, route 1 fails\. Route 2 of .* passes/);
  await view.getByRole("tab", { name: "Escape route" }).click();
  await view.getByRole("combobox", { name: "Route" }).selectOption({ label: "Route 1" });
  await expect(finding).toContainText(/Route 1 of .* fails 0 m along it, at 60 s/);
  await settings(page).getByRole("button", { name: "Remove this route" }).click();
  await expect(finding).toContainText(/^\s*The route of .* walked from 0 s .* passes/);
});

test("a tenability map with a route and a sign, and a line of sight", async ({ page, start }) => {
  await start(scratchCopy(join(EXAMPLE, "smoky_room")));
  let view = await openDataset(page, "smoky_room", "Tenability");
  const finding = () => view.getByRole("status").first();
  await expect(finding()).toContainText(
    "The first limit is exceeded at 11.49 s, at (0.8, 0.8): Visibility below 10 m.",
  );
  await expectDrawn(view, 0.1);
  const fed = settings(page).getByRole("group", { name: "FED" });
  await expect(fed).toContainText("not evaluated");
  await view.locator("summary").click();
  await expect(view.getByRole("list", { name: "Warnings" })).toContainText(
    "&SLCF PBZ=2, QUANTITY='VOLUME FRACTION', SPEC_ID='OXYGEN' /",
  );
  await fed.getByLabel("Own height").fill("1.6");
  await page.keyboard.press("Enter");
  await expect(fed).toContainText("not exceeded by 90 s");
  await view.locator("summary").click();

  const click = async (x: number, y: number) => {
    await settled(page);
    const box = (await view.locator("[data-tile]").boundingBox())!;
    await page.mouse.click(box.x + (box.width * x) / 4, box.y + box.height * (1 - y / 4));
  };
  await view.getByRole("radio", { name: "Draw route" }).check();
  await click(0.4, 2.5);
  await click(3.8, 2.5);
  await expect(finding()).toContainText(/The route of 3\.[34]\d* m, .* passes/);
  await settings(page).getByLabel("Sets off at").fill("60");
  await page.keyboard.press("Enter");
  await expect(finding()).toContainText("fails 0 m along it, at 60 s: Visibility below 10 m");
  await view.getByRole("radio", { name: "Place sign" }).check();
  await click(3.9, 3);
  await expect(finding()).toContainText(/An exit sign is seen from 11\.\d+ of 15\.4 m²/);
  await view.getByRole("button", { name: "Export" }).click();
  const download = page.waitForEvent("download");
  await page.getByRole("menuitem", { name: "Report" }).click();
  expect(readFileSync(await (await download).path(), "utf8")).toContain("fails 0 m along it, at 60 s");
  await expectUsable(page);

  await view.getByRole("tab", { name: "Escape route" }).click();
  await expect(view).toContainText("Not seen on the route: Temperature above 60 °C");
  await view.getByRole("tab", { name: "Criteria" }).click();
  await setUnits(page, "ft", "°F");
  await expect(view.getByRole("row", { name: /Temperature/ })).toHaveText(/above 140 °F.*191\.2\s*20\.02/s);
  await setUnits(page, "m", "°C");
  const adder = settings(page).getByLabel("Add a criterion");
  await adder.selectOption({ label: "Radiation" });
  await expect(view.getByRole("row", { name: /Radiation/ })).toContainText("not evaluated");
  await expect(adder.locator("option:checked")).toHaveText("Add a criterion…");
  await expectUsable(page);
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await view.getByRole("button", { name: "Export" }).click();
  await page.getByRole("menuitem", { name: "Copy command" }).click();
  await expect
    .poll(() => page.evaluate(() => navigator.clipboard.readText()))
    .toMatch(/^plumescope tenability .*radiation=2.5/);

  await fed.getByLabel("Own height").clear();
  for (const name of [/^Remove Visibility/, /^Remove Temperature/, /^Remove sign/])
    await settings(page).getByRole("button", { name }).click();
  await view.getByRole("tab", { name: "Map" }).click();
  await expect(view).toContainText("Nothing to judge at this height");

  await closePanels(page);
  view = await openDataset(page, "smoky_room", "Line of sight");
  await expect(finding()).toContainText("Smoke hides a sign at its end (C = 3) from 53.93 s.");
  await settings(page).getByLabel("Target y").fill("0.5");
  await page.keyboard.press("Enter");
  await expect(finding()).toContainText('The line is blocked by "partition".');
  await expectUsable(page);
  // Enter moves the end that is nearer to the map's cursor.
  const map = view.getByRole("application").first();
  for (const key of [...new Array<string>(9).fill("ArrowLeft"), "Enter"]) await map.press(key);
  await expect(settings(page).getByLabel("Eye y")).toHaveValue("2");
  await expect(settings(page).getByLabel("Target y")).toHaveValue("0.5");
});

test("the three comparisons", async ({ page, start }) => {
  const folder = scratchCopy(EXAMPLE);
  cpSync(join(folder, "two_mesh_room"), join(folder, "variant"), { recursive: true });
  const deck = join(folder, "variant", "two_mesh_room.fds");
  writeFileSync(deck, readFileSync(deck, "utf8").replace("HRRPUA=700.", "HRRPUA=900."));
  writeFileSync(join(folder, "notes.csv"), "no\nnumbers\n");
  await start(folder);

  let view = await openDataset(page, "two_mesh_room", "Compare with measurements");
  await view.getByRole("button", { name: "synthetic_measurements.csv" }).click();
  await expect(view.getByRole("status").first()).toContainText("Temperature: bias factor 1.07, model scatter 0.09");
  await view.getByLabel("Device for Flux floor").selectOption({ label: "Bob's gauge (kW/m²)" });
  await expect(view.getByRole("row", { name: /Flux floor/ })).toContainText("5.586 kW/m²");
  await expectDrawn(view);
  await expectUsable(page);
  await view.getByRole("tab", { name: "Bias and scatter" }).click();
  await expectUsable(page);
  const file = settings(page).getByLabel("File", { exact: true });
  await file.selectOption({ label: "notes.csv" });
  await expect(view.getByRole("alert")).toContainText("notes.csv holds no table");
  await expect(file.locator("option:checked")).toHaveText("notes.csv");

  await closePanels(page);
  view = await openDataset(page, "two_mesh_room", "Compare with a run");
  const other = settings(page).getByLabel("Run B");
  await other.selectOption({ label: (await other.locator("option", { hasText: "variant" }).textContent())!.trim() });
  await expect(view.getByRole("status").first()).toContainText(
    "None of them differs. The input files differ in 1 place.",
  );
  await view.getByRole("tab", { name: "Input files (1)" }).click();
  await expect(view.getByRole("row", { name: /BURNER/ })).toContainText(/HRRPUA.*700.*900/);
  await settings(page).getByLabel("Shift of B").fill("2");
  await page.keyboard.press("Enter");
  await view.getByRole("tab", { name: /Fields/ }).click();
  await expect(view.getByRole("status").first()).toContainText("differs most");
  await view.getByRole("button", { name: "Go to the largest" }).click();
  await expect(view.locator("figcaption")).toHaveText("A − B at 2.0027 s");
  await expectDrawn(view, 0.01);
  await expectUsable(page);

  await closePanels(page);
  view = await openDataset(page, "smoky_room", "LEDSA against FDS");
  await expect(view.getByRole("status").first()).toContainText(/mass extinction coefficient of 739\d m²\/kg/);
  await expectUsable(page);
  await view.getByRole("tab", { name: "Extinction" }).click();
  await expectDrawn(view, 0.1);
});

test("a map of classes has a legend and no statistics", async ({ page, start }) => {
  await start(join(EXAMPLE, "smoky_room"));
  const shown = await openDataset(page, "smoky_room", "First limit exceeded, z = 2.0 m");
  await expect(shown.getByRole("listitem")).toHaveText([/None/, /Visibility/, /Temperature/, /FED/]);
  await shown.locator("[data-tile]").hover({ position: { x: 40, y: 40 } });
  await expect(shown.locator("[data-readout]")).toContainText("Visibility below 10 m");
  await expect(page.getByText("Statistics")).toHaveCount(0);
});
