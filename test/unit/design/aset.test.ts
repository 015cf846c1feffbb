import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { criteriaOf } from "../../../native-workers/analysis/design/assess.ts";
import { assessScenario } from "../../../native-workers/analysis/design/assess-scenario.ts";
import { CELL } from "../../../native-workers/analysis/design/model.ts";
import { assessTenability } from "../../../native-workers/analysis/tenability/tenability.ts";
import { evidenceFor } from "../../../native-workers/analysis/tenability/evidence.ts";
import { assessDesign, Cancelled, findStoreys } from "../../../native-workers/index.ts";
import { readRun } from "../../../native-workers/read-run.ts";
import { FIXTURES, hasShared, scratchCopy, SHARED } from "../../support/files.ts";
import { EXTINCTION, gas, madeRun, mesh, slice, wall } from "../studies/made-run.ts";

const PROJECT = join(FIXTURES, "design");
const STUDY = join(FIXTURES, "stored", "design-study-1.json");
const box = (x0, x1, y0 = 0, y1 = 2) => [
  [x0, y0],
  [x1, y0],
  [x1, y1],
  [x0, y1],
];
const codes = ({ notes }) => notes.map(({ code }) => code);
const meshes = [mesh(1, [0, 20, 0, 2, 0, 3], [20, 2, 6])];
const times = Array.from({ length: 11 }, (_, i) => 10 * i);
const corridor = (value, more = {}) =>
  madeRun(meshes, [slice(meshes, { ...EXTINCTION, z: 2, cells: true, times, value, ...more })]);

function judge(run, given) {
  const study = {
    criteria: [{ quantity: "extinction", limit: 0.5 }],
    clearance: 0,
    zones: [{ name: "All", floor: 0, polygon: box(0, 20) }],
    ...given,
  };
  const planned = { name: "made", description: null, path: "made.smv", run: ".", problem: null };
  return assessScenario(run, planned, study, criteriaOf(study).criteria, {});
}

describe("a smoke front that moves 0.1 m/s", () => {
  // A twentieth of the floor fails with each frame.
  const run = corridor(([x], time) => (x < time / 10 ? 1 : 0));

  test("fails the share when it has come so far, and other rules move that", () => {
    const [row] = judge(run, { share: 0.225 }).rows;
    expect(row).toMatchObject({ area: 40, between: [40, 50], resolution: 10, criterion: "extinction", above: [2, 2] });
    expect(row.aset).toBeCloseTo(45);
    const under = Object.fromEntries(row.sensitivity.map(({ variant, aset }) => [variant, Number(aset.toFixed(6))]));
    expect(under).toMatchObject({ "frame-time": 50, "any-cell": 0, "half-share": 22.5, "double-share": 90 });
  });

  test.each([
    [{ rset: 40 }, "pass", []],
    [{ rset: 43 }, "not-known", ["within-resolution"]],
    [{ rset: 46 }, "fail", []],
    [{ rset: 30, safetyFactor: 1.5, safetyMargin: 1 }, "fail", []],
    [{ rset: { detection: 10, alarm: 5, preMovement: 15, travel: { distance: 20, speed: 1 } } }, "fail", []],
    [{}, "not-known", ["no-rset"]],
    [{ share: 0.9, rset: 100 }, "pass", []],
    [{ share: 0.9, rset: 101 }, "not-known", ["ends-early"]],
    [
      {
        rset: 10,
        criteria: [
          { quantity: "extinction", limit: 0.5 },
          { quantity: "co", limit: 100 },
        ],
      },
      "not-known",
      ["lacks-data"],
    ],
    [
      {
        rset: 60,
        criteria: [
          { quantity: "extinction", limit: 0.5 },
          { quantity: "co", limit: 100 },
        ],
      },
      "fail",
      ["lacks-data"],
    ],
    [{ rset: 10, above: 1 }, "not-known", ["lacks-data"]],
  ])("%j gives %s", (given, verdict, notes) => {
    const [row] = judge(run, { share: 0.225, ...given }).rows;
    expect([row.verdict, codes(row)]).toEqual([verdict, notes]);
  });

  test("does not count what is left out, and the map shows it", () => {
    const { rows, scenario } = judge(run, { share: 0.1, leftOut: [{ polygon: box(0, 5) }] });
    expect(rows[0]).toMatchObject({ area: 30, leftOutArea: 10 });
    expect(rows[0].aset).toBeCloseTo(65);
    const [{ states, times: first }] = scenario.maps;
    expect([states[4], states[5], first[5], states[10]]).toEqual([CELL.leftOut, CELL.failed, 55, CELL.tenable]);
  });

  test("a bad zone costs only its own row", () => {
    const zones = [
      {
        name: "Bow",
        floor: 0,
        polygon: [
          [0, 0],
          [4, 2],
          [4, 0],
          [0, 2],
        ],
      },
      { name: "Away", floor: 0, polygon: box(30, 40) },
      { name: "Attic", floor: 9, polygon: box(0, 20) },
      { name: "Far end", floor: 0, polygon: box(15, 20) },
    ];
    expect(judge(run, { zones, rset: 50 }).rows.map((row) => [row.verdict, ...codes(row)])).toEqual([
      ["not-known", "bad-polygon"],
      ["not-known", "off-floor"],
      ["not-known", "no-storey"],
      ["pass"],
    ]);
  });
});

