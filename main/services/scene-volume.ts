// Smoke is drawn from one even grid, so that a ray crosses meshes of any resolution in the same steps.
import { blockBounds, blockShape, nodeAxis, unionBounds } from "../../native-workers/field/grid/axis.ts";
import { AXES } from "../../native-workers/field/build.ts";
import { chooseFrame } from "../../native-workers/field/time/frames.ts";
import { meanStep } from "../../native-workers/field/grid/grid.ts";
import type { Block, DatasetInfo, Field } from "../../native-workers/field/model.ts";
import { resample } from "../../native-workers/field/sampling/sample.ts";
import { InputError } from "../../native-workers/io/errors.ts";
import type { Volume } from "../../preload/contract/scene.ts";

const MOST_NODES = 2 ** 21;
const MOST_CELLS_ALONG = 1024;
/** The largest number in a texture of half floats. */
const MOST_VALUE = 65504;

/** As fine as the finest block, or coarser by a whole factor, which keeps most nodes on those of the blocks. */
function evenGrid(blocks: readonly Block[]): Block {
  const { min, max } = unionBounds(blocks.map(blockBounds));
  const finest = AXES.map((axis) => {
    const step = blocks.reduce((least, { axes }) => Math.min(least, meanStep(axes[axis]) || least), Infinity);
    return Math.min(MOST_CELLS_ALONG, (max[axis] - min[axis]) / step);
  });
  const cellsAt = (factor: number): number[] => finest.map((cells) => Math.max(1, Math.round(cells / factor)));
  let factor = 1;
  while (cellsAt(factor).reduce((nodes, cells) => nodes * (cells + 1), 1) > MOST_NODES) factor++;
  const axes = cellsAt(factor).map((cells, axis) =>
    nodeAxis(new Float64Array(cells + 1).map((_, i) => min[axis] + ((max[axis] - min[axis]) * i) / cells)),
  );
  return { axes: axes as Block["axes"] };
}

/** What turns a density of smoke into extinction, in m²/kg, where the run states it. */
export function massExtinction({ unit, details }: DatasetInfo): number | undefined {
  return /^kg\/m\^?3$/.test(unit) && typeof details?.massExtinction === "number" ? details.massExtinction : undefined;
}

export function volumeOf(field: Field, frame: number): Volume {
  const blocks = field.blocks(chooseFrame(field, { frame }));
  if (blocks.length === 0) throw new InputError(`"${field.title}" has no data.`);
  const grid = evenGrid(blocks);
  const resampled = resample(field, frame, grid).values;
  const values = resampled instanceof Float32Array ? resampled : new Float32Array(resampled);
  const factor = massExtinction(field) ?? 1;
  for (let i = 0; i < values.length; i++) values[i] = values[i] > 0 ? Math.min(factor * values[i], MOST_VALUE) : 0;
  return { bounds: blockBounds(grid), size: blockShape(grid), values };
}
