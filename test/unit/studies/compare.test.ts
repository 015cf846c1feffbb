import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { compare, presentComparison } from "../../../native-workers/analysis/compare/compare.ts";
import { deckDifferences } from "../../../native-workers/analysis/deck/differences.ts";
import { parseDeck } from "../../../native-workers/analysis/deck/parse.ts";
import { compareWithExperiment } from "../../../native-workers/analysis/compare/experiment/compare.ts";
import { compareRuns } from "../../../native-workers/analysis/compare/runs/compare.ts";
import { figureToSvg } from "../../../native-workers/export/figure/svg.ts";
import { cellAxis, flatAxis } from "../../../native-workers/field/grid/axis.ts";
import { memoryField, memoryTable } from "../../../native-workers/field/build.ts";
import type { Field, Run } from "../../../native-workers/field/model.ts";
import { EXAMPLE } from "../../support/files.ts";
import { EXTINCTION, madeRun, mesh, slice, wall } from "./made-run.ts";

const LEDSA = join(EXAMPLE, "synthetic_ledsa");
const differences = (a: string, b: string) => deckDifferences(parseDeck(a, "a.fds"), parseDeck(b, "b.fds"));

describe("input files", () => {
  test("layout, comments, order and spelling do not count", () => {
    const a =
      "&MESH IJK=10,10,10, XB=0.,1.,0,1,0,1 / the room\n&SURF ID='a/b', ADIABATIC=.TRUE., MATL_ID(1, 1)='it''s' /\n&TAIL /";
    const b =
      'Notes & more\r\n &surf matl_id(1,1)="it\'s" ! why\r\n adiabatic=T id="a/b"/\r\n!&OBST XB=1 /\r\n&MESH XB=0 1.0D0 0 1E0 0 1 IJK=3*10/';
    expect(differences(a, b)).toEqual([]);
  });

  test("changes are found by ID or by likeness", () => {
    const a =
      "&TIME T_END=60 /\n&DEVC ID='T', XYZ=1,1,1 /\n&OBST XB=0,1,0,1,0,1, COLOR='RED' /\n&RAMP ID='r', T=0, F=0 /\n&RAMP ID='r', T=9, F=1 /";
    const b =
      "&TIME T_END=90, DT=1 /\n&OBST XB=0,2,0,1,0,1, COLOR='RED' /\n&RAMP ID='r', T=9, F=2 /\n&RAMP ID='r', T=0, F=0 /\n&HOLE XB=1 /";
    expect(
      differences(a, b).map((each) => [each.group, each.parameter, each.a, each.b, each.lineA, each.lineB]),
    ).toEqual([
      ["TIME", "T_END", "60", "90", 1, 1],
      ["TIME", "DT", null, "1", 1, 1],
      ["DEVC", null, "ID='T', XYZ=1,1,1", null, 2, null],
      ["OBST", "XB", "0,1,0,1,0,1", "0,2,0,1,0,1", 3, 2],
      ["RAMP", "F", "1", "2", 5, 3],
      ["HOLE", null, null, "XB=1", null, 5],
    ]);
  });

  test("an open record is named with its line", () => {
    expect(() => parseDeck("\n&MESH IJK=1,1,1\n&TIME T_END=1 /", "a.fds")).toThrow("a.fds, line 2: the &MESH record");
  });
});

