import { type Command, InvalidArgumentError } from "commander";
import { formatNumber } from "../../../native-workers/display/numbers.ts";
import { labelWithUnit, prettyUnit } from "../../../native-workers/display/units.ts";
import { findShaped } from "../../../native-workers/field/datasets/find-dataset.ts";
import { chooseFrame, type FrameChoice } from "../../../native-workers/field/time/frames.ts";
import {
  type Binning,
  countedQuantity,
  DEFAULT_BINS,
  histogram,
} from "../../../native-workers/field/points/histogram.ts";
import { readRun } from "../../../native-workers/read-run.ts";
import { defineCommand, parseCount, parseNumber } from "../arguments.ts";
import { printProgress, printResult, printWarnings, textTable } from "../output.ts";

interface Options extends Binning, Omit<FrameChoice, "times"> {
  of?: string;
  unweighted?: boolean;
  raw?: boolean;
  json?: boolean;
}

function parseRange(text: string): Binning["range"] {
  const ends = text.split(":").map((end) => (end === "" ? null : parseNumber(end)));
  if (ends.length !== 2) throw new InvalidArgumentError("Give two limits, as in 0:5e-22. Either may be left out.");
  return [ends[0], ends[1]];
}

export function register(program: Command): void {
  const example = "histogram synthetic_sdf px/electron --bins 20";
  defineCommand(program, "histogram", "Count particles into bins, with their weights", example)
    .argument("<path>", "a run")
    .argument("<id>", "a set of particles")
    .option("--of <attribute>", "what to bin (default: the dataset's own quantity)")
    .option("--bins <count>", "the number of bins", parseCount, DEFAULT_BINS)
    .option("--range <from:to>", "what the bins span (default: all values)", parseRange)
    .option("--log", "bins of equal ratio")
    .option("--unweighted", "count each particle once")
    .option("--frame <index>", "a frame, from 0 (default: the last)", parseCount)
    .option("--time <seconds>", "the frame nearest to this time", parseNumber)
    .option("--raw", "values as stored, without a multiplier")
    .action(async (path: string, id: string, options: Options) => {
      const run = await readRun(path);
      const particles = findShaped(run, id, "points");
      const frame = chooseFrame(particles, options);
      const settings = { ...options, attribute: options.of, weighted: !options.unweighted, onProgress: printProgress };
      const { attribute, edges, counts, weighted, points, outside, missing } = histogram(particles, frame, settings);
      const time = particles.times()[frame];
      const { name, unit } = attribute;
      printWarnings(run.warnings());
      printResult(options, { name, unit, frame, time, weighted, points, outside, missing, edges, counts }, () => {
        const heads = [labelWithUnit(`${name} from`, prettyUnit(attribute)), "to", countedQuantity(weighted).name];
        const rows = Array.from(counts, (count, i) =>
          [edges[i], edges[i + 1], count].map((each) => formatNumber(each, 7)),
        );
        const summary = `${points} particles at ${formatNumber(time, 6)} s; ${outside} outside the bins, ${missing} without a value`;
        return `${textTable([heads, ...rows])}\n${summary}`;
      });
    });
}
