import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { compare, presentComparison } from "../../../native-workers/analysis/compare/compare.ts";
import { compareWithMeasurements } from "../../../native-workers/analysis/compare/measured/compare.ts";
import type { MeasurementSettings } from "../../../native-workers/analysis/compare/measured/model.ts";
import { conversionBetween } from "../../../native-workers/analysis/compare/measured/units.ts";
import { figureToSvg } from "../../../native-workers/export/figure/svg.ts";
import { memoryField, memoryTable } from "../../../native-workers/field/build.ts";
import { flatAxis, nodeAxis } from "../../../native-workers/field/grid/axis.ts";
import type { Dataset } from "../../../native-workers/field/model.ts";
import { EXAMPLE, hasShared, scratchFolder, SHARED } from "../../support/files.ts";
import { madeRun } from "./made-run.ts";

const folder = scratchFolder();

const device = (name: string, unit = "C", values = [20, 70, 120]) =>
  memoryTable({
    id: `device.${name}`,
    name,
    unit,
    kind: "device",
    times: [0, 10, 20],
    columns: [{ name, unit, values }],
  });

function held(text: string, devices: (string | Dataset)[], settings?: MeasurementSettings) {
  const path = join(folder, "table.csv");
  writeFileSync(path, text);
  const datasets = devices.map((each) => (typeof each === "string" ? device(each) : each));
  return compareWithMeasurements(madeRun([], datasets), path, settings);
}

/** A table in which every column goes from 20 to 120. */
const tableOf = (names: string[], ...rows: string[]) =>
  [
    ["Time", ...names].join(),
    ...rows,
    ...[0, 10, 20].map((time) => [time, ...names.map(() => 20 + 5 * time)].join()),
  ].join("\n");

describe("pairing by name", () => {
  test.each<[string[], string[], string[]]>([
    [["X-2", "X+2"], ["X+2"], ["", "X+2"]],
    [["X-2"], ["X+2"], ["X+2?"]],
    [["X-2"], ["X2"], ["X2?"]],
    [["T -1"], ["T 1"], ["T 1?"]],
    [["U+"], ["U-"], ["U-?"]],
    [["TC 1.5"], ["TC_1_5"], ["TC_1_5?"]],
    [["TC-01"], ["tc_1"], ["tc_1"]],
    [["T-1", "T+1"], ["T1"], ["T1?", "T1?"]],
    [
      ["t-1", "t+1"],
      ["T+1", "T-1"],
      ["T-1", "T+1"],
    ],
    [["tc_1", "TC1"], ["TC1"], ["", "TC1"]],
    [["T_1"], ["T1", "t1"], ["T1?t1?"]],
    [["Q", "Q"], ["Q"], ["Q?", "Q?"]],
  ])("columns %j and devices %j give %j", async (names, devices, expected) => {
    const { columns } = await held(tableOf(names), devices);
    const found = columns.map(
      ({ device, offers }) => device?.slice(7) ?? offers.map(({ name }) => `${name}?`).join(""),
    );
    expect(found).toEqual(expected);
  });

  test("an offer is accepted by pairing it, and a pair that is given keeps its sign", async () => {
    const pair = (column: string, device: string) =>
      held(tableOf(["X-2", "z=1"]), ["X+2", "z=2"], { pairs: [{ column, device }] });
    expect((await pair("X-2", "X+2")).pairs).toMatchObject([{ column: "X-2", device: "X+2" }]);
    await expect(pair("X-2", "X-2")).rejects.toThrow("fits no device");
    expect((await pair("z=1=z", "2")).pairs).toMatchObject([{ column: "z=1", device: "z=2" }]);
  });
});

describe("names and units", () => {
  test.each([
    [["T_1", "T_2"]],
    [["T 1", "T 2"]],
    [["T_g", "T_s", "T_w"]],
    [["T_D", "T_F", "T_K"]],
    [["t_g", "t_s", "t", "T"]],
    [["A", "C", "F"]],
    [["T (E)", "T (F)", "T (S)"]],
    [["TC [1]", "TC [2]"]],
    [["Second floor", "Temps", "S2", "H-1"]],
  ])("%j stay as they are, with and without a row of units", async (names) => {
    for (const rows of [[], [["s", ...names.map(() => "C")].join()]]) {
      const pairs = names.map((column) => ({ column, device: "D" }));
      const result = await held(tableOf(names, ...rows), ["D"], { pairs });
      expect(result.pairs.map((pair) => [pair.column, pair.measuredPeak])).toEqual(names.map((name) => [name, 100]));
    }
  });

  test("a device's name and the row of units both win over a suffix", async () => {
    expect((await held(tableOf(["Tree (F)"]), ["Tree (F)", "Tree"])).pairs).toMatchObject([
      { device: "Tree (F)", measuredPeak: 100 },
    ]);
    const { columns, warnings } = await held(tableOf(["Tree (F)"], "s,C"), []);
    expect(columns).toMatchObject([{ id: "Tree (F)", unit: "C" }]);
    expect(warnings.join()).toContain("as the row of units says");
  });

  test("unknown units cost only their columns, until they are set", async () => {
    const text = tableOf(["P", "Q", "W"], "s,counts,Avg. K,F");
    const result = await held(text, ["P", "Q", "W"]);
    expect(result.notCompared.map(({ name }) => name)).toEqual(["P", "Q"]);
    expect(result.pairs[2].measuredPeak).toBeCloseTo(500 / 9, 9);
    const set = await held(text, ["Q"], { columnUnits: [{ column: "Q", unit: "K" }] });
    expect(set.pairs[0].measuredPeak).toBeCloseTo(100, 9);
    await expect(held(text, [], { columnUnits: [{ column: "V", unit: "K" }] })).rejects.toThrow("no column");
  });

  test.each<[string, string, number | undefined]>([
    ["g/m2/s", "kg/s/m2", 1e-3],
    ["g/(m² s)", "kg/m2/s", 1e-3],
    ["mg/cm2/s", "kg/s/m2", 1e-2],
    ["kg m-2 s-1", "kg/s/m2", 1],
    ["g/m2-s", "kg/s/m2", 1e-3],
    ["kWm-2", "kW/m2", 1],
    ["mW/cm2", "kW/m2", 0.01],
    ["MW", "kW", 1000],
    ["l/min", "m3/s", 1 / 60000],
    ["m-1", "1/m", 1],
    ["g/kg", "kg/kg", 1e-3],
    ["kg/kg", "mol/mol", undefined],
    ["kW", "kW/m2", undefined],
  ])("%s to %s", (from, to, factor) => {
    expect(conversionBetween(from, to)?.factor).toEqual(factor && expect.closeTo(factor, 12));
  });

  test("whatever is not compared is listed", async () => {
    const result = await held("Time,Q,Remark,Other,Time [min],Dead\n0,20,lit,1,0\n12,30,out,2,0.2\n", [
      "Q",
      "Dead",
      "Alone",
    ]);
    expect(result.notCompared.map(({ name }) => name).sort()).toEqual(["Dead", "Other", "Remark", "Time [min]"]);
    expect(result.unpairedDevices).toEqual(["Alone"]);
  });
});

