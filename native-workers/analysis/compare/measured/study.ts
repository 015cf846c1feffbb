import { InputError } from "../../../io/errors.ts";
import { defineStudy, type Ending } from "../../define-study.ts";
import { readNumber } from "../../flags.ts";
import type { ColumnUnit, MeasurementComparison, Pairing } from "./model.ts";
import { presentMeasurementComparison } from "./present.ts";
import { measurementSettings } from "./settings.ts";

/** A column's name may hold an equals sign itself. */
function readColumnAnd(text: string, form: string): [column: string, value: string] {
  const at = text.lastIndexOf("=");
  if (at < 1) throw new InputError(`Give a column and ${form}.`);
  return [text.slice(0, at).trim(), text.slice(at + 1).trim()];
}

function readPair(text: string): Pairing {
  const [column, device] = readColumnAnd(text, 'a device, as in "TC 1=TC ceiling"; "TC 1=" leaves the column out');
  return { column, device: device || null };
}

function readUnit(text: string): ColumnUnit {
  const [column, unit] = readColumnAnd(text, 'its unit, as in "TC 1=K"');
  return { column, unit };
}

function adviseOnPairs({ pairs, columns }: MeasurementComparison): Ending {
  if (pairs.length === 0)
    return {
      failed: true,
      message: 'error: No column is paired with a device. Pair them with --pair "COLUMN=DEVICE".',
    };
  const hasOffers = columns.some(({ offers }) => offers.length > 0);
  return hasOffers ? { message: 'To accept an offered pair, give --pair "COLUMN=DEVICE".' } : {};
}

export const study = defineStudy({
  id: "compare.measurement",
  inputs: { run: "an FDS run", table: "a CSV or Excel table" },
  schema: measurementSettings,
  flags: {
    pairs: {
      usage: "--pair <column=device>",
      help: "pair these, beyond the columns and devices of the same name",
      repeated: true,
      read: readPair,
      write: ({ column, device }: Pairing) => `${column}=${device ?? ""}`,
    },
    columnUnits: {
      usage: "--unit <column=unit>",
      help: "the unit of a column, in place of what the table states",
      repeated: true,
      read: readUnit,
      write: ({ column, unit }: ColumnUnit) => `${column}=${unit}`,
    },
    metric: {
      usage: "--metric <metric>",
      help: "the greatest change from the start, or the greatest value (default: rise)",
    },
    average: { usage: "--average <seconds>", help: "smooth both curves first" },
    uncertainty: {
      usage: "--uncertainty <share>",
      help: "the experiment's relative standard uncertainty (default: by quantity)",
    },
    weighted: { usage: "--weighted", help: "let each tenth of the measured range count alike" },
    start: {
      usage: "--start <time>",
      help: "when the test began: seconds on the table's scale, or a time of day",
      read: (text) => (text.includes(":") ? text : readNumber(text)),
    },
    sheet: { usage: "--sheet <name>", help: "read only this sheet of a workbook" },
    timeColumn: { usage: "--time-column <name>", help: "the column with the times" },
    positionColumn: { usage: "--position-column <name>", help: "for a profile: the column with the positions" },
    timeUnit: { usage: "--time-unit <unit>", help: "of the times; for 12:30, of its last part" },
    namesLine: { usage: "--names-line <number>", help: "the line with the columns' names, from 1" },
    decimalMark: { usage: "--decimal-mark <mark>", help: "where the table leaves it open" },
  },
  command: {
    summary: "A measured table",
    examples: ['compare two_mesh_room synthetic_measurements.csv --pair "Flux floor=Bob\'s gauge" --average 2'],
    mostRows: 25,
    finish: adviseOnPairs,
  },
  run: async ({ run, table }, settings, context): Promise<MeasurementComparison> =>
    (await import("./compare.ts")).compareWithMeasurements(await context.run(run), table, settings),
  present: presentMeasurementComparison,
});
