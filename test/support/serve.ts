import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { WebSocket } from "ws";
import { Client } from "../../preload/contract/client.ts";
import { SOCKET_PATH } from "../../preload/contract/messages.ts";
import { decodeMessage, encodeMessage } from "../../preload/contract/wire.ts";
import { CLI } from "./cli.ts";
import { scratchFolder } from "./files.ts";

/** Starts `plumescope serve` from the build, with a data folder of its own unless one is given. */
export async function serve(
  args: string[] = [],
  { home = scratchFolder(), cli = CLI, cwd = process.cwd(), env = {} } = {},
) {
  const child = spawn(process.execPath, [cli, "serve", ...args], {
    cwd,
    env: { ...process.env, PLUMESCOPE_HOME: home, ...env },
  });
  let log = "";
  child.stderr.on("data", (chunk) => (log += chunk));
  const exited = once(child, "exit");
  const [url] = await Promise.race([once(createInterface(child.stdout), "line"), exited.then(() => [null])]);
  if (url === null) throw new Error(`The server stopped: ${log}`);
  return {
    url: url as string,
    home,
    log: () => log,
    async stop(signal: NodeJS.Signals = "SIGTERM") {
      child.kill(signal);
      await exited;
    },
  };
}

/** A client of the contract, as the page has one. */
export async function connectTo(url: string) {
  const socket = new WebSocket(Object.assign(new URL(url), { protocol: "ws:", pathname: SOCKET_PATH }));
  socket.binaryType = "arraybuffer";
  const client = new Client((request) => socket.send(encodeMessage(request)));
  socket.on("message", (data) => client.receive(decodeMessage(data as ArrayBuffer) as never));
  socket.on("close", () => client.disconnect("The server has stopped."));
  await once(socket, "open");
  return client;
}
