import type { z } from "zod";
import type { Field } from "../../native-workers/field/model.ts";
import { selectField } from "../../native-workers/field/parts/select.ts";
import { timeAverage } from "../../native-workers/field/derive/time-average.ts";
import type { fieldRef } from "../../preload/contract/fields.ts";
import type { Context } from "./handlers.ts";

const MOST_PARTS = 6;

// A run that has changed has new fields, so what was made from the old ones goes with them.
const partsOf = new WeakMap<Field, Map<string, Field>>();

/** The part of a field that a view asks for. The latest few are kept, with their masks and averages. */
export async function fieldPart(ref: z.output<typeof fieldRef>, context: Context): Promise<Field> {
  const run = await context.run(ref.run);
  const whole = await context.dataset(ref, "field");
  const parts = partsOf.get(whole) ?? new Map<string, Field>();
  partsOf.set(whole, parts);
  const key = JSON.stringify([ref.selection, ref.average]);
  let part = parts.get(key);
  if (!part) {
    part = selectField(run, whole, ref.selection);
    if (ref.average) part = timeAverage(part, ref.average, context);
  }
  parts.delete(key);
  parts.set(key, part);
  for (const oldest of [...parts.keys()].slice(0, -MOST_PARTS)) parts.delete(oldest);
  return part;
}
