// The built main bundle under the stand-in, as a process that `desktop-app.ts` joins to a page in Chromium.
import { IPC_CHANNEL } from "../../preload/contract/messages.ts";
import { app, choice, clickMenu, ipcRenderer, launch, recorded, switches, windows } from "./electron-stand-in.ts";

export const ORDERS = {
  switches: () => switches,
  request: (bytes: Uint8Array) => ipcRenderer.send(IPC_CHANNEL, new Uint8Array(bytes).buffer),
  choose: (path: string) => void (choice.path = path),
  clickMenu,
  closeWindow: () => windows[0].close(),
  async load(path: string) {
    const serve = recorded.handle[1] as (request: { url: string }) => Promise<Response>;
    const response = await serve({ url: new URL(path, windows[0].url).href });
    const body = Buffer.from(await response.arrayBuffer());
    return { status: response.status, headers: Object.fromEntries(response.headers), body };
  },
};

process.on("message", async ({ id, order, argument }: { id: number; order: keyof typeof ORDERS; argument: never }) =>
  process.send!({ id, answer: await (await launched, ORDERS[order](argument)) }),
);
ipcRenderer.on(IPC_CHANNEL, (_event, reply) => process.connected && process.send!({ reply: new Uint8Array(reply) }));
app.exit = () => process.exit();
process.on("disconnect", () => app.emit("will-quit", { preventDefault() {} }));
const launched = launch();
