import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { doseRates } from "../../../native-workers/analysis/derived/dose.ts";
import { derivedDatasets } from "../../../native-workers/analysis/derived/index.ts";
import { visibilityField } from "../../../native-workers/analysis/derived/smoke.ts";
import { findShaped } from "../../../native-workers/field/datasets/find-dataset.ts";
import type { Field } from "../../../native-workers/field/model.ts";
import { probe } from "../../../native-workers/field/sampling/probe.ts";
import { readRun } from "../../../native-workers/read-run.ts";
import { EXAMPLE, FIXTURES, scratchCopy } from "../../support/files.ts";
import { EXTINCTION, gas, madeRun, mesh, slice } from "./made-run.ts";

const ROOM = [mesh(1, [0, 4, 0, 4, 0, 4], [4, 4, 4])];
const derivedOf = (...fields: Field[]) => {
  const all = derivedDatasets(madeRun(ROOM, fields));
  return (prefix: string) => all.find(({ id }) => id.startsWith(prefix)) as Field;
};
const perMinute = (fractions: Record<string, number>, activity: "light" | "heavy" = "light") =>
  60 * doseRates(Object.fromEntries(Object.entries(fractions).map(([name, value]) => [name, [value]])), 1, activity)[0];

test("each term of the dose follows the FDS User's Guide", () => {
  expect(perMinute({ CO: 1e-3 })).toBeCloseTo(0.035446, 6);
  expect(perMinute({ CO: 1e-3 }, "heavy")).toBeCloseTo(3 * 0.035446, 5);
  expect(perMinute({ CO: 1e-3, CO2: 0.05 })).toBeCloseTo(0.035446 * 2.69607, 5);
  expect(perMinute({ O2: 0.1 })).toBeCloseTo(0.106034, 5);
  expect(perMinute({ O2: 0.205 })).toBe(0);
  expect(perMinute({ HCN: 86e-6 })).toBeCloseTo((Math.E ** 2 - 1) / 220, 7);
  expect(perMinute({ HCN: 62e-6, NO2: 19e-6 })).toBeCloseTo((Math.E - 1) / 220 + 19 / 1500 + 0.01, 7);
  expect(perMinute({ HCl: 1140e-6, HBr: 1140e-6, HF: 870e-6, SO2: 120e-6, C3H4O: 45e-6, CH2O: 225e-6 })).toBeCloseTo(
    0.06,
    9,
  );
  expect(perMinute({ CO: 1e-3, O2: NaN })).toBeNaN();
});

test("the dose is the same read in any order, on different output times, and names its gases", () => {
  const times = Array.from({ length: 31 }, (_, i) => 2 * i);
  const fed = derivedOf(
    slice(ROOM, { ...gas("CARBON MONOXIDE"), z: 2, times, value: () => 1e-3 }),
    slice(ROOM, { ...gas("HYDROGEN CHLORIDE"), z: 2, times: [0, 60], value: (_, time) => (time / 60) * 0.114 }),
  )("fed");
  const expected = (time: number) => (0.035446 * time) / 60 + (time / 60) ** 2 / 2;
  for (const frame of [30, 3, 17, 16, 0, 29]) expect(fed.read(0, frame)[7]).toBeCloseTo(expected(times[frame]), 5);
  expect(fed.readSeries(0, [7])[0][30]).toBeCloseTo(expected(60), 5);
  expect(fed.notes).toEqual([
    "From CO and HCl, at light work. Any other gas counts as absent.",
    "Without CO2 and O2, the dose is too low.",
  ]);
});

test("a mass fraction is turned into a volume fraction", () => {
  const fed = derivedOf(
    slice(ROOM, { name: "HYDROGEN BROMIDE MASS FRACTION", unit: "kg/kg", z: 2, times: [0, 60], value: () => 0.001 }),
  )("fed");
  expect(fed.read(0, 1)[0]).toBeCloseTo((1000 * 28.8) / 80.91 / 114000, 7);
});

