import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { summarySection } from "../../../native-workers/analysis/chapter/sections/summary.ts";
import { criteriaOf } from "../../../native-workers/analysis/design/assess.ts";
import { assessScenario } from "../../../native-workers/analysis/design/assess-scenario.ts";
import { CELL } from "../../../native-workers/analysis/design/model.ts";
import { assessDesign } from "../../../native-workers/index.ts";
import { readRun } from "../../../native-workers/read-run.ts";
import { FIXTURES } from "../../support/files.ts";
import { gas, madeRun, mesh, slice } from "../studies/made-run.ts";

const box = (x0, x1, y0 = 0, y1 = 2) => [
  [x0, y0],
  [x1, y0],
  [x1, y1],
  [x0, y1],
];
// The cells are 0.5 m high.
const meshes = [mesh(1, [0, 20, 0, 2, 0, 3], [20, 2, 6])];
const times = [0, 20, 40, 60, 80, 100];
const heat = (z, cells, value = (..._) => 20) =>
  slice(meshes, { name: "TEMPERATURE", unit: "C", z, cells, times, value });

function judge(run, given = {}) {
  const study = {
    criteria: [{ quantity: "temperature", limit: 60 }],
    clearance: 0,
    rset: 50,
    zones: [{ name: "All", floor: 0, polygon: box(0, 20) }],
    routes: [{ name: "Out", floor: 0, points: box(1, 9, 0.5).slice(0, 2), speed: 1, start: 40 }],
    ...given,
  } as never;
  const planned = { name: "made", description: null, path: "made.smv", run: ".", problem: null };
  return assessScenario(run, planned, study, criteriaOf(study).criteria, {});
}
const verdicts = ({ rows, routes }) => [rows[0].verdict, routes[0].verdict];

