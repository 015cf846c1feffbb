import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { Cancelled } from "../../../native-workers/io/errors.ts";
import { rowOf } from "../../../native-workers/ledsa/solvers/readings.ts";
import { FLAG, type NonlinearSettings, type SolverSettings } from "../../../native-workers/ledsa/solvers/series.ts";
import { solve } from "../../../native-workers/ledsa/solvers/solve.ts";
import { sum } from "../../../native-workers/ledsa/solvers/statistics.ts";
import { inParallel } from "../../../native-workers/parallel/in-parallel.ts";
import { hasShared } from "../../support/files.ts";
import { CASES, peerResult, readCase, table } from "./shared-cases.ts";
import { evenTimes, score, seededRandom, simulate } from "./simulate.ts";
import { solveSeriesTask } from "../../../native-workers/ledsa/solvers/parallel-tasks.ts";

const LINEAR = { solver: "linear", lambda: 1e-3 } as const;
const NONLINEAR: NonlinearSettings = {
  solver: "nonlinear",
  weightingCurvature: 1e-6,
  weightingPreference: -6e-3,
  iterations: 200,
};
const ALL: SolverSettings[] = [LINEAR, NONLINEAR, { solver: "robust" }];
const times = evenTimes(12, 4, 60);

function largestDifference(got: ArrayLike<number>, want: readonly number[]): number {
  return want.reduce((most, value, at) => Math.max(most, Math.abs(got[at] - value)), 0);
}

describe.each(ALL)("the $solver solver", (settings) => {
  it("recovers even smoke from exact intensities", () => {
    const { series, truth } = simulate(
      { times, smoke: () => 0.3, flicker: 0, readNoise: 0, shotNoise: 0, level: 1e12 },
      1,
    );
    const { coefficients, fitted, measured } = solve(series, settings);
    expect(largestDifference(coefficients, [...truth])).toBeLessThan(1e-4);
    expect(largestDifference(fitted, [...measured])).toBeLessThan(1e-4);
  });

  it("leaves dark LEDs out, flags them, and marks the layer that only they see", () => {
    const made = simulate({ times, fault: ({ led, image }) => (led < 12 && image >= 10 ? 0 : 1) }, 2);
    const solution = solve(made.series, settings);
    expect([...rowOf(solution.flags, 11, 140).subarray(10, 14)]).toEqual([FLAG.dark, FLAG.dark, FLAG.used, FLAG.used]);
    expect([...rowOf(solution.informed, 11, 20).subarray(18)]).toEqual([1, 0]);
    expect(rowOf(solution.informed, 9, 20)).not.toContain(0);
    expect(largestDifference(solution.coefficients, [...made.truth])).toBeLessThan(0.25);
    expect(score(made, solution).error).toBeLessThan(0.03);
  });

  it("gives no number for an image without a usable LED, and keeps the others", () => {
    const made = simulate({ times, fault: ({ image }) => (image === 7 ? 0 : 1) }, 3);
    made.series.views[0].intensities.fill(NaN, 9 * 140, 10 * 140);
    const solution = solve(made.series, settings);
    const empty = times.flatMap((_, image) =>
      rowOf(solution.coefficients, image, 20).every(Number.isNaN) ? [image] : [],
    );
    expect(empty).toEqual([7, 9]);
    expect(solution.flags[9 * 140]).toBe(FLAG.missing);
    expect(score(made, solution).error).toBeLessThan(0.02);
  });

  it("copes with an LED that never shines, with no light at all, and with one layer", () => {
    const dead = simulate({ times, fault: ({ led }) => (led === 50 ? 0 : 1) }, 4);
    expect(score(dead, solve(dead.series, settings)).error).toBeLessThan(0.02);
    expect(solve(simulate({ times, fault: () => 0 }, 4).series, settings).coefficients.every(Number.isNaN)).toBe(true);
    const single = simulate({ times, smoke: () => 0.2, layers: { count: 1, bottom: 0.99, top: 3.35 } }, 4);
    expect(score(single, solve(single.series, settings)).error).toBeLessThan(0.002);
  });

  it("can be cancelled", () => {
    const onProgress = (): never => {
      throw new Cancelled();
    };
    expect(() => solve(simulate({ times }, 1).series, settings, { onProgress })).toThrow(Cancelled);
  });
});

