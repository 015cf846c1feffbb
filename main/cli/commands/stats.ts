import { type Command, InvalidArgumentError } from "commander";
import { formatNumber } from "../../../native-workers/display/numbers.ts";
import { facingText, pointText } from "../../../native-workers/field/datasets/describe.ts";
import { sideCaveats, unfinishedCaveats } from "../../../native-workers/field/datasets/caveats.ts";
import { findDataset } from "../../../native-workers/field/datasets/find-dataset.ts";
import { chooseFrames } from "../../../native-workers/field/time/frames.ts";
import type { Bounds, Dataset, Vec3 } from "../../../native-workers/field/model.ts";
import { statisticsOnAllCores } from "../../../native-workers/analysis/parallel-statistics.ts";
import { measuredQuantity, type Statistics, statistics } from "../../../native-workers/field/statistics/statistics.ts";
import type { ExtremePlace } from "../../../native-workers/field/statistics/places.ts";
import { readRun } from "../../../native-workers/read-run.ts";
import { defineCommand, parseNumber } from "../arguments.ts";
import {
  addFrameOptions,
  addSelectionOptions,
  type FieldOptions,
  reportCaveats,
  selectedPart,
  selectionOf,
} from "../field-options.ts";
import { printProgress, printResult, textTable } from "../output.ts";
import { holdYoungGeneration, stopYoungGeneration } from "../young-generation.ts";

interface Options extends FieldOptions {
  region?: Bounds;
  attribute?: string;
}

function parseRegion(text: string): Bounds {
  const ends = text.split(",").map(parseNumber);
  if (ends.length !== 6) throw new InvalidArgumentError("Give six coordinates, in the order of FDS's XB: 0,4,0,2,1,3.");
  const corner = (pick: typeof Math.min): Vec3 => [0, 2, 4].map((i) => pick(ends[i], ends[i + 1])) as Vec3;
  return { min: corner(Math.min), max: corner(Math.max) };
}

const isOpenEnded = ({ frame, time, times }: Options): boolean => (frame ?? time ?? times?.[1] ?? null) === null;

function timeText(dataset: Dataset, options: Options): string | undefined {
  const times = chooseFrames(dataset, options).map((frame) => dataset.times()[frame]);
  if (times.length === 0 || (dataset.shape === "table" && dataset.abscissa)) return undefined;
  const [first, last] = [times[0], times[times.length - 1]].map((time) => `${formatNumber(time, 6)} s`);
  return times.length === 1 ? first : `${first} to ${last}`;
}

function placeText(dataset: Dataset, place?: ExtremePlace): string | undefined {
  if (!place) return undefined;
  const { time, position, facing, obstruction = "the outer walls", column } = place;
  const { name, unit } = (dataset.shape === "table" && dataset.abscissa) || { name: "t", unit: "s" };
  const face = facing && `facing ${facingText(facing)} on ${obstruction}`;
  const when = `${name} = ${formatNumber(time, 6)} ${unit}`.trimEnd();
  return [when, position && `(${pointText(position)})`, face, column].filter(Boolean).join(", ");
}

function asText(dataset: Dataset, result: Statistics, options: Options): string {
  const { attribute, raw } = options;
  const { name, unit } = measuredQuantity(dataset, attribute);
  const value = (number?: number): string | undefined =>
    number === undefined || Number.isNaN(number) ? undefined : `${formatNumber(number, 6)} ${raw ? "" : unit}`;
  const bound = (number?: number, isBound = result.lowerBounds !== undefined): string | undefined =>
    isBound ? `at least ${value(number)}` : value(number);
  const rows = Object.entries({
    Quantity: name === dataset.name ? undefined : name,
    Time: timeText(dataset, options),
    [dataset.shape === "points" ? "Points" : "Values"]: result.count,
    "Only lower bounds": result.lowerBounds,
    Minimum: bound(result.min, result.minIsLowerBound ?? false),
    "Minimum at": placeText(dataset, result.minAt),
    Maximum: bound(result.max),
    "Maximum at": placeText(dataset, result.maxAt),
    Mean: bound(result.mean),
    "Standard deviation": value(result.std),
    "Mean weighted by size": bound(result.weightedMean),
    Vertices: result.vertices,
    Triangles: result.triangles,
    Centroid: result.centroid?.every(Number.isFinite) ? pointText(result.centroid) : undefined,
  }).flatMap(([label, text]) => (text === undefined ? [] : [[label, String(text)]]));
  return `${dataset.title}${raw ? " (as stored)" : ""}\n${textTable(rows)}`;
}

export function register(program: Command): void {
  const command = defineCommand(
    program,
    "stats",
    "Print the count, extremes, mean and standard deviation of a dataset",
    "stats smoky_room HRR --times 30:90",
    'stats two_mesh_room "WALL TEMPERATURE" --facing=-3 --time 24',
  )
    .argument("<path>", "the run")
    .argument("<id>", "the dataset's ID, or a name that only it has")
    .option("--region <x0,x1,y0,y1,z0,z1>", "only the values of a field in this box", parseRegion)
    .option("--attribute <name>", "this attribute of points, or this column of a table");
  addSelectionOptions(addFrameOptions(command)).action(async (path: string, id: string, options: Options) => {
    const run = await readRun(path, { only: id });
    const whole = findDataset(run, id);
    if (whole.kind === "boundary" && (options.time ?? options.frame) !== undefined) stopYoungGeneration();
    const dataset = selectedPart(command, run, whole, options);
    const onProgress: typeof printProgress = (progress) => {
      if (whole.kind === "boundary") holdYoungGeneration();
      printProgress(progress);
    };
    const work = { ...options, onProgress };
    const source = { run: run.path, dataset: whole.id, selection: selectionOf(options) };
    const result =
      dataset.shape === "field" ? await statisticsOnAllCores(dataset, source, work) : statistics(dataset, work);
    const warnings = reportCaveats(run, dataset, options, [
      ...(dataset.shape === "field" ? sideCaveats(run, dataset, options) : []),
      ...(isOpenEnded(options) ? unfinishedCaveats(run) : []),
      ...(options.region && result.count === 0 ? [`"${dataset.title}" has no data in this region.`] : []),
    ]);
    printResult(options, { ...result, warnings }, () => asText(dataset, result, options));
  });
}
