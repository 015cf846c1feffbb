import { expect, test } from "vitest";
import { cellAxis, nodeAxis } from "../../../native-workers/field/grid/axis.ts";
import type { Bounds } from "../../../native-workers/field/model.ts";
import { sizeOf, subtract } from "../../../renderer/views/scene/model/boxes.ts";
import { creasesOf } from "../../../renderer/views/scene/model/creases.ts";
import { breaksOf } from "../../../renderer/views/scene/model/sheets.ts";
import { findShell, sidesFacing, sidesOf } from "../../../renderer/views/scene/model/shell.ts";
import { isOpening, realVents } from "../../../renderer/views/scene/model/vents.ts";
import { openRoom } from "../fds/support.ts";

/** In the order of FDS's XB. */
const box = (...[x0, x1, y0, y1, z0, z1]: number[]): Bounds => ({ min: [x0, y0, z0], max: [x1, y1, z1] });

test("a wall of many bricks has the twelve edges of one box, and a doorway adds twelve", () => {
  const bricks = Array.from({ length: 50 }, (_, n) =>
    box(n % 10, (n % 10) + 1, 0, 1, Math.floor(n / 10), Math.floor(n / 10) + 1),
  );
  expect(creasesOf(bricks, 1e-4).length / 6).toBe(12);
  expect(
    creasesOf(
      bricks.filter(({ min }) => min[0] !== 4 || min[2] > 1),
      1e-4,
    ).length / 6,
  ).toBe(24);
});

test("of a closed room, the walls and ceiling in front are cut away, and the furniture is not", () => {
  const things = {
    front: box(0, 5, 0, 0.2, 0, 3),
    back: box(0, 5, 3.8, 4, 0, 3),
    left: box(0, 0.2, 0.2, 3.8, 0, 3),
    right: box(4.8, 5, 0.2, 3.8, 0, 3),
    ceiling: box(0, 5, 0, 4, 3, 3.2),
    table: box(1, 3, 1, 3, 0.7, 0.8),
    column: box(1, 1.5, 0.5, 1, 0, 3),
  };
  const cutAway = (eye: number[], names = Object.keys(things) as (keyof typeof things)[]) => {
    const shell = findShell(
      names.map((name) => things[name]),
      box(0, 5, 0, 4, 0, 3.2),
    );
    return names.filter((name) => sidesOf(shell, things[name]) & sidesFacing(shell, eye));
  };
  expect(cutAway([-9, -9, 9])).toEqual(["front", "left", "ceiling"]);
  expect(cutAway([2, 9, 1])).toEqual(["back"]);
  expect(cutAway([2, 2, 1])).toEqual([]);
  expect(cutAway([-9, -9, 9], ["table", "column"])).toEqual([]);
});

test("an opening takes its own area out of a wall, and one elsewhere takes none", () => {
  const area = (hole: Bounds) =>
    subtract(box(0, 4, 1, 1, 0, 3), hole, 1e-6).reduce((sum, part) => sum + sizeOf(part)[0] * sizeOf(part)[2], 0);
  expect(area(box(1, 2, 1, 1, 0, 2))).toBe(10);
  expect(area(box(1, 2, 2, 2, 0, 2))).toBe(12);
});

test("a sheet is split only where its grid is stretched", () => {
  expect(breaksOf(cellAxis([0, 1, 2, 3])).map(({ index }) => index)).toEqual([0, 3]);
  expect(breaksOf(nodeAxis([0, 1, 2, 4, 6, 7])).map(({ position }) => position)).toEqual([0, 2, 6, 7]);
});

test("an opening on the border between two meshes is no vent, and a mirror is no wall", () => {
  const { vents, meshes } = openRoom().geometry!();
  const lowestX = (some: typeof vents) => some.filter(isOpening).map(({ bounds }) => bounds.min[0].toFixed(1));
  expect(lowestX(vents)).toEqual(["1.8", "4.0", "3.0"]);
  expect(lowestX(realVents(vents, meshes, 1e-4))).toEqual(["4.0", "3.0"]);
  const closed = ["MIRROR", "PERIODIC", "INERT"].map((surface) => ({ ...vents[0], open: false, surface }));
  expect(closed.map(isOpening)).toEqual([true, true, false]);
});