describe("two runs", () => {
  const line = (x: number, naming: { id: string; kind: string }) =>
    memoryField({
      ...{ ...EXTINCTION, ...naming, times: [0], values: () => [1, 2] },
      blocks: [{ axes: [flatAxis(x), flatAxis(), cellAxis([0, 1, 2])] }],
    });
  const device = (name: string, times: number[], values: number[]) =>
    memoryTable({ id: name, name, unit: "C", kind: "device", times, columns: [{ name, unit: "C", values }] });
  const [coarse, fine] = [
    [mesh(1, [0, 4, 0, 4, 0, 4], [4, 4, 4])],
    [mesh(1, [0, 2, 0, 4, 0, 4], [7, 9, 4]), mesh(2, [2, 4, 0, 4, 0, 4], [3, 5, 4])],
  ];
  const heat = { name: "TEMPERATURE", unit: "C", z: 2 };
  const a = madeRun(coarse, [
    device("same", [0, 10], [20, 30]),
    device("peak", [0, 10], [20, 20]),
    device("alone", [0, 10], [0, 0]),
    slice(coarse, { ...heat, times: [0, 4, 8, 12], value: ([x, y], time) => x * y + time + (x * time) / 8 }),
  ]);
  const b = madeRun(fine, [
    device("same", [0, 5, 20], [20, 25, 40]),
    device("peak", [0, 5, 10], [20, 26, 20]),
    slice(fine, { ...heat, times: [0, 3, 10], value: ([x, y], time) => x * y + time }),
  ]);

  test("each run's lowest value is given, since visibility peaks in clean air", () => {
    const fading = (rate: number) =>
      madeRun(coarse, [
        device("sight", [0, 10], [30, 30 - 10 * rate]),
        slice(coarse, {
          name: "SOOT VISIBILITY",
          unit: "m",
          z: 2,
          times: [0, 10],
          value: (_, time) => 30 - rate * time,
        }),
      ]);
    const { devices, fields } = compareRuns(fading(1), fading(2.5));
    for (const row of [devices[0], fields[0]]) expect(row).toMatchObject({ peakA: 30, lowestA: 20, lowestB: 5 });
  });

  test("differences on other grids and times are those of the formulas", () => {
    const result = compareRuns(a, b);
    expect(result.devices).toMatchObject([
      { name: "peak", largest: -6, time: 5, relative: 1, rms: expect.closeTo(6 / Math.sqrt(3), 9) },
      { name: "same", largest: 0, relative: 0 },
    ]);
    expect(result.fields).toMatchObject([
      { largest: expect.closeTo(4, 9), time: 8, peakA: 28, peakB: expect.closeTo(24, 9) },
    ]);
    expect(result.fields[0].at?.[0]).toBe(4);
    expect(result.unmatched).toEqual([["alone"], []]);
    expect(presentComparison(result).figures.map(({ figure }) => figureToSvg(figure).includes("Plumescope"))).toEqual([
      true,
      true,
    ]);
  });

  test("an experiment's coefficients meet those of the same array and channel, whatever the solver", () => {
    const layers = (solver: string, array: number, channel: number, kind = "extinction") => ({
      ...line(0, { id: `${kind}.${solver}.${array}.${channel}`, kind }),
      details: { solver, array, channel },
    });
    const experiment = (...fields: Field[]): Run => ({ ...madeRun(coarse, fields), kind: "ledsa" });
    const { fields, unmatched } = compareRuns(
      experiment(layers("robust", 1, 2), layers("robust", 0, 2), layers("robust", 1, 2, "layer-informed")),
      experiment(layers("linear", 0, 1), layers("linear", 1, 2), layers("linear", 1, 2, "layer-informed")),
    );
    expect(fields).toMatchObject([{ a: "extinction.robust.1.2", b: "extinction.linear.1.2" }]);
    expect(unmatched.map(({ length }) => length)).toEqual([1, 1]);
  });

  test("a slice along a line meets only the one that lies within a cell of it", () => {
    const lines = (...xs: number[]) =>
      madeRun(
        coarse,
        xs.map((x) => line(x, { id: `x${x}`, kind: "slice" })),
      );
    expect(compareRuns(lines(0, 3), lines(6, 3.5)).fields).toMatchObject([{ a: "x3", b: "x3.5", moved: 0.5 }]);
  });

  test("line devices are compared whenever their runs end, and the rest is listed", () => {
    const along = (time: number, values: number[]) =>
      memoryField({
        ...{ id: "line.l", name: "L", unit: "C", kind: "line", times: [time], values: () => values },
        blocks: [{ axes: [flatAxis(), flatAxis(), cellAxis([0, 1, 2])] }],
      });
    const mass = { ...device("Total", [0, 10], [1, 1]), kind: "mass", group: ["Masses"] };
    const result = compareRuns(madeRun(coarse, [along(10, [20, 20]), mass]), madeRun(coarse, [along(30.1, [20, 300])]));
    expect(result.fields).toMatchObject([{ name: "L", largest: -280 }]);
    expect(result.notCompared).toEqual([{ group: "Masses", titles: ["Total"] }]);
    expect(presentComparison(result).summary).toContain("Not compared, of Masses: Total.");
    expect(result.warnings.join()).toContain("A ends at 10 s and B at 30.1 s");
  });

  test("a time shift is added to B", () => {
    expect(compareRuns(a, b, { timeShift: 2 }).devices.find(({ name }) => name === "same")?.largest).toBeCloseTo(2, 9);
  });

  test("a real run does not differ from itself", async () => {
    const run = join(EXAMPLE, "two_mesh_room");
    const result = await compare(run, run, { shown: 1 });
    if (result.kind !== "runs") throw new Error(result.kind);
    expect(result.fields.length).toBeGreaterThan(10);
    expect([...result.devices, ...result.fields].filter(({ largest }) => largest !== 0)).toEqual([]);
    expect(result.deck).toEqual([]);
  });
});

