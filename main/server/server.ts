import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse, STATUS_CODES } from "node:http";
import type { AddressInfo } from "node:net";
import { type WebSocket, WebSocketServer } from "ws";
import { errorCode, InputError, messageOf } from "../../native-workers/io/errors.ts";
import { SOCKET_PATH } from "../../preload/contract/messages.ts";
import { decodeMessage, encodeMessage } from "../../preload/contract/wire.ts";
import { Host } from "../host/host.ts";
import { readPageFile, SECURITY_HEADERS } from "../host/page-files.ts";
import type { Platform } from "../host/platform.ts";
import { sendDownload } from "./download.ts";
import { admit } from "./guard.ts";

const LOOPBACK = "127.0.0.1";
const DOWNLOADS = "/download/";
const LARGEST_REQUEST_BYTES = 256 * 2 ** 20;
const CLOSE_NOT_UNDERSTOOD = 1003;

export interface ServerOptions extends Pick<Platform, "onlyFolders" | "startPath"> {
  /** A free one by default. */
  port?: number;
  home?: string;
  /** A random one by default. */
  token?: string;
}

export interface Server {
  url: string;
  host: Host;
  close(): Promise<void>;
}

/** Serves the page and the contract on loopback, to whoever has the token. */
export async function startServer(options: ServerOptions = {}): Promise<Server> {
  const { port = 0, home, token = randomBytes(24).toString("hex"), ...platform } = options;
  const host = new Host({ ...platform, downloadUrl: (key) => `${DOWNLOADS}${key}?token=${token}` }, home);
  const sockets = new WebSocketServer({ noServer: true, maxPayload: LARGEST_REQUEST_BYTES });
  const http = createServer((request, response) => {
    respond(request, response, host, token).catch(() => response.destroy());
  });
  http.on("upgrade", (request, socket, head) => {
    socket.on("error", () => socket.destroy());
    const admission = admit(request, token);
    if ("route" in admission && admission.route === SOCKET_PATH) {
      return sockets.handleUpgrade(request, socket, head, (client) => converse(client, host));
    }
    const status = "status" in admission ? admission.status : 404;
    socket.end(`HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nConnection: close\r\n\r\n`);
  });
  await once(http.listen(port, LOOPBACK), "listening").catch((error: unknown) => {
    const cause = errorCode(error) === "EADDRINUSE" ? "another program is using it" : messageOf(error);
    throw new InputError(`Cannot serve on port ${port}: ${cause}.`);
  });
  return {
    url: `http://${LOOPBACK}:${(http.address() as AddressInfo).port}/?token=${token}`,
    host,
    async close() {
      for (const client of sockets.clients) client.terminate();
      http.close();
      http.closeAllConnections();
      await host.close();
    },
  };
}

function converse(client: WebSocket, host: Host): void {
  const connection = host.connect((reply) => {
    const bytes = encodeMessage(reply);
    // Freed at once: the frames of a playing scene would pile up faster than they are collected.
    client.send(bytes, (error) => error ?? bytes.buffer.transfer(0));
  });
  client.binaryType = "arraybuffer";
  client.on("message", (data) => {
    try {
      connection.receive(decodeMessage(data as ArrayBuffer));
    } catch {
      client.close(CLOSE_NOT_UNDERSTOOD);
    }
  });
  client.on("error", () => client.terminate());
  client.on("close", () => connection.close());
}

async function respond(request: IncomingMessage, response: ServerResponse, host: Host, token: string): Promise<void> {
  const refuse = (status: number, reason: string): void => {
    response.writeHead(status, { ...SECURITY_HEADERS, "Content-Type": "text/plain; charset=utf-8" }).end(`${reason}\n`);
  };
  const admission = admit(request, token);
  if ("status" in admission) return refuse(admission.status, admission.reason);
  if (request.method !== "GET") return refuse(405, "Only GET is served.");
  const { route } = admission;
  if (route.startsWith(DOWNLOADS)) {
    const sent = await host.transfers.download(route.slice(DOWNLOADS.length), (each) => sendDownload(response, each));
    return sent ? undefined : refuse(404, "This download is gone. Export it again.");
  }
  const file = await readPageFile(route === "/" ? "index.html" : route.slice(1));
  if (!file) return refuse(404, "There is no such page.");
  response.writeHead(200, file.headers);
  response.end(route === "/" ? file.content.toString().replaceAll('"./assets/', `"/${token}/assets/`) : file.content);
}
