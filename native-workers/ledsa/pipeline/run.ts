// Brings an experiment up to date: every step whose output is missing or stale, and no other.
import { resolve } from "node:path";
import type { Warning, WorkOptions } from "../../field/model.ts";
import { InputError } from "../../io/errors.ts";
import { removeFile } from "../../io/write.ts";
import type { CheckReport, Finding } from "../checks/finding.ts";
import { ANALYSIS_CONFIG, CAMERA_CONFIG, STACK_CONFIG } from "../config/config.ts";
import { ANALYSIS_SETTINGS, STACK_SETTINGS } from "../config/settings.ts";
import { Experiment, type ExperimentCamera, type ExperimentOptions, openExperiment } from "../experiment.ts";
import { STEP_NAMES, type StepName } from "../model.ts";
import { currentChecks, freshChecks, keepChecks, reportIn } from "./checking.ts";
import { Status } from "./status.ts";
import { backupWarning } from "./steps/backup.ts";
import { adoptAsConfigured, CameraSteps, searchAsConfigured } from "./steps/camera-steps.ts";
import { type LedsaResult, solveAll } from "./steps/coefficients.ts";
import { excludedAreas, warnOfMovedExclusions } from "./steps/exclusions.ts";
import { Ledger } from "./steps/ledger.ts";
import { partialFiles } from "./steps/leftovers.ts";
import { neededChannels } from "./steps/result-basis.ts";
import { warnOfZero } from "./steps/times.ts";
import { Workspace } from "./steps/workspace.ts";

export interface RunLedsaOptions extends WorkOptions, ExperimentOptions {
  /** All cores by default. The results do not depend on it. */
  threads?: number;
  /** Results go below this folder instead of the experiment's. Positions and intensities stay with their camera. */
  outputFolder?: string;
  /** Stop after this step. */
  until?: StepName;
}

export interface LedsaReport {
  folder: string;
  /** The steps that had work to do. */
  steps: StepName[];
  photosRead: number;
  /** Names of the photos that are missing or cannot be read. */
  skippedPhotos: string[];
  results: LedsaResult[];
  /** Of the quality checks, worst first. They run with the last step. */
  findings: Finding[];
  warnings: Warning[];
}

/** One piece of work on an experiment. It collects what was done, and tidies up after itself. */
export class Session {
  readonly experiment: Experiment;
  readonly #options: RunLedsaOptions;
  readonly #cameras = new Map<string, CameraSteps>();
  readonly #ledgers = new Map<string, Ledger>();
  readonly #leftovers: string[] = [];
  readonly #overridesCamera: boolean;
  #results: LedsaResult[] = [];
  #findings: Finding[] = [];

  constructor(folder: string, options: RunLedsaOptions) {
    this.experiment = new Experiment(folder, options);
    this.#options = options;
    const { config, cameras } = this.experiment;
    if (!config.exists && !cameras[0]?.config.exists) {
      const names = options.stacked ? STACK_CONFIG : `${CAMERA_CONFIG}, ${ANALYSIS_CONFIG} or ${STACK_CONFIG}`;
      throw new InputError(`${folder} has no ${names}. "plumescope ledsa init" writes them for a folder of photos.`, {
        file: this.experiment.folder,
      });
    }
    const shared = Object.keys(options.overrides ?? {}).find(
      (key) => !Object.hasOwn({ ...ANALYSIS_SETTINGS, ...STACK_SETTINGS }, key),
    );
    this.#overridesCamera = shared !== undefined;
    if (options.outputFolder !== undefined && shared) {
      throw new InputError(
        `${shared} would change the camera's own files, so it cannot be set for a separate output folder.`,
      );
    }
  }

  async camera(camera: ExperimentCamera, readsPhotos = true): Promise<CameraSteps> {
    const { folder } = camera;
    const known = this.#cameras.get(folder);
    if (known) return known;
    const { threads, onProgress } = this.#options;
    if (this.#overridesCamera) {
      await adoptAsConfigured(folder, this.experiment.warn);
      await searchAsConfigured(camera, this.experiment.overrides);
    }
    const space = new Workspace(camera, { threads, onProgress });
    this.#track(space.ledger);
    const steps = await CameraSteps.begin(space, { readsPhotos });
    this.#cameras.set(folder, steps);
    return steps;
  }

