import { z } from "zod";
import { UNIT_CHOICES } from "../../native-workers/display/units.ts";
import { FLAGS, type FlagType, OPTION_NAMES } from "../../native-workers/export/flags.ts";
import type { Exported, ExportOptions, ExportWarning } from "../../native-workers/export/options.ts";
import { axisIndex, datasetRef, job, outputFile, path, vec3 } from "./method.ts";

const text = z.string().max(4096);

// The choices and limits of each option are checked where all three of app, command line and library pass.
const SCHEMAS: Record<FlagType, z.ZodType> = {
  switch: z.boolean(),
  count: z.int().nonnegative(),
  number: z.number(),
  numbers: z.union([z.number(), z.array(z.number()).max(100_000)]),
  span: z.tuple([z.number().nullable(), z.number().nullable()]),
  plane: z.object({ axis: axisIndex, position: z.number() }),
  facing: z.literal([-3, -2, -1, 1, 2, 3]),
  point: vec3,
  points: z.array(vec3).max(10_000),
  text: text.nullable(),
  texts: z.array(text).max(100_000),
  choice: text,
  choices: z.array(text).max(100),
  units: z.object(
    Object.fromEntries(Object.entries(UNIT_CHOICES).map(([kind, units]) => [kind, z.enum(units).optional()])),
  ),
};

const options = z.object(
  Object.fromEntries(OPTION_NAMES.map((name) => [name, SCHEMAS[FLAGS[name].type].optional()])),
) as z.ZodType<ExportOptions, ExportOptions>;

const saving = ({ out }: { out: string }): string => `Saving ${out.split(/[\\/]/).at(-1)}`;

export const exportsMethods = {
  "exports.write": job<Exported>()(
    outputFile.extend({ datasets: z.array(datasetRef).min(1).max(100_000), options }),
    saving,
  ),
  /** Turns a figure that the page has drawn into a PNG. */
  "exports.rasterise": job<{ warnings: ExportWarning[] }>()(outputFile.extend({ svg: z.string(), dpi: z.number().min(24).max(2400) }), saving),
  /** Makes a movie of PNG pictures from `files.upload`. */
  "exports.film": job<void>()(
    outputFile.extend({ pictures: z.array(path).min(1).max(100_000), fps: z.number().min(0.1).max(60) }),
    saving,
  ),
};
