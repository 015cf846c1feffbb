// The app on the tower, in headless Chromium: the server's memory, and what wall temperature costs in the scene.
import { chromium, expect, type Page } from "@playwright/test";
import { execFileSync } from "node:child_process";
import { realpathSync } from "node:fs";
import { join } from "node:path";
import { gridAxis } from "../../main/services/scene-grid.ts";
import type { Client } from "../../preload/contract/client.ts";
import { removeScratch } from "../support/files.ts";
import { launchOptions } from "../support/find-browser.ts";
import { openDataset, settings, settled, timeField } from "../support/page.ts";
import { connectTo, serve } from "../support/serve.ts";
import { building, END, strength } from "./building-cases.ts";
import { assertAgree, type Benchmarks, type Row } from "./harness.ts";

const MOST_MEGABYTES = 600;
const TIMES = [200, 400, 600, 800, 1000, END];
const WALLS = "boundary.wall-temperature";

/** Makes the server print its highest resident size as it ends. */
const TELL_PEAK = `import { isMainThread } from "node:worker_threads";
if (isMainThread) process.on("exit", () => console.error("peak", process.resourceUsage().maxRSS));`;

interface PageCost {
  seconds: number;
  megabytes: number;
}

type Use = (page: Page, pageCost: () => Promise<PageCost>) => Promise<Row[]>;

/** Uses a new server as a user would, then checks its answers. The first row has its highest memory over both. */
async function inApp(work: string, use: Use, check: (client: Client, run: string) => Promise<void>): Promise<Row[]> {
  // The server names a run by its real path. Asked by another, it would open the run a second time.
  const folder = realpathSync(building("tower"));
  const NODE_OPTIONS = `--import=data:text/javascript,${encodeURIComponent(TELL_PEAK)}`;
  const server = await serve([folder], { env: { NODE_OPTIONS, PLUMESCOPE_WORKERS: "threads" } });
  const browser = await chromium.launch(launchOptions());
  let rows: Row[];
  try {
    const session = await browser.newBrowserCDPSession();
    const pageCost = async (): Promise<PageCost> => {
      const { processInfo } = await session.send("SystemInfo.getProcessInfo");
      const [{ id, cpuTime }] = processInfo
        .filter(({ type }) => type === "renderer")
        .sort((a, b) => b.cpuTime - a.cpuTime);
      return { seconds: cpuTime, megabytes: Number(execFileSync("ps", ["-o", "rss=", "-p", `${id}`])) / 1024 };
    };
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
    await page.goto(server.url);
    await settled(page);
    rows = await use(page, pageCost);
    await check(await connectTo(server.url), join(folder, "tower.smv"));
  } finally {
    await browser.close();
    await server.stop();
    removeScratch();
  }
  const megabytes = Number(/^peak (\d+)$/m.exec(server.log())![1]) / 1024;
  const target = `${MOST_MEGABYTES} MB`;
  return [{ work, ours: `${Math.round(megabytes)} MB`, target, met: megabytes <= MOST_MEGABYTES }, ...rows];
}

/** Without a graphics card, one picture of the tower takes seconds, so this waits longer than the tests do. */
const drawn = (page: Page) => expect(page.locator('[aria-busy="true"]')).toHaveCount(0, { timeout: 300_000 });

async function play(page: Page, times: number[]): Promise<void> {
  for (const time of times) {
    await timeField(page).fill(`${time}`);
    await timeField(page).press("Enter");
    await drawn(page);
  }
}

const useMap: Use = async (page) => {
  const map = await openDataset(page, "tower", "Wall temperature");
  await play(page, TIMES);
  for (const index of [1, 2]) {
    await map.getByLabel("Face", { exact: true }).selectOption({ index });
    await settled(page);
  }
  await map.getByRole("button", { name: /^Surface/ }).click();
  await page.getByRole("searchbox", { name: "Search the surfaces" }).fill("door 14");
  await page.keyboard.press("Enter");
  await settled(page);
  return [];
};

