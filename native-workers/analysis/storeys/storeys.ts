// The storeys of a run: as found in its geometry, and as the study file edits them.
import { existsAt } from "../../field/geometry.ts";
import type { Bounds, Run, WorkOptions } from "../../field/model.ts";
import { metres, unique } from "../presenting.ts";
import { burnersOf } from "./burners.ts";
import type { StoreyEdit } from "./edits.ts";
import { type Level, levelsOf } from "./levels.ts";
import { HEADROOM, type PlanRectangle, type Storey, type StoreyPlan } from "./model.ts";
import { isWalkable, type Patches, patchesOf, SAME_DRAWN } from "./patches.ts";
import { outlineOf } from "./polygon.ts";
import { NOISE } from "./solid-columns.ts";
import { cellHeightOf, geometryOf, type MeshSpaces, type Spaces, spacesOf, startOf } from "./spaces.ts";
import { areaOf, type LevelOf, StoreyFloor } from "./storey-floor.ts";

/** A level names a storey if it lies this near, in metres, or within a cell. */
const LEVEL_TOLERANCE = 0.25;

export interface FoundStorey {
  storey: Storey;
  /** How far from the storey a level may lie that names it. */
  tolerance: number;
  /** The level that a moved storey was found at. */
  movedFrom?: number;
  /** Made anew on each call, since the cells of a tall building are many. */
  floor(): StoreyFloor;
}

interface Recipe extends Pick<Storey, "drawnZ" | "origin" | "outdoors" | "sloping"> {
  name?: string;
  movedFrom?: number;
  /** The levels between which its floor may lie. */
  range: [number, number];
  levelOf: LevelOf;
}

const rounded = (value: number): number => Number(value.toFixed(4));

function measure(spaces: Spaces, { name, range, levelOf, movedFrom, ...rest }: Recipe): FoundStorey {
  const floor = (): StoreyFloor => new StoreyFloor(spaces, range, levelOf);
  const cells = floor();
  const areas = new Map<number, number>();
  const bounds: PlanRectangle = [Infinity, Infinity, -Infinity, -Infinity];
  cells.forEach((cell, outline) => {
    areas.set(cells.levels[cell], (areas.get(cells.levels[cell]) ?? 0) + areaOf(outline));
    for (let side = 0; side < 4; side++) bounds[side] = (side < 2 ? Math.min : Math.max)(bounds[side], outline[side]);
  });
  const drawnZ = rounded(rest.drawnZ);
  const levels = areas.size > 0 ? [...areas.keys()].sort((a, b) => a - b) : [drawnZ];
  const z = rest.sloping ? levels[0] : levels.reduce((a, b) => (Number(areas.get(b)) > Number(areas.get(a)) ? b : a));
  const storey: Storey = {
    name: name ?? `Storey at ${metres(drawnZ)}`,
    z: rounded(z),
    ...rest,
    drawnZ,
    levels: [rounded(levels[0]), rounded(levels[levels.length - 1])],
    area: rounded([...areas.values()].reduce((a, b) => a + b, 0)),
    bounds: areas.size > 0 ? bounds : null,
  };
  const meshes = new Set(cells.blocks.map(({ mesh }) => mesh));
  const heights = spaces.meshes.flatMap(({ mesh }) => (meshes.has(mesh.number) ? cellHeightOf(mesh, z) : []));
  return { storey, tolerance: Math.max(LEVEL_TOLERANCE, ...heights), movedFrom, floor };
}

function foundRecipe(numbers: Patches["numbers"], { drawn, patches, sloping }: Level, levels: number[]): Recipe {
  return {
    drawnZ: drawn,
    origin: "found",
    outdoors: false,
    sloping,
    range: [levels[0] - NOISE, levels[levels.length - 1] + NOISE],
    levelOf: (of, index, mesh) => (patches.has(numbers[mesh][index]) ? of.bottoms[index] : NaN),
  };
}

function isAtLevel(of: MeshSpaces, index: number, z: number): boolean {
  const gap = Math.abs(of.bottoms[index] - z);
  return gap < 1 && (Math.abs(of.drawn[index] - z) < SAME_DRAWN || gap < cellHeightOf(of.mesh, z) / 2 + NOISE);
}

/** Without `found`, the edit adds a storey. */
function editedRecipe(edit: StoreyEdit, found: (Recipe & { z: number }) | undefined): Recipe {
  const { z, from, name, upTo, unmodelled, outdoors = false } = edit;
  const isMoved = found !== undefined && from !== undefined;
  const base = {
    name,
    outdoors,
    drawnZ: found && !isMoved ? found.drawnZ : z,
    origin: isMoved ? ("moved" as const) : found ? ("found" as const) : ("added" as const),
    sloping: upTo !== undefined,
    movedFrom: isMoved ? from : undefined,
  };
  const walkable =
    (isOn: (of: MeshSpaces, index: number) => boolean): LevelOf =>
    (of, index) =>
      isWalkable(of, index, outdoors) && isOn(of, index) ? of.bottoms[index] : NaN;
  if (unmodelled) {
    const levelOf: LevelOf = ({ bottoms, ceilings, mesh }, index) => {
      const isClear = bottoms[index] < z + NOISE && ceilings[index] > z + HEADROOM - NOISE;
      return isClear && z < mesh.bounds.max[2] - NOISE && (outdoors || ceilings[index] < Infinity) ? z : NaN;
    };
    return { ...base, range: [z - NOISE, z + NOISE], levelOf };
  }
  if (upTo !== undefined) {
    const levelOf = walkable(
      (of, index) =>
        (of.bottoms[index] > z && of.bottoms[index] < upTo) || isAtLevel(of, index, z) || isAtLevel(of, index, upTo),
    );
    return { ...base, range: [z - 1, upTo + 1], levelOf };
  }
  const atLevel = walkable((of, index) => isAtLevel(of, index, found?.drawnZ ?? z));
  if (!found) return { ...base, range: [z - 1, z + 1], levelOf: atLevel };
  const shift = isMoved ? z - found.z : 0;
  const levelOf: LevelOf = (of, index, mesh) => {
    const own = found.levelOf(of, index, mesh);
    return shift + (Number.isNaN(own) && outdoors ? atLevel(of, index, mesh) : own);
  };
  return { ...base, sloping: found.sloping, range: [found.range[0] - 1, found.range[1] + 1], levelOf };
}

