// Saving from a view's export menu.
import { expect, type Locator, type Page } from "@playwright/test";
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { CLI } from "./cli.ts";
import { scratchFolder } from "./files.ts";

export async function pick(panel: Locator, entry: RegExp, button = "Export") {
  await panel.getByRole("button", { name: button, exact: true }).click();
  await panel.page().getByRole("menuitem", { name: entry }).click();
}

export async function downloaded(page: Page, action: () => Promise<void>) {
  const [download] = await Promise.all([page.waitForEvent("download", { timeout: 90_000 }), action()]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

/** Pastes the copied command into a shell, and expects the same file of it. */
export async function expectRepeated(panel: Locator, saved: { name: string; bytes: Buffer }, button?: string) {
  await pick(panel, /Copy command/, button);
  const line = await panel.page().evaluate(() => navigator.clipboard.readText());
  const cwd = scratchFolder();
  const { stderr } = spawnSync(line.replace("plumescope", `"${process.execPath}" "${CLI}"`), {
    cwd,
    shell: true,
    encoding: "utf8",
  });
  expect(readdirSync(cwd), stderr).toEqual([saved.name]);
  expect(readFileSync(join(cwd, saved.name)).equals(saved.bytes)).toBe(true);
  return line;
}
