import fc from "fast-check";
import { join } from "node:path";
import { expect, test } from "vitest";
import { valueAt } from "../../../native-workers/analysis/series.ts";
import { distance, Obstacles } from "../../../native-workers/analysis/sight/obstacles.ts";
import { lineOfSight } from "../../../native-workers/analysis/sight/sight.ts";
import { findShaped } from "../../../native-workers/field/datasets/find-dataset.ts";
import type { Run, Vec3 } from "../../../native-workers/field/model.ts";
import { readRun } from "../../../native-workers/read-run.ts";
import { EXAMPLE } from "../../support/files.ts";
import { EXTINCTION, madeRun, mesh, slice, wall } from "./made-run.ts";

const look = (run: Run, from: Vec3, to: Vec3) => lineOfSight(run, { dataset: run.datasets[0].id, from, to });
const ROOM = [mesh(1, [0, 4, 0, 4, 0, 4], [4, 4, 4])];
const even = (meshes = ROOM, times = [0]) => slice(meshes, { ...EXTINCTION, times, value: () => 0.5 });

test("a trilinear field is integrated exactly over unequal and overlapping meshes", () => {
  const meshes = [
    mesh(1, [0, 2, 0, 4, 0, 4], [3, 5, 2]),
    mesh(2, [2, 4, 0, 4, 0, 4], [2, 2, 3]),
    mesh(3, [1, 3, 1, 3, 1, 3], [8, 8, 8]),
  ];
  const value = ([x, y, z]: Vec3) => 1 + x * y * z;
  const run = madeRun(meshes, [slice(meshes, { ...EXTINCTION, value })]);
  const coordinate = fc.integer({ min: 0, max: 40 }).map((tenths) => tenths / 10);
  const point = fc.tuple(coordinate, coordinate, coordinate);
  fc.assert(
    fc.property(point, point, (from, to) => {
      fc.pre(distance(from, to) > 0);
      // Simpson's rule is exact for a cubic.
      const middle = from.map((start, axis) => (start + to[axis]) / 2) as Vec3;
      const { opticalDepth, gaps } = look(run, from, to);
      expect(opticalDepth[0]).toBeCloseTo((distance(from, to) * (value(from) + 4 * value(middle) + value(to))) / 6, 8);
      expect(gaps).toEqual([]);
    }),
  );
});

test("cells count by the length in them, the finest mesh wins, and a line along a face sees both sides", () => {
  const meshes = [...ROOM, mesh(2, [3, 4, 0, 4, 0, 4], [4, 16, 16])];
  const run = madeRun(meshes, [
    slice(meshes, { ...EXTINCTION, cells: true, value: ([x, y], _, number) => (number === 2 ? 100 : x + y) }),
  ]);
  expect(look(run, [0.25, 0.5, 0.5], [3.5, 0.5, 0.5]).opticalDepth[0]).toBeCloseTo(0.75 * 1 + 2 + 3 + 0.5 * 100, 10);
  expect(look(run, [0, 1, 0.5], [1, 1, 0.5]).opticalDepth[0]).toBeCloseTo(1.5, 10);
});

test.each([{ massExtinction: -1 }, { visibilityFactor: 0 }])("%j is refused", (settings) => {
  const run = madeRun(ROOM, [even()]);
  expect(() => lineOfSight(run, { dataset: run.datasets[0].id, from: [0, 1, 1], to: [4, 1, 1], ...settings })).toThrow(
    "above 0",
  );
});

test("a line that leaves the data says so and has no transmission", () => {
  const meshes = [mesh(1, [0, 1, 0, 1, 0, 1], [2, 2, 2]), mesh(2, [3, 4, 0, 1, 0, 1], [2, 2, 2])];
  const sight = look(madeRun(meshes, [even(meshes)]), [0, 0.5, 0.5], [4, 0.5, 0.5]);
  expect(sight.opticalDepth[0]).toBeCloseTo(1, 10);
  expect(sight.gaps).toEqual([[1, 3]]);
  expect(sight.transmission[0]).toBeNaN();
  expect(sight.warnings.join()).toContain("leaves the data from 1 m to 3 m");
});

test("a line off a slice's plane, or a field that is no smoke, is refused", () => {
  const run = madeRun(ROOM, [
    slice(ROOM, { ...EXTINCTION, z: 2, value: () => 1 }),
    slice(ROOM, { name: "TEMPERATURE", unit: "C", value: () => 20 }),
  ]);
  expect(() => look(run, [1, 1, 1], [3, 3, 3])).toThrow("within half a cell");
  expect(look(run, [1, 1, 2.3], [3, 1, 2.3]).warnings.join()).toContain("z = 2 m are used");
  expect(() => lineOfSight(run, { dataset: "TEMPERATURE", from: [1, 1, 1], to: [2, 2, 2] })).toThrow(
    "does not tell the smoke",
  );
});

