// What passes between a window and its host, over Electron's IPC or a WebSocket.
import type { Failure } from "../../native-workers/io/errors.ts";
import type { HostEvent } from "./host.ts";

export type Request = { id: number; method: string; input: unknown } | { cancel: number };

export type Reply = { id: number; output: unknown } | { id: number; failure: Failure } | { event: HostEvent };

/**
 * What the preload script puts on `window.plumescope`. Messages cross it as the bytes of `wire.ts`, as they do a socket.
 * Electron would copy an object field by field, and each typed array in it with the whole buffer that it is a part of.
 */
export interface Bridge {
  send(request: ArrayBuffer): void;
  listen(listener: (reply: ArrayBuffer) => void): void;
  /** The path of a dropped file or folder. */
  pathOf(file: File): string;
}

export const IPC_CHANNEL = "plumescope";
export const SOCKET_PATH = "/socket";
