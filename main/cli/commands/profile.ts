import { type Command, InvalidArgumentError } from "commander";
import { formatCoordinate, formatNumber } from "../../../native-workers/display/numbers.ts";
import { labelWithUnit } from "../../../native-workers/display/units.ts";
import { planeText, valueName } from "../../../native-workers/field/datasets/describe.ts";
import { findShaped } from "../../../native-workers/field/datasets/find-dataset.ts";
import { chooseFrame } from "../../../native-workers/field/time/frames.ts";
import { meanStep } from "../../../native-workers/field/grid/grid.ts";
import type { Field, Vec3 } from "../../../native-workers/field/model.ts";
import { lineProfile, type Profile } from "../../../native-workers/field/sampling/profile.ts";
import { selectField } from "../../../native-workers/field/parts/select.ts";
import { timeAverage } from "../../../native-workers/field/derive/time-average.ts";
import { readRun } from "../../../native-workers/read-run.ts";
import { defineCommand, parseCount, parsePoint } from "../arguments.ts";
import {
  addFrameOptions,
  addSelectionOptions,
  type FieldOptions,
  reportCaveats,
  selectionOf,
} from "../field-options.ts";
import { printProgress, printResult, textTable } from "../output.ts";

const MOST_SAMPLES = 1_000_000;

interface Options extends FieldOptions {
  from: Vec3;
  to: Vec3;
  samples?: number;
}

function parseSamples(text: string): number {
  const count = parseCount(text);
  if (count < 2 || count > MOST_SAMPLES) throw new InvalidArgumentError(`Give a number from 2 to ${MOST_SAMPLES}.`);
  return count;
}

function profileCaveats(field: Field, { from, to }: Options, { values }: Profile): string[] {
  if (values.every(Number.isNaN)) return [`The line meets no data of "${field.title}".`];
  const { plane } = field;
  if (!plane) return [];
  const cell = Math.max(...field.blocks()[0].axes.map(meanStep));
  const isBeside = [from, to].some((end) => Math.abs(end[plane.axis] - plane.position) > cell);
  return isBeside ? [`The line leaves the plane ${planeText(field, plane)}; the values are those in that plane.`] : [];
}

function asText(field: Field, time: number, { distances, points, values, atLeast }: Profile, raw?: boolean): string {
  const header = [
    labelWithUnit("Distance", field.axes[field.spans[0] ?? 0].unit),
    ...field.axes.map(({ name }) => name),
    labelWithUnit(valueName(field), raw ? "as stored" : field.unit),
  ];
  const rows = points.map((point, i) => [
    ...[distances[i], ...point].map((value) => formatCoordinate(value, 6)),
    `${atLeast?.[i] ? "at least " : ""}${formatNumber(values[i], 6)}`,
  ]);
  return `${field.title}${field.times().length > 1 ? ` at ${formatNumber(time)} s` : ""}\n${textTable([header, ...rows])}`;
}

export function register(program: Command): void {
  const command = defineCommand(
    program,
    "profile",
    "Print the values of a field along a line, at the last frame unless one is chosen",
    'profile two_mesh_room "WALL TEMPERATURE" --facing=-3 --from=0,0,2.4 --to=3.6,0,2.4 --time 20',
  )
    .argument("<path>", "the run")
    .argument("<id>", "the dataset's ID, or a name that only it has")
    .requiredOption("--from <x,y,z>", "the start of the line", parsePoint)
    .requiredOption("--to <x,y,z>", "its end", parsePoint)
    .option("--samples <count>", "so many evenly spaced points, not one for each cell or grid line", parseSamples);
  addSelectionOptions(addFrameOptions(command, "the average over this range of seconds"));
  command.action(async (path: string, id: string, options: Options) => {
    const { from, to, times, raw } = options;
    if (from.every((start, i) => start === to[i])) command.error("error: --from and --to are the same point.");
    const run = await readRun(path, { only: id });
    const part = selectField(run, findShaped(run, id, "field"), selectionOf(options));
    const field = times ? timeAverage(part, times, { raw, onProgress: printProgress }) : part;
    const frame = chooseFrame(field, options);
    const time = field.times()[frame];
    const profile = lineProfile(field, frame, from, to, options);
    const warnings = reportCaveats(run, part, options, profileCaveats(field, options, profile));
    printResult(options, { time, ...profile, warnings }, () => asText(field, time, profile, raw));
  });
}
