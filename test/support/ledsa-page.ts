// Driving the LEDSA screens as a user would.
import { expect, type Locator, type Page } from "@playwright/test";
import { readFileSync } from "node:fs";
import { panel, settings, settled } from "./page.ts";

export const summary = (page: Page): Locator => panel(page).locator("[data-summary]");
export const button = (page: Page, name: string): Locator => page.getByRole("button", { name, exact: true });

export async function showTab(page: Page, name: string | RegExp): Promise<void> {
  await panel(page).getByRole("tab", { name }).click();
  await settled(page);
}

export async function typeSetting(page: Page, name: string, text: string): Promise<void> {
  const field = settings(page).getByRole("textbox", { name, exact: true });
  await field.fill(text);
  await field.press("Enter");
}

export async function typePoint(page: Page, name: string, point: readonly number[]): Promise<void> {
  for (const [axis, value] of point.entries()) await typeSetting(page, `${name} ${"xyz"[axis]}`, String(value));
}

/** From "Check and solve", past whatever the checks find, to the result. */
export async function solve(page: Page): Promise<void> {
  const [anyway, result] = [button(page, "Solve anyway"), page.getByRole("tab", { name: "Time and height" })];
  await panel(page)
    .getByRole("button", { name: /^(Check and solve|Solve|Solve anyway|Resume)$/ })
    .click();
  await expect(anyway.or(result)).toBeVisible({ timeout: 90_000 });
  if (await anyway.isVisible()) await anyway.click();
  await expect(result).toBeVisible({ timeout: 90_000 });
  await settled(page);
}

/** The numbers of the line below the result: the value, and the bounds of its interval. */
export async function shownExtinction(page: Page): Promise<number[]> {
  const found = /: (\S+) 1\/m(?: \(95%: (\S+) to (\S+)\))?/.exec(await summary(page).innerText());
  return found!.slice(1).map(Number);
}

export async function exported(page: Page, entry: RegExp): Promise<string> {
  await panel(page).getByRole("button", { name: "Export", exact: true }).click();
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("menuitem", { name: entry }).first().click(),
  ]);
  return readFileSync(await download.path(), "utf8");
}

export function csvRows(text: string): number[][] {
  return text
    .trim()
    .split(/\r?\n/)
    .filter((line) => /^-?\d/.test(line))
    .map((line) => line.split(",").map((cell) => (cell === "" ? NaN : Number(cell))));
}
