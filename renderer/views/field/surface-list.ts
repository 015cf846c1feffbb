// Naming, finding and grouping the surfaces of boundary data.
import type { SurfaceOwner } from "../../../preload/contract/fields.ts";
import type { MapState } from "./state.ts";

/** More groups than this help nobody, so the smallest are put together. */
const MOST_GROUPS = 40;
const LEAST_MEMBERS = 2;

type Named = Pick<SurfaceOwner, "id" | "name">;

export const surfaceName = ({ id, name }: Named): string =>
  id === null ? name : name && name !== id ? `${name} (${id})` : id;

type SurfaceChoice = Pick<MapState, "surface" | "surfaceMark">;

/** The settings that choose a surface, and find it again after the input file has changed. */
export function choiceOf(all: readonly SurfaceOwner[], surface: string | null): SurfaceChoice {
  const owner = all.find(({ id }) => id !== null && id === surface);
  return { surface, surfaceMark: owner ? { name: owner.name, centre: owner.centre && [...owner.centre] } : null };
}

/** The chosen surface, under the ID that it has now. Undefined if all are chosen, or if it has gone. */
export function chosenSurface(
  all: readonly SurfaceOwner[],
  { surface, surfaceMark: mark }: SurfaceChoice,
): SurfaceOwner | undefined {
  const sameId = all.find(({ id }) => id === surface);
  if (!mark) return sameId;
  const isInPlace = ({ centre }: SurfaceOwner): boolean => String(centre) === String(mark.centre);
  const sameName = all.filter(({ id, name }) => id !== null && name === mark.name);
  const unchanged = sameName.filter(isInPlace);
  if (unchanged.length > 0) return unchanged.find((each) => each === sameId) ?? unchanged[0];
  // One that has no name of its own is called by its number, so its place says more.
  return all.find((each) => each.id !== null && isInPlace(each)) ?? (sameName.length === 1 ? sameName[0] : undefined);
}

/** Those whose name or ID holds all the words. One that is called just that comes first, then those that begin so. */
export function findSurfaces<Surface extends Named>(all: readonly Surface[], text: string): readonly Surface[] {
  const words = text.toLowerCase().split(/\s+/).filter(Boolean);
  if (words.length === 0) return all;
  const whole = words.join(" ");
  const rank = ({ id, name }: Named): number =>
    id === whole || name.toLowerCase() === whole ? 0 : name.toLowerCase().startsWith(whole) ? 1 : 2;
  const found = all.filter((each) => {
    const name = surfaceName(each).toLowerCase();
    return words.every((word) => name.includes(word));
  });
  const ranked = Map.groupBy(found, rank);
  return [0, 1, 2].flatMap((each) => ranked.get(each) ?? []);
}

export interface SurfaceGroup {
  name: string;
  members: SurfaceOwner[];
}

/** "Door" for "Door 12", "Door_3.1" and "Door[4]". */
const stemOf = (name: string): string => name.replace(/[\s\d_.,:#()[\]-]+$/, "");

/** Surfaces whose names differ only in their last numbers, by name. All the rest make a last group. */
export function groupSurfaces(all: readonly SurfaceOwner[]): SurfaceGroup[] {
  const groups = [...Map.groupBy(all, ({ name }) => stemOf(name))]
    .map(([name, members]) => ({ name, members }))
    .filter(({ name, members }) => name !== "" && members.length >= LEAST_MEMBERS)
    .sort((a, b) => b.members.length - a.members.length)
    .slice(0, MOST_GROUPS)
    .sort((a, b) => a.name.localeCompare(b.name, "en"));
  const grouped = new Set(groups.flatMap(({ members }) => members));
  const rest = all.filter((each) => !grouped.has(each));
  return rest.length > 0 ? [...groups, { name: "Other names", members: rest }] : groups;
}
