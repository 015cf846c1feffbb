// The last step: solving each array, channel and property whose table is missing or stale.
import { availableParallelism } from "node:os";
import { fileStatus } from "../../../io/folders.ts";
import { inParallel, type ParallelOptions } from "../../../parallel/in-parallel.ts";
import { alignmentFileName, alignmentReport } from "../../analysis/alignment.ts";
import { pathsOf, seriesOf } from "../../analysis/solve.ts";
import type { Experiment } from "../../experiment.ts";
import { AVERAGED_IMAGES_FILE, averagedImagesText } from "../../files/images.ts";
import { channelFolder } from "../../files/intensities.ts";
import { PARAMETERS_FILE, parameterTable } from "../../files/parameter-table.ts";
import { listResults } from "../../files/result-list.ts";
import {
  distancesFileName,
  distancesText,
  LOWER_BOUNDS_KEY,
  resultFileName,
  resultFiles,
  type ResultKey,
  type ResultPart,
  RESULTS_FOLDER,
} from "../../files/results.ts";
import { type Basis, basisIn, digestValue, isIntact, sameBasis, SOLVING_METHOD } from "../../files/stamp.ts";
import type { Observations } from "../../model.ts";
import { FLAG, type Solution, type SolverSettings } from "../../solvers/series.ts";
import { solve } from "../../solvers/solve.ts";
import { isOfOlderMethod } from "../older-method.ts";
import { dataDigest, settingsDigest, solverFor } from "./result-basis.ts";
import { bytesIfThere } from "./backup.ts";
import type { Ledger, Outputs } from "./ledger.ts";
import { solveSeriesTask } from "../../solvers/parallel-tasks.ts";

const READINGS_WORTH_A_THREAD = 30_000;

export interface LedsaResult extends ResultKey {
  /** The table of coefficients. */
  file: string;
  /** False if it was up to date. */
  solved: boolean;
}

interface Job {
  key: ResultKey;
  basis: Basis;
  pathOf(part: ResultPart): string;
}

/** One job for each result that the configuration asks for, in the layout that the folder already has. */
function resultJobs(experiment: Experiment, ledger: Ledger): Job[] {
  const { solver } = experiment.settings;
  const isNested = listResults(ledger.folder).some(({ nested }) => nested);
  return experiment.selections.map((selection) => {
    const key = { solver, ...selection };
    const folder = `${RESULTS_FOLDER}/${solver}${isNested ? `/${selection.property}` : ""}`;
    return {
      key,
      basis: {
        settings: settingsDigest(experiment, selection, solver),
        data: dataDigest(experiment, key),
        method: SOLVING_METHOD,
      },
      pathOf: (part) => ledger.pathOf(`${folder}/${resultFileName(part, key)}`),
    };
  });
}

function isUpToDate(experiment: Experiment, { key, basis, pathOf }: Job): boolean {
  const textOf = (part: ResultPart): string => bytesIfThere(pathOf(part))?.toString() ?? "";
  const table = textOf("extinction_coefficients");
  const stamp = { ...basis, method: basisIn(table)?.method };
  const isCurrent = (text: string): boolean => sameBasis(basisIn(text), stamp) && isIntact(text);
  const parts: ResultPart[] = [
    "flags",
    "informed",
    ...(table.includes(LOWER_BOUNDS_KEY) ? (["at_least"] as const) : []),
    ...(key.solver === "robust" ? (["intervals", "total_intervals"] as const) : []),
  ];
  return (
    isCurrent(table) &&
    parts.every((part) => isCurrent(textOf(part))) &&
    !isOfOlderMethod(experiment, { ...key, path: pathOf("extinction_coefficients") }, stamp)
  );
}

export async function solveAll(
  experiment: Experiment,
  ledger: Ledger,
  { threads = availableParallelism(), onProgress }: ParallelOptions,
): Promise<LedsaResult[]> {
  const jobs = resultJobs(experiment, ledger);
  const pending = jobs.filter((job) => !isUpToDate(experiment, job));
  // The other solvers take less time than a thread needs to start.
  const batchSize = experiment.settings.solver === "robust" ? threads : 1;
  const settingsOf = ({ key }: Job): SolverSettings => solverFor(experiment, key, experiment.settings.solver);
  const groups = Map.groupBy(pending, (job) => JSON.stringify(settingsOf(job))).values();
  const tabled = new Set<number>();
  const leading = jobs.filter((job) => jobs.find(({ key }) => key.array === job.key.array) === job);
  let finished = 0;
  for (const batch of [...groups].flatMap((group) => inBatches(group, batchSize))) {
    const report = (share: number): void =>
      onProgress?.({ done: finished + share, total: pending.length, label: "Solving" });
    report(0);
    const settings = settingsOf(batch[0]);
    const observed = batch.map(({ key }) => experiment.observations(key));
    const series = observed.map((each) => seriesOf(each, experiment.config.ini.path));
    for (const { key } of batch) {
      if (!tabled.has(key.channel)) writeParameters(experiment, ledger, key.channel);
      tabled.add(key.channel);
    }
    const solutions =
      batch.length > 1 && observed[0].transmissions.length > READINGS_WORTH_A_THREAD
        ? await inParallel(solveSeriesTask, series, settings, {
            threads,
            onProgress: ({ done }) => report(done),
          })
        : series.map((each, i) => solve(each, settings, { onProgress: ({ done, total }) => report(i + done / total) }));
    batch.forEach((job, i) => {
      if (leading.includes(job)) writeArrayFiles(experiment, ledger, job, observed[i]);
      write(experiment, ledger, job, observed[i], solutions[i]);
    });
    finished += batch.length;
  }
  for (const job of leading.filter((each) => !hasArrayFiles(experiment, ledger, each)))
    writeArrayFiles(experiment, ledger, job, experiment.observations(job.key));
  for (const channel of new Set(jobs.map(({ key }) => key.channel)))
    if (!fileStatus(ledger.pathOf(parametersName(channel)))) writeParameters(experiment, ledger, channel);
  return jobs.map((job) => ({
    ...job.key,
    file: job.pathOf("extinction_coefficients"),
    solved: pending.includes(job),
  }));
}

