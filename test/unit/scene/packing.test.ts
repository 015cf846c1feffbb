import { Ray, Vector3 } from "three";
import { expect, test } from "vitest";
import { layerFrame, layerInfo } from "../../../main/services/scene-layers.ts";
import { packSolids } from "../../../main/services/scene-packing.ts";
import { findShaped } from "../../../native-workers/field/datasets/find-dataset.ts";
import { flatAxis } from "../../../native-workers/field/grid/axis.ts";
import type { Axis, Vec3 } from "../../../native-workers/field/model.ts";
import { probe } from "../../../native-workers/field/sampling/probe.ts";
import { grown } from "../../../renderer/views/scene/model/boxes.ts";
import { clipInMetres, clipInShares } from "../../../renderer/views/scene/model/clip.ts";
import { sampleSheets, sheetCorners } from "../../../renderer/views/scene/model/sheets.ts";
import { sidesOf, type Slab } from "../../../renderer/views/scene/model/shell.ts";
import { unpackSolids } from "../../../renderer/views/scene/model/solids.ts";
import { openRoom } from "../fds/support.ts";

test("packed patches are the blocks, and a ray finds the value that a probe does", () => {
  const run = openRoom();
  const field = findShaped(run, "boundary.wall-temperature", "field");
  const choice = { run: run.path, dataset: field.id, plane: null, attribute: null };
  const { blocks } = layerInfo(field, choice, {});
  const sheets = layerInfo(field, { ...choice, packed: true }, {}).sheets!;
  const unpacked = Array.from(sheets.facings, (facing, i) => ({
    facing,
    axes: [0, 1, 2].map((axis) => sheets.axes[sheets.axisNumbers[3 * i + axis]]),
  }));
  expect(blocks).toMatchObject(unpacked);

  const frame = field.times().length - 1;
  const { values } = layerFrame(field, { ...choice, frame }, run, {}) as { values: Float32Array };
  const clip = grown(run.geometry!().bounds, 1);
  // Up to the ceiling, and down to the table.
  for (const [from, way, z] of [
    [[0.43, 0.02, 1.5], 1, 2.4],
    [[1.61, 0.79, 1.5], -1, 0.8],
  ] as [Vec3, number, number][]) {
    const ray = new Ray(new Vector3(...from), new Vector3(0, 0, way));
    const hit = sampleSheets({ ray, clip, hiddenSides: 0, pixelAt: () => 0 }, sheets, values, [])!;
    expect(hit.position[2]).toBeCloseTo(z);
    expect(hit.value).toBe(probe(field, [hit.position]).series[0].values[frame]);
  }
});

test("packed obstructions lose nothing that the scene draws", () => {
  const { obstructions } = openRoom().geometry!();
  expect(unpackSolids(packSolids(obstructions))).toEqual(
    obstructions.flatMap(({ id, name, pieces }) =>
      pieces.map(({ bounds, surfaces, colours, exists }) => ({
        ...bounds,
        id,
        name,
        look: { surfaces, colours, exists },
      })),
    ),
  );
});

test("clipping keeps its place in a run of another size, unless nothing would be left", () => {
  const planes = clipInMetres(
    [
      [0.5, 1],
      [0, 1],
      [0.25, 0.5],
    ],
    { min: [0, 0, 0], max: [100, 10, 8] },
  );
  expect(planes).toEqual([
    [50, null],
    [null, null],
    [2, 4],
  ]);
  expect(clipInShares(planes, { min: [0, 0, -4], max: [20, 5, 12] })).toEqual([
    [0, 1],
    [0, 1],
    [0.375, 0.5],
  ]);
});

test("sheets are ranked by how fine their cells are, so that an embedded mesh is seen", () => {
  const cells = (count: number, step: number): Axis => ({
    at: "cell",
    edges: Float64Array.from({ length: count + 1 }, (_, i) => i * step),
    coordinates: Float64Array.from({ length: count }, (_, i) => (i + 0.5) * step),
  });
  const axes = [flatAxis(0), cells(8, 0.4), cells(3, 0.2), cells(40, 0.1)];
  const blocks = { axes, axisNumbers: Int32Array.of(1, 1, 0, 2, 2, 0, 3, 3, 0), facings: Int8Array.of(3, 3, 3) };
  const { fineness } = sheetCorners(blocks, [], [0, 0, 0]);
  expect([...fineness]).toEqual([0, 1, 2].flatMap((halvings) => Array<number>(4).fill(halvings)));
});

test("a wall that is cut away takes its own patches along, but not those that face it from the room", () => {
  const wall: Slab = { axis: 1, sign: -1, bounds: grown({ min: [0, 0, 0], max: [8, 0.4, 3] }, 1e-3) };
  const isCut = (y: number, facing: number) => sidesOf([wall], { min: [1, y, 1], max: [2, y, 2] }, facing) !== 0;
  expect([isCut(0, -2), isCut(0.4, 2), isCut(0.4, -2)]).toEqual([true, true, false]);
});
