// Which steps and results of an experiment are done, missing or stale, and why. Nothing is written to its folder.
//
// One rule holds for every result: it is current only if it is shown to be what a solve of the folder would give now.
// Whatever stands in the way of that makes it stale. Where its inputs are not here to ask, it is unconfirmed.
import { formatNumber } from "../../display/numbers.ts";
import { once } from "../../field/build.ts";
import { readBytes } from "../../io/binary-file.ts";
import { isBadInput } from "../../io/errors.ts";
import { digestOf } from "../../io/fact-cache.ts";
import { sourceChannels } from "../analysis/measure.ts";
import { unlessBadInput } from "../bad-input.ts";
import { SOLVERS } from "../config/settings.ts";
import { type Experiment, type ExperimentCamera, type ExperimentOptions, openExperiment } from "../experiment.ts";
import { lostMarks } from "../files/result-parts.ts";
import { listResults, type ResultFile } from "../files/result-list.ts";
import { readResultHeading, type ResultHeading } from "../files/result-table.ts";
import { type Basis, isIntact } from "../files/stamp.ts";
import type { StepStatus } from "../model.ts";
import { contradictedLayers, contradictedViews, recompute } from "./foreign-result.ts";
import { isOfOlderMethod } from "./older-method.ts";
import { cameraStatus } from "./steps/camera-steps.ts";
import { repeatForeignSearch } from "./steps/foreign-search.ts";
import { editSinceLedsa } from "./steps/foreign-setup.ts";
import { hasOlderCorrected } from "./steps/intensities.ts";
import { Ledger } from "./steps/ledger.ts";
import { dataDigest, neededChannels, settingsDigest } from "./steps/result-basis.ts";
import { Workspace } from "./steps/workspace.ts";

/** A reason continues "since". */
export type Standing =
  | { state: "current"; /** A sentence on where a new solve would differ all the same. */ caveat?: string }
  | { state: "unconfirmed"; reason: string }
  | { state: "stale"; reason: string; settings?: string[]; /** No solve will replace it. */ isLeftOver?: boolean };

const DATA_CHANGED: Standing = { state: "stale", reason: "the intensities, times or LED positions changed" };
const OLDER_SOLVER: Standing = { state: "stale", reason: "the solver has been improved" };
const OLDER_EXTRACTION = "an older version of the corrected extraction read its photos, which are not here";
const NO_INTENSITIES: Standing = { state: "unconfirmed", reason: "its intensities are not here" };

