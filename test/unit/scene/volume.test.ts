import { expect, test } from "vitest";
import { volumeOf } from "../../../main/services/scene-volume.ts";
import { blockSize, nodeAxis } from "../../../native-workers/field/grid/axis.ts";
import { memoryField } from "../../../native-workers/field/build.ts";
import { positionOf } from "../../../native-workers/field/grid/grid.ts";
import type { Block } from "../../../native-workers/field/model.ts";

test("soot on meshes of different resolution becomes extinction on one even grid, with none in a gap", () => {
  const blocks = [
    [0, 1, 2],
    [2, 4],
    [6, 8],
  ].map((xs): Block => ({ axes: [nodeAxis(xs), nodeAxis([0, 1]), nodeAxis([0, 1])] }));
  const soot = memoryField({
    ...{ id: "soot", name: "Soot", unit: "kg/m3", details: { massExtinction: 10 }, times: [0], blocks },
    values: (block) => Array.from({ length: blockSize(blocks[block]) }, (_, n) => positionOf(blocks[block], n)[0]),
  });
  const { size, bounds, values } = volumeOf(soot, 0);
  expect([size, bounds.max]).toEqual([
    [9, 2, 2],
    [8, 1, 1],
  ]);
  expect([...values.subarray(0, 9)]).toEqual([0, 10, 20, 30, 40, 0, 60, 70, 80]);
});
