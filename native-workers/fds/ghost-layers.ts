// A cell-centred slice stores one more layer of cells before each block. Its velocities are those on the block's first
// faces, which is the only record of what passes a vent on the lower border of a mesh.
import type { AxisIndex, Field } from "../field/model.ts";

/** For each cell-centred slice: that layer along an axis, as a field with the same times. */
export const ghostLayers = new WeakMap<Field, (axis: AxisIndex) => Field>();