export class Status {
  readonly #experiment: Experiment;
  readonly #quick: boolean;
  readonly #known = new Map<string, StepStatus[]>();
  readonly #edits = new Map<number, string | null>();
  readonly ledger = once(() => new Ledger(this.#experiment.outputFolder, this.#experiment.warn));

  /** With `quick`, of the photos that were never read at this place only the newest are. */
  constructor(experiment: Experiment, quick: boolean) {
    this.#experiment = experiment;
    this.#quick = quick;
  }

  /** Lets `standing` tell whether the LEDs that LEDSA found still fit the settings. */
  async prepare(): Promise<void> {
    const spaces = unlessBadInput(() =>
      this.#experiment.cameras.map((camera) => new Workspace(camera, { quick: true })),
    );
    for (const space of spaces ?? []) if (space.config.problems.length === 0) await repeatForeignSearch(space);
  }

  steps(camera: ExperimentCamera, channels: readonly number[]): StepStatus[] {
    const key = `${camera.number} ${channels}`;
    if (!this.#known.has(key)) {
      this.#known.set(key, cameraStatus(new Workspace(camera, { quick: this.#quick }), channels));
    }
    return this.#known.get(key) ?? [];
  }

  standing(file: ResultFile, heading: ResultHeading): Standing {
    const { config } = this.#experiment;
    if (!config.exists) return { state: "unconfirmed", reason: "its settings are not here" };
    if (config.problems.length > 0) return unreadable(config.problems);
    if (unlessBadInput(() => this.#experiment.cameras) === undefined) return this.#withoutCameras(file, heading);
    try {
      return this.#judge(file, heading);
    } catch (error) {
      if (!isBadInput(error)) throw error;
      return { state: "stale", reason: `it can no longer be solved: ${error.message.replace(/\.$/, "")}` };
    }
  }

  /** A stack's results are often passed on alone. */
  #withoutCameras(file: ResultFile, heading: ResultHeading): Standing {
    const settings = contradictedLayers(this.#experiment, file, heading);
    return settings.length > 0 ? changed(settings) : { state: "unconfirmed", reason: "its cameras are not here" };
  }

  #judge(file: ResultFile, heading: ResultHeading): Standing {
    const experiment = this.#experiment;
    const members = experiment.hasArray(file.array) ? experiment.members(file.array) : [];
    if (members.length === 0 || (!experiment.stacked && !members[0].camera.mayHaveArray(file.array)))
      return { state: "stale", reason: `array ${file.array} is no longer set up`, isLeftOver: true };
    const cameras = members.map(({ camera }) => camera);
    const problems = cameras.flatMap(({ config }) => config.problems);
    if (problems.length > 0) return unreadable(problems);
    const channels = sourceChannels(file, experiment.settings);
    const earlier = cameras.flatMap((camera) => this.steps(camera, channels)).find(({ state }) => state === "stale");
    if (earlier?.reason) return { state: "stale", reason: earlier.reason, settings: earlier.settings };
    const hasData = cameras.every((camera) => channels.every((channel) => !camera.channel(channel).isEmpty));
    const standing = heading.basis
      ? this.#stamped(file, heading.basis, hasData)
      : this.#foreign(file, heading, hasData);
    if (standing.state === "stale") return standing;
    const [lost] = lostMarks(file, heading);
    if (lost) return { state: "stale", reason: `${lost} is missing, or belongs to another solve` };
    if (heading.basis && hasData && isOfOlderMethod(experiment, file, heading.basis)) return OLDER_SOLVER;
    // A caveat on dark LEDs is a known fault, and weighs more than a doubt.
    if (standing.state !== "current" || standing.caveat) return standing;
    const edit = cameras.map((camera) => this.#edit(camera)).find(Boolean);
    return edit ? { state: "unconfirmed", reason: edit } : standing;
  }

  #edit(camera: ExperimentCamera): string | null {
    if (!this.#edits.has(camera.number)) {
      const space = new Workspace(camera, { quick: this.#quick });
      const isOlder = !space.hasPhotos && hasOlderCorrected(space);
      this.#edits.set(camera.number, isOlder ? OLDER_EXTRACTION : editSinceLedsa(space));
    }
    return this.#edits.get(camera.number) ?? null;
  }

  #stamped(file: ResultFile, basis: Basis, hasData: boolean): Standing {
    const solver = SOLVERS.find((name) => name === file.solver);
    if (!solver || settingsDigest(this.#experiment, file, solver) !== basis.settings)
      return { state: "stale", reason: "it was solved with other settings" };
    if (!hasData) return NO_INTENSITIES;
    if (dataDigest(this.#experiment, file) !== basis.data) return DATA_CHANGED;
    return isIntact(Buffer.from(readBytes(file.path)).toString())
      ? { state: "current" }
      : { state: "unconfirmed", reason: "it was saved again by another program" };
  }

  #foreign(file: ResultFile, heading: ResultHeading, hasData: boolean): Standing {
    const experiment = this.#experiment;
    for (const contradicted of [contradictedLayers, contradictedViews]) {
      const settings = contradicted(experiment, file, heading);
      if (settings.length > 0) return changed(settings);
    }
    const canRepeat = hasData && file.solver === "linear" && heading.hasTimes && !heading.topFirst;
    const { hasSameTimes = true, difference = 0, dark } = canRepeat ? recompute(experiment, file, heading) : {};
    if (!hasSameTimes) return { state: "stale", reason: "the images or their times changed" };
    if (difference > 0)
      return { state: "stale", reason: `a new solve differs from it by up to ${formatNumber(difference, 2)} 1/m` };
    if (canRepeat && dark?.isAll)
      return { state: "stale", reason: "LEDSA took an LED that reads zero for dense smoke" };
    const { superseded } = this.ledger().state;
    if (superseded.length > 0 && superseded.includes(digestOf(readBytes(file.path))))
      return { state: "stale", reason: "its settings, intensities, times or LED positions changed" };
    if (canRepeat) return { state: "current", caveat: dark ? darkCaveat(dark) : undefined };
    return hasData ? { state: "unconfirmed", reason: "LEDSA does not record all of its settings" } : NO_INTENSITIES;
  }
}

const changed = (settings: string[]): Standing => ({
  state: "stale",
  reason: `${settings.join(", ")} changed`,
  settings,
});

function unreadable(problems: readonly { key: string }[]): Standing {
  return { state: "stale", reason: `${problems.map(({ key }) => key).join(", ")} cannot be read` };
}

function darkCaveat({ images, from }: { images: number; from: number }): string {
  const which = `${images} ${images === 1 ? "image, at" : "images, the first at"} ${formatNumber(from, 6)} s`;
  return `LEDSA took LEDs that read zero for very dense smoke in ${which}. A new solve leaves those readings out.`;
}

/** The state of each step, in the order in which they run. In a stacked experiment, that of the camera which is furthest behind. */
export async function ledsaStatus(
  folder: string,
  options: ExperimentOptions & { quick?: boolean } = {},
): Promise<StepStatus[]> {
  const experiment = await openExperiment(folder, options);
  const status = new Status(experiment, options.quick ?? false);
  await status.prepare();
  const all = experiment.cameras.flatMap((camera) => status.steps(camera, neededChannels(experiment)));
  const solved = worstOf(resultSteps(experiment, status)) ?? { step: "coefficients", state: "missing" };
  const wasStopped = solved.state !== "done" && status.ledger().wasStopped("coefficients");
  return [
    ...Array.from(Map.groupBy(all, (each) => each.step).values(), worstOf),
    wasStopped ? { ...solved, stopped: true } : solved,
  ];
}

function worstOf(some: StepStatus[]): StepStatus {
  return (
    some.find(({ state }) => state === "stale") ??
    some.find(({ state }) => state === "missing") ??
    some.find(({ doubt }) => doubt) ??
    some[0]
  );
}

function resultSteps(experiment: Experiment, status: Status): StepStatus[] {
  const files = listResults(experiment.outputFolder).filter(({ solver }) => solver === experiment.settings.solver);
  const step = "coefficients";
  return experiment.selections.map(({ array, channel, property }): StepStatus => {
    const file = files.findLast(
      (each) => each.array === array && each.channel === channel && each.property === property,
    );
    const heading = file && unlessBadInput(() => readResultHeading(file));
    if (!file || !heading) return { step, state: "missing" };
    const standing = status.standing(file, heading);
    if (standing.state === "stale")
      return { step, state: "stale", reason: standing.reason, settings: standing.settings };
    if (heading.distorted) return { step, state: "stale", reason: "an early release of LEDSA distorted it" };
    const doubt = doubtOf(standing);
    return doubt ? { step, state: "done", doubt } : { step, state: "done" };
  });
}

/** A sentence on a result that is not out of date, but not simply current either. */
export function doubtOf(standing: Standing): string | undefined {
  if (standing.state === "unconfirmed") return `Whether it fits the settings cannot be told, since ${standing.reason}.`;
  return standing.state === "current" ? standing.caveat : undefined;
}
