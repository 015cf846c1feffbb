// Takes the place of the `electron` module and records what the app does with it.
import { EventEmitter } from "node:events";

type Handler = (...args: never[]) => unknown;
export const recorded: Record<string, unknown[]> = {};
const record =
  (name: string): Handler =>
  (...args) => {
    recorded[name] = args;
  };

export const app = Object.assign(new EventEmitter(), {
  isPackaged: true,
  isReady: () => true,
  whenReady: async () => {},
  requestSingleInstanceLock: () => true,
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
  webContents = Object.assign(new EventEmitter(), {
    ipc: new EventEmitter(),
    send: (channel: string, message: unknown) => ipcRenderer.emit(channel, { secret: true }, structuredClone(message)),
    setWindowOpenHandler: record("setWindowOpenHandler"),
  });

  constructor(options: BrowserWindow["options"]) {
    this.options = options;
    windows.push(this);
    app.emit("web-contents-created", {}, this.webContents);
  }
  loadURL = async (url: string) => void (this.url = url);
  isMinimized = () => false;
  focus = record("focus");
}

export const ipcRenderer = Object.assign(new EventEmitter(), {
  send(channel: string, message: unknown) {
    const [{ webContents, url }] = windows;
    webContents.ipc.emit(channel, { senderFrame: { parent: null, url } }, structuredClone(message));
  },
});

/** What the user will choose in the next dialog. */
export const choice = { path: "" };
export const dialog = {
  showOpenDialog: async () => ({ filePaths: [choice.path] }),
  showSaveDialog: async () => ({ canceled: false, filePath: choice.path }),
};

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
