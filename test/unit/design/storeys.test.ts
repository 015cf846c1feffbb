import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { twoZonesOf } from "../../../native-workers/analysis/layer/two-zone.ts";
import { polygonFault } from "../../../native-workers/analysis/storeys/polygon.ts";
import { storeysOf } from "../../../native-workers/analysis/storeys/storeys.ts";
import { findStoreys, proposeZone } from "../../../native-workers/index.ts";
import { readRun } from "../../../native-workers/read-run.ts";
import { FIXTURES } from "../../support/files.ts";
import { madeRun, mesh, wall } from "../studies/made-run.ts";

const LIBRARY = join(FIXTURES, "design", "library");
const brief = (run, edits = []) => storeysOf(run, edits).map(({ storey }) => [storey.z, storey.area]);

describe("a building on thin floors", () => {
  test("has two storeys, and its roof, yard, furniture and stair are none", async () => {
    expect(await findStoreys(LIBRARY)).toMatchObject([
      // 12 × 6 m, less a table and four steps.
      { z: 0, area: 72 - 3 - 2 },
      // Less the atrium, the stairwell and a counter.
      { z: 2.5, drawnZ: 2.6, levels: [2.5, 3], area: 72 - 6 - 2.5 - 9 },
    ]);
  });

  test("can have them renamed, dropped, moved and added", async () => {
    const run = await readRun(LIBRARY);
    expect(storeysOf(run, [{ z: 2.6, name: "First" }])[1].storey.name).toBe("First");
    expect(brief(run, [{ z: 2.6, drop: true }])).toEqual([[0, 67]]);
    expect(brief(run, [{ z: 0.3, from: 0 }])[0]).toEqual([0.3, 67]);
    expect(brief(run, [{ z: 0, outdoors: true }])[0]).toEqual([0, 67 + 12]);
    expect(brief(run, [{ z: 6, outdoors: true }])[2]).toEqual([6, 72]);
    expect(brief(run, [{ z: 6 }])[2]).toEqual([6, 0]);
  });

  test("gives the room around a point, up to its thin walls and its door", async () => {
    expect(await proposeZone(LIBRARY, { floor: 0, at: [2, 2] })).toEqual({
      floor: 0,
      polygon: [
        [0, 0],
        [4, 0],
        [4, 6],
        [0, 6],
      ],
      area: 21,
    });
    await expect(proposeZone(LIBRARY, { floor: 0, at: [13, 2] })).rejects.toThrow("is not in a room");
  });
});

test("a sloping tunnel is one storey", () => {
  const steps = [1, 2, 3, 4, 5, 6, 7].map((n) => wall(`step ${n}`, [10 * n, 10 * n + 10, 0, 8, 0, 0.5 * n]));
  const run = madeRun([mesh(1, [0, 80, 0, 8, 0, 8], [80, 8, 16])], [], steps);
  expect(storeysOf(run).map(({ storey }) => storey)).toMatchObject([{ sloping: true, levels: [0, 3.5], area: 640 }]);
  expect(brief(run, [{ z: 0, upTo: 1 }])).toEqual([[0, 240]]);
});

test("a gallery is a storey, and a landing, a beam and a stack of goods are none", () => {
  const solids = [
    wall("gallery", [0, 20, 0, 1.5, 4, 4]),
    wall("landing", [0, 1.5, 5, 8, 2, 2]),
    wall("beam", [0, 20, 10, 10.5, 5, 5.5]),
    wall("goods", [10, 16, 12, 18, 0, 1.5]),
  ];
  const run = madeRun([mesh(1, [0, 20, 0, 20, 0, 8], [40, 40, 16])], [], solids);
  expect(brief(run)).toEqual([
    [0, 400 - 36],
    [4, 30],
  ]);
  expect(brief(run, [{ z: 6, unmodelled: true }])[2]).toEqual([6, 400]);
});

test.each([
  [
    [
      [0, 0],
      [4, 4],
      [4, 0],
      [0, 4],
    ],
    "crosses itself near (2, 2)",
  ],
  [
    [
      [0, 0],
      [2, 2],
      [4, 4],
      [4, 0],
      [2, 2],
      [0, 4],
    ],
    expect.stringContaining("crosses itself"),
  ],
  [
    [
      [0, 0],
      [1, 1],
      [0, 0],
    ],
    "has fewer than three corners",
  ],
  [
    [
      [0, 0],
      [1, 1],
      [2, 2],
    ],
    "encloses no area",
  ],
  [
    [
      [0, 0],
      [4, 0],
      [4, 4],
      [0, 0],
    ],
    null,
  ],
  [
    [
      [0, 0],
      [2, 0],
      [2, 2],
      [4, 2],
      [4, 4],
      [2, 4],
      [2, 2],
      [0, 2],
    ],
    null,
  ],
])("the outline %j: %s", (polygon, fault) => expect(polygonFault(polygon as never)).toEqual(fault));

test("two even layers are found again, and one is the whole column", () => {
  const { height, upper, lower } = twoZonesOf([20, 20, 20, 200, 200], [0.5, 0.5, 0.5, 0.25, 1]);
  expect([height, upper, lower].map((value) => Number(value.toFixed(6)))).toEqual([1.5, 200, 20]);
  expect(twoZonesOf([20, 20.5], [1, 1])).toMatchObject({ height: 2, hasUpperLayer: false });
});
