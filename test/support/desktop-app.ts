// The desktop app for Playwright: in real Electron, or its own bundles joined to Chromium where there is no Electron.
import { _electron, chromium, type Page } from "@playwright/test";
import { fork } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, scratchFolder } from "./files.ts";
import { findBrowser } from "./find-browser.ts";
import type { ORDERS } from "./stand-in-main.ts";

export interface DesktopApp {
  page: Page;
  home: string;
  /** Answers the system's dialogs from now on. */
  choose(path: string): Promise<unknown>;
  close(): Promise<void>;
}

export async function inElectron(executablePath: string, args: string[]): Promise<DesktopApp> {
  const home = scratchFolder();
  const app = await _electron.launch({ executablePath, args, env: { ...process.env, PLUMESCOPE_HOME: home } });
  const choose = (path: string) =>
    app.evaluate(({ dialog }, path) => {
      dialog.showSaveDialog = async () => ({ canceled: false, filePath: path });
      dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [path] });
    }, path);
  return { page: await app.firstWindow(), home, choose, close: () => app.close() };
}

/** Requests to it never leave the browser. */
const ORIGIN = "https://app.localhost";

/** Runs the preload bundle in the page, with the two ends of its channel left to the test. */
const preloadScript = () => `{
  const electron = {
    contextBridge: { exposeInMainWorld: (name, value) => (window[name] = value) },
    ipcRenderer: {
      send: (channel, message) => void window.toMain(new Uint8Array(message)),
      on: (channel, listener) => (window.fromMain = (reply) => listener({}, reply.buffer)),
    },
  };
  ((require) => {${readFileSync(join(ROOT, "out", "preload", "bridge.cjs"), "utf8")}\n})(() => electron);
}`;

export async function underStandIn(home = scratchFolder()) {
  const main = fork(join(ROOT, "test", "support", "stand-in-main.ts"), {
    execArgv: [],
    serialization: "advanced",
    env: { ...process.env, PLUMESCOPE_HOME: home },
  });
  const answers: ((answer: never) => void)[] = [];
  type Orders = typeof ORDERS;
  const order = <Name extends keyof Orders>(order: Name, argument?: Parameters<Orders[Name]>[0]) =>
    new Promise<Awaited<ReturnType<Orders[Name]>>>((resolve) =>
      main.send({ id: answers.push(resolve) - 1, order, argument }, () => {}),
    );
  let page: Page;
  let delivered: Promise<unknown> = Promise.resolve();
  main.on("message", ({ id, answer, reply }: { id: number; answer: never; reply?: unknown }) => {
    if (!reply) return answers[id](answer);
    const to = page;
    const deliver = (reply: unknown) => (window as unknown as { fromMain(reply: unknown): void }).fromMain(reply);
    delivered = delivered
      .then(() => to.evaluate(deliver, reply))
      .catch((error) => to.isClosed() || Promise.reject(error));
  });

  // Without --enable-gpu, a headless Chromium has software WebGL in any case. With it, that depends on the app's switches.
  const switches = (await order("switches")).map((name) => `--${name}`);
  const browser = await chromium.launch({
    executablePath: findBrowser(),
    ignoreDefaultArgs: ["--enable-unsafe-swiftshader"].filter((name) => !switches.includes(name)),
    args: ["--enable-gpu", ...switches],
  });
  const context = await browser.newContext({ viewport: { width: 1440, height: 900 } });
  await context.exposeFunction("toMain", (message: Uint8Array) => order("request", message));
  await context.addInitScript(preloadScript());
  await context.route("**", async (route) =>
    route.fulfill(await order("load", new URL(route.request().url()).pathname)),
  );
  /** Shows the window that the app has opened. */
  const showWindow = async () => {
    page = await context.newPage();
    await page.goto(`${ORIGIN}/index.html`);
    return page;
  };
  return {
    page: await showWindow(),
    home,
    showWindow,
    choose: (path: string) => order("choose", path),
    clickMenu: (label: string) => order("clickMenu", label),
    async closeWindow() {
      await page.close();
      await order("closeWindow");
    },
    async close() {
      await browser.close();
      main.disconnect();
      await once(main, "exit");
    },
  };
}