const parametersName = (channel: number): string => `${channelFolder(channel)}/${PARAMETERS_FILE}`;

/** As LEDSA does when it solves. One that LEDSA built is left, and one that stands in for the CSV files. */
function writeParameters({ cameras: [camera], stacked }: Experiment, ledger: Ledger, channel: number): void {
  const name = parametersName(channel);
  if (stacked || ledger.folder !== camera.folder || camera.channel(channel).hdf5) return;
  const digest = camera.digest(name);
  if (digest !== null && !ledger.state.files[name]?.includes(digest)) return;
  const table = parameterTable(camera.values(channel), camera.coordinates());
  if (digest === null) ledger.create(name, table);
  else ledger.write({ [name]: table });
}

function inBatches<T>(items: T[], size: number): T[][] {
  return [...Map.groupBy(items, (_, i) => Math.floor(i / size)).values()];
}

function cameraNumbersOf(experiment: Experiment, array: number): number[] | null {
  return experiment.stacked ? experiment.members(array).map(({ camera }) => camera.number) : null;
}

const inputsDigest = ({ settings, data }: Basis): string => digestValue({ settings, data });

/** These files' names tell neither solver nor channel, so the ledger notes which result they go with. */
function hasArrayFiles({ stacked, settings }: Experiment, ledger: Ledger, { key: { array }, basis }: Job): boolean {
  const other = stacked ? [alignmentFileName(array)] : settings.average_images ? [AVERAGED_IMAGES_FILE] : [];
  return (
    ledger.state.steps[distancesFileName(array)]?.result === inputsDigest(basis) &&
    [distancesFileName(array), ...other].every((name) => fileStatus(ledger.pathOf(name)))
  );
}

function writeArrayFiles(experiment: Experiment, ledger: Ledger, job: Job, observations: Observations): void {
  const { settings, tolerance } = experiment;
  const { array } = job.key;
  const { measurements, borders } = observations;
  const cameraNumbers = cameraNumbersOf(experiment, array);
  const outputs: Outputs = {
    [distancesFileName(array)]: measurements
      .map((each) => distancesText(pathsOf(each, borders).lengths, settings.num_layers))
      .join(""),
  };
  if (cameraNumbers) outputs[alignmentFileName(array)] = alignmentReport(observations, array, cameraNumbers, tolerance);
  else if (settings.average_images) outputs[AVERAGED_IMAGES_FILE] = averagedImagesText(measurements[0].images);
  ledger.state.steps[distancesFileName(array)] = {};
  ledger.write(outputs);
  ledger.state.steps[distancesFileName(array)] = { result: inputsDigest(job.basis) };
  ledger.save();
}

function write(
  experiment: Experiment,
  ledger: Ledger,
  { key, basis, pathOf }: Job,
  observations: Observations,
  solution: Solution,
): void {
  const { settings } = experiment;
  const cameraNumbers = cameraNumbersOf(experiment, key.array);
  for (const [part, text] of resultFiles({ key, settings, observations, cameraNumbers, solution, basis }))
    ledger.replace(pathOf(part), text);
  warnOfLowerBounds(experiment, key, pathOf("at_least"), observations, solution);
  const rays = solution.references.length;
  const dark = new Set<number>();
  for (let at = solution.flags.indexOf(FLAG.dark); at >= 0; at = solution.flags.indexOf(FLAG.dark, at + 1))
    dark.add(at % rays);
  if (dark.size === 0) return;
  const file = pathOf("flags");
  const count = `${dark.size} of the ${rays} LEDs of array ${key.array}`;
  experiment.warn({
    file,
    message: `${observations.measurements[0].isCorrected ? "Dark readings" : "Readings of zero"} from ${count}, channel ${key.channel}, are left out. They are flagged in ${file}.`,
  });
}

function warnOfLowerBounds(
  experiment: Experiment,
  { array, channel }: ResultKey,
  file: string,
  { times, borders }: Observations,
  { atLeast }: Solution,
): void {
  const first = atLeast.indexOf(1);
  if (first < 0) return;
  const time = Number(times[Math.floor(first / (borders.length - 1))].toFixed(1));
  experiment.warn({
    file,
    message:
      `From ${time} s, LEDs of array ${array}, channel ${channel}, fade into the noise. In the layers that ${file} marks, ` +
      "the extinction is at least the value given, and may be far higher.",
  });
}
