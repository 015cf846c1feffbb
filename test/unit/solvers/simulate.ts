// Synthetic experiments with a known truth. The smoke is continuous in height and integrated on a fine grid.
import { layerBorders, type Layers, pathLengths, type Position } from "../../../native-workers/ledsa/solvers/paths.ts";
import type { ReadingSeries, Solution, View } from "../../../native-workers/ledsa/solvers/series.ts";

export type Smoke = (height: number, time: number) => number;

export interface Reading {
  camera: number;
  image: number;
  led: number;
  time: number;
  random: Random;
}

export interface Scene {
  smoke: Smoke;
  /** Images at times up to 0 are the references. */
  times: number[];
  layers: Layers;
  leds: Position[];
  cameras: { position: Position; delay?: number; paneDistance?: number }[];
  level: number;
  flicker: number;
  readNoise: number;
  /** The variance of an intensity over the intensity. */
  shotNoise: number;
  /** The shares of red, green and blue light that the channel sees. */
  crosstalk: number[];
  /** A factor on the light of an LED. */
  fault?: (reading: Reading) => number;
}

export interface Random {
  uniform(): number;
  normal(): number;
}

export function seededRandom(seed: number): Random {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  const uniform = (): number => {
    state = (state + 0x9e3779b9) | 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return (((mixed ^ (mixed >>> 15)) >>> 0) + 0.5) / 2 ** 32;
  };
  return { uniform, normal: () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform()) };
}

/** A layer that thickens towards `peak` while its lower edge sinks from the ceiling to `lowest`. */
export function sinkingLayer({ peak = 0.6, rise = 200, lowest = 1.7, sink = 170, width = 0.13 } = {}): Smoke {
  return (height, time) => {
    const edge = lowest + (3.35 - lowest) * Math.exp(-time / sink);
    return (peak * (1 - Math.exp(-time / rise))) / (1 + Math.exp((edge - height) / width));
  };
}

export function evenTimes(images: number, references: number, interval: number): number[] {
  return Array.from({ length: images }, (_, image) => (image - references + 1) * interval);
}

/** From the top down. */
export function strip(count: number, [x, y] = [5.98, 2.83], top = 3.32, bottom = 1): Position[] {
  return Array.from({ length: count }, (_, led) => [x, y, top + ((bottom - top) * led) / (count - 1)]);
}

export const ROOM: Scene = {
  smoke: sinkingLayer(),
  times: evenTimes(120, 10, 5),
  layers: { count: 20, bottom: 0.99, top: 3.35 },
  leds: strip(140),
  cameras: [{ position: [7.29, 6.46, 2.3] }],
  level: 19000,
  flicker: 0.004,
  readNoise: 6,
  shotNoise: 0.3,
  crosstalk: [1, 0, 0],
};

export const TWO_CAMERAS: Scene["cameras"] = [{ position: [7.29, 6.46, 1.3] }, { position: [6.6, 6.9, 2.9], delay: 1 }];

const COLOUR_FACTORS = [1, 1.2, 1.35];
const FINE_CELLS = 1200;

/** Gives the mean of the smoke between two heights. */
function meanSmoke({ smoke, layers }: Scene, time: number): (from: number, to: number) => number {
  if (time <= 0) return () => 0;
  const cell = (layers.top - layers.bottom) / FINE_CELLS;
  const sums = new Float64Array(FINE_CELLS + 1);
  for (let k = 0; k < FINE_CELLS; k++) sums[k + 1] = sums[k] + cell * smoke(layers.bottom + (k + 0.5) * cell, time);
  const upTo = (height: number): number => {
    const position = (height - layers.bottom) / cell;
    const k = Math.min(Math.floor(position), FINE_CELLS - 1);
    return sums[k] + (position - k) * (sums[k + 1] - sums[k]);
  };
  return (from, to) => (from === to ? smoke(from, time) : (upTo(to) - upTo(from)) / (to - from));
}

export interface Simulated {
  series: ReadingSeries;
  /** The mean of each layer, laid out like the coefficients. */
  truth: Float64Array;
}

export function simulate(changes: Partial<Scene>, seed: number): Simulated {
  const scene = { ...ROOM, ...changes };
  const { times, leds, layers } = scene;
  const random = seededRandom(seed);
  const references = times.filter((time) => time <= 0).length;
  const views = scene.cameras.map(({ position, delay = 0, paneDistance = 0 }, camera): View => {
    const paths = pathLengths(position, leds, layers, { paneDistance });
    const levels = leds.map(() => scene.level * (0.85 + 0.3 * random.uniform()));
    const own = times.map((time) => (time > 0 ? time + delay : time));
    const rows = own.flatMap((time, image) => {
      const between = meanSmoke(scene, time);
      return leds.map((end, led) => {
        const length = Math.hypot(...end.map((value, axis) => value - position[axis])) - paneDistance;
        const factor =
          (scene.fault?.({ camera, image, led, time, random }) ?? 1) * (1 + scene.flicker * random.normal());
        const depth = length * between(paths.startHeights[led], end[2]);
        const passed = scene.crosstalk.reduce((sum, share, k) => sum + share * Math.exp(-COLOUR_FACTORS[k] * depth), 0);
        const light = Math.max(factor * levels[led] * passed, 0);
        const noise = Math.sqrt(scene.readNoise ** 2 + scene.shotNoise * light) * random.normal();
        return factor === 0 ? 0 : Math.max(Math.round(light + noise), 0);
      });
    });
    const intensities = Float64Array.from(rows);
    const reference = { times: own.slice(0, references), intensities: intensities.slice(0, references * leds.length) };
    return { paths, intensities, times: own, reference };
  });
  const borders = [...layerBorders(layers)];
  const truth = times.flatMap((time) => {
    const between = meanSmoke(scene, time);
    return borders.slice(1).map((top, layer) => between(borders[layer], top));
  });
  return { series: { times, views }, truth: Float64Array.from(truth) };
}

/** The error, and the share of true values inside the intervals, over the informed layers after the references. */
export function score({ series, truth }: Simulated, { coefficients, interval, informed }: Solution) {
  const layers = truth.length / series.times.length;
  const counted = [...truth.keys()].filter((at) => informed[at] && series.times[Math.floor(at / layers)] > 0);
  const squares = counted.reduce((total, at) => total + (coefficients[at] - truth[at]) ** 2, 0);
  const covered = counted.filter(
    (at) => interval && interval.lower[at] <= truth[at] && truth[at] <= interval.upper[at],
  );
  return { error: Math.sqrt(squares / counted.length), coverage: covered.length / counted.length };
}
