import fc from "fast-check";
import { join } from "node:path";
import { expect, test } from "vitest";
import { findShaped } from "../../../native-workers/field/datasets/find-dataset.ts";
import { densityField, histogram } from "../../../native-workers/field/points/histogram.ts";
import { followTag, samplePointSet } from "../../../native-workers/field/points/sample.ts";
import { open } from "../../../native-workers/sdf/reader.ts";
import { pointMesh, pointVariable, writeDump } from "../../fixtures/sdf/writer.ts";
import { ask } from "../../support/cli.ts";
import { scratchFolder } from "../../support/files.ts";

type Columns = { x: number[] } & Record<string, number[]>;

function writeFrames(...frames: Columns[]): string {
  const folder = scratchFolder();
  frames.forEach(({ x, ...others }, time) => {
    const variables = Object.entries(others).map(([name, values]) =>
      pointVariable(name, "e", Float64Array.from(values)),
    );
    writeDump(join(folder, `000${time}.sdf`), [...variables, pointMesh("e", [{ values: Float64Array.from(x) }])], {
      time,
    });
  });
  return folder;
}

const particles = (...frames: Columns[]) => findShaped(open(writeFrames(...frames)), "grid/e", "points");

test("a histogram sums weights, closes its last bin, and says what it left out", () => {
  const points = particles({ x: [0, 1, 2, 3, NaN], Weight: [1, 10, 100, 1000, 5] });
  const result = histogram(points, 0, { bins: 2, range: [0, 2] });
  expect({ ...result, counts: [...result.counts] }).toMatchObject({
    counts: [1, 110],
    outside: 1,
    missing: 1,
    points: 5,
  });
  expect([...histogram(points, 0, { bins: 3, weighted: false }).counts]).toEqual([1, 1, 2]);
  expect(() => histogram(points, 0, { range: [2, 1] })).toThrow(/must rise/);
  expect(() => histogram(points, 0, { attribute: "mass" })).toThrow(/It has: x, Weight/);
});

test("every value falls in the bin that a plain search of the edges finds, at any magnitude", () => {
  const values = fc.array(fc.integer({ min: 1, max: 60 }), { minLength: 1 });
  fc.assert(
    fc.property(
      values,
      fc.constantFrom(1e-22, 0.1, 1e40),
      fc.integer({ min: 1, max: 30 }),
      fc.boolean(),
      (steps, size, bins, log) => {
        const x = steps.map((step) => step * size);
        const { edges, counts } = histogram(particles({ x }), 0, { bins, log });
        const plain = Array.from(
          counts,
          (_, i) => x.filter((v) => v >= edges[i] && (v < edges[i + 1] || i === bins - 1)).length,
        );
        expect([...counts]).toEqual(plain);
      },
    ),
  );
});

test("a frame without weights is an error, and not an empty histogram", () => {
  const points = particles({ x: [1], Weight: [2] }, { x: [1] });
  expect(() => histogram(points, 1)).toThrow(/holds no values of Weight/);
});

test("a density is a field on one grid for all frames", () => {
  const points = particles({ x: [0, 4, 4], Px: [0, 0, 2], Weight: [1, 2, 3] }, { x: [1], Px: [4], Weight: [7] });
  const field = densityField(points, { attribute: "x", bins: 2 }, { attribute: "px", bins: 2 });
  expect([...field.blocks()[0].axes[1].edges]).toEqual([0, 2, 4]);
  expect([0, 1].map((frame) => [...field.read(0, frame)])).toEqual([
    [1, 2, 0, 3],
    [0, 0, 7, 0],
  ]);
});

test("a sample is bounded, spread over the whole file, and keeps the same tagged particles", () => {
  const ids = Array.from({ length: 100_000 }, (_, i) => i + 1);
  const points = particles({ x: ids, ID: ids }, { x: ids, ID: ids.toReversed() });
  const [first, second] = [0, 1].map((frame) => samplePointSet(points, frame, ["ID"], { most: 2000 }).values[0].sort());
  expect(first.length).toBeGreaterThan(1600);
  expect(first.length).toBeLessThanOrEqual(2000);
  expect(first[first.length >> 1] / ids.length).toBeCloseTo(0.5, 1);
  expect(second).toEqual(first);
  expect(histogram(points, 0, { bins: 1 }).counts[0]).toBe(100_000);
});

test("a particle is followed by its tag, whatever its place in the file", () => {
  const points = particles({ x: [1, 2], ID: [7, 8] }, { x: [3], ID: [8] }, { x: [4, 5], ID: [8, 7] });
  expect([...followTag(points, 7).read(0)]).toEqual([1, NaN, 5]);
  expect(() => followTag(points, 9)).toThrow(/no particle 9/);
});

test("the command line prints a histogram", () => {
  const folder = writeFrames({ x: [0, 1, 2], Px: [-1, -1, 1], Weight: [1, 2, 4] });
  expect(ask("histogram", folder, "px/e", "--bins", "2")).toMatchObject({
    edges: [-1, 0, 1],
    counts: [3, 4],
    weighted: true,
  });
});
