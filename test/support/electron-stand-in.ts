// Takes the place of the `electron` module and records what the app does with it.
import { EventEmitter } from "node:events";
import { registerHooks } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ROOT } from "./files.ts";

type Handler = (...args: never[]) => unknown;
export const recorded: Record<string, unknown[]> = {};
const record =
  (name: string): Handler =>
  (...args) => {
    recorded[name] = args;
  };

let isReady = false;
let becomeReady: () => void;
const ready = new Promise<void>((resolve) => (becomeReady = resolve));

/** Starts the built main bundle. As in Electron, the app is ready only after the bundle has been run. */
export async function launch(...args: string[]): Promise<void> {
  registerHooks({ resolve: (name, context, next) => next(name === "electron" ? import.meta.url : name, context) });
  process.argv = ["plumescope", ...args];
  await import(pathToFileURL(join(ROOT, "out", "main", "electron.js")).href);
  isReady = true;
  becomeReady();
  await ready;
}

export const DOCUMENTS = join(ROOT, "Documents");
/** Chromium's switches that were set in time to count. */
export const switches: string[] = [];

export const app = Object.assign(new EventEmitter(), {
  isPackaged: true,
  isReady: () => isReady,
  whenReady: () => ready,
  commandLine: { appendSwitch: (name: string) => isReady || switches.push(name) },
  requestSingleInstanceLock: () => true,
  getPath: () => DOCUMENTS,
  setPath: record("setPath"),
  enableSandbox: record("enableSandbox"),
  quit: record("quit"),
  exit: record("exit"),
});

export const windows: BrowserWindow[] = [];

export class BrowserWindow {
  static getAllWindows = () => windows;
  options: { webPreferences: { preload: string } };
  url = "";
  reloads = 0;
  webContents = Object.assign(new EventEmitter(), {
    ipc: new EventEmitter(),
    send: (channel: string, message: unknown) => ipcRenderer.emit(channel, { secret: true }, structuredClone(message)),
    setWindowOpenHandler: record("setWindowOpenHandler"),
    reload: () => this.reloads++,
  });

  constructor(options: BrowserWindow["options"]) {
    if (!isReady) throw new Error("Cannot create BrowserWindow before app is ready");
    this.options = options;
    windows.push(this);
    app.emit("web-contents-created", {}, this.webContents);
  }
  loadURL = async (url: string) => void (this.url = url);
  isMinimized = () => false;
  isDestroyed = () => !windows.includes(this);
  focus = record("focus");
  close() {
    windows.splice(windows.indexOf(this), 1);
    this.webContents.emit("destroyed");
    if (windows.length === 0) app.emit("window-all-closed");
  }
}

export const ipcRenderer = Object.assign(new EventEmitter(), {
  send(channel: string, message: unknown) {
    const [{ webContents, url }] = windows;
    webContents.ipc.emit(channel, { senderFrame: { parent: null, url } }, structuredClone(message));
  },
});

/** What the user will choose in the next dialog. */
export const choice = { path: "", button: 0 };
const asking = (answer: () => object) => async (_parent: BrowserWindow, options: object) => {
  recorded.dialog = [options];
  return answer();
};
export const dialog = {
  showOpenDialog: asking(() => ({ filePaths: [choice.path] })),
  showSaveDialog: asking(() => ({ canceled: false, filePath: choice.path })),
  showMessageBox: asking(() => ({ response: choice.button })),
};

type MenuItem = { label?: string; submenu?: MenuItem[]; click(): void };
export const menuItems = () => (recorded.menu[0] as MenuItem[]).flatMap(({ submenu = [] }) => submenu);
export const clickMenu = (label: string) =>
  menuItems()
    .find((item) => item.label?.replace("&", "") === label)!
    .click();

export const contextBridge = { exposeInMainWorld: record("exposeInMainWorld") };
export const shell = { showItemInFolder: record("showItemInFolder") };
export const webUtils = { getPathForFile: () => "" };
export const nativeTheme = { shouldUseDarkColors: false };
export const Menu = { buildFromTemplate: (template: unknown) => template, setApplicationMenu: record("menu") };
export const protocol = { registerSchemesAsPrivileged: record("schemes"), handle: record("handle") };
export const session = {
  defaultSession: {
    setPermissionRequestHandler: record("setPermissionRequestHandler"),
    setPermissionCheckHandler: record("setPermissionCheckHandler"),
  },
};
