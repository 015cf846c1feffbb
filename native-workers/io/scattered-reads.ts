import type { BinaryFile } from "./binary-file.ts";

/** Skipping fewer bytes than this costs more than reading them. */
const NEAR_BYTES = 2 ** 14;
const BUFFER_BYTES = 2 ** 16;

let kept: ArrayBuffer | undefined;

/**
 * Reads `length` bytes at each position, those that follow closely at once. A position of NaN is passed over. `use` must
 * be done with the view when it returns, and must not call this function.
 */
export function readScattered(
  file: BinaryFile,
  positions: ArrayLike<number>,
  length: number,
  use: (view: DataView, at: number, index: number) => void,
): void {
  const buffer = length > BUFFER_BYTES ? new ArrayBuffer(length) : (kept ??= new ArrayBuffer(BUFFER_BYTES));
  const view = new DataView(buffer);
  for (let first = 0, next = 1; first < positions.length; first = next++) {
    const start = positions[first];
    if (Number.isNaN(start)) continue;
    let end = start + length;
    for (; next < positions.length; next++) {
      const further = positions[next] + length;
      if (!(further >= end && positions[next] - end < NEAR_BYTES && further - start <= buffer.byteLength)) break;
      end = further;
    }
    file.readInto(new Uint8Array(buffer, 0, end - start), start);
    for (let index = first; index < next; index++) use(view, positions[index] - start, index);
  }
}
