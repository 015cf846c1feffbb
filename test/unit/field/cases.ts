// Small fields whose right answers can be worked out by hand.
import { blockSize, cellAxis, flatAxis, nodeAxis } from "../../../native-workers/field/grid/axis.ts";
import { type MemoryField, memoryField } from "../../../native-workers/field/build.ts";
import type { Axis, Block, Field } from "../../../native-workers/field/model.ts";

export const steps = (from: number, to: number, count: number): number[] =>
  Array.from({ length: count + 1 }, (_, i) => from + ((to - from) * i) / count);

export const nodes = (from: number, to: number, count: number): Axis => nodeAxis(steps(from, to, count));
export const cells = (from: number, to: number, count: number): Axis => cellAxis(steps(from, to, count));

export function block(x: Axis, y: Axis = flatAxis(), z: Axis = flatAxis(), more: Partial<Block> = {}): Block {
  return { axes: [x, y, z], ...more };
}

export type Formula = (x: number, y: number, z: number, time: number, block: number) => number;

function evaluate({ axes }: Block, at: (x: number, y: number, z: number) => number): number[] {
  const [xs, ys, zs] = axes.map(({ coordinates }) => [...coordinates]);
  return zs.flatMap((z) => ys.flatMap((y) => xs.map((x) => at(x, y, z))));
}

interface Extras extends Partial<Omit<MemoryField, "solid">> {
  isSolid?: (...place: Parameters<Formula>) => boolean;
}

export function fieldOf(blocks: Block[], formula: Formula, { isSolid, times = [0], ...more }: Extras = {}): Field {
  return memoryField({
    id: "t",
    name: "T",
    unit: "C",
    times,
    blocks,
    values: (index, frame) => evaluate(blocks[index], (x, y, z) => formula(x, y, z, times[frame], index)),
    solid:
      isSolid &&
      ((index, frame) =>
        Uint8Array.from(evaluate(blocks[index], (x, y, z) => Number(isSolid(x, y, z, times[frame], index))))),
    ...more,
  });
}

/** Ten cells along x that move on by two each frame, and hold x + 100 × frame. */
export function movingWindow(frames = 4): Field {
  const blocks = (frame = 0): Block[] => [block(cells(2 * frame, 2 * frame + 10, 10), cells(0, 2, 2))];
  return {
    ...fieldOf(blocks(), () => NaN, { times: steps(0, frames - 1, frames - 1) }),
    movingGrid: true,
    blocks,
    read: (_, frame, { span } = {}) =>
      Float64Array.from(evaluate(blocks(frame)[0], (x) => x + 100 * frame)).slice(...(span ?? [])),
  };
}

/** The field, and how many values have been read from it. */
export function counting(field: Field): { field: Field; values: () => number } {
  let count = 0;
  const read: Field["read"] = (index, frame, options) => {
    count += options?.span ? options.span[1] - options.span[0] : blockSize(field.blocks()[index]);
    return field.read(index, frame, options);
  };
  return { field: { ...field, read }, values: () => count };
}
