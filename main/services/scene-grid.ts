// The one grid that smoke is drawn from. It is even, or finer in one box, and small enough for a graphics card.
import { AXES } from "../../native-workers/field/build.ts";
import { blockBounds, nodeAxis, unionBounds } from "../../native-workers/field/grid/axis.ts";
import type { Axis, AxisIndex, Block, Bounds, Vec3 } from "../../native-workers/field/model.ts";
import type { Volume, VolumeChoice } from "../../preload/contract/scene.ts";

const MOST_NODES = { even: 2.5e6, withDetail: 4e6, inDetail: 1e6 };
/** Graphics cards take 2048 values along an axis of a 3D texture. */
const MOST_CELLS_ALONG = 2047;
/** As a share of a step: coordinates carry the noise of single precision. */
const NOISE = 0.01;

export const byAxis = <Value>(value: (axis: AxisIndex) => Value): [Value, Value, Value] => [
  value(0),
  value(1),
  value(2),
];

/** Null unless they share some volume. */
export function sharedBox(a: Bounds, b: Bounds): Bounds | null {
  const min = byAxis((axis) => Math.max(a.min[axis], b.min[axis]));
  const max = byAxis((axis) => Math.min(a.max[axis], b.max[axis]));
  return AXES.every((axis) => min[axis] < max[axis]) ? { min, max } : null;
}

/** The least and the greatest distance between the nodes, or the faces of the cells, that reach into a stretch. */
export function stepsOf({ at, coordinates, edges }: Axis, from = -Infinity, to = Infinity): [number, number] {
  const marks = at === "node" ? coordinates : edges;
  let [least, greatest] = [Infinity, 0];
  for (let i = 1; i < marks.length; i++) {
    const step = marks[i] - marks[i - 1];
    if (step <= 0 || marks[i] <= from + NOISE * step || marks[i - 1] >= to - NOISE * step) continue;
    least = Math.min(least, step);
    greatest = Math.max(greatest, step);
  }
  return [least, greatest];
}

/** A box, grown to whole steps of the finest data in it. */
interface Lattice extends Bounds {
  steps: Vec3;
}

function latticeIn(box: Bounds, blocks: readonly Block[], limits: Bounds): Lattice {
  const within = blocks.filter((block) => sharedBox(blockBounds(block), box));
  const axes = byAxis((axis) => {
    let [step, start] = [Infinity, box.min[axis]];
    for (const { axes } of within) {
      const [least] = stepsOf(axes[axis], box.min[axis], box.max[axis]);
      if (least < step * (1 - NOISE)) [step, start] = [least, axes[axis].edges[0]];
    }
    if (step === Infinity) return { min: box.min[axis], max: box.max[axis], step: box.max[axis] - box.min[axis] || 1 };
    const min = start + step * Math.floor((box.min[axis] - start) / step + NOISE);
    const max = start + step * Math.ceil((box.max[axis] - start) / step - NOISE);
    // Less than a step short of a limit is the limit, so that no sliver is left.
    return {
      min: min < limits.min[axis] + step / 2 ? limits.min[axis] : min,
      max: max > limits.max[axis] - step / 2 ? limits.max[axis] : max,
      step,
    };
  });
  return { min: byAxis((i) => axes[i].min), max: byAxis((i) => axes[i].max), steps: byAxis((i) => axes[i].step) };
}

const cellsIn = (length: number, step: number): number => (length > 0 ? Math.max(1, Math.round(length / step)) : 0);

/**
 * The finest steps that fit, about alike along all axes. They are whole multiples of the data's, which keeps most nodes
 * on those of the blocks.
 */
function fittingSteps(finest: Vec3, cellsAt: (axis: AxisIndex, step: number) => number, mostNodes: number): Vec3 {
  for (let wanted = Math.min(...finest); ; wanted *= 1.05) {
    const steps = byAxis((axis) => {
      let factor = Math.max(1, Math.floor(wanted / finest[axis] + NOISE));
      while (cellsAt(axis, factor * finest[axis]) > MOST_CELLS_ALONG) factor = Math.floor(1.01 * factor) + 1;
      return factor * finest[axis];
    });
    if (AXES.reduce<number>((nodes, axis) => nodes * (cellsAt(axis, steps[axis]) + 1), 1) <= mostNodes) return steps;
  }
}