test("a puff that is shorter than the hold does not count", () => {
  const run = corridor((_, time) => (time === 20 || time >= 70 ? 1 : 0));
  expect([0, 15].map((hold) => judge(run, { hold, share: 0.5 }).rows[0].aset)).toEqual([15, 65]);
});

test("a spell that may have lasted for the hold keeps a zone from passing", () => {
  // All fails in the frames at 20 and 30 s, so 5% does from 10.5 to 39.5 s.
  const run = corridor((_, time) => (time === 20 || time === 30 ? 1 : 0));
  const under = (hold, rset = 60) => judge(run, { hold, rset }).rows[0];
  expect([15, 25, 30].map((hold) => under(hold).verdict)).toEqual(["fail", "not-known", "pass"]);
  expect([under(25).aset, codes(under(25)), under(25, 10).verdict]).toEqual([null, ["within-resolution"], "pass"]);
});

describe("a walk of 6 s", () => {
  const walk = (run, start, more = {}) => {
    const [from, to] = box(1, 7, 1);
    const [row] = judge(run, {
      routes: [{ name: "Out", floor: 0, points: [from, to], speed: 1, start }],
      ...more,
    }).routes;
    return [row.verdict, ...codes(row)];
  };
  // Clear at 40 s, and beyond the limit at 50 s. Interpolated, it fails at 49 s.
  const late = corridor((_, time) => (time >= 50 ? 0.5 / 0.9 : 0));

  test("passes only up to the last clear frame", () =>
    expect([33, 41, 45].map((start) => walk(late, start))).toEqual([
      ["pass"],
      ["not-known", "within-resolution"],
      ["fail"],
    ]));

  test("says that it has no safety factor", () =>
    expect(walk(late, 0, { safetyFactor: 2 })).toEqual(["pass", "caveat"]));

  test("is judged by the criteria of the zones that it crosses", () => {
    const criteria = [
      { quantity: "extinction", limit: 5 },
      { quantity: "extinction", limit: 0.5, zones: ["Strict"] },
    ];
    const through = (polygon) => walk(late, 60, { criteria, zones: [{ name: "Strict", floor: 0, polygon }] });
    expect([through(box(5, 10)), through(box(10, 20))]).toEqual([["fail"], ["pass"]]);
  });
});

test("a hole in the data, and a ceiling below the slice, keep a zone from passing", () => {
  const holed = corridor(([x], time) => (x < 1 && time > 30 ? NaN : 0));
  expect([20, 50].map((rset) => judge(holed, { rset }).rows[0].verdict)).toEqual(["pass", "not-known"]);
  const clear = [slice(meshes, { ...EXTINCTION, z: 2.25, cells: true, times, value: () => 0 })];
  const under = (end) => judge(madeRun(meshes, clear, [wall("lid", [10, end, 0, 2, 2, 2.5])]), { rset: 20 }).rows[0];
  expect([under(11), under(18)]).toMatchObject([{ verdict: "pass", area: 38 }, { verdict: "not-known" }]);
});

