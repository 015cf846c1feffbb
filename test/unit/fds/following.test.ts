// A run that is followed while FDS writes must always equal the same files opened afresh.
import { appendFileSync, readdirSync, readFileSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { OpenRuns } from "../../../main/jobs/open-runs.ts";
import { rangeOverTime } from "../../../main/services/field-range.ts";
import { datasetInfo } from "../../../native-workers/field/datasets/dataset-info.ts";
import type { Dataset, Run } from "../../../native-workers/field/model.ts";
import { valueRange } from "../../../native-workers/field/statistics/value-range.ts";
import { BinaryFile } from "../../../native-workers/io/binary-file.ts";
import { digestOf } from "../../../native-workers/io/fact-cache.ts";
import { locateRun, readRun } from "../../../native-workers/read-run.ts";
import { revisionFor } from "../../../preload/contract/revisions.ts";
import { roomWithDevices } from "../../support/devices.ts";
import { scratchCopy } from "../../support/files.ts";
import { openInHost } from "../../support/host.ts";
import { edit, fieldOf, fixture, ROOM, tableOf } from "./support.ts";

afterEach(() => void vi.restoreAllMocks());

const GROWING = /(_(devc|hrr|ctrl|mass|steps|devc_ctrl_log|prof_\d+)\.csv|\.(sf|bf|s3d|sz|prt5|iso|viso))$/;

function follower(folder: string) {
  const runs = new OpenRuns();
  const { path } = locateRun(folder);
  let generation = 0;
  return () => runs.get(path, generation++);
}

function lastValues(dataset: Dataset) {
  const frame = dataset.times().length - 1;
  if (frame < 0) return [];
  if (dataset.shape === "table") return dataset.columns().map((_, column) => dataset.read(column));
  if (dataset.shape === "points") return [...dataset.chunks(frame, dataset.coordinates)].flat();
  if (dataset.shape === "surface") return dataset.read(frame).map(({ vertices }) => vertices);
  return dataset.blocks().map((_, block) => dataset.read(block, frame));
}

function contentOf(run: Run) {
  const datasets = run.datasets
    .filter(({ kind }) => kind !== "derived")
    .map((each) => ({ ...datasetInfo(each), times: [...each.times()], values: digestOf(() => lastValues(each)) }));
  const { events } = run.geometry!();
  const warnings = run.warnings().map(({ message }) => message);
  const ids = run.datasets.map(({ id }) => id);
  return { datasets, ids, events, details: run.details, progress: run.progress!(), warnings: warnings.sort() };
}

/** A copy whose files can be cut to a share of their size, as if FDS had come that far. */
function growingCopy(source: string) {
  const folder = scratchCopy(source);
  const files = readdirSync(folder)
    .filter((name) => GROWING.test(name))
    .map((name) => ({ path: join(folder, name), bytes: readFileSync(join(folder, name)) }));
  const growTo = (share: number) => {
    for (const { path, bytes } of files) writeFileSync(path, bytes.subarray(0, Math.ceil(share * bytes.length)));
  };
  return { folder, growTo };
}

function countBytes() {
  const reads = vi.spyOn(BinaryFile.prototype, "readInto");
  return (ending: string) =>
    reads.mock.calls.reduce(
      (sum, [target], i) =>
        sum + ((reads.mock.contexts[i] as BinaryFile).path.endsWith(ending) ? target.byteLength : 0),
      0,
    );
}

test.for([ROOM, fixture("mixed_dev"), fixture("restart"), fixture("fds5_room")].map((path) => [basename(path), path]))(
  "%s equals a fresh opening as it grows, is cut back and grows again",
  async ([, source]) => {
    const { folder, growTo } = growingCopy(source);
    const latest = follower(folder);
    const details = new Set<object>();
    const shares = [0.31, 0.47, 0.62, 0.83, 0.4, 0.71, 1];
    for (const share of shares) {
      growTo(share);
      const run = await latest();
      details.add(run.details);
      expect(contentOf(run), `at ${share}`).toEqual(contentOf(await readRun(folder)));
    }
    expect(details.size, "times that the .smv was read").toBeLessThan(shares.length / 2);
  },
);

function longTable() {
  const rows = Array.from({ length: 20_000 }, (_, row) => [row / 1000, row, -row]);
  const { folder } = roomWithDevices(["a", "b"], rows);
  const table = join(
    folder,
    readdirSync(folder).find((name) => name.endsWith("_devc.csv"))!,
  );
  const latest = follower(folder);
  return { table, latest, values: async () => tableOf(await latest(), "device.a").read(0) };
}

test("an added row costs a small part of the table, and leaves the slices as they are", async () => {
  const { table, latest, values } = longTable();
  await values();
  const slice = (await latest()).datasets.find(({ kind }) => kind === "slice");
  const bytesOf = countBytes();
  appendFileSync(table, " 2.1000000E+001, 7.0000000E+000, 8.0000000E+000\n 2.2000000E+001, 9.00");
  expect([...(await values()).slice(-2)]).toEqual([19_999, 7]);
  expect(bytesOf(".csv")).toBeLessThan(readFileSync(table).length / 2);
  expect(bytesOf(".smv") + bytesOf(".sf")).toBe(0);
  expect((await latest()).datasets).toContain(slice);
  appendFileSync(table, "00000E+000, 1.0000000E+000\n");
  expect([...(await values()).slice(-3)]).toEqual([19_999, 7, 9]);
});

test("the app's views follow an added row, and only those of tables need to ask again", async () => {
  const { folder, file, run: path } = roomWithDevices(["a"], [[0, 1]]);
  const { client, events } = await openInHost(folder);
  const summary = () => events.flatMap((event) => (event.type === "runs-changed" ? event.changed : [])).at(-1)!;
  const slice = summary().datasets.find(({ kind }) => kind === "slice")!;
  const revisions = () => [
    revisionFor(summary(), "tables.curves", "device.a"),
    revisionFor(summary(), "fields.frames", slice.id),
    revisionFor(summary(), "scene.describe"),
  ];
  const changesAfter = async (path: string, text: string) => {
    const before = revisions();
    appendFileSync(path, text);
    await client.call("project.rescan", {});
    return revisions().map((revision, i) => revision !== before[i]);
  };
  const times = async () => [...(await client.call("tables.times", { tables: [{ run: path, dataset: "device.a" }] }))];
  expect(await times()).toEqual([0]);
  expect(await changesAfter(file, "1,2\n")).toEqual([true, false, false]);
  expect(await times()).toEqual([0, 1]);
  expect(await changesAfter(file, "2,3\n")).toEqual([true, false, false]);
  expect(await times()).toEqual([0, 1, 2]);
  expect(await changesAfter(join(folder, slice.files[0]), "\x04")).toEqual([true, true, false]);
  expect(await changesAfter(path, "\n")).toEqual([true, true, true]);
});

test("a run that FDS only set up is not running, however fresh its .smv is", async () => {
  const folder = scratchCopy(ROOM);
  for (const name of readdirSync(folder)) if (!/\.(smv|fds)$/.test(name)) rmSync(join(folder, name));
  edit(join(folder, "two_mesh_room.smv"), (text) => text.replace(/^TIMES\n.*/m, "TIMES\n 0.000 0.000"));
  const endingAt = async (end: number) => {
    edit(join(folder, "two_mesh_room.fds"), (text) => text.replace(/T_END *= *[\d.]+/, `T_END=${end}`));
    return (await readRun(folder)).progress!();
  };
  expect(await endingAt(0)).toMatchObject({ state: "stopped", isSetUpOnly: true });
  expect(await endingAt(0.0001)).not.toHaveProperty("isSetUpOnly");
});

test("a table that is cut and written on past its old end, or edited in place, is read again", async () => {
  const { table, values } = longTable();
  await values();
  const text = readFileSync(table, "latin1");
  truncateSync(table, text.split("\n", 12).join("\n").length + 1);
  appendFileSync(table, Array.from({ length: 30_000 }, (_, row) => `${1 + row / 1000},5.5555555,6.6666666\n`).join(""));
  expect([...(await values()).slice(9, 12)]).toEqual([9, 5.5555555, 5.5555555]);
  edit(table, (all) => all.replace("\n4,5.5555555", "\n4,7.5555555"));
  expect(await values()).toContain(7.5555555);
});

test("the range of a growing slice reads the added frames alone, and forgets frames that were written again", async () => {
  const folder = scratchCopy(ROOM);
  const latest = follower(folder);
  const { id, files, times } = fieldOf(
    await readRun(folder),
    (await latest()).datasets.find(({ kind, name }) => kind === "slice" && name === "TEMPERATURE")!.id,
  );
  const count = times().length;
  const HEADER_BYTES = 146;
  const originals = files.map((name) => ({ path: join(folder, name), bytes: readFileSync(join(folder, name)) }));
  const rangeWith = async (frames: number, change = (bytes: Buffer, _frameBytes: number) => bytes) => {
    for (const { path, bytes } of originals) {
      const frameBytes = (bytes.length - HEADER_BYTES) / count;
      writeFileSync(path, change(Buffer.from(bytes.subarray(0, HEADER_BYTES + frames * frameBytes)), frameBytes));
    }
    const field = fieldOf(await latest(), id);
    const read = vi.spyOn(field, "read");
    const range = rangeOverTime(field, field, id, {});
    expect(range).toEqual(valueRange(fieldOf(await readRun(folder), id)));
    return { range, frames: [...new Set(read.mock.calls.map(([, frame]) => frame))] };
  };
  await rangeWith(count - 3);
  expect((await rangeWith(count - 1)).frames).toEqual([count - 3, count - 2]);
  const { range } = await rangeWith(count, (bytes, frameBytes) => {
    for (let at = HEADER_BYTES; at < bytes.length; at += frameBytes)
      for (let value = at + 16; value < at + frameBytes - 4; value += 4) bytes.writeFloatLE(21, value);
    return bytes;
  });
  expect([range.min, range.max]).toEqual([21, 21]);
});