test("columns with times of their own use them", async () => {
  const { pairs } = await held("P time,P,Q time,Q\n0,20,0,20\n1,25,10,70\n2,30,20,120\n3,35\n", ["P", "Q"]);
  expect(pairs).toMatchObject([
    { span: [0, 3], measuredPeak: 15, simulatedPeak: 15 },
    { span: [0, 20], measuredPeak: 100, simulatedPeak: 100 },
  ]);
});

test.each([
  ["Time,Q\n10,70\n20,120\n", true],
  ["Time,Q\n14:00:00,70\n14:00:10,120\n", true],
  ["Time,Q\n0,26\n20,120\n", false],
])("the ambient of %j is in doubt: %s", async (text, isDoubtful) => {
  const { warnings, tables, figures } = presentComparison(await held(text, ["Q"]));
  expect(warnings.join().includes("is not ambient")).toBe(isDoubtful);
  expect(tables[0].columns.some(({ name }) => name === "Remark")).toBe(isDoubtful);
  expect(JSON.stringify(figures[0].figure).includes("not from ambient")).toBe(isDoubtful);
  expect((await held(text, ["Q"], { metric: "peak" })).warnings.join()).not.toContain("ambient");
});

describe("profiles", () => {
  const line = memoryField({
    ...{ id: "line.a", name: "A", unit: "C", kind: "line", times: [60], values: () => [20, 40, 120] },
    blocks: [{ axes: [flatAxis(), flatAxis(), nodeAxis([0, 1, 2])] }],
  });

  test("are held against a line device at the measured heights", async () => {
    const result = await held("Height,A\ncm,C\n150,75\n50,31\n250,200\n", [line]);
    expect(result.pairs).toMatchObject([{ measuredPeak: 75, simulatedPeak: 80, rmsDifference: Math.sqrt(13) }]);
    expect(result.warnings.join()).toContain("left out 1 point");
    expect(figureToSvg(presentComparison(result).figures[1].figure)).toContain("z (m)");
  });

  test("along another axis count only on request", async () => {
    const text = "x,A,T\n0,20,1\n2,100,2\n";
    expect((await held(text, [line])).pairs[0].leftOut).toContain("the device over z");
    expect((await held(text, [line], { positionColumn: "x" })).pairs[0].simulatedPeak).toBe(120);
  });
});

describe.skipIf(!hasShared)("reference cases", () => {
  const at = (...parts: string[]) => join(SHARED, "faults", ...parts);
  async function measured(run: string, table: string, settings?: MeasurementSettings) {
    const result = await compare(run, table, settings);
    if (result.kind !== "measurement") throw new Error(result.kind);
    return result;
  }
  const own = (name: string) => measured(at(name), at(name, "measured.csv"), { metric: "peak" });

  test("signs, suffixes, units and profiles", async () => {
    expect((await own("pair_drops_sign")).groups[0].statistics?.bias).toBeCloseTo(1, 2);
    expect((await own("name_suffix_as_unit")).pairs[1]).toMatchObject({ device: "T_F", measuredPeak: 120 });
    expect((await own("unit_row_ignored")).pairs[0].measuredPeak).toBeCloseTo(0.02, 9);
    expect([...(await own("profile_table")).pairs[0].profile!.simulated].map(Math.round)).toEqual([20, 20, 120]);
  });

  test.each(["log", "log_T1", "log_T1u", "log_TDEF", "log_Tg", "log_Tsp"])("%s.csv", async (name) => {
    const paths = [join(EXAMPLE, "two_mesh_room"), at("logger_names", `${name}.csv`)] as const;
    const { columns } = await measured(...paths);
    const pairs = ["TC ceiling", "TC door, top", "Tmax"].map((device, i) => ({ column: columns[i].id, device }));
    expect((await measured(...paths, { pairs })).groups[0].statistics?.bias).toBeCloseTo(1.09, 2);
  });

  test("a line device of two runs", async () => {
    const { summary } = presentComparison(
      await compare(at("compare_skips_tables", "a"), at("compare_skips_tables", "b")),
    );
    expect(summary[0]).toContain('"L" differs most');
  });
});
