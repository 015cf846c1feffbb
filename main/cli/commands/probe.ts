import type { Command } from "commander";
import { formatNumber } from "../../../native-workers/display/numbers.ts";
import { labelWithUnit } from "../../../native-workers/display/units.ts";
import { smoothedName, smoothingWords } from "../../../native-workers/export/csv.ts";
import { pointText, valueName } from "../../../native-workers/field/datasets/describe.ts";
import { placeCaveats } from "../../../native-workers/field/datasets/caveats.ts";
import { findDataset } from "../../../native-workers/field/datasets/find-dataset.ts";
import { chooseFrames } from "../../../native-workers/field/time/frames.ts";
import type { Dataset, Values, Vec3 } from "../../../native-workers/field/model.ts";
import { movingAverage } from "../../../native-workers/field/time/moving-average.ts";
import { markCaveats, marksAt, smoothedBounds } from "../../../native-workers/field/sampling/marks.ts";
import { probe } from "../../../native-workers/field/sampling/probe.ts";
import { InputError } from "../../../native-workers/io/errors.ts";
import { readRun } from "../../../native-workers/read-run.ts";
import { defineCommand, parseNumber, parsePoint, repeated } from "../arguments.ts";
import {
  addFrameOptions,
  addSelectionOptions,
  type FieldOptions,
  reportCaveats,
  selectedPart,
} from "../field-options.ts";
import { printProgress, printResult, textTable } from "../output.ts";

interface Options extends FieldOptions {
  at?: Vec3[];
  smooth?: number;
}

interface ProbedSeries {
  name: string;
  unit: string;
  at: Vec3 | null;
  values: Values;
  /** Of a measured field: 0 while nothing was measured there, and 1 while the value is only a lower bound. */
  informed?: Values;
  atLeast?: Values;
}

function seriesOf(command: Command, dataset: Dataset, { at, raw }: Options): ProbedSeries[] {
  if (dataset.shape === "table") {
    if (at) command.error(`error: "${dataset.title}" is a table, which takes no --at.`);
    return dataset.columns().map(({ name, unit, position }, column) => ({
      name,
      unit,
      at: position ?? dataset.position ?? null,
      values: dataset.read(column, { raw }),
    }));
  }
  if (dataset.shape !== "field") {
    throw new InputError(`"${dataset.title}" has no values at fixed places. "plumescope stats" summarises it.`);
  }
  if (!at) command.error(`error: "${dataset.title}" is a field: say where with --at=X,Y,Z.`);
  const { series } = probe(dataset, at, { raw, onProgress: printProgress });
  return series.map((each) => ({
    name: valueName(dataset),
    unit: dataset.unit,
    ...each,
    ...marksAt(dataset, each.at),
  }));
}

function asText(dataset: Dataset, times: Float64Array, series: ProbedSeries[], { raw, smooth }: Options): string {
  const abscissa = (dataset.shape === "table" && dataset.abscissa) || { name: "Time", unit: "s" };
  const smoothing = smooth ? smoothingWords("average", smooth, abscissa.unit) : undefined;
  const header = series.map(({ name, unit, at }) => {
    const label = labelWithUnit(name, raw && dataset.shape === "field" ? "as stored" : unit);
    return smoothedName(at ? `${label} at ${pointText(at)}` : label, smoothing);
  });
  const cell = ({ values, informed, atLeast }: ProbedSeries, row: number): string => {
    const text = formatNumber(values[row], 6);
    if (atLeast?.[row]) return `at least ${text}`;
    return informed?.[row] === 0 ? `${raw ? `${text}, ` : ""}not measured` : text;
  };
  const rows = Array.from(times, (time, row) => [formatNumber(time, 6), ...series.map((each) => cell(each, row))]);
  return textTable([[labelWithUnit(abscissa.name, abscissa.unit), ...header], ...rows]);
}

export function register(program: Command): void {
  const command = defineCommand(
    program,
    "probe",
    "Print the values of a table, or of a field at points, over time",
    "probe smoky_room HRR",
    'probe two_mesh_room "WALL TEMPERATURE" --at=1,0,2.4 --facing=-3',
  )
    .argument("<path>", "the run")
    .argument("<id>", "the dataset's ID, or a name that only it has")
    .option("--at <x,y,z>", "a point of a field; may be given several times", repeated(parsePoint))
    .option("--smooth <seconds>", "a moving average over a window this long", parseNumber);
  addSelectionOptions(addFrameOptions(command)).action(async (path: string, id: string, options: Options) => {
    if (options.smooth !== undefined && options.smooth <= 0) command.error("error: --smooth needs a window above 0.");
    const run = await readRun(path, { only: id });
    const dataset = selectedPart(command, run, findDataset(run, id), options);
    const frames = chooseFrames(dataset, options);
    const chosen = <T extends Values>(values: T): T => values.subarray(frames[0], frames[0] + frames.length) as T;
    const times = chosen(dataset.times());
    const series = seriesOf(command, dataset, options).map(({ values, informed, atLeast, ...each }) => ({
      ...each,
      informed: informed && chosen(informed),
      atLeast: atLeast && chosen(options.smooth ? smoothedBounds(dataset.times(), atLeast, options.smooth) : atLeast),
      values: chosen(options.smooth ? movingAverage(dataset.times(), values, options.smooth) : values),
    }));
    const moves = (options.at ?? []).flatMap((point, i) =>
      dataset.shape === "field" ? placeCaveats(dataset, point, series[i].at ?? point) : [],
    );
    const warnings = reportCaveats(run, dataset, options, [
      ...moves,
      ...series.flatMap((each) => markCaveats(dataset, each)),
    ]);
    printResult(options, { times, series, smooth: options.smooth, warnings }, () =>
      asText(dataset, times, series, options),
    );
  });
}
