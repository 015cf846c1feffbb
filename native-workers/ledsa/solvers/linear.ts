import { addCurvature } from "./dense.ts";
import { NonNegativeSolver } from "./non-negative.ts";
import type { RayMatrix } from "./ray-matrix.ts";
import { FLAG } from "./series.ts";

/** Gives the coefficients of one image after another. The result is valid until the next call. */
export type ImageSolver = (transmissions: Float64Array, flags: Uint8Array) => Float64Array;

const SMALLEST_TRANSMISSION = 1e-10;

/** Minimises ‖Aσ − y‖² + λ‖Dσ‖² over σ ≥ 0, where y is the optical depth and D takes second differences. */
export function linearSolver(paths: RayMatrix, lambda: number): ImageSolver {
  const { rows: rays, columns: layers } = paths;
  const solver = new NonNegativeSolver(layers);
  const weights = new Float64Array(rays);
  const depths = new Float64Array(rays);
  const projected = new Float64Array(layers);
  let lastFlags: Uint8Array | undefined;

  return (transmissions, flags) => {
    if (!lastFlags || Buffer.compare(flags, lastFlags) !== 0) {
      lastFlags = flags.slice();
      for (let ray = 0; ray < rays; ray++) weights[ray] = flags[ray] === FLAG.used ? 1 : 0;
      paths.gram(weights, solver.matrix);
      addSmoothing(solver.matrix, layers, lambda);
      solver.matrixChanged();
    }
    opticalDepths(transmissions, weights, depths);
    paths.transposedTimes(depths, projected);
    return solver.solve(projected);
  };
}

function opticalDepths(transmissions: Float64Array, weights: Float64Array, depths: Float64Array): void {
  for (let ray = 0; ray < depths.length; ray++)
    depths[ray] = weights[ray] === 0 ? 0 : -Math.log(Math.min(Math.max(transmissions[ray], SMALLEST_TRANSMISSION), 1));
}

function addSmoothing(matrix: Float64Array, layers: number, lambda: number): void {
  // Without three layers there is no curvature, and LEDSA penalises the values themselves.
  if (layers < 3) for (let layer = 0; layer < layers; layer++) matrix[layer * (layers + 1)] += lambda;
  for (let first = 0; first + 2 < layers; first++) addCurvature(matrix, layers, first, lambda);
}