test("node slices give each node its share of the floor", () => {
  const run = corridor(([x], time) => (x < 2.5 && time > 0 ? 1 : 0), { cells: false });
  expect(judge(run, {}).rows[0].curves.failed[1]).toBeCloseTo(2.5 / 20);
});

test("smoke slows a walker as in FDS+Evac", () => {
  const route = {
    name: "Out",
    floor: 0,
    points: [
      [1, 1],
      [19, 1],
    ],
    speed: 1,
    slowedBySmoke: true,
  };
  const walk = (extinction) =>
    judge(
      corridor(() => extinction),
      { routes: [route], rset: { travel: { route: "Out" } } },
    );
  expect(walk(4).routes[0].travel).toBeCloseTo(18 / (1 - (0.057 * 4) / 0.706));
  expect(walk(4).rows[0].rset).toBeCloseTo(26.586, 2);
  // At a tenth of the speed, the walk outlasts the run.
  expect(walk(20).routes[0]).toMatchObject({ travel: null, verdict: "fail" });
});

test.each([
  [{ quantity: "convective-dose" }, { name: "TEMPERATURE", unit: "C" }, 150, 5.7],
  [{ quantity: "convective-dose", clothing: "unclothed" }, { name: "TEMPERATURE", unit: "C" }, 100, 7.9],
  [{ quantity: "radiant-dose" }, { name: "INTEGRATED INTENSITY", unit: "kW/m2" }, 4 * 3, 4.2 * 3 ** -1.9],
  [
    { quantity: "radiant-dose", endPoint: "burns", leastFlux: 0 },
    { name: "INTEGRATED INTENSITY", unit: "kW/m2" },
    4,
    6.9,
  ],
  [{ quantity: "fed-co" }, gas("CARBON MONOXIDE"), 0.004, 1 / (2.764e-5 * 4000 ** 1.036)],
])("%j reaches 1 after the minutes of its formula", (criterion, quantity, value, minutes) => {
  const run = madeRun(meshes, [slice(meshes, { ...quantity, z: 2, times: [0, 300, 600], value: () => value })]);
  const { overall } = assessTenability(run, { height: 2, criteria: [{ ...criterion, limit: 1 } as never] });
  expect(overall.first.time / 60).toBeCloseTo(minutes, 1);
});

