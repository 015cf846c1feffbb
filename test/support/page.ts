// Driving the window as a user would.
import { AxeBuilder } from "@axe-core/playwright";
import { expect as expectSoon, type Locator, type Page } from "@playwright/test";
import { unreadableTexts, watchFocus } from "./audit.ts";

// Scripts outside the test runner use these too, and would get its default of five seconds.
const expect = expectSoon.configure({ timeout: 60_000 });

const MOST_TAB_STOPS = 500;

/** The panel that is active, or the nth from 0. */
export function panel(page: Page, nth?: number): Locator {
  return nth === undefined ? page.locator("[data-panel][data-active]") : page.locator("[data-panel]").nth(nth);
}

export const settings = (page: Page): Locator => page.getByRole("complementary", { name: "Settings" });
export const readout = (of: Locator): Locator => of.locator("[data-readout]");
export const timeField = (page: Page): Locator => page.getByRole("textbox", { name: "Current time" });
export const searchField = (page: Page): Locator => page.getByRole("searchbox", { name: "Search the project" });

/** Waits until the scan has ended and no panel is loading. */
export async function settled(page: Page): Promise<void> {
  await expect(page.locator('[role="tree"]')).toBeAttached();
  await expect(page.locator('[aria-busy="true"]')).toHaveCount(0);
}

/** From the welcome screen. The example opens with several panels; unless `keepPanels` is set, they are closed. */
export async function openExample(page: Page, { keepPanels = false } = {}): Promise<void> {
  await page.getByRole("button", { name: "Open example" }).click();
  await settled(page);
  if (!keepPanels) await closePanels(page);
}

export async function closePanels(page: Page): Promise<void> {
  const buttons = page.getByRole("button", { name: "Close panel" });
  while ((await buttons.count()) > 0) await buttons.last().click();
}

/**
 * Opens a dataset or a view's entry of a run by its title, or a project's entry if `run` is null, and waits for it.
 * `as` picks another view by its name; `add` puts the dataset into the active panel.
 */
export async function openDataset(
  page: Page,
  run: string | null,
  title: string | RegExp,
  { beside = false, add = false, as = "" } = {},
): Promise<Locator> {
  await expect(page.getByRole("tree")).toHaveAttribute("aria-busy", "false");
  const words = typeof title === "string" ? title : "";
  await searchField(page).fill(
    [run, words].flatMap((text) => (text ? `"${text.replaceAll('"', '" "')}"` : [])).join(" "),
  );
  const row = page.getByRole("treeitem", { name: title, exact: true }).and(page.locator("[data-leaf]")).first();
  const tree = page.getByRole("tree");
  // Only the rows in sight exist.
  await expect(async () => {
    if ((await row.count()) === 0) await tree.evaluate((list) => list.scrollBy(0, list.clientHeight));
    await expect(row).toBeAttached({ timeout: 200 });
  }).toPass({ timeout: 30_000, intervals: [0] });
  if (as) {
    await row.click({ button: "right" });
    await page.getByRole("menuitem", { name: `Open as ${as}` }).click();
  } else await row.click({ modifiers: beside ? ["ControlOrMeta"] : add ? ["Shift"] : [] });
  await searchField(page).fill("");
  await settled(page);
  return panel(page);
}

export async function press(page: Page, ...keys: string[]): Promise<void> {
  for (const key of keys) await page.keyboard.press(key);
}

/** Presses Tab until the control has the focus. */
export async function tabTo(control: Locator): Promise<void> {
  await expect(control).toBeVisible();
  for (let stop = 0; stop < MOST_TAB_STOPS; stop++) {
    if (await control.evaluate((element) => element === document.activeElement)) return;
    await press(control.page(), "Tab");
  }
  throw new Error(`Tab does not reach ${control}.`);
}

/** Types a time, in the timeline's unit or with one ("40 fs"), and waits for the views. It goes to the nearest frame. */
export async function setTime(page: Page, time: number | string): Promise<void> {
  await timeField(page).fill(String(time));
  await timeField(page).press("Enter");
  await settled(page);
}

export async function setTheme(page: Page, theme: "light" | "dark"): Promise<void> {
  await page.emulateMedia({ colorScheme: theme });
  await expect(page.locator("html")).toHaveAttribute("data-theme", theme);
}

/** Chooses units by their labels: "°F", "ft", "MW". */
export async function setUnits(page: Page, ...labels: string[]): Promise<void> {
  await page.getByRole("button", { name: "Units" }).click();
  for (const name of labels)
    await page.getByRole("dialog", { name: "Units" }).getByRole("radio", { name, exact: true }).check();
  await page.keyboard.press("Escape");
}

/** The share of an element's pixels on screen that are clearly coloured, not grey. Works for WebGL too. */
export async function colouredShare(element: Locator): Promise<number> {
  const png = (await element.screenshot()).toString("base64");
  return element.page().evaluate(async (text) => {
    const image = await createImageBitmap(new Blob([Uint8Array.from(atob(text), (sign) => sign.charCodeAt(0))]));
    const context = new OffscreenCanvas(image.width, image.height).getContext("2d")!;
    context.drawImage(image, 0, 0);
    const { data } = context.getImageData(0, 0, image.width, image.height);
    let coloured = 0;
    for (let at = 0; at < data.length; at += 4) {
      if (Math.max(data[at], data[at + 1], data[at + 2]) - Math.min(data[at], data[at + 1], data[at + 2]) > 48)
        coloured++;
    }
    return coloured / (data.length / 4);
  }, png);
}

/** The first canvas within shows colour: axes and a grid alone do not pass. A map should ask for a `share` of 0.1 or so. */
export async function expectDrawn(within: Locator, share = 0.002): Promise<void> {
  await expect.poll(() => colouredShare(within.locator("canvas").first())).toBeGreaterThan(share);
}

/** What axe finds, in the dark theme and in the light one. */
export async function axeFaults(page: Page): Promise<string[]> {
  await page.emulateMedia({ reducedMotion: "reduce" });
  const found = [];
  for (const theme of ["dark", "light"] as const) {
    await setTheme(page, theme);
    const axe = new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ["violations"] });
    // Only colours differ between the themes.
    const { violations } = await (theme === "dark" ? axe.withRules("color-contrast") : axe).analyze();
    for (const { id, nodes } of violations)
      found.push(...nodes.map((node) => `${theme}: ${id}: ${node.html}\n${node.failureSummary}`));
  }
  return found;
}

export async function expectAccessible(page: Page): Promise<void> {
  expect(await axeFaults(page)).toEqual([]);
}

/** The open dialog or menu, or else the whole window. */
const foremost = (page: Page): Locator => page.locator("body, dialog[open], [popover][tabindex]").last();

/** Texts that are cut off or overlap. Text on a canvas is not seen. */
export const textFaults = (page: Page): Promise<string[]> => foremost(page).evaluate(unreadableTexts);

/** Controls that Tab does not reach, or that do not show that it has. The focus is put back afterwards. */
export async function keyboardFaults(page: Page): Promise<string[]> {
  const watcher = await foremost(page).evaluateHandle(watchFocus);
  for (let stop = 0; stop < MOST_TAB_STOPS && (await watcher.evaluate((focus) => focus.note())); stop++)
    await page.keyboard.press("Tab");
  return watcher.evaluate((focus) => focus.finish());
}

/** The screen passes axe in both themes, its texts can be read, and Tab reaches its controls. */
export async function expectUsable(page: Page): Promise<void> {
  expect([...(await axeFaults(page)), ...(await textFaults(page)), ...(await keyboardFaults(page))]).toEqual([]);
}
