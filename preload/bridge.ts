import { contextBridge, ipcRenderer, webUtils } from "electron";
import { type Bridge, IPC_CHANNEL } from "./contract/messages.ts";

const bridge: Bridge = {
  send: (request) => ipcRenderer.send(IPC_CHANNEL, request),
  // The IPC event stays here: it would hand the page the whole of ipcRenderer.
  listen: (listener) => void ipcRenderer.on(IPC_CHANNEL, (_event, reply: ArrayBuffer) => listener(reply)),
  pathOf: (file) => webUtils.getPathForFile(file),
};

contextBridge.exposeInMainWorld("plumescope", bridge);
