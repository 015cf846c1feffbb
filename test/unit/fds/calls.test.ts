// Projects lie on network drives, where every call to the system is a round trip.
import { afterEach, expect, test, vi } from "vitest";
import { statistics } from "../../../native-workers/field/statistics/statistics.ts";
import { BinaryFile } from "../../../native-workers/io/binary-file.ts";
import { openRoom } from "./support.ts";

afterEach(() => void vi.restoreAllMocks());

const boundaries = () =>
  openRoom().datasets.flatMap((each) => (each.kind === "boundary" && each.shape === "field" ? [each] : []));

test("a frame of boundary data takes one read for each mesh, however many patches it has", () => {
  const [field] = boundaries();
  statistics(field, { frame: 0 });
  const reads = vi.spyOn(BinaryFile.prototype, "readInto");
  statistics(field, { frame: 1 });
  expect(field.blocks().length).toBeGreaterThan(10);
  expect(reads).toHaveBeenCalledTimes(field.files.length);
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
