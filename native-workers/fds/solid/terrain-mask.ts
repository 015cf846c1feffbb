// Every mesh writes a terrain slice over its whole plan, also where the ground lies in a mesh above or below it.
import { sampleIndex } from "../../field/grid/grid.ts";
import type { Block } from "../../field/model.ts";
import { axisBetween, perAxis } from "../grid.ts";
import type { Box, SmvMesh } from "../smv/model.ts";
import type { Mask, Solids } from "./solids.ts";

/** The cells of a mesh from one layer up, and which of them are solid at the start, when FDS finds the ground. */
function cellsFrom(solids: Solids, mesh: SmvMesh, layer: number): { block: Block; solid: Mask } {
  const block = {
    axes: perAxis((axis) => axisBetween(mesh.nodes[axis], axis === 2 ? layer : 0, mesh.cells[axis], true)),
  };
  return { block, solid: solids.gasMask(mesh, block, [0, 0, layer], true)(-Infinity) };
}

/** Whether the gas goes on into another mesh below a place on this one's bottom. */
function gasBelow(solids: Solids, mesh: SmvMesh): (x: number, y: number) => boolean {
  const z = mesh.nodes[2][0] - 0.05 * (mesh.nodes[2][1] - mesh.nodes[2][0]);
  const lower = solids.output.smv.meshes
    .filter(({ evacuation, bounds }) => !evacuation && bounds.min[2] < z && z < bounds.max[2])
    .filter(({ bounds }) =>
      [0, 1].every((i) => bounds.min[i] < mesh.bounds.max[i] && bounds.max[i] > mesh.bounds.min[i]),
    )
    .map((other) => ({
      other,
      ...cellsFrom(
        solids,
        other,
        other.nodes[2].findLastIndex((node) => node < z),
      ),
    }));
  return (x, y) =>
    lower.some(({ other: { bounds, cells }, block: { axes }, solid }) => {
      if (x < bounds.min[0] || x > bounds.max[0] || y < bounds.min[1] || y > bounds.max[1]) return false;
      return !solid?.[sampleIndex(axes[0], x, 0) + cells[0] * sampleIndex(axes[1], y, 0)];
    });
}

/** 1 for each column of cells that holds ground with room for the slice above it. */
function groundColumns(solids: Solids, mesh: SmvMesh, aboveGround: number): Uint8Array {
  const [nx, ny, nz] = mesh.cells;
  const zs = mesh.nodes[2];
  const { block, solid } = cellsFrom(solids, mesh, 0);
  const [xs, ys] = block.axes.map(({ coordinates }) => coordinates);
  const isOpenBelow = gasBelow(solids, mesh);
  // The height is rounded to whole cells.
  const highest = zs[nz] - aboveGround + (zs[nz] - zs[nz - 1]) * 0.999;
  const columns = new Uint8Array(nx * ny).map((_, column) => {
    const isSolid = (k: number): boolean => solid?.[column + nx * ny * k] === 1;
    let k = nz - 1;
    while (k > 0 && (isSolid(k) || !isSolid(k - 1))) k--;
    const isGround = k > 0 || !(isSolid(0) || isOpenBelow(xs[column % nx], ys[Math.floor(column / nx)]));
    return Number(isGround && zs[k] <= highest);
  });
  // A plate without thickness fills no cell, but is ground too.
  for (const [i0, i1, j0, j1, k0, k1] of solids.boxesAt(mesh.number, -Infinity)) {
    if (k0 !== k1 || k0 >= nz || zs[k0] > highest) continue;
    for (let j = j0; j < j1; j++)
      for (let i = i0; i < i1; i++) if (!solid?.[i + nx * (j + ny * k0)]) columns[i + nx * j] = 1;
  }
  return columns;
}

/** A node is the mean of the four columns around it, so one column without ground spoils it. */
export function terrainMask(solids: Solids, mesh: SmvMesh, [i0, i1, j0, j1]: Box, aboveGround: number): Mask {
  const [nx, ny] = mesh.cells;
  const columns = groundColumns(solids, mesh, aboveGround);
  const hasGround = (i: number, j: number): number =>
    columns[Math.max(0, Math.min(i, nx - 1)) + nx * Math.max(0, Math.min(j, ny - 1))];
  const width = i1 - i0 + 1;
  const mask = new Uint8Array(width * (j1 - j0 + 1)).map((_, at) => {
    const [i, j] = [i0 + (at % width), j0 + Math.floor(at / width)];
    return 1 - (hasGround(i - 1, j - 1) & hasGround(i, j - 1) & hasGround(i - 1, j) & hasGround(i, j));
  });
  return mask.includes(1) ? mask : null;
}
