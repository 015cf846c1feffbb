import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "../support/browser.ts";
import { EXAMPLE, scratchCopy } from "../support/files.ts";
import { expectDrawn, expectUsable, openDataset, settings } from "../support/page.ts";

test("an offered pair is accepted, a unit is set, and the rest is listed", async ({ page, start }) => {
  const folder = scratchCopy(join(EXAMPLE, "two_mesh_room"));
  writeFileSync(
    join(folder, "log.csv"),
    "Time,Tmax+,TC ceiling,Remark\ns,C,counts,\n0,20,293,lit\n5,120,343,\n10,220,393,out\n",
  );
  await start(folder);
  const view = await openDataset(page, "two_mesh_room", "Compare with measurements");
  await view.getByRole("button", { name: "log.csv" }).click();
  await expect(view).toContainText('“TC ceiling” is not compared: "counts" cannot be converted');
  await view.getByLabel("Unit of TC ceiling").fill("K");
  await page.keyboard.press("Enter");
  await expect(view.getByRole("row", { name: /^TC ceiling/ })).toContainText("100");
  await view.getByRole("button", { name: "Accept “Tmax”" }).click();
  await expect(view.getByRole("status").first()).toContainText("from 2 pairs");
  await expectDrawn(view);
  await expectUsable(page);
  await view.getByRole("tab", { name: /Not compared/ }).click();
  await expect(view.getByRole("row", { name: /Remark/ })).toContainText("it holds no numbers");
  await settings(page).getByRole("button", { name: "Reset pairs and units" }).click();
  await expect(view.getByRole("row", { name: /Tmax\+/ })).toContainText("in doubt");
});
