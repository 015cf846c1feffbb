// A campaign as plain data. Free of Node.
import type { Quantity, RunKind } from "../../field/model.ts";
import type { Severity } from "../../ledsa/checks/finding.ts";

export const RECIPE_FILE = "plumescope-recipe.json";
export const RESULTS_FOLDER = "plumescope-results";

/** A run's path in words for people. An experiment may be the campaign's own folder. */
export const runLabel = (path: string): string => (path === "." ? "This folder" : path);

/** Words, or something that the app spells in its own way: a dataset by its title, a channel by its colour. */
export type NamePart = string | { dataset: string } | { channel: number };

export interface NamedQuantity extends Quantity {
  /** What `name` is put together from, where that is more than words. */
  parts?: NamePart[];
}

export interface KeyFigure extends NamedQuantity {
  value: number | string | null;
  /** The files that it comes from. */
  files: string[];
}

export interface CampaignFinding {
  severity: Severity;
  message: string;
}

/** A series over time that runs can be overlaid by. Curves of one name are the same measurement. */
export interface Curve extends NamedQuantity {
  /** What it measures, without where and how. */
  axisName?: string;
  times: ArrayLike<number>;
  values: ArrayLike<number>;
}

/** What analysing one run gives. */
export interface Findings {
  keyFigures: KeyFigure[];
  curves: Curve[];
  findings: CampaignFinding[];
}

export type RunState = "done" | "failed" | "out of date" | "not run";

export interface CampaignRun {
  /** From the campaign's folder, with forward slashes. */
  path: string;
  kind: RunKind;
  state: RunState;
  error: string | null;
  /** Empty unless the state is "done": numbers that no longer hold are not shown. */
  keyFigures: KeyFigure[];
  findings: CampaignFinding[];
  curves: NamedQuantity[];
}

export interface Campaign {
  name: string;
  runs: CampaignRun[];
}

export interface BatchOutcome {
  /** Paths of runs, from the campaign's folder. */
  done: string[];
  skipped: string[];
  failed: { path: string; error: string }[];
  /** The absolute path of the results folder. */
  results: string;
  /** The errors and warnings in the records of the runs that are done or up to date. */
  findings: (CampaignFinding & { path: string })[];
  warnings: string[];
}

export interface Overlay extends Omit<Curve, "times" | "values"> {
  members: (Curve & { path: string })[];
  /** Over the time that all members cover. The spread is their sample standard deviation: NaN for one member. */
  times: Float64Array;
  mean: Float64Array;
  spread: Float64Array;
}

export interface SlurmSubmission {
  arrayJob: string;
  collectJob: string;
  shards: number;
  /** The folder with the scripts and the jobs' logs. */
  logs: string;
}