/** With `share` below 1, it leaves room along each axis for cells round it. */
function evenCells({ min, max, steps }: Lattice, mostNodes: number, share = 1): Vec3 {
  const cellsAt = (axis: AxisIndex, step: number): number => Math.max(1, cellsIn(max[axis] - min[axis], step));
  const fitting = fittingSteps(steps, (axis, step) => cellsAt(axis, step) / share, mostNodes / share ** 3);
  return byAxis((axis) => cellsAt(axis, fitting[axis]));
}

const isFull = ({ min, max, steps }: Lattice, cells: Vec3): boolean =>
  AXES.every((axis) => cells[axis] >= cellsIn(max[axis] - min[axis], steps[axis]));

export type SmokeGrid = Pick<Volume, "bounds" | "size" | "detail" | "isSameEverywhere">;

export function smokeGrid(blocks: readonly Block[], choice: VolumeChoice): SmokeGrid {
  const all = unionBounds(blocks.map(blockBounds));
  const even = ({ min, max }: Bounds, cells: Vec3): SmokeGrid => ({
    bounds: { min, max },
    size: byAxis((axis) => cells[axis] + 1),
  });
  const whole = { ...latticeIn(all, blocks, all), ...all };
  const wholeCells = evenCells(whole, MOST_NODES.even);
  if (isFull(whole, wholeCells)) return { ...even(whole, wholeCells), isSameEverywhere: true };

  const kept = choice.region && sharedBox(choice.region, all);
  const outer = kept ? latticeIn(kept, blocks, all) : whole;
  const outerCells = evenCells(outer, MOST_NODES.even);
  const near = choice.detail && !isFull(outer, outerCells) && sharedBox(choice.detail, outer);
  if (!near) return even(outer, outerCells);

  const inner = latticeIn(near, blocks, outer);
  const cells = evenCells(inner, MOST_NODES.inDetail, 0.5);
  const innerStep = (axis: AxisIndex): number => (inner.max[axis] - inner.min[axis]) / cells[axis];
  const gains = (axis: AxisIndex): boolean =>
    innerStep(axis) < (0.8 * (outer.max[axis] - outer.min[axis])) / outerCells[axis];
  if (!AXES.some(gains)) return even(outer, outerCells);
  const before = (axis: AxisIndex, step: number): number => cellsIn(inner.min[axis] - outer.min[axis], step);
  const total = (axis: AxisIndex, step: number): number =>
    before(axis, step) + cells[axis] + cellsIn(outer.max[axis] - inner.max[axis], step);
  const steps = fittingSteps(outer.steps, total, MOST_NODES.withDetail);
  const first = byAxis((axis) => before(axis, steps[axis]));
  return {
    ...even(
      outer,
      byAxis((axis) => total(axis, steps[axis])),
    ),
    detail: { bounds: { min: inner.min, max: inner.max }, first, last: byAxis((axis) => first[axis] + cells[axis]) },
  };
}

/** The grid's nodes along an axis. */
export function gridAxis({ bounds, size, detail }: SmokeGrid, axis: AxisIndex): Axis {
  const end = size[axis] - 1;
  const inner = detail?.bounds ?? bounds;
  const numbers = [0, detail?.first[axis] ?? 0, detail?.last[axis] ?? end, end];
  const positions = [bounds.min[axis], inner.min[axis], inner.max[axis], bounds.max[axis]];
  const nodes = new Float64Array(size[axis]);
  for (let part = 0; part < 3; part++) {
    const cells = numbers[part + 1] - numbers[part];
    for (let i = 0; i <= cells && cells > 0; i++)
      nodes[numbers[part] + i] = positions[part] + ((positions[part + 1] - positions[part]) * i) / cells;
  }
  return nodeAxis(nodes);
}
