import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "../support/browser.ts";
import { writeFaultyCase } from "../support/faulty-photos.ts";
import { scratchFolder } from "../support/files.ts";
import { typeSetting } from "../support/ledsa-page.ts";
import { openDataset, settings } from "../support/page.ts";

test("the extraction, closing references and budget are set in the app", async ({ page, start }) => {
  const project = scratchFolder();
  const folder = join(project, "glowing");
  await writeFaultyCase(folder, { glow: (progress) => 0.01 * progress }, { extraction: "classic" });
  const textOf = (name: string) => () => readFileSync(join(folder, name), "utf8");
  await start(project);
  const view = await openDataset(page, "glowing", "Check and solve");
  await view.getByRole("button", { name: "Check and solve" }).click();
  await expect(view.getByRole("list", { name: "Checks" })).toContainText("Background light", { timeout: 90_000 });

  await settings(page).getByLabel("Extraction", { exact: true }).selectOption("Corrected");
  await settings(page).getByLabel("Tone curve", { exact: true }).selectOption("sRGB");
  await expect.poll(textOf("config.ini")).toMatch(/extraction = corrected[^]*tone_curve = srgb/);
  await settings(page).getByText("Reference images", { exact: true }).first().click();
  await typeSetting(page, "Closing reference images", "11 12");
  await settings(page).getByText("Budget of the total interval").click();
  const uneven = settings(page).getByLabel("Uneven smoke");
  await uneven.fill("7");
  await uneven.press("Enter");
  await expect.poll(textOf("config_analysis.ini")).toContain("uncertainty_layering = 7");
  expect(textOf("config_analysis.ini")()).toContain("closing_ref_img_indices = 11 12");
});
