import { SvelteMap } from "svelte/reactivity";
import type { Job } from "../../../../preload/contract/host.ts";
import type { OutputOf } from "../../../../preload/contract/index.ts";
import { type CheckReport, JOB_TITLES, type LedsaReport } from "../../../../preload/contract/ledsa.ts";
import { Cancelled, messageOf, type Warning } from "../../../../preload/contract/model.ts";
import { call, project } from "../../../app/index.ts";
import { isUnderWay, jobs } from "../../../app/jobs.svelte.ts";
import type { Experiment, SettingKey } from "../experiment.svelte.ts";

/** The checks read none of these. */
export const SOLVER_KEYS: Record<string, SettingKey[]> = {
  robust: [],
  linear: ["lambda_reg"],
  nonlinear: ["weighting_curvature", "weighting_preference", "num_iterations"],
};

/** By run. They outlive the panel, which gives way to the result. */
const checks = new SvelteMap<string, { report: OutputOf<"ledsa.check">; basis: string }>();
const warnings = new SvelteMap<string, Warning[]>();

/** Checking and solving an experiment, as jobs of the host. */
export class Work {
  readonly #experiment: Experiment;
  /** From the click to the end of the last job that it starts. */
  #asked = $state(false);
  failure = $state<string | null>(null);

  constructor(experiment: Experiment) {
    this.#experiment = experiment;
  }

  get #input(): { run: string; name?: string } {
    const { run } = this.#experiment;
    const summary = project.run(run);
    return { run, name: summary && project.label(summary) };
  }

  get #basis(): string {
    const unread: string[] = ["solver", ...Object.values(SOLVER_KEYS).flat()];
    return JSON.stringify(Object.entries(this.#experiment.values).filter(([key]) => !unread.includes(key)));
  }

  /** The latest, also if it was started before the page was loaded. */
  get job(): Job | undefined {
    const titles = Object.values(JOB_TITLES).map((title) => title(this.#input));
    return jobs.all.find(({ title }) => titles.includes(title));
  }

  get busy(): boolean {
    return this.#asked || (this.job !== undefined && isUnderWay(this.job));
  }

  /** Whether the latest job is a solve, and not a check. */
  get isSolving(): boolean {
    return this.job?.title === JOB_TITLES["ledsa.run"](this.#input);
  }

  get report(): CheckReport | undefined {
    return checks.get(this.#experiment.run)?.report;
  }

  /** Whether the report is of these settings and intensities. */
  get isChecked(): boolean {
    const steps = this.#experiment.state.value?.steps ?? [];
    const isRead = steps.every(({ step, state }) => step === "coefficients" || state !== "stale");
    return isRead && checks.get(this.#experiment.run)?.basis === this.#basis;
  }

  /** The findings that a user should see before solving. */
  get findingsToRead(): number {
    return this.report?.findings.filter(({ severity }) => severity === "error" || severity === "warning").length ?? 0;
  }

  get warnings(): Warning[] {
    return warnings.get(this.#experiment.run) ?? [];
  }

  check(): Promise<CheckReport | undefined> {
    return this.#perform(async () => {
      const basis = this.#basis;
      const report = await call("ledsa.check", this.#input);
      checks.set(this.#experiment.run, { report, basis });
      return report;
    });
  }

  solve(): Promise<LedsaReport | undefined> {
    return this.#perform(() => call("ledsa.run", this.#input));
  }

  async #perform<Output extends { warnings: Warning[] }>(start: () => Promise<Output>): Promise<Output | undefined> {
    const { run, state } = this.#experiment;
    this.#asked = true;
    this.failure = null;
    try {
      await this.#experiment.saved();
      // The new job goes on where that one stopped.
      if (this.job?.resumable) await jobs.dismiss(this.job);
      const output = await start();
      // Photos are read by the check that comes first, so only it can tell of those that were skipped.
      const all = [...((this.isChecked && checks.get(run)?.report.warnings) || []), ...output.warnings];
      warnings.set(
        run,
        all.filter(({ message }, i) => all.findIndex((other) => other.message === message) === i),
      );
      return output;
    } catch (error) {
      if (!(error instanceof Cancelled)) this.failure = messageOf(error);
      return undefined;
    } finally {
      this.#asked = false;
      state.reload();
    }
  }
}
