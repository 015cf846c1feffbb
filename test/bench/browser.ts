// The window under load, in headless Chromium: scrubbing a slice, and zooming a plot of long tables.
import { chromium, type Page } from "@playwright/test";
import { roomWithDevices } from "../support/devices.ts";
import { removeScratch } from "../support/files.ts";
import { launchOptions } from "../support/find-browser.ts";
import { pretendGraphicsCard } from "../support/graphics-card.ts";
import { openDataset, panel, searchField, settled } from "../support/page.ts";
import { serve } from "../support/serve.ts";
import { largeCase } from "./fds.ts";
import { type Benchmarks, median, ROUNDS, type Row } from "./harness.ts";

const VIEWPORT = { width: 1280, height: 720 };
const LEAST_FRAMES_A_SECOND = 30;
const SWEEP_MS = 4000;
const POINTER_INTERVAL_MS = 16;
const [DEVICES, ROWS, ROWS_A_SECOND] = [50, 100_000, 100];
const PEAK = { device: 17, row: 61_803, value: 999 };
const WHEEL_STEPS = 20;
const WHEEL_INTERVAL_MS = 60;

async function inWindow<T>(folder: string, work: (page: Page) => Promise<T>, usesShader = false): Promise<T> {
  const server = await serve([folder]);
  const browser = await chromium.launch(launchOptions());
  try {
    const page = await browser.newPage({ viewport: VIEWPORT });
    if (usesShader) await pretendGraphicsCard(page);
    await page.goto(server.url);
    await settled(page);
    return await work(page);
  } finally {
    await browser.close();
    await server.stop();
    removeScratch();
  }
}

const pause = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));

/** The milliseconds of each task over 50 ms. Chromium's trace would tell more, but takes a third of two cores. */
async function longTasks(page: Page, work: () => Promise<void>): Promise<number[]> {
  const seen = await page.evaluateHandle(() => {
    if (!PerformanceObserver.supportedEntryTypes.includes("longtask")) throw new Error("Long tasks are not reported.");
    const durations: number[] = [];
    new PerformanceObserver((list) => durations.push(...list.getEntries().map(({ duration }) => duration))).observe({
      type: "longtask",
    });
    return durations;
  });
  await work();
  return seen.jsonValue();
}

function taskRow(work: string, rounds: number[][]): Row {
  const all = rounds.flat();
  const ours = all.length === 0 ? "none" : `${all.length} in ${rounds.length} rounds, up to ${Math.max(...all)} ms`;
  return { work, ours, target: "none", met: all.length === 0 };
}

/** Counts the screen's frames for which the map was painted, which it is only when other values have arrived. */
function countFrames(page: Page, ms: number): Promise<number> {
  return page.evaluate(async (span) => {
    let [count, isPainted] = [0, false];
    const restorers = [
      [WebGL2RenderingContext.prototype, "drawArrays"],
      [CanvasRenderingContext2D.prototype, "putImageData"],
    ].map(([prototype, name]) => {
      const paint = prototype[name];
      prototype[name] = function (...args) {
        isPainted = true;
        paint.apply(this, args);
      };
      return () => (prototype[name] = paint);
    });
    for (const end = performance.now() + span; performance.now() < end; isPainted = false) {
      await new Promise(requestAnimationFrame);
      count += Number(isPainted);
    }
    for (const restore of restorers) restore();
    return count;
  }, ms);
}

