import fc from "fast-check";
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { cellAxis, flatAxis } from "../../../native-workers/field/grid/axis.ts";
import { memoryTable } from "../../../native-workers/field/build.ts";
import { findShaped } from "../../../native-workers/field/datasets/find-dataset.ts";
import { chooseFrame, chooseFrames } from "../../../native-workers/field/time/frames.ts";
import { quickMoments } from "../../../native-workers/field/statistics/moments-kernel.ts";
import { momentsOf } from "../../../native-workers/field/statistics/moments.ts";
import { movingAverage } from "../../../native-workers/field/time/moving-average.ts";
import { statisticsOnAllCores } from "../../../native-workers/analysis/parallel-statistics.ts";
import { selectField } from "../../../native-workers/field/parts/select.ts";
import { statistics } from "../../../native-workers/field/statistics/statistics.ts";
import { timeAverage } from "../../../native-workers/field/derive/time-average.ts";
import { valueRange } from "../../../native-workers/field/statistics/value-range.ts";
import { Cancelled } from "../../../native-workers/io/errors.ts";
import { loadKernel } from "../../../native-workers/io/kernel.ts";
import { readRun } from "../../../native-workers/read-run.ts";
import { EXAMPLE, ROOT } from "../../support/files.ts";
import { block, cells, fieldOf, movingWindow, nodes } from "./cases.ts";

beforeAll(() => void execFileSync(process.execPath, [join(ROOT, "scripts", "build-kernels.ts")]));

const near = (value: number, digits = 9) => expect.closeTo(value, digits);

describe("statistics", () => {
  test("count a node that meshes share once, and every stored copy when raw", () => {
    const quarter = (x: number, y: number) => block(nodes(x, x + 2, 2), nodes(y, y + 2, 2));
    const split = fieldOf([quarter(0, 0), quarter(2, 0), quarter(0, 2), quarter(2, 2)], (x, y) => x * x + y);
    const whole = statistics(fieldOf([block(nodes(0, 4, 4), nodes(0, 4, 4))], (x, y) => x * x + y));
    expect(whole).toEqual({
      count: 25,
      min: 0,
      max: 20,
      mean: near(8),
      std: near(Math.sqrt(36.8)),
      weightedMean: near(7.5),
      minAt: { time: 0, frame: 0, position: [0, 0, 0] },
      maxAt: { time: 0, frame: 0, position: [4, 4, 0] },
    });
    expect(statistics(split)).toEqual({ ...whole, mean: near(8), std: near(whole.std), weightedMean: near(7.5) });
    expect(statistics(split, { raw: true }).count).toBe(36);
  });

  test("weigh by size, and leave out what a finer mesh covers unless that is solid", () => {
    const blocks = [block(cells(0, 4, 2)), block(cells(0, 2.5, 5))];
    const values = (_x: number, _y: number, _z: number, _time: number, index: number) => (index === 0 ? 10 : 2);
    expect(statistics(fieldOf(blocks, values))).toMatchObject({ count: 6, mean: near(20 / 6), weightedMean: near(5) });
    const covered = fieldOf(blocks, values, { isSolid: (_x, _y, _z, _time, index) => index === 1 });
    expect(statistics(covered)).toMatchObject({ count: 2, min: 10, weightedMean: 10 });
  });

  test("follow solids over time, and keep to a region and to frames", () => {
    const field = fieldOf([block(cellAxis([0, 1, 2, 6]))], (x, _y, _z, time) => x + 10 * time, {
      times: [0, 1],
      isSolid: (x, _y, _z, time) => time === 1 && x > 2,
    });
    expect(statistics(field)).toMatchObject({ count: 5, max: 11.5 });
    expect(valueRange(field)).toEqual({ min: 0.5, max: 11.5, minPositive: 0.5 });
    const region = { min: [1, 7, 7], max: [5, 7, 7] } as never;
    expect(statistics(field, { frame: 0, region })).toMatchObject({
      count: 2,
      mean: 2.75,
      weightedMean: near(13.5 / 4, 6),
    });
    expect(statistics(movingWindow(), { frame: 3 })).toMatchObject({ count: 20, min: 306.5 });
  });

  test("the faces of a thin plate both count, each by its area", () => {
    const faces = [
      block(flatAxis(), cells(0, 1, 1), cells(0, 3, 1), { facing: 1 }),
      block(flatAxis(), cells(0, 1, 1), cells(0, 3, 1), { facing: -1 }),
      block(cells(0, 2, 1), cells(0, 1, 1), flatAxis(), { facing: 3 }),
    ];
    const field = fieldOf(faces, (_x, _y, _z, _time, index) => [1, 2, 7.5][index]);
    expect(statistics(field)).toMatchObject({ count: 3, weightedMean: near(3) });
  });

  test.for([1e-30, 1, 1e30])("keep a small spread on a large mean at a size of %d", (size) => {
    for (const Precision of [Float32Array, Float64Array]) {
      const values = Precision.from({ length: 4096 }, (_, i) => size * (1000 + (i % 2) / 4));
      const { mean, std } = statistics(fieldOf([block(cells(0, 1e-9, 4096))], () => NaN, { values: () => values }));
      expect(mean / ((values[0] + values[1]) / 2)).toBeCloseTo(1, 12);
      expect(std / ((values[1] - values[0]) / 2)).toBeCloseTo(1, 10);
    }
  });

  test("of nothing are missing, not zero", () => {
    expect(statistics(fieldOf([block(cells(0, 1, 2))], () => NaN))).toMatchObject({ count: 0, min: NaN, mean: NaN });
  });

  test("of a table keep to a time range, and never mix units", () => {
    const columns = [
      { name: "a", unit: "C", values: [1, 2, NaN, 6] },
      { name: "b", unit: "m", values: [0, 0, 0, 0] },
    ];
    const table = memoryTable({ id: "t", name: "T", unit: "", times: [0, 1, 2, 3], columns });
    expect(statistics(table, { attribute: "a", times: [1, null] })).toEqual({
      count: 2,
      min: 2,
      max: 6,
      mean: 4,
      std: 2,
      minAt: { time: 1, frame: 1, column: "a" },
      maxAt: { time: 3, frame: 3, column: "a" },
    });
    expect(() => statistics(table)).toThrow(/differ in unit/);
  });

  test("can be cancelled", () => {
    const onProgress = () => {
      throw new Cancelled();
    };
    expect(() => statistics(movingWindow(), { onProgress })).toThrow(Cancelled);
  });

  test("on several threads equal those on one", async () => {
    const run = await readRun(join(EXAMPLE, "two_mesh_room"));
    const address = {
      run: run.path,
      dataset: "slice.temperature.3d",
      selection: { plane: { axis: 1, position: 0 } },
    } as const;
    const field = selectField(run, findShaped(run, address.dataset, "field"), address.selection);
    const shared = await statisticsOnAllCores(field, address, {}, { worthThreads: 0, valuesInAShare: 500 });
    const plain = Object.entries(statistics(field)).map(([key, value]) => [
      key,
      typeof value === "number" ? near(value) : value,
    ]);
    expect(shared).toEqual(Object.fromEntries(plain));
  });
});

