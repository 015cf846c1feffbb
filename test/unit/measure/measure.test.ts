import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { openingAlong, openingNear } from "../../../native-workers/analysis/flow/find-opening.ts";
import type { Layer } from "../../../native-workers/analysis/layer/model.ts";
import { iso834 } from "../../../native-workers/analysis/member/model.ts";
import { findShaped } from "../../../native-workers/field/datasets/find-dataset.ts";
import * as library from "../../../native-workers/index.ts";
import { readRun } from "../../../native-workers/read-run.ts";
import { FIXTURES, hasShared, scratchCopy, scratchFolder, SHARED } from "../../support/files.ts";

const run = join(FIXTURES, "studies", "openings");
const opened = await readRun(run);
const device = (name: string, of = opened) => findShaped(of, name, "table").read(0);
const DOOR = [2.5, 2.5, 0.5, 1.5, 0, 2];

function expectNear(actual: ArrayLike<number>, expected: ArrayLike<number>, tolerance: number, from = 0): void {
  expect(actual.length).toBe(expected.length);
  const gaps = Array.from(actual, (value, i) => Math.abs(value - expected[i])).slice(from);
  expect(Math.max(...gaps)).toBeLessThan(tolerance);
}

const peakOf = (values: ArrayLike<number>) => Math.max(...Array.from(values, Math.abs));
const flow = (opening: number[], more = {}, of = run) =>
  library.runStudy("flow", { run: of }, { opening: opening as never, ...more });

const layerAt = async (of: string, settings: library.StudySettings<"layer">) =>
  (await library.runStudy("layer", { run: of }, settings)) as Layer;

describe("layer", () => {
  test("equals FDS's devices", async () => {
    const layer = await layerAt(run, { at: [3.75, 0.75, 1] });
    expect(Math.min(...layer.height)).toBeLessThan(2);
    expectNear(layer.height, device("LH"), 1e-4);
    expectNear(layer.lower, device("TL"), 1e-4);
  });

  test("follows a column from one mesh into the next", () => {
    const kelvins = [1, 2, 3, 4, 5, 6].map((k) => device(`T${k}`).at(-1)! + 273.15);
    const [i1, i2] = [kelvins.reduce((a, t) => a + t / 2, 0), kelvins.reduce((a, t) => a + 0.5 / t, 0)];
    const height = (kelvins[0] * (i1 * i2 - 9)) / (i1 + i2 * kelvins[0] ** 2 - 6 * kelvins[0]);
    expect(device("layer.height@at=0.75,0.75,2.9").at(-1)).toBeCloseTo(height, 4);
  });

  test("the map of a storey is a field that holds each column's layer", async () => {
    const map = (await library.openRun(run)).measure("layer.height@floor=0") as library.Field;
    expectNear(map.series([3.75, 0.75, 1.5]).values, device("LH"), 1e-4);
  });

  test("a column that is hot down to the floor is not passed off as clear", async () => {
    for (const settings of [{ at: [1.25, 1.75, 1] as never }, { floor: 0, time: 15 }])
      expect((await library.runStudy("layer", { run }, settings)).warnings[0]).toMatch(/does not mean clear air/);
  });

  test("node slices carry their caveat into the dataset", () => {
    const nodes = opened.datasets.find(({ name, plane }) => name === "TEMPERATURE" && plane)!;
    expect(findShaped(opened, `layer.height@at=3.75,0.75,1;dataset=${nodes.id}`, "table").notes![0]).toMatch(
      /at nodes/,
    );
  });
});