describe("the library", () => {
  test("is judged by the stored study", async () => {
    const { rows, routes, scenarios } = await assessDesign(PROJECT, { study: STUDY });
    expect(scenarios[0].storeys.map(({ name }) => name)).toEqual(["Ground", "First", "Roof"]);
    // 24 m², less the table and the 16 cells within 0.5 m of the burner. FDS logs the detector at 9.998 s.
    expect(rows[0]).toMatchObject({
      scenario: "Base case",
      area: 17,
      verdict: "fail",
      rsetParts: { detectedBy: "Smoke" },
    });
    expect(rows[0].rset).toBeCloseTo(9.998 + 5 + 30 + 8, 1);
    expect(rows[1]).toMatchObject({ area: 52.5, above: [1.5, 1.75], verdict: "pass" });
    expect(routes[0].verdict).toBe("pass");
  });

  test("has the layer height of FDS's device", async () => {
    const run = await readRun(join(PROJECT, "library"));
    const evidence = evidenceFor(run, { quantity: "layer-height", limit: 1 }, { height: 1.8 });
    const device = run.datasets.find(({ name }) => name === "Layer");
    for (const frame of [1, 2, 3]) {
      const row = device.times().findIndex((time) => Math.abs(time - evidence.times[frame]) < 1e-3);
      expect(-evidence.frame(frame).loads[evidence.floor.sampleAt([3.25, 1.25])]).toBeCloseTo(device.read(0)[row], 3);
    }
  });

  test("has a stair that a route follows, and a void and a wall that it cannot", async () => {
    const routes = [
      {
        name: "Stair",
        floor: 2.6,
        points: [
          [10, 3],
          [7.5, 5.5],
          [4.5, 5.5],
          [4.5, 3],
        ],
      },
      {
        name: "Void",
        floor: 2.6,
        points: [
          [7.5, 2],
          [4.5, 2],
        ],
      },
      {
        name: "Wall",
        floor: 0,
        points: [
          [3, 1],
          [5, 1],
        ],
      },
    ];
    const study = { above: 1.8, criteria: [{ quantity: "temperature", limit: 60 }], routes };
    const [stair, ...others] = (await assessDesign(PROJECT, { study })).routes;
    expect([...new Set(stair.points.map(([, , z]) => z))]).toEqual([3, 2.5, 2, 1.5, 1, 0.5, 0]);
    expect(stair.verdict).toBe("pass");
    expect(others.map((route) => [route.verdict, ...codes(route)])).toEqual(Array(2).fill(["not-known", "bad-route"]));
  });

  test("fails where its detector stays silent until after the ASET", async () => {
    const zones = ["Heat", "Misspelt"].map((device) => ({
      name: device,
      floor: 0,
      polygon: box(0, 4, 0, 6),
      rset: { detection: { device } },
    }));
    const { rows } = await assessDesign(PROJECT, {
      study: { above: 1.8, criteria: [{ quantity: "visibility", limit: 10 }], zones } as never,
    });
    expect(rows.map((row) => [row.verdict, row.rset, ...codes(row)])).toEqual([
      ["fail", null, "partly-judged", "mostly-unjudged", "no-activation"],
      ["not-known", null, "partly-judged", "mostly-unjudged", "unknown-name"],
    ]);
  });

  test("loses only a broken scenario's rows, and never passes without a mesh's slice", async () => {
    const folder = scratchCopy(PROJECT);
    writeFileSync(join(folder, "broken.smv"), "");
    rmSync(join(folder, "library", "library_3_2.sf"));
    const { rows } = await assessDesign(folder, { study: STUDY });
    expect(rows.map(({ scenario, verdict }) => `${scenario} ${verdict}`)).toEqual([
      "Base case fail",
      "Base case not-known",
      "broken not-known",
      "broken not-known",
    ]);
  });

  test("reports progress, and can be cancelled", async () => {
    const seen: number[] = [];
    const onProgress = ({ done }) => {
      if (seen.push(done) > 30) throw new Cancelled();
    };
    await expect(assessDesign(PROJECT, { study: STUDY, onProgress })).rejects.toThrow(Cancelled);
    expect(seen.at(-1)).toBeGreaterThan(seen[0]);
  });
});

test.runIf(hasShared).each(["s1_base", "s2_extract", "s3_finer"])(
  "the office's %s agrees with a NumPy reading",
  async (name) => {
    const folder = join(SHARED, "office", name);
    const { floors, zones } = JSON.parse(readFileSync(join(folder, "expected.json"), "utf8"));
    expect(await findStoreys(folder)).toMatchObject(
      floors.map(({ z, onGrid }) => ({ z: onGrid.z, drawnZ: z, area: onGrid.walkableArea })),
    );
    const drawn = zones.map(({ name, floor, polygon }) => ({
      name,
      polygon,
      floor: floors.find((each) => each.name === floor).z,
    }));
    const rowsFor = async (quantity, limit) =>
      (await assessDesign(folder, { study: { clearance: 0, zones: drawn, criteria: [{ quantity, limit }] } })).rows;
    const [smoke, heat] = [await rowsFor("visibility", 10), await rowsFor("temperature", 60)];
    const near = (time) => (time === null ? null : expect.closeTo(time, 1));
    zones.forEach(({ areaOnGrid, time, otherRules, timeAbove60C }, i) => {
      expect([smoke[i].area, smoke[i].aset, smoke[i].between?.[1] ?? null]).toEqual([
        areaOnGrid,
        near(otherRules.fractionInterpolated.time),
        near(time),
      ]);
      expect(heat[i].between?.[1] ?? null).toEqual(near(timeAbove60C));
    });
  },
);
