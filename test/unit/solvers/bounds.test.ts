import { describe, expect, it } from "vitest";
import type { Budget, Solution, SolverSettings } from "../../../native-workers/ledsa/solvers/series.ts";
import { solve } from "../../../native-workers/ledsa/solvers/solve.ts";
import { SCENES } from "./scenes.ts";
import { evenTimes, ROOM, simulate, sinkingLayer } from "./simulate.ts";

const LINEAR: SolverSettings = { solver: "linear", lambda: 0.5 };
const times = evenTimes(24, 5, 25);
const NOTHING: Budget = { layering: 0, height: 0, heat: 0, light: 0 };

describe("lower bounds", () => {
  it.each([LINEAR, { solver: "robust" } as const])("hold where dense smoke hides the LEDs: $solver", (settings) => {
    const { series, truth } = simulate({ times, smoke: sinkingLayer({ peak: 4 }) }, 1);
    series.views[0].leavesOutFaded = true;
    const { atLeast, coefficients, informed } = solve(series, settings);
    const unseen = [...atLeast.keys()].filter((at) => atLeast[at] && !informed[at]);
    expect(atLeast.at(-1)).toBe(1);
    // 19000·exp(−4.0·k) falls to 3 times a noise of 6 at k = 1.7.
    for (const at of unseen) expect(Math.abs(coefficients[at] - 1.7)).toBeLessThan(0.35);
    expect(unseen.filter((at) => coefficients[at] <= truth[at]).length).toBeGreaterThan(0.8 * unseen.length);
  });

  it("are not made of LEDs that fail or are switched off", () => {
    const off = { times, fault: ({ image }: { image: number }) => (image > 20 ? 0 : 1) };
    for (const scene of [SCENES["12 top LEDs fail"], off])
      expect(solve(simulate(scene, 1).series, LINEAR).atLeast).not.toContain(1);
  });
});

describe("the total interval", () => {
  const { series } = simulate({ times, smoke: () => 0.3 }, 1);
  const halfOf = ({ totalInterval, coefficients }: Solution, at: number) => totalInterval!.upper[at] - coefficients[at];

  it("is the statistical one without a budget, and adds each entry in quadrature", () => {
    const plain = solve(series, { solver: "robust", budget: NOTHING });
    plain.interval!.upper.forEach((upper, at) => expect(plain.totalInterval!.upper[at]).toBeCloseTo(upper, 12));
    // The last image's layer at the camera's height, 3.9 to 4 m from the LEDs.
    const at = 23 * ROOM.layers.count + 11;
    const added = (budget: Partial<Budget>): number =>
      Math.sqrt(
        halfOf(solve(series, { solver: "robust", budget: { ...NOTHING, ...budget } }), at) ** 2 -
          halfOf(plain, at) ** 2,
      ) / 1.96;
    expect(added({ layering: 0.1 })).toBeCloseTo(0.03, 3);
    expect(added({ light: 0.04 })).toBeCloseTo(0.01, 3);
  });

  it("covers smoke whose edge was surveyed 3 cm too high", () => {
    const { truth } = simulate({ times }, 1);
    const solution = solve(simulate({ times, smoke: (height, time) => ROOM.smoke(height - 0.03, time) }, 1).series, {
      solver: "robust",
    });
    const share = ({ lower, upper }: NonNullable<Solution["interval"]>): number =>
      truth.filter((value, at) => value > 0.02 && lower[at] <= value && value <= upper[at]).length /
      truth.filter((value) => value > 0.02).length;
    expect(share(solution.interval!)).toBeLessThan(0.6);
    expect(share(solution.totalInterval!)).toBeGreaterThan(0.95);
  });
});
