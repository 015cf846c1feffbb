// The built main and preload bundles under a stand-in. Real Electron is the business of test/browser/electron.spec.ts.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { runInNewContext } from "node:vm";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { profileFolder } from "../../../main/electron/profile.ts";
import { deleteTree } from "../../../native-workers/io/rename-delete.ts";
import { Client } from "../../../preload/contract/client.ts";
import type { HostEvent } from "../../../preload/contract/host.ts";
import type { Bridge, Reply } from "../../../preload/contract/messages.ts";
import { decodeMessage, encodeMessage } from "../../../preload/contract/wire.ts";
import * as electron from "../../support/electron-stand-in.ts";
import { EXAMPLE, scratchFolder } from "../../support/files.ts";

const { recorded, windows, app, choice, clickMenu } = electron;
const handler = (name: string, at = 0) => recorded[name][at] as (...args: unknown[]) => never;
const smv = join(EXAMPLE, "smoky_room", "smoky_room.smv");
const events: HostEvent[] = [];
let client: Client;

beforeAll(async () => {
  await electron.launch("--no-sandbox", pathToFileURL(smv).href);
  await vi.waitFor(() => expect(windows).toHaveLength(1));
  // A sandboxed preload script can require nothing but Electron.
  const require = (name: string) => (name === "electron" ? electron : expect.unreachable(`requires ${name}`));
  runInNewContext(readFileSync(windows[0].options.webPreferences.preload, "utf8"), { require });
  const bridge = recorded.exposeInMainWorld[1] as Bridge;
  client = new Client((request) => bridge.send(encodeMessage(request).buffer));
  bridge.listen((...args) => {
    expect(args).toHaveLength(1);
    client.receive(decodeMessage(args[0]) as Reply);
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
  // It would take away the --no-sandbox that the app was started with.
  expect(recorded.enableSandbox).toBeUndefined();
  expect(Object.keys(recorded.exposeInMainWorld[1] as object)).toEqual(["send", "listen", "pathOf"]);
});

test("WebGL may be drawn in software", () => {
  expect(electron.switches).toEqual(["enable-unsafe-swiftshader"]);
});

test("Chromium's own folder exists, also where the data folder cannot be written", () => {
  expect(recorded.setPath).toEqual(["userData", join(process.env.PLUMESCOPE_HOME!, "browser")]);
  expect(existsSync(recorded.setPath[1] as string)).toBe(true);
  const inTheWay = join(scratchFolder(), "file");
  writeFileSync(inTheWay, "");
  vi.stubEnv("PLUMESCOPE_HOME", inTheWay);
  const other = profileFolder();
  vi.unstubAllEnvs();
  expect(existsSync(other)).toBe(true);
  deleteTree(other);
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

test("a message from another frame, or one that cannot be read, gets no answer", async () => {
  const { webContents, url } = windows[0];
  const send = vi.spyOn(webContents, "send");
  const request = encodeMessage({ id: 999, method: "app.info", input: {} }).buffer;
  for (const senderFrame of [null, { parent: {}, url }, { parent: null, url: "https://other.example/" }]) {
    webContents.ipc.emit("plumescope", { senderFrame }, request);
  }
  webContents.ipc.emit("plumescope", { senderFrame: { parent: null, url } }, "no bytes");
  await client.call("app.info", {});
  const answered = send.mock.calls.map(([, reply]) => (decodeMessage(reply as ArrayBuffer) as { id?: number }).id);
  expect(answered).toHaveLength(1);
  expect(answered).not.toContain(999);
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
  expect(electron.menuItems()).toContainEqual({ role: "toggleDevTools" });
  clickMenu("Show Log File");
  expect(readFileSync(recorded.showItemInFolder[0] as string, "utf8")).toMatch(/Z start: Plumescope \d/);
  clickMenu("Open Example");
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

test("dialogs open in the project, beside it, or where its last file went", async () => {
  const folderOf = async (asked: Promise<unknown>) => {
    await asked;
    return (recorded.dialog[0] as { defaultPath: string }).defaultPath;
  };
  const save = () => folderOf(client.call("files.choose", { name: "plot.csv" }));
  const pick = (kind: "file" | "folder") => folderOf(client.call("files.pick", { kind, title: "Choose" }));
  const figures = scratchFolder();
  choice.path = join(figures, "chosen.csv");
  await client.call("project.open", { path: smv });
  expect(await pick("folder")).toBe(EXAMPLE);
  expect(await save()).toBe(join(dirname(smv), "plot.csv"));
  expect([await save(), await pick("file")]).toEqual([join(figures, "plot.csv"), figures]);
  await client.call("project.openExample", {});
  expect(await save()).toBe(join(electron.DOCUMENTS, "plot.csv"));
  await client.call("project.close", {});
  expect(await pick("folder")).toBe(EXAMPLE);
});

test("a command that is given without a window waits for the next one, once", async () => {
  windows[0].close();
  clickMenu("Undo");
  expect(windows).toEqual([]);
  clickMenu("Open Folder…");
  expect(await client.call("app.info", {})).toMatchObject({ startCommand: "open-folder", startPath: null });
  expect((await client.call("app.info", {})).startCommand).toBeUndefined();
});

test("a page that is killed comes back, and the user is asked if that happens again", async () => {
  const [window] = windows;
  window.webContents.emit("render-process-gone", {}, { reason: "killed" });
  expect(window.reloads).toBe(1);
  choice.button = 1;
  window.webContents.emit("render-process-gone", {}, { reason: "oom" });
  await vi.waitFor(() => expect(windows).toEqual([]));
  expect(window.reloads).toBe(1);
});