test("the kernel agrees with the plain version", () => {
  expect(loadKernel("moments")).not.toBeNull();
  const value = fc.oneof(
    { weight: 50, arbitrary: fc.float({ min: -1000, max: 1000, noNaN: true }) },
    fc.constantFrom(NaN, Infinity),
  );
  const pattern = fc.array(fc.tuple(value, fc.constantFrom(1, 0.25, 0, -0.5)), { minLength: 1, maxLength: 23 });
  fc.assert(
    fc.property(pattern, fc.integer({ min: 64, max: 1100 }), (pairs, length) => {
      const [values, weights] = [0, 1].map((k) => Float32Array.from({ length }, (_, i) => pairs[i % pairs.length][k]));
      const [quick, plain] = [quickMoments(values, weights), momentsOf(values, weights)];
      for (const key of ["count", "min", "max", "mean", "weight", "weightedMean", "squares"] as const) {
        if (quick[key] !== plain[key]) expect(quick[key]).toBeCloseTo(plain[key], key === "squares" ? 2 : 8);
      }
    }),
  );
});

describe("time", () => {
  const times = [0, 1, 2, 10];
  const ramp = fieldOf([block(cells(0, 2, 2))], (_x, _y, _z, time) => time, {
    times,
    isSolid: (x, _y, _z, time) => x > 1 && time > 1,
  });

  test("frames are chosen by index, time or range, in spite of single precision", () => {
    const noisy = { title: "T", times: () => Float64Array.from([0.1, 0.2, 0.3], Math.fround) };
    expect(chooseFrames(noisy, { times: [0.2, 0.3] })).toEqual([1, 2]);
    expect([chooseFrame(ramp), chooseFrame(ramp, { time: 5.9 })]).toEqual([3, 2]);
    expect(() => chooseFrame(ramp, { frame: 4 })).toThrow(/count from 0 to 3/);
    expect(() => chooseFrames(ramp, { times: [11, null] })).toThrow(/runs from 0 s to 10 s/);
  });

  test("an average weighs uneven steps, and each place while it is gas", () => {
    expect([...timeAverage(ramp).read(0, 0)]).toEqual([near(5), near(1 / 1.5)]);
    expect(timeAverage(ramp, [3, 4]).read(0, 0)[0]).toBeCloseTo(3.5);
    expect([...timeAverage(ramp, [2, null]).solid(0, 0)!]).toEqual([0, 1]);
    expect(timeAverage(ramp, [2, 2]).read(0, 0)[0]).toBe(2);
    expect(() => timeAverage(ramp, [20, 30])).toThrow(/no frame from 20 s/);
    expect(() => timeAverage(movingWindow())).toThrow(/moves/);
  });

  test("a moving average integrates the line through the values", () => {
    expect([...movingAverage(times, times, 2)]).toEqual([0.5, 1, 2, 9.5].map((value) => near(value)));
    expect([...movingAverage([0, 1, 2, 3, 4], [0, 0, 4, 0, 0], 2)]).toEqual([0, 1, 2, 1, 0]);
    expect([...movingAverage([0, 1, 2, 3], [1, NaN, 3, 5], 2)]).toEqual([1, NaN, 4, 4]);
  });
});
