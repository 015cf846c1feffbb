// Tenability is never safer than the data.
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { deckOf, smokeConstants } from "../../../native-workers/analysis/deck/of-run.ts";
import type { FloorPoint, TenabilitySettings } from "../../../native-workers/analysis/tenability/criteria.ts";
import { type Evidence, evidenceFor } from "../../../native-workers/analysis/tenability/evidence.ts";
import { floorUnder } from "../../../native-workers/analysis/tenability/ground.ts";
import { assessTenability } from "../../../native-workers/analysis/tenability/tenability.ts";
import { memoryTable } from "../../../native-workers/field/build.ts";
import { findShaped } from "../../../native-workers/field/datasets/find-dataset.ts";
import type { Dataset, Run, Vec3 } from "../../../native-workers/field/model.ts";
import { readRun } from "../../../native-workers/read-run.ts";
import { ask, plumescope } from "../../support/cli.ts";
import { EXAMPLE, FIXTURES, scratchCopy, scratchFolder } from "../../support/files.ts";
import { EXTINCTION, gas, madeRun, mesh, slice, wall } from "./made-run.ts";

const fixture = (name: string) => join(FIXTURES, "studies", name);
const SMOKY_ROOM = join(EXAMPLE, "smoky_room");
const HALL = [mesh(1, [0, 10, 0, 4, 0, 3], [10, 4, 6])];
const WEST = [mesh(1, [0, 5, 0, 4, 0, 3], [5, 4, 6])];
const EAST = [mesh(1, [5, 10, 0, 4, 0, 3], [5, 4, 6])];
const TIMES = [0, 10, 20, 30, 40];
const HEAT = { quantity: "temperature", limit: 60 };
const SIGHT = { quantity: "visibility", limit: 10 };
const DOSE = { quantity: "fed", limit: 0.3 };

type Made = Parameters<typeof slice>[1];
const made = (value: Made["value"], more: Partial<Made> = {}, meshes = HALL) =>
  slice(meshes, { name: "TEMPERATURE", unit: "C", z: 2, cells: true, times: TIMES, value, ...more });
const judge = (datasets: Dataset[], criteria = [HEAT], more: Partial<TenabilitySettings> = {}) =>
  assessTenability(madeRun(HALL, datasets), { height: 2, criteria, ...more });
const last = (run: Run, id: string) => findShaped(run, id, "table").read(0).at(-1)!;

describe("all sources count", () => {
  test("two partial slices make one floor, and the worse of two that overlap wins", () => {
    const halves = judge([made(() => 20, {}, WEST), made(() => 150, {}, EAST)]);
    expect(halves.overall.area).toEqual({ exceeded: 20, notExceeded: 20, undetermined: 0 });
    expect(judge([made(() => 20), made(() => 150, {}, EAST)]).overall.area).toEqual(halves.overall.area);
  });

  test("a 3D slice takes over where and when a flat one ends", () => {
    const volume = made((_, time) => 2 * time, { z: undefined });
    expect(judge([made((_, time) => 2 * time, { times: [0, 10] }), volume]).overall.first?.time).toBe(30);
    expect(judge([made(() => 20, {}, WEST), volume]).overall.area.exceeded).toBe(20);
  });

  test("a peak at a node is not averaged away on a floor of cells", () => {
    const peak = made(([x, y]) => (x === 5 && y === 2 ? 100 : 20), { cells: false });
    expect(judge([peak, made(() => 0, EXTINCTION)], [HEAT, SIGHT]).criteria[0].worst).toBe(100);
  });

  test("a last frame that other outputs lack is not dropped if it passes the limit", () => {
    const times = Array.from({ length: 41 }, (_, i) => i);
    const fields = [
      made((_, time) => (time === 40 ? 100 : 20), { times }),
      made(() => 0, { ...EXTINCTION, times: times.slice(0, -1) }),
    ];
    expect(judge(fields, [HEAT, SIGHT]).overall.first?.time).toBe(39.5);
  });

  test("data that begin late, or with a gap, do not pass in silence", () => {
    expect(judge([made(() => 20, { times: [30, 35, 40] })]).overall.status).toBe("undetermined");
    expect(judge([made(() => 20, { times: [0, 1, 2, 39, 40] })]).warnings.join()).toContain("between 2 s and 39 s");
  });

  test("a device, or a slice half a cell away, that passes the limit keeps it from being met", () => {
    expect(judge([made(() => 20), made(() => 70, { z: 2.25 })]).overall.status).toBe("undetermined");
    const position: Vec3 = [3.5, 1.5, 2.1];
    const columns = [{ name: "TC", unit: "C", values: [20, 20, 90, 20, 20] }];
    const device = memoryTable({
      id: "TC",
      name: "TC",
      quantity: "TEMPERATURE",
      unit: "C",
      position,
      times: TIMES,
      columns,
    });
    const run = madeRun(HALL, [made(() => 20), device]);
    run.geometry!().markers.push({ kind: "device", name: "TC", position, dataset: "TC" });
    const { overall, warnings } = assessTenability(run, { height: 2, criteria: [HEAT] });
    expect(overall.area).toEqual({ exceeded: 0, notExceeded: 39, undetermined: 1 });
    expect(warnings[0]).toContain('the device "TC" at z = 2.1 m passes it at 20 s');
  });

  test("the gases of a dose may come from slices of different extent, and the field is blank where one lacks", () => {
    const gases = [
      made(() => 1e-3, gas("CARBON MONOXIDE")),
      made(() => 0, { ...gas("CARBON DIOXIDE"), z: undefined }),
      made(() => 0.21, gas("OXYGEN"), WEST),
    ];
    const { field } = evidenceFor(madeRun(HALL, gases), DOSE, { height: 2 }) as Evidence;
    expect(field.read(0, 4)[0]).toBeCloseTo((0.035446 * 40) / 60, 5);
    expect(field.read(0, 4)[9]).toBeNaN();
    expect(field.read(0, 1)[0]).toBeCloseTo((0.035446 * 10) / 60, 5);
  });
});

