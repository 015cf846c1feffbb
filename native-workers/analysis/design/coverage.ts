// Says what lies within a zone's outline and is not judged, since a verdict is read as one on all of it.
import type { Run } from "../../field/model.ts";
import { inUnits } from "../presenting.ts";
import { HEADROOM, type PlanPoint, type Storey } from "../storeys/model.ts";
import { isWalkable, patchesOf } from "../storeys/patches.ts";
import { boundsOf, contains } from "../storeys/polygon.ts";
import { cellArea } from "../storeys/roof-openings.ts";
import { countBelow, NOISE } from "../storeys/solid-columns.ts";
import { type Spaces, spacesOf } from "../storeys/spaces.ts";
import type { StoreyFloor } from "../storeys/storey-floor.ts";
import type { DesignNote } from "./model.ts";
import type { ZoneTally } from "./zone-tally.ts";

/** Shares of the zone from which on each is named. Outlines are drawn loosely, and some floor is always left out. */
const NOTABLE = { floor: 0.05, outside: 0.25, leftOut: 0.25 };
/** In square metres. A smaller surface with a step only down from it is furniture. */
const LEAST_PLATFORM = 9;
/** How far above and below a storey, in metres, steps are taken to lie in its zones. */
const STEP_REACH = 2.5;
const LATTICE = 64;

const squareMetres = (area: number): string => inUnits(area, "m²", {});

function shareOutside(spaces: Spaces, polygon: PlanPoint[], [low, high]: Storey["levels"]): number {
  const [left, bottom, right, top] = boundsOf(polygon);
  let [inside, outside] = [0, 0];
  for (let n = 0; n < LATTICE ** 2; n++) {
    const x = left + ((right - left) * ((n % LATTICE) + 0.5)) / LATTICE;
    const y = bottom + ((top - bottom) * (Math.floor(n / LATTICE) + 0.5)) / LATTICE;
    if (!contains(polygon, x, y)) continue;
    const isMeshed = spaces
      .meshesAt(x, y)
      .some(({ mesh: { bounds } }) => bounds.max[2] > low + NOISE && bounds.min[2] < high + HEADROOM);
    if (isMeshed) inside++;
    else outside++;
  }
  return outside / (inside + outside) || 0;
}

/** The square metres within an outline that one can walk on, and that are no part of the storey. */
function otherFloor(
  spaces: Spaces,
  floor: StoreyFloor,
  polygon: PlanPoint[],
  [low, high]: Storey["levels"],
): { unroofed: number; steps: number } {
  const [left, bottom, right, top] = boundsOf(polygon);
  const { all, numbers } = patchesOf(spaces);
  const areas = { unroofed: 0, steps: 0 };
  spaces.meshes.forEach((of, m) => {
    if (of.mesh.bounds.min[2] > high + STEP_REACH || of.mesh.bounds.max[2] < low - STEP_REACH) return;
    const [xs, ys] = [of.block.axes[0].coordinates, of.block.axes[1].coordinates];
    for (let j = countBelow(ys, bottom); ys[j] <= top; j++) {
      for (let i = countBelow(xs, left); xs[i] <= right; i++) {
        if (!contains(polygon, xs[i], ys[j]) || floor.cellAt(xs[i], ys[j]) >= 0) continue;
        const column = i + xs.length * j;
        for (let s = of.starts[column]; s < of.starts[column + 1]; s++) {
          const gap = Math.max(low - of.bottoms[s], of.bottoms[s] - high, 0);
          if (gap > STEP_REACH + NOISE || !isWalkable(of, s, true)) continue;
          const patch = all[numbers[m][s]] as (typeof all)[number] | undefined;
          const isTread = patch && patch.stepsUp > 0 && patch.stepsDown > 0;
          const isSplitLevel = patch && gap < HEADROOM && patch.area >= LEAST_PLATFORM;
          if (!patch && gap < NOISE) areas.unroofed += cellArea(of, column);
          else if (isTread || (isSplitLevel && patch.stepsUp + patch.stepsDown > 0))
            areas.steps += cellArea(of, column);
          else continue;
          break;
        }
      }
    }
  });
  return areas;
}

export function coverageNotes(
  run: Run,
  { levels }: Storey,
  floor: StoreyFloor,
  polygon: PlanPoint[] | null,
  { area, leftOut }: ZoneTally["sizes"],
): DesignNote[] {
  const texts: string[] = [];
  if (area > 0 && leftOut > NOTABLE.leftOut * (area + leftOut))
    texts.push(`${squareMetres(leftOut)} of its ${squareMetres(area + leftOut)} are left out, and not judged.`);
  if (polygon) {
    const spaces = spacesOf(run);
    const outside = shareOutside(spaces, polygon, levels);
    const { unroofed, steps } = otherFloor(spaces, floor, polygon, levels);
    const isNotable = (other: number): boolean => other > NOTABLE.floor * (area + other);
    if (area > 0 && outside > NOTABLE.outside)
      texts.push(`About ${Math.round(100 * outside)}% of it lies outside the meshes, and is not judged.`);
    if (isNotable(unroofed))
      texts.push(
        `${squareMetres(unroofed)} of its floor have no roof, and are not judged. To judge them, count the storey's outdoor places.`,
      );
    if (isNotable(steps))
      texts.push(
        `${squareMetres(steps)} of it are stairs or floor at another level, and are not judged. A route can follow them.`,
      );
  }
  return texts.map((text) => ({ code: "partly-judged", text }));
}
