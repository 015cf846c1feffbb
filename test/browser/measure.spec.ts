import { join } from "node:path";
import { expect, test } from "../support/browser.ts";
import { FIXTURES, scratchCopy } from "../support/files.ts";
import { expectDrawn, expectUsable, openDataset, settings, settled, setTime } from "../support/page.ts";

test("a click measures a layer and a door, and what is kept opens as a dataset", async ({ page, start }) => {
  await start(scratchCopy(join(FIXTURES, "studies", "openings")));
  const view = await openDataset(page, "openings", "Measure");
  const finding = view.getByRole("status").last();
  await setTime(page, 15);
  await expect(finding).toContainText("At 15.03 s the layer is");
  await view.getByRole("application", { name: /Smoke layer of the storey/ }).press("Enter");
  await expect(finding).toContainText("The layer is lowest at");
  await settings(page).getByRole("button", { name: "Keep the storey's maps" }).click();
  await settled(page);

  await view.getByRole("tab", { name: "Flow" }).click();
  await view.getByRole("application", { name: /Plan of the storey/ }).press("Enter");
  await expect(finding).toContainText("towards +x is 0.533 m³/s");
  await settings(page).getByRole("button", { name: "Keep the flows" }).click();
  await settled(page);

  // A slice of the velocity along x cannot serve a line that is then drawn along x.
  await settings(page).getByLabel("Read from").selectOption({ index: 1 });
  await settled(page);
  const { x, y, width, height } = (await view.locator("[data-tile]").boundingBox())!;
  await page.mouse.move(x + 0.7 * width, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + 0.97 * width, y + height / 2, { steps: 2 });
  await page.mouse.up();
  await expect(finding).toContainText("towards +y");
  await expect(finding).toContainText("The opening has 4.5 m²");

  await view.getByRole("tab", { name: "Member" }).click();
  await expect(finding).toContainText("The envelope is of 24 points");

  await view.getByRole("tab", { name: "Formula" }).click();
  const formula = settings(page).getByRole("textbox", { name: "Formula" });
  await formula.fill("T6 - T1");
  await formula.press("Enter");
  await expect(finding).toContainText("T6 - T1 ranges from");
  await expectUsable(page);

  await expectDrawn(await openDataset(page, "openings", "Layer height, storey at 0 m"));
  await page.reload();
  await settled(page);
  await expectDrawn(await openDataset(page, "openings", /^Mass flow, net/));
});