const useScene: Use = async (page, pageCost) => {
  page.setDefaultTimeout(300_000);
  await page.getByRole("treeitem", { name: "3D scene" }).click();
  await page.getByRole("application").waitFor();
  await drawn(page);
  await play(page, TIMES.slice(-3));
  const before = await pageCost();
  await settings(page).getByRole("button", { name: "Add a layer" }).click();
  await page.getByRole("menuitem", { name: "Wall temperature", exact: true }).click();
  await drawn(page);
  const after = await pageCost();
  await play(page, TIMES);
  const ours = `${(after.seconds - before.seconds).toFixed(1)} s of CPU, ${Math.round(after.megabytes)} MB`;
  return [{ work: "The page, when wall temperature is added to that scene", ours, met: null }];
};

/** Gathers the values of flat blocks beside the formula's. Covered faces have none. */
function wallComparer() {
  const [drawn, expected]: number[][] = [[], []];
  return {
    add(value: number, point: number[]) {
      if (Number.isNaN(value)) return;
      drawn.push(value);
      expected.push(20 + 100 * strength("tower", point, END));
    },
    assertAtLeast(count: number) {
      if (drawn.length < count) throw new Error(`Only ${drawn.length} wall temperatures are drawn`);
      assertAgree("wall temperature", drawn, expected, 1e-5);
    },
  };
}

async function checkMap(client: Client, run: string): Promise<void> {
  const selection = { facing: -3, plane: { axis: 2, position: 15.6 } } as const;
  const [{ blocks }] = await client.call("fields.frames", { run, dataset: WALLS, selection, frames: [12] });
  const walls = wallComparer();
  for (const { x, y, values } of blocks) {
    const width = x.coordinates.length;
    values.forEach((value, n) =>
      walls.add(value, [x.coordinates[n % width], y.coordinates[Math.floor(n / width)], 15.6]),
    );
  }
  // A ceiling has more than 90,000 nodes.
  walls.assertAtLeast(80_000);
}

async function checkScene(client: Client, run: string): Promise<void> {
  const layer = { run, dataset: WALLS, plane: null, attribute: null, packed: true };
  const { axes, axisNumbers, facings } = (await client.call("scene.layer", layer)).sheets!;
  const { values } = (await client.call("scene.frame", { ...layer, frame: 12 })) as { values: Float32Array };
  const walls = wallComparer();
  let at = 0;
  for (let block = 0; block < facings.length; block++) {
    const [xs, ys, zs] = [0, 1, 2].map((axis) => axes[axisNumbers[3 * block + axis]].coordinates);
    for (const z of zs) for (const y of ys) for (const x of xs) walls.add(values[at++], [x, y, z]);
  }
  walls.assertAtLeast(values.length / 2);

  // The optical depth along the free corridor of each storey, 2 m above its floor. The file has steps of 0.04/m.
  const smoke = await client.call("scene.volume", { run, dataset: "smoke3d.soot-density", frame: 30 });
  const [xs, ys, zs] = ([0, 1, 2] as const).map((axis) => gridAxis(smoke, axis));
  const nodeAt = (nodes: Float64Array, position: number) => nodes.findIndex((node) => node > position - 0.01);
  const j = nodeAt(ys.coordinates, 0.8);
  const levels = Array.from({ length: 10 }, (_, storey) => nodeAt(zs.coordinates, 3.2 * storey + 2));
  const depthAt = (k: number) => {
    const row = smoke.values.subarray(smoke.size[0] * (j + smoke.size[1] * k));
    return xs.coordinates.reduce((sum, _, i) => sum + row[i] * (xs.edges[i + 1] - xs.edges[i]), 0);
  };
  const exact = levels.map((k) => 64 * strength("tower", [32, ys.coordinates[j], zs.coordinates[k]], END));
  assertAgree("optical depth", levels.map(depthAt), exact, 0.005);
}

export const buildingServerBenchmarks: Benchmarks = {
  "tower-map": () => inApp("The server's memory with a boundary map", useMap, checkMap),
  "tower-scene": () => inApp("The server's memory with the scene", useScene, checkScene),
};
