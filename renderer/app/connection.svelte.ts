import { Client } from "../../preload/contract/client.ts";
import type { HostEvent } from "../../preload/contract/host.ts";
import type { InputOf, MethodName, OutputOf } from "../../preload/contract/index.ts";
import { type Bridge, type Reply, SOCKET_PATH } from "../../preload/contract/messages.ts";
import { decodeMessage, encodeMessage } from "../../preload/contract/wire.ts";
import { plain } from "./plain.ts";

/** Present in the desktop app only. */
export const bridge = (window as { plumescope?: Bridge }).plumescope;

export const connection = $state({ lost: false });

function overBridge(desktop: Bridge): Client {
  const client = new Client((request) => desktop.send(encodeMessage(request).buffer));
  desktop.listen((reply) => client.receive(decodeMessage(reply) as Reply));
  return client;
}

function overSocket(): Client {
  const socket = new WebSocket(`${location.origin.replace(/^http/, "ws")}${SOCKET_PATH}${location.search}`);
  socket.binaryType = "arraybuffer";
  const client = new Client((request) => {
    const bytes = encodeMessage(request);
    if (socket.readyState === WebSocket.CONNECTING) socket.addEventListener("open", () => socket.send(bytes));
    else socket.send(bytes);
  });
  socket.addEventListener("message", ({ data }) => client.receive(decodeMessage(data) as Reply));
  socket.addEventListener("close", () => {
    connection.lost = true;
    client.disconnect("The connection to Plumescope's server was lost.");
  });
  return client;
}

const client = bridge ? overBridge(bridge) : overSocket();

/** Asks the host once. For what a view shows, use `request`, which follows its input. */
export function call<Name extends MethodName>(
  method: Name,
  input: InputOf<Name>,
  signal?: AbortSignal,
): Promise<OutputOf<Name>> {
  return client.call(method, plain(input), signal);
}

/** Returns the function that ends the subscription. */
export function onHostEvent(listener: (event: HostEvent) => void): () => void {
  return client.onEvent(listener);
}
