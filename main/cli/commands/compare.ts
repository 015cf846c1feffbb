import { type Command, InvalidArgumentError, Option } from "commander";
import {
  compare,
  type Comparison,
  type ComparisonSettings,
  presentComparison,
} from "../../../native-workers/analysis/compare/compare.ts";
import { defineCommand, parseCount, parseNumber, parsePoint, repeated } from "../arguments.ts";
import { printProgress } from "../output.ts";
import { addOutputOptions, parseNonNegative, parsePositive, printStudy, type StudyOptions } from "../studies.ts";
import type { ColumnUnit, Pairing } from "../../../native-workers/analysis/compare/measured/model.ts";

interface Options
  extends StudyOptions, Omit<ComparisonSettings, "fields" | "pairs" | "columnUnits" | "arrays" | "channels"> {
  fields?: "all" | "flat" | "none";
  field?: string[];
  pair?: Pairing[];
  unit?: ColumnUnit[];
  array?: number[];
  channel?: number[];
}

const MOST_ROWS = 25;

function parsePair(text: string): Pairing {
  const at = text.lastIndexOf("=");
  if (at < 1)
    throw new InvalidArgumentError(
      'Give a column and a device, as in "TC 1=TC ceiling"; "TC 1=" leaves the column out.',
    );
  return { column: text.slice(0, at).trim(), device: text.slice(at + 1).trim() || null };
}

function parseUnit(text: string): ColumnUnit {
  const at = text.lastIndexOf("=");
  if (at < 1) throw new InvalidArgumentError('Give a column and its unit, as in "TC 1=K".');
  return { column: text.slice(0, at).trim(), unit: text.slice(at + 1).trim() };
}

const parseStart = (text: string): number | string => (text.includes(":") ? text : parseNumber(text));

/** Pictures go to files; they would drown the rest. */
function withoutPictures(result: Comparison): Comparison {
  if (result.kind !== "runs") return result;
  return {
    ...result,
    devices: result.devices.map(({ curves, ...rest }) => rest),
    fields: result.fields.map(({ pictures, ...rest }) => rest),
  };
}

export function register(program: Command): void {
  const command = defineCommand(
    program,
    "compare",
    "Compare two runs, a run with a measured table, or an FDS run with a LEDSA experiment",
    "compare coarse fine --out results",
    'compare two_mesh_room synthetic_measurements.csv --pair "Flux floor=Bob\'s gauge" --average 2',
    "compare smoky_room synthetic_ledsa --mass-extinction 8700,10000,11500",
  )
    .argument("<a>", "a run")
    .argument("<b>", "a run, a CSV or Excel table, or a LEDSA folder")
    .option("--time-shift <seconds>", "added to the times of B, or of the experiment", parseNumber);
  addOutputOptions(command)
    .optionsGroup("Two runs:")
    .addOption(
      new Option("--fields <which>", "the slices and lines to compare (default: all)")
        .choices(["all", "flat", "none"])
        .conflicts("field"),
    )
    .option("--field <id>", "compare only this field of A, of any kind", repeated(String))
    .option("--shown <count>", "how many devices and fields get a figure (default: 4)", parseCount)
    .optionsGroup("A measured table:")
    .option(
      "--pair <column=device>",
      "pair these, beyond the columns and devices of the same name",
      repeated(parsePair),
    )
    .option("--unit <column=unit>", "the unit of a column, in place of what the table states", repeated(parseUnit))
    .addOption(
      new Option(
        "--metric <metric>",
        "the greatest change from the start, or the greatest value (default: rise)",
      ).choices(["rise", "peak"]),
    )
    .option("--average <seconds>", "smooth both curves first", parseNonNegative)
    .option(
      "--uncertainty <share>",
      "the experiment's relative standard uncertainty (default: by quantity)",
      parseNonNegative,
    )
    .option("--weighted", "let each tenth of the measured range count alike")
    .option("--start <time>", "when the test began: seconds on the table's scale, or a time of day", parseStart)
    .option("--sheet <name>", "read only this sheet of a workbook")
    .option("--time-column <name>", "the column with the times")
    .option("--position-column <name>", "for a profile: the column with the positions")
    .addOption(
      new Option("--time-unit <unit>", "of the times; for 12:30, of its last part").choices(["ms", "s", "min", "h"]),
    )
    .option("--names-line <number>", "the line with the columns' names, from 1", parseCount)
    .addOption(new Option("--decimal-mark <mark>", "where the table leaves it open").choices([".", ","]))
    .optionsGroup("A LEDSA experiment:")
    .option("--rotation <degrees>", "turns the experiment about its z axis, anticlockwise", parseNumber)
    .option("--offset <x,y,z>", "then moves it: where its origin lies in the simulation", parsePoint)
    .option(
      "--mass-extinction <red,green,blue>",
      "m²/kg for each channel, or one for all (default: the run's)",
      (text) => text.split(",").map(parsePositive),
    )
    .option("--dataset <id>", "the run's field of smoke (default: its best in 3D)")
    .option("--array <number>", "only this LED array", repeated(parseCount))
    .option("--channel <number>", "only this channel: 0 red, 1 green, 2 blue", repeated(parseCount))
    .addOption(
      new Option("--solver <name>", "in place of the experiment's own").choices(["linear", "nonlinear", "robust"]),
    )
    .action(async (a: string, b: string, options: Options) => {
      const { json, out, format, report, fields, field, pair, unit, array, channel, ...rest } = options;
      const settings = {
        ...rest,
        fields: field ?? (fields === "none" ? [] : fields),
        pairs: pair,
        columnUnits: unit,
        arrays: array,
        channels: channel,
      };
      const result = await compare(a, b, settings, { onProgress: printProgress });
      await printStudy(
        "compare",
        { json, out, format, report },
        withoutPictures(result),
        presentComparison(result),
        MOST_ROWS,
      );
      if (result.kind !== "measurement") return;
      if (result.pairs.length === 0) {
        console.error('error: No column is paired with a device. Pair them with --pair "COLUMN=DEVICE".');
        process.exitCode = 1;
      } else if (result.columns.some(({ offers }) => offers.length > 0)) {
        console.error('To accept an offered pair, give --pair "COLUMN=DEVICE".');
      }
    });
}
