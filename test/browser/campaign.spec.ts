import type { Page } from "@playwright/test";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "../support/browser.ts";
import { writeEvenSmoke } from "../support/campaign.ts";
import { EXAMPLE, scratchCopy, scratchFolder } from "../support/files.ts";
import { expectUsable, expectDrawn, openDataset } from "../support/page.ts";

async function downloaded(page: Page, click: () => Promise<void>): Promise<string> {
  const [download] = await Promise.all([page.waitForEvent("download"), click()]);
  return readFileSync(await download.path(), "utf8");
}

test("a campaign is given a recipe, analysed, sorted, overlaid and saved", async ({ page, start }) => {
  const folder = scratchFolder();
  for (const [i, peak] of [0.3, 0.4, 0.2].entries()) await writeEvenSmoke(join(folder, `pool_R${i + 1}`), peak);
  cpSync(join(EXAMPLE, "smoky_room"), join(folder, "room"), { recursive: true });
  await start(folder);
  const panel = await openDataset(page, null, "Campaign");
  await expect(panel.getByText("4 runs: 4 not analysed")).toBeVisible();

  await panel.getByRole("tab", { name: "Recipe" }).click();
  await panel.getByRole("textbox", { name: /heights/ }).fill("1.5");
  await panel.getByText("Assess tenability").click();
  const adder = panel.getByLabel("Override a setting");
  await adder.selectOption({ label: "Solver" });
  await expect(panel.getByLabel("Values of Solver")).toHaveValue("linear");
  await expect(adder.locator("option:checked")).toHaveText("Override a setting…");
  await panel.getByRole("button", { name: "Remove Solver" }).click();
  await expectUsable(page);
  await panel.getByRole("button", { name: "Analyse all" }).click();
  await expect(panel.getByText("4 runs: 4 done")).toBeVisible({ timeout: 90_000 });
  expect(JSON.parse(readFileSync(join(folder, "plumescope-recipe.json"), "utf8"))).toMatchObject({
    heights: [1.5],
    tenability: { height: 2 },
  });

  const rows = panel.getByRole("table", { name: "Runs" }).locator("tbody tr");
  await expect(panel.getByRole("button", { name: "Peak: Extinction at 1.5 m, array 0, red (1/m)" })).toBeAttached();
  await panel.getByRole("button", { name: "Peak extinction" }).click();
  await expect(rows).toHaveText([
    /pool_R3.*linear\s*0\.(2|199)/,
    /pool_R1/,
    /pool_R2.*linear\s*0\.(4|399)/,
    /smoky_room.*exceeded from/,
  ]);
  await rows.last().click();
  await expect(panel.getByRole("region", { name: "Findings of room/smoky_room.smv" })).toBeVisible();
  await expectUsable(page);
  await panel.getByRole("button", { name: "Export" }).click();
  const saved = await downloaded(page, () => page.getByRole("menuitem", { name: /CSV/i }).click());
  expect(saved.match(/^pool_R\d(?=,LEDSA,done,)/gm)).toEqual(["pool_R3", "pool_R1", "pool_R2"]);

  await panel.getByRole("tab", { name: "Repeats" }).click();
  await expect(panel.getByText("Mean of 3 ± 1 standard deviation")).toBeVisible();
  await expectDrawn(panel);
  await expectUsable(page);
  expect(await downloaded(page, () => panel.getByRole("button", { name: "Save report" }).click())).toMatch(
    /4 runs: 4 done.*Mean of 3/s,
  );
});

test("a criteria file replaces the one before, and edits to the recipe's file are kept", async ({ page, start }) => {
  const folder = scratchCopy(join(EXAMPLE, "smoky_room"));
  const path = join(folder, "plumescope-recipe.json");
  const stored = () => JSON.parse(readFileSync(path, "utf8"));
  await start(folder);
  const panel = await openDataset(page, null, "Campaign");
  await panel.getByRole("tab", { name: "Recipe" }).click();
  await panel.getByText("Assess tenability").click();
  const open = async (settings: object) => {
    const chooser = page.waitForEvent("filechooser");
    await panel.getByRole("button", { name: "Open a criteria file" }).click();
    const buffer = Buffer.from(JSON.stringify(settings));
    await (await chooser).setFiles({ name: "criteria.json", mimeType: "application/json", buffer });
  };
  const common = { height: 2, criteria: [{ quantity: "visibility", limit: 10 }] };
  const route = {
    points: [
      [0.4, 2],
      [3.9, 3],
    ],
    start: 60,
  };
  await open({ ...common, route, region: [2.4, 4, 0, 2], signs: [{ at: [4, 3] }] });
  await expect(panel.getByRole("group", { name: "Region" })).toContainText("x from 2.4 to 4 m");
  await expectUsable(page);
  await open({ ...common, activity: "light" });
  await expect.poll(() => stored().tenability).toEqual({ ...common, activity: "light" });
  await expect(panel.getByRole("group", { name: "Region" })).toBeHidden();

  writeFileSync(path, JSON.stringify({ ...stored(), heights: [1.25] }));
  await panel.getByText("Write reports").click();
  await expect.poll(stored).toMatchObject({ heights: [1.25], reports: true });
  await expect(panel.getByRole("textbox", { name: /heights/ })).toHaveValue("1.25");
});

test("a run's report is saved with the chosen pictures", async ({ page, start }) => {
  await start(join(EXAMPLE, "smoky_room"));
  const panel = await openDataset(page, "smoky_room", "Report");
  await panel.getByRole("combobox", { name: "Choose a dataset" }).selectOption({ label: "Devices: beam" });
  await expectUsable(page);
  const report = await downloaded(page, () => panel.getByRole("button", { name: "Save report" }).click());
  expect(report.match(/<figure>/g)).toHaveLength(1);
  expect(report).toContain("smoky_room_devc.csv");
});

test("a project with only a refused input file offers the campaign, which tells why", async ({ page, start }) => {
  const folder = scratchFolder();
  writeFileSync(join(folder, "hall.fds"), "&HEAD CHID='hall' /\n");
  const log = "ERROR(605): SURF_ID no does not exist. (CHID: hall)\nERROR: FDS was improperly set-up - FDS stopped\n";
  writeFileSync(join(folder, "hall.err"), log);
  await start(folder);
  await page.getByRole("treeitem", { name: "Campaign" }).click();
  await expect(page.getByText("1 run: 1 failed")).toBeVisible();
  await page.getByRole("table", { name: "Runs" }).getByText("hall").first().click();
  await expect(page.getByText("SURF_ID no does not exist").first()).toBeVisible();
});
