import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { criteriaOf } from "../../../native-workers/analysis/design/assess.ts";
import { assessScenario } from "../../../native-workers/analysis/design/assess-scenario.ts";
import { MARGIN_CELL } from "../../../native-workers/analysis/trajectories/model.ts";
import { openCrowds } from "../../../native-workers/analysis/trajectories/read-crowds.ts";
import { assessDesign } from "../../../native-workers/index.ts";
import { FIXTURES, hasShared, scratchFolder, SHARED } from "../../support/files.ts";
import { EXTINCTION, gas, madeRun, mesh, slice, wall } from "../studies/made-run.ts";

const box = (x0, x1) => [
  [x0, 0],
  [x1, 0],
  [x1, 2],
  [x0, 2],
];
const codes = ({ notes }) => notes.map(({ code }) => code);
const meshes = [mesh(1, [0, 20, 0, 2, 0, 3], [20, 2, 6])];
const times = Array.from({ length: 11 }, (_, i) => 10 * i);
const plane = (quantity, value) => slice(meshes, { ...quantity, z: 2, cells: true, times, value });
/** The metre of corridor from x = n fails at 10 n + 5 s. */
const front = plane(EXTINCTION, ([x], time) => (x < time / 10 ? 1 : 0));
const csv = (rows: number[][]) =>
  `id,t,x,y,z\n${rows.map(([id, t, x, y = 0.5, z = 0]) => [id, t, x, y, z].join()).join("\n")}\n`;

async function judge(files: number[][][], crowd = {}, given = {}, run = madeRun(meshes, [front])) {
  const folder = scratchFolder();
  const file = files.map((rows, i) => (writeFileSync(join(folder, `${i}.csv`), csv(rows)), `${i}.csv`));
  const study = {
    criteria: [{ quantity: "extinction", limit: 0.5 }],
    clearance: 0,
    rset: "trajectories" as const,
    zones: [{ name: "East", floor: 0, polygon: box(10, 15) }],
    trajectories: [{ file, complete: true, cell: 1, ...crowd }],
    ...given,
  };
  const planned = { name: "made", description: null, path: "made.smv", run: ".", problem: null };
  const crowds = await openCrowds(study.trajectories, folder, "made", run);
  const result = assessScenario(run, planned, study, criteriaOf(study).criteria, { crowds });
  return { crowd: result.crowds[0], zone: result.rows[0] };
}

/** From x = 5 to the far end, at 1 m/s. */
const WALKER = [
  [1, 0, 5],
  [1, 14.5, 19.5],
];

describe("a smoke front that moves 0.1 m/s", () => {
  test("a walker ahead of it passes, and gives the zone its RSET", async () => {
    const { crowd, zone } = await judge([WALKER]);
    expect(crowd).toMatchObject({
      verdict: "pass",
      rset: 14.5,
      people: [{ verdict: "pass", leaves: 14.5, fed: null }],
    });
    expect(crowd.people[0].margin).toBeCloseTo(55 - 1);
    expect([zone.verdict, zone.rset]).toEqual(["pass", expect.closeTo(10)]);
    // No position of the file lies in these cells.
    expect([...crowd.maps[0].rset.slice(4, 8)]).toEqual([NaN, 1, 2, 3]);
  });

  test("those who wait for the start fail, and the consequence adds up", async () => {
    const { crowd } = await judge(
      [
        [
          [1, 0, 1],
          [1, 18, 19],
        ],
      ],
      { start: 40 },
    );
    // The cells from x = 1, 2 and 3 are left at 41, 42 and 43 s, and fail at 15, 25 and 35 s.
    expect(crowd.maps[0]).toMatchObject({
      negativeArea: 3,
      consequence: expect.closeTo(-26 - 17 - 8),
      leastMargin: expect.closeTo(-26),
    });
    expect(crowd.maps[0].states[4]).toBe(MARGIN_CELL.unknown);
    expect(crowd.people[0]).toMatchObject({ verdict: "fail", met: [1], failure: { time: 15 } });
  });

  test("repeats give the latest time, or a percentile", async () => {
    const slow = [
      [1, 0, 5],
      [1, 29, 19.5],
    ];
    expect((await judge([WALKER, slow])).zone.rset).toBeCloseTo(20);
    expect((await judge([WALKER, slow], { percentile: 95 })).zone.rset).toBeCloseTo(19.5);
  });

  test.each([
    ["not marked as complete", WALKER, { complete: undefined }, "still-inside"],
    ["standing in the last frame", [...WALKER, [1, 30, 19.5]], {}, "still-inside"],
    ["beside the building", [...WALKER, [2, 0, 5, 9], [2, 5, 9, 9]], {}, "off-floor"],
    ["gone through the outer wall", [...WALKER, [1, 20, 25]], {}, "off-floor"],
    ["above the roof", [...WALKER, [2, 0, 5, 1, 7], [2, 5, 9, 1, 7]], {}, "no-storey"],
    ["put on a storey that is lacking", WALKER, { floor: 7 }, "no-storey"],
    ["waiting for a detector that is lacking", WALKER, { start: { detection: { device: "SD" } } }, "unknown-name"],
    ["in a file that is lacking", WALKER, { file: ["0.csv", "gone.csv"] }, "bad-trajectories"],
  ])("someone %s never passes", async (_, rows, settings, code) => {
    const { crowd, zone } = await judge([rows], settings);
    expect([crowd.verdict, crowd.rset, zone.verdict, zone.rset]).toEqual(["not-known", null, "not-known", null]);
    expect([codes(crowd), codes(zone)]).toEqual([expect.arrayContaining([code]), expect.arrayContaining([code])]);
    for (const map of crowd.maps) expect(map.states).not.toContain(MARGIN_CELL.passes);
  });

  test.each([
    [
      "is inside when the run ends",
      [
        [1, 0, 15],
        [1, 101, 19],
      ],
      {},
      "not-known",
      "ends-early",
    ],
    [
      "leaves within a frame of a failure",
      [
        [1, 0, 5.5],
        [1, 52, 5.5],
        [1, 53, 19],
      ],
      {},
      "not-known",
      "within-resolution",
    ],
    [
      "meets no data for a criterion",
      WALKER,
      { criteria: [{ quantity: "co", limit: 100 }] },
      "not-known",
      "lacks-data",
    ],
    ["lacks the safety margin", WALKER, { safetyMargin: 60 }, "fail", "caveat"],
  ])("someone who %s", async (_, rows, study, verdict, code) => {
    const { crowd } = await judge([rows], {}, study);
    expect([crowd.verdict, crowd.people[0].verdict]).toEqual([verdict, verdict]);
    expect(codes(crowd)).toContain(code);
  });

  test("someone in a solid is off the floor, but not someone who brushes it", async () => {
    const run = madeRun(meshes, [front], [wall("Core", [8, 12, 1, 2, 0, 3])]);
    const along = async (y) =>
      (
        await judge(
          [
            [
              [1, 0, 5, y],
              [1, 14, 19, y],
            ],
          ],
          {},
          {},
          run,
        )
      ).crowd.people[0].doubts;
    expect([await along(1.2), await along(1.8)]).toEqual([[], ["off-floor"]]);
  });

  test("people whose positions are written at different times are all inside at the end", async () => {
    const { crowd } = await judge([[...WALKER, [2, 0, 6], [2, 14.4, 18]]], { complete: undefined });
    expect(crowd.people.map(({ doubts }) => doubts)).toEqual([["still-inside"], ["still-inside"]]);
  });

  test("a zone that nobody enters has no RSET", async () => {
    const { zone } = await judge([
      [
        [1, 0, 16],
        [1, 3, 19],
      ],
    ]);
    expect([zone.verdict, zone.rset]).toEqual(["not-known", null]);
  });
});

