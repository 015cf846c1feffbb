import { BrowserWindow, dialog, nativeTheme, type WebContents } from "electron";
import { packagePath } from "../../native-workers/io/bundle.ts";
import { IPC_CHANNEL } from "../../preload/contract/messages.ts";
import { decodeMessage, encodeMessage } from "../../preload/contract/wire.ts";
import type { Connection } from "../host/connection.ts";
import type { Host } from "../host/host.ts";
import type { Log } from "../host/log.ts";
import { PAGE_URL } from "./protocol.ts";

const REPEATED_WITHIN_MS = 60_000;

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
      // `app.enableSandbox()` would undo the --no-sandbox that an AppImage needs on some systems, halfway through the start.
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      webviewTag: false,
      spellcheck: false,
    },
  });
  carryMessages(window.webContents, host);
  reloadAfterCrashes(window, host.log);
  window.loadURL(PAGE_URL).catch((error: unknown) => host.log.write("page", error));
  return window;
}

/** The layout is stored, so a page that crashed comes back as it was. If that is what crashes it, the user is asked. */
function reloadAfterCrashes(window: BrowserWindow, log: Log): void {
  let lastCrash = -Infinity;
  const recover = async (isRepeated: boolean): Promise<void> => {
    const { response } = isRepeated
      ? await dialog.showMessageBox(window, {
          type: "error",
          message: "Plumescope's window has stopped again.",
          detail: `There may be too little memory for the open panels. Your files are unharmed. The log is ${log.path}.`,
          buttons: ["Try again", "Close"],
          cancelId: 1,
        })
      : { response: 0 };
    if (window.isDestroyed()) return;
    if (response === 0) window.webContents.reload();
    else window.close();
  };
  window.webContents.on("render-process-gone", (_event, { reason }) => {
    if (reason === "clean-exit") return;
    log.write("page", `Its process ended: ${reason}`);
    const isRepeated = performance.now() - lastCrash < REPEATED_WITHIN_MS;
    lastCrash = performance.now();
    void recover(isRepeated);
  });
}

/** Each load of the page is a connection of its own, since its request IDs start again. */
function carryMessages(contents: WebContents, host: Host): void {
  let connection: Connection | null = null;
  const disconnect = (): void => {
    connection?.close();
    connection = null;
  };
  contents.on("did-navigate", disconnect);
  contents.on("render-process-gone", disconnect);
  contents.on("destroyed", disconnect);
  contents.ipc.on(IPC_CHANNEL, ({ senderFrame }, message: ArrayBuffer) => {
    if (senderFrame?.parent !== null || senderFrame.url.split(/[?#]/)[0] !== PAGE_URL) return;
    connection ??= host.connect((reply) => contents.send(IPC_CHANNEL, encodeMessage(reply).buffer));
    try {
      connection.receive(decodeMessage(message));
    } catch (error) {
      host.log.write("page", error);
    }
  });
}
