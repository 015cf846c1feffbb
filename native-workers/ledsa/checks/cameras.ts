import { basename } from "node:path";
import { unlessBadInput } from "../bad-input.ts";
import type { Experiment, ExperimentCamera } from "../experiment.ts";
import { secondsOfDay } from "../photos/clock.ts";
import { PhotoFolder } from "../photos/folder.ts";
import { timelineOf } from "../photos/series.ts";
import { rowOf } from "../solvers/readings.ts";
import type { ReadingSeries, Solution } from "../solvers/series.ts";
import { solve } from "../solvers/solve.ts";
import { mean, median, quantile } from "../solvers/statistics.ts";
import { curve, type Finding, percent, seconds, skipped, TIME } from "./finding.ts";

const LAMBDA = 0.5;
/** Two cameras disagree beyond this share of the extinction, and this many 1/m. */
const MOST_SHARE = 0.15;
const SMALLEST_DIFFERENCE = 0.01;
/** Values count as smoke from this share of the densest. */
const SMOKY = 0.25;
/** Strips whose middles stand further apart than so many metres are not the same. */
export const SAME_STRIP = 0.1;
const DAY = 86400;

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

/** Whether the cameras of a stack mean the same moment by 0 s, and the same strip by each joint array. */
export function checkStack(experiment: Experiment): Finding[] {
  if (experiment.cameras.length < 2) return [];
  return [...checkStarts(experiment), ...experiment.arrays.flatMap((array) => checkJoin(experiment, array))];
}

/** The true time of day at 0 s, in seconds. Without a start time it is that of the first photo. */
function startOf({ folder, config }: ExperimentCamera): number | null {
  if (config.values.start_time !== null) return secondsOfDay(config.values.start_time);
  const photos = new PhotoFolder(folder, config);
  const isTimed = photos.path !== null && config.values.img_interval === null;
  return isTimed ? (unlessBadInput(() => timelineOf(folder, config, photos))?.zero ?? null) : null;
}

function checkStarts({ cameras, tolerance }: Experiment): Finding[] {
  const starts = cameras.map(startOf);
  const known = starts.filter((start) => start !== null);
  const apart = (a: number, b: number): number => Math.abs(a - b - DAY * Math.round((a - b) / DAY));
  const spread = Math.max(0, ...known.flatMap((a) => known.map((b) => apart(a, b))));
  if (spread === 0 && known.length === starts.length) return [];
  const clock = (start: number | null): string =>
    start === null ? "not known" : new Date(1000 * start).toISOString().slice(11, 19);
  const each = cameras.map(({ folder }, i) => `${basename(folder)}: ${clock(starts[i])}`).join(", ");
  const isWithinTolerance = spread <= tolerance;
  return [
    {
      check: "cameras",
      cause: "start-times",
      severity: !isWithinTolerance ? "error" : known.length < starts.length ? "warning" : "note",
      message:
        spread > 0
          ? `The cameras count their time from moments ${seconds(spread)} apart (${each}), so paired images are not of the same moment.`
          : `It is not known whether the cameras count their time from the same moment (${each}).`,
      remedy:
        "Give every camera the same start_time. If a camera's clock was wrong, say by how much in exif_time_infront_real_time.",
    },
  ];
}

function checkJoin(experiment: Experiment, jointArray: number): Finding[] {
  const middles = experiment.members(jointArray).flatMap(({ camera, array }) => {
    const positions = unlessBadInput(() => camera.leds(array))?.map(({ position }) => position) ?? [];
    const [x, y] = [0, 1].map((axis) => mean(positions.map((position) => position[axis])));
    return positions.length > 0 ? [{ name: `array ${array} of ${basename(camera.folder)}`, x, y }] : [];
  });
  const [first] = middles;
  const away = ({ x, y }: typeof first): number => Math.hypot(x - first.x, y - first.y);
  const other = middles.find((each) => away(each) > SAME_STRIP);
  if (!other) return [];
  return [
    {
      check: "cameras",
      cause: "joint-array",
      severity: "warning",
      array: jointArray,
      message: `Joint array ${jointArray} joins ${first.name} and ${other.name}, which stand ${away(other).toFixed(2)} m apart.`,
      remedy: "Check the joint arrays. A camera's later arrays move up by one when one is removed.",
    },
  ];
}
