import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { criteriaOf } from "../../../native-workers/analysis/design/assess.ts";
import { assessScenario } from "../../../native-workers/analysis/design/assess-scenario.ts";
import { burnerOverlays } from "../../../native-workers/analysis/design/figures.ts";
import { CELL } from "../../../native-workers/analysis/design/model.ts";
import { boundsOf } from "../../../native-workers/analysis/storeys/polygon.ts";
import { isInView } from "../../../native-workers/analysis/storeys/screens.ts";
import { assessDesign } from "../../../native-workers/index.ts";
import { FIXTURES } from "../../support/files.ts";
import { EXTINCTION, madeRun, mesh, slice, wall } from "../studies/made-run.ts";

const box = (x0, x1, y0 = 0, y1 = 10) => [
  [x0, y0],
  [x1, y0],
  [x1, y1],
  [x0, y1],
];
const HALL = [mesh(1, [0, 20, 0, 10, 0, 4], [40, 20, 8])];

/** A hall of 200 m², with smoke where x > 16. */
function hall({ solids = [], open = [], meshes = HALL }) {
  const value = ([x]) => (x > 16 ? 1 : 0);
  const run = madeRun(meshes, [slice(meshes, { ...EXTINCTION, z: 2, cells: true, times: [0, 10], value })], solids);
  const vents = open.flatMap((place) =>
    meshes.map(({ number }) => ({ ...wall("", place), mesh: number, surface: "OPEN" })),
  );
  Object.assign(run.geometry(), { vents });
  return run;
}

function judge(run, polygon = box(0, 20), more = {}) {
  const criteria = [{ quantity: "extinction", limit: 0.5 }];
  const study = { criteria, rset: 5, zones: [{ name: "Hall", floor: 0, polygon }], ...more } as never;
  const planned = { name: "made", description: null, path: "made.smv", run: ".", problem: null };
  const [{ area, verdict, notes }] = assessScenario(run, planned, study, criteriaOf(study).criteria, {}).rows;
  return [area, verdict, ...notes.flatMap(({ code, text }) => (code === "partly-judged" ? text : []))];
}

describe("floor under the open sky", () => {
  const SKY = [0, 20, 0, 10, 4, 4];
  const roof = wall("roof", [0, 16, 0, 10, 3, 3.5]);
  const halves = [mesh(1, [0, 18, 0, 10, 0, 4], [36, 20, 8]), mesh(2, [18, 20, 0, 10, 0, 4], [4, 20, 8])];

  test.each([
    ["a vent in the top of the mesh", { open: [[16, 19, 2, 8, 4, 4]] }],
    ["a vent in a corner", { open: [[16, 20, 0, 4, 4, 4]] }],
    ["a vent over two meshes", { open: [[16, 20, 2, 8, 4, 4]], meshes: halves }],
    ["a gap in the roof slab", { open: [SKY], solids: [roof] }],
    ["a gap beside an open door", { open: [SKY, [20, 20, 4, 6, 0, 2]], solids: [roof] }],
  ])("is judged under %s", (_, given) => expect(judge(hall(given))).toEqual([200, "fail"]));

  test.each([
    ["behind a wall with a door", { open: [SKY], solids: [roof, wall("facade", [16, 16, 0, 8, 0, 3])] }],
    ["at an open side of the meshes", { open: [SKY, [20, 20, 0, 10, 0, 4]], solids: [roof] }],
  ])("is a yard %s, and the zone says so", (_, given) =>
    expect(judge(hall(given))).toEqual([160, "pass", expect.stringContaining("40 m² of its floor have no roof")]),
  );

  test("is a yard where the roof is only a canopy", () => {
    const run = hall({ open: [SKY], solids: [wall("canopy", [0, 6, 0, 10, 3, 3])] });
    expect(judge(run, box(0, 6))).toEqual([60, "pass"]);
    expect(judge(run)[0]).toBe(60);
  });
});

