import { BrowserWindow, nativeTheme, type WebContents } from "electron";
import { packagePath } from "../../native-workers/io/bundle.ts";
import { IPC_CHANNEL } from "../../preload/contract/messages.ts";
import type { Connection } from "../host/connection.ts";
import type { Host } from "../host/host.ts";
import { PAGE_URL } from "./protocol.ts";

export function createWindow(host: Host): BrowserWindow {
  const window = new BrowserWindow({
    title: "Plumescope",
    width: 1440,
    height: 900,
    minWidth: 960,
    minHeight: 600,
    icon: packagePath("assets/icons/icon.png"),
    backgroundColor: nativeTheme.shouldUseDarkColors ? "#16181d" : "#ffffff",
    webPreferences: {
      preload: packagePath("out/preload/bridge.cjs"),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      webviewTag: false,
      spellcheck: false,
    },
  });
  carryMessages(window.webContents, host);
  // The layout is stored, so a page that crashed comes back as it was.
  window.webContents.on("render-process-gone", (_event, { reason }) => {
    host.log.write("page", `Its process ended: ${reason}`);
    if (reason === "crashed" || reason === "oom") window.webContents.reload();
  });
  void window.loadURL(PAGE_URL);
  return window;
}

/** Each load of the page is a connection of its own, since its request IDs start again. */
function carryMessages(contents: WebContents, host: Host): void {
  let connection: Connection | null = null;
  const disconnect = (): void => {
    connection?.close();
    connection = null;
  };
  contents.on("did-navigate", disconnect);
  contents.on("destroyed", disconnect);
  contents.ipc.on(IPC_CHANNEL, ({ senderFrame }, message: unknown) => {
    if (senderFrame?.parent !== null || senderFrame.url.split(/[?#]/)[0] !== PAGE_URL) return;
    connection ??= host.connect((reply) => contents.send(IPC_CHANNEL, reply));
    connection.receive(message);
  });
}
