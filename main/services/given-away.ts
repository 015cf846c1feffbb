// An answer's arrays are copied on their way out of the worker, since a run may still hold them. Large ones that were
// made for one answer alone can be moved.
const givenAway = new WeakSet<ArrayBufferLike>();

/** Marks an array that nothing but the answer holds. It must be a field of the answer itself. */
export function giveAway<Numbers extends ArrayBufferView>(array: Numbers): Numbers {
  givenAway.add(array.buffer);
  return array;
}

export function movableIn(output: unknown): ArrayBuffer[] {
  if (typeof output !== "object" || output === null || ArrayBuffer.isView(output) || Array.isArray(output)) return [];
  return Object.values(output).flatMap((field) =>
    ArrayBuffer.isView(field) && givenAway.has(field.buffer) ? [field.buffer as ArrayBuffer] : [],
  );
}