test("optical density gives extinction and visibility, and listing reads nothing", () => {
  const density = slice(ROOM, { name: "SOOT OPTICAL DENSITY", unit: "1/m", z: 2, value: ([x]) => x / 10 });
  const spies = (["read", "times", "blocks"] as const).map((method) => vi.spyOn(density, method));
  const derived = derivedOf(density);
  for (const spy of spies) expect(spy).not.toHaveBeenCalled();
  expect(derived("extinction").read(0, 0)[1]).toBeCloseTo(0.2302585, 6);
  expect([...derived("visibility").read(0, 0).slice(0, 2)]).toEqual([30, expect.closeTo(13.0288, 3)]);
});

test("staggered components are moved to the cell's centre", () => {
  const component = (name: string, value: (x: number) => number): Field => ({
    ...slice(ROOM, { name, unit: "m/s", z: 2, cells: true, value: ([x]) => value(x) }),
    details: { staggered: true },
  });
  const speed = derivedOf(
    component("U-VELOCITY", (x) => 2 * (x + 0.5)),
    component("V-VELOCITY", () => 0),
    component("W-VELOCITY", () => 4),
  )("speed");
  expect(speed.read(0, 0)[5]).toBeCloseTo(5, 10);
  expect(speed.readSeries(0, [5])[0][0]).toBeCloseTo(5, 10);
});

test("smoky_room: visibility equals FDS's own, and FED is near its device", async () => {
  const run = await readRun(join(EXAMPLE, "smoky_room"));
  const ours = visibilityField(
    run,
    findShaped(run, "slice.soot-extinction-coefficient.z2.1.cell", "field"),
    "extinction",
  );
  const own = findShaped(run, "slice.soot-visibility.z2.1.cell", "field");
  const [values, solid] = [ours.read(0, 17), own.solid(0, 17)!];
  own.read(0, 17).forEach((value, i) => solid[i] || expect(values[i] / value).toBeCloseTo(1, 5));
  // The device is in a cell at z = 1.7 m, and the slices are on nodes at 1.6 m.
  const dose = probe(findShaped(run, "FED, z = 1.6 m", "field"), [[3.2, 3.2, 1.6]]).series[0].values.at(-1)!;
  expect(Math.abs(dose / findShaped(run, "FED", "table").read(0).at(-1)! - 1)).toBeLessThan(0.03);
});

test("the visibility factor and cap come from the input file", async () => {
  const folder = scratchCopy(join(EXAMPLE, "smoky_room"));
  const deck = join(folder, "smoky_room.fds");
  writeFileSync(
    deck,
    readFileSync(deck, "utf8").replace("&TIME", "&MISC VISIBILITY_FACTOR=8., MAXIMUM_VISIBILITY=50 /\n&TIME"),
  );
  const run = await readRun(folder);
  const { values } = probe(findShaped(run, "Visibility, y = 0.8 m", "field"), [[0.8, 0.8, 0.6]]).series[0];
  expect([values[0], values.at(-1)]).toEqual([50, expect.closeTo(8 / 4.08609104, 5)]);
});

test("the 3D smoke of FDS 5 gives extinction, whatever its label", async () => {
  const { datasets } = await readRun(join(FIXTURES, "fds", "fds5_room"));
  expect(datasets.some(({ id }) => id.startsWith("extinction-of-smoke3d"))).toBe(true);
});

test("a map of slices that lack different meshes says which lacks which", () => {
  const meshes = [mesh(1, [0, 1, 0, 1, 0, 3], [1, 1, 3])];
  const lacking = (quantity: { name: string; unit: string }, number: number) => ({
    ...slice(meshes, { ...quantity, z: 2, value: () => 0 }),
    files: [`${number}.sf`],
    notes: [`Incomplete: data of mesh ${number} is missing.`],
    details: { missingMeshes: [number] },
  });
  const run = madeRun(meshes, [lacking({ name: "TEMPERATURE", unit: "C" }, 2), lacking(EXTINCTION, 3)]);
  const [note, next] = derivedDatasets(run).find(({ id }) => id === "tenability-untenable-z2")!.notes!;
  expect(note).toBe(
    'Incomplete: in "TEMPERATURE, made", data of mesh 2 is missing; in "SOOT EXTINCTION COEFFICIENT, made", data of mesh 3 is missing.',
  );
  expect(next).toMatch(/^The first of/);
});
