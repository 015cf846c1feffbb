import { join } from "node:path";
import { expect, test } from "vitest";
import { ledsaCost, ledsaPathLengths, ledsaTransmissions, solveLedsa } from "../../../native-workers/index.ts";
import { openExperiment } from "../../../native-workers/ledsa/experiment.ts";
import { hasShared, SHARED } from "../../support/files.ts";
import { largestDifference, rowsOf } from "./support.ts";

const layers = { count: 4, bottom: 0, top: 2 };
const strip = { camera: [0, 0, 0.75], leds: Array.from({ length: 60 }, (_, i) => [4, 0, (2 * i) / 59]), layers };
const TRUTH = [0.1, 0.2, 0.3, 0.4];

test("path lengths, transmissions and the cost are those worked out by hand", () => {
  // A 3-4-5 triangle that rises through three layers of 1 m, and a level ray.
  const geometry = {
    camera: [0, 0, 0],
    leds: [
      [4, 0, 3],
      [0, 2, 0],
    ],
    layers: { count: 3, bottom: 0, top: 3 },
  };
  const lengths = ledsaPathLengths(geometry);
  expect(
    largestDifference(
      lengths.map((row) => [...row]),
      [
        [5 / 3, 5 / 3, 5 / 3],
        [2, 0, 0],
      ],
    ),
  ).toBeLessThan(1e-12);
  const sigma = [0.3, 0, 0.3];
  expect(largestDifference(ledsaTransmissions(lengths, sigma), [Math.exp(-1), Math.exp(-0.6)])).toBeLessThan(1e-12);
  const cost = ledsaCost(lengths, sigma, [Math.exp(-1) + 0.03, Math.exp(-0.6) - 0.04], {
    weighting_curvature: 0.5,
    weighting_preference: -1,
  });
  expect(cost).toBeCloseTo(0.05 / 2 + 2 * 2 * 0.5 * 0.6 - 0.2, 12);
});

test.each(["linear", "nonlinear", "robust"] as const)("%s finds the smoke in transmissions and in counts", (solver) => {
  const through = [...ledsaTransmissions(ledsaPathLengths(strip), TRUTH)];
  const counts = { intensities: [through.map((value) => 900 * value)], references: [through.map(() => 900)] };
  for (const readings of [{ intensities: [through] }, counts]) {
    const { coefficients, interval } = solveLedsa({ ...strip, ...readings }, { solver, weighting_preference: 0 });
    expect(largestDifference(coefficients[0], TRUTH)).toBeLessThan(0.01);
    expect(interval !== null).toBe(solver === "robust");
  }
});

test("two cameras are solved together, and a layer without a ray is marked", () => {
  const cameras = [0.6, 1.4].map((z) => {
    const geometry = { ...strip, camera: [0, 0, z], leds: strip.leds.filter((led) => led[2] > 0.5) };
    return { ...geometry, intensities: [ledsaTransmissions(ledsaPathLengths(geometry), TRUTH)] };
  });
  const { coefficients, informed, flags } = solveLedsa(cameras);
  expect([...informed[0]]).toEqual([0, 1, 1, 1]);
  expect(largestDifference(coefficients[0].slice(1), TRUTH.slice(1))).toBeLessThan(1e-6);
  expect(flags[0]).toHaveLength(90);
});

test.each([
  [{ intensities: [[1, 1]] }, {}, "must have 60 values, one for each LED, not 2"],
  [{ intensities: [] }, {}, "no image"],
  [{ intensities: [[1]], camera: [0, 1] }, {}, "three numbers"],
  [{ intensities: [Array(60).fill(1)] }, { solver: "Best" }, "solver"],
  [{ intensities: [Array(60).fill(1)] }, { lambda: 1 }, '"lambda" is not a setting'],
  [{ intensities: [Array(60).fill(1)] }, { times: [0, 1] }, "one for each image"],
])("bad input %# is refused", (readings, options, cause) => {
  expect(() => solveLedsa({ ...strip, ...readings }, options as never)).toThrow(cause);
});

test.skipIf(!hasShared)("the cost of LEDSA's nonlinear result is the one that LEDSA gives", async () => {
  const CASE = join(SHARED, "ledsa/intensities");
  const { measurements, transmissions } = (await openExperiment(join(CASE, "input"))).observations({
    array: 0,
    channel: 0,
  });
  const [{ camera, leds }] = measurements;
  const lengths = ledsaPathLengths({
    camera,
    leds: leds.map(({ position }) => position),
    layers: { count: 20, bottom: 0.99, top: 3.35 },
  });
  const name =
    "analysis/extinction_coefficients/nonlinear/extinction_coefficients_nonlinear_channel_0_sum_col_val_led_array_0.csv";
  const [, ...sigma] = rowsOf(CASE, "peer/variants/nonlinear", name)[60];
  const [, expected] = rowsOf(CASE, "polished/nonlinear_channel_0_led_array_0.csv")[60];
  expect(ledsaCost(lengths, sigma, transmissions.subarray(60 * 140, 61 * 140))).toBeCloseTo(expected, 9);
});
