import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import {
  EXCEEDED,
  NO_FLOOR,
  NOT_EXCEEDED,
  type TenabilitySettings,
  UNDETERMINED,
} from "../../../native-workers/analysis/tenability/criteria.ts";
import type { Outcome, Tenability } from "../../../native-workers/analysis/tenability/model.ts";
import { Samples } from "../../../native-workers/analysis/tenability/samples.ts";
import { readSettingsFile } from "../../../native-workers/analysis/tenability/settings-file.ts";
import { assessTenability } from "../../../native-workers/analysis/tenability/tenability.ts";
import { findShaped } from "../../../native-workers/field/datasets/find-dataset.ts";
import type { Field } from "../../../native-workers/field/model.ts";
import { probe } from "../../../native-workers/field/sampling/probe.ts";
import * as library from "../../../native-workers/library/studies.ts";
import { readRun } from "../../../native-workers/read-run.ts";
import { ask, plumescope } from "../../support/cli.ts";
import { EXAMPLE, FIXTURES, scratchFolder } from "../../support/files.ts";
import { EXTINCTION, gas, madeRun, mesh, slice, wall } from "./made-run.ts";

const SMOKY_ROOM = join(EXAMPLE, "smoky_room");
const HALL = [mesh(1, [0, 10, 0, 4, 0, 3], [10, 4, 6])];
const TIMES = [0, 10, 20, 30, 40];
const HEAT = { quantity: "temperature", limit: 60 };
const SIGHT = { quantity: "visibility", limit: 10 };

/** 60 °C is reached at t = 5 x. */
const heat = (meshes = HALL, times = TIMES, z = 2, cells = true) =>
  slice(meshes, { name: "TEMPERATURE", unit: "C", z, cells, times, value: ([x], time) => 60 + time - 5 * x });
/** The visibility falls to 10 m at t = 15 where y > 2. */
const smoke = slice(HALL, {
  ...EXTINCTION,
  z: 2,
  cells: true,
  times: [0, 40],
  value: ([, y], time) => (y > 2 ? time / 50 : 0),
});

const study = (
  fields: Field[],
  settings: Partial<TenabilitySettings>,
  walls: ReturnType<typeof wall>[] = [],
  meshes = HALL,
) => assessTenability(madeRun(meshes, fields, walls), { height: 2, ...settings });

function at(result: Tenability, { map }: Outcome, x: number, y: number): [state: number, time: number] {
  const sample = new Samples(result.blocks).sampleAt([x, y]);
  return [map.states[sample], Number(map.times[sample].toFixed(6))];
}

test("times, the first criterion and areas follow the formulas, on different output times", () => {
  const result = study([heat(), smoke], { criteria: [HEAT, SIGHT] });
  const { overall, criteria } = result;
  expect(at(result, criteria[0], 4.5, 0.5)).toEqual([EXCEEDED, 22.5]);
  expect(at(result, overall, 4.5, 3.5)).toEqual([EXCEEDED, 15]);
  expect(at(result, overall, 9.5, 0.5)).toEqual([NOT_EXCEEDED, NaN]);
  const samples = new Samples(result.blocks);
  expect([1.5, 4.5].map((x) => overall.which[samples.sampleAt([x, 3.5])])).toEqual([0, 1]);
  expect([...overall.curves.tenable]).toEqual([40, 32, 12, 8, 4]);
  expect(overall.first).toEqual({ time: 2.5, at: [0.5, 0.5, 2] });
  expect(criteria.map(({ worst }) => worst)).toEqual([97.5, 3.75]);
});

test.each([true, false])(
  "walls and overlaps do not count as floor, but the place under a lintel does (cells: %s)",
  (cells) => {
    const meshes = [...HALL, mesh(2, [8, 12, 0, 2, 0, 3], [8, 4, 6])];
    const walls = [
      wall("low", [2, 3, 0, 3, 0, 2]),
      wall("high", [2, 3, 0, 3, 2, 3]),
      wall("lintel", [2, 3, 3, 4, 2, 3]),
    ];
    const fields = [heat(meshes, TIMES, 2, cells)];
    expect(study(fields, { criteria: [HEAT] }, walls, meshes).floorArea).toBeCloseTo(40 + 4 - 3, 9);
    const part = study(fields, { criteria: [HEAT], region: [0, 5, 0, 4] }, walls, meshes);
    expect(part.floorArea).toBeCloseTo(17, 9);
    expect(at(part, part.overall, 7.2, 1.2)[0]).toBe(NO_FLOOR);
  },
);