  /** Runs the stale steps of every camera, and then the solver and the quality checks. */
  async advance(until: StepName = "coefficients"): Promise<void> {
    const { experiment } = this;
    const reaches = (step: StepName): boolean => STEP_NAMES.indexOf(until) >= STEP_NAMES.indexOf(step);
    experiment.config.check();
    experiment.config.misplaced().forEach(experiment.warn);
    if (reaches("coefficients")) experiment.assertArraysExist();
    for (const camera of experiment.cameras) {
      const steps = await this.camera(camera, reaches("times"));
      const excluded = excludedAreas(steps.space.camera, camera.viewpoint);
      if (until === "search" || until === "arrays") await steps[until]();
      else await steps.coordinates();
      if (steps.space.ran.has("arrays")) warnOfMovedExclusions(steps.space.camera, camera.viewpoint, excluded);
      // Said before the photos are read, which can take hours.
      if (reaches("coefficients")) {
        camera.viewpoint.need("camera_position");
        experiment.config.need("domain_bounds");
      }
      if (reaches("times")) await steps.intensities({ channels: neededChannels(experiment) });
    }
    if (experiment.cameras.some((camera) => this.#cameras.get(camera.folder)?.space.camera !== camera))
      experiment.forget();
    await experiment.prepare();
    if (!reaches("coefficients")) return;
    const ledger = this.#outputLedger();
    this.#results = await ledger.whileWorking("coefficients", this.#options, (noting) =>
      solveAll(experiment, ledger, { ...this.#options, ...noting }),
    );
    const checks = await currentChecks(experiment, [ledger.folder, experiment.outputFolder], this.#options);
    keepChecks(
      experiment,
      ledger,
      checks,
      this.#results.map(({ file }) => file),
    );
    this.#findings = checks.findings.map(({ evidence, ...finding }) => finding);
  }

  /** Runs the quality checks, whether or not they were run before. */
  async check(): Promise<CheckReport> {
    const checks = await freshChecks(this.experiment, this.#options);
    try {
      keepChecks(this.experiment, this.#outputLedger(), checks, []);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.experiment.warn({ file: error.file, message: `${error.message} The findings are not kept.` });
    }
    return reportIn(checks);
  }

  #outputLedger(): Ledger {
    const folder = resolve(this.#options.outputFolder ?? this.experiment.outputFolder);
    return this.#ledgers.get(folder) ?? this.#track(new Ledger(folder, this.experiment.warn));
  }

  finish(): LedsaReport {
    // Those that are still there were left by a killed run; one that another process was writing has been renamed.
    this.#leftovers.forEach(removeFile);
    const { folder, warn, warnings } = this.experiment;
    for (const ledger of this.#ledgers.values())
      if (ledger.backedUp.length > 0) warn(backupWarning(ledger.folder, ledger.backedUp));
    const cameras = [...this.#cameras.values()];
    const hasRun = (step: StepName): boolean =>
      step === "coefficients"
        ? this.#results.some(({ solved }) => solved)
        : cameras.some(({ space }) => space.ran.has(step));
    return {
      folder,
      steps: STEP_NAMES.filter(hasRun),
      photosRead: cameras.reduce((sum, { photosRead }) => sum + photosRead, 0),
      skippedPhotos: cameras.flatMap(({ skipped }) => skipped.map(({ name }) => name)),
      results: this.#results,
      findings: this.#findings,
      warnings,
    };
  }

  #track(ledger: Ledger): Ledger {
    this.#ledgers.set(ledger.folder, ledger);
    this.#leftovers.push(...partialFiles(ledger.folder));
    return ledger;
  }
}

/** Runs every step of a LEDSA experiment whose output is missing or stale, and writes LEDSA's files. */
export async function runLedsa(folder: string, options: RunLedsaOptions = {}): Promise<LedsaReport> {
  const session = new Session(folder, options);
  await session.advance(options.until);
  return session.finish();
}

/** What a solve warns of in its times and measurements. Unlike a run's warnings, these do not depend on what was left to do. */
export async function standingWarnings(folder: string, options: ExperimentOptions = {}): Promise<Warning[]> {
  const experiment = await openExperiment(folder, options);
  for (const camera of experiment.cameras) {
    camera.config.misplaced().forEach(experiment.warn);
    warnOfZero(new Workspace(camera, {}));
  }
  experiment.config.misplaced().forEach(experiment.warn);
  for (const selection of experiment.selections) experiment.observations(selection);
  return experiment.warnings;
}

/** The quality checks of the intensities that are there: the stored ones if they still hold. Nothing is written. */
export async function standingChecks(folder: string, options: WorkOptions = {}): Promise<CheckReport> {
  const experiment = await openExperiment(folder);
  const status = new Status(experiment, true);
  const steps = experiment.cameras.flatMap((camera) => status.steps(camera, neededChannels(experiment)));
  const unread = steps.find(({ step, state }) => state === "stale" || (step === "intensities" && state === "missing"));
  if (!unread) return reportIn(await currentChecks(experiment, [experiment.outputFolder], options));
  throw new InputError(
    `They cannot be run, since ${unread.reason ?? "the intensities are not here"}. With the photos, "plumescope ledsa check" extracts them.`,
    { file: experiment.folder },
  );
}

/** Runs the quality checks, after extracting the intensities if they are missing or stale. Nothing is solved. */
export async function checkLedsa(
  folder: string,
  options: Omit<RunLedsaOptions, "until" | "outputFolder"> = {},
): Promise<CheckReport & { warnings: Warning[] }> {
  const session = new Session(folder, options);
  await session.advance("intensities");
  const report = await session.check();
  return { ...report, warnings: session.finish().warnings };
}
