// The desktop app: a window, menus and dialogs around the host.
import { app, BrowserWindow } from "electron";
import { join, resolve } from "node:path";
import { z } from "zod";
import { Host } from "../host/host.ts";
import type { Platform } from "../host/platform.ts";
import { dataFolder } from "../../native-workers/io/home.ts";
import { systemDialogs } from "./dialogs.ts";
import { lockDown } from "./lockdown.ts";
import { installMenu } from "./menu.ts";
import { registerScheme, servePage } from "./protocol.ts";
import { createWindow } from "./window.ts";

/** Unpackaged, the first argument is the app's own folder. */
function pathArgument(): string | undefined {
  const given = process.argv.slice(1).filter((argument) => !argument.startsWith("-"))[app.isPackaged ? 0 : 1];
  return given && resolve(given);
}

function start(startPath: string | undefined): void {
  const platform: Platform = { startPath, workers: "processes", dialogs: systemDialogs(() => window()) };
  const host = new Host(platform);
  const window = (): BrowserWindow => BrowserWindow.getAllWindows()[0] ?? createWindow(host);

  const show = (path?: string): void => {
    if (path !== undefined) {
      // A page that has not connected yet asks for `startPath` when it does.
      if (host.connections.size === 0) platform.startPath = path;
      host.broadcast({ type: "open", path });
    }
    if (!app.isReady()) return;
    if (window().isMinimized()) window().restore();
    window().focus();
  };
  app.on("open-file", (event, path) => {
    event.preventDefault();
    show(path);
  });
  app.on("second-instance", (_event, _arguments, _folder, data) => {
    show(z.object({ startPath: z.string() }).safeParse(data).data?.startPath);
  });
  app.on("activate", () => show());
  app.on("window-all-closed", () => {
    if (process.platform !== "darwin") app.quit();
  });
  app.once("will-quit", (event) => {
    event.preventDefault();
    void host.close().finally(() => app.exit());
  });

  registerScheme();
  app.enableSandbox();
  void app.whenReady().then(() => {
    lockDown();
    servePage();
    installMenu((command) => {
      show();
      host.broadcast({ type: "menu", command });
    }, host.log.path);
    window();
  });
}

app.setPath("userData", join(dataFolder(), "browser"));
const startPath = pathArgument();
if (app.requestSingleInstanceLock({ startPath })) start(startPath);
else app.quit();
