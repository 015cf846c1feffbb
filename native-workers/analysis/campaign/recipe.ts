// What a batch does beyond solving and summarising. Free of Node: the app's editor checks with the same schema.
import { z } from "zod";
import { lookShape } from "../../export/option-schema.ts";
import { mapChoiceFault, mapChoiceFields } from "../chapter/maps/choice.ts";
import { tenabilitySettings } from "../tenability/settings.ts";

export const MOST_VARIANTS = 200;

const text = z.string().min(1).max(500);
const point = z.tuple([z.number(), z.number(), z.number()]);
const settingValue = z.union([z.string().max(500), z.number(), z.boolean(), z.array(z.number()).max(1000)]);

const { quantity, above, storeys, times, mean, name } = mapChoiceFields;

/** Of one dataset, or of a quantity as in a design study's chapter. */
const figure = z
  .strictObject({
    ...lookShape,
    dataset: text.optional(),
    time: z.number().optional(),
    plane: mapChoiceFields.plane,
    range: z.tuple([z.number(), z.number()]).optional(),
    ...{ quantity: quantity.optional(), above, storeys, times, mean, name },
  })
  .superRefine((given, context) => {
    const fault = (message: string): void => context.addIssue({ code: "custom", message });
    const stray = (["above", "storeys", "times", "mean", "name"] as const).find((key) => given[key] !== undefined);
    if ((given.dataset === undefined) === (given.quantity === undefined)) fault('give either "dataset" or "quantity"');
    else if (given.dataset !== undefined && stray) fault(`"${stray}" goes with "quantity", not with "dataset"`);
    else if (given.time !== undefined && given.times) fault('give "time" or "times", but not both');
    else if (given.quantity !== undefined) mapChoiceFault(given, context);
  });

export const recipeSchema = z.strictObject({
  /** Run LEDSA's quality checks. */
  checks: z.boolean().default(false),
  /** Keys of config_analysis.ini that hold instead of each experiment's own. */
  settings: z.record(text, settingValue).default({}),
  /** Values to try for such keys; every combination is solved. */
  sweep: z
    .record(text, z.array(settingValue).min(1))
    .refine((sweep) => Object.values(sweep).reduce((count, { length }) => count * length, 1) <= MOST_VARIANTS, {
      error: `a sweep may have ${MOST_VARIANTS} combinations at most`,
    })
    .default({}),
  /** Where to follow the extinction of each experiment, in metres. */
  heights: z.array(z.number()).max(100).default([]),
  /** Series from each simulation: a device or other table, or a field at a point. */
  probes: z
    .array(z.strictObject({ dataset: text, at: point.optional() }))
    .max(500)
    .default([]),
  tenability: tenabilitySettings.nullable().default(null),
  /** Other studies of each FDS run. The batch checks their settings with each study's own schema. */
  studies: z
    .array(
      z.strictObject({
        id: text.refine((id) => id !== "tenability", { error: 'give tenability under its own key, "tenability"' }),
        settings: z.record(text, z.unknown()).optional(),
      }),
    )
    .max(100)
    .optional(),
  figures: z.array(figure).max(100).default([]),
  /** Write a report for each run and one for the campaign. */
  reports: z.boolean().default(false),
});

export type Recipe = z.output<typeof recipeSchema>;
export type RecipeInput = z.input<typeof recipeSchema>;
export type SettingValue = z.infer<typeof settingValue>;

export interface Variant {
  /** The swept settings, as in "lambda_reg = 0.1"; empty without a sweep. */
  label: string;
  /** As an INI file spells them. */
  settings: Record<string, string>;
}

export const settingText = (value: SettingValue): string => [value].flat().join(" ");

/** The ways in which each experiment is solved. */
export function variantsOf({ settings, sweep }: Pick<Recipe, "settings" | "sweep">): Variant[] {
  const spelled = (entries: [string, SettingValue][]): [string, string][] =>
    entries.map(([key, value]) => [key.toLowerCase(), settingText(value)]);
  const combinations = Object.entries(sweep).reduce<[string, SettingValue][][]>(
    (earlier, [key, values]) => earlier.flatMap((each) => values.map((value): typeof each => [...each, [key, value]])),
    [[]],
  );
  return combinations.map((swept) => ({
    label: spelled(swept)
      .map((entry) => entry.join(" = "))
      .join(", "),
    settings: Object.fromEntries(spelled([...Object.entries(settings), ...swept])),
  }));
}
