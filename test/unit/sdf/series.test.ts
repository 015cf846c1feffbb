import { readFileSync, truncateSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, test } from "vitest";
import { findDataset, findShaped } from "../../../native-workers/field/datasets/find-dataset.ts";
import { readRun } from "../../../native-workers/read-run.ts";
import { findSdfRuns } from "../../../native-workers/sdf/find.ts";
import { constant, type DumpOptions, float64, plainMesh, plainVariable, writeDump } from "../../fixtures/sdf/writer.ts";
import { EXAMPLE, scratchCopy, scratchFolder } from "../../support/files.ts";

function addDump(
  folder: string,
  name: string,
  time: number,
  { start = 0, ...options }: DumpOptions & { start?: number } = {},
) {
  const mesh = plainMesh("grid", "Grid/Grid", [{ values: float64(start, start + 1, start + 2) }]);
  const blocks = [constant("c", "C", time), plainVariable("ex", "Ex", float64(time, -time)), mesh];
  writeDump(join(folder, name), blocks, { time, ...options });
  return join(folder, name);
}

const runNames = (...files: string[]) =>
  findSdfRuns({ path: "run", files, folders: [] }).map(({ path }) => basename(path));

test("a folder has one run for each prefix, and is that run's path only if it holds no other", () => {
  expect(runNames("0000.sdf", "9999.sdf", "10000.SDF", "._0000.sdf", "input.deck")).toEqual(["run"]);
  expect(runNames("0000.sdf", "probe0000.sdf", "odd.sdf")).toEqual(["*.sdf", "probe*.sdf", "odd.sdf"]);
  expect(runNames("p10000.sdf", "p10001.sdf", "p20000.sdf", "p20001.sdf")).toEqual(["p1*.sdf", "p2*.sdf"]);
  expect(runNames("p09998.sdf", "p09999.sdf", "p10000.sdf", "p10001.sdf")).toEqual(["run"]);
  expect(runNames("0000.sdf", "config.ini")).toEqual(["*.sdf"]);
});

test("series that share a folder with an FDS run open by their own paths, and so does that run", async () => {
  const folder = scratchCopy(join(EXAMPLE, "smoky_room"));
  [1, 2].forEach((time) => addDump(folder, `a000${time}.sdf`, time));
  addDump(folder, "b0000.sdf", 7);
  expect([...findDataset(await readRun(join(folder, "a*.sdf")), "ex").times()]).toEqual([1, 2]);
  expect([...findDataset(await readRun(join(folder, "a0002.sdf")), "ex").times()]).toEqual([2]);
  expect((await readRun(join(folder, "smoky_room.smv"))).kind).toBe("fds");
  await expect(readRun(folder)).rejects.toThrow(/holds 3 runs/);
});

test("dumps are ordered by time, and a window may move", async () => {
  const folder = scratchFolder();
  addDump(folder, "0000.sdf", 2, { start: 5 });
  addDump(folder, "0007.sdf", 1);
  const ex = findShaped(await readRun(folder), "ex", "field");
  expect([...ex.readSeries(0, [1])[0]]).toEqual([-1, -2]);
  expect(ex.movingGrid).toBe(true);
  expect([0, 1].map((frame) => ex.blocks(frame)[0].axes[0].coordinates[0])).toEqual([0.5, 5.5]);
});

test("a dump without a mesh borrows it only if the window holds still", async () => {
  const folder = scratchFolder();
  addDump(folder, "0000.sdf", 0, { start: 5 });
  writeDump(join(folder, "0001.sdf"), [plainVariable("ex", "Ex", float64(1, 2))], { time: 1 });
  const firstCoordinate = async () =>
    findShaped(await readRun(folder), "ex", "field").blocks(1)[0].axes[0].coordinates[0];
  expect(await firstCoordinate()).toBe(5.5);
  addDump(folder, "0002.sdf", 2, { start: 6 });
  expect(await firstCoordinate()).toBe(0);
});

test("each bad dump is named with its cause, and the others open", async () => {
  const folder = scratchFolder();
  addDump(folder, "0000.sdf", 0);
  addDump(folder, "0001.sdf", 1, { version: 2 });
  const cut = addDump(folder, "0002.sdf", 2, { summary: false });
  truncateSync(cut, readFileSync(cut).length - 4);
  writeFileSync(join(folder, "0003.sdf"), "ethanol\n  a molecule in another SDF format");
  addDump(folder, "0004.sdf", 4, { job: 5 });
  const unfinished = addDump(folder, "0005.sdf", 5);
  writeFileSync(unfinished, readFileSync(unfinished).fill(0, 64, 72));
  const run = await readRun(folder);
  expect(run.warnings().map(({ message }) => message)).toEqual(
    [
      /^0001.sdf has SDF version 2/,
      /^0003.sdf is not an SDF dump/,
      /^0005.sdf is unfinished/,
      /^0002.sdf is cut off/,
      /2 different jobs/,
    ].map((cause) => expect.stringMatching(cause)),
  );
  expect([...findDataset(run, "ex").times()]).toEqual([0, 4]);
  expect([...findDataset(run, "c").times()]).toEqual([0, 2, 4]);
  expect(run.progress?.()).toEqual({ state: "running", time: 4, endTime: null });
  await expect(readRun(unfinished)).rejects.toThrow(/unfinished/);
});

test.each(["utf8", "utf16le"] as const)("a .visit list in %s names a series", async (encoding) => {
  const folder = scratchFolder();
  [0, 1, 2].forEach((time) => addDump(folder, `000${time}.sdf`, time));
  writeFileSync(join(folder, "normal.visit"), "\ufeff0000.SDF\r\n\r\n 0002.sdf \r\n0009.sdf", encoding);
  const run = await readRun(join(folder, "normal.visit"));
  expect([...findDataset(run, "ex").times()]).toEqual([0, 2]);
  expect(run.warnings()[0].message).toMatch(/0009.sdf: it does not exist/);
});