test("an obstruction blocks the line while it exists", () => {
  const run = madeRun(ROOM, [even(ROOM, [0, 5, 10])], [wall("door", [1, 2, 0, 4, 0, 4], [{ start: null, end: 10 }])]);
  const sight = look(run, [0.5, 2, 2], [3.5, 2, 2]);
  expect(sight.blocked).toEqual([{ obstruction: "door", distance: 0.5, from: 0, to: 5 }]);
  expect([...sight.transmission]).toEqual([0, 0, expect.closeTo(Math.exp(-1.5), 10)]);
  expect(sight.opticalDepth[0]).toBeCloseTo(1, 10);
});

test.each<[string, Parameters<typeof wall>[1][], Vec3, Vec3, boolean]>([
  ["a thin plate", [[2, 2, 0, 4, 0, 4]], [1, 1, 1], [3, 2, 3], true],
  [
    "the seam of two pieces",
    [
      [1, 2, 0, 4, 0, 2],
      [1, 2, 0, 4, 2, 4],
    ],
    [0, 1, 2],
    [3, 1, 2],
    true,
  ],
  [
    "the corner of a stepped wall",
    [
      [1, 2, 2, 3, 0, 4],
      [2, 3, 1, 2, 0, 4],
    ],
    [1, 1, 1],
    [3, 3, 1],
    true,
  ],
  ["a wall, along the floor", [[1, 2, 0, 4, 0, 2]], [0, 1, 0], [3, 1, 0], true],
  ["the top of a wall", [[1, 2, 0, 4, 0, 2]], [0, 1, 2], [3, 1, 2], false],
  ["the face that it ends on", [[1, 2, 0, 4, 0, 4]], [0, 1, 2], [1, 3, 3], false],
])("a line through %s", (_, boxes, from, to, isBlocked) => {
  const run = madeRun(
    ROOM,
    [even()],
    boxes.map((box) => wall("wall", box)),
  );
  expect(look(run, from, to).blocked.length > 0).toBe(isBlocked);
});

test("a triangle blocks the lines that cross it", () => {
  const surface = { vertices: Float32Array.of(2, 0, 0, 2, 4, 0, 2, 0, 4), triangles: Uint32Array.of(0, 1, 2) };
  const obstacles = new Obstacles([{ name: "sail", bounds: { min: [2, 0, 0], max: [2, 4, 4] }, exists: [], surface }]);
  expect(obstacles.around([0, 1, 1], [4, 1, 1]).map(([hit]) => hit.enter.toFixed(3))).toEqual([
    "0.500",
    "0.500",
    "0.500",
    "0.500",
  ]);
  expect(obstacles.around([0, 3, 3], [4, 3, 3]).flat()).toEqual([]);
});

test("smoky_room: every source of smoke agrees with FDS's beam device", async () => {
  const run = await readRun(join(EXAMPLE, "smoky_room"));
  const device = findShaped(run, "device.beam", "table");
  // A device's row is the mean since the row before.
  const times = device.times().map((time, i, all) => (time + (all[i - 1] ?? time)) / 2);
  const beam = { times, values: device.read(0).map((percent) => -Math.log(1 - percent / 100)) };
  const sightOf = (dataset: string, massExtinction?: number) =>
    lineOfSight(run, { dataset, from: [0.1, 2.5, 2.1], to: [3.9, 2.5, 2.1], massExtinction });
  const worstError = (dataset: string): number => {
    const { times, opticalDepth } = sightOf(dataset);
    return Math.max(
      ...opticalDepth.map((depth, i) =>
        times[i] < 30 || times[i] > 89 ? 0 : Math.abs(depth / valueAt(beam, times[i]) - 1),
      ),
    );
  };
  expect(worstError("slice.soot-extinction-coefficient.z2.1.cell")).toBeLessThan(0.03);
  // Values on nodes are means of eight cells.
  for (const id of ["slice.soot-extinction-coefficient.3d", "slice.soot-density.3d", "smoke3d.soot-density"])
    expect(worstError(id)).toBeLessThan(0.04);
  expect(sightOf("slice.soot-density.3d", 4350).opticalDepth.at(-1)).toBeCloseTo(
    sightOf("slice.soot-extinction-coefficient.3d").opticalDepth.at(-1)! / 2,
    4,
  );
  expect(
    lineOfSight(run, { dataset: "slice.soot-density.3d", from: [1, 1.5, 2], to: [3, 1.5, 2] }).blocked,
  ).toMatchObject([{ obstruction: "partition", distance: 1 }]);
});
