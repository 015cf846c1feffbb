import { describe, expect, it } from "vitest";
import { type Budget, FLAG, type Solution, type SolverSettings } from "../../../native-workers/ledsa/solvers/series.ts";
import { solve } from "../../../native-workers/ledsa/solvers/solve.ts";
import { SCENES } from "./scenes.ts";
import { evenTimes, ROOM, seededRandom, simulate, sinkingLayer, type Scene, type Smoke, strip } from "./simulate.ts";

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

  it.each<[string, Partial<Scene>]>([
    ["fail where no smoke could end so sharply", SCENES["12 top LEDs fail"]],
    ["are hidden for a while", { times, fault: ({ image }) => Number(image < 12 || image > 14) }],
    [
      "are switched off once the smoke has gone",
      { times, smoke: (_, time) => (time < 250 ? 0.4 : 0.01), fault: ({ image }) => Number(image < 21) },
    ],
  ])("are not made of LEDs that %s", (_, scene) => {
    expect(solve(simulate(scene, 1).series, LINEAR).atLeast).not.toContain(1);
  });

  it.each<[string, (led: number, image: number) => boolean]>([
    ["are all off for a while", (_, image) => image >= 12 && image < 17],
    ["fail at the top", (led, image) => led < 30 && image >= 12],
    ["are hidden at the bottom", (led, image) => led >= 80 && image >= 12 && image < 17],
    ["are hidden in the middle", (led, image) => led >= 50 && led < 90 && image >= 12 && image < 17],
  ])("are not made of the noise in LEDs that %s", (_, isOut) => {
    for (const seed of [1, 2, 3, 4]) {
      const { series } = simulate({ times, smoke: () => 0.3 }, seed);
      const [view] = series.views;
      view.leavesOutFaded = true;
      // A box without a spot is noisier than the spots lead one to expect.
      const random = seededRandom(seed);
      const out = [...view.intensities.keys()].filter((at) => isOut(at % 140, Math.floor(at / 140)));
      for (const at of out) view.intensities[at] = 12 * random.normal();
      const { atLeast, flags } = solve(series, LINEAR);
      expect(atLeast).not.toContain(1);
      expect(out.filter((at) => flags[at] !== FLAG.dark)).toEqual([]);
    }
  });

  it("hold where smoke fills the room just after somebody hid most of the strip", () => {
    const smoke: Smoke = (_, time) => (time < 200 ? 0.05 : 6);
    const fault: Scene["fault"] = ({ image, led }) => Number(image !== 11 || led < 40);
    const { series, truth } = simulate({ times, smoke, fault }, 1);
    expect([...solve(series, LINEAR).atLeast]).toEqual(Array.from(truth, (value) => Number(value > 5)));
  });

  it("hold where smoke darkens a strip whose top has failed", () => {
    const smoke: Smoke = (_, time) => time / 150;
    const { series } = simulate({ times, smoke, fault: ({ image, led }) => (image > 6 && led < 30 ? 1e-9 : 1) }, 1);
    const { atLeast } = solve(series, LINEAR);
    expect(atLeast.slice(0, 10 * 20)).not.toContain(1);
    expect(atLeast.slice(-20)).not.toContain(0);
  });

  it.each([LINEAR, { solver: "robust" } as const])(
    "hold where smoke fills the room between two images: $solver",
    (settings) => {
      const smoke: Smoke = (_, time) => (time < 200 ? 0.05 : time < 350 ? 6 : 0.8);
      const { series, truth } = simulate({ times, smoke }, 1);
      series.views[0].leavesOutFaded = true;
      // A lost photo does not end the blackout.
      series.views[0].intensities.fill(NaN, 14 * 140, 15 * 140);
      const { atLeast, coefficients } = solve(series, settings);
      const isLost = (at: number): boolean => Math.floor(at / ROOM.layers.count) === 14;
      expect([...atLeast]).toEqual(Array.from(truth, (value, at) => Number(value > 5 && !isLost(at))));
      for (const at of atLeast.keys()) if (atLeast[at]) expect(Math.abs(coefficients[at] - 1.7)).toBeLessThan(0.5);
    },
  );
});

