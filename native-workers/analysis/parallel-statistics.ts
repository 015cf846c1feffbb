import { blockSize } from "../field/grid/axis.ts";
import { chooseFrames } from "../field/time/frames.ts";
import type { Field } from "../field/model.ts";
import { combine, NO_MOMENTS } from "../field/statistics/moments.ts";
import { type FieldSelection, selectField } from "../field/parts/select.ts";
import { type Statistics, statistics, type StatisticsOptions, summariseField } from "../field/statistics/statistics.ts";
import { defineTask } from "../parallel/task.ts";
import { fieldMoments } from "../field/statistics/field-moments.ts";
import { findShaped } from "../field/datasets/find-dataset.ts";
import type { WeightOptions } from "../field/grid/weights.ts";

/** With fewer values, the work is done before another thread has opened the run. */
const WORTH_THREADS = 6e8;
const VALUES_IN_A_SHARE = 5e7;

/** How another thread finds the same field. */
export interface FieldAddress {
  run: string;
  dataset: string;
  selection: FieldSelection;
}

/** Saves a thread from opening the run of a field that it holds already. */
const fields = new WeakMap<FieldAddress, Field>();

async function fieldAt(address: FieldAddress): Promise<Field> {
  let field = fields.get(address);
  if (!field) {
    const { readRun } = await import("../read-run.ts");
    const run = await readRun(address.run);
    field = selectField(run, findShaped(run, address.dataset, "field"), address.selection);
    fields.set(address, field);
  }
  return field;
}

export const momentsTask = defineTask("field-moments", async (frames: number[], job: FieldAddress & WeightOptions) =>
  fieldMoments(await fieldAt(job), frames, job),
);

/** As `statistics`; a large field is shared out by frames. The result does not depend on the number of cores. */
export async function statisticsOnAllCores(
  field: Field,
  address: FieldAddress,
  options: StatisticsOptions = {},
  { worthThreads = WORTH_THREADS, valuesInAShare = VALUES_IN_A_SHARE } = {},
): Promise<Statistics> {
  const frames = chooseFrames(field, options);
  const size = field.blocks().reduce((sum, block) => sum + blockSize(block), 0);
  if (size * frames.length < worthThreads || options.attribute !== undefined) return statistics(field, options);
  const length = Math.ceil(valuesInAShare / size);
  const shares = Array.from({ length: Math.ceil(frames.length / length) }, (_, i) =>
    frames.slice(i * length, (i + 1) * length),
  );
  const { raw, region, onProgress } = options;
  const { inParallel } = await import("../parallel/in-parallel.ts");
  const job = { ...address, raw, region };
  fields.set(job, field);
  const parts = await inParallel(momentsTask, shares, job, { onProgress, label: "Reading values" });
  return summariseField(parts.reduce(combine, NO_MOMENTS));
}
