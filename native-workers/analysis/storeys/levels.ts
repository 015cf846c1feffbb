// Which patches of walkable surface make a storey, and which are furniture, beams, stairs or ramps.
import { HEADROOM } from "./model.ts";
import { type Patch, SAME_DRAWN, unionOf } from "./patches.ts";
import { NOISE } from "./solid-columns.ts";

/** In square metres and metres. A smaller patch is a landing or a shelf, and a narrower one a beam or a duct. */
const FLOOR = { area: 9, width: 0.9 };
/** What stands on a floor must be this large to be a platform and not furniture. */
const PLATFORM = { area: 30, width: 3 };
/** A patch with this share of the largest one's area is no detail, however small the model. */
const LARGE_SHARE = 0.25;
/** The longest way, in metres, from a step down to a step up on a stair or ramp, and in a sloping tunnel. */
const LONGEST_TREAD = 15;
const LONGEST_TUNNEL_STEP = 60;

export interface Level {
  drawn: number;
  /** Places in the list of patches. */
  patches: Set<number>;
  sloping: boolean;
}

const going = ({ area, stepsUp, stepsDown }: Patch): number => area / Math.min(stepsUp, stepsDown);
const areaOf = (patches: readonly Patch[]): number => patches.reduce((sum, { area }) => sum + area, 0);
const fits = ({ area, width }: Patch, least: typeof FLOOR): boolean =>
  area > least.area - NOISE && width > least.width - NOISE;

/** Most of the floor is steps, and they do not lie over each other. */
function slopeOf(all: readonly Patch[]): Level | null {
  const steps = all.filter((patch) => going(patch) <= LONGEST_TUNNEL_STEP);
  if (new Set(steps.map(({ z }) => z)).size < 3 || areaOf(steps) < areaOf(all) / 2) return null;
  const [left, bottom, right, top] = unionOf(all.map(({ bounds }) => bounds));
  if (areaOf(all) > 1.1 * (right - left) * (top - bottom)) return null;
  const patches = [...all.keys()].filter((index) => all[index].stepsUp > 0 || all[index].stepsDown > 0);
  const drawn = patches.reduce((lowest, index) => Math.min(lowest, all[index].drawn), Infinity);
  return { drawn, patches: new Set(patches), sloping: true };
}

const isLevelWith = (a: Patch, b: Patch): boolean =>
  Math.abs(a.drawn - b.drawn) < SAME_DRAWN ||
  a.levels.some((z) => b.levels.some((other) => Math.abs(z - other) < NOISE));

export function levelsOf(all: readonly Patch[]): Level[] {
  const slope = slopeOf(all);
  if (slope) return [slope];
  const largest = all.reduce((most, { area }) => Math.max(most, area), 0);
  const groups: Patch[][] = [];
  for (const patch of all.toSorted((a, b) => a.z - b.z || b.area - a.area)) {
    const isLarge = patch.area >= LARGE_SHARE * largest;
    if (patch.area < largest && (going(patch) <= LONGEST_TREAD || !(isLarge || fits(patch, FLOOR)))) continue;
    const own = groups.find((group) => group.some((other) => isLevelWith(patch, other)));
    const standsOnFloor = groups.some(([{ z }]) => patch.underside < z + HEADROOM - NOISE);
    const isPlatform = patch.area === largest || (fits(patch, PLATFORM) && (isLarge || patch.stepsDown > 0));
    if (own) own.push(patch);
    else if (!standsOnFloor || isPlatform) groups.push([patch]);
  }
  const levels = groups.map((group): Level => {
    const { drawn } = group.reduce((a, b) => (b.area > a.area ? b : a));
    return { drawn, patches: new Set(), sloping: false };
  });
  // Once a level is a storey, its cupboards and corners count too.
  all.forEach((patch, index) => {
    const isOn = (group: Patch[]): boolean =>
      Math.abs(group[0].z - patch.z) < 1 && group.some((other) => isLevelWith(patch, other));
    levels[groups.findIndex(isOn)]?.patches.add(index);
  });
  return levels;
}
