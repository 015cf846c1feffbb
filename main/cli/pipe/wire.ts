// Messages on the standard streams. assets/python/plumescope/_wire.py is the other end.
//
// A message is the length of its head (four bytes, little-endian), the head, and the bytes of its arrays. The head is
// two lines of JSON: the type and size in bytes of each array, and the body. What JSON cannot hold stands in the body
// as { "$wire": [kind, value] }.
import { readBytes, STDIN, STDOUT, writeBytes } from "../streams.ts";

/** Count it up, here and in _wire.py, when either end would no longer understand the other. */
export const PROTOCOL = 1;

const TAG = "$wire";
const LENGTH_BYTES = 4;

type Tagged = [kind: "array" | "number" | "integer" | "progress", value: string | number];

/** Stands for the caller's `onProgress` among the arguments of a library function. */
export const PROGRESS_CALLBACK = Symbol("progress");

/** False once nobody listens any more. */
export function send(body: object): boolean {
  // An array that stands in several places, such as the times of many devices, is sent once.
  const arrays = new Map<ArrayBufferView, number>();
  const tagged = (...content: Tagged): object => ({ [TAG]: content });
  const text = JSON.stringify(body, (_key, value: unknown) => {
    if (typeof value === "number") return Number.isFinite(value) ? value : tagged("number", String(value));
    if (typeof value === "bigint") return tagged("integer", String(value));
    if (value instanceof Map) return Object.fromEntries(value);
    if (value instanceof Set) return [...value];
    if (!ArrayBuffer.isView(value)) return value;
    if (!arrays.has(value)) arrays.set(value, arrays.size);
    return tagged("array", arrays.get(value) ?? 0);
  });
  const views = [...arrays.keys()];
  const sizes = JSON.stringify(views.map((view) => [view.constructor.name, view.byteLength]));
  const head = Buffer.from(`${" ".repeat(LENGTH_BYTES)}${sizes}\n${text}`);
  head.writeUInt32LE(head.length - LENGTH_BYTES);
  const parts = [head, ...views.map((view) => new Uint8Array(view.buffer, view.byteOffset, view.byteLength))];
  return parts.every((part) => writeBytes(STDOUT, part));
}

/** Waits for the next message. Null when the input has ended. Its arrays are plain bytes. */
export function receive(): unknown {
  const length = readBytes(STDIN, LENGTH_BYTES)?.readUInt32LE();
  const head = length === undefined ? null : readBytes(STDIN, length);
  if (!head) return null;
  const [sizes, body] = head.toString().split("\n");
  const parts = (JSON.parse(sizes) as [string, number][]).map(([, size]) => readBytes(STDIN, size));
  const restored = (value: unknown): unknown => {
    if (typeof value !== "object" || value === null) return value;
    if (Array.isArray(value)) return value.map(restored);
    if (!(TAG in value)) return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, restored(each)]));
    const [kind, content] = value[TAG] as Tagged;
    return kind === "progress" ? PROGRESS_CALLBACK : kind === "array" ? parts[Number(content)] : Number(content);
  };
  return parts.includes(null) ? null : restored(JSON.parse(body));
}
