import { join } from "node:path";
import { expect, test } from "../support/browser.ts";
import { EXAMPLE } from "../support/files.ts";
import { expectDrawn, openDataset } from "../support/page.ts";

test("without WebGL 2 the scene says what to do, and draws once it is there", async ({ page, start, faults }) => {
  await page.addInitScript(() => {
    const canvas = HTMLCanvasElement.prototype;
    const { getContext } = canvas;
    canvas.getContext = function (this: HTMLCanvasElement, ...args: [string]) {
      return args[0] === "webgl2" && !("hasCard" in window) ? null : getContext.apply(this, args);
    } as typeof getContext;
  });
  await start(join(EXAMPLE, "smoky_room"));
  const scene = await openDataset(page, "smoky_room", "3D scene");
  await expect(scene.getByRole("alert")).toContainText(/needs WebGL 2.*Maps.*work without it.*desktop app/);
  expect(faults.splice(0).filter((fault) => !fault.startsWith("THREE.WebGLRenderer"))).toEqual([]);

  await page.evaluate(() => Object.assign(window, { hasCard: true }));
  await scene.getByRole("button", { name: "Try again" }).click();
  await expect(scene.getByRole("alert")).toHaveCount(0);
  await expectDrawn(scene);
});
