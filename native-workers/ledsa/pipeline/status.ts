// Which steps and results of an experiment are done, missing or stale, and why. Nothing is written to its folder.
import { once } from "../../field/build.ts";
import { readBytes } from "../../io/binary-file.ts";
import { InputError } from "../../io/errors.ts";
import { digestOf } from "../../io/fact-cache.ts";
import { sourceChannels } from "../analysis/measure.ts";
import { SOLVERS } from "../config/settings.ts";
import { type Experiment, type ExperimentCamera, type ExperimentOptions, openExperiment } from "../experiment.ts";
import { listResults, type ResultFile } from "../files/result-list.ts";
import { readResultHeading, type ResultHeading } from "../files/result-table.ts";
import { cameraStatus } from "./steps/camera-steps.ts";
import { Ledger } from "./steps/ledger.ts";
import { dataDigest, neededChannels, settingsDigest } from "./steps/result-basis.ts";
import { type StepStatus, Workspace } from "./steps/workspace.ts";

export class Status {
  readonly #experiment: Experiment;
  readonly #quick: boolean;
  readonly #known = new Map<string, StepStatus[]>();
  readonly #superseded = once(() => new Ledger(this.#experiment.outputFolder, this.#experiment.warn).state.superseded);

  /** With `quick`, photos that were never read at this place are taken to be unchanged. */
  constructor(experiment: Experiment, quick: boolean) {
    this.#experiment = experiment;
    this.#quick = quick;
  }

  steps(camera: ExperimentCamera, channels: readonly number[]): StepStatus[] {
    const key = `${camera.number} ${channels}`;
    if (!this.#known.has(key)) {
      this.#known.set(key, cameraStatus(new Workspace(camera, { quick: this.#quick }), channels));
    }
    return this.#known.get(key) ?? [];
  }

  /** Why a table of coefficients is out of date, or null. */
  staleness(file: ResultFile, heading: ResultHeading): string | null {
    const experiment = this.#experiment;
    if (!experiment.config.exists || experiment.config.problems.length > 0) return null;
    const channels = sourceChannels(file, experiment.settings);
    const cameras = unlessBadInput(() => experiment.members(file.array).map(({ camera }) => camera)) ?? [];
    const earlier = cameras
      .flatMap((camera) => unlessBadInput(() => this.steps(camera, channels)) ?? [])
      .find(({ state }) => state === "stale");
    if (earlier?.reason) return earlier.reason;
    const solver = SOLVERS.find((name) => name === file.solver);
    if (!heading.basis || !solver) return this.#foreignStaleness(file, heading, cameras);
    if (cameras.length > 0 && settingsDigest(experiment, file, solver) !== heading.basis.settings)
      return `it was solved with other settings`;
    // Results are often passed on without their intensities, which does not make them wrong.
    const hasData =
      cameras.length > 0 && cameras.every((camera) => channels.every((channel) => !camera.channel(channel).isEmpty));
    return hasData && unlessBadInput(() => dataDigest(experiment, file)) !== heading.basis.data
      ? "the intensities, times or LED positions changed"
      : null;
  }

  #foreignStaleness(
    { path, solver }: ResultFile,
    { borders, camera, lambda }: ResultHeading,
    cameras: ExperimentCamera[],
  ): string | null {
    const { settings, stacked } = this.#experiment;
    if (this.#superseded().length > 0 && this.#superseded().includes(digestOf(readBytes(path))))
      return "the intensities, times or LED positions changed";
    const differs = (stored: unknown, configured: unknown): boolean =>
      Boolean(stored && configured) && String(stored) !== String(configured);
    const changed = Object.entries({
      num_layers: differs(borders && borders.length - 1, settings.num_layers),
      domain_bounds: differs(borders && [borders[0], borders.at(-1)], settings.domain_bounds),
      camera_position: !stacked && differs(camera, cameras[0]?.viewpoint.values.camera_position),
      lambda_reg: solver === "linear" && differs(lambda, settings.lambda_reg),
    }).flatMap(([key, isChanged]) => (isChanged ? [key] : []));
    return changed.length > 0 ? `${changed.join(", ")} changed` : null;
  }
}

function unlessBadInput<T>(operation: () => T): T | undefined {
  try {
    return operation();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** The state of each step, in the order in which they run. In a stacked experiment, that of the camera which is furthest behind. */
export async function ledsaStatus(
  folder: string,
  options: ExperimentOptions & { quick?: boolean } = {},
): Promise<StepStatus[]> {
  const experiment = await openExperiment(folder, options);
  const status = new Status(experiment, options.quick ?? false);
  const worst = (some: StepStatus[]): StepStatus =>
    some.find(({ state }) => state === "stale") ?? some.find(({ state }) => state === "missing") ?? some[0];
  const all = experiment.cameras.flatMap((camera) => status.steps(camera, neededChannels(experiment)));
  const files = listResults(experiment.outputFolder).filter(({ solver }) => solver === experiment.settings.solver);
  const step = "coefficients";
  const results = experiment.selections.map(({ array, channel, property }): StepStatus => {
    const file = files.findLast(
      (each) => each.array === array && each.channel === channel && each.property === property,
    );
    const heading = file && unlessBadInput(() => readResultHeading(file));
    if (!file || !heading) return { step, state: "missing" };
    const reason =
      status.staleness(file, heading) ?? (heading.distorted ? "an early release of LEDSA distorted it" : null);
    return reason ? { step, state: "stale", reason } : { step, state: "done" };
  });
  return [
    ...Array.from(Map.groupBy(all, (each) => each.step).values(), worst),
    worst(results) ?? { step, state: "missing" },
  ];
}
