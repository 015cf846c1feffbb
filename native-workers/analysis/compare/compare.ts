// Which comparison two paths ask for.
import { isRunTable, RUN_TABLE } from "../../fds/find-tables.ts";
import type { WorkOptions } from "../../field/model.ts";
import { InputError } from "../../io/errors.ts";
import { fileStatus } from "../../io/folders.ts";
import { locateRun } from "../../read-run.ts";
import { FORMATS } from "../../readers.ts";
import { loadStudy, runStudy, unknownSettings } from "../run-study.ts";
import { fileName, type Presentation, type StudyRequest } from "../study.ts";
import { presentExperimentComparison } from "./experiment/present.ts";
import type { InstrumentComparison, InstrumentSettings } from "./instrument/model.ts";
import { presentInstrumentComparison } from "./instrument/present.ts";
import { presentMeasurementComparison } from "./measured/present.ts";
import { presentRunComparison } from "./runs/present.ts";
import type { RunComparison, RunComparisonSettings } from "./runs/model.ts";
import type { MeasurementComparison, MeasurementSettings } from "./measured/model.ts";
import type { ExperimentComparison, ExperimentSettings } from "./experiment/model.ts";

export type Comparison = RunComparison | MeasurementComparison | ExperimentComparison | InstrumentComparison;

/** Each kind of comparison uses its own part. */
export type ComparisonSettings = RunComparisonSettings & MeasurementSettings & ExperimentSettings & InstrumentSettings;

const SUBJECTS = {
  "compare.runs": "two runs",
  "compare.measurement": "a run and a measured table",
  "compare.experiment": "an FDS run and a LEDSA experiment",
  "compare.instrument": "a LEDSA experiment and a measured table",
};

const INSTEAD: Record<string, string> = {
  "compare.measurement timeShift": ' Give the "start" of the test instead.',
  "compare.instrument pairs": ' Pair a column with a height by "layers", as in --layer "Laser=2.3".',
};

type ComparisonId = keyof typeof SUBJECTS;

function kindOfPath(path: string): string {
  const isRunFile = !RUN_TABLE.test(path) && Object.values(FORMATS).some(({ files }) => files.test(fileName(path)));
  return fileStatus(path)?.isFolder === false && !isRunFile ? "table" : locateRun(path).kind;
}

/** A table of FDS is a measurement beside a run, and a run itself beside another table. */
function kindsOf(paths: string[]): string[] {
  const kinds = paths.map(kindOfPath);
  return kinds.every((kind) => kind === "table") ? paths.map((path) => (isRunTable(path) ? "fds" : "table")) : kinds;
}

/** Two runs, or in either order any two of an FDS run, a LEDSA experiment and a measured table. */
export function chooseComparison(a: string, b: string): StudyRequest<ComparisonId> {
  const [kindA, kindB] = kindsOf([a, b]);
  if (kindA === kindB && kindA !== "table") return { id: "compare.runs", inputs: { a, b } };
  const [run, other, otherKind] = kindA === "fds" ? [a, b, kindB] : [b, a, kindB === "fds" && kindA];
  if ([kindA, kindB].includes("ledsa") && [kindA, kindB].includes("table")) {
    const [experiment, table] = kindA === "ledsa" ? [a, b] : [b, a];
    return { id: "compare.instrument", inputs: { experiment, table } };
  }
  if (otherKind === "table" && [kindA, kindB].includes("fds"))
    return { id: "compare.measurement", inputs: { run, table: other } };
  if (otherKind === "ledsa") return { id: "compare.experiment", inputs: { run, experiment: other } };
  throw new InputError(
    `${a} and ${b} cannot be compared. Give two runs of one kind, or two of an FDS run, a measured table and a LEDSA experiment.`,
  );
}

/** A setting that would be ignored is refused: its owner would trust a result that did not use it. */
export function assertApplies(id: ComparisonId, [stray]: string[]): void {
  if (stray === undefined) return;
  const words = stray.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  const advice = INSTEAD[`${id} ${stray}`] ?? "";
  throw new InputError(`The setting "${words}" does not apply to ${SUBJECTS[id]}.${advice}`);
}

export async function compare(
  a: string,
  b: string,
  settings: ComparisonSettings = {},
  work: WorkOptions = {},
): Promise<Comparison> {
  const request = chooseComparison(a, b);
  // A stray key within a setting gets a warning, since the pairs of an earlier result may be given as they are.
  const unknown = unknownSettings(await loadStudy(request.id), settings).filter((key) => Object.hasOwn(settings, key));
  assertApplies(request.id, unknown);
  return runStudy({ ...request, settings }, work);
}

export function presentComparison(comparison: Comparison): Presentation {
  if (comparison.kind === "runs") return presentRunComparison(comparison);
  if (comparison.kind === "instrument") return presentInstrumentComparison(comparison);
  return comparison.kind === "measurement"
    ? presentMeasurementComparison(comparison)
    : presentExperimentComparison(comparison);
}
