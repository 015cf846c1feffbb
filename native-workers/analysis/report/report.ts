// One self-contained page for a run, a comparison or a campaign.
import { extname, resolve } from "node:path";
import { mainRunsIn } from "../../discover.ts";
import { findDataset } from "../../field/datasets/find-dataset.ts";
import type { Run, WorkOptions } from "../../field/model.ts";
import { InputError } from "../../io/errors.ts";
import { fileStatus, listFolder } from "../../io/folders.ts";
import { writeAtomically } from "../../io/write.ts";
import { readRun } from "../../read-run.ts";
import { planWithRuns } from "../campaign/batch.ts";
import { campaignOf } from "../campaign/campaign.ts";
import { checkFindings, standingFindings } from "../campaign/experiment-steps.ts";
import { extinctionFields, joinFindings, summariseExperiment, summariseSimulation } from "../campaign/key-figures.ts";
import type { CampaignFinding, Findings } from "../campaign/model.ts";
import type { CampaignOptions } from "../campaign/plan.ts";
import { unique } from "../presenting.ts";
import { compare, type ComparisonSettings } from "../compare/compare.ts";
import { checkRunStudies, presentStudy, runStudyOn } from "../run-study.ts";
import type { Presentation, RunStudy, Study } from "../study.ts";
import type { TenabilitySettings } from "../tenability/criteria.ts";
import { campaignPage } from "./campaign.ts";
import { reportPage } from "./page.ts";
import { presentRun } from "./run.ts";

export interface ReportOptions extends CampaignOptions, WorkOptions {
  /** Of a run: the datasets to draw, in place of the main ones. */
  datasets?: string[];
  /** Of an FDS run: adds this assessment. */
  tenability?: TenabilitySettings;
  /** Of a run: adds these studies of it, each by its `id` and with its `settings`. */
  studies?: RunStudy[];
  /** A LEDSA experiment's report has its quality checks. This runs them anew, and extracts its intensities if need be. */
  checks?: boolean;
  /** Makes it the report of a comparison with this run, experiment or measured table. */
  against?: string;
  comparison?: ComparisonSettings;
  /** Makes it a campaign's report, even if the folder itself holds a run. */
  campaign?: boolean;
  /** Is told what the page warns of. */
  onFindings?: (findings: CampaignFinding[]) => void;
}

const recordOf = ({ sources, settings }: Study<unknown>): Record<string, unknown> => ({
  Files: sources,
  Settings: settings,
});

const asWarning = (message: string): CampaignFinding => ({ severity: "warning", message });

export function studyPage(study: Study<unknown>, presentation: Presentation): string {
  return reportPage([presentation], recordOf(study));
}

function summaryOf(run: Run): Findings {
  if (run.kind !== "ledsa") return summariseSimulation(run);
  const bySolver = [...Map.groupBy(extinctionFields(run), ({ details }) => String(details?.solver))];
  if (bySolver.length < 2) return summariseExperiment(extinctionFields(run));
  return joinFindings(...bySolver.map(([solver, fields]) => summariseExperiment(fields, [], solver)));
}

async function runPage(path: string, options: ReportOptions): Promise<string> {
  const { datasets, tenability, studies = [], checks, onProgress } = options;
  await checkRunStudies(studies);
  const checked = checks ? [await checkFindings(path)] : [];
  const run = await readRun(path);
  try {
    const shown = datasets?.map((id) => ({ run, dataset: findDataset(run, id) }));
    const results: Study<unknown>[] = [];
    for (const study of [...(tenability ? [{ id: "tenability", settings: tenability }] : []), ...studies]) {
      results.push(await runStudyOn(run, study, { onProgress }));
    }
    if (run.kind === "ledsa" && !checks) checked.push(await standingFindings(run.path, { onProgress }));
    const found = joinFindings(summaryOf(run), ...checked);
    const first = await presentRun(run, found, { shown, onProgress });
    const warnings = [...run.warnings().map(({ message }) => message), ...results.flatMap((each) => each.warnings)];
    options.onFindings?.(unique([...found.findings, ...warnings.map(asWarning)], ({ message }) => message));
    const record = {
      Run: run.path,
      ...(run.kind === "ledsa" && { Experiment: run.details }),
      ...(results.length === 1
        ? recordOf(results[0])
        : Object.fromEntries(results.map((each, i) => [`Study ${i + 1}, ${each.study}`, recordOf(each)]))),
    };
    // A simulation's numbers do not travel without its review. The run's own section has the activations already.
    const isReviewed = run.kind !== "fds" || studies.some(({ id }) => id === "review");
    const review = isReviewed ? [] : [await presentStudy(await runStudyOn(run, { id: "review" }, { onProgress }))];
    const brief = review.map((each) => ({
      ...each,
      warnings: [],
      figures: shown ? [] : each.figures,
      tables: each.tables.filter(({ name }) => name !== "activations"),
    }));
    return reportPage([first, ...brief, ...(await Promise.all(results.map(presentStudy)))], record);
  } finally {
    run.release();
  }
}

async function pageOf(path: string, options: ReportOptions): Promise<string> {
  const { against, comparison, campaign, datasets, tenability, studies, checks, onProgress } = options;
  const isCampaign = campaign ?? (fileStatus(path)?.isFolder && mainRunsIn(listFolder(resolve(path))).length !== 1);
  if (against === undefined && !isCampaign) return runPage(path, options);
  if (datasets || tenability || studies || checks) {
    throw new InputError(
      "Datasets, studies, tenability and checks are for the report of one run. A campaign takes them from its recipe.",
    );
  }
  if (against !== undefined) {
    const result = await compare(path, against, comparison, { onProgress });
    options.onFindings?.(result.warnings.map(asWarning));
    return studyPage(result, await presentStudy(result));
  }
  const plan = planWithRuns(path, options);
  const state = campaignOf(plan);
  const analysable = state.runs.slice(0, plan.runs.length);
  if (analysable.length > 0 && analysable.every(({ state: each }) => each === "not run")) {
    throw new InputError(`The runs below ${path} have not been analysed. Run "plumescope batch" on it first.`, {
      file: path,
    });
  }
  options.onFindings?.(
    state.runs.flatMap(({ path: run, error, findings }) =>
      [...(error === null ? [] : [{ severity: "error" as const, message: error }]), ...findings].map((each) => ({
        ...each,
        message: `${run}: ${each.message}`,
      })),
    ),
  );
  return campaignPage(plan, state);
}

export function assertReportName(out: string): void {
  if (!/^\.html?$/i.test(extname(out))) throw new InputError(`A report is a web page, so ${out} must end in .html.`);
}

/** Writes the report of a run, of a comparison, or of the campaign in a folder. Answers with its absolute path. */
export async function writeReport(path: string, out: string, options: ReportOptions = {}): Promise<string> {
  assertReportName(out);
  writeAtomically(resolve(out), await pageOf(path, options));
  return resolve(out);
}
