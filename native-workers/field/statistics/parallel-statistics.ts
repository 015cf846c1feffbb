import { blockSize } from "../grid/axis.ts";
import { chooseFrames } from "../time/frames.ts";
import type { Field } from "../model.ts";
import { combine, NO_MOMENTS } from "./moments.ts";
import type { FieldSelection } from "../parts/select.ts";
import { type Statistics, statistics, type StatisticsOptions, summariseField } from "./statistics.ts";

/** With fewer values, the work is done before another thread has opened the run. */
const WORTH_THREADS = 6e8;
const VALUES_IN_A_SHARE = 5e7;

/** How another thread finds the same field. */
export interface FieldAddress {
  run: string;
  dataset: string;
  selection: FieldSelection;
}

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
  const { inParallel } = await import("../../parallel/in-parallel.ts");
  const { rememberField } = await import("./parallel-tasks.ts");
  const job = { ...address, raw, region };
  rememberField(job, field);
  const parts = await inParallel("field", "momentsOfFrames", shares, job, { onProgress, label: "Reading values" });
  return summariseField(parts.reduce(combine, NO_MOMENTS));
}