/** Drags the timeline from one end to the other at an even speed, whether or not the page keeps up. */
async function sweep(page: Page, forwards: boolean): Promise<number> {
  const { x, y, width, height } = (await page.getByRole("slider", { name: "Time", exact: true }).boundingBox())!;
  const placeAt = (share: number) => ({ x: x + 1 + (width - 2) * (forwards ? share : 1 - share), y: y + height / 3 });
  // With a button down, each of Playwright's own moves runs scripts in the page, to look for drag and drop.
  const input = await page.context().newCDPSession(page);
  const send = (type: "mousePressed" | "mouseMoved" | "mouseReleased", share: number) =>
    input.send("Input.dispatchMouseEvent", {
      type,
      ...placeAt(share),
      button: "left",
      buttons: Number(type !== "mouseReleased"),
    });
  await send("mousePressed", 0);
  const frames = countFrames(page, SWEEP_MS);
  const moves: Promise<unknown>[] = [];
  for (const start = performance.now(); performance.now() < start + SWEEP_MS; await pause(POINTER_INTERVAL_MS))
    moves.push(send("mouseMoved", (performance.now() - start) / SWEEP_MS));
  await Promise.all(moves);
  await send("mouseReleased", 1);
  await input.detach();
  return (1000 * (await frames)) / SWEEP_MS;
}

function longTables(): string {
  const names = Array.from({ length: DEVICES }, (_, device) => `TC ${device}`);
  const valueOf = (device: number, row: number): number =>
    device === PEAK.device && row === PEAK.row
      ? PEAK.value
      : Math.round(10 * (60 + 5 * device + 30 * Math.sin(row / 9000 + device) + 8 * Math.sin(row * row + device))) / 10;
  const rows = Array.from({ length: ROWS }, (_, row) => [
    row / ROWS_A_SECOND,
    ...names.map((_name, device) => valueOf(device, row)),
  ]);
  return roomWithDevices(names, rows).folder;
}

/** Whether the pointer, near the peak, finds it among the points that are drawn. */
async function showsPeak(page: Page): Promise<boolean> {
  const plot = panel(page).getByRole("application");
  const { x, y, width } = (await plot.boundingBox())!;
  await page.mouse.move(x + (width * PEAK.row) / (ROWS - 1), y + 2);
  const reading = `TC ${PEAK.device} ${PEAK.value} °C`;
  return (await panel(page).locator("[data-readout]").innerText()).includes(reading);
}

async function scrub(page: Page, work: string): Promise<Row[]> {
  await openDataset(page, "hall", /^Temperature, z/);
  const rates: number[] = [];
  const tasks: number[][] = [];
  for (let round = 0; round < ROUNDS; round++) {
    tasks.push(await longTasks(page, async () => void rates.push(await sweep(page, round % 2 === 0))));
    await settled(page);
  }
  const rate = median(rates);
  return [
    {
      work,
      ours: `${rate.toFixed(0)}/s (${rates[0].toFixed(0)}/s in the first sweep)`,
      target: `≥ ${LEAST_FRAMES_A_SECOND}/s`,
      met: rate >= LEAST_FRAMES_A_SECOND,
    },
    taskRow("The same: main-thread tasks over 50 ms", tasks),
  ];
}

export const browserBenchmarks: Benchmarks = {
  scrub: () => inWindow(largeCase(), (page) => scrub(page, "Scrubbing a 2D slice: frames delivered")),

  "scrub-shader": () => inWindow(largeCase(), (page) => scrub(page, "Scrubbing with the shader forced on"), true),

  plot: () =>
    inWindow(longTables(), async (page) => {
      await searchField(page).fill("TC");
      await page.getByRole("treeitem", { name: "Devices", exact: true }).click({ button: "right" });
      await page
        .getByRole("menuitem", { name: `Plot all ${DEVICES}` })
        .first()
        .click();
      await settled(page);
      const kept = await showsPeak(page);
      const tasks: number[][] = [];
      const zoomInAndOut = async (): Promise<void> => {
        for (let step = 0; step < 2 * WHEEL_STEPS; step++) {
          await page.mouse.wheel(0, step < WHEEL_STEPS ? -100 : 100);
          await pause(WHEEL_INTERVAL_MS);
        }
        await settled(page);
      };
      for (let round = 0; round < ROUNDS; round++) tasks.push(await longTasks(page, zoomInAndOut));
      return [
        taskRow(`Zooming ${DEVICES} devices × ${ROWS.toLocaleString("en")} rows: main-thread tasks over 50 ms`, tasks),
        { work: "The same: a peak of one row is drawn", ours: kept ? "kept" : "lost", target: "kept", met: kept },
      ];
    }),
};