describe("a zone names what it does not judge:", () => {
  test("its part beyond the meshes, unless it is only drawn loosely", () => {
    expect(judge(hall({}), box(-10, 10))).toEqual([100, "pass", expect.stringContaining("50% of it lies outside")]);
    expect(judge(hall({}), box(-0.5, 10, -0.5, 10.5))).toEqual([100, "pass"]);
  });

  test("much that is left out", () => {
    const row = judge(hall({}), box(14, 20), { leftOut: [{ polygon: box(16, 20) }] });
    expect(row).toEqual([20, "not-known", expect.stringContaining("40 m² of its 60 m² are left out")]);
    const leftOut = [{ polygon: box(17, 20) }];
    expect(judge(hall({}), box(16, 20), { leftOut })[1]).toBe("fail");
    expect(judge(hall({}), box(10, 20), { leftOut: [{ polygon: box(16, 20) }] })[1]).toBe("pass");
  });

  test("and cannot pass if most of it lies where the building may go on", () => {
    const clear = { criteria: [{ quantity: "extinction", limit: 5 }] };
    const around = box(-20, 40, -10, 20);
    const verdicts = [
      judge(hall({}), box(-20, 2)),
      judge(hall({ open: [[0, 0, 0, 10, 0, 4]] }), around, clear),
      judge(hall({}), box(18, 40)),
      judge(hall({ open: [[0, 0, 4, 6, 0, 2]] }), around, clear),
      judge(hall({ solids: [wall("facade", [0, 0.5, 0, 10, 0, 4])] }), box(-20, 2)),
    ].map(([, verdict]) => verdict);
    expect(verdicts).toEqual(["not-known", "not-known", "fail", "pass", "pass"]);
  });

  test("stairs and a raised floor, but no table", () => {
    const steps = [1, 2, 3, 4].map((n) => wall(`step ${n}`, [n, n + 1, 0, 2, 0, 0.5 * n]));
    const solids = [...steps, wall("stage", [6, 10, 0, 4, 0, 0.5]), wall("table", [11, 14, 0, 4, 0, 1])];
    const under = (x0, x1) => judge(hall({ solids }), box(x0, x1));
    expect(under(0, 4)).toEqual([34, "pass", expect.stringContaining("6 m² of it are stairs")]);
    expect(under(6, 10)).toEqual([24, "pass", expect.stringContaining("16 m² of it are stairs or floor at another")]);
    expect(under(11, 14)).toEqual([18, "pass"]);
  });
});

describe("a burner's clearance", () => {
  test("does not reach through the library's wall", async () => {
    const study = { above: 1.8, clearance: 4, criteria: [{ quantity: "temperature", limit: 60 }] };
    const [map] = (await assessDesign(join(FIXTURES, "design"), { study })).scenarios[0].maps;
    const stateAt = (x, y) => {
      let first = 0;
      for (const { axes } of map.blocks) {
        const [xs, ys] = axes.map(({ coordinates }) => coordinates);
        if (xs.includes(x) && ys.includes(y)) return map.states[first + xs.indexOf(x) + xs.length * ys.indexOf(y)];
        first += xs.length * ys.length;
      }
      return undefined;
    };
    expect([stateAt(3.75, 0.75), stateAt(4.25, 0.75)]).toEqual([CELL.leftOut, CELL.tenable]);
  });

  test.each([
    ["a thin wall", [2, -5, 2, 5], false],
    ["a thin wall that the burner touches", [1, -5, 1, 5], false],
    ["a thick wall", [1, -5, 2, 5], false],
    ["a wall behind the burner", [0, -5, 0, 5], true],
    ["a wall that ends at a door", [2, 1, 2, 5], true],
    ["a tall burner's own body", [0, 0, 1, 1], true],
  ])("past %s", (_, screen, seen) => expect(isInView([0, 0, 1, 1], [screen as never], [2.5, 0.5])).toBe(seen));

  test("is drawn up to the wall", () => {
    const [outline] = burnerOverlays({ burners: [[0, 0, 1, 1]], screens: [[2, -5, 2, 5]] } as never, 2);
    expect(boundsOf(outline["corners"])).toEqual([-2, -2, 2, 3].map((side) => expect.closeTo(side)));
  });
});