describe("several smokes", () => {
  const fog = { name: "FOG EXTINCTION COEFFICIENT", unit: "1/m" };

  test("the thickest gives the visibility of FDS's device", async () => {
    const run = await readRun(fixture("two_smokes"));
    expect(assessTenability(run, { criteria: [SIGHT] }).criteria[0].worst).toBeCloseTo(last(run, "S"), 1);
  });

  test("the limit is not met where their sum passes it, or where one is not known", () => {
    const status = (other: ReturnType<typeof made>) =>
      judge([made(() => 0.2, EXTINCTION), other], [SIGHT]).overall.status;
    expect(status(made(() => 0.05, fog))).toBe("not-exceeded");
    expect(status(made(() => 0.2, fog))).toBe("undetermined");
    expect(status(made(() => 0, { ...fog, z: 1 }))).toBe("undetermined");
  });
});

describe("species of the user's own, in a &CATF file", () => {
  test.each([[[]], [["own_cat.fds"]]])("give the visibility and dose of FDS's devices (without %s)", async (lost) => {
    const folder = scratchCopy(fixture("own_species"));
    for (const name of lost) rmSync(join(folder, name));
    const run = await readRun(folder);
    const [sight, dose] = assessTenability(run, { criteria: [SIGHT, DOSE] }).criteria;
    expect(sight.worst).toBeCloseTo(last(run, "S"), 2);
    expect(dose.worst).toBeCloseTo(last(run, "FED"), 2);
    const derived = (start: string) =>
      findShaped(run, run.datasets.find(({ id }) => id.startsWith(start))!.id, "field");
    expect(derived("fed-of-").read(0, 10)[12]).toBeCloseTo(last(run, "FED"), 2);
    expect(derived("visibility-of-").read(0, 10)[12]).toBeCloseTo(last(run, "S"), 2);
  });

  test("an irritant without a slice is asked for, and a lost or changed deck is named", async () => {
    const folder = scratchCopy(fixture("own_species"));
    rmSync(join(folder, "own_cat_1_6.sf"));
    const [dose] = assessTenability(await readRun(folder), { criteria: [DOSE] }).criteria;
    expect(dose).toMatchObject({ status: "undetermined", lack: { reason: expect.stringContaining("lacks Acid") } });
    const deck = join(folder, "own_cat.fds");
    writeFileSync(deck, readFileSync(deck, "utf8").replace("CHID='own_cat'", "CHID='next'"));
    expect(deckOf(await readRun(folder)).problem).toContain("CHID='next'");
    for (const name of ["own_cat.fds", "gases.txt"]) rmSync(join(folder, name));
    expect(deckOf(await readRun(folder)).problem).toContain("includes gases.txt");
  });

  test("3D smoke of anything but a density keeps its unit, and tells no extinction", async () => {
    const run = await readRun(fixture("own_species"));
    const [mass, , co] = run.datasets
      .filter(({ kind }) => kind === "smoke3d")
      .map(({ id }) => findShaped(run, id, "field"));
    expect([mass.unit, co.unit]).toEqual(["kg/kg", "mol/mol"]);
    expect(mass.read(0, 0)[62] / 5e-5).toBeCloseTo(1, 1);
    expect(co.read(0, 0)[62]).toBeNaN();
    expect(assessTenability(run, { height: 3.5, criteria: [SIGHT] }).criteria[0].lack?.lines).toEqual([
      "&SLCF PBZ=3.5, QUANTITY='VISIBILITY', SPEC_ID='MY SMOKE' /",
    ]);
    expect(smokeConstants(run)).toMatchObject({ visibilityFactor: 2, massExtinction: 8700 });
  });
});

