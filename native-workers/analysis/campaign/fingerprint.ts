// What tells whether a run has changed since its record was written.
import { createHash } from "node:crypto";
import { basename, dirname, extname, isAbsolute, join, relative, resolve } from "node:path";
import { EDITIONS } from "../../editions.ts";
import { findStyleFile } from "../../export/style-file.ts";
import { isAllowed, isInside } from "../../io/access.ts";
import { BinaryFile } from "../../io/binary-file.ts";
import { VERSION } from "../../io/bundle.ts";
import { InputError, isBadInput } from "../../io/errors.ts";
import { digestOf, FactCache } from "../../io/fact-cache.ts";
import { fileStatus, listFolder } from "../../io/folders.ts";
import { placeInZip } from "../../io/zip.ts";
import { Experiment } from "../../ledsa/experiment.ts";
import { PhotoFolder } from "../../ledsa/photos/folder.ts";
import { decidingFiles } from "../../ledsa/pipeline/sources.ts";
import { studyMarkOf } from "../design/study-mark.ts";
import { unique } from "../presenting.ts";
import { labelOf, type PlannedRun, portable, type Setting } from "./plan.ts";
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

/** With RESULTS_DIR, FDS writes its data files to a subfolder. */
function filesOfSimulation({ kind, path, watched }: PlannedRun): string[] {
  if (kind !== "fds") return watched;
  const start = `${basename(path, extname(path)).toLowerCase()}_`;
  const isOwn = (name: string): boolean => name.toLowerCase().startsWith(start);
  return watched.flatMap((each) =>
    fileStatus(each)?.isFolder ? filesIn(each).filter((file) => isOwn(basename(file))) : each,
  );
}

/** A folder that cannot be listed has none. */
function filesIn(folder: string): string[] {
  try {
    return listFolder(folder).files.map((name) => join(folder, name));
  } catch (error) {
    if (isBadInput(error)) return [];
    throw error;
  }
}

/** The files that a run's record is drawn from. */
function inputsOf(run: PlannedRun, tables: readonly string[], recipe: Recipe): string[] {
  if (run.kind !== "ledsa") return filesOfSimulation(run);
  return [
    ...run.watched.filter((path) => /\.ini$/i.test(path)),
    ...filesOfExperiment(run, recipe),
    ...tables.map((name) =>
      name.startsWith(IN_RESULTS) ? join(run.output, name.slice(IN_RESULTS.length)) : resolve(run.path, name),
    ),
  ];
}

/**
 * Reads the files only if the size or times of one have changed since this computer last did. `question` is all else
 * that the answer depends on.
 */
function unlessUnchanged(run: PlannedRun, files: readonly string[], question: string, take: () => string): string {
  const folder = dirname(run.path);
  const names = [...new Set(files.map((path) => relative(folder, placeInZip(path)?.zipPath ?? path)))];
  if (names.length === 0 || names.some(isAbsolute) || !isAllowed(folder)) return take();
  const asked = createHash("sha256")
    .update(JSON.stringify([files, question]))
    .digest("base64url")
    .slice(0, 22);
  const cache = new FactCache<[asked: string, answer: string]>(folder, `fingerprint-${digestOf(run.path)}`);
  const known = names.map((name) => cache.get(name));
  const [[, earlier] = []] = known;
  if (earlier && known.every((each) => each?.[0] === asked && each[1] === earlier)) return earlier;
  const answer = take();
  for (const name of names) cache.set(name, [asked, answer]);
  cache.save();
  return answer;
}

/** Of a run's files, the recipe, its figures' styles and our editions. It uses no times, so a copied campaign stays up to date. */
export function fingerprintOf(
  { folder, results, recipe }: Setting,
  run: PlannedRun,
  tables: readonly string[],
): string {
  const start = JSON.stringify([VERSION, EDITIONS, recipe]) + (run.kind === "fds" ? studyMarkOf(folder) : "");
  const inputs = inputsOf(run, tables, recipe);
  const styles = recipe.figures.length > 0 ? findStyleFile(run) : null;
  return unlessUnchanged(
    run,
    styles === null ? inputs : [...inputs, styles],
    [start, folder, results].join("\n"),
    () => {
      const hash = createHash("sha256").update(start);
      for (const path of inputs) {
        const status = fileStatus(path);
        if (!status || status.isFolder) continue;
        hash.update(JSON.stringify([labelOf(isInside(results, path) ? results : folder, path), status.size]));
        for (const chunk of contentOf(path)) hash.update(chunk);
      }
      for (const chunk of styles === null ? [] : contentOf(styles)) hash.update(chunk);
      return hash.digest("hex").slice(0, 32);
    },
  );
}

/** Photos, intensities and results, any of which a user may put back to mend an experiment. */
function bulkFilesOf({ path, watched }: PlannedRun): string[] {
  const photos = new Experiment(path, {}).cameras.map(({ folder, config }) => new PhotoFolder(folder, config).path);
  const analysis = watched.filter((each) => /^analysis\//i.test(labelOf(path, each)));
  return [...photos, ...analysis].flatMap((folder) => (folder && fileStatus(folder)?.isFolder ? filesIn(folder) : []));
}

/**
 * Changes when a run that failed may have been mended. A file that cannot be read counts by its error. `taken` is its
 * fingerprint without tables, if that is known.
 */
export function failureFingerprintOf(setting: Setting, run: PlannedRun, taken?: string): string {
  const sizes = (): string =>
    (run.kind === "ledsa" ? bulkFilesOf(run) : []).map((path) => `${basename(path)} ${fileStatus(path)?.size}`).join();
  const facts = [() => taken ?? fingerprintOf(setting, run, []), sizes].map((take) => {
    try {
      return take();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return portable(setting, error.message);
    }
  });
  return createHash("sha256")
    .update(JSON.stringify([VERSION, EDITIONS, setting.recipe, facts]))
    .digest("hex")
    .slice(0, 32);
}
