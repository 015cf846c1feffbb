// One run's part of a batch. Whatever goes wrong in it stays in its own record.
import { join, sep } from "node:path";
import type { Run } from "../../field/model.ts";
import { VERSION } from "../../io/bundle.ts";
import { InputError, messageOf } from "../../io/errors.ts";
import { writeAtomically } from "../../io/write.ts";
import { readFoundRun } from "../../read-run.ts";
import { slug, unique } from "../presenting.ts";
import type { Presentation } from "../study.ts";
import {
  checkFindings,
  openSolve,
  saysUnsolved,
  type Solve,
  solveExperiment,
  summariseSolves,
  tableNames,
  warningsOfSolve,
} from "./experiment-steps.ts";
import { fingerprint } from "./fingerprint.ts";
import { joinFindings, noFindings, probeFindings, summariseSimulation } from "./key-figures.ts";
import type { Findings } from "./model.ts";
import type { PlannedRun, Setting } from "./plan.ts";
import { variantsOf } from "./recipe.ts";
import {
  clearRecord,
  inputsOf,
  isCurrent,
  readRecord,
  removePartialFiles,
  type RunRecord,
  writeCurve,
  writeRecord,
} from "./record.ts";

export interface RunOutcome {
  path: string;
  state: "done" | "skipped" | "failed";
  error?: string;
  /** About this attempt, such as a backup that it made. They are no part of the record. */
  warnings: string[];
}

export type Job = Setting & { threads: number };

/** Results must not depend on where the campaign lies. */
function portable({ folder, results }: Setting, text: string): string {
  return [results, folder].reduce((left, root) => left.replaceAll(root + sep, "").replaceAll(root, "."), text);
}

export async function analyseRun(run: PlannedRun, job: Job): Promise<RunOutcome> {
  const { label: path } = run;
  const base = { path, plumescope: VERSION };
  try {
    const solves = run.kind === "ledsa" ? await solveExperiment(run, job.recipe, job.threads) : [];
    const warnings = solves.flatMap((solve) => solve.warnings);
    const tables = tableNames(run, solves);
    const earlier = readRecord(run);
    const isAsBefore =
      !solves.some(({ didWork }) => didWork) &&
      solves.some(({ unsolved }) => unsolved) === saysUnsolved(earlier?.findings ?? []);
    if (earlier && isAsBefore && isCurrent(job, run, { ...earlier, tables })) {
      removePartialFiles(run.output);
      return { path, state: "skipped", warnings: [] };
    }
    // Taken first: a run that grows meanwhile is then analysed again next time.
    const taken = fingerprint(job, inputsOf(run, tables, job.recipe));
    clearRecord(run);
    writeRecord(run, { ...base, fingerprint: taken, error: null, tables, ...(await describe(run, solves, job)) });
    return { path, state: "done", warnings };
  } catch (cause) {
    const error = portable(job, messageOf(cause));
    try {
      clearRecord(run);
      writeRecord(run, { ...base, fingerprint: null, error, tables: [], ...noFindings(), curves: [], files: [] });
      return { path, state: "failed", error, warnings: [] };
    } catch (unwritten) {
      return { path, state: "failed", error, warnings: [messageOf(unwritten)] };
    }
  }
}

type StepResult = Partial<Findings & { files: string[]; presentation: Presentation }>;

/** What the steps have found and written so far. */
class Analysis {
  found = noFindings();
  readonly files: string[] = [];
  readonly presentations: Presentation[] = [];

  /** A step that does not fit this run is a finding; the other steps go on. */
  async attempt(what: string, step: () => StepResult | Promise<StepResult>): Promise<void> {
    try {
      const { files = [], presentation, ...found } = await step();
      this.found = joinFindings(this.found, { ...noFindings(), ...found });
      this.files.push(...files);
      if (presentation) this.presentations.push(presentation);
    } catch (error) {
      // An error with a cause comes from the system, such as a full disk: the run has failed and is tried again.
      if (!(error instanceof InputError) || error.cause) throw error;
      this.found.findings.push({ severity: "skipped", message: `${what}: ${error.message}` });
    }
  }
}

async function recipeSteps(analysis: Analysis, planned: PlannedRun, run: Run, { recipe, threads }: Job): Promise<void> {
  const steps = (): Promise<typeof import("./run-steps.ts")> => import("./run-steps.ts");
  const { tenability } = recipe;
  if (run.kind === "ledsa") {
    const [{ settings }] = variantsOf(recipe);
    if (recipe.checks) await analysis.attempt("Quality checks", () => checkFindings(planned.path, threads, settings));
  } else for (const each of recipe.probes) await analysis.attempt("Probe", () => probeFindings(run, each));
  if (run.kind === "fds" && tenability) {
    await analysis.attempt("Tenability", async () => (await steps()).tenabilityStep(run, tenability, planned.output));
  }
  for (const [i, figure] of recipe.figures.entries()) {
    if (figure.dataset.startsWith("extinction.") !== (run.kind === "ledsa")) continue;
    await analysis.attempt("Figure", async () => (await steps()).figureStep(run, figure, i + 1, planned.output));
  }
}

async function describe(
  planned: PlannedRun,
  solves: Solve[],
  job: Job,
): Promise<Pick<RunRecord, "keyFigures" | "findings" | "curves" | "files">> {
  const opened = await Promise.all(solves.map(openSolve));
  const runs = opened.length > 0 ? opened.map(({ run }) => run) : [await readFoundRun(planned)];
  try {
    const analysis = new Analysis();
    analysis.found = opened.length > 0 ? summariseSolves(opened, job.recipe) : summariseSimulation(runs[0]);
    await recipeSteps(analysis, planned, runs[0], job);
    const { found, files, presentations } = analysis;
    const warnings = [...(await warningsOfSolve(planned, solves)), ...runs.flatMap((run) => run.warnings())].map(
      ({ message }) => ({ severity: "warning" as const, message }),
    );
    const findings = unique([...found.findings, ...warnings], ({ message }) => message).map((each) => ({
      ...each,
      message: portable(job, each.message),
    }));
    const keyFigures = unique(found.keyFigures, ({ name }) => name);
    const curves = unique(found.curves, ({ name }) => name).map((curve, i) => {
      const file = `curve-${i + 1}-${slug(curve.name)}.csv`;
      writeCurve(planned, file, curve);
      return { name: curve.name, unit: curve.unit, file };
    });
    if (job.recipe.reports) {
      const [{ reportPage }, { presentRun }] = await Promise.all([
        import("../report/page.ts"),
        import("../report/run.ts"),
      ]);
      const shown = opened.flatMap(({ run, fields, variant }) =>
        fields.map((dataset) => ({ run, dataset, variant: variant.label })),
      );
      const first = await presentRun(
        runs[0],
        { ...found, keyFigures, findings },
        { title: planned.label, shown: opened.length > 0 ? shown : undefined },
      );
      writeAtomically(
        join(planned.output, "report.html"),
        portable(job, reportPage([first, ...presentations], { Recipe: job.recipe })),
      );
      files.push("report.html");
    }
    return { keyFigures, findings, curves, files: [...curves.map(({ file }) => file), ...files] };
  } finally {
    for (const run of runs) run.release();
  }
}
