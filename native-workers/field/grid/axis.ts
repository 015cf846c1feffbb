import type { Axis, Block, Bounds, Quantity, Vec3 } from "../model.ts";

export const SPACE_AXES: [Quantity, Quantity, Quantity] = [
  { name: "x", unit: "m" },
  { name: "y", unit: "m" },
  { name: "z", unit: "m" },
];

/** Values on these nodes. */
export function nodeAxis(nodes: ArrayLike<number>): Axis {
  const coordinates = Float64Array.from(nodes);
  const count = coordinates.length;
  const edges = new Float64Array(count + 1);
  edges[0] = coordinates[0];
  edges[count] = coordinates[count - 1];
  for (let i = 1; i < count; i++) edges[i] = (coordinates[i - 1] + coordinates[i]) / 2;
  return { coordinates, edges, at: "node" };
}

/** Values in the cells between these faces. */
export function cellAxis(faces: ArrayLike<number>): Axis {
  const edges = Float64Array.from(faces);
  const coordinates = edges.slice(1).map((upper, i) => (edges[i] + upper) / 2);
  return { coordinates, edges, at: "cell" };
}

export function flatAxis(position = 0): Axis {
  return nodeAxis([position]);
}

export function blockShape({ axes }: Block): Vec3 {
  return [axes[0].coordinates.length, axes[1].coordinates.length, axes[2].coordinates.length];
}

export function blockSize({ axes }: Block): number {
  return axes[0].coordinates.length * axes[1].coordinates.length * axes[2].coordinates.length;
}

export function blockBounds({ axes }: Block): Bounds {
  const last = ({ edges }: Axis): number => edges[edges.length - 1];
  return {
    min: [axes[0].edges[0], axes[1].edges[0], axes[2].edges[0]],
    max: [last(axes[0]), last(axes[1]), last(axes[2])],
  };
}

export function unionBounds(all: Iterable<Bounds>): Bounds {
  const min: Vec3 = [Infinity, Infinity, Infinity];
  const max: Vec3 = [-Infinity, -Infinity, -Infinity];
  for (const bounds of all) {
    for (let axis = 0; axis < 3; axis++) {
      min[axis] = Math.min(min[axis], bounds.min[axis]);
      max[axis] = Math.max(max[axis], bounds.max[axis]);
    }
  }
  return { min, max };
}

/** The index of the entry of a rising list that is nearest to a value; the earlier one of two. -1 if it is empty. */
export function nearestIndex(rising: ArrayLike<number>, value: number): number {
  let low = 0;
  let high = rising.length - 1;
  if (high < 0) return -1;
  while (high - low > 1) {
    const middle = (low + high) >>> 1;
    if (rising[middle] <= value) low = middle;
    else high = middle;
  }
  return value - rising[low] <= rising[high] - value ? low : high;
}
