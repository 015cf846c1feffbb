import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { exportDatasets, sourceIn } from "../../../native-workers/export/export.ts";
import { encodeSegment } from "../../../native-workers/export/movie/h264.ts";
import { sectionOf } from "../../../native-workers/field/parts/section.ts";
import { Cancelled } from "../../../native-workers/io/errors.ts";
import { scratchFolder } from "../../support/files.ts";
import { fieldOf, openRoom } from "../fds/support.ts";

test.each([0, 1, 2])("a movie that is cancelled at frame %i says so, and the next is made", async (last) => {
  const pixels = { width: 16, height: 16, data: new Uint8Array(4 * 16 * 16) };
  const frameAt = async (i: number) => (i === last ? Promise.reject(new Cancelled()) : pixels);
  await expect(encodeSegment(3, frameAt)).rejects.toBeInstanceOf(Cancelled);
  expect((await encodeSegment(3, async () => pixels)).packets).toHaveLength(3);
});

test("no obstruction is drawn over a terrain slice", () => {
  const run = openRoom();
  const flat = fieldOf(run, "slice.oxygen-volume-fraction.z1.9.cell");
  const terrain = Object.create(flat, { details: { value: { aboveGround: 1.9 } } });
  expect([flat, terrain].map((field) => sectionOf(run.geometry!(), field).solids.length > 0)).toEqual([true, false]);
});

test("the axis of a line device names its quantity", async () => {
  const [run, out] = [openRoom(), join(scratchFolder(), "line.svg")];
  await exportDatasets([sourceIn(run, "line.t-tree")], out);
  expect(readFileSync(out, "utf8")).toContain("Temperature (°C)");
});
