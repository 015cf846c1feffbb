// No verdict rests on another storey's air, overlooks other output, or lets a walker through a thin wall.
import { utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { compareWithMeasurements } from "../../../native-workers/analysis/compare/measured/compare.ts";
import type { FloorPoint, TenabilitySettings } from "../../../native-workers/analysis/tenability/criteria.ts";
import { assessTenability } from "../../../native-workers/analysis/tenability/tenability.ts";
import { conversionFor, convert } from "../../../native-workers/display/units.ts";
import { findShaped } from "../../../native-workers/field/datasets/find-dataset.ts";
import type { Obstruction } from "../../../native-workers/field/geometry.ts";
import type { Field } from "../../../native-workers/field/model.ts";
import { readRun } from "../../../native-workers/read-run.ts";
import { FIXTURES, scratchCopy, scratchFolder } from "../../support/files.ts";
import { madeRun, mesh, slice, wall } from "./made-run.ts";

const WITNESSES = join(FIXTURES, "studies", "witnesses");
const HOUSE = [mesh(1, [0, 10, 0, 4, 0, 6], [20, 8, 12])];
const SLAB = [wall("west", [0, 5, 0, 4, 2.5, 3]), wall("east", [5, 10, 0, 4, 2.5, 3])];
const HEAT = { quantity: "temperature", limit: 60 };

const heat = (z: number, value: Parameters<typeof slice>[1]["value"] = () => 20, meshes = HOUSE) =>
  slice(meshes, { name: "TEMPERATURE", unit: "C", z, times: [0, 10, 20], value });
const judge = (fields: Field[], solids: Obstruction[], settings: TenabilitySettings, meshes = HOUSE) =>
  assessTenability(madeRun(meshes, fields, solids), { criteria: [HEAT], ...settings });
const way = (text: string, start = 0) => ({
  points: text.split(":").map((point) => point.split(",").map(Number) as FloorPoint),
  start,
});

describe("storeys", () => {
  test("a criterion whose own height is on another storey is never met", () => {
    for (const [height, own] of [
      [5, 1.5],
      [1.5, 5],
    ]) {
      const result = judge([heat(own)], SLAB, { height, criteria: [{ ...HEAT, height: own }], route: way("1,1:9,1") });
      expect(result.overall.area).toEqual({ exceeded: 0, notExceeded: 0, undetermined: 40 });
      expect([...result.overall.curves.tenable]).toEqual([0, 0, 0]);
      expect(result.route?.verdict).toBe("undetermined");
      expect(result.warnings[0]).toContain("a floor lies between");
    }
  });

  test("a shelf or a wall between two heights makes no storey", () => {
    const solids = [...SLAB, wall("shelf", [1, 3, 1, 3, 4.6, 4.8]), wall("wall", [6, 7, 0, 4, 3, 6])];
    const result = judge([heat(4.5)], solids, { height: 5, criteria: [{ ...HEAT, height: 4.5 }] });
    expect(result.overall.status).toBe("not-exceeded");
  });

  test("the tolerance does not reach through a slab, however thin, or across a gap between meshes", () => {
    const settings = { height: 3.2, tolerance: 2 };
    for (const solids of [SLAB, [wall("deck", [0, 10, 0, 4, 3, 3])]]) {
      expect(judge([heat(2)], solids, settings).overall.area.undetermined).toBe(40);
      expect(judge([heat(2), heat(5, () => 90)], solids, settings).overall.area.exceeded).toBe(40);
    }
    const apart = [mesh(1, [0, 10, 0, 4, 0, 2.5], [20, 8, 5]), mesh(2, [0, 10, 0, 4, 3, 6], [20, 8, 6])];
    expect(judge([heat(2, () => 20, [apart[0]])], [], settings, apart).overall.area.undetermined).toBe(40);
    // The nodes on the gallery's edge are in the open.
    expect(judge([heat(2)], [SLAB[0]], settings).overall.area).toMatchObject({ notExceeded: 21, undetermined: 19 });
  });

  test("a slice on another storey is not offered as the nearest", () => {
    expect(judge([heat(2), heat(5.5)], SLAB, { height: 3.5 }).warnings[0]).toContain("The nearest is at z = 5.5 m");
  });
});

describe("thin walls", () => {
  const verdicts = (solid: Obstruction, ...routes: string[]) =>
    judge([heat(2)], [solid], { height: 2, routes: routes.map((each) => way(each)) }).routes.map(
      ({ verdict, doubts }) => doubts[0] ?? verdict,
    );
  const through = expect.stringContaining('passes through the obstruction "screen"');

  test("a corner on a wall is no way through it", () => {
    const screen = wall("screen", [7, 7, 0, 2, 0, 3]);
    const crossing = ["6,1:7,1:8,1", "6,1:7,1:7,1.5:8,1.5", "6,0:8,0"];
    expect(verdicts(screen, ...crossing)).toEqual([through, through, through]);
    const skirting = ["6,1:7,1:6,2", "6,1:7,2:8,1", "7,0.5:7,3", "8,1:7,1"];
    expect(verdicts(screen, ...skirting)).toEqual(skirting.map(() => "passes"));
  });

  test("a partition that ends below the plane bars the way, and a threshold does not", () => {
    const upTo = (top: number) => verdicts(wall("screen", [7, 7, 0, 4, 0, top]), "6,1:8,1", "1,1:6.9,1");
    expect([1, 2, 0.5].map(upTo)).toEqual([
      [through, "passes"],
      [through, "passes"],
      ["passes", "passes"],
    ]);
  });
});

describe("witnesses", () => {
  const named = async (quantity: string, limit: number) => {
    const result = assessTenability(await readRun(WITNESSES), { height: 2, criteria: [{ quantity, limit }] });
    expect(result.overall.curves.undetermined.at(-1)).toBe(result.overall.area.undetermined);
    return [result.overall.status, ...result.warnings.flatMap((text) => /but .*?"(.+?)"/.exec(text)?.[1] ?? [])];
  };

  test("converted devices, boxes, lines, other measures and vertical slices are heard", async () => {
    const upright = expect.stringContaining("y = 0.25");
    expect(await named("temperature", 60)).toEqual(["undetermined", "Fahrenheit", "Hottest", upright]);
    expect(await named("visibility", 10)).toEqual(["undetermined", "K", "Row"]);
    expect(await named("co", 800)).toEqual(["undetermined", "CO"]);
  });

  test("a number in another unit, or a position, is no witness", async () => {
    expect(await named("temperature", 100)).toEqual(["not-exceeded"]);
    expect(await named("visibility", 5)).toEqual(["not-exceeded"]);
    expect(await named("co", 1100)).toEqual(["not-exceeded"]);
  });

  test("a fire elsewhere in the plane does not silence a witness on a route", () => {
    const plane = heat(2, ([x]) => (x < 1 ? 200 : 20));
    const above = heat(2.25, ([x], time) => (x > 7 && time >= 10 ? 90 : 20));
    const { routes } = judge([plane, above], [], { height: 2, routes: [way("5,1:9,1"), way("5,1:9,1", 12)] });
    expect(routes.map(({ verdict }) => verdict)).toEqual(["passes", "undetermined"]);
    expect(routes[1].doubts[0]).toContain('shows "Temperature above 60 °C" at 10 s');
  });
});

test("an input file that is newer than the results is pointed out", async () => {
  const folder = scratchCopy(WITNESSES);
  const warnings = async () => assessTenability(await readRun(folder), { height: 2 }).warnings.join();
  expect(await warnings()).not.toContain("newer");
  const later = new Date(Date.now() + 600_000);
  utimesSync(join(folder, "witnesses.fds"), later, later);
  expect(await warnings()).toContain("witnesses.fds is newer than all the results");
});

describe("units that a heading does not tell", () => {
  const compared = async (text: string) => {
    const table = join(scratchFolder(), "measured.csv");
    writeFileSync(table, text);
    return compareWithMeasurements(await readRun(WITNESSES), table, { metric: "peak" });
  };

  test("devices that FDS shifted convert to the right temperature", async () => {
    const run = await readRun(WITNESSES);
    const inFahrenheit = (name: string) => {
      const device = findShaped(run, name, "table");
      return convert(device.read(0)[0], conversionFor(device, { temperature: "F" }));
    };
    expect(inFahrenheit("Kelvin")).toBeCloseTo(68, 3);
    expect(inFahrenheit("Rise")).toBe(0);
  });

  test("a rise is compared as a rise, and groups in different units are told apart", async () => {
    const { pairs, groups } = await compared("Time,Rise,Fahrenheit\ns,K,C\n0,0,90\n2,5,90\n");
    expect(pairs.map(({ measuredPeak }) => measuredPeak)).toEqual([5, expect.closeTo(194)]);
    expect(groups.map(({ name }) => name)).toEqual(["Temperature in °C", "Temperature in °F"]);
  });

  test("a later heading may repeat the first, but not change it", async () => {
    const withHeading = (heading: string) => compared(`Time,K,CO\ns,1/m,ppm\n0,1,2\n1,1,2\n${heading}\n2,1,2\n`);
    expect((await withHeading("Time,K,CO\ns,1/m,ppm")).warnings.join()).not.toContain("is left out");
    await expect(withHeading("Time,CO,K")).rejects.toThrow("line 5: the heading");
    await expect(withHeading("Time,K,CO\nmin,1/m,%")).rejects.toThrow("line 6: the heading");
    expect((await withHeading("Zeit,Rauch,Gas")).warnings.join()).toContain('line 5: "Zeit,Rauch,Gas" is left out');
  });
});
