// With use_offset_grid, EPOCH writes positions relative to its moving window, and the true grid as "grid_full".
import type { Dump } from "./dump.ts";
import { isMesh, type MeshBlock } from "./format.ts";
import { axisQuantity } from "./grid.ts";

const FULL = "grid_full";

const hasOffsetGrid = ({ blocks }: Dump): boolean => [...blocks.keys()].some((id) => id.startsWith(FULL));

/** What to say of a mesh of this dump whose coordinates are not the laboratory's. */
function noteOn(dump: Dump, mesh: MeshBlock): string | undefined {
  if (mesh.id.startsWith(FULL)) return undefined;
  const full = mesh.id.startsWith("grid") ? dump.blocks.get(FULL + mesh.id.slice("grid".length)) : undefined;
  const hasTrueOnes = (id: string): string => `the mesh "${id}" has the laboratory coordinates`;
  if (isMesh(full) && mesh.id !== "grid" && !mesh.id.startsWith("grid/r_")) {
    // A distribution function counts each axis in space from the start of its range.
    const shifted = mesh.axes.filter(({ min }, i) => min !== full.axes[i]?.min).map((axis) => axisQuantity(axis).name);
    const subject = `${shifted.join(" and ")} ${shifted.length > 1 ? "are" : "is"}`;
    return shifted.length > 0
      ? `${subject} measured from the start of the range in the moving window; ${hasTrueOnes(full.id)}.`
      : undefined;
  }
  if (mesh.axes[0]?.unit !== "m" || !hasOffsetGrid(dump)) return undefined;
  const source = isMesh(full) ? full.id : dump.blocks.has(FULL) ? FULL : undefined;
  return `x is measured in the moving window${source ? `; ${hasTrueOnes(source)}` : ""}.`;
}

/** For the meshes of a dataset's frames. The window may begin to move in any of them. */
export function windowNote(meshes: readonly { dump: Dump; block: MeshBlock }[]): string | undefined {
  for (const { dump, block } of meshes.toReversed()) {
    const note = noteOn(dump, block);
    if (note) return note;
  }
  return undefined;
}