describe.each<SolverSettings>([
  { solver: "linear", lambda: 0.001 },
  LINEAR,
  { solver: "nonlinear", weightingCurvature: 1e-6, weightingPreference: -6e-3, iterations: 200 },
])("a partly seen layer under a sharp edge: %j", (settings) => {
  it.each([true, false])("is at least as dense as its bound, with dark LEDs left out: %s", (leavesOutFaded) => {
    for (const [leds, peak, width, camera] of [
      [64, 9, 0.04, 1.5],
      [64, 3.6, 0.15, 1.5],
      [140, 20, 0.01, 0.5],
      [20, 9, 0.04, 2.6],
    ]) {
      const scene: Partial<Scene> = {
        times: evenTimes(16, 5, 10),
        layers: { count: 14, bottom: 0.1, top: 2.9 },
        leds: strip(leds, [4, 0], 2.9, 0.1),
        cameras: [{ position: [0, 0, camera] }],
        smoke: (height, time) => 0.1 + peak / (1 + Math.exp((2.5 - 0.006 * time - height) / width)),
      };
      const { series, truth } = simulate(scene, 1);
      series.views[0].leavesOutFaded = leavesOutFaded;
      const { atLeast, informed, coefficients } = solve(series, settings);
      const bounds = [...truth.keys()].filter((at) => atLeast[at] && informed[at]);
      expect(bounds.filter((at) => coefficients[at] > truth[at]).map((at) => [coefficients[at], truth[at]])).toEqual(
        [],
      );
      // The LEDs fade at a mean of about 1.7 1/m, which the rays that rise into the smoke prove.
      if (camera < 2) expect(Math.max(...bounds.map((at) => coefficients[at]))).toBeGreaterThan(1.2);
    }
  });
});

describe.each([LINEAR, { solver: "robust" } as const])("a strip of 20 LEDs: $solver", (settings) => {
  const coarse: Partial<Scene> = {
    times: evenTimes(16, 6, 2),
    layers: { count: 10, bottom: 0.1, top: 2.9 },
    leds: strip(20, [4, 0], 2.9, 0.1),
    cameras: [{ position: [0, 0, 1.5] }],
  };
  function solved(changes: Partial<Scene>): Solution & { truth: Float64Array } {
    const { series, truth } = simulate({ ...coarse, ...changes }, 1);
    series.views[0].leavesOutFaded = true;
    return { ...solve(series, settings.solver === "linear" ? { ...settings, lambda: 0.001 } : settings), truth };
  }
  const above =
    (edge: number, rate: number): Smoke =>
    (height, time) =>
      time * (height > edge ? rate : 0.005);

  it.each<[string, Smoke]>([
    ["a ramp", (height, time) => time * Math.max(0.01, 0.3 * (height - 1.4))],
    ["a dense layer", above(2.2, 3)],
    ["a layer that thickens slowly", above(2.2, 0.3)],
    ["a layer just above the camera", above(1.78, 1)],
    ["a thin layer", above(2.55, 0.1)],
    ["a thin, dense layer", above(2.55, 3)],
  ])("gives no value far too low as measured under %s", (_, smoke) => {
    const { coefficients, informed, atLeast, truth } = solved({ smoke });
    const low = [...truth.keys()].filter(
      (at) => informed[at] && !atLeast[at] && coefficients[at] < 0.7 * truth[at] - 0.1,
    );
    expect(low.map((at) => [at, coefficients[at], truth[at]])).toEqual([]);
    expect(informed.at(-1) || atLeast.at(-1)).toBe(1);
    // The air below holds 0.1 1/m.
    expect(coefficients.at(-1)).toBeGreaterThan(0.5);
  });

  it("does not mark the layer above an LED on its border", () => {
    const layers = { count: 4, bottom: 0, top: 4 };
    const { atLeast } = solved({ layers, leds: strip(21, [4, 0], 3, 1), smoke: above(1.6, 0.5) });
    expect([...atLeast.slice(-2)]).toEqual([1, 0]);
  });

  it("gives lower bounds where a layer blacks out the top LEDs between two images, and dims no other", () => {
    const { atLeast, coefficients } = solved({ smoke: (height, time) => (time > 7 && height > 2.17 ? 20 : 0.1) });
    expect([...atLeast.slice(-4)]).toEqual([0, 1, 1, 1]);
    expect(atLeast.slice(0, 90)).not.toContain(1);
    for (const value of coefficients.slice(-2)) expect(value).toSatisfy((bound: number) => bound > 0.9 && bound < 20);
  });

  it("leaves a layer unmeasured if most of it lies behind the lowest LEDs, and they go out at once", () => {
    const { informed, atLeast } = solved({
      smoke: () => 0.1,
      fault: ({ image, led }) => Number(image < 9 || led < 15),
    });
    expect(atLeast).not.toContain(1);
    expect([...informed.slice(-10, -6)]).toEqual([0, 0, 0, 1]);
  });

  it("leaves out a dead LED that reads a little more than nothing", () => {
    const fault: Scene["fault"] = ({ image, led }) => (image > 9 && led === 13 ? 1e-4 : 1);
    for (const value of solved({ smoke: () => 0.1, fault }).coefficients.slice(-50))
      expect(Math.abs(value - 0.1)).toBeLessThan(0.05);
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