/** The storey that a level names, counted from 0, or -1. */
export function storeyIndexAt(all: readonly FoundStorey[], level: number): number {
  const gaps = all.map(({ storey: { drawnZ, levels, area }, tolerance, movedFrom = drawnZ }) => {
    const gap = Math.min(
      Math.abs(drawnZ - level),
      Math.abs(movedFrom - level),
      Math.max(levels[0] - level, level - levels[1], 0),
    );
    return area > 0 && gap < tolerance - NOISE ? gap : Infinity;
  });
  const least = Math.min(...gaps);
  return least < Infinity ? gaps.indexOf(least) : -1;
}

const detected = new WeakMap<Spaces, { recipe: Recipe; found: FoundStorey }[]>();

function detect(spaces: Spaces): { recipe: Recipe; found: FoundStorey }[] {
  const known = detected.get(spaces);
  if (known) return known;
  const patches = patchesOf(spaces);
  const recipes = levelsOf(patches.all).map((level) => {
    const levels = [...level.patches].flatMap((index) => patches.all[index].levels);
    return foundRecipe(
      patches.numbers,
      level,
      levels.sort((a, b) => a - b),
    );
  });
  const all = recipes.map((recipe) => ({ recipe, found: measure(spaces, recipe) }));
  detected.set(spaces, all);
  return all;
}

/** Lowest first. */
export function storeysOf(run: Run, edits: readonly StoreyEdit[] = [], work: WorkOptions = {}): FoundStorey[] {
  const spaces = spacesOf(run, work);
  const all = detect(spaces);
  const storeys = all.map(({ found }) => found);
  const kept = new Set(storeys);
  const edited = edits.flatMap((edit) => {
    const own = all[storeyIndexAt(storeys, edit.from ?? edit.z)] as (typeof all)[number] | undefined;
    if (own) kept.delete(own.found);
    if (edit.drop) return [];
    // A slope takes the place of the levels that were found along it.
    for (const each of kept)
      if (each.storey.z > edit.z && each.storey.z < (edit.upTo ?? -Infinity) + NOISE) kept.delete(each);
    return measure(spaces, editedRecipe(edit, own && { ...own.recipe, z: own.found.storey.z }));
  });
  return [...kept, ...edited].sort((a, b) => a.storey.z - b.storey.z);
}

/** The level of a storey's floor beside a box: that of the storey, unless it slopes. */
function levelNear({ z, sloping }: Storey, floor: StoreyFloor, { min, max }: Bounds): number {
  if (!sloping) return z;
  const [x, y] = [(min[0] + max[0]) / 2, (min[1] + max[1]) / 2];
  const beside = [
    [x, y],
    [min[0] - 0.1, y],
    [max[0] + 0.1, y],
    [x, min[1] - 0.1],
    [x, max[1] + 0.1],
  ];
  return beside.map(([px, py]) => floor.levels[floor.cellAt(px, py)]).find(Number.isFinite) ?? NaN;
}

/** Those that stand on the storey, or on its furniture. */
function burnersOn(run: Run, storey: Storey, floor: StoreyFloor): PlanRectangle[] {
  const isOn = (bounds: Bounds): boolean => {
    const level = levelNear(storey, floor, bounds);
    return bounds.max[2] > level - LEVEL_TOLERANCE && bounds.min[2] < level + HEADROOM + LEVEL_TOLERANCE;
  };
  return unique(burnersOf(run).filter(isOn).map(outlineOf), String);
}

/** The storey's burners, and the walls that may stand between them and its floor. */
export function firesOn(run: Run, storey: Storey, floor: StoreyFloor): Pick<StoreyPlan, "burners" | "screens"> {
  const burners = burnersOn(run, storey, floor);
  if (burners.length === 0) return { burners, screens: [] };
  const screens = geometryOf(run).obstructions.flatMap(({ pieces }) =>
    pieces.flatMap(({ bounds, exists }) => {
      const head = levelNear(storey, floor, bounds) + HEADROOM - NOISE;
      return bounds.min[2] < head && bounds.max[2] > head && existsAt(exists, startOf(run)) ? [outlineOf(bounds)] : [];
    }),
  );
  return { burners, screens };
}

export function planOf(run: Run, { storey }: FoundStorey, floor: StoreyFloor): StoreyPlan {
  const time = startOf(run);
  const [low, high] = storey.levels;
  const walls = geometryOf(run).obstructions.flatMap(({ pieces }) =>
    pieces.flatMap(({ bounds, exists }) => {
      if (bounds.max[2] < low || bounds.min[2] > high + HEADROOM || !existsAt(exists, time)) return [];
      const [bottom, top] = storey.sloping ? Array(2).fill(levelNear(storey, floor, bounds)) : [high, low];
      return bounds.max[2] > bottom + NOISE && bounds.min[2] < top + HEADROOM - NOISE ? [outlineOf(bounds)] : [];
    }),
  );
  return {
    storey,
    blocks: floor.blocks,
    floor: Float32Array.from(floor.levels),
    walls,
    ...firesOn(run, storey, floor),
  };
}
