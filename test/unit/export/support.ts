// Small datasets with known values, and readers for what is exported.
import { unzipSync } from "fflate";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { exportDatasets } from "../../../native-workers/export/export.ts";
import type { ExportOptions } from "../../../native-workers/export/options.ts";
import { cellAxis, flatAxis, nodeAxis } from "../../../native-workers/field/grid/axis.ts";
import { memoryField } from "../../../native-workers/field/build.ts";
import { positionOf } from "../../../native-workers/field/grid/grid.ts";
import type { Block, Dataset, Points, Run, Surface, WorkOptions } from "../../../native-workers/field/model.ts";
import { scratchFolder } from "../../support/files.ts";

/** Tells every place and time apart. */
export const valueAt = ([x, y, z]: number[], time: number) => x + 10 * y + 100 * z + 1000 * time;

export function fieldOn(
  blocks: Block[],
  { times = [0, 1, 2], solid = (_at: number[]): boolean => false, name = "T" } = {},
) {
  const places = blocks.map((block) => {
    const size = block.axes.reduce((all, axis) => all * axis.coordinates.length, 1);
    return Array.from({ length: size }, (_, offset) => positionOf(block, offset));
  });
  const masks = places.map((each) => Uint8Array.from(each, (at) => Number(solid(at))));
  const values = (block: number, frame: number) => Float32Array.from(places[block], (at) => valueAt(at, times[frame]));
  return memoryField({ id: name, name, unit: "C", times, blocks, values, solid: (block) => masks[block] });
}

/** Two meshes that share the nodes at x = 2; the second is shorter in z. */
export const volume = fieldOn(
  [
    { mesh: 1, axes: [nodeAxis([0, 1, 2]), nodeAxis([0, 1]), nodeAxis([0, 1, 2])] },
    { mesh: 2, axes: [nodeAxis([2, 3]), nodeAxis([0, 1]), nodeAxis([0, 1])] },
  ],
  { solid: (at) => at.join() === "0,0,0" },
);

/** The cell from (0, 0) to (1, 1) is solid. */
export const slice = fieldOn([{ axes: [cellAxis([0, 1, 2, 3, 4]), cellAxis([0, 1, 2]), flatAxis()] }], {
  solid: ([x, y]) => x < 1 && y < 1,
});

const described = { unit: "", kind: "test", group: [], files: [], times: () => Float64Array.of(0, 1) };

/** Frame f has 3f points, which come in chunks of two that share their memory. */
export const points: Points = {
  ...described,
  ...{ id: "p", name: "p", title: "p", shape: "points", coordinates: ["x", "y"], weight: "w" },
  attributes: () => [
    { id: "x", name: "x", unit: "m" },
    { id: "y", name: "y", unit: "m" },
    { id: "w", name: "Weight", unit: "" },
  ],
  count: (frame) => 3 * frame,
  *chunks(frame, ids) {
    const arrays = ids.map(() => new Float64Array(2));
    for (let first = 0; first < 3 * frame; first += 2) {
      const chunk = arrays.map((array) => array.subarray(0, 3 * frame - first));
      chunk.forEach((array, column) =>
        array.forEach((_, i) => (array[i] = first + i + 10 * "xyw".indexOf(ids[column]))),
      );
      yield chunk;
    }
  },
};

/** Nothing at first, then a triangle in each of two meshes. */
export const surface: Surface = {
  ...described,
  ...{ id: "s", name: "T", unit: "C", title: "s", shape: "surface" },
  read: (frame) =>
    [0, 1].slice(0, 2 * frame).map((z) => ({
      vertices: Float32Array.of(0, 0, z, 1, 0, z, 0, 1, z),
      triangles: Uint32Array.of(0, 1, 2),
      values: Float32Array.of(20 + z),
      valuesAt: "face",
    })),
};

export function runOf(datasets: Dataset[], folder = scratchFolder()): Run {
  return { kind: "fds", path: folder, folder, name: "test", datasets, details: {}, warnings: () => [], release() {} };
}

/** The path of the file. */
export async function exported(
  datasets: Dataset | Dataset[],
  name: string,
  options: ExportOptions & WorkOptions = {},
  folder = scratchFolder(),
) {
  const run = runOf([datasets].flat(), folder);
  return (
    await exportDatasets(
      run.datasets.map((dataset) => ({ run, dataset })),
      join(folder, name),
      options,
    )
  ).path;
}

export const linesOf = (path: string) => readFileSync(path, "utf8").replace("\uFEFF", "").trimEnd().split("\n");

const KINDS = { f4: Float32Array, f8: Float64Array, i4: Int32Array, u4: Uint32Array };

export function parseNpy(bytes: Uint8Array) {
  const start = 10 + bytes[8] + 256 * bytes[9];
  const [, type, shape] = /'<(\w+)', 'fortran_order': False, 'shape': \((.*)\), \} *\n$/.exec(
    Buffer.from(bytes.subarray(10, start)).toString(),
  )!;
  const values = [...new (KINDS[type as "f4"] ?? Uint32Array)(Uint8Array.from(bytes.subarray(start)).buffer)];
  return { type, shape: shape.match(/\d+/g)?.map(Number) ?? [], values };
}

export function readNpz(path: string) {
  return Object.fromEntries(
    Object.entries(unzipSync(readFileSync(path))).map(([name, bytes]) => [name.slice(0, -4), parseNpy(bytes)]),
  );
}

/** The arrays of a VTK XML file, by name. */
export function readVtk(path: string) {
  const xml = readFileSync(path, "utf8");
  const elements = xml.matchAll(/Name="([^"]*)".*type="(\w)\D+(\d+)" format="binary">([\w+/]*={0,2})</g);
  const arrays = [...elements].map(([, name, kind, bits, text]) => {
    const bytes = Buffer.from(text, "base64");
    if (Number(bytes.readBigUInt64LE()) !== bytes.length - 8) throw new Error(`${name} states a wrong length.`);
    const { buffer } = Uint8Array.from(bytes.subarray(8));
    return [name, [...new KINDS[`${kind.toLowerCase()}${Number(bits) / 8}` as "f4"](buffer)]];
  });
  return { xml, arrays: Object.fromEntries(arrays) as Record<string, number[]> };
}
