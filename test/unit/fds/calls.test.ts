// Projects lie on network drives, where every call to the system is a round trip.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { Output } from "../../../native-workers/fds/output.ts";
import { open } from "../../../native-workers/fds/reader.ts";
import type { Run } from "../../../native-workers/field/model.ts";
import { statistics } from "../../../native-workers/field/statistics/statistics.ts";
import { BinaryFile } from "../../../native-workers/io/binary-file.ts";
import { fieldOf, liveValues, messages, openRoom, ROOM, roomCopy } from "./support.ts";

afterEach(() => void vi.restoreAllMocks());

const boundaries = () =>
  openRoom().datasets.flatMap((each) => (each.kind === "boundary" && each.shape === "field" ? [each] : []));

test("a frame of boundary data takes a read for each mesh and two to check its ends, however many patches it has", () => {
  const [field] = boundaries();
  statistics(field, { frame: 0 });
  const reads = vi.spyOn(BinaryFile.prototype, "readInto");
  statistics(field, { frame: 1 });
  expect(field.blocks().length).toBeGreaterThan(10);
  expect(reads).toHaveBeenCalledTimes(3 * field.files.length - 2);
});

test("patches read from a whole frame equal those read value by value", () => {
  for (const field of boundaries()) {
    const frame = field.times().length - 1;
    field.blocks().forEach((_, block) => {
      const values = [...field.read(block, frame)];
      expect(values).toEqual(field.readSeries(block, [...values.keys()]).map((series) => series[frame]));
      expect([...field.read(block, frame, { span: [1, values.length] })]).toEqual(values.slice(1));
    });
  }
});

const SLICE = "slice.temperature.3d";

test("a run opened for one dataset looks at no other mesh output, and gives the same values", () => {
  const asked = vi.spyOn(Output.prototype, "locate");
  const field = fieldOf(open(join(ROOM, "two_mesh_room.smv"), { only: SLICE }), SLICE);
  const files = new Set(asked.mock.calls.map(([name]) => name).filter((name) => /\.(sf|bf|s3d|prt5|q)$/.test(name)));
  expect([...files]).toEqual(field.files);
  expect(liveValues(field, 2)).toEqual(liveValues(fieldOf(openRoom(), SLICE), 2));
});

test.each(["WALL TEMPERATURE", "slice.nothing"])("a run opened for %s, which is no ID, lists everything", (only) => {
  const ids = ({ datasets }: Run) => datasets.map(({ id }) => id);
  expect(ids(open(join(ROOM, "two_mesh_room.smv"), { only }))).toEqual(ids(openRoom()));
});

test("one frame is read without a walk through the file, but not if its time is another", () => {
  const { folder } = roomCopy();
  const whole = fieldOf(openRoom(folder), SLICE);
  const frames = whole.times().length;
  const reads = vi.spyOn(BinaryFile.prototype, "readInto");
  const { length } = whole.read(1, 1);
  // Its time, the marker that closes it, and its values.
  expect(reads).toHaveBeenCalledTimes(3);

  const path = join(folder, whole.files[1]);
  const bytes = readFileSync(path);
  bytes.writeFloatLE(NaN, bytes.length - (frames - 1) * (20 + 4 * length) + 4);
  writeFileSync(path, bytes);
  const run = openRoom(folder);
  const damaged = fieldOf(run, SLICE);
  expect(damaged.read(1, 2)).toEqual(fieldOf(openRoom(), SLICE).read(1, 2));
  expect(damaged.read(1, 1).every(Number.isNaN)).toBe(true);
  expect(damaged.read(1, 2)).toEqual(fieldOf(openRoom(), SLICE).read(1, 2));
  expect(messages(run)).toContain(`${whole.files[1]} is damaged`);
});
