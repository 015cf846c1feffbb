import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "../support/browser.ts";
import { FIXTURES, scratchFolder } from "../support/files.ts";
import { expectDrawn, expectUsable, openDataset, settled, timeField } from "../support/page.ts";

function projectOf(...names: string[]): string {
  const folder = scratchFolder();
  for (const name of names) cpSync(join(FIXTURES, "review", name), join(folder, name), { recursive: true });
  return folder;
}

test("a finding leads to its line and its place, and both lead back", async ({ page, start }) => {
  await start(projectOf("faults"));
  const view = await openDataset(page, "faults", "Review");
  await expect(view.getByRole("status").first()).toContainText("11 warnings");
  await expectDrawn(view);
  await expect(view.getByRole("option", { selected: true })).toContainText("ID='Burner'");
  await expectUsable(page);

  const findings = page.getByRole("list", { name: "Findings" });
  await view.getByRole("option", { name: /ID='Post'/ }).click();
  await expect(findings.getByRole("button", { expanded: true })).toContainText("lost-obstruction");
  await findings.getByRole("button", { name: "Show in 3D" }).click();
  const scene = page.getByRole("application", { name: /Marked: Post/ });
  await settled(page);

  await scene.press("Enter");
  await page.getByRole("button", { name: "Show in the input file" }).click();
  const search = page.getByRole("searchbox", { name: "Search the input file" });
  const deck = page.getByRole("region").filter({ has: search });
  await expect(deck.getByRole("option", { selected: true })).toContainText(/&(VENT|OBST|DEVC)/);

  await search.fill("id='FLUSH'");
  await expect(deck.getByRole("status")).toHaveText("1 of 1 line");
  await expect(page.getByRole("application", { name: /Marked: flush/ })).toBeVisible();
  await deck.getByRole("button", { name: "Show in the review" }).click();
  await expect(findings.getByRole("button", { expanded: true })).toContainText("device-in-solid");
});

test("a refused input is reviewed, and an activation sets the time", async ({ page, start }) => {
  await start(projectOf("setup_error", "switched"));
  let view = await openDataset(page, "annex", "Review");
  await expect(view.getByRole("list", { name: "Findings" })).toContainText("SURF_ID PLYWOOD does not exist");
  await expect(view.getByRole("option", { selected: true })).toContainText("ID='Cabinet'");
  await view.getByRole("tab", { name: "Checks" }).click();
  await expect(view.getByText("There is no .smv file").first()).toBeVisible();

  view = await openDataset(page, "switched", "Review");
  await view.getByRole("tab", { name: "Activations" }).click();
  await view.getByRole("button", { name: "off", exact: true }).click();
  await expect(timeField(page)).toHaveValue(/^4/);
});
