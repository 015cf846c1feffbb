// What a batch finds out about one run, and the files that it writes for it.
import { join } from "node:path";
import { matchByName } from "../../field/datasets/find-dataset.ts";
import type { Run } from "../../field/model.ts";
import { InputError, isBadInput, isUnreachable } from "../../io/errors.ts";
import { writeAtomically } from "../../io/write.ts";
import { readFoundRun } from "../../read-run.ts";
import { locateStudy } from "../design/study-file.ts";
import { slug, unique } from "../presenting.ts";
import type { Presentation } from "../study.ts";
import {
  checkFindings,
  type OpenSolve,
  openSolve,
  type Solve,
  summariseSolves,
  warningsOfSolve,
} from "./experiment-steps.ts";
import { joinFindings, noFindings, probeFindings, summariseSimulation } from "./key-figures.ts";
import type { Findings, KeyFigure } from "./model.ts";
import { type Job, type PlannedRun, portable } from "./plan.ts";
import { variantsOf } from "./recipe.ts";
import { type RunRecord, writeCurve } from "./record.ts";
import { lackOfData } from "./run-health.ts";

const REPORT = "report.html";

type Description = Pick<RunRecord, "keyFigures" | "findings" | "curves" | "figures" | "files">;
type StepResult = Partial<Findings & { files: string[]; presentation: Presentation }>;

const runSteps = (): Promise<typeof import("./run-steps.ts")> => import("./run-steps.ts");

/** What the steps have found and written so far. */
class Analysis {
  found: Findings;
  readonly files: string[] = [];
  readonly presentations: Presentation[] = [];

  constructor(summary: Findings) {
    this.found = summary;
  }

  /** A step that does not fit this run is a finding; the other steps go on. `instead` then stands in the table. */
  async attempt(what: string, step: () => StepResult | Promise<StepResult>, instead: KeyFigure[] = []): Promise<void> {
    try {
      const { files = [], presentation, ...found } = await step();
      this.found = joinFindings(this.found, { ...noFindings(), ...found });
      this.files.push(...files);
      if (presentation) this.presentations.push(presentation);
    } catch (error) {
      // After an error of the system, such as a full disk, the run has failed and is tried again.
      if (!isBadInput(error) || isUnreachable(error)) throw error;
      this.found.findings.push({ severity: "skipped", message: `${what}: ${error.message}` });
      this.found.keyFigures.push(...instead);
    }
  }
}

async function recipeSteps(analysis: Analysis, planned: PlannedRun, run: Run, { recipe, threads }: Job): Promise<void> {
  const { tenability } = recipe;
  if (run.kind === "ledsa") {
    const [{ settings }] = variantsOf(recipe);
    if (recipe.checks) await analysis.attempt("Quality checks", () => checkFindings(planned.path, threads, settings));
  } else for (const each of recipe.probes) await analysis.attempt("Probe", () => probeFindings(run, each));
  if (run.kind === "fds" && tenability) {
    const { tenabilityStep, NOT_EVALUATED } = await runSteps();
    await analysis.attempt("Tenability", () => tenabilityStep(run, tenability, planned.output), [NOT_EVALUATED]);
  }
  for (const [i, study] of (run.kind === "fds" ? (recipe.studies ?? []) : []).entries()) {
    const { studyStep, NOT_EVALUATED } = await runSteps();
    const name = `Study ${i + 1}, ${study.id}`;
    await analysis.attempt(name, () => studyStep(run, study, name, planned.output), [{ ...NOT_EVALUATED, name }]);
  }
}

/** Coefficients that were solved into another folder leave the intensities behind, beside results of other settings. */
async function intensitiesOf(planned: PlannedRun): Promise<Run> {
  const own = await readFoundRun(planned);
  return { ...own, datasets: own.datasets.filter(({ kind }) => kind === "led-intensity") };
}

