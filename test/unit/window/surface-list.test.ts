import { expect, test } from "vitest";
import type { SurfaceOwner } from "../../../preload/contract/fields.ts";
import { choiceOf, chosenSurface, findSurfaces, groupSurfaces } from "../../../renderer/views/field/surface-list.ts";

const named = (...names: string[]) => names.map((name, i) => ({ id: `obst-${i + 1}`, name, facings: [] }));

test("a search puts the very name first, and finds IDs too", () => {
  const all = named("Fire door 12", "Door 120", "door 12", "Wall");
  expect(findSurfaces(all, " DOOR  12").map(({ name }) => name)).toEqual(["door 12", "Door 120", "Fire door 12"]);
  expect(findSurfaces(all, "obst-4")).toEqual([all[3]]);
});

test("every surface is in one group, however many kinds of name there are", () => {
  const sizes = groupSurfaces(named("Wall 1", "Door[2]", "Wall_2.1", "Door[3]", "17", "18", "Desk"));
  expect(sizes.map(({ name, members }) => `${name} ${members.length}`)).toEqual(["Door 2", "Wall 2", "Other names 3"]);
  const many = named(...Array.from({ length: 600 }, (_, n) => `Room ${n % 100} wall ${n}`));
  const groups = groupSurfaces(many);
  expect(groups.length).toBeLessThan(50);
  expect(groups.flatMap(({ members }) => members.map(({ id }) => id)).sort()).toEqual(many.map(({ id }) => id).sort());
});

test("a chosen obstruction is found again after the input file has changed, and no other takes its place", () => {
  const listed = (...all: [name: string | null, x: number][]): SurfaceOwner[] =>
    all.map(([name, x], i) => ({
      id: `obst-${i + 1}`,
      name: name ?? `Obstruction ${i + 1}`,
      facings: [3],
      centre: [x, 0, 0],
    }));
  const before = listed(["slab", 1], [null, 2], ["box", 3], ["box", 4]);
  const found = (after: SurfaceOwner[]) => before.map(({ id }) => chosenSurface(after, choiceOf(before, id))?.id);
  expect(found(before)).toEqual(["obst-1", "obst-2", "obst-3", "obst-4"]);
  const inserted = listed(["shelf", 9], ["slab", 1.5], [null, 2], ["box", 3], ["box", 4]);
  expect(found(inserted)).toEqual(["obst-2", "obst-3", "obst-4", "obst-5"]);
  expect(found(listed([null, 2], ["box", 4], ["box", 7]))).toEqual([undefined, "obst-1", undefined, "obst-2"]);
  expect(chosenSurface(inserted, { surface: "obst-1", surfaceMark: null })?.name).toBe("shelf");
});
