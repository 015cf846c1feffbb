// Solving an experiment in each of a recipe's ways, and summing the results up.
import { firstOf } from "../../display/names.ts";
import { join, resolve, sep } from "node:path";
import type { Field, Run, Warning, WorkOptions } from "../../field/model.ts";
import { isInside } from "../../io/access.ts";
import { isBadInput } from "../../io/errors.ts";
import { ANALYSIS_CONFIG } from "../../ledsa/config/config.ts";
import { Experiment } from "../../ledsa/experiment.ts";
import { checkLedsa, runLedsa, standingChecks, standingWarnings } from "../../ledsa/pipeline/run.ts";
import { absentSource } from "../../ledsa/pipeline/sources.ts";
import type { ParallelOptions } from "../../parallel/in-parallel.ts";
import { readFoundRun } from "../../read-run.ts";
import { counted } from "../presenting.ts";
import { IN_RESULTS } from "./fingerprint.ts";
import { asCampaignFinding, extinctionFields, joinFindings, noFindings, summariseExperiment } from "./key-figures.ts";
import type { CampaignFinding, Findings } from "./model.ts";
import { folderName, labelOf, type PlannedRun } from "./plan.ts";
import { type Recipe, type Variant, variantsOf } from "./recipe.ts";

export interface Solve {
  variant: Variant;
  /** The folder that opens as a run with these tables in it. */
  folder: string;
  tables: string[];
  skippedPhotos: string[];
  didWork: boolean;
  warnings: string[];
  /** Why the tables are those that were there. */
  unsolved?: CampaignFinding;
}

const NOT_SOLVED = "It was not solved in this batch";

/** Those that are out of date are left out, and the run's own warnings name them. */
async function currentTables(run: PlannedRun): Promise<string[]> {
  const opened = await readFoundRun(run);
  const current = extinctionFields(opened).filter(({ details }) => !details?.stale);
  opened.release();
  return current.map(({ files }) => resolve(opened.folder, files[0]));
}

/** Published results, and a camera that only serves a stack, cannot be solved and have not failed. Otherwise null. */
async function asItIs(run: PlannedRun, recipe: Recipe): Promise<Solve | null> {
  const [{ settings: overrides }] = variantsOf(recipe);
  const experiment = new Experiment(run.path, { overrides });
  const isConfigured = experiment.config.exists || experiment.cameras[0].config.exists;
  const absence = isConfigured ? absentSource(experiment) : "It has no configuration.";
  const onlyServes = run.inStack && !experiment.config.exists;
  if (absence === null && !onlyServes) return null;
  const tables = await currentTables(run);
  if (tables.length === 0 && isConfigured && !run.inStack) return null;
  const unapplied = Object.keys(overrides).length > 0 ? ", without the recipe's settings" : "";
  const unsolved: CampaignFinding =
    tables.length > 0
      ? {
          severity: "warning",
          message: `${NOT_SOLVED}, so its results are summarised as they were found${unapplied}. ${absence ?? `It has no ${ANALYSIS_CONFIG}.`}`,
        }
      : { severity: "note", message: `${NOT_SOLVED}. ${absence ?? "It is a camera of a stack, and solved there."}` };
  const variant = { label: "", settings: {} };
  return { variant, folder: run.path, tables, skippedPhotos: [], didWork: false, warnings: [], unsolved };
}

/** With settings of the recipe's, results go to the results folder: the experiment's own must match its files. */
export async function solveExperiment(run: PlannedRun, recipe: Recipe, work: ParallelOptions): Promise<Solve[]> {
  const found = await asItIs(run, recipe);
  if (found) return [found];
  const solves: Solve[] = [];
  for (const variant of variantsOf(recipe)) {
    const { settings: overrides } = variant;
    const spelled = Object.entries(overrides).flat().join(" ");
    const outputFolder = spelled === "" ? undefined : join(run.output, folderName(spelled));
    const { results, steps, skippedPhotos, warnings } = await runLedsa(run.path, { overrides, outputFolder, ...work });
    const tables = results.map(({ file }) => file);
    const folder = tables[0]?.slice(0, tables[0].toLowerCase().lastIndexOf(`${sep}analysis${sep}`)) ?? run.path;
    solves.push({
      variant,
      folder,
      tables,
      skippedPhotos,
      didWork: steps.length > 0,
      warnings: warnings.map(({ message }) => message),
    });
  }
  return solves;
}

export function tableNames(run: PlannedRun, solves: readonly Solve[]): string[] {
  return solves
    .flatMap(({ tables }) => tables)
    .map((path) => (isInside(run.output, path) ? IN_RESULTS + labelOf(run.output, path) : labelOf(run.path, path)));
}

export interface OpenSolve extends Solve {
  run: Run;
  fields: Field[];
}

export async function openSolve(solve: Solve): Promise<OpenSolve> {
  const run = await readFoundRun({ kind: "ledsa", path: solve.folder });
  const fields = extinctionFields(run).filter(({ files }) => solve.tables.includes(resolve(run.folder, files[0])));
  return { ...solve, run, fields };
}

const SOLVER_OF_KEY = new Map([
  ["lambda_reg", "linear"],
  ["weighting_curvature", "nonlinear"],
  ["weighting_preference", "nonlinear"],
  ["num_iterations", "nonlinear"],
]);

/** A sweep over one of these would give equal results, which reads as "the setting does not matter". */
function idleSettings(solves: readonly OpenSolve[]): CampaignFinding[] {
  const solvers = new Set(solves.flatMap(({ fields }) => fields.map(({ details }) => details?.solver)));
  return Object.keys(solves[0].variant.settings).flatMap((key) => {
    const solver = SOLVER_OF_KEY.get(key);
    const message = `The recipe's ${key} has no effect: it is for the ${solver} solver, and this is solved with ${[...solvers].join(", ")}.`;
    return solver && !solvers.has(solver) ? [{ severity: "warning", message }] : [];
  });
}

export function summariseSolves(solves: readonly OpenSolve[], { heights }: Recipe): Findings {
  const { skippedPhotos, unsolved, tables } = solves[0];
  const own = { ...noFindings(), findings: unsolved ? [unsolved] : idleSettings(solves) };
  if (unsolved && tables.length === 0) return own;
  if (skippedPhotos.length > 0) {
    const message = `${counted(skippedPhotos.length, "photo")} could not be read: ${firstOf(skippedPhotos, 10)}.`;
    own.findings.push({ severity: "warning", message });
  }
  return joinFindings(own, ...solves.map(({ fields, variant }) => summariseExperiment(fields, heights, variant.label)));
}

/** Of the first way of solving it, as the checks are. */
export async function warningsOfSolve({ path }: PlannedRun, [first]: readonly Solve[]): Promise<Warning[]> {
  return first && !first.unsolved ? standingWarnings(path, { overrides: first.variant.settings }) : [];
}

export async function checkFindings(
  path: string,
  threads?: number,
  overrides?: Variant["settings"],
): Promise<Findings> {
  const { findings } = await checkLedsa(path, { threads, overrides });
  return { ...noFindings(), findings: findings.map(asCampaignFinding) };
}

/** The checks of an experiment as it stands: no photo is extracted for them, and nothing is written. */
export async function standingFindings(path: string, work?: WorkOptions): Promise<Findings> {
  try {
    return { ...noFindings(), findings: (await standingChecks(path, work)).findings.map(asCampaignFinding) };
  } catch (error) {
    if (!isBadInput(error)) throw error;
    return { ...noFindings(), findings: [{ severity: "skipped", message: `Quality checks: ${error.message}` }] };
  }
}
