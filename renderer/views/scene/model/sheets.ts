// Flat blocks as rectangles that look their values up by index. All of a field's blocks make one mesh.
import { type Axis, type Block, blockBounds, blockShape, blockSize } from "../../../../preload/contract/model.ts";
import { spacingBreaks } from "../../../ui/figure/map/spacing.ts";
import { AXES, thinnestAxis, TURNS } from "./boxes.ts";
import { type Slab, sidesOf } from "./shell.ts";

/** Steps that differ by less than this share are even. */
const EVEN = 2e-3;

/** Positions along an axis between which the index is linear: only the two ends, unless the grid is stretched. */
export function breaksOf({ at, coordinates, edges }: Axis): { position: number; index: number }[] {
  const marks = at === "cell" ? edges : coordinates;
  return spacingBreaks(marks, EVEN).map((index) => ({ position: marks[index], index }));
}

export interface SheetCorners {
  position: number[];
  /** The place in the block, in nodes or cells along its two axes. */
  cell: number[];
  /** The block's size along them, negative for nodes; then its first value's offset, in 1024s and the rest. */
  grid: number[];
  side: number[];
}

/** Two triangles for each rectangle, turned to the side that a patch faces. */
export function sheetCorners(blocks: readonly Block[], shell: readonly Slab[]): SheetCorners {
  const corners: SheetCorners = { position: [], cell: [], grid: [], side: [] };
  let offset = 0;
  for (const block of blocks) {
    const bounds = blockBounds(block);
    const normal = thinnestAxis(bounds);
    const [u, v] = AXES.filter((axis) => axis !== normal);
    const [us, vs] = [breaksOf(block.axes[u]), breaksOf(block.axes[v])];
    const sizes = [u, v].map((axis) => blockShape(block)[axis] * (block.axes[axis].at === "node" ? -1 : 1));
    // x and z, in this order, turn about -y.
    const order = (block.facing ?? 1) > 0 === (normal !== 1) ? TURNS.front : TURNS.back;
    const side = block.facing === undefined ? 0 : sidesOf(shell, bounds);
    const point = [...bounds.min];
    for (let j = 0; j + 1 < vs.length; j++) {
      for (let i = 0; i + 1 < us.length; i++) {
        for (const corner of order) {
          const [first, second] = [us[i + (corner & 1)], vs[j + (corner >> 1)]];
          [point[u], point[v]] = [first.position, second.position];
          corners.position.push(...point);
          corners.cell.push(first.index, second.index);
          corners.grid.push(...sizes, offset >> 10, offset & 1023);
          corners.side.push(side);
        }
      }
    }
    offset += blockSize(block);
  }
  return corners;
}
