// Which comparison two paths ask for.
import type { WorkOptions } from "../../field/model.ts";
import { InputError } from "../../io/errors.ts";
import { fileStatus } from "../../io/folders.ts";
import { locateRun, readRun } from "../../read-run.ts";
import { FORMATS } from "../../readers.ts";
import { presentExperimentComparison } from "./experiment/present.ts";
import { presentMeasurementComparison } from "./measured/present.ts";
import { presentRunComparison } from "./runs/present.ts";
import { fileName, type Presentation } from "../study.ts";
import type { RunComparison, RunComparisonSettings } from "./runs/model.ts";
import type { MeasurementComparison, MeasurementSettings } from "./measured/model.ts";
import type { ExperimentComparison, ExperimentSettings } from "./experiment/model.ts";

export type Comparison = RunComparison | MeasurementComparison | ExperimentComparison;

/** Each kind of comparison uses its own part. */
export type ComparisonSettings = RunComparisonSettings & MeasurementSettings & ExperimentSettings;

const SETTINGS = {
  runs: ["timeShift", "fields", "shown"],
  measurement: [
    "pairs",
    "metric",
    "average",
    "uncertainty",
    "weighted",
    "sheet",
    "namesLine",
    "decimalMark",
    "timeColumn",
    "positionColumn",
    "columnUnits",
    "timeUnit",
    "start",
  ],
  experiment: ["dataset", "offset", "rotation", "timeShift", "massExtinction", "arrays", "channels", "solver"],
} satisfies Record<Comparison["kind"], (keyof ComparisonSettings)[]>;

const SUBJECTS = {
  runs: "two runs",
  measurement: "a run and a measured table",
  experiment: "an FDS run and a LEDSA experiment",
};

function kindOfPath(path: string): string {
  const isTable =
    fileStatus(path)?.isFolder === false && !Object.values(FORMATS).some(({ files }) => files.test(fileName(path)));
  return isTable ? "table" : locateRun(path).kind;
}

/** A setting that would be ignored is refused: its owner would trust a result that did not use it. */
function assertApplies(kind: Comparison["kind"], settings: ComparisonSettings): void {
  const own: string[] = SETTINGS[kind];
  const [stray] = Object.entries(settings).find(([key, value]) => value !== undefined && !own.includes(key)) ?? [];
  if (stray === undefined) return;
  const words = stray.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  throw new InputError(
    `The setting "${words}" does not apply to ${SUBJECTS[kind]}.${kind === "measurement" && stray === "timeShift" ? ' Give the "start" of the test instead.' : ""}`,
  );
}

/** Two runs, a run and a measured table, or an FDS run and a LEDSA experiment. The last two come in either order. */
export async function compare(
  a: string,
  b: string,
  settings: ComparisonSettings = {},
  work: WorkOptions = {},
): Promise<Comparison> {
  const kinds = [a, b].map(kindOfPath);
  const kind = kinds.includes("table")
    ? "measurement"
    : kinds.includes("fds") && kinds.includes("ledsa")
      ? "experiment"
      : "runs";
  if (kind === "measurement" ? !kinds.includes("fds") : kind === "runs" && kinds[0] !== kinds[1]) {
    throw new InputError(
      `${a} and ${b} cannot be compared. Give two runs of one kind, or an FDS run with a measured table or a LEDSA experiment.`,
    );
  }
  assertApplies(kind, settings);
  const [first, second] = kind === "runs" || kinds[0] === "fds" ? [a, b] : [b, a];
  const runs = await Promise.all((kind === "runs" ? [first, second] : [first]).map(readRun));
  try {
    if (kind === "runs") return (await import("./runs/compare.ts")).compareRuns(runs[0], runs[1], settings, work);
    if (kind === "measurement")
      return await (await import("./measured/compare.ts")).compareWithMeasurements(runs[0], second, settings);
    return await (
      await import("./experiment/compare.ts")
    ).compareWithExperiment(runs[0], locateRun(second).path, settings, work);
  } finally {
    for (const run of runs) run.release();
  }
}

export function presentComparison(comparison: Comparison): Presentation {
  if (comparison.kind === "runs") return presentRunComparison(comparison);
  return comparison.kind === "measurement"
    ? presentMeasurementComparison(comparison)
    : presentExperimentComparison(comparison);
}
