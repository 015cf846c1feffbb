// What is left to draw of a run's vents and outer walls.
import type { Bounds, Mesh, Vent } from "../../../../preload/contract/model.ts";
import { subtract, thinnestAxis } from "./boxes.ts";

/** Sides of the domain that are no surface. */
const IMMATERIAL = ["MIRROR", "PERIODIC"];

export const isOpening = ({ open, surface }: Vent): boolean => open || IMMATERIAL.includes(surface);

/** The rectangles of a vent that no other mesh lies behind, and that none of `holes` covers. */
export function outerParts(
  { bounds, facing, mesh }: Vent,
  meshes: readonly Mesh[],
  tolerance: number,
  holes: readonly Bounds[] = [],
): Bounds[] {
  const axis = thinnestAxis(bounds);
  const behind = bounds.min[axis] - 2 * tolerance * Math.sign(facing ?? 0);
  const neighbours = meshes
    .filter((other) => other.number !== mesh && !other.evacuation)
    .map((other) => other.bounds)
    .filter(({ min, max }) => min[axis] < behind && behind < max[axis]);
  return [...holes, ...neighbours].reduce(
    (parts, hole) => parts.flatMap((part) => subtract(part, hole, tolerance)),
    [bounds],
  );
}

/** FDS lists an opening on a whole side (`MB`) for each mesh, also where the side borders on the next mesh. */
export function realVents(vents: readonly Vent[], meshes: readonly Mesh[], tolerance: number): Vent[] {
  return vents
    .filter(({ wall }) => !wall)
    .flatMap((vent) =>
      isOpening(vent) ? outerParts(vent, meshes, tolerance).map((bounds) => ({ ...vent, bounds })) : [vent],
    );
}
