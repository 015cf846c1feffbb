// Smoke and flames on one grid. Smoke is averaged onto it, so that a ray meets as much of it as in the data.
import { AXES } from "../../native-workers/field/build.ts";
import { blockBounds, blockShape, blockSize } from "../../native-workers/field/grid/axis.ts";
import { finestFirst, toleranceOf } from "../../native-workers/field/grid/grid.ts";
import type { Block, Bounds, DatasetInfo, Field, Vec3, WorkOptions } from "../../native-workers/field/model.ts";
import { chooseFrame } from "../../native-workers/field/time/frames.ts";
import { InputError } from "../../native-workers/io/errors.ts";
import type { Volume, VolumeChoice } from "../../preload/contract/scene.ts";
import { giveAway } from "./given-away.ts";
import { byAxis, gridAxis, sharedBox, smokeGrid, stepsOf } from "./scene-grid.ts";
import { Regridder } from "./scene-regrid.ts";

/** The largest number in a texture of half floats. */
const MOST_VALUE = 65504;
/** A node with less gas round it than this share is in a solid. */
const LEAST_GAS = 0.02;
/** A grid is coarser than the data if its step is this many times theirs. */
const COARSER = 1.1;

/** What turns a density of smoke into extinction, in m²/kg, where the run states it. */
export function massExtinction({ unit, details }: DatasetInfo): number | undefined {
  return /^kg\/m\^?3$/.test(unit) && typeof details?.massExtinction === "number" ? details.massExtinction : undefined;
}

export const isHeatRelease = ({ unit }: DatasetInfo): boolean => /^kW\/m\^?3$/i.test(unit);

/** What is left of a box without another: up to six boxes. */
function without(box: Bounds, hole: Bounds, tolerance: Vec3): Bounds[] {
  const overlap = (axis: number): number =>
    Math.min(box.max[axis], hole.max[axis]) - Math.max(box.min[axis], hole.min[axis]);
  if (AXES.some((axis) => overlap(axis) <= tolerance[axis])) return [box];
  const rest: Bounds[] = [];
  let { min, max } = box;
  for (const axis of AXES) {
    const [low, high] = [Math.max(min[axis], hole.min[axis]), Math.min(max[axis], hole.max[axis])];
    if (low > min[axis]) rest.push({ min, max: max.with(axis, low) as Vec3 });
    if (high < max[axis]) rest.push({ min: min.with(axis, high) as Vec3, max });
    [min, max] = [min.with(axis, low) as Vec3, max.with(axis, high) as Vec3];
  }
  return rest;
}

/** Scales the values in place, with zero in solids. Counts the samples in the gas, and those with no value or some. */
function scaleGas(
  values: Float32Array,
  solid: Uint8Array | null,
  factor: number,
): Record<"gas" | "unknown" | "some", number> {
  let [gas, unknown, some] = [0, 0, 0];
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    values[i] = 0;
    if (solid !== null && solid[i] !== 0) continue;
    gas++;
    if (value > 0) {
      values[i] = Math.min(factor * value, MOST_VALUE);
      some++;
    } else if (Number.isNaN(value)) unknown++;
  }
  return { gas, unknown, some };
}

/** A block, and the boxes in which no finer one hides it. */
interface Piece {
  block: Block;
  boxes: Bounds[];
  solid: Uint8Array | null;
}

const lastSolids = new WeakMap<Field, { key: string; masks: Piece["solid"][]; shares: Float32Array }>();

/** The share of solid round each node. It seldom changes from one frame to the next. */
function solidShares(field: Field, grid: Block, pieces: readonly Piece[], key: string): Float32Array {
  const masks = pieces.map(({ solid }) => solid);
  const last = lastSolids.get(field);
  if (last?.key === key && masks.every((mask, i) => mask === last.masks[i])) return last.shares;
  const shares = new Regridder(grid);
  const scratch = new Float32Array(masks.reduce((most, mask) => Math.max(most, mask?.length ?? 0), 0));
  for (const { block, boxes, solid } of pieces) {
    if (!solid) continue;
    scratch.set(solid);
    for (const box of boxes) shares.add(block, scratch.subarray(0, solid.length), box);
  }
  lastSolids.set(field, { key, masks, shares: shares.values });
  return shares.values;
}

