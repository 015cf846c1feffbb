import { appendFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { layerFrame } from "../../../main/services/scene-layers.ts";
import { fieldOf, openRoom, record, roomCopy } from "../fds/support.ts";
import { drapedParts } from "../../../main/services/scene-terrain.ts";
import { flatAxis, nodeAxis } from "../../../native-workers/field/grid/axis.ts";
import type { Field, SurfacePart } from "../../../native-workers/field/model.ts";

function vertexAt(parts: SurfacePart[], x: number, y: number) {
  for (const { vertices, values } of parts) {
    for (let at = 0; at < vertices.length; at += 3)
      if (Math.hypot(vertices[at] - x, vertices[at + 1] - y) < 1e-4)
        return { z: Number(vertices[at + 2].toFixed(4)), value: values![at / 3] };
  }
  throw new Error(`No vertex at ${x}, ${y}.`);
}

test("a terrain slice lies above the highest obstruction that exists, with its stored values", () => {
  const { folder, file } = roomCopy();
  const labels = ["WIND", "wind", "m/s"].map((label) => Buffer.from(label.padEnd(30)));
  const values = Float32Array.from({ length: 10 * 15 }, (_, i) => i);
  const records = [...labels, Int32Array.of(0, 9, 0, 14, 3, 3), Float32Array.of(0), values];
  writeFileSync(file("_1_99.sf"), Buffer.concat(records.map(record)));
  appendFileSync(file(".smv"), "SLCT 1 0.5 & 0 9 0 14 3 3 ! 99\n two_mesh_room_1_99.sf\n WIND\n wind\n m/s\n");
  const run = openRoom(folder);
  const frame = layerFrame(
    fieldOf(run, "slice.wind.agl0.5"),
    { run: run.path, dataset: "", plane: null, attribute: null, frame: 0 },
    run,
    {},
  );
  const parts = frame.shape === "surface" ? frame.parts : [];
  const places = { floor: [1.2, 0], burner: [0.8, 0], table: [1.6, 0.8], lateBox: [0.4, 1] };
  expect(Object.values(places).map(([x, y]) => vertexAt(parts, x, y).z)).toEqual([0.5, 0.7, 1.3, 0.5]);
  expect(vertexAt(parts, 0.8, 0).value).toBe(4 + 10 * 7);
  expect(parts[0].triangles.length).toBe(6 * 9 * 14);
});

test("it follows the slope of a GEOM, and lies above the floor beside it", () => {
  const nodes = nodeAxis(Float64Array.of(0, 1, 2));
  const field = {
    blocks: () => [{ axes: [nodes, nodes, flatAxis(2)] }],
    times: () => Float64Array.of(0),
    read: () => new Float32Array(9),
    solid: () => null,
  } as unknown as Field;
  const slope = {
    name: "hill",
    vertices: Float32Array.of(0, 0, 1, 2, 0, 5, 0, 2, 1),
    triangles: Uint32Array.of(0, 1, 2),
    colours: new Float32Array(4),
  };
  const [{ vertices }] = drapedParts(field, 0, { ...openRoom().geometry!(), obstructions: [], bodies: [slope] });
  expect([...vertices].filter((_, i) => i % 3 === 2)).toEqual([3, 5, 7, 3, 5, 2, 3, 2, 2]);
});
