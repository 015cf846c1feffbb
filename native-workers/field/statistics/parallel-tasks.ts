import { fieldMoments } from "./field-moments.ts";
import { findShaped } from "../datasets/find-dataset.ts";
import type { Field } from "../model.ts";
import type { Moments } from "./moments.ts";
import type { FieldAddress } from "./parallel-statistics.ts";
import { selectField } from "../parts/select.ts";
import type { WeightOptions } from "../grid/weights.ts";

const fields = new WeakMap<FieldAddress, Field>();

/** Saves this thread from opening the run of a field that it holds already. */
export function rememberField(address: FieldAddress, field: Field): void {
  fields.set(address, field);
}

async function fieldAt(address: FieldAddress): Promise<Field> {
  let field = fields.get(address);
  if (!field) {
    const { readRun } = await import("../../read-run.ts");
    const run = await readRun(address.run);
    field = selectField(run, findShaped(run, address.dataset, "field"), address.selection);
    rememberField(address, field);
  }
  return field;
}

export async function momentsOfFrames(frames: number[], job: FieldAddress & WeightOptions): Promise<Moments> {
  return fieldMoments(await fieldAt(job), frames, job);
}
