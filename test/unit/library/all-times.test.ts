import fc from "fast-check";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { openRun } from "../../../native-workers/index.ts";
import { EXAMPLE, scratchCopy } from "../../support/files.ts";
import { fixture, ROOM } from "../fds/support.ts";

const room = await openRun(ROOM);
const stretched = await openRun(fixture("l_shape_stretched"));

describe("all times as one array", () => {
  test("holds each frame as `read` gives it", () => {
    const slice = room.slices.get("slice.temperature.y0.1.cell");
    const all = slice.readAll({ fill: -1 });
    expect(all.shape).toEqual([...slice.read().shape, 25]);
    expect([...all.values]).toEqual(all.frames.flatMap((frame) => [...slice.read({ frame, fill: -1 }).values]));
    expect(all.at(3, 0, 9, 20)).toBe(slice.read({ frame: 20 }).at(3, 0, 9));
    expect(slice.readAll({ times: [9.5, 12.5] }).frames).toEqual([10, 11, 12]);
  });

  test("any choice of grid lines gives the values of the whole, across meshes, solids and gaps", () => {
    for (const field of [room.slices.get("volume"), ...stretched.slices]) {
      const whole = field.readAll();
      const along = (axis: number) => fc.subarray([...Array(whole.shape[axis]).keys()], { minLength: 1 });
      const check = (xs: number[], ys: number[], zs: number[], frames: number[]) => {
        const expected = frames.flatMap((n) =>
          zs.flatMap((k) => ys.flatMap((j) => xs.map((i) => whole.at(i, j, k, n)))),
        );
        expect([...field.readAll({ frames, indices: [xs, ys, zs] }).values]).toEqual(expected);
      };
      fc.assert(fc.property(along(0), along(1), along(2), along(3), check), { numRuns: 10 });
    }
  });

  test("refuses indices and frames that the field does not have", () => {
    const volume = room.slices.get("volume");
    expect(() => volume.readAll({ indices: [[3, 2]] })).toThrow("The indices along x must rise, and lie from 0 to 20.");
    expect(() => volume.readAll({ frames: [9] })).toThrow("has no frame 9");
  });
});

describe("the bounds at each time", () => {
  test("of boundary data end where FDS's own .bnd file does", () => {
    const wall = room.boundaries.get("WALL TEMPERATURE");
    const { times, min, max } = wall.extremes({ raw: true });
    const [time, least, most] = readFileSync(join(ROOM, "two_mesh_room_1_1.bf.bnd"), "utf8").trim().split(/\s+/);
    expect(times.at(-1)).toBe(Number(time));
    expect(Math.min(...min)).toBeCloseTo(Number(least), 3);
    expect(Math.max(...max)).toBeCloseTo(Number(most), 3);
  });

  test("are those of each frame's values", () => {
    const face = room.obstructions.get("front wall").boundaries().get("WALL TEMPERATURE").select({ facing: -1 });
    const frames = [...face.times().keys()].map((frame) => face.read({ frame }).values.filter(Number.isFinite));
    expect([...face.extremes().max]).toEqual(frames.map((values) => Math.max(...values)));
    expect(room.hrr.get("HRR").extremes().min).toEqual(room.hrr.get("HRR").values());
  });
});

test("an obstruction has its own texture origin or the run's, and says how it is drawn", async () => {
  // These are the changes that TEXTURE_ORIGIN on MISC and on OBST, and OUTLINE, make in the .smv of FDS 6.9.1.
  const smv = join(scratchCopy(join(EXAMPLE, "smoky_room")), "smoky_room.smv");
  const text = readFileSync(smv, "latin1")
    .replace(/(?<=TOFFSET\s*\n).*/, "      0.50000      0.25000      1.00000")
    .replace("! partition", "    1.00000      -2.00000       3.50000  ! partition")
    .replace("    0    2   -1   -1", "    0    2   -1    2");
  writeFileSync(smv, text, "latin1");
  expect([...(await openRun(smv)).obstructions]).toMatchObject([
    { name: "seat", textureOrigin: [0.5, 0.25, 1], blockType: 2 },
    { name: "partition", textureOrigin: [1, -2, 3.5], blockType: -1 },
    { name: "column", textureOrigin: [0.5, 0.25, 1], blockType: -1 },
  ]);
});
