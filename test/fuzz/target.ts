import { blockSize } from "../../native-workers/field/grid/axis.ts";
import type { Dataset } from "../../native-workers/field/model.ts";
import { InputError } from "../../native-workers/io/errors.ts";
import { readRun } from "../../native-workers/read-run.ts";

/** What each file in `targets/` exports as `targets: FuzzTarget[]`. */
export interface FuzzTarget {
  name: string;
  /** Writes a sound case of our own into the empty folder, and answers with the files to damage, relative to it. */
  prepare(folder: string): string[] | Promise<string[]>;
  /** Reads the case, of which `file` is damaged. It may throw `InputError` and nothing else. */
  exercise(folder: string, file: string): unknown;
}

function readDataset(dataset: Dataset): void {
  const count = dataset.times().length;
  if (dataset.shape === "table") return dataset.columns().forEach((_, column) => dataset.read(column));
  for (const frame of count === 0 ? [] : new Set([0, count >> 1, count - 1])) {
    if (dataset.shape === "surface") dataset.read(frame);
    else if (dataset.shape === "points") {
      const attributes = dataset.attributes().map(({ id }) => id);
      for (const chunk of dataset.chunks(frame, attributes)) {
        if (chunk.length !== attributes.length) throw new Error(`${dataset.id}: a chunk lacks attributes`);
      }
    } else {
      dataset.blocks(frame).forEach((block, index) => {
        const { length } = dataset.read(index, frame);
        if (length !== blockSize(block))
          throw new Error(`${dataset.id}: ${length} values in a block of ${blockSize(block)}`);
        dataset.solid(index, frame);
        if (frame === 0 && length > 0) dataset.readSeries(index, [length - 1]);
      });
    }
  }
}

/** Opens a run and reads from each dataset that draws on the damaged file (or from all, if none names it). */
export async function readEverything(path: string, damaged?: string): Promise<void> {
  const run = await readRun(path);
  try {
    const stored = run.datasets.filter(({ kind }) => kind !== "derived");
    const affected = stored.filter(({ files }) => files.some((file) => damaged?.endsWith(file)));
    run.geometry?.();
    run.progress?.();
    for (const dataset of affected.length > 0 ? affected : stored) {
      try {
        readDataset(dataset);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    }
    run.warnings();
  } finally {
    run.release();
  }
}
