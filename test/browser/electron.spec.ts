// One round through the desktop app. The release workflow makes it in every package, which it names in PLUMESCOPE_APP.
import { expect, test } from "@playwright/test";
import { execSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { hasDisplay, installedElectron } from "../../main/cli/desktop.ts";
import { CLI } from "../support/cli.ts";
import { type DesktopApp, inElectron, underStandIn } from "../support/desktop-app.ts";
import { EXAMPLE, removeScratch, ROOT, scratchCopy, scratchFolder } from "../support/files.ts";
import { solve } from "../support/ledsa-page.ts";
import { expectDrawn, openDataset, openExample, panel, setTime, settled } from "../support/page.ts";
import { pick } from "../support/saving.ts";

const { PLUMESCOPE_APP, PLUMESCOPE_APP_COMMAND } = process.env;
const CHECKOUT_COMMAND = `"${process.execPath}" "${CLI}"`;

test.describe.configure({ timeout: 300_000 });

let app: DesktopApp | undefined;
test.afterEach(async () => {
  await app?.close();
  app = undefined;
  removeScratch();
});

async function makeRound({ page, home, choose }: DesktopApp, command: string) {
  const faults: string[] = [];
  page.on("pageerror", (error) => faults.push(error.message));
  await openExample(page);
  const exposed = await page.evaluate(() => ["require", "process", "plumescope"].filter((name) => name in window));
  expect(exposed).toEqual(["plumescope"]);
  expect(await page.evaluate(() => document.createElement("canvas").getContext("webgl2") !== null)).toBe(true);

  const map = await openDataset(page, "two_mesh_room", "Temperature, y = 0.0 m (centre plane)");
  await setTime(page, 10);
  await expectDrawn(map, 0.05);

  const folder = scratchFolder();
  await choose(join(folder, "Prüfung.csv"));
  await pick(map, /Numbers/);
  await expect(page.getByText(/^Saved .*Prüfung\.csv/)).toBeVisible();
  const saved = readFileSync(join(folder, "Prüfung.csv"), "utf8");
  const [time, , , , celsius] = saved.split("\n")[1].split(",").map(Number);
  expect([time, celsius]).toEqual([expect.closeTo(10.033, 3), expect.closeTo(27.717, 3)]);

  const experiment = await openDataset(page, "synthetic_ledsa", "Check and solve");
  await solve(page);
  await expect(experiment.getByRole("heading")).toHaveText(/^Extinction, array 0/);

  const run = (args: string) =>
    execSync(`${command} ${args}`, {
      cwd: join(home, "Example project"),
      env: { ...process.env, PLUMESCOPE_HOME: home },
      encoding: "utf8",
    });
  run(`export two_mesh_room slice.temperature.y0 --time 10 --out "${join(folder, "command.csv")}"`);
  expect(readFileSync(join(folder, "command.csv"), "utf8")).toBe(saved);
  expect(JSON.parse(run("index . --json")).runs.length).toBeGreaterThan(3);

  // A notice here would tell of an index or of worker processes that could not be used.
  expect(readFileSync(join(home, "logs", "plumescope.log"), "utf8")).not.toMatch(/Z (notice|worker|crash|page):/);
  expect(faults).toEqual([]);
}

test("real Electron draws a map, saves it, solves, and has a command line", async () => {
  const binary = PLUMESCOPE_APP ?? installedElectron()?.binary;
  test.skip(!PLUMESCOPE_APP && !(binary && hasDisplay()), "Electron's binary or a display is missing.");
  app = await inElectron(binary!, PLUMESCOPE_APP ? [] : [ROOT]);
  await makeRound(app, PLUMESCOPE_APP ? `"${PLUMESCOPE_APP_COMMAND}"` : CHECKOUT_COMMAND);
});

test("under the stand-in, the app makes the same round", async () => {
  app = await underStandIn();
  await makeRound(app, CHECKOUT_COMMAND);
});

test("under the stand-in, a menu command opens a window, and a table outside the project outlasts a restart", async () => {
  const project = scratchCopy(join(EXAMPLE, "two_mesh_room"));
  const table = join(scratchFolder(), "logger.csv");
  cpSync(join(EXAMPLE, "synthetic_measurements.csv"), table);
  const first = (app = await underStandIn());
  await first.closeWindow();
  await first.choose(project);
  await first.clickMenu("Open Folder…");
  let page = await first.showWindow();
  await settled(page);
  const view = await openDataset(page, "two_mesh_room", "Compare with measurements");
  await first.choose(table);
  await view.getByRole("button", { name: "Open a file…" }).click();
  const expectCompared = () =>
    expect(panel(page).getByRole("status").first()).toContainText("Temperature: bias factor 1.07");
  await expectCompared();
  const namingTheTable = () =>
    readdirSync(join(first.home, "store"), { recursive: true, encoding: "utf8" })
      .filter((name) => name.endsWith(".json"))
      .filter((name) => readFileSync(join(first.home, "store", name), "utf8").includes("logger.csv"));
  await expect.poll(() => namingTheTable().map(dirname).sort()).toEqual(["layouts", "projects", "work"]);
  await first.close();

  ({ page } = app = await underStandIn(first.home));
  await page.getByRole("button", { name: /^two_mesh_room/ }).click();
  await expectCompared();
});
