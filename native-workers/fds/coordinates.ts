// What a run's coordinates mean for its numbers: a cylindrical mesh, and a domain far from the origin.
import { basename } from "node:path";
import { formatNumber } from "../display/numbers.ts";
import type { Dataset } from "../field/model.ts";
import { deckLines, isOn } from "./deck.ts";
import type { Output } from "./output.ts";

const IN_SPACE = new Set(["slice", "boundary", "smoke3d", "plot3d"]);

export function isCylindrical(output: Output): boolean {
  if (output.smv.meshes.some(({ cells }) => cells[1] > 1)) return false;
  return output.logged().isCylindrical || (deckLines(output, "MESH") ?? []).some((line) => isOn(line, "CYLINDRICAL"));
}

export function markCylindrical(output: Output, datasets: readonly Dataset[]): void {
  const note =
    "The mesh is cylindrical, and x is the radius. Means by size are over the whole body of revolution; " +
    "pictures, floor areas and lines of sight take the mesh for a flat slab.";
  const fields = datasets.filter((each) => each.shape === "field").filter(({ kind }) => IN_SPACE.has(kind));
  for (const field of fields) {
    field.axes = [{ ...field.axes[0], radial: true }, field.axes[1], field.axes[2]];
    field.notes = [...(field.notes ?? []), note];
  }
  const name = basename(output.path);
  if (fields.length > 0) output.warn(name, `${name}: ${note}`, [...new Set(fields.flatMap(({ files }) => files))]);
}

/** FDS stores particles and triangles in single precision, which is coarse at the coordinates of a national grid. */
export function noteCoarsePositions(output: Output, datasets: readonly Dataset[]): void {
  const { meshes, bodyFiles } = output.smv;
  let [furthest, cell] = [0, Infinity];
  for (const { nodes, bounds } of meshes) {
    furthest = Math.max(furthest, ...bounds.min.map(Math.abs), ...bounds.max.map(Math.abs));
    cell = Math.min(cell, ...nodes.map((axis) => axis[1] - axis[0]));
  }
  const spacing = 2 ** (Math.floor(Math.log2(furthest)) - 23);
  if (spacing < 0.1 * cell) return;
  const coarse = datasets.filter(({ shape }) => shape === "points" || shape === "surface");
  const rounding = `So far from the origin, FDS rounds the positions of particles and triangles to as much as ${formatNumber(spacing, 2)} m.`;
  for (const dataset of coarse) dataset.notes = [...(dataset.notes ?? []), rounding];
  const name = basename(output.path);
  if (bodyFiles.length > 0) output.warn(name, `${name}: ${rounding} That also blurs which cells lie in a GEOM.`);
  else if (coarse.length > 0)
    output.warn(
      name,
      `${name}: ${rounding}`,
      coarse.flatMap(({ files }) => files),
    );
}
