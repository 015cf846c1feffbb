import { SvelteMap } from "svelte/reactivity";
import type { Job } from "../../../../preload/contract/host.ts";
import { type CheckReport, isSerious, type LedsaReport } from "../../../../preload/contract/ledsa.ts";
import { Cancelled, InputError, messageOf, type Warning } from "../../../../preload/contract/model.ts";
import { call, project } from "../../../app/index.ts";
import { isUnderWay, jobs } from "../../../app/jobs.svelte.ts";
import type { Experiment } from "../experiment.svelte.ts";

/** By run. They outlive the panel, which gives way to the result. */
const warnings = new SvelteMap<string, Warning[]>();

/** Checking and solving an experiment, as jobs of the host. */
export class Work {
  readonly #experiment: Experiment;
  /** From the click to the end of the last job that it starts. */
  #asked = $state(false);
  /** Photos are read by the check that comes first, so only it can tell of those that were skipped. */
  #warningsOfCheck: Warning[] = [];
  failure = $state<{ message: string; setting?: string } | null>(null);

  constructor(experiment: Experiment) {
    this.#experiment = experiment;
  }

  get #input(): { run: string; name?: string } {
    const { run } = this.#experiment;
    const summary = project.run(run);
    return { run, name: summary && project.label(summary) };
  }

  /** The latest, also if it was started before the page was loaded. */
  get job(): Job | undefined {
    return jobs.all.find(
      ({ method, target }) => target === this.#experiment.run && (method === "ledsa.check" || method === "ledsa.run"),
    );
  }

  get busy(): boolean {
    return this.#asked || (this.job !== undefined && isUnderWay(this.job));
  }

  /** Whether work was cancelled or cut short, also before the app was started again. */
  get wasStopped(): boolean {
    const isNoted = this.#experiment.state.value?.steps.some(({ stopped }) => stopped);
    return !this.failure && Boolean(this.job?.resumable || isNoted);
  }

  get report(): CheckReport | undefined {
    return this.#experiment.state.value?.checks?.report;
  }

  /** Whether the report is of these settings and intensities. */
  get isChecked(): boolean {
    return this.#experiment.state.value?.checks?.isCurrent ?? false;
  }

  /** The findings that a user should see before solving. */
  get findingsToRead(): number {
    return this.report?.findings.filter(isSerious).length ?? 0;
  }

  get warnings(): Warning[] {
    return warnings.get(this.#experiment.run) ?? [];
  }

  check(): Promise<CheckReport | undefined> {
    return this.#perform(() => this.#check());
  }

  /**
   * Solves, after the checks if they are not of the experiment as it is. New findings stop it, so that they are read.
   * The host is asked afresh: a setting may have changed just before the click.
   */
  solve(): Promise<LedsaReport | "findings" | undefined> {
    const { run } = this.#experiment;
    return this.#perform(async () => {
      const { checks } = await call("ledsa.state", { run });
      if (!checks?.isCurrent && (await this.#check()).findings.some(isSerious)) return "findings";
      const report = await call("ledsa.run", this.#input);
      const all = new SvelteMap([...this.#warningsOfCheck, ...report.warnings].map((each) => [each.message, each]));
      warnings.set(run, [...all.values()]);
      this.#warningsOfCheck = [];
      return report;
    });
  }

  async #check(): Promise<CheckReport> {
    const report = await call("ledsa.check", this.#input);
    warnings.set(this.#experiment.run, (this.#warningsOfCheck = report.warnings));
    return report;
  }

  async #perform<Output>(start: () => Promise<Output>): Promise<Output | undefined> {
    this.#asked = true;
    this.failure = null;
    try {
      await this.#experiment.saved();
      // The new job goes on where that one stopped.
      if (this.job?.resumable) await jobs.dismiss(this.job);
      return await start();
    } catch (error) {
      const setting = error instanceof InputError ? error.setting : undefined;
      if (!(error instanceof Cancelled)) this.failure = { message: messageOf(error), setting };
      return undefined;
    } finally {
      await this.#experiment.refresh();
      this.#asked = false;
    }
  }
}
