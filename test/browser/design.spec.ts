import type { Locator, Page } from "@playwright/test";
import { encode } from "fast-png";
import { strFromU8, unzipSync } from "fflate";
import { cpSync, existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "../support/browser.ts";
import { FIXTURES, ROOT, scratchFolder } from "../support/files.ts";
import { expectUsable, openDataset, openExample, panel, press, settings, settled } from "../support/page.ts";
import { downloaded, pick } from "../support/saving.ts";

const box = (x0: number, y0: number, x1: number, y1: number) => [
  [x0, y0],
  [x1, y0],
  [x1, y1],
  [x0, y1],
];
const HALL = { name: "Hall", floor: 0, polygon: box(4.5, 0, 10, 4) };
const VISIBILITY = { criteria: [{ quantity: "visibility", limit: 10 }], above: 1.75, share: 0 };
/** Of the device "heat", as FDS logged it. */
const ACTIVATION = 30.6823;

function project(study?: object) {
  const folder = scratchFolder();
  for (const name of ["day", "night"])
    cpSync(join(FIXTURES, "studies", "house"), join(folder, name), { recursive: true });
  const file = join(folder, "plumescope-study.json");
  const write = (content: object) => writeFileSync(file, JSON.stringify({ version: 1, ...content }));
  if (study) write(study);
  return { folder, file, write, read: () => (existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : {}) };
}

/** The pixel of a place. The house is 10 m by 4 m, and its plan has a margin of 0.25 m. */
async function pixel(within: Locator, x: number, y: number, [left, bottom, right, top] = [-0.25, -0.25, 10.25, 4.25]) {
  const tile = (await within.locator("[data-tile]").boundingBox())!;
  return [
    tile.x + (tile.width * (x - left)) / (right - left),
    tile.y + (tile.height * (top - y)) / (top - bottom),
  ] as const;
}

const click = async (page: Page, x: number, y: number) => page.mouse.click(...(await pixel(panel(page), x, y)));

async function drag(page: Page, from: [number, number], to: [number, number]) {
  await page.mouse.move(...(await pixel(panel(page), ...from)));
  await page.mouse.down();
  await page.mouse.move(...(await pixel(panel(page), ...to)), { steps: 2 });
  await page.mouse.up();
}

async function enter(within: Locator, label: string, text: string) {
  await within.getByLabel(label, { exact: true }).fill(text);
  await within.page().keyboard.press("Enter");
}

const tab = (page: Page, name: string) => page.getByRole("tab", { name, exact: true }).click();
const tool = (page: Page, name: string) =>
  page.getByRole("group", { name: "Tools" }).getByRole("button", { name }).click();
const cellsOf = (page: Page, zone: string) =>
  page.getByRole("row").filter({ hasText: zone }).filter({ hasText: "day" }).getByRole("cell");

// Each step, label and number here is in docs/tutorial.md. Change the two together.
test("the tutorial goes from the example's scenarios to the Word file", async ({ page, start }) => {
  test.slow();
  const tutorial = readFileSync(join(ROOT, "docs", "tutorial.md"), "utf8").replace(/\s+/g, " ");
  const expectTold = async (place: Locator, ...texts: string[]) => {
    for (const text of texts) {
      expect(tutorial).toContain(text);
      await expect(place).toContainText(text);
    }
  };
  const [view, status] = [panel(page), panel(page).getByRole("status")];
  async function makeZone(x: number, y: number, name: string) {
    await settled(page);
    await page.mouse.click(...(await pixel(view, x, y, [-0.3, -0.3, 12.3, 6.3])));
    await expect(settings(page)).toContainText(/Zone \d/);
    await enter(settings(page), "Name", name);
  }

  await start();
  await openExample(page, { keepPanels: true });
  await openDataset(page, "door_open", "Review");
  await expectTold(status, "2 warnings");

  await openDataset(page, null, "Design study");
  await expect(view).toContainText("The folder two_storeys has a study of its own");
  for (const name of ["smoky_room", "two_mesh_room"]) await settings(page).getByRole("switch", { name }).uncheck();
  for (const [name, title] of Object.entries({
    door_closes: "Door closes",
    door_open: "Door open",
    roof_fan: "Roof fan",
  }))
    await enter(settings(page).getByRole("group", { name }), "Name", title);
  await expectTold(status, "Whole storeys in 3 scenarios");

  await enter(settings(page), "Storey name", "Ground floor");
  await makeZone(2.5, 4.5, "Workshop");
  await makeZone(8, 1.5, "Hall");
  await view.getByLabel("Storey", { exact: true }).selectOption({ label: "Storey at 3 m" });
  await enter(settings(page), "Storey name", "First floor");
  await makeZone(2.5, 4.5, "Office");
  await makeZone(8, 1, "Gallery");
  await expectTold(status, "4 zones in 3 scenarios");
  await settled(page);
  await expectUsable(page);

  await tab(page, "RSET");
  const [all, workshop] = ["All zones", "Workshop"].map((name) => view.getByRole("group", { name }));
  await all.getByLabel("RSET").selectOption({ label: "From its parts" });
  await all.getByLabel("Detected by").click();
  await page.getByRole("menu").getByText("SD_workshop").click();
  await enter(all, "Alarm", "5");
  await enter(all, "Pre-movement", "90");
  await all.getByLabel("Travel by").selectOption({ label: "A distance" });
  await enter(all, "Distance", "18");
  await workshop.getByLabel("RSET").selectOption({ label: "One time" });
  await enter(workshop, "Required time", "45");
  // FDS logged the detector at 32.3 s, and 18 m take 15 s.
  await expectTold(view.getByRole("group", { name: "Hall" }), `${32.3 + 5 + 90 + 15} s`);

  await tab(page, "Verdicts");
  await expectTold(status, "1 fail", "11 not known");
  await enter(settings(page), "Above the floor", "1.8");
  await expectTold(status, "1 fail", "11 pass");
  await enter(settings(page), "Around burners", "1");
  await settled(page);
  await expect(view.getByRole("button", { name: /caveat/ })).toHaveCount(0);
  const hall = (scenario: string) => page.getByRole("row").filter({ hasText: "Hall" }).filter({ hasText: scenario });
  await expectTold(hall("Door open"), "fail", "133.2 s");
  await expectTold(hall("Door closes"), "pass", "> 150 s");
  // The chapter marks this pass as a narrow one, and so must the screen.
  await expect(page.getByRole("img", { name: /would not pass/ })).toHaveCount(1);
  await expect(hall("Roof fan").getByRole("img", { name: /would not pass/ })).toBeVisible();
  await expectUsable(page);

  await tab(page, "Chapter");
  await enter(view, "Title", "Results of the fire simulations");
  await enter(view, "Chapter number", "7");
  await page.getByLabel("Conclusion").fill("The workshop door needs a closer.");
  await page.getByLabel("Add a figure").selectOption({ label: "Visibility" });
  await enter(view, "Times (s)", "140");
  const save = (name: string) => downloaded(page, () => page.getByRole("button", { name }).click());
  const { name, bytes } = await save("Word (.docx)");
  expect(name).toBe("Results of the fire simulations.docx");
  const parts = unzipSync(bytes);
  const words = strFromU8(parts["word/document.xml"]).replace(/<[^>]+>/g, "");
  for (const text of ["Gallery", "First floor", "11 pass and 1 fails", "133.2", "The workshop door needs a closer."])
    expect(words).toContain(text);
  expect(words).not.toContain("smoky_room");
  expect(Object.keys(parts).filter((part) => part.startsWith("word/media/")).length).toBeGreaterThan(2);
});

test("a zone that is drawn by hand is judged as the devices say, also in the web page", async ({ page, start }) => {
  const rset = { detection: { device: "heat" }, preMovement: 10 };
  const { folder, read } = project({ ...VISIBILITY, zones: [HALL], rset });
  await start(folder);
  await openDataset(page, null, "Design study");
  await panel(page).getByLabel("Storey", { exact: true }).selectOption({ label: "Storey at 3 m" });
  await settled(page);
  await tool(page, "Zone");
  await drag(page, [0.04, -0.03], [6.05, 3.96]);
  await enter(settings(page), "Name", "Loft");
  await expect.poll(() => read().zones?.[1]).toEqual({ name: "Loft", floor: 3, polygon: box(0, 0, 6, 4) });

  await tab(page, "Verdicts");
  await expect(cellsOf(page, "Loft")).toContainText(["Loft", "day", "pass", "> 60 s"]);
  // FDS's own devices: the hall's least visibility passes 10 m between 24.1 and 27.2 s, and the loft's never does.
  const [, , verdict, aset, required] = await cellsOf(page, "Hall").allInnerTexts();
  expect(verdict.trim()).toBe("fail");
  expect(parseFloat(aset)).toBeGreaterThanOrEqual(24.1);
  expect(parseFloat(aset)).toBeLessThan(27.2);
  expect(Math.abs(parseFloat(required) - (ACTIVATION + 10))).toBeLessThan(0.1);

  const html = await downloaded(page, () => pick(panel(page), /Web page/, "Write chapter"));
  expect(html.bytes.toString()).toContain(`>${parseFloat(aset).toFixed(1)}<`);
});

test("Cancel, a preset and a dropped storey keep what the user chose", async ({ page, start }) => {
  const storeys = [{ z: 3, name: "Upstairs" }];
  const { folder, read } = project({ ...VISIBILITY, criteriaSource: "Our guide", zones: [HALL], rset: 20, storeys });
  await start(folder);
  const view = await openDataset(page, null, "Design study");
  // The button lasts only as long as the judging, so it is pressed from within the page.
  await view.evaluate((element) => {
    const observer = new MutationObserver(() => {
      const cancel = [...element.querySelectorAll("button")].find(({ textContent }) => textContent.trim() === "Cancel");
      if (cancel) observer.disconnect();
      cancel?.click();
    });
    observer.observe(element, { childList: true, subtree: true });
  });
  await enter(settings(page), "Around burners", "1");
  await expect(view).toContainText("Cancelled");
  await openDataset(page, "day", "Overview");
  await openDataset(page, null, "Design study");
  await expect(view).toContainText("Cancelled");

  await view.getByLabel("Storey", { exact: true }).selectOption({ label: "Upstairs" });
  await page.getByRole("button", { name: "Drop this storey" }).click();
  await expect(settings(page)).toContainText("Dropped: Upstairs");
  await settled(page);
  await enter(settings(page), "Add a storey at", "3");
  await expect.poll(() => read().storeys).toEqual(storeys);
  await enter(settings(page), "Add a storey at", "1.5");
  await expect.poll(() => read().storeys).toEqual([...storeys, { z: 1.5 }]);

  await tab(page, "Criteria");
  for (const limit of ["9", "8"]) {
    await enter(view, "Untenable below", limit);
    await page.getByRole("button", { name: "Save as a preset" }).click();
    await enter(page.getByRole("dialog"), "Name", "Firm");
    await expect(page.getByRole("button", { name: "Forget this preset" })).toBeVisible();
    await expect.poll(read).toMatchObject({ criteria: [{ limit: Number(limit) }], criteriaSource: "Firm: Our guide" });
  }
  await page.getByRole("button", { name: "Judge the study" }).click();
  await expect(view.getByRole("status")).toContainText("2 pass");
});

test("edits outlines, and undo keeps what others wrote to the file", async ({ page, start }) => {
  const { folder, file, read, write } = project({ ...VISIBILITY, zones: [HALL], rset: 20 });
  await start(folder);
  await openDataset(page, null, "Design study");
  const status = panel(page).getByRole("status");
  await expect(status).toContainText("2 pass");
  await click(page, 7, 1);
  await drag(page, [10, 4], [9, 3]);
  await expect.poll(() => read().zones[0].polygon[2]).toEqual([9, 3]);

  write({ ...read(), rset: 50 });
  await expect(status).toContainText("2 fail");
  await page.getByRole("button", { name: "Undo", exact: true }).click();
  await expect.poll(read).toMatchObject({ zones: [HALL], rset: 50 });

  // A corner is taken and put down without a drag. The outline then crosses itself.
  await click(page, 4.5, 0);
  await click(page, 8, 4.2);
  await expect(settings(page)).toContainText("crosses itself");
  await expect(status).toContainText("2 not known");
  await press(page, "ControlOrMeta+z");

  await tool(page, "Leave out");
  await page.getByRole("application").focus();
  await press(page, "Enter", ...Array(5).fill("ArrowRight"), "Enter", ...Array(5).fill("ArrowUp"), "Enter", "Enter");
  await expect.poll(() => read().leftOut?.[0].polygon.length).toBe(3);
  expect(read().leftOut[0].polygon[0]).toEqual([5, 2]);
  await press(page, "Delete");
  await expect.poll(() => read().leftOut).toBeUndefined();

  await enter(settings(page), "Level", "0.1");
  await expect.poll(read).toMatchObject({ storeys: [{ from: 0, z: 0.1 }], zones: [{ floor: 0.1 }] });

  await tab(page, "Verdicts");
  await expect(cellsOf(page, "Hall").nth(2)).toHaveText("fail");
  rmSync(join(folder, "night"), { recursive: true });
  await expect(status).toContainText("in 1 scenario");
  writeFileSync(file, "{ cut");
  await expect(panel(page).getByRole("alert")).toContainText("plumescope-study.json");
  await expect(page.getByRole("table")).toHaveCount(0);
});

test("places a picture by two points, and saves it with the map", async ({ page, start }) => {
  const { folder, read } = project(VISIBILITY);
  const plan = join(scratchFolder(), "ground.png");
  const data = Uint8Array.from({ length: 200 * 100 }, (_, i) => (i % 200 < 4 ? 0 : 255));
  writeFileSync(plan, encode({ width: 200, height: 100, channels: 1, data }));
  await start(folder);
  await openDataset(page, null, "Design study");
  const [chooser] = await Promise.all([
    page.waitForEvent("filechooser"),
    page.getByRole("button", { name: "Add a PNG" }).click(),
  ]);
  await chooser.setFiles(plan);
  const dialog = page.getByRole("dialog", { name: "Place the drawing" });
  const model = dialog.getByRole("application", { name: "In the model" });
  await page.mouse.click(...(await pixel(model, 1, 0)));
  await page.mouse.click(...(await pixel(model, 5, 2)));
  await expect(dialog.getByRole("status")).toContainText("4 m wide");
  await dialog.getByRole("button", { name: "Place", exact: true }).click();
  await expect
    .poll(() => read().underlays)
    .toEqual([
      {
        file: "plumescope-study-files/ground.png",
        floor: 0,
        inDrawing: [
          [0, 0],
          [200, 100],
        ],
        inModel: [
          [1, 0],
          [5, 2],
        ],
      },
    ]);

  await tab(page, "ASET maps");
  await settled(page);
  const { bytes } = await downloaded(page, () => pick(panel(page), /SVG/));
  expect(bytes.toString().match(/<image [^>]*transform="matrix/g)).toHaveLength(2);
});

test("adds trajectories, and follows their file", async ({ page, start }) => {
  const { folder } = project({ ...VISIBILITY, zones: [HALL] });
  const walk = (from: number) =>
    ["id,time,x,y,z", ...[0, 1, 2, 3].map((i) => `1,${from + i},${5.5 + i},1.5,0`)].join("\n");
  const file = join(scratchFolder(), "walk.csv");
  writeFileSync(file, walk(5));
  await start(folder);
  await openDataset(page, null, "Design study");
  await tab(page, "People");
  const [chooser] = await Promise.all([
    page.waitForEvent("filechooser"),
    page.getByRole("button", { name: "Add trajectories" }).click(),
  ]);
  await chooser.setFiles(file);
  await settings(page).getByLabel("It ran until all had left").check();
  await expect(panel(page)).toContainText("People: pass");
  await expect(page.getByRole("application", { name: /Margin/ })).toBeVisible();
  // The hall is full of smoke by then.
  writeFileSync(join(folder, "plumescope-study-files", "walk.csv"), walk(52));
  await expect(panel(page)).toContainText("People: fail");
});

test("other views choose a storey, and Tenability leads with the zones", async ({ page, start }) => {
  const { folder } = project({ ...VISIBILITY, zones: [HALL], storeys: [{ z: 3, name: "Upstairs" }] });
  rmSync(join(folder, "night"), { recursive: true });
  await start(folder);
  await openDataset(page, "house", /^Temperature.*1\.75/);
  await panel(page).getByLabel("Storey").selectOption({ label: "Upstairs" });
  await expect(panel(page).getByRole("heading")).toContainText(/Temperature.*4\.75/);

  await openDataset(page, "house", "Tenability");
  await expect(page.getByRole("group", { name: "ASET of each zone" })).toContainText(/Hall\s*2[4-7](\.\d)? s/);
  await settings(page).getByLabel("Storey").selectOption({ label: "Upstairs" });
  await expect(panel(page).getByRole("heading")).toContainText("z = 4.75 m");

  await openDataset(page, "house", "3D scene");
  await settings(page).getByLabel("Storey").selectOption({ label: "Upstairs" });
  await settings(page).getByText("Clipping").click();
  await expect(settings(page).getByLabel("z from")).toHaveAttribute("aria-valuetext", "2.95 m");
});
