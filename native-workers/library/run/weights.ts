import { isFlat } from "../../field/grid/grid.ts";
import type { Field } from "../../field/model.ts";
import { mergedGrid } from "../../field/sampling/merge.ts";

/** Along x, y and z of the merged grid: the length that each value stands for, times its radius in a cylinder. */
export function gridWeights(field: Field, frame: number): [Float64Array, Float64Array, Float64Array] {
  const { axes, facing = 0 } = mergedGrid(field, frame);
  const along = (index: number): Float64Array => {
    const { coordinates, edges } = axes[index];
    // Faces in several planes count by their area, however far apart the planes are.
    const isAcross = isFlat(axes[index]) || index === Math.abs(facing) - 1;
    return coordinates.map((_, i) => {
      const radius = field.axes[index].radial ? (edges[i] + edges[i + 1]) / 2 : 1;
      return isAcross ? 1 : (edges[i + 1] - edges[i]) * radius;
    });
  };
  return [along(0), along(1), along(2)];
}

/** Whether the values stand for unequal sizes. That the outermost nodes stand for half a cell does not count. */
export function isUneven(field: Field, frame: number): boolean {
  const { axes } = mergedGrid(field, frame);
  return gridWeights(field, frame).some((weights, index) => {
    const inner = axes[index].at === "node" ? weights.subarray(1, -1) : weights;
    return inner.some((weight) => Math.abs(weight - inner[0]) > 0.01 * inner[0]);
  });
}