describe("the floor under a place", () => {
  test("is a thin obstruction or the closed bottom, but no hole, open vent or removed trapdoor", async () => {
    const run = await readRun(fixture("floors"));
    const under = (x: number, y: number, z: number, time = 0) => floorUnder(run, [x, y, z], time);
    expect([under(1, 3, 5.5), under(2.5, 0.5, 5.5), under(7, 1, 5.5)]).toEqual([3.5, null, null]);
    expect([under(6.5, 3.5, 5.5), under(6.5, 3.5, 5.5, 8)]).toEqual([3.5, null]);
    expect([under(5, 3, 2), under(1.5, 1.5, 2), under(4.25, 2, 4), under(9, 1, 2)]).toEqual([0, null, null, null]);
    expect(floorUnder(run, [7, 1, 5.5], 0, Infinity)).toBe(0);
  });

  test("is the top of a GEOM, and none inside it", async () => {
    const run = await readRun(join(FIXTURES, "fds", "geom_674"));
    expect(floorUnder(run, [0.03, 0.02, 1.6], 0)).toBeCloseTo(1.32, 1);
    expect([floorUnder(run, [0.03, 0.02, 1], 0), floorUnder(run, [0.03, 0.02, 0.5], 0)]).toEqual([null, 0]);
  });

  test("a route passes only with a floor all along it, and without a leap", async () => {
    const along = (y: number, to: number) => ({
      points: [
        [0.5, y],
        [to, y],
      ] as FloorPoint[],
    });
    const routes = [along(3, 5.5), along(0.5, 5.5), along(2, 5.5), along(2.75, 7.5)];
    const result = assessTenability(await readRun(fixture("floors")), { height: 5.5, criteria: [HEAT], routes });
    expect(result.routes.map(({ verdict, doubts }) => doubts[0] ?? verdict)).toEqual([
      "passes",
      expect.stringContaining("no floor"),
      expect.stringContaining("a step of 1 m"),
      expect.stringContaining("no floor"),
    ]);
    expect(result.route?.verdict).toBe("undetermined");
  });
});

test("only lines that FDS accepts and the deck lacks are offered", async () => {
  const folder = scratchCopy(fixture("two_smokes"));
  rmSync(join(folder, "twosmoke_1_4.sf"));
  const above = (quantity: string) => ({ quantity, limit: 1, untenable: "above" as const });
  const criteria = [HEAT, above("LAYER HEIGHT"), above("nonsense"), above("pressure"), above("FOG MASS FRACTION")];
  const lacks = assessTenability(await readRun(folder), { criteria }).criteria.map(({ lack }) => lack!);
  expect(lacks[0].reason).toContain("twosmoke.fds asks for temperature there");
  expect(lacks.flatMap(({ lines }) => lines)).toEqual([
    "&SLCF PBZ=2, QUANTITY='PRESSURE' /",
    "&SLCF PBZ=2, QUANTITY='MASS FRACTION', SPEC_ID='FOG' /",
  ]);
});

test("a sign is called inside a wall only if it is", () => {
  const run = madeRun(HALL, [made(() => 0, EXTINCTION)], [wall("pier", [2, 3, 2, 3, 0, 3])]);
  const signs = [
    [8.5, 1],
    [2.5, 2.5],
    [20, 1],
  ].map((at) => ({ at: at as FloorPoint }));
  const { warnings } = assessTenability(run, { criteria: [SIGHT], region: [0, 5, 0, 4], signs });
  expect(warnings.filter((text) => text.startsWith("The sign"))).toEqual([
    expect.stringMatching(/\(2\.5, 2\.5\).*inside a wall/),
    expect.stringMatching(/\(20, 1\) is outside the meshes/),
  ]);
});

test("a run lower than 2 m is judged at its slice", () => {
  const low = [mesh(1, [0, 1, 0, 1, 0, 1.5], [2, 2, 3])];
  const { settings, overall, warnings } = assessTenability(madeRun(low, [made(() => 90, { z: 1 }, low)]));
  expect([settings.height, overall.status, warnings[0]]).toEqual([1, "exceeded", expect.stringContaining("z = 1 m")]);
});

test("the command judges every route, and says when a repeated flag loses a value", () => {
  const verdicts = ({ route, routes }: { route: { verdict: string }; routes: { verdict: string }[] }) =>
    [route, ...routes].map(({ verdict }) => verdict);
  const file = join(FIXTURES, "stored", "criteria-1-routes.json");
  expect(verdicts(ask("tenability", SMOKY_ROOM, "--criteria", file))).toEqual(["fails", "fails", "passes"]);
  const flags =
    "--without fed --without temperature --route=0.4,3.3:3.8,3.3 --route=0.4,2.5:3.8,2.5@60 --speed 2 --speed 1";
  const { stdout, stderr } = plumescope(["tenability", SMOKY_ROOM, ...flags.split(" "), "--json"]);
  expect(verdicts(JSON.parse(stdout))).toEqual(["fails", "passes", "fails"]);
  expect(stderr.match(/--\w+ is given.*/g)).toEqual(["--speed is given 2 times, and only the last value, 1, is used."]);
});

test("the CSV of a time map says what stands for never", () => {
  const out = join(scratchFolder(), "times.csv");
  ask("export", SMOKY_ROOM, "tenability-temperature-z2", "--out", out);
  expect(readFileSync(out, "utf8").split("\n", 3).join()).toContain("end time if never");
});
