import type { Field, ReadOptions, Values } from "../model.ts";

// Reading through a short gap is cheaper than another call to the system.
const LONGEST_GAP = 8192;
const LONGEST_SPAN = 2 ** 20;

/** The values at some offsets of a block, in the order given, from as few short reads as pay. Solids are not masked. */
export function gather(
  field: Pick<Field, "read">,
  block: number,
  frame: number,
  offsets: ArrayLike<number>,
  { raw }: ReadOptions = {},
): Values {
  const order = risingOrder(offsets);
  const offsetAt = (rank: number): number => offsets[order ? order[rank] : rank];
  let result: Values | undefined;
  for (let first = 0, last = 0; first < offsets.length; first = last = last + 1) {
    const start = offsetAt(first);
    while (
      last + 1 < offsets.length &&
      offsetAt(last + 1) - offsetAt(last) <= LONGEST_GAP &&
      offsetAt(last + 1) - start < LONGEST_SPAN
    ) {
      last++;
    }
    const values = field.read(block, frame, { raw, span: [start, offsetAt(last) + 1] });
    result ??= sameKind(values, offsets.length);
    for (let rank = first; rank <= last; rank++) result[order ? order[rank] : rank] = values[offsetAt(rank) - start];
  }
  return result ?? new Float64Array(0);
}

/** A new array of the same precision. */
export function sameKind(values: Values, length: number): Values {
  return values instanceof Float32Array ? new Float32Array(length) : new Float64Array(length);
}

/** Null if they rise already. */
function risingOrder(offsets: ArrayLike<number>): Uint32Array | null {
  for (let i = 1; i < offsets.length; i++) {
    if (offsets[i] < offsets[i - 1]) {
      return Uint32Array.from({ length: offsets.length }, (_, each) => each).sort((a, b) => offsets[a] - offsets[b]);
    }
  }
  return null;
}
