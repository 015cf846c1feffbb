// Which burners, vents and doors belong on a map.
import type { Fitting, Geometry } from "../geometry.ts";
import type { Bounds, Plane } from "../model.ts";

/** In metres. A door's wall may stand just beside the slab that it belongs to. */
const SLAB_REACH = 0.3;
const SLACK = 1e-3;

const sizeOf = ({ min, max }: Bounds, axis: number): number => max[axis] - min[axis];

/**
 * A section shows those within `cell` of its plane. A plan shows those of its storey, which no floor or ceiling parts
 * from it, since it usually lies above the burners and the doors.
 */
export function seenFittings(
  fittings: readonly Fitting[],
  { obstructions, bounds: domain }: Geometry,
  { axis, position }: Plane,
  cell: number,
): Fitting[] {
  // The open sides of a domain are no vents to a reader, and one that is parallel to a map would cross it all out.
  const shareOf = (bounds: Bounds, along: number): number => sizeOf(bounds, along) / sizeOf(domain, along);
  const isSide = ({ kind, bounds }: Fitting): boolean =>
    kind === "vent" &&
    (shareOf(bounds, 2) > 0.99 || [0, 1, 2].every((other) => other === axis || shareOf(bounds, other) > 0.5));
  const small = fittings.filter((fitting) => !isSide(fitting));
  if (axis !== 2 || small.length === 0)
    return small.filter(({ bounds: { min, max } }) => position >= min[axis] - cell && position <= max[axis] + cell);
  const slabs = obstructions
    .filter(({ bounds }) => 2 * sizeOf(bounds, 2) < Math.min(sizeOf(bounds, 0), sizeOf(bounds, 1)))
    .flatMap(({ pieces }) => pieces.map(({ bounds }) => bounds));
  return small.filter(({ kind, bounds: { min, max } }) => {
    if (position >= min[2] && position <= max[2]) return true;
    const isAbove = min[2] > position;
    if (isAbove && kind === "door") return false;
    const [low, high] = isAbove ? [position, min[2] - SLACK] : [max[2] + SLACK, position];
    const reach = kind === "door" || sizeOf({ min, max }, 2) > 0 ? SLAB_REACH : 0;
    const covers = (slab: Bounds, along: number): boolean =>
      Math.abs(min[along] + max[along] - slab.min[along] - slab.max[along]) < sizeOf(slab, along) + 2 * reach + SLACK;
    return !slabs.some((slab) => slab.min[2] < high && slab.max[2] > low && covers(slab, 0) && covers(slab, 1));
  });
}
