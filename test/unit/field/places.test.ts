import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { cellAxis, flatAxis, nodeAxis } from "../../../native-workers/field/grid/axis.ts";
import { liesOnBorder, onSide } from "../../../native-workers/field/grid/border.ts";
import { cutPlane } from "../../../native-workers/field/parts/cut.ts";
import { filterDatasets, nearestDataset } from "../../../native-workers/field/datasets/filter-datasets.ts";
import { gather } from "../../../native-workers/field/grid/gather.ts";
import type { Mesh } from "../../../native-workers/field/geometry.ts";
import { readMasked } from "../../../native-workers/field/grid/masked.ts";
import type { AxisIndex, Vec3 } from "../../../native-workers/field/model.ts";
import { facePlanes, nearestPatch, selectPatches } from "../../../native-workers/field/parts/patches.ts";
import { probe } from "../../../native-workers/field/sampling/probe.ts";
import { lineProfile } from "../../../native-workers/field/sampling/profile.ts";
import { samplePoints } from "../../../native-workers/field/sampling/sample.ts";
import { block, cells, counting, fieldOf, type Formula, movingWindow, nodes } from "./cases.ts";

const linear: Formula = (x, y, z, time) => x + 10 * y + 100 * z + 1000 * time;
const between = (min: number, max: number) => fc.double({ min, max, noNaN: true });
const first = (...args: Parameters<typeof probe>) => {
  const [{ at, values }] = probe(...args).series;
  return { at, values: [...values] };
};

describe("probe", () => {
  test("takes the cell that holds the point, though another centre is nearer", () => {
    expect(first(fieldOf([block(cellAxis([0, 4, 5]))], linear), [[3.9, 0, 0]]).at).toEqual([2, 0, 0]);
  });

  test("prefers the finer of two meshes that overlap, and leaves a gap for the nearest mesh", () => {
    const field = fieldOf([block(cells(0, 8, 4)), block(cells(2, 4, 8)), block(cells(12, 14, 2))], linear);
    expect(first(field, [[2.6, 0, 0]]).values).toEqual([2.625]);
    expect(first(field, [[11, 0, 0]]).values).toEqual([12.5]);
  });

  test("leaves a lasting solid, blanks a passing one, and does neither when raw", () => {
    const isSolid = (x: number, _y: number, _z: number, time: number) => x < 2 || (x === 4 && time === 1);
    const field = fieldOf([block(nodes(0, 5, 5))], linear, { times: [0, 1, 2], isSolid });
    expect(first(field, [[0, 0, 0]]).at).toEqual([2, 0, 0]);
    expect(first(field, [[4, 0, 0]]).values).toEqual([4, NaN, 2004]);
    expect(first(field, [[0, 0, 0]], { raw: true }).values).toEqual([0, 1000, 2000]);
  });

  test("stays in the mesh below the point when pieces lie at different heights", () => {
    const pieces = [
      block(cells(0, 2, 20), cells(0, 1, 2), flatAxis(1.7)),
      block(cells(2, 4, 2), cells(0, 1, 2), flatAxis(2)),
    ];
    expect(first(fieldOf(pieces, linear), [[1.96, 0.2, 2]]).at).toEqual([1.95, 0.25, 1.7]);
  });

  test("stays at its place while a window passes", () => {
    expect(first(movingWindow(), [[11.4, 0.5, 0]])).toEqual({ at: [11.5, 0.5, 0], values: [NaN, 111.5, 211.5, 311.5] });
    expect(first(movingWindow(), [[2.5, 0.5, 0]]).values).toEqual([2.5, 102.5, NaN, NaN]);
  });

  test("tells cells apart on an axis of 1e-22 beside one of 1", () => {
    const field = fieldOf([block(cells(0, 10, 10), cells(0, 1e-22, 10))], (_, y) => y * 1e22);
    expect(first(field, [[3, 7.2e-23, 0]]).values[0]).toBeCloseTo(0.75);
  });
});

