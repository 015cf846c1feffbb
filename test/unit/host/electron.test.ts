// The built main and preload bundles under a stand-in. Real Electron is the business of test/browser/electron.spec.ts.
import { readFileSync } from "node:fs";
import { registerHooks } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { runInNewContext } from "node:vm";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { Client } from "../../../preload/contract/client.ts";
import type { HostEvent } from "../../../preload/contract/host.ts";
import type { Bridge } from "../../../preload/contract/messages.ts";
import * as electron from "../../support/electron-stand-in.ts";
import { EXAMPLE, ROOT, scratchFolder } from "../../support/files.ts";

const { recorded, windows, app } = electron;
const handler = (name: string, at = 0) => recorded[name][at] as (...args: unknown[]) => never;
const smv = join(EXAMPLE, "smoky_room", "smoky_room.smv");
const events: HostEvent[] = [];
let client: Client;

beforeAll(async () => {
  const standIn = new URL("../../support/electron-stand-in.ts", import.meta.url).href;
  registerHooks({ resolve: (name, context, next) => next(name === "electron" ? standIn : name, context) });
  process.argv = ["plumescope", "--a-chromium-switch", smv];
  await import(pathToFileURL(join(ROOT, "out", "main", "electron.js")).href);
  await vi.waitFor(() => expect(windows).toHaveLength(1));
  // A sandboxed preload script can require nothing but Electron.
  const require = (name: string) => (name === "electron" ? electron : expect.unreachable(`requires ${name}`));
  runInNewContext(readFileSync(windows[0].options.webPreferences.preload, "utf8"), { require });
  const bridge = recorded.exposeInMainWorld[1] as Bridge;
  client = new Client(bridge.send);
  bridge.listen((...args) => {
    expect(args).toHaveLength(1);
    client.receive(args[0]);
  });
  client.onEvent((event) => events.push(event));
});

afterAll(async () => {
  app.emit("will-quit", { preventDefault() {} });
  await vi.waitFor(() => expect(recorded.exit).toBeDefined(), { timeout: 30_000 });
});

test("the window is sandboxed and sees only the bridge", () => {
  expect(windows[0].options.webPreferences).toMatchObject({
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
  });
  expect(recorded.enableSandbox).toBeDefined();
  expect(Object.keys(recorded.exposeInMainWorld[1] as object)).toEqual(["send", "listen", "pathOf"]);
});

test("it cannot leave the page, open windows or use devices", () => {
  const navigation = { url: "https://other.example/", preventDefault: vi.fn() };
  windows[0].webContents.emit("will-navigate", navigation);
  expect(navigation.preventDefault).toHaveBeenCalled();
  expect(handler("setWindowOpenHandler")()).toEqual({ action: "deny" });
  expect(handler("setPermissionCheckHandler")(null, "media")).toBe(false);
});

test("its scheme serves the page with the policy, and nothing else", async () => {
  const load = (url: string): Promise<Response> => handler("handle", 1)({ url });
  const page = await load(windows[0].url);
  expect(page.headers.get("content-security-policy")).toMatch(/default-src 'none'/);
  const script = /src="([^"]+\.js)"/.exec(await page.text())![1];
  expect((await load(new URL(script, windows[0].url).href)).status).toBe(200);
  expect((await load("plumescope://app/assets/..%2f..%2fmain/cli.js")).status).toBe(404);
});

test("a message from another frame gets no answer", async () => {
  const { webContents, url } = windows[0];
  const send = vi.spyOn(webContents, "send");
  for (const senderFrame of [null, { parent: {}, url }, { parent: null, url: "https://other.example/" }]) {
    webContents.ipc.emit("plumescope", { senderFrame }, { id: 999, method: "app.info", input: {} });
  }
  await client.call("app.info", {});
  expect(send.mock.calls.filter(([, reply]) => (reply as { id?: number }).id === 999)).toEqual([]);
});

test("the file that it was started with opens through the pool", async () => {
  const { host, startPath } = await client.call("app.info", {});
  expect([host, startPath]).toEqual(["desktop", smv]);
  expect((await client.call("project.open", { path: smv })).selectedRun).toBe(smv);
  await client.call("project.rescan", {});
  expect(events).toContainEqual(
    expect.objectContaining({ changed: [expect.objectContaining({ path: smv, error: null })] }),
  );
});

test("menus and a second start reach the page", () => {
  type Item = { label?: string; submenu?: Item[]; click(): void };
  const items = (recorded.menu[0] as Item[]).flatMap(({ submenu = [] }) => submenu);
  expect(items).toContainEqual({ role: "toggleDevTools" });
  items.find(({ label }) => label === "Show &Log File")!.click();
  expect(readFileSync(recorded.showItemInFolder[0] as string, "utf8")).toMatch(/Z start: Plumescope \d/);
  items.find(({ label }) => label === "Open &Example")!.click();
  app.emit("second-instance", {}, [], "", { startPath: EXAMPLE });
  expect(events.slice(-2)).toEqual([
    { type: "menu", command: "open-example" },
    { type: "open", path: EXAMPLE },
  ]);
});

test("a file is saved where the dialog says", async () => {
  electron.choice.path = join(scratchFolder(), "chosen.csv");
  const out = (await client.call("files.choose", { name: "plot.csv" }))!;
  await client.call("files.write", { out, content: "1,2" });
  expect(await client.call("files.deliver", { out })).toBeNull();
  expect(readFileSync(electron.choice.path, "utf8")).toBe("1,2");
});