describe("a slice below the height", () => {
  test.each([
    [1.5, false, 2, "not-known"],
    [1.5, false, 1.8, "not-known"],
    [1.5, false, 1.7, "pass"],
    [1.75, true, 2, "not-known"],
    [1.75, true, 1.95, "pass"],
    [2.5, false, 2, "pass"],
  ])("at %d m (in cells: %s), asked for at %d m, gives %s", (z, cells, above, verdict) =>
    expect(verdicts(judge(madeRun(meshes, [heat(z, cells)]), { above }))).toEqual([verdict, verdict]),
  );

  test("says what would mend it, and leaves the map unknown", () => {
    const { rows, scenario } = judge(madeRun(meshes, [heat(1.5, false)]));
    expect(rows[0].notes.map(({ text }) => text)).toEqual([
      expect.stringContaining("only 6 frames"),
      expect.stringMatching(/height of 1.5 m, or add .*&SLCF PBZ=2, QUANTITY='TEMPERATURE' \//),
    ]);
    expect(new Set(scenario.maps[0].states)).toEqual(new Set([CELL.unknown]));
  });

  test("still shows a failure", () =>
    expect(verdicts(judge(madeRun(meshes, [heat(1.5, false, () => 150)])))).toEqual(["fail", "fail"]));

  test("counts for each gas of a dose", () => {
    const air = { "CARBON MONOXIDE": 0, "CARBON DIOXIDE": 0, OXYGEN: 0.209 };
    const withLow = (low) => {
      const slices = Object.entries(air).map(([name, value]) =>
        slice(meshes, { ...gas(name), z: name === low ? 1.5 : 2, times, value: () => value }),
      );
      return judge(madeRun(meshes, slices), { criteria: [{ quantity: "fed", limit: 0.3 }] }).rows[0].verdict;
    };
    expect(["none", ...Object.keys(air)].map(withLow)).toEqual(["pass", "not-known", "not-known", "not-known"]);
  });
});

describe("a device that is hot while the slice is not", () => {
  function withDevice(from, value?) {
    const device = {
      id: "T",
      name: "T",
      shape: "table",
      kind: "device",
      quantity: "TEMPERATURE",
      unit: "C",
      position: [5.5, 0.5, 2.1],
      files: [],
      times: () => Float64Array.from(times),
      read: () => Float64Array.from(times, (time) => (time >= from ? 150 : 20)),
    };
    const run = madeRun(meshes, [heat(2.25, true, value), device as never]);
    run.geometry().markers.push({ dataset: "T" } as never);
    return verdicts(judge(run));
  }

  test("keeps a zone and a route from passing, unless it is so only later", () =>
    expect([withDevice(20), withDevice(60)]).toEqual([
      ["not-known", "not-known"],
      ["pass", "pass"],
    ]));

  test.each([
    ["in a far corner", ([x, y]) => (x > 19 && y > 1 ? 150 : 20)],
    ["much later", (_, time) => (time === 100 ? 150 : 20)],
  ])("is heard although the slice fails %s", (_, value) =>
    expect(withDevice(20, value)).toEqual(["not-known", "not-known"]),
  );
});

describe("a vertical slice that is hot while the plane is not", () => {
  test("keeps a zone and a route on it from passing, and no others", async () => {
    // A strip at 90 °C lies at x = 1 to 1.5 m. The plane's nodes average it to 55 °C, and the slice at y = 0.25 m has it whole.
    const run = await readRun(join(FIXTURES, "studies", "witnesses"));
    run.datasets = run.datasets.filter(({ kind }) => kind === "slice");
    const way = (y) => ({ name: `${y}`, floor: 0, points: box(0.5, 2, y).slice(0, 2), speed: 1, start: 0 });
    const { rows, routes } = judge(run, {
      rset: 1,
      zones: [box(0, 2), box(2.5, 6)].map((polygon, i) => ({ name: `${i}`, floor: 0, polygon })),
      routes: [way(0.25), way(1.5)],
    });
    expect([...rows, ...routes].map(({ verdict }) => verdict)).toEqual(["not-known", "pass", "not-known", "pass"]);
    expect(rows[0].notes.map(({ text }) => text).join()).toMatch(/y = 0.25 m.*" passes the limit at 0 s/);
  });

  test("is not heard at the edge of an area in which the plane fails too", () => {
    const hotUpTo =
      (edge) =>
      ([x], time) =>
        x < edge && time >= 80 ? 150 : 20;
    const run = madeRun(meshes, [heat(2, false, hotUpTo(5)), heat(2.25, true, hotUpTo(7))]);
    expect(judge(run, { rset: 30 }).rows[0]).toMatchObject({ verdict: "pass", notes: [{ code: "caveat" }] });
  });
});

describe("floor in no zone", () => {
  test("is named with its area", () => {
    const run = madeRun(meshes, [heat(2, false)]);
    const named = (...polygons) =>
      judge(run, { zones: polygons.map((polygon, i) => ({ name: `${i}`, floor: 0, polygon })) })
        .scenario.notes.filter(({ code }) => code === "unzoned-floor")
        .map(({ text }) => text);
    expect(named(box(0, 5), box(3, 8))).toEqual([expect.stringContaining(": 24 m² of")]);
    expect([named(box(0, 20)), named()]).toEqual([[], []]);
  });

  test("is in the warnings, and beside the chapter's verdict", async () => {
    const zones = [{ name: "Reading", floor: 0, polygon: box(9, 12, 0, 6), rset: 1 }];
    const study = { above: 1.8, criteria: [{ quantity: "temperature", limit: 60 }], zones } as never;
    const result = await assessDesign(join(FIXTURES, "design"), { study });
    const upper = result.scenarios[0].storeys[1];
    expect(result.warnings.join()).toContain(`${upper.area} m² of "${upper.name}"`);
    const summary = JSON.stringify(summarySection(result, [], { type: "heading" } as never));
    expect(summary).toMatch(/Every zone passes\.[^"]*Walkable floor that lies in no zone/);
  });
});
