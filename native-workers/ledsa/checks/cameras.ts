import { rowOf } from "../solvers/readings.ts";
import type { ReadingSeries, Solution } from "../solvers/series.ts";
import { solve } from "../solvers/solve.ts";
import { mean, median, quantile } from "../solvers/statistics.ts";
import { curve, type Finding, percent, skipped, TIME } from "./finding.ts";

const LAMBDA = 0.5;
/** Two cameras disagree beyond this share of the extinction, and this many 1/m. */
const MOST_SHARE = 0.15;
const SMALLEST_DIFFERENCE = 0.01;
/** Values count as smoke from this share of the densest. */
const SMOKY = 0.25;

/** Solves each camera of a stack alone and compares it with the first. `names` go with the views. */
export function checkCameras({ times, views }: ReadingSeries, names: readonly string[]): Finding[] {
  const layers = views[0].paths.layers.count;
  const [first, ...others] = views.map((view) => solve({ times, views: [view] }, { solver: "linear", lambda: LAMBDA }));
  return others.flatMap((other, k): Finding[] => {
    const isShared = first.informed.map((informed, at) => informed & other.informed[at]);
    const levels = first.coefficients.map((value, at) => (isShared[at] ? (value + other.coefficients[at]) / 2 : NaN));
    const densest = quantile(levels, 0.95);
    const pair = `${names[0]} and ${names[k + 1]}`;
    if (Number.isNaN(densest))
      return [skipped("cameras", `No layer is seen by both ${pair}.`, "Let the cameras' views overlap in height.")];
    const smoky = [...levels.keys()].filter((at) => levels[at] >= SMOKY * densest);
    const level = median(smoky.map((at) => levels[at]));
    const difference = median(smoky.map((at) => Math.abs(other.coefficients[at] - first.coefficients[at])));
    if (!(difference > Math.max(MOST_SHARE * level, SMALLEST_DIFFERENCE))) return [];
    const overLayers = ({ coefficients }: Solution): number[] =>
      Array.from(times, (_, image) =>
        mean(rowOf(coefficients, image, layers).filter((_, layer) => isShared[image * layers + layer])),
      );
    return [
      {
        check: "cameras",
        severity: "warning",
        camera: names[k + 1],
        message: `Solved alone, ${pair} differ by ${difference.toPrecision(2)} 1/m, which is ${percent(difference / level)} of the extinction.`,
        remedy: "Check their positions, clocks, references and saturation. If one is at fault, solve the other alone.",
        evidence: {
          x: TIME,
          y: { name: "Mean extinction coefficient", unit: "1/m" },
          style: "line",
          series: [curve(names[0], times, overLayers(first)), curve(names[k + 1], times, overLayers(other))],
          limits: [],
        },
      },
    ];
  });
}