describe("sampling", () => {
  const stretched = nodeAxis([0, 0.1, 0.5, 2]);
  const volume = fieldOf(
    [block(stretched, nodes(0, 1, 3), nodes(0, 1, 2)), block(nodes(2, 3, 7), nodes(0, 1, 5), nodes(0, 1, 1))],
    linear,
  );

  test("is exact for a linear field on unequal, stretched meshes", () => {
    fc.assert(
      fc.property(between(0, 3), between(0, 1), between(0, 1), (x, y, z) => {
        // Within a 500th of a cell, a place counts as the node.
        expect(Math.abs(samplePoints(volume, 0, [[x, y, z]])[0] - linear(x, y, z, 0, 0))).toBeLessThan(0.21);
      }),
    );
    expect(samplePoints(volume, 0, [[1.3, 0.5, 0.25]])[0]).toBeCloseTo(31.3, 10);
  });

  test("never blends in the placeholder of a solid", () => {
    const field = fieldOf([block(nodes(0, 2, 2))], (x) => (x === 2 ? 1e9 : 5), { isSolid: (x) => x === 2 });
    expect([
      ...samplePoints(field, 0, [
        [1.4, 0, 0],
        [1.6, 0, 0],
        [3, 0, 0],
      ]),
    ]).toEqual([5, NaN, NaN]);
  });

  test("gathers scattered offsets in the order given", () => {
    const field = fieldOf([block(nodes(0, 30000, 30000))], linear);
    expect([...gather(field, 0, 0, [29000, 3, 3, 12000, 0])]).toEqual([29000, 3, 3, 12000, 0]);
  });

  test("a profile has a point on each grid line or in each cell, and a hole in a gap", () => {
    const ofNodes = lineProfile(
      fieldOf([block(nodes(0, 2, 2)), block(nodes(4, 5, 2))], linear),
      0,
      [0.5, 0, 0],
      [5, 0, 0],
    );
    expect([...ofNodes.values]).toEqual(
      [0.5, 1, 2, NaN, 4, 4.5, 5].map((x) => (Number.isNaN(x) ? x : expect.closeTo(x))),
    );
    const ofCells = lineProfile(fieldOf([block(cellAxis([0, 1, 3]))], linear), 0, [3, 0, 0], [0, 0, 0]);
    expect([...ofCells.distances]).toEqual([0, 1, 2.5, 3].map((x) => expect.closeTo(x)));
    expect([...ofCells.values]).toEqual([2, 2, 0.5, 0.5]);
  });
});

describe("a plane cut", () => {
  const volume = fieldOf([block(nodes(0, 3, 3), nodes(0, 4, 4), nodes(0, 5, 5))], linear, {
    times: [0, 1],
    isSolid: (x, y, z) => x + y + z === 4,
  });

  test.for([0, 1, 2] as AxisIndex[])("along axis %i holds the nearest layer, its solids and its series", (axis) => {
    const cut = cutPlane(volume, { axis, position: 2.2 });
    const same = fieldOf(cut.blocks(), linear, { times: [0, 1], isSolid: (x, y, z) => x + y + z === 4 });
    expect(cut.plane).toEqual({ axis, position: 2 });
    expect(readMasked(cut, 0, 1)).toEqual(readMasked(same, 0, 1));
    expect(cut.read(0, 1, { span: [3, 9] })).toEqual(same.read(0, 1, { span: [3, 9] }));
    expect(cut.readSeries(0, [7, 2])).toEqual(same.readSeries(0, [7, 2]));
  });

  test("reads its own layer only", () => {
    const { field, values } = counting(fieldOf([block(nodes(0, 1, 99), nodes(0, 1, 99), nodes(0, 1, 9))], linear));
    cutPlane(field, { axis: 2, position: 0.5 }).read(0, 0);
    expect(values()).toBe(100 * 100);
    cutPlane(field, { axis: 1, position: 0.5 }).read(0, 0);
    expect(values()).toBe(100 * 100 + 100 * 10);
  });

  test("takes either side of a border, and of a face between cells", () => {
    const [x, y] = [cells(0, 1, 1), cells(0, 1, 1)];
    const stacked = fieldOf([block(x, y, cells(0, 2, 2)), block(x, y, cells(2, 4, 4))], linear);
    const heights = (position: number, side?: "lower" | "upper") =>
      cutPlane(stacked, { axis: 2, position }, side)
        .blocks()
        .map(({ axes }) => axes[2].coordinates[0]);
    expect([heights(2, "lower"), heights(2, "upper"), heights(2)]).toEqual([[1.5], [2.25], [1.5, 2.25]]);
    expect([heights(1), heights(1 + 1e-7), heights(1, "upper")]).toEqual([[0.5], [0.5], [1.5]]);
    expect(() => heights(9)).toThrow(/no data at z = 9 m: its z runs from 0 to 4 m/);
  });

  test("of a moving window is blank once the window has left", () => {
    const cut = cutPlane(movingWindow(), { axis: 0, position: 3.4 });
    expect([1, 2].map((frame) => [...cut.read(0, frame)])).toEqual([
      [103.5, 103.5],
      [NaN, NaN],
    ]);
  });
});

