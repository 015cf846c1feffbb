// What tells whether a run has changed since its record was written.
import { createHash } from "node:crypto";
import { join, resolve } from "node:path";
import { isInside } from "../../io/access.ts";
import { BinaryFile } from "../../io/binary-file.ts";
import { VERSION } from "../../io/bundle.ts";
import { fileStatus } from "../../io/folders.ts";
import { Experiment } from "../../ledsa/experiment.ts";
import { decidingFiles } from "../../ledsa/pipeline/sources.ts";
import { unique } from "../presenting.ts";
import { labelOf, type PlannedRun, type Setting } from "./plan.ts";
import { type Recipe, variantsOf } from "./recipe.ts";

/** Begins the name of a table that lies in the run's results folder. */
export const IN_RESULTS = "results:";

const TEXT_FILES = /\.(smv|csv|fds|ini)$/i;
const CHUNK_BYTES = 2 ** 20;
const SAMPLE_BYTES = 2 ** 14;
const SAMPLES = 5;

/** All of a text file; of a data file, samples from its start to its end, which a run that is repeated changes. */
function* contentOf(path: string): Generator<Uint8Array> {
  const file = new BinaryFile(path);
  try {
    if (TEXT_FILES.test(path) || file.size <= SAMPLES * SAMPLE_BYTES) {
      for (let at = 0; at < file.size; at += CHUNK_BYTES) yield file.read(at, Math.min(CHUNK_BYTES, file.size - at));
    } else {
      for (let i = 0; i < SAMPLES; i++)
        yield file.read(Math.floor((i * (file.size - SAMPLE_BYTES)) / (SAMPLES - 1)), SAMPLE_BYTES);
    }
  } finally {
    file.close();
  }
}

/** Of a recipe's settings, only those that name a file lead to other files. */
function filesOfExperiment({ path }: PlannedRun, recipe: Recipe): string[] {
  const naming = variantsOf(recipe).map(({ settings }) =>
    Object.fromEntries(Object.entries(settings).filter(([key]) => /^(reduction_file|camera_channels)/.test(key))),
  );
  return unique(naming, (overrides) => JSON.stringify(overrides)).flatMap((overrides) =>
    decidingFiles(new Experiment(path, { overrides })),
  );
}

/** The files that a run's record is drawn from. */
function inputsOf(run: PlannedRun, tables: readonly string[], recipe: Recipe): string[] {
  if (run.kind !== "ledsa") return run.watched;
  return [
    ...run.watched.filter((path) => /\.ini$/i.test(path)),
    ...filesOfExperiment(run, recipe),
    ...tables.map((name) =>
      name.startsWith(IN_RESULTS) ? join(run.output, name.slice(IN_RESULTS.length)) : resolve(run.path, name),
    ),
  ];
}

/** Of a run's files, the recipe and our version. It uses no times, so a copied campaign stays up to date. */
export function fingerprintOf(
  { folder, results, recipe }: Setting,
  run: PlannedRun,
  tables: readonly string[],
): string {
  const hash = createHash("sha256").update(JSON.stringify([VERSION, recipe]));
  for (const path of inputsOf(run, tables, recipe)) {
    const status = fileStatus(path);
    if (!status || status.isFolder) continue;
    hash.update(JSON.stringify([labelOf(isInside(results, path) ? results : folder, path), status.size]));
    for (const chunk of contentOf(path)) hash.update(chunk);
  }
  return hash.digest("hex").slice(0, 32);
}