/** Where the grid is coarser than the blocks within a box: its greatest step there, and their least. */
function coarsening(grid: Block, blocks: readonly Block[], within: Bounds): { step: number; dataStep: number } | null {
  let [step, dataStep] = [0, Infinity];
  for (const block of blocks) {
    const box = sharedBox(blockBounds(block), within);
    if (!box) continue;
    for (const axis of AXES) {
      const [least] = stepsOf(block.axes[axis], box.min[axis], box.max[axis]);
      const [, greatest] = stepsOf(grid.axes[axis], box.min[axis], box.max[axis]);
      if (greatest > COARSER * least) [step, dataStep] = [Math.max(step, greatest), Math.min(dataStep, least)];
    }
  }
  return step > 0 ? { step, dataStep } : null;
}

/** The box round all values above zero. It reaches to the next nodes, since values are interpolated. */
function filledBox(grid: Block, values: Float32Array): Bounds | null {
  const [width, depth, height] = blockShape(grid);
  const first = [width, depth, height];
  const last = [-1, -1, -1];
  for (let row = 0; row < depth * height; row++) {
    let [from, to] = [0, width - 1];
    while (from < width && values[row * width + from] === 0) from++;
    if (from === width) continue;
    while (values[row * width + to] === 0) to--;
    const [j, k] = [row % depth, Math.floor(row / depth)];
    [from, j, k].forEach((node, axis) => (first[axis] = Math.min(first[axis], node)));
    [to, j, k].forEach((node, axis) => (last[axis] = Math.max(last[axis], node)));
  }
  if (last[0] < 0) return null;
  const nodes = grid.axes.map(({ coordinates }) => coordinates);
  return {
    min: byAxis((axis) => nodes[axis][Math.max(0, first[axis] - 1)]),
    max: byAxis((axis) => nodes[axis][Math.min(nodes[axis].length - 1, last[axis] + 1)]),
  };
}

export function volumeOf(field: Field, frame: number, choice: VolumeChoice = {}, options: WorkOptions = {}): Volume {
  const blocks = field.blocks(chooseFrame(field, { frame }));
  if (blocks.length === 0) throw new InputError(`"${field.title}" has no data.`);
  const layout = smokeGrid(blocks, choice);
  const grid: Block = { axes: byAxis((axis) => gridAxis(layout, axis)) };
  const coarse = coarsening(grid, blocks, layout.bounds);
  // A mean would put a small flame below the heat release at which flames show.
  const takesGreatest = coarse !== null && isHeatRelease(field);
  const gathered = new Regridder(grid, takesGreatest);
  const factor = massExtinction(field) ?? 1;
  const into = new ArrayBuffer(8 * blocks.reduce((most, block) => Math.max(most, blockSize(block)), 0));
  const pieces: Piece[] = [];
  const taken: Bounds[] = [];
  let incompleteBlocks = 0;
  for (const [done, index] of finestFirst(blocks).entries()) {
    options.onProgress?.({ done, total: blocks.length });
    const block = blocks[index];
    const box = sharedBox(blockBounds(block), layout.bounds);
    if (!box) continue;
    const tolerance = toleranceOf(block);
    let boxes = [box];
    for (const finer of taken) boxes = boxes.flatMap((each) => without(each, finer, tolerance));
    if (boxes.length === 0) continue;
    const stored = field.read(index, frame, { into });
    const values = stored instanceof Float32Array ? stored : new Float32Array(stored);
    const solid = field.solid(index, frame);
    const { gas, unknown, some } = scaleGas(values, solid, factor);
    if (unknown > 0) incompleteBlocks++;
    // A mesh without data hides no other.
    if (unknown > 0 && unknown === gas) continue;
    taken.push(box);
    pieces.push({ block, boxes, solid });
    if (some > 0) for (const each of boxes) gathered.add(block, values, each);
  }
  const { values } = gathered;
  if (!takesGreatest && pieces.some(({ solid }) => solid)) {
    // Rays end at solids, so the mean is that of the gas alone.
    const solid = solidShares(field, grid, pieces, JSON.stringify([layout, taken]));
    for (let i = 0; i < values.length; i++) values[i] /= Math.max(1 - solid[i], LEAST_GAS);
  }
  const nearStep = layout.detail && (coarsening(grid, blocks, layout.detail.bounds)?.step ?? null);
  return {
    ...layout,
    values: giveAway(values),
    filled: filledBox(grid, values),
    incompleteBlocks,
    coarser: coarse ? { ...coarse, nearStep } : undefined,
  };
}