describe("flow", () => {
  test.each([
    ["door", DOOR, 1e-5],
    ["up", [0, 1.5, 0, 2, 1, 1], 1e-5],
    ["west", [0, 0, 0.5, 1.5, 0, 2.5], 1e-5],
    // The file lacks the density beyond a mesh's upper border.
    ["east", [5, 5, 0.5, 1.5, 0, 2.5], 0.02],
  ])("through %s equals FDS's devices", async (name, opening, massShare) => {
    const { volume, mass } = await flow(opening);
    for (const [direction, id] of [
      ["positive", "pos"],
      ["negative", "neg"],
    ] as const) {
      const [volumes, masses] = [device(`V_${name}_${id}`), device(`M_${name}_${id}`)];
      expectNear(volume[direction], volumes, 1e-5 * peakOf(volumes));
      expectNear(mass[direction], masses, massShare * peakOf(masses));
    }
  });

  test("a border between meshes is counted once", async () => {
    const { area, volume } = await flow([3, 3, 0.5, 1.5, 0, 2]);
    expect(area).toBe(2);
    const u = (await library.openRun(run)).slices
      .filter({ quantity: "U-VELOCITY", orientation: "3d" })
      .get("U-VELOCITY");
    const faces = [0.75, 1.25].flatMap((y) => [0.25, 0.75, 1.25, 1.75].map((z) => u.series([2.75, y, z]).values));
    expectNear(
      volume.net,
      volume.net.map((_, i) => faces.reduce((sum, face) => sum + 0.25 * face[i], 0)),
      1e-6,
    );
  });

  test("without a density, that of air stands in, with a warning", async () => {
    const copy = scratchCopy(run);
    for (const file of findShaped(opened, "DENSITY", "field").files) rmSync(join(copy, file));
    const { mass, warnings } = await flow(DOOR, {}, copy);
    expectNear(mass.positive, device("M_door_pos"), 0.01 * peakOf(device("M_door_pos")));
    expect(warnings.join()).toMatch(/that of air/);
  });

  test("node slices and walls are warned of", async () => {
    const nodes = opened.datasets.find(({ name, plane }) => name === "U-VELOCITY" && plane)!;
    expect((await flow(DOOR, { dataset: nodes.id })).warnings[0]).toMatch(/at nodes.*too low/);
    expect((await flow([2.5, 2.5, 0, 0.5, 0, 2])).warnings[0]).toMatch(/wholly in or on obstructions/);
  });

  test("a click finds a door or a vent, and a drag a section", () => {
    expect(openingNear(opened, 0, [2.6, 0.9])).toEqual(DOOR);
    expect(openingNear(opened, 0, [4.9, 1.1])).toEqual([5, 5, 0.5, 1.5, 0, 2.5]);
    // This vent lies in two meshes.
    expect(openingNear(opened, 0, [0.1, 1.1])).toEqual([0, 0, 0.5, 1.5, 0, 2.5]);
    expect(openingAlong(opened, 0, [4.1, 0.1], [3.9, 1.9])).toEqual([4, 4, 0, 2, 0, 3]);
  });

  test("a drag beside a border between meshes stays where it was drawn", () => {
    // Two meshes meet at x = 3, and all cells are 0.5 m.
    expect(openingAlong(opened, 0, [3.5, 0.05], [3.6, 1.95])).toEqual([3.5, 3.5, 0, 2, 0, 3]);
    expect(openingAlong(opened, 0, [2.1, 0.9], [3.5, 0.9]).slice(0, 4)).toEqual([2, 3.5, 1, 1]);
  });
});

