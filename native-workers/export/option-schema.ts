// The options as zod schemas, for the contract, recipes and the states of views. All are made from the flags.
import { z } from "zod";
import { isColour, MOST_BANDS } from "../display/colour-map-names.ts";
import { UNIT_CHOICES } from "../display/units.ts";
import type { FigureOptions } from "../figure/options.ts";
import type { Setting, SettingsOf } from "../figure/settings.ts";
import type { Style } from "../figure/styles.ts";
import { areEdges, FLAGS, type FlagType, OPTION_NAMES } from "./flags.ts";
import type { ExportOptions } from "./options.ts";

const text = z.string().max(4096);
const point = z.tuple([z.number(), z.number(), z.number()]);
const numbers = z.array(z.number()).max(100_000);

const SCHEMAS: Record<FlagType, z.ZodType> = {
  switch: z.boolean(),
  count: z.int().nonnegative(),
  number: z.number(),
  numbers: z.union([z.number(), numbers]),
  edges: numbers,
  colours: z.array(z.string().refine(isColour, "Give a colour as #rrggbb")).min(1).max(256),
  span: z.tuple([z.number().nullable(), z.number().nullable()]),
  plane: z.object({ axis: z.literal([0, 1, 2]), position: z.number() }),
  facing: z.literal([-3, -2, -1, 1, 2, 3]),
  point,
  points: z.array(point).max(10_000),
  text: text.nullable(),
  texts: z.array(text).max(100_000),
  choice: text,
  choices: z.array(text).max(100),
  units: z.object(
    Object.fromEntries(Object.entries(UNIT_CHOICES).map(([kind, units]) => [kind, z.enum(units).optional()])),
  ),
};

/** Choices and limits are left to `checkOptions`, which words its refusals alike for app, command line and library. */
export const exportOptions = z.object(
  Object.fromEntries(OPTION_NAMES.map((name) => [name, SCHEMAS[FLAGS[name].type].optional()])),
) as z.ZodType<ExportOptions, ExportOptions>;

/** For what is stored, and must be refused when it is read and not only when it is used. */
function storedSchema(name: keyof ExportOptions): z.ZodType {
  const { type, choices } = FLAGS[name];
  if (choices) return type === "choices" ? z.array(z.enum(choices)) : z.enum(choices);
  return type === "numbers" ? numbers : SCHEMAS[type];
}

type Look = FigureOptions & Pick<ExportOptions, "title" | "width" | "height" | "dpi" | "theme">;

/** The options that say how a picture looks, under their own names. */
export const lookShape = Object.fromEntries(
  OPTION_NAMES.filter((name) => name === "units" || FLAGS[name].only?.includes("picture")).map((name) => [
    name,
    storedSchema(name).optional(),
  ]),
) as unknown as { [Name in keyof Look]-?: z.ZodOptional<z.ZodType<NonNullable<Look[Name]>, NonNullable<Look[Name]>>> };

const { colourMap, colours, reverseColours, scale, range, limit } = lookShape;
const edges = numbers.refine(areEdges, `Give 2 to ${MOST_BANDS} different values`);

export const styleSchema: z.ZodType<Style, Style> = z.strictObject({
  colourMap,
  colours,
  reverseColours,
  scale,
  range,
  limit,
  bands: edges.optional(),
});

export const styleFileSchema = z.strictObject({ styles: z.record(text, styleSchema) });

/** The part of a view's state that a table of settings stands for. */
export function settingsShape<Table extends Record<string, Setting>>(
  table: Table,
): { [Key in keyof Table]: z.ZodDefault<z.ZodType<SettingsOf<Table>[Key]>> } {
  const entries = Object.entries(table).map(([key, { option, initial }]) => {
    const schema = initial === null ? storedSchema(option).nullable() : storedSchema(option);
    return [key, schema.default(() => structuredClone(initial))];
  });
  return Object.fromEntries(entries);
}
