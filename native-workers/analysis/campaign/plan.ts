// Which runs a campaign has, and where their results go. Every shard must come to the same plan on its own.
import { createHash } from "node:crypto";
import { basename, join, relative, resolve, sep } from "node:path";
import { discoverRuns } from "../../discover.ts";
import { type UnstartedDeck, unstartedDecks } from "../../fds/unstarted.ts";
import type { FoundRun } from "../../field/model.ts";
import { isInside, realPath } from "../../io/access.ts";
import { InputError } from "../../io/errors.ts";
import { Experiment } from "../../ledsa/experiment.ts";
import { slug } from "../presenting.ts";
import { type CampaignRun, RESULTS_FOLDER } from "./model.ts";
import type { Recipe, RecipeInput } from "./recipe.ts";
import { checkRecipe, readRecipe, recipeOf } from "./recipe-file.ts";
import { unstartedRun } from "./run-health.ts";

export interface CampaignOptions {
  /** A recipe, or the path of its file. By default the folder's plumescope-recipe.json, if there is one. */
  recipe?: string | RecipeInput;
  /** The results folder; plumescope-results in the campaign's folder by default. */
  results?: string;
}

export interface Setting {
  folder: string;
  results: string;
  recipe: Recipe;
}

export type Job = Setting & { threads: number };

export interface PlannedRun extends FoundRun {
  /** From the campaign's folder, with forward slashes. */
  label: string;
  /** The folder of its results. */
  output: string;
  /** Whether a stack of the campaign has it as a camera. */
  inStack: boolean;
}

export interface Plan extends Setting {
  runs: PlannedRun[];
  /** The runs again, with those that write to the same folders together: a stack, then its cameras. */
  groups: PlannedRun[][];
  /** FDS input files without output. There is nothing to analyse, but a campaign must not look whole without them. */
  unstarted: CampaignRun[];
  warnings: string[];
}

export const labelOf = (folder: string, path: string): string => relative(folder, path).replaceAll(sep, "/") || ".";

/** Results must not depend on where the campaign lies. */
export function portable({ folder, results }: Setting, text: string): string {
  const shortened = (left: string, [root, name]: string[]): string =>
    left
      .replaceAll(root + sep, "")
      .split(root)
      // A longer name that only begins like the folder's is another folder's.
      .reduce((before, after) => before + (/^(\.?[\p{L}\d_-])/u.test(after) ? root : name) + after);
  return [
    [results, "the results folder"],
    [folder, "the campaign's folder"],
  ].reduce(shortened, text);
}

/** Readable, short, and different for texts that differ only in case or punctuation. */
export function folderName(text: string): string {
  return `${slug(text.slice(-60)) || "run"}-${createHash("sha256").update(text).digest("hex").slice(0, 8)}`;
}

function foldersOfExperiment(path: string): { cameras: string[]; output: string } {
  try {
    const { cameras, outputFolder } = new Experiment(path, {});
    return { cameras: cameras.map(({ folder }) => realPath(folder)), output: realPath(outputFolder) };
  } catch (error) {
    // The run itself will fail with this, and say so.
    if (error instanceof InputError) return { cameras: [], output: realPath(path) };
    throw error;
  }
}

function grouped(runs: PlannedRun[], touched: (run: PlannedRun) => string[]): PlannedRun[][] {
  let groups: { runs: PlannedRun[]; paths: string[] }[] = [];
  for (const run of runs) {
    const paths = touched(run);
    const joined = groups.filter((group) => group.paths.some((path) => paths.includes(path)));
    groups = groups.filter((group) => !joined.includes(group));
    groups.push({
      runs: [...joined.flatMap((group) => group.runs), run],
      paths: [...joined.flatMap((group) => group.paths), ...paths],
    });
  }
  // A stack changes its cameras' files, which their records depend on.
  return groups.map((group) => group.runs.toSorted((a, b) => Number(a.inStack) - Number(b.inStack)));
}

export function planCampaign(given: string, options: CampaignOptions = {}): Plan {
  const folder = realPath(given);
  const results = realPath(resolve(options.results ?? join(folder, RESULTS_FOLDER)));
  if (isInside(results, folder))
    throw new InputError(`The results need a folder of their own, and ${results} holds the runs.`);
  const warnings: string[] = [];
  const decks: UnstartedDeck[] = [];
  const isInput = ({ path }: { path: string }): boolean =>
    !isInside(results, path) && !labelOf(folder, path).split("/").includes(RESULTS_FOLDER);
  const discovered = discoverRuns(
    folder,
    ({ message }) => warnings.push(message),
    (listing) => decks.push(...unstartedDecks(listing)),
  );
  const found = [...discovered].filter((run) => isInput(run) && !run.isRefused);
  const unstarted = decks.filter(isInput).map((deck) => unstartedRun(deck, labelOf(folder, deck.path)));
  const { recipe: asked } = options;
  const recipe =
    asked === undefined ? recipeOf(folder) : typeof asked === "string" ? readRecipe(asked) : checkRecipe(asked);

  const experiments = new Map(
    found.filter(({ kind }) => kind === "ledsa").map(({ path }) => [path, foldersOfExperiment(path)]),
  );
  // A stack's output folder looks like a run once it is written, which would shift the shards under way.
  const outputs = [...experiments].flatMap(([path, { output }]) => (output === realPath(path) ? [] : [output]));
  const isOutput = ({ path, watched }: FoundRun): boolean =>
    outputs.includes(path) && !watched.some((file) => /^config.*\.ini$/i.test(basename(file)));
  const stacked = new Set(
    [...experiments].flatMap(([path, { cameras }]) => cameras.filter((camera) => camera !== realPath(path))),
  );
  const runs = found
    .filter((run) => !isOutput(run))
    .map((run) => {
      const label = labelOf(folder, run.path);
      const inStack = run.kind === "ledsa" && stacked.has(realPath(run.path));
      return { ...run, label, output: join(results, "runs", folderName(label)), inStack };
    });
  const groups = grouped(runs, ({ path }) => {
    const experiment = experiments.get(path);
    return experiment ? [realPath(path), experiment.output, ...experiment.cameras] : [path];
  });
  return { folder, results, recipe, runs, groups, unstarted, warnings };
}