describe("what could not be evaluated is never met", () => {
  const mild = { quantity: "temperature", limit: 500 };

  test("a missing quantity", () => {
    const result = study([heat()], { criteria: [mild, SIGHT] });
    expect([result.criteria[0].status, result.criteria[1].status, result.overall.status]).toEqual([
      "not-exceeded",
      "not-evaluated",
      "undetermined",
    ]);
    expect(result.criteria[1].lack?.lines).toEqual(["&SLCF PBZ=2, QUANTITY='VISIBILITY' /"]);
    expect(Math.max(...result.overall.curves.tenable)).toBe(0);
  });

  test("a mesh without data", () => {
    const result = study([heat()], { criteria: [mild] }, [], [...HALL, mesh(2, [10, 12, 0, 4, 0, 3], [2, 4, 6])]);
    expect(result.overall).toMatchObject({
      status: "undetermined",
      area: { exceeded: 0, notExceeded: 40, undetermined: 8 },
    });
    expect(at(result, result.overall, 11.5, 1.5)[0]).toBe(UNDETERMINED);
  });

  test("a slice that ends early", () => {
    const result = study([heat(HALL, [0, 5, 10]), smoke], { criteria: [mild, SIGHT] });
    expect(result.criteria[0].status).toBe("undetermined");
    expect(at(result, result.overall, 4.5, 3.5)).toEqual([EXCEEDED, 15]);
  });

  test("output that begins late, which must not delay the other criteria", () => {
    const late = slice(HALL, { ...EXTINCTION, z: 2, cells: true, times: [20, 40], value: () => 0 });
    const { overall, criteria } = study([heat(), late], { criteria: [HEAT, SIGHT] });
    expect([overall.first?.time, criteria[1].status]).toEqual([2.5, "undetermined"]);
  });

  test("a dose that lacks a gas", () => {
    const co = slice(HALL, { ...gas("CARBON MONOXIDE"), z: 2, times: TIMES, value: ([x]) => (x < 2 ? 0.05 : 0) });
    const result = study([co], { criteria: [{ quantity: "fed", limit: 0.3 }] });
    expect([at(result, result.overall, 0, 0)[0], at(result, result.overall, 9, 0)[0]]).toEqual([
      EXCEEDED,
      UNDETERMINED,
    ]);
    expect(result.criteria[0].lack?.lines).toHaveLength(2);
  });

  test("a limit beyond the cap of a visibility slice", () => {
    const capped = slice(HALL, { name: "SOOT VISIBILITY", unit: "m", z: 2, times: TIMES, value: () => 30 });
    const [criterion] = study([capped], { criteria: [{ quantity: "visibility", limit: 40 }] }).criteria;
    expect(criterion.lack?.lines).toEqual(["&SLCF PBZ=2, QUANTITY='EXTINCTION COEFFICIENT' /"]);
  });
});

test("a slice at another height is used only if allowed, and then named", () => {
  const low = [heat(HALL, TIMES, 1.5)];
  expect(study(low, { criteria: [HEAT] }).criteria[0].lack?.reason).toContain("The nearest is at z = 1.5 m");
  const { criteria, warnings } = study(low, { criteria: [HEAT], tolerance: 0.5 });
  expect(criteria[0].used?.z).toEqual([1.5, 1.5]);
  expect(warnings).toContain("Temperature above 60 °C: judged at z = 1.5 m, not at 2 m.");
});

