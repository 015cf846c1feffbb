import fc from "fast-check";
import { expect, test } from "vitest";
import { gridAxis } from "../../../main/services/scene-grid.ts";
import { volumeOf } from "../../../main/services/scene-volume.ts";
import { blockSize, cellAxis, nodeAxis } from "../../../native-workers/field/grid/axis.ts";
import { type MemoryField, memoryField } from "../../../native-workers/field/build.ts";
import { positionOf } from "../../../native-workers/field/grid/grid.ts";
import type { Block, Bounds, Vec3 } from "../../../native-workers/field/model.ts";
import type { Volume } from "../../../preload/contract/scene.ts";

const steps = (from: number, to: number, step: number) =>
  Array.from({ length: Math.round((to - from) / step) + 1 }, (_, i) => from + i * step);
const rod = (xs: number[], axis = nodeAxis): Block => ({ axes: [axis(xs), axis([0, 1]), axis([0, 1])] });
const stretch = (from: number, to: number): Bounds => ({ min: [from, 0, 0], max: [to, 1, 1] });

function fieldOn(blocks: Block[], valueAt: (point: Vec3, block: number) => number, more: Partial<MemoryField> = {}) {
  const values = blocks.map((block, i) =>
    Float32Array.from({ length: blockSize(block) }, (_, n) => valueAt(positionOf(block, n), i)),
  );
  return memoryField({ id: "k", name: "K", unit: "1/m", times: [0], blocks, values: (i) => values[i], ...more });
}

/** The integral along the first row of nodes, between which the graphics card interpolates. */
function depthAlongX(volume: Volume): number {
  const xs = gridAxis(volume, 0).coordinates;
  return xs.reduce((sum, x, i) => (i ? sum + ((x - xs[i - 1]) * (volume.values[i] + volume.values[i - 1])) / 2 : 0), 0);
}

/** 2.56 km, in 200 meshes with cells of 0.1, 0.2 and 0.4 m. */
const tunnel = (axis: typeof nodeAxis) =>
  Array.from({ length: 200 }, (_, n) =>
    rod(steps(12.8 * n, 12.8 * (n + 1), n % 20 === 0 ? 0.1 : n % 7 === 4 ? 0.4 : 0.2), axis),
  );

test("soot on meshes of different resolution becomes extinction on one even grid, with none in a gap", () => {
  const blocks = [rod([0, 1, 2]), rod([2, 4]), rod([6, 8])];
  const soot = fieldOn(blocks, ([x]) => x, { unit: "kg/m3", details: { massExtinction: 10 } });
  const volume = volumeOf(soot, 0);
  expect(volume).toMatchObject({ size: [9, 2, 2], bounds: stretch(0, 8), isSameEverywhere: true, coarser: undefined });
  expect([1, 3, 5, 7].map((node) => volume.values[node])).toEqual([10, 30, 0, 70]);
  expect(depthAlongX(volume)).toBeCloseTo(5 * 4 ** 2 + 5 * (8 ** 2 - 6 ** 2), 4);
});

test("a band of 3 m with K = 5/m in a tunnel keeps its optical depth, wherever it and the eye are", () => {
  const blocks = tunnel(cellAxis);
  const place = fc.integer({ min: 10, max: 2550 });
  const eye = fc.option(fc.integer({ min: -20, max: 20 }));
  fc.assert(
    fc.property(place, eye, (at, away) => {
      const from = 0.4 * Math.round(at / 0.4);
      // The last 0.2 m may be half of a cell, which then holds half as much.
      const field = fieldOn(blocks, ([x]) => (x < from || x > from + 3.05 ? 0 : x > from + 2.99 ? 2.5 : 5));
      const detail = away === null ? undefined : stretch(at + away - 8, at + away + 8);
      const volume = volumeOf(field, 0, { detail });
      expect(depthAlongX(volume)).toBeCloseTo(15, 3);
      expect(volume.size[0]).toBeLessThanOrEqual(2048);
      expect(volume.coarser?.dataStep).toBeCloseTo(0.1);
      expect(volume.coarser?.step).toBeLessThan(2.2);
      // Rays pass the rest without looking.
      const { min, max } = volume.filled!;
      expect([min[0] <= from, max[0] >= from + 3, max[0] - min[0] < 10]).toEqual([true, true, true]);
    }),
    { seed: 17, numRuns: 12 },
  );
});

test("near the eye, and in a part that is small enough, the data's own values are drawn", () => {
  const field = fieldOn(tunnel(nodeAxis), ([x]) => (x > 1000.1 && x < 1003.1 ? 5 : 0));
  for (const choice of [{ detail: stretch(999, 1010) }, { region: stretch(999, 1010) }]) {
    const volume = volumeOf(field, 0, choice);
    const xs = [...gridAxis(volume, 0).coordinates];
    const smoky = xs.filter((_, i) => volume.values[i] > 1e-3);
    expect(smoky).toEqual(steps(1000.2, 1003, 0.2).map((x) => expect.closeTo(x)));
    expect(volume.values[xs.indexOf(smoky[0])]).toBeCloseTo(5);
    expect(volume.coarser).toEqual(choice.region ? undefined : expect.objectContaining({ nearStep: null }));
  }
});

test("where meshes overlap the finer one counts, unless it has no values, which is told", () => {
  const blocks = [rod(steps(0, 8, 1)), rod(steps(2, 4, 0.5))];
  const [whole, broken] = [3, NaN].map((inner) =>
    volumeOf(
      fieldOn(blocks, (_, block) => (block ? inner : 1)),
      0,
    ),
  );
  expect([depthAlongX(whole), whole.incompleteBlocks]).toEqual([6 * 1 + 2 * 3, 0]);
  expect([depthAlongX(broken), broken.incompleteBlocks]).toEqual([8, 1]);
});

test("solids do not thin the smoke beside them, and their placeholders are not drawn", () => {
  const blocks = [rod(steps(0, 1000, 0.1))];
  const isSolid = (x: number) => x > 500.05 && x < 510.05;
  const mask = Uint8Array.from({ length: blockSize(blocks[0]) }, (_, n) => +isSolid(positionOf(blocks[0], n)[0]));
  const volume = volumeOf(
    fieldOn(blocks, ([x]) => (isSolid(x) ? 99 : 2), { solid: () => mask }),
    0,
  );
  expect(volume.coarser?.step).toBeCloseTo(0.5);
  expect([500, 505, 510].map((x) => volume.values[2 * x])).toEqual([2, 0, 2].map((value) => expect.closeTo(value)));
});

test("a flame of one cell is not averaged away", () => {
  const flame = fieldOn(tunnel(nodeAxis), ([x]) => (Math.abs(x - 5) < 0.01 ? 300 : 0), { unit: "kW/m3" });
  expect(Math.max(...volumeOf(flame, 0).values)).toBe(300);
});
