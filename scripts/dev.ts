// `npm run dev [FOLDER]`: the app from its sources, in a browser. Vite reloads the page's modules as they are saved, and
// the host starts again when its code changes.
import { type ChildProcess, fork } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { type AddressInfo, createServer as createListener } from "node:net";
import { resolve } from "node:path";
import { createServer } from "vite";
import { isInside } from "../native-workers/io/access.ts";
import { packagePath } from "../native-workers/io/bundle.ts";
import { SOCKET_PATH } from "../preload/contract/messages.ts";

const LOOPBACK = "127.0.0.1";
const HOST_FOLDERS = ["main", "native-workers", "preload"].map(packagePath);
const RESTART_DELAY_MS = 100;

async function freePort(): Promise<number> {
  const listener = createListener().listen(0, LOOPBACK);
  await once(listener, "listening");
  const { port } = listener.address() as AddressInfo;
  await once(listener.close(), "close");
  return port;
}

const [folder] = process.argv.slice(2);
// The port and the token outlast each host, so that the page's address stays the same.
const options = {
  port: await freePort(),
  token: randomBytes(24).toString("hex"),
  startPath: folder && resolve(process.env.INIT_CWD ?? "", folder),
};
const target = `http://${LOOPBACK}:${options.port}`;
const vite = await createServer({
  configFile: packagePath("vite.config.ts"),
  server: { host: LOOPBACK, proxy: { [SOCKET_PATH]: { target, ws: true }, "/download/": { target } } },
});

let host: ChildProcess | undefined;

async function restartHost(): Promise<void> {
  if (host?.connected) await Promise.all([once(host, "exit"), host.disconnect()]);
  host = fork(packagePath("scripts/dev-host.ts"), [JSON.stringify(options)]);
  // One that fails has printed why, and the next change tries again.
  await Promise.race([once(host, "message"), once(host, "exit")]);
  if (host.connected) vite.ws.send({ type: "full-reload" });
}

let restarts = restartHost();
let waiting: NodeJS.Timeout | undefined;
vite.watcher.add(HOST_FOLDERS).on("change", (file) => {
  if (!HOST_FOLDERS.some((each) => isInside(each, file))) return;
  clearTimeout(waiting);
  waiting = setTimeout(() => (restarts = restarts.then(restartHost)), RESTART_DELAY_MS);
});

await Promise.all([vite.listen(), restarts]);
console.log(`${vite.resolvedUrls?.local[0]}?token=${options.token}`);