test("a slice that only some meshes have moved is not said to lie elsewhere as a whole", () => {
  const halves = [mesh(1, [0, 5, 0, 4, 0, 3], [5, 4, 6]), mesh(2, [5, 10, 0, 4, 0, 3], [5, 4, 6])];
  const slices = [heat([halves[0]], TIMES, 2), { ...heat([halves[1]], TIMES, 1.9), id: "moved" }];
  const { warnings } = study(slices, { criteria: [HEAT] });
  expect(warnings).toContain("Temperature above 60 °C: judged at z = 1.9 m in places, not at 2 m.");
});

describe("a route", () => {
  const walk = (start: number, walls: ReturnType<typeof wall>[] = [], criteria = [HEAT]) =>
    study(
      [heat()],
      {
        criteria,
        route: {
          points: [
            [9.5, 0.5],
            [0.5, 0.5],
          ],
          speed: 1,
          start,
        },
      },
      walls,
    ).route!;
  const away = (start: number) =>
    study([heat()], {
      criteria: [HEAT],
      route: {
        points: [
          [0.5, 0.5],
          [9.5, 0.5],
        ],
        speed: 1,
        start,
      },
    }).route!;

  test("passes ahead of the front and fails where it meets it", () => {
    expect(away(0)).toMatchObject({ verdict: "passes", margin: expect.closeTo(2, 0) });
    // Going in, 11 + s meets the cell whose limit is exceeded at 17.5 s after 6.5 m, and the next one at once.
    expect(walk(11).failure).toMatchObject({
      criterion: 0,
      distance: expect.closeTo(6.5, 6),
      time: expect.closeTo(17.5, 6),
    });
  });

  test("cannot pass through a wall, beyond the data or without a criterion", () => {
    const mild = { quantity: "temperature", limit: 500 };
    expect(walk(0, [], [mild]).verdict).toBe("passes");
    expect(walk(0, [wall("screen", [5, 5, 0, 4, 0, 3])], [mild]).doubts).toEqual([
      'Leg 1 passes through the obstruction "screen".',
    ]);
    expect(walk(35, [], [mild]).verdict).toBe("undetermined");
    expect(walk(0, [], [mild, SIGHT]).verdict).toBe("undetermined");
  });

  test("meets a door as it is when the walker gets there", () => {
    const shut = (start: number, end: number | null) =>
      walk(0, [wall("door", [5, 5, 0, 4, 0, 3], [{ start, end }])], [{ ...HEAT, limit: 500 }]).verdict;
    expect([shut(4, 5), shut(0, 4), shut(5, null)]).toEqual(["undetermined", "passes", "passes"]);
  });

  test("carries the dose along", () => {
    const gases = Object.entries({ "CARBON MONOXIDE": 1e-3, "CARBON DIOXIDE": 0, OXYGEN: 0.21 }).map(
      ([species, fraction]) =>
        slice(HALL, {
          ...gas(species),
          z: 2,
          cells: true,
          times: TIMES,
          value: ([x]) => (species === "OXYGEN" || x < 5 ? fraction : 0),
        }),
    );
    const { route } = study(gases, {
      criteria: [{ quantity: "fed", limit: 0.3 }],
      route: {
        points: [
          [0, 1],
          [10, 1],
        ],
        speed: 0.5,
        start: 20,
      },
    });
    expect(route!.criteria[0].met.at(-1)).toBeCloseTo((0.035446 * 30) / 60, 5);
  });
});

test("a sign is lost when K d reaches C cos θ, and is hidden behind a wall until that goes", () => {
  const haze = slice(HALL, { ...EXTINCTION, z: 2, cells: true, times: TIMES, value: (_, time) => time / 40 });
  const signs = [{ at: [0, 0.5] as [number, number], factor: 3, facing: 0 }];
  const result = study([haze], { criteria: [SIGHT], signs }, [wall("screen", [1, 1, 2, 4, 0, 3])]);
  const lost = (x: number, y: number) => at(result, result.signs!, x, y)[1];
  expect(lost(7.5, 0.5)).toBeCloseTo((40 * 3) / 7.5, 4);
  expect(lost(4.5, 3.5)).toBeCloseTo((40 * 3 * 4.5) / (4.5 ** 2 + 3 ** 2), 4);
  expect(lost(1.5, 3.5)).toBe(0);
  expect(at(result, result.signs!, 2.5, 0.5)[0]).toBe(NOT_EXCEEDED);
  const clear = slice(HALL, { ...EXTINCTION, z: 2, cells: true, times: TIMES, value: () => 0 });
  const opened = study([clear], { criteria: [SIGHT], signs }, [
    wall("curtain", [5, 5, 0, 4, 0, 3], [{ start: null, end: 20 }]),
  ]);
  expect([...opened.signs!.curves.tenable]).toEqual([20, 20, 40, 40, 40]);
});

