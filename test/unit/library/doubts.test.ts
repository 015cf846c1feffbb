import { appendFileSync, copyFileSync, readFileSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { compare, exportDataset, openRun, runLedsa } from "../../../native-workers/index.ts";
import { EXAMPLE, FIXTURES, scratchCopy } from "../../support/files.ts";
import { edit, fixture, ROOM, roomCopy } from "../fds/support.ts";

const SLICE = "slice.temperature.y0";
const REWRITTEN = /has been written anew since .* was opened/;

describe("a run that changes while it is open", () => {
  test.each([
    [".out", (text: string) => text.replace(/Current Date.*/, "Current Date     : January  1, 2031  00:00:00")],
    [".smv", (text: string) => text.slice(0, -100)],
    ["_hrr.csv", (text: string) => text.replaceAll("E+002", "E+003") + text],
  ])("is refused by every read once its %s is written anew", async (ending, change) => {
    const { folder, file } = roomCopy();
    const run = await openRun(folder);
    const slice = run.slices.get(SLICE);
    const part = slice.parts()[0];
    slice.read();
    edit(file(ending), change);
    const reads = [
      ...[() => slice.read(), () => slice.readAll(), () => slice.series([1, 0, 1]), () => slice.times()],
      ...[() => slice.statistics(), () => slice.extremes(), () => slice.average(), () => part.read()],
      ...[() => slice.profile([0, 0, 1], [3, 0, 1]), () => run.hrr.get("HRR").values()],
    ];
    for (const read of reads) expect(read).toThrow(REWRITTEN);
    await expect(exportDataset(run, slice, join(folder, "map.csv"))).rejects.toThrow(REWRITTEN);
  });

  test("is refused by particles and surfaces too", async () => {
    const run = await openRun(scratchCopy(fixture("mixed_dev")));
    writeFileSync(run.path, "");
    const [tracers, surface] = [run.points.get("tracers"), run.surfaces.get("isosurface.velocity")];
    for (const read of [() => tracers.read(), () => tracers.track(1), () => surface.read()])
      expect(read).toThrow(REWRITTEN);
  });

  test("is read on while its files only grow or are touched", async () => {
    const { folder, file } = roomCopy();
    const slice = (await openRun(folder)).slices.get(SLICE);
    const before = slice.read().values;
    for (const ending of [".out", ".smv"]) appendFileSync(file(ending), "\nmore\n");
    utimesSync(file("_hrr.csv"), 1, 1);
    expect(slice.read().values).toEqual(before);
  });

  test("is refused once its dumps are replaced", async () => {
    const folder = scratchCopy(join(EXAMPLE, "synthetic_sdf"));
    const field = (await openRun(folder)).fields.get("ex");
    copyFileSync(join(folder, "0005.sdf"), join(folder, "0000.sdf"));
    expect(() => field.read({ frame: 0 })).toThrow(REWRITTEN);
  });

  test("loses only the LEDSA result that was replaced", async () => {
    const folder = scratchCopy(join(FIXTURES, "ledsa-parity", "ledsa"));
    const run = await openRun(folder);
    const [first, second] = [0, 1].map((array) => run.fields.get(`extinction.linear.array${array}.channel0`));
    writeFileSync(join(folder, first.files[0]), readFileSync(join(folder, second.files[0])));
    expect(() => first.read()).toThrow(REWRITTEN);
    expect(second.read().values.some(Number.isFinite)).toBe(true);
  });
});

test("caveats beyond the first thousand are counted", async () => {
  const run = await openRun(ROOM);
  const own = run.warnings().length;
  const slice = run.slices.get(SLICE);
  for (let time = 100; time < 1100; time++) slice.nearestFrame(time);
  slice.nearestFrame(100);
  expect(run.warnings()).toHaveLength(own + 1000);
  for (const time of [2000, 2001, 2002]) slice.nearestFrame(time);
  expect(run.warnings()).toHaveLength(own + 1001);
  expect(run.warnings().at(-1)?.message).toMatch(/first 1000 .* others number 3\./);
});

test("a misspelt option is named in the warnings", async () => {
  const run = await openRun(ROOM);
  const slice = run.slices.get("slice.temperature.3d");
  slice.read({ tme: 5 } as never);
  slice.select({ Z: 1 } as never);
  slice.statistics({ regoin: null, raw: true } as never);
  expect(run.warnings().flatMap(({ message }) => /no option "(.*)"/.exec(message)?.[1] ?? [])).toEqual([
    "tme",
    "Z",
    "regoin",
  ]);
});

test("a LEDSA setting that is given as an option is named in the warnings", async () => {
  const folder = scratchCopy(join(EXAMPLE, "synthetic_ledsa"));
  const { warnings } = await runLedsa(folder, { until: "times", solver: "linear" } as never);
  expect(warnings[0].message).toMatch(/no option "solver".*"overrides"/);
});

test("a misspelt key within a setting is named in the result's warnings", async () => {
  const pairs = [{ column: "TC ceiling", device: "TC ceiling", unit: "K" }];
  const table = join(roomCopy().folder, "measured.csv");
  writeFileSync(table, "Time,TC ceiling\n0,20\n10,100\n20,150\n");
  const { warnings } = await compare(ROOM, table, { pairs });
  expect(warnings).toContain('There is no setting "pairs[0].unit", so it is not used.');
});
