// The shader and the 2D canvas colour a map alike. Other tests hold the canvas's colours against known values.
import type { Locator } from "@playwright/test";
import { decode } from "fast-png";
import { join } from "node:path";
import { expect, test } from "../support/browser.ts";
import { EXAMPLE } from "../support/files.ts";
import { launchOptions } from "../support/find-browser.ts";
import { pretendGraphicsCard } from "../support/graphics-card.ts";
import { expectDrawn, openDataset, panel, setTime, settings, settled } from "../support/page.ts";

const ROOM = join(EXAMPLE, "two_mesh_room");
const SLICE = "Temperature, y = 0.0 m (centre plane)";
const values = (shown: Locator) => shown.locator("canvas[data-values]");

/** The share of pixels whose colours differ by more than a few steps of a smooth scale. */
function differingShare(...pngs: Buffer[]): number {
  const [a, b] = pngs.map((png) => decode(png));
  expect([a.width, a.height]).toEqual([b.width, b.height]);
  let count = 0;
  for (let at = 0; at < a.data.length; at += a.channels) {
    if ([0, 1, 2].some((channel) => Math.abs(a.data[at + channel] - b.data[at + channel]) > 8)) count++;
  }
  return count / (a.width * a.height);
}

test("a map looks the same after its graphics context is lost and the canvas takes over", async ({ page, start }) => {
  await pretendGraphicsCard(page);
  await start(ROOM);
  const shown = await openDataset(page, "two_mesh_room", SLICE);
  const picture = async () => {
    await page.mouse.move(0, 0);
    await settled(page);
    return values(shown).screenshot();
  };
  const bandedAndSmooth = async () => {
    await settings(page).getByLabel("Bands").check();
    const banded = await picture();
    await settings(page).getByLabel("Bands").uncheck();
    return [banded, await picture()];
  };
  await setTime(page, 12);
  await shown.locator("[data-tile]").hover();
  await page.mouse.wheel(0, -200);
  await expect(shown.getByRole("button", { name: "Show all" })).toBeVisible();
  await expect(values(shown)).toHaveAttribute("data-values", "shader");
  const shaded = await bandedAndSmooth();
  expect(differingShare(...shaded)).toBeGreaterThan(0.1);

  await values(shown).evaluate((canvas: HTMLCanvasElement) => {
    canvas.getContext("webgl2")!.getExtension("WEBGL_lose_context")!.loseContext();
  });
  await expect(values(shown)).toHaveAttribute("data-values", "canvas");
  const painted = await bandedAndSmooth();
  for (const kind of [0, 1]) expect(differingShare(shaded[kind], painted[kind])).toBeLessThan(0.002);
});

for (const [name, args] of [
  // A headless Chromium turns on software WebGL by itself. With this switch it chooses as one with a window does.
  ["its default flags", ["--enable-gpu"]],
  ["WebGL switched off", ["--disable-3d-apis"]],
] as const) {
  test(`maps are drawn in a browser with ${name}`, async ({ playwright, start }) => {
    const { url } = await start(ROOM);
    const { executablePath } = launchOptions();
    const browser = await playwright.chromium.launch({
      executablePath,
      args: ["--disable-quic", ...args],
      ignoreDefaultArgs: ["--enable-unsafe-swiftshader"],
    });
    try {
      const page = await browser.newPage();
      await page.goto(url);
      await openDataset(page, "two_mesh_room", SLICE);
      await setTime(page, 12);
      await expectDrawn(panel(page), 0.1);
    } finally {
      await browser.close();
    }
  });
}
