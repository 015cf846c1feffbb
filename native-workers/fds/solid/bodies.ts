import { blockShape, blockSize, nearestIndex } from "../../field/grid/axis.ts";
import type { Block, Bounds, Triangles } from "../../field/model.ts";

/** Samples move this far, in metres, so that no ray meets an edge or a vertex. The three have no simple ratio. */
const NUDGE = [1.3e-5, 1.7320508e-5, 1e-5];

/**
 * 1 for the samples inside closed surfaces, or below terrain; null if there are none. A ray goes up from each sample:
 * inside a body, it leaves through more triangles than it enters by.
 */
export function insideBodies(block: Block, mesh: Bounds, bodies: readonly Triangles[]): Uint8Array | null {
  if (bodies.length === 0) return null;
  const [nx, ny, nz] = blockShape(block);
  // Towards the middle, so that a body flush with the mesh's side holds the samples on that side.
  const [xs, ys, zs] = block.axes.map(({ coordinates }, axis) =>
    coordinates.map((value) => value + (value >= mesh.max[axis] - NUDGE[axis] ? -1 : 1) * NUDGE[axis]),
  );
  const below = (rising: Float64Array, value: number): number => {
    const i = nearestIndex(rising, value);
    return rising[i] < value ? i + 1 : i;
  };
  // Each crossing is counted at the highest sample below it, and then summed downwards.
  const winding = new Int16Array(blockSize(block));
  for (const { vertices, triangles } of bodies) {
    for (let t = 0; t < triangles.length; t += 3) {
      const [a, b, c] = [3 * triangles[t], 3 * triangles[t + 1], 3 * triangles[t + 2]];
      const [ax, ay, bx, by, cx, cy] = [
        vertices[a],
        vertices[a + 1],
        vertices[b],
        vertices[b + 1],
        vertices[c],
        vertices[c + 1],
      ];
      const area = (bx - ax) * (cy - ay) - (cx - ax) * (by - ay);
      const [i0, i1] = [below(xs, Math.min(ax, bx, cx)), below(xs, Math.max(ax, bx, cx))];
      for (let j = below(ys, Math.min(ay, by, cy)), j1 = below(ys, Math.max(ay, by, cy)); j < j1; j++) {
        for (let i = i0; i < i1; i++) {
          const u = ((xs[i] - ax) * (cy - ay) - (cx - ax) * (ys[j] - ay)) / area;
          const v = ((bx - ax) * (ys[j] - ay) - (xs[i] - ax) * (by - ay)) / area;
          if (!(u >= 0 && v >= 0 && u + v <= 1)) continue;
          const k = below(zs, (1 - u - v) * vertices[a + 2] + u * vertices[b + 2] + v * vertices[c + 2]) - 1;
          if (k >= 0) winding[i + nx * (j + ny * k)] += Math.sign(area);
        }
      }
    }
  }
  for (let at = nx * ny * (nz - 1) - 1; at >= 0; at--) winding[at] += winding[at + nx * ny];
  return winding.some((count) => count > 0) ? Uint8Array.from(winding, (count) => Number(count > 0)) : null;
}
