// The desktop app: a window, menus and dialogs around the host.
import { app, BrowserWindow } from "electron";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { z } from "zod";
import type { MenuCommand } from "../../preload/contract/host.ts";
import { Host } from "../host/host.ts";
import type { Platform } from "../host/platform.ts";
import { systemDialogs } from "./dialogs.ts";
import { lockDown } from "./lockdown.ts";
import { installMenu } from "./menu.ts";
import { profileFolder } from "./profile.ts";
import { registerScheme, servePage } from "./protocol.ts";
import { createWindow } from "./window.ts";

/** These act on what a window shows, so they open none. */
const NEED_A_WINDOW: MenuCommand[] = ["close-project", "undo", "redo"];

/** Unpackaged, the first argument is the app's own folder. A file manager on Linux may give a path as a URL. */
function pathArgument(): string | undefined {
  const given = process.argv.slice(1).filter((argument) => !argument.startsWith("-"))[app.isPackaged ? 0 : 1];
  if (given?.startsWith("file:///")) return fileURLToPath(given);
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
  // On macOS the menu outlasts the last window.
  const runCommand = (command: MenuCommand): void => {
    if (host.connections.size > 0) host.broadcast({ type: "menu", command });
    else if (NEED_A_WINDOW.includes(command)) return;
    else platform.startCommand = command;
    show();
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
    platform.startPath = undefined;
    if (process.platform !== "darwin") app.quit();
  });
  app.once("will-quit", (event) => {
    event.preventDefault();
    void host.close().finally(() => app.exit());
  });

  registerScheme();
  void app.whenReady().then(() => {
    lockDown();
    servePage();
    installMenu(runCommand, host.log.path);
    window();
  });
}

// Without a usable graphics card, Chromium draws WebGL in software only if it is asked to. It calls that unsafe because of
// shaders from the web, and this window runs only our own. A card that works is still used.
app.commandLine.appendSwitch("enable-unsafe-swiftshader");
app.setPath("userData", profileFolder());
const startPath = pathArgument();
if (app.requestSingleInstanceLock({ startPath })) start(startPath);
else app.quit();