test("smoky_room: the map agrees with FDS's visibility device and with its derived dataset", async () => {
  const run = await readRun(SMOKY_ROOM);
  const result = assessTenability(run, { height: 2.1, criteria: [SIGHT] });
  const device = findShaped(run, "Vis 2.1m", "table");
  const [, time] = at(result, result.overall, 3.1, 3.1);
  expect(Math.abs(time - device.times()[device.read(0).findIndex((value) => value < 10)])).toBeLessThan(1.5);
  expect(result.floorArea).toBeCloseTo(16 - 0.2 * 2.2 - 0.4 * 0.4, 5);
  expect(
    probe(findShaped(run, "tenability-visibility-z2.1", "field"), [[3.1, 3.1, 2.1]]).series[0].values[0],
  ).toBeCloseTo(time, 4);
});

test("a stored criteria file opens, and a bad one is named with its key", () => {
  expect(readSettingsFile(join(FIXTURES, "stored", "criteria-1.json"))).toMatchObject({
    height: 2,
    criteria: [SIGHT, { quantity: "fed", height: 1.6 }],
    route: { speed: 1 },
  });
  const file = join(scratchFolder(), "criteria.json");
  writeFileSync(file, '{"criteria": [{"quantity": "fed", "limit": "low"}]}');
  expect(() => readSettingsFile(file)).toThrow(/criteria\.json, criteria, entry 1, limit/);
});

test("the command takes flags over the file, and writes tables in which no blank means met", async () => {
  const out = scratchFolder();
  const file = join(FIXTURES, "stored", "criteria-1.json");
  const result = ask(
    "tenability",
    SMOKY_ROOM,
    "--criteria",
    file,
    "--limit",
    "visibility=5",
    "--limit",
    "o2=15",
    "--out",
    out,
    "--format",
    "svg",
  );
  expect(result.criteria.map(({ label, status }: Record<string, string>) => `${label}: ${status}`)).toEqual([
    "Visibility below 5 m: exceeded",
    "FED above 0.3: not-exceeded",
    "O₂ below 15 %: not-evaluated",
  ]);
  expect(readFileSync(join(out, "tenability-maps.csv"), "utf8").split("\n")[1]).toMatch(
    /^0,0,Visibility below 5 m,[\d.]+,[\d.]+,not exceeded,not known,/,
  );
  const again = scratchFolder();
  await library.saveStudy(await library.assessTenability(SMOKY_ROOM, result.settings), again, { format: "svg" });
  for (const name of readdirSync(out))
    expect(readFileSync(join(again, name), "utf8")).toBe(readFileSync(join(out, name), "utf8"));
  expect(plumescope(["tenability", SMOKY_ROOM, "--height", "9"])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("they span 0 m to 3 m"),
  });
});

test("a route through a long tunnel steps over no cell", () => {
  const tunnel = [mesh(1, [0, 3000, 0, 0.4, 0, 3], [15000, 2, 3])];
  const value = ([x]: number[]) => (x > 1500.2 && x < 1500.4 ? 200 : 20);
  const band = slice(tunnel, { name: "TEMPERATURE", unit: "C", z: 2, cells: true, times: [0, 4000], value });
  const route = {
    points: [
      [0.1, 0.1],
      [2999.9, 0.1],
    ] as [number, number][],
  };
  const result = study([band], { criteria: [HEAT], route }, [], tunnel);
  expect(result.route).toMatchObject({ verdict: "fails", failure: { at: [expect.closeTo(1500.3, 0), 0.1] } });
});
