// Says what lies within a zone's outline and is not judged, since a verdict is read as one on all of it.
import type { Run } from "../../field/model.ts";
import { inUnits, listed } from "../presenting.ts";
import { HEADROOM, type PlanPoint, type Storey } from "../storeys/model.ts";
import { isWalkable, patchesOf } from "../storeys/patches.ts";
import { boundsOf, contains, distanceTo, polygonFault } from "../storeys/polygon.ts";
import { cellArea } from "../storeys/roof-openings.ts";
import { countBelow, NOISE } from "../storeys/solid-columns.ts";
import { type Spaces, spacesOf } from "../storeys/spaces.ts";
import { areaOf, type StoreyFloor } from "../storeys/storey-floor.ts";
import type { FoundStorey } from "../storeys/storeys.ts";
import type { DesignNote } from "./model.ts";
import type { ZoneTally } from "./zone-tally.ts";

/** Shares of the zone from which on each is named. Outlines are drawn loosely, and some floor is always left out. */
const NOTABLE = { floor: 0.05, outside: 0.25, leftOut: 0.25 };
/** In square metres. A smaller surface with a step only down from it is furniture. */
const LEAST_PLATFORM = 9;
/** How far above and below a storey, in metres, steps are taken to lie in its zones. */
const STEP_REACH = 2.5;
const LATTICE = 64;
/** A zone of which less than this share is judged cannot pass. */
const LEAST_JUDGED = 0.5;
/** An outline that holds this share of a storey's floor is drawn around all of it. */
const WHOLE_STOREY = 0.95;
/** In square metres. So little floor between the zones is a doorway. */
const DOORWAY = 1;
const JUST_BEYOND = 0.01;
const NO_WALL = new Set(["OPEN", "MIRROR", "PERIODIC"]);

const squareMetres = (area: number): string => inUnits(area, "m²", {});

const isMeshed = (spaces: Spaces, x: number, y: number, [low, high]: Storey["levels"]): boolean =>
  spaces.meshesAt(x, y).some(({ mesh: { bounds } }) => bounds.max[2] > low + NOISE && bounds.min[2] < high + HEADROOM);

function shareOutside(spaces: Spaces, polygon: PlanPoint[], levels: Storey["levels"]): number {
  const [left, bottom, right, top] = boundsOf(polygon);
  let [inside, outside] = [0, 0];
  for (let n = 0; n < LATTICE ** 2; n++) {
    const x = left + ((right - left) * ((n % LATTICE) + 0.5)) / LATTICE;
    const y = bottom + ((top - bottom) * (Math.floor(n / LATTICE) + 0.5)) / LATTICE;
    if (!contains(polygon, x, y)) continue;
    if (isMeshed(spaces, x, y, levels)) inside++;
    else outside++;
  }
  return outside / (inside + outside) || 0;
}

/**
 * Whether the building may go on where an outline leaves the meshes. It does not if a wall or a yard lies between the
 * floor and their side, or if the outline goes around the whole storey and no side is open up to the ceiling.
 */
function mayGoOn(run: Run, floor: StoreyFloor, polygon: PlanPoint[], levels: Storey["levels"]): boolean {
  const spaces = spacesOf(run);
  const openings = (run.geometry?.().vents ?? []).filter(
    ({ surface, bounds: { min, max } }) => NO_WALL.has(surface) && max[2] - min[2] > NOISE,
  );
  const found = { whole: 0, held: 0, meetsSide: false, isOpen: false };
  floor.forEach((cell, outline) => {
    const [x, y] = [(outline[0] + outline[2]) / 2, (outline[1] + outline[3]) / 2];
    found.whole += areaOf(outline);
    if (!contains(polygon, x, y)) return;
    found.held += areaOf(outline);
    const beside: PlanPoint[] = [
      [outline[0] - JUST_BEYOND, y],
      [outline[2] + JUST_BEYOND, y],
      [x, outline[1] - JUST_BEYOND],
      [x, outline[3] + JUST_BEYOND],
    ];
    for (const at of beside) {
      if (isMeshed(spaces, ...at, levels) || !contains(polygon, ...at)) continue;
      found.meetsSide = true;
      found.isOpen ||= openings.some(
        ({ bounds: { min, max } }) =>
          distanceTo([min[0], min[1], max[0], max[1]], ...at) < 2 * JUST_BEYOND &&
          min[2] < floor.levels[cell] + HEADROOM &&
          max[2] > floor.ceilings[cell] - NOISE,
      );
    }
  });
  return found.isOpen || (found.meetsSide && found.held < WHOLE_STOREY * found.whole);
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

/** `isEnough` is false if too little of the zone is judged for it to pass. */
export function coverageOf(
  run: Run,
  { levels }: Storey,
  floor: StoreyFloor,
  polygon: PlanPoint[] | null,
  { area, leftOut }: ZoneTally["sizes"],
): { notes: DesignNote[]; isEnough: boolean } {
  const texts: string[] = [];
  let judged = area / (area + leftOut);
  if (area > 0 && leftOut > NOTABLE.leftOut * (area + leftOut))
    texts.push(`${squareMetres(leftOut)} of its ${squareMetres(area + leftOut)} are left out, and not judged.`);
  if (polygon) {
    const spaces = spacesOf(run);
    const outside = shareOutside(spaces, polygon, levels);
    const { unroofed, steps } = otherFloor(spaces, floor, polygon, levels);
    if (outside > 0 && judged * (1 - outside) < LEAST_JUDGED && mayGoOn(run, floor, polygon, levels))
      judged *= 1 - outside;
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
  const notes = texts.map((text): DesignNote => ({ code: "partly-judged", text }));
  const isEnough = !(area > 0 && judged < LEAST_JUDGED - 1e-9);
  const text = "Less than half of it is judged, which is too little for a pass. Draw it smaller, or leave less out.";
  return { notes: isEnough ? notes : [...notes, { code: "mostly-unjudged", text }], isEnough };
}

/** Names the walkable floor of each storey that lies in no zone. Without a polygon, a zone is its whole storey. */
export function unzonedNotes(
  storeys: readonly FoundStorey[],
  zones: readonly { storeyIndex: number; polygon: PlanPoint[] | null }[],
): DesignNote[] {
  const parts = storeys.flatMap((found, index) => {
    const own = zones.filter(({ storeyIndex }) => storeyIndex === index);
    if (own.some(({ polygon }) => !polygon)) return [];
    const outlines = own.flatMap(({ polygon }) =>
      polygon && !polygonFault(polygon) ? [{ polygon, bounds: boundsOf(polygon) }] : [],
    );
    let area = outlines.length > 0 ? 0 : found.storey.area;
    if (outlines.length > 0) {
      found.floor().forEach((_, outline) => {
        const [x, y] = [(outline[0] + outline[2]) / 2, (outline[1] + outline[3]) / 2];
        if (!outlines.some(({ polygon, bounds }) => distanceTo(bounds, x, y) === 0 && contains(polygon, x, y)))
          area += areaOf(outline);
      });
    }
    return area > DOORWAY + NOISE ? `${squareMetres(area)} of "${found.storey.name}"` : [];
  });
  const text = `Walkable floor that lies in no zone has no verdict: ${listed(parts)}.`;
  return parts.length > 0 ? [{ code: "unzoned-floor", text }] : [];
}