describe("LEDSA against FDS", () => {
  const one = { arrays: [0], channels: [0], solver: "linear" as const };

  test("the example's red channel was made with 0.85 of smoky_room's extinction", async () => {
    const result = await compare(LEDSA, join(EXAMPLE, "smoky_room"), { ...one, massExtinction: [0.85 * 8700] });
    if (result.kind !== "experiment") throw new Error(result.kind);
    const [{ fittedMassExtinction, rms }] = result.comparisons;
    expect(fittedMassExtinction / 8700).toBeCloseTo(0.85, 2);
    expect(rms.transmission).toBeLessThan(0.01);
    expect(presentComparison(result).figures.map(({ figure }) => figure.panels.length)).toEqual([2, 5]);
  });

  test("a fourth mass extinction coefficient is passed over with a warning", async () => {
    const result = await compare(LEDSA, join(EXAMPLE, "smoky_room"), { ...one, massExtinction: [7000, 8000, 9000, 1] });
    expect(result.settings).toMatchObject({ massExtinction: [7000, 8000, 9000] });
    expect(result.warnings.join()).toContain("Only the first three");
  });

  test("a shift that drops photos is warned of, fits nothing, and is named in the tables", async () => {
    const result = await compare(LEDSA, join(EXAMPLE, "smoky_room"), { ...one, timeShift: 80 });
    if (result.kind !== "experiment") throw new Error(result.kind);
    const [{ times, fittedMassExtinction }] = result.comparisons;
    expect(fittedMassExtinction).toBeNaN();
    expect(result.warnings.join()).toContain(`Left out ${38 - times.length} of 38 photos`);
    expect(result.warnings.join()).toContain("no mass extinction coefficient fits");
    for (const { columns } of presentComparison(result).tables.slice(1)) {
      expect(Object.fromEntries(columns.map(({ name, values }) => [name, values[0]]))).toMatchObject({
        "Experiment time": times[0],
        "Simulation time": times[0] + 80,
        "Time shift": 80,
      });
    }
  });

  // A quarter turn takes the experiment's y to -x, and the offset puts it here.
  const hall = [mesh(1, [6, 10, 20, 24, 1, 4], [4, 4, 3])];
  const placement = { ...one, rotation: 90, offset: [10, 20, 1] as [number, number, number], timeShift: 100 };
  const growing = slice(hall, { ...EXTINCTION, times: [100, 200], value: (_, time) => (time - 100) / 200 });

  test("even smoke is found again through rotation, offset and time shift, at no cost", async () => {
    const [{ times, borders, extinction, rms }] = (
      await compareWithExperiment(madeRun(hall, [growing]), LEDSA, placement)
    ).comparisons;
    const middle = (times.length - 1) * (borders.length - 1) + (borders.length >> 1);
    expect(extinction.simulated[middle]).toBeCloseTo(times.at(-1)! / 200, 9);
    expect(extinction.solved[middle]).toBeCloseTo(times.at(-1)! / 200, 3);
    expect(rms.layerAssumption).toBeLessThan(1e-3);
  });

  test("blocked rays are left out and named; a wrong place or time is refused", async () => {
    const run = madeRun(hall, [growing], [wall("beam", [7, 7, 20, 24, 3, 4])]);
    const { warnings, comparisons } = await compareWithExperiment(run, LEDSA, placement);
    expect(warnings.join()).toMatch(/left out \d+ rays that are blocked by "beam"/);
    expect(comparisons[0].transmission.simulated.some(Number.isNaN)).toBe(true);
    await expect(compareWithExperiment(run, LEDSA, one)).rejects.toThrow("Check the offset and the rotation");
    await expect(compareWithExperiment(run, LEDSA, { ...placement, timeShift: 900 })).rejects.toThrow(
      "Give a time shift",
    );
  });
});
