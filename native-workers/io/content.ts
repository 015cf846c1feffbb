// What a file holds, whole or piece by piece.

export type Chunk = string | NodeJS.ArrayBufferView;

/** Gives the same pieces at every call. Each may be overwritten by the next. */
export type Pieces = () => Iterable<Chunk>;

export type Content = Chunk | Pieces;

export function piecesOf(content: Content): Iterable<Chunk> {
  return typeof content === "function" ? content() : [content];
}

export function bytesOf(chunk: Chunk): Uint8Array {
  return typeof chunk === "string"
    ? Buffer.from(chunk)
    : new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.byteLength);
}

export function holdsContent(bytes: Buffer, content: Content): boolean {
  let at = 0;
  for (const piece of piecesOf(content)) {
    const expected = bytesOf(piece);
    if (!bytes.subarray(at, (at += expected.length)).equals(expected)) return false;
  }
  return at === bytes.length;
}