test("a slice that two meshes wrote in one plane can be had from either", () => {
  const mesh = (number: number, from: number, to: number) =>
    ({ number, bounds: { min: [from, 0, 0], max: [to, 1, 1] } }) as Mesh;
  const piece = (number: number) => block(flatAxis(2), nodes(0, 1, 1), nodes(0, 1, 1), { mesh: number });
  const field = fieldOf([piece(1), piece(2)], (_x, _y, _z, _time, index) => index + 1);
  const meshes = [mesh(1, 2, 4), mesh(2, 0, 2)];
  expect(liesOnBorder(field, meshes)).toBe(true);
  expect(liesOnBorder(field, [mesh(1, 0, 4), mesh(2, 1, 3)])).toBe(false);
  expect(first(onSide(field, meshes, "lower"), [[2, 0, 0]]).values).toEqual([2]);
  expect(first(onSide(field, meshes, "upper"), [[2, 0, 0]]).values).toEqual([1]);
});

test("a point or a line in one of the two cell planes at a border gets that one", () => {
  const plane = (x: number) => block(flatAxis(x), cells(0, 1, 1), cells(0, 1, 1));
  const field = fieldOf([plane(1.7), plane(1.9)], (x) => x);
  expect(first(field, [[1.9, 0.5, 0.5]]).values).toEqual([1.9]);
  expect([...lineProfile(field, 0, [1.9, 0.5, 0], [1.9, 0.5, 1]).values]).toEqual([1.9, 1.9, 1.9]);
  expect([...samplePoints(field, 0, [[1.8, 0.5, 0.5]])]).toEqual([1.7]);
});

describe("patches", () => {
  const square = (z: number, facing: 3 | -3, obstruction?: string, from = 0) =>
    block(nodes(from, from + 1, 1), nodes(0, 1, 1), flatAxis(z), { facing, obstruction });
  const patches = [
    square(0, 3),
    square(1, 3, "table"),
    square(1, -3, "table"),
    square(1.1, 3, "table", 1),
    square(2, 3),
  ];
  const field = fieldOf(patches, (_x, _y, _z, _time, index) => index, {
    spans: [0, 1, 2],
    isSolid: (_x, _y, z) => z === 2,
  });

  test("the two faces of a thin plate are told apart by their facing", () => {
    expect([3, -3].map((facing) => first(field, [[0, 0, 1]], { facing: facing as 3 }).values)).toEqual([[1], [2]]);
    expect(() => probe(field, [[0, 0, 0]], { facing: 1 })).toThrow(/no data on faces/);
  });

  test("one that is never exposed is no plane and never the nearest", () => {
    expect(facePlanes(field, { facing: 3 }).map(({ position }) => position)).toEqual([0, 1, 1.1]);
    expect(nearestPatch(field, [0, 0, 2], 3)).toBe(1);
  });

  test("a face is flat although its meshes snapped it differently, unless patches hide each other", () => {
    expect(selectPatches(field, { obstruction: "table", facing: 3 }).spans).toEqual([0, 1]);
    expect(selectPatches(field, { facing: 3 }).spans).toEqual([0, 1, 2]);
    expect(selectPatches(field, { facing: 3, position: 0.2 }).plane).toEqual({ axis: 2, position: 0 });
    expect(selectPatches(field, { obstruction: null, facing: 3 }).blocks()).toEqual([patches[0]]);
  });
});

test("datasets are filtered by quantity and orientation, and found by distance", () => {
  const [x, y] = [nodes(0, 4, 1), nodes(0, 4, 1)];
  const all = [
    fieldOf([block(x, y, nodes(0, 3, 1))], linear, { id: "3d" }),
    fieldOf([block(x, y, flatAxis(1))], linear, { id: "low" }),
    fieldOf([block(x, y, flatAxis(2))], linear, { id: "high", name: "U" }),
  ];
  expect(filterDatasets(all, { quantity: "t", orientation: "z" }).map(({ id }) => id)).toEqual(["low"]);
  const near = (point: Vec3, among = all) => nearestDataset(among, point)?.id;
  expect([near([1, 1, 2]), near([1, 1, 1.4], all.slice(1)), near([NaN, NaN, 1.6], all.slice(1))]).toEqual([
    "high",
    "low",
    "high",
  ]);
});
