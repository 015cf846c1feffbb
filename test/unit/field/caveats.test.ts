// An answer from another time or place, or from a part of the data, must say so.
import { readFileSync, rmSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { gasFields } from "../../../native-workers/analysis/derived/quantities.ts";
import { toExtinction } from "../../../native-workers/analysis/derived/smoke.ts";
import { lineOfSight } from "../../../native-workers/analysis/sight/sight.ts";
import { flatAxis, nodeAxis } from "../../../native-workers/field/grid/axis.ts";
import { memoryField } from "../../../native-workers/field/build.ts";
import { warningsOn } from "../../../native-workers/field/datasets/caveats.ts";
import type { Block, Vec3 } from "../../../native-workers/field/model.ts";
import { selectPatches } from "../../../native-workers/field/parts/patches.ts";
import { probe } from "../../../native-workers/field/sampling/probe.ts";
import { statistics } from "../../../native-workers/field/statistics/statistics.ts";
import { exportDataset } from "../../../native-workers/library/exports.ts";
import { openRun, type Run } from "../../../native-workers/library/runs.ts";
import { readRun } from "../../../native-workers/read-run.ts";
import { ask } from "../../support/cli.ts";
import { scratchCopy, scratchFolder } from "../../support/files.ts";
import { edit, fieldOf, openRoom, ROOM, roomCopy, SMOKY, tableOf } from "../fds/support.ts";

const NODES = "slice.temperature.y0";
const CELLS = "slice.temperature.y0.1.cell";
const ON_BORDER = "slice.density.x1.8.cell";

async function warningsOf(question: (run: Run) => unknown) {
  const run = await openRun(ROOM);
  question(run);
  return run.warnings().map(({ message }) => message);
}

describe("the library", () => {
  const series = (id: string, point: Vec3) => (run: Run) => run.fields.get(id).series(point);
  const walls = (run: Run) => run.boundaries.get("WALL TEMPERATURE");

  test.each<[string, (run: Run) => unknown]>([
    ["given for 600 s are those of 24 s", (run) => run.slices.get(NODES).read({ time: 600 })],
    ["given for -60 s are those of 0 s", (run) => run.hrr.get("HRR").statistics({ time: -60 })],
    ["does not reach 60 s", (run) => run.slices.get(NODES).average([10, 60])],
    ["no data at 20, 0, 1. The values are those at 4, 0, 1, 16 m away", series(NODES, [20, 0, 1])],
    ["those at 2, 0, 1, 1.2 m away", series(NODES, [2, 1.2, 1])],
    ["those at 2.7, 0.1, 2.3, 0.15 m away", series(CELLS, [2.85, 0.1, 2.3])],
    ["no faces at z = 9 m. The values are those at z = 2.4 m", (run) => walls(run).select({ facing: -3, z: 9 })],
    ["lies on a mesh border", (run) => run.slices.get(ON_BORDER).statistics()],
    ["lies on a mesh border", (run) => run.slices.get("slice.temperature.3d").select({ x: 1.8 }).read()],
  ])("says: %s", async (text, question) => {
    expect(await warningsOf(question)).toEqual([expect.stringContaining(text)]);
  });

  test("is silent where it answers what was asked", async () => {
    const warnings = await warningsOf((run) => {
      run.slices.get(NODES).read({ time: 24.4 });
      run.slices.get(NODES).average([0, 24]);
      run.slices.get(CELLS).series([1.23, 0, 1.77]);
      run.slices.get(ON_BORDER).select({ side: "upper" }).statistics();
      walls(run).select({ facing: -3, z: 2.35 }).series([1, 0.5, 2.3]);
    });
    expect(warnings).toEqual([]);
  });

  test("refuses a time that is no number", async () => {
    await expect(warningsOf((run) => run.slices.get(NODES).read({ time: NaN }))).rejects.toThrow("not a number");
  });
});

describe("a lost file", () => {
  const about = (folder: string, id: string) => {
    const run = openRoom(folder);
    const dataset = run.datasets.find((each) => each.id === id)!;
    dataset.times();
    return warningsOn(run, dataset.files).map(({ message }) => message);
  };

  test("is reported with the dataset that lacks it, and with no other", async () => {
    const { folder, file } = roomCopy();
    rmSync(file("_2_1.sf"));
    expect(about(folder, NODES)).toEqual([expect.stringContaining("two_mesh_room_2_1.sf is missing")]);
    expect(about(folder, CELLS)).toEqual([]);
    expect(fieldOf(openRoom(folder), CELLS).notes).toEqual([]);
    const { path } = await exportDataset(folder, NODES, join(scratchFolder(), "map.svg"), { time: 600 });
    expect(
      readFileSync(path, "utf8")
        .replace(/<[^>]*>/g, " ")
        .replace(/\s+/g, " "),
    ).toMatch(/those of 24 s\. Incomplete: data of mesh 2 is missing\./);
  });

  test("is reported with every dataset when the .smv is cut off", () => {
    const { folder, file } = roomCopy();
    edit(file(".smv"), (text) => text.slice(0, text.search(/^SLCF +2/m)));
    expect(about(folder, NODES)).toEqual([expect.stringContaining("does not name them")]);
  });

  test("and a table that ends in its header or in a number", () => {
    const { folder, file } = roomCopy();
    edit(file("_hrr.csv"), (text) => `${text} 2.5000000E+`);
    expect(about(folder, "hrr.hrr")).toEqual([expect.stringContaining("rows without a readable number")]);
    truncateSync(file("_hrr.csv"), readFileSync(file("_hrr.csv"), "latin1").indexOf("Q_CONV"));
    expect(tableOf(openRoom(folder), "hrr.hrr").times()).toHaveLength(0);
    expect(about(folder, "hrr.hrr")).toEqual([expect.stringContaining("has no rows")]);
  });
});

test("commands put their warnings into the JSON", () => {
  const { folder, file } = roomCopy();
  rmSync(file("_2_1.sf"));
  edit(file(".smv"), (text) => text.replace(/^TIMES.*\n.*/m, "TIMES\n 0.0 600.0"));
  rmSync(file(".out"));
  expect(ask("stats", folder, NODES).warnings).toEqual([
    expect.stringContaining("is missing"),
    expect.stringContaining("has not reached its end at 600 s"),
  ]);
  expect(ask("probe", folder, NODES, "--at=3.4,0,1").warnings[1]).toContain("those at 1.8, 0, 1, 1.6 m away");
});

test("derived data and studies tell of the mesh that their source lacks", async () => {
  const { folder, file } = roomCopy();
  for (const end of ["_2_2.sf", "_2_1.s3d"]) rmSync(file(end));
  const run = await readRun(folder);
  expect(fieldOf(run, "speed-of-slice.u-velocity.y0").notes).toEqual(["Incomplete: data of mesh 2 is missing."]);
  expect(fieldOf(run, "speed-of-slice.u-velocity.y0").gap).toBe("Incomplete: data of mesh 2 is missing.");
  const { warnings } = lineOfSight(run, { dataset: "smoke3d.soot-density", from: [0.2, 0, 2], to: [1.6, 0, 2] });
  expect(warnings.filter((each) => each.includes("is missing"))).toContainEqual(expect.stringContaining("_2_1.s3d"));
});

test("a run that does not record its mass extinction coefficient gets that of its input file", async () => {
  const folder = scratchCopy(SMOKY);
  const extinctions = async () => {
    const run = await readRun(folder);
    const densities = gasFields(run).filter(({ name }) => name === "SOOT DENSITY");
    return densities.map((field) => [field.kind, toExtinction(run, field, "soot-density")(1)]);
  };
  edit(join(folder, "smoky_room.smv"), (text) => text.replace(/^(SMOKF3D +\d+).*/gm, "$1"));
  edit(join(folder, "smoky_room.fds"), (text) => `&SPEC ID='SOOT', MASS_EXTINCTION_COEFFICIENT=5000 /\n${text}`);
  // The densities of the 3D smoke were made with 8700 m²/kg.
  expect(Object.fromEntries(await extinctions())).toEqual({ slice: 5000, smoke3d: 8700 });
});

test("a map of classes names them in its figure", async () => {
  const { path } = await exportDataset(ROOM, "tenability-first-criterion-z2", join(scratchFolder(), "first.svg"));
  expect(readFileSync(path, "utf8")).toContain(">None by the end<");
});

test("3D smoke is exported under the name of what it holds", async () => {
  const out = join(scratchFolder(), "flame.csv");
  await exportDataset(ROOM, "smoke3d.effective-flame-temperature", out, { at: [[1, 0, 1]] });
  expect(readFileSync(out, "utf8")).toContain("EFFECTIVE FLAME TEMPERATURE at");
});

describe("a ceiling with a step", () => {
  const patch = (xs: number[], z: number): Block => ({
    facing: -3,
    axes: [nodeAxis(xs), nodeAxis([0, 1]), flatAxis(z)],
  });
  const blocks = [patch([0, 1, 2, 3], 2), patch([3, 4], 5)];
  const values = (block: number) => Array<number>(block === 0 ? 8 : 4).fill(100 * (block + 1));
  const ceiling = selectPatches(memoryField({ id: "t", name: "T", unit: "C", times: [0], blocks, values }), {
    facing: -3,
  });

  test("keeps both nodes of the step, and says that it has two planes", () => {
    expect(statistics(ceiling)).toMatchObject({ count: 12, mean: expect.closeTo(1600 / 12) });
    expect(ceiling.notes).toEqual([expect.stringContaining("2 planes, from z = 2 m to z = 5 m")]);
  });

  test("is probed at the nearest face", () => {
    expect(probe(ceiling, [[2.9, 0, 5]]).series[0]).toMatchObject({ at: [3, 0, 5], values: Float64Array.of(200) });
  });
});