/** Draws the figures whose datasets the run has. Whether the lack of one is a finding, only the campaign can tell. */
async function figureSteps(
  analysis: Analysis,
  planned: PlannedRun,
  run: Run,
  { recipe: { figures } }: Job,
): Promise<RunRecord["figures"]> {
  const beside =
    figures.length > 0 && run.kind === "ledsa" && run.path !== planned.path ? [await intensitiesOf(planned)] : [];
  const holders = figures.map(({ dataset }) =>
    [run, ...beside].find((each) =>
      dataset === undefined ? each.kind === "fds" : matchByName(each.datasets, dataset).length > 0,
    ),
  );
  try {
    for (const [i, holder] of holders.entries()) {
      if (!holder) continue;
      await analysis.attempt("Figure", async () => (await runSteps()).figureStep(holder, figures, i, planned.output));
    }
  } finally {
    for (const each of beside) each.release();
  }
  return figures.flatMap(({ dataset }, i) =>
    dataset === undefined ? [] : { dataset, inRun: holders[i] !== undefined },
  );
}

async function reportOf(
  analysis: Analysis,
  planned: PlannedRun,
  run: Run,
  solves: OpenSolve[],
  job: Job,
): Promise<string> {
  const [{ reportPage }, { presentRun }] = await Promise.all([import("../report/page.ts"), import("../report/run.ts")]);
  const solved = solves.flatMap(({ run, fields, variant }) =>
    fields.map((dataset) => ({ run, dataset, variant: variant.label })),
  );
  const shown = solves.length > 0 ? solved : undefined;
  const first = await presentRun(run, analysis.found, { title: planned.label, shown });
  return portable(job, reportPage([first, ...analysis.presentations], { Recipe: job.recipe }));
}

function withoutRepeats({ keyFigures, curves, findings }: Findings): Findings {
  return {
    keyFigures: unique(keyFigures, ({ name }) => name),
    curves: unique(curves, ({ name }) => name),
    findings: unique(findings, ({ message }) => message),
  };
}

export async function describeRun(planned: PlannedRun, solves: Solve[], job: Job): Promise<Description> {
  const opened = await Promise.all(solves.map(openSolve));
  const runs = opened.length > 0 ? opened.map(({ run }) => run) : [await readFoundRun(planned)];
  const [run] = runs;
  try {
    const lack = opened.length > 0 ? null : lackOfData(run);
    if (lack !== null) throw new InputError(lack, { file: run.path });
    const analysis = new Analysis(opened.length > 0 ? summariseSolves(opened, job.recipe) : summariseSimulation(run));
    if (run.kind === "fds" && locateStudy(job.folder).exists) {
      // The zones' verdicts lead the campaign's table.
      const { designFindings } = await import("../design/campaign-findings.ts");
      analysis.found = joinFindings(await designFindings(run, job.folder), analysis.found);
    }
    await recipeSteps(analysis, planned, run, job);
    const figures = await figureSteps(analysis, planned, run, job);
    const warnings = [...(await warningsOfSolve(planned, solves)), ...runs.flatMap((each) => each.warnings())];
    const findings = [
      ...analysis.found.findings,
      ...warnings.map(({ message }) => ({ severity: "warning" as const, message })),
    ].map((each) => ({ ...each, message: portable(job, each.message) }));
    const found = (analysis.found = withoutRepeats({ ...analysis.found, findings }));
    const curves = found.curves.map((curve, i) => {
      const file = `curve-${i + 1}-${slug(curve.name)}.csv`;
      writeCurve(planned, file, curve);
      const { name, unit, parts, axisName } = curve;
      return { name, unit, parts, axisName, file };
    });
    const files = [...curves.map(({ file }) => file), ...analysis.files];
    if (job.recipe.reports) {
      writeAtomically(join(planned.output, REPORT), await reportOf(analysis, planned, run, opened, job));
      files.push(REPORT);
    }
    return { keyFigures: found.keyFigures, findings: found.findings, curves, figures, files };
  } finally {
    for (const each of runs) each.release();
  }
}
