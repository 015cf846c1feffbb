// Files of the right size that hold zeros or another quantity. Neither may pass for values.
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { open } from "../../../native-workers/fds/reader.ts";
import { blockSize } from "../../../native-workers/field/grid/axis.ts";
import { listFolder } from "../../../native-workers/io/folders.ts";
import { scratchCopy } from "../../support/files.ts";
import { fieldOf, fixture, messages, openRoom, roomCopy } from "./support.ts";

const clean = openRoom();
const idOf = (end: string) => clean.datasets.find(({ files }) => files.includes(`two_mesh_room${end}`))!.id;

/** The stretch is given in bytes before the end of the file. */
function zero(path: string, from: number, to = 0) {
  const bytes = readFileSync(path);
  writeFileSync(path, bytes.fill(0, bytes.length - from, bytes.length - to));
}

const HOLES = [
  ["_1_1.sf", 100, 0],
  ["_2_1.sf", 100, 0],
  ["_1_1.sf", 1300, 700],
  ["_2_1.sf", 1400, 700],
  ["_1_1.bf", 100, 0],
  ["_2_1.bf", 100, 0],
  ["_1_1.bf", 2000, 400],
  ["_2_1.bf", 2000, 400],
  ["_1_1.s3d", 60, 0],
  ["_2_1.s3d", 60, 0],
] as const;

test.each(HOLES)("zeros in %s, from %i to %i bytes before its end, are no values", (end, from, to) => {
  const { folder, file } = roomCopy();
  zero(file(end), from, to);
  const truth = fieldOf(clean, idOf(end));
  for (const way of ["frames", "series"]) {
    const run = openRoom(folder);
    const field = fieldOf(run, truth.id);
    const frames = [...field.times().keys()];
    let [wrong, right] = [0, 0];
    field.blocks().forEach((block, i) => {
      const size = blockSize(block);
      const series = way === "series" ? field.readSeries(i, [...Array(size).keys()]) : null;
      for (const frame of frames.toReversed()) {
        const values = series?.map((each) => each[frame]) ?? field.read(i, frame);
        truth.read(i, frame).forEach((value, at) => {
          if (values[at] === value) right++;
          else if (!Number.isNaN(values[at])) wrong++;
        });
      }
    });
    expect(wrong).toBe(0);
    expect(right).toBeGreaterThan(0.8 * frames.length * truth.blocks().reduce((sum, each) => sum + blockSize(each), 0));
    expect(messages(run)).toContain(`two_mesh_room${end}`);
  }
});

test("particles whose last values are zeros lose that frame", () => {
  const folder = scratchCopy(fixture("particles"));
  const named = (end: string) => listFolder(folder).files.filter((name) => name.endsWith(end));
  const frameCount = () =>
    open(join(folder, named(".smv")[0]))
      .datasets.find(({ kind }) => kind === "particles")!
      .times().length;
  const before = frameCount();
  for (const name of named(".prt5")) zero(join(folder, name), 40);
  expect(frameCount()).toBe(before - 1);
});

test.each(["sf", "bf"])("a .%s file of another quantity in the same place is left out", (kind) => {
  const { folder, file } = roomCopy();
  copyFileSync(file(`_2_2.${kind}`), file(`_2_1.${kind}`));
  const run = openRoom(folder);
  const field = fieldOf(run, idOf(`_2_1.${kind}`));
  const values = field.blocks().flatMap(({ mesh }, i) => (mesh === 2 ? [...field.read(i, 3)] : []));
  expect(values.filter(Number.isFinite)).toEqual([]);
  expect(messages(run)).toMatch(/_2_1\..f cannot be read: it holds .+ where the \.smv says (WALL )?TEMPERATURE/);
});