it("gives the same bytes on any number of threads", async () => {
  const list = [1, 2, 3, 4].map((seed) => simulate({ times }, seed).series);
  const threaded = await inParallel(solveSeriesTask, list, { solver: "robust" }, { threads: 2 });
  expect(threaded).toEqual(list.map((series) => solve(series, { solver: "robust" })));
});

it("names a setting that makes no sense", () => {
  const { series } = simulate({ times }, 1);
  expect(() => solve(series, { solver: "linear", lambda: -1 })).toThrow("lambda_reg must be 0 or more");
  expect(() => solve(series, { ...NONLINEAR, weightingPreference: NaN })).toThrow(
    "weighting_preference must be a number",
  );
});

it.each([1e-6, 1e-4, 1e-2])(
  "finds a minimum of LEDSA's nonlinear cost at a curvature weight of %s",
  (weightingCurvature) => {
    const { series } = simulate({ times }, 5);
    const { coefficients, measured } = solve(series, { ...NONLINEAR, weightingCurvature });
    const { lengths } = series.views[0].paths;
    const random = seededRandom(1);
    for (const image of [0, 5, 11]) {
      const cost = (sigma: Float64Array): number => {
        const misses = rowOf(measured, image, 140).map(
          (value, ray) => Math.exp(-sum(sigma.map((s, j) => s * lengths[ray * 20 + j]))) - value,
        );
        const bends = sigma.subarray(2).map((value, j) => Math.abs(sigma[j] - 2 * sigma[j + 1] + value));
        return Math.hypot(...misses) / 140 + 280 * weightingCurvature * sum(bends) - (6e-3 * sum(sigma)) / 20;
      };
      const found = rowOf(coefficients, image, 20);
      expect(Math.max(...found)).toBeLessThan(1.5);
      for (let trial = 0; trial < 60; trial++) {
        // Ramps move along the cost's kinks, where most other directions climb steeply.
        const [level, slope, start] = [trial % 2 ? 0 : random.normal(), random.normal(), trial % 20];
        const moved = found.map((value, j) => Math.max(value + 1e-4 * (level + slope * Math.max(j - start, 0)), 0));
        expect(cost(moved)).toBeGreaterThan(cost(found) - 1e-8);
      }
    }
  },
);

describe.skipIf(!hasShared).each([
  ["intensities", 0],
  ["photos", 1],
  ["stacked", 1],
] as const)("on the reference case %s", (name, array) => {
  const folder = join(CASES, name);

  it("matches LEDSA's paths and linear result, and the exact nonlinear minimum", () => {
    const series = readCase(folder, array);
    const lengths = series.views.flatMap(({ paths }) => [...paths.lengths]);
    expect(
      largestDifference(lengths, table(folder, "peer", `led_array_${array}_distances_per_layer.txt`).flat()),
    ).toBeLessThan(1e-12);
    const linear = peerResult(join(folder, "peer"), "linear", array).flatMap((row) => row.slice(1));
    expect(largestDifference(solve(series, LINEAR).coefficients, linear)).toBeLessThan(1e-11);
    const minimum = table(folder, "polished", `nonlinear_channel_0_led_array_${array}.csv`).flatMap((row) =>
      row.slice(4),
    );
    expect(largestDifference(solve(series, NONLINEAR).coefficients, minimum)).toBeLessThan(1e-5);
  });

  it("has less than 0.4 of the linear solver's error with the robust one", () => {
    const series = readCase(folder, array);
    const rows = new Map(table(folder, "truth.csv").map(([time, ...values]) => [time, values]));
    const made = { series, truth: Float64Array.from(Array.from(series.times).flatMap((time) => rows.get(time)!)) };
    const [robust, linear] = [{ solver: "robust" } as const, LINEAR].map(
      (settings) => score(made, solve(series, settings)).error,
    );
    expect(robust / linear).toBeLessThan(0.4);
  });
});