test("a dose is gathered along the way", async () => {
  const gases = [
    plane(gas("CARBON MONOXIDE"), ([x]) => (x < 10 ? 4000e-6 : 1000e-6)),
    plane(gas("CARBON DIOXIDE"), () => 0.01),
    plane(gas("OXYGEN"), () => 0.209),
  ];
  const run = madeRun(meshes, [plane(EXTINCTION, () => 0), ...gases]);
  const rows = [
    [1, 0, 1],
    [1, 72, 19],
  ];
  // Purser's CO dose as FDS has it, in 1% of CO₂, with 36 s in each half.
  const perMinute = (ppm) => (2.764e-5 * ppm ** 1.036 * Math.exp(0.1903 + 2.0004)) / 7.1;
  const expected = 0.6 * (perMinute(4000) + perMinute(1000));
  const unjudged = (await judge([rows], {}, {}, run)).crowd.people[0];
  expect([unjudged.verdict, unjudged.fed]).toEqual(["pass", expect.closeTo(expected, 3)]);
  const judged = (await judge([rows], {}, { criteria: [{ quantity: "fed", limit: 0.05 }] }, run)).crowd.people[0];
  expect(judged.failure.time).toBeCloseTo((60 * 0.05) / perMinute(4000), 0);
});

test("people go down a stair and out into a yard", async () => {
  const file = join(scratchFolder(), "people.csv");
  const down = [
    [1, 0, 9, 5.5, 2.6],
    [1, 2, 7.2, 5.5, 2.6],
    [1, 6, 4.8, 5.5, 0],
    [1, 8, 4.8, 3, 0],
    [1, 17, 13.8, 3, 0],
  ];
  writeFileSync(file, csv(down));
  const study = {
    criteria: [{ quantity: "temperature", limit: 500 }],
    above: 1.25,
    rset: "trajectories" as const,
    trajectories: [{ file }],
  };
  const { crowds, rows } = await assessDesign(join(FIXTURES, "design", "library"), { study });
  expect(crowds[0]).toMatchObject({ verdict: "pass", notes: [] });
  // The facade is at x = 12, and the upper floor ends at x = 7.
  expect(rows[0].rset).toBeCloseTo(15.2, 0);
  expect(rows[1].rset).toBeGreaterThan(2);
  expect(rows[1].rset).toBeLessThan(3.5);
});

test.skipIf(!hasShared)("ten of FDS+Evac's twenty people are still inside, as its own counter says", async () => {
  const study = { criteria: [{ quantity: "temperature", limit: 900 }], above: 2.5, trajectories: [{}] };
  const [{ people, verdict }] = (await assessDesign(join(SHARED, "fds", "evac_hall"), { study })).crowds;
  const inside = people.filter(({ doubts }) => doubts.includes("still-inside"));
  expect([people.length, people.filter((each) => each.verdict === "pass").length, verdict]).toEqual([
    20,
    20 - inside.length,
    "not-known",
  ]);
  expect(inside).toHaveLength(10);
});