describe("member", () => {
  test("faces equal the devices on them, and the envelope holds them all", async () => {
    const { points, envelope, axis } = await library.runStudy("member", { run }, { obstruction: "column" });
    expect([points.length, axis]).toEqual([24, 2]);
    const face = points.find(({ position, facing }) => facing === -1 && position![2] === 1.75)!;
    expectNear(face.values, device("AST3"), 1e-3);
    expect(envelope.highest.at(-1)).toBe(Math.max(...points.map(({ values }) => values.at(-1)!)));
  });

  test("devices are chosen by pattern or quantity, and their CSV has coordinates", async () => {
    const result = await library.runStudy("member", { run }, { devices: "ast?" });
    expect((await library.runStudy("member", { run })).points).toEqual(result.points);
    const paths = await library.saveStudy(result, scratchFolder(), { format: "svg" });
    expect(
      readFileSync(
        paths.find((path) => path.endsWith("samples.csv"))!,
        "utf8",
      ),
    ).toMatch(/AST3,1\.5,1\.25,1\.75,'?-x,/);
  });

  test("ISO 834 has its tabulated values", () => {
    expect([0, 5, 30, 60, 120].map((minutes) => Math.round(iso834(60 * minutes)))).toEqual([20, 576, 842, 945, 1049]);
  });
});

test("a rectangle around a door says how much of it is free", async () => {
  expect((await flow([2.5, 2.5, 0, 2, 0, 2])).warnings.join()).toMatch(/Only 2 m² of the opening's 4 m²/);
});

describe("formula", () => {
  test("the integral of FDS's means loses no half row", async () => {
    const times = findShaped(opened, "HRR", "table").times();
    const released = device("HRR").reduce((sum, mean, row) => sum + mean * (times[row] - (times[row - 1] ?? 0)), 0);
    const last = async (formula: string) => (await library.runStudy("formula", { run }, { formula })).values.at(-1);
    expect(await last("integral(HRR / 2)")).toBeCloseTo(released / 2, 3);
    expect(await last("integral(t * (1 + 0 * HRR))")).toBeCloseTo(times.at(-1) ** 2 / 2, 6);
  });

  const [t1, t6, hrr] = ["T1", "T6", "HRR"].map((name) => device(name).at(-1)!);
  test.each([
    ["T6 - T1", t6 - t1, "ΔC"],
    ["(T6 + t1) / 2", (t6 + t1) / 2, "C"],
    ["T1 + (T6 − T1) * .5", (t6 + t1) / 2, "C"],
    ["T1 + T6", t6 + t1, ""],
    ["max('T?' , 0) * 0 + “T6”", t6, "C"],
    ["-2^2 * HRR / 1e3 / 2", (-4 * hrr) / 2000, "kW"],
    ["2^3^2 + HRR / HRR", 513, ""],
    ["integral(HRR * 0 + 3)", 60, "kJ"],
    ["sum('V_door_*') - 'flow.volume-net@opening=2.5,2.5,0.5,1.5,0,2'", 0, "m3/s"],
  ])("%s", async (formula, last, unit) => {
    const result = await library.runStudy("formula", { run }, { formula });
    expect(result.values.at(-1)).toBeCloseTo(last, 4);
    expect(result.unit).toBe(unit);
    expect(device(result.datasets[0].id)).toEqual(result.values);
  });
});

test.each([
  ["layer.height@at=1.75,1.25,1", /in a solid/],
  ["layer.height@at=1,1", /3 numbers/],
  ["layer.depth@at=1,1,1", /It has: height, upper, lower/],
  ["layer.height@at=1,1,1;span=0,9", /span must rise/],
  ["layer.height@floor=7", /no storey/],
  ["flow.mass-net@opening=1,2,0,1,0,2", /exactly one/],
  ["flow.mass-net@opening=9,9,0,1,0,2", /outside the meshes/],
  ["member.highest@obstruction=Wall", /These have: Column/],
  ["member.highest@devices=*", /Choose one quantity/],
  ["formula.value@formula=T1 + HRR", /°C and kW/],
  ["formula.value@formula=constructor(T1)", /no function/],
  ["formula.value@formula=T1 T6", /T6 at character 4/],
  ["formula.value@formula='V_*'", /Put it in sum/],
  [`formula.value@formula=${"(".repeat(500)}T1`, /too deeply/],
])("a bad request is refused (%#)", (id, message) => {
  expect(() => device(id)).toThrow(message);
});

test("a batch and a report take the studies and their datasets", async () => {
  const studies = [
    { id: "flow", settings: { opening: DOOR } },
    { id: "layer", settings: { floor: 0 } },
  ];
  const recipe = { studies: studies.slice(0, 1), probes: [{ dataset: "layer.height@at=3.75,0.75,1" }] };
  const folder = scratchCopy(run);
  const { results } = await library.runBatch(folder, { recipe, threads: 1 });
  const [{ keyFigures }] = (await library.readCampaign(folder, { recipe, results })).runs;
  expect(JSON.stringify(keyFigures)).toMatch(/Lowest: layer.height.*"value":1\.17.*The largest flow towards \+x/);
  const page = await library.writeReport(run, join(scratchFolder(), "run.html"), {
    datasets: ["layer.upper@floor=0"],
    studies,
  });
  expect(readFileSync(page, "utf8")).toMatch(/Upper layer temperature, storey at 0 m.*Flow through x = 2.5 m/s);
});

describe.skipIf(!hasShared).each(["s1_base", "s2_extract", "s3_finer"])("the office %s", (name) => {
  const office = join(SHARED, "office", name);
  const oracles = () => JSON.parse(readFileSync(join(office, "expected.json"), "utf8")).oracles;

  test("layers", async () => {
    for (const { x, y, height, upperTemperature, lowerTemperature, deviceIsValid } of oracles().layers) {
      const layer = await layerAt(office, { at: [x, y, 1] });
      const key = deviceIsValid ? "deviceInstant" : "fromCellSlices";
      // The file has five digits.
      // Without a layer FDS gives its line as written, which may reach into the snapped roof.
      expectNear(
        layer.height,
        height[key].map((z: number) => Math.min(z, layer.ceiling)),
        1e-4,
        1,
      );
      expectNear(layer.upper, upperTemperature[key], 1, 1);
      expectNear(layer.lower, lowerTemperature[key], 0.01, 1);
      if (!height.fromNodeSlices) continue;
      const nodes = await layerAt(office, { at: [x, y, 1], dataset: "Room T" });
      expectNear(nodes.height, height.fromNodeSlices, 1e-4, 1);
    }
  });

  test("flows", async () => {
    const { plane, ...expected } = oracles().doorFlow;
    for (const [dataset, key] of [
      [undefined, "deviceInstant"],
      ["Room T", "fromNodeSlices"],
    ]) {
      const { volume, mass } = await flow(plane, { dataset }, office);
      expectNear(volume.positive, expected.VF_door_pos[key!], 1e-4);
      expectNear(volume.negative, expected.VF_door_neg[key!], 1e-4);
      expectNear(mass.positive, expected.MF_door_pos[key!], 1e-4);
      expectNear(mass.negative, expected.MF_door_neg[key!], 1e-4);
    }
  });
});
