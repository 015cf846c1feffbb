// A campaign as its results folder tells it.
import { basename } from "node:path";
import { InputError } from "../../io/errors.ts";
import { commonSpan, valueAt } from "../series.ts";
import { failureFingerprintOf, fingerprintOf } from "./fingerprint.ts";
import type { Campaign, CampaignFinding, CampaignRun, Overlay } from "./model.ts";
import type { Plan, PlannedRun } from "./plan.ts";
import { isCurrent, readCurve, readRecord, type RunRecord } from "./record.ts";

/** With what its record says of the recipe's figures. */
type RecordedRun = CampaignRun & Pick<RunRecord, "figures">;

function recordedRun(plan: Plan, run: PlannedRun, isTrusted: boolean): RecordedRun {
  const nothing = {
    path: run.label,
    kind: run.kind,
    error: null,
    keyFigures: [],
    findings: [],
    curves: [],
    figures: [],
  };
  const record = readRecord(run);
  if (!record) return { ...nothing, state: "not run" };
  if (record.error !== null) {
    const stillHolds = isTrusted || record.fingerprint === failureFingerprintOf(plan, run);
    return stillHolds ? { ...nothing, state: "failed", error: record.error } : { ...nothing, state: "out of date" };
  }
  try {
    if (!isTrusted && !isCurrent(run, record, fingerprintOf(plan, run, record.tables)))
      return { ...nothing, state: "out of date" };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { ...nothing, state: "failed", error: error.message };
  }
  const { keyFigures, findings, figures } = record;
  const curves = record.curves.map(({ name, unit, parts }) => ({ name, unit, parts }));
  return { ...nothing, state: "done", keyFigures, findings, curves, figures };
}

/** For the runs that lack a figure's dataset. That is no finding if only runs of other kinds have it: it is for them. */
function lackingFigures(runs: readonly RecordedRun[]): (run: RecordedRun) => CampaignFinding[] {
  const drawn = runs.flatMap(({ kind, figures }) =>
    figures.flatMap(({ dataset, inRun }) => (inRun ? [{ kind, dataset }] : [])),
  );
  const holders = Map.groupBy(drawn, ({ dataset }) => dataset);
  return ({ kind, figures }) =>
    figures.flatMap(({ dataset, inRun }): CampaignFinding[] => {
      const others = holders.get(dataset);
      if (inRun || others?.every((other) => other.kind !== kind)) return [];
      const message = `Figure: the run has no dataset "${dataset}"${others ? "" : ", nor has any other that is done"}.`;
      return [{ severity: "skipped", message }];
    });
}

/**
 * The plan's runs in their order, and then its input files without output. Runs are held against their files, which
 * means reading them, unless `isTrusted` says that it is not needed.
 */
export function campaignOf(plan: Plan, isTrusted: (run: PlannedRun) => boolean = () => false): Campaign {
  const recorded = plan.runs.map((run) => recordedRun(plan, run, isTrusted(run)));
  const lacking = lackingFigures(recorded);
  const runs = recorded.map((each) => {
    const { figures, ...run } = each;
    return { ...run, findings: [...run.findings, ...lacking(each)] };
  });
  return { name: basename(plan.folder), runs: [...runs, ...plan.unstarted] };
}

/** Whether a batch has dealt with the run as it is now, with success or without. */
export function isSettled(plan: Plan, run: PlannedRun): boolean {
  const { state } = recordedRun(plan, run, false);
  return state === "done" || state === "failed";
}

/** One curve of several runs, with their mean and spread at the times of the one that has most in the common span. */
export function overlayOf(plan: Plan, paths: readonly string[], name: string): Overlay {
  const members = plan.runs
    .filter(({ label }) => paths.includes(label))
    .flatMap((run) => {
      const entry = readRecord(run)?.curves.find((curve) => curve.name === name);
      return entry ? [{ ...readCurve(run, entry), path: run.label }] : [];
    });
  if (members.length === 0) throw new InputError(`None of these runs has the curve "${name}".`);
  const [{ unit, parts, axisName }] = members;
  const odd = members.find((member) => member.unit !== unit);
  if (odd) throw new InputError(`"${name}" is in ${unit} for ${members[0].path}, but in ${odd.unit} for ${odd.path}.`);

  const series = members.map((member) => ({
    times: Float64Array.from(member.times),
    values: Float64Array.from(member.values),
  }));
  const [from, to] = commonSpan(...series.map(({ times }) => times)) ?? [Infinity, -Infinity];
  const times = series
    .map((each) => each.times.filter((time) => time >= from && time <= to))
    .reduce((most, each) => (each.length > most.length ? each : most));
  const sumAt = (time: number, term: (value: number) => number): number =>
    series.reduce((sum, each) => sum + term(valueAt(each, time)), 0);
  const mean = times.map((time) => sumAt(time, (value) => value) / series.length);
  const spread = times.map((time, i) =>
    Math.sqrt(sumAt(time, (value) => (value - mean[i]) ** 2) / (series.length - 1)),
  );
  return { name, unit, parts, axisName, members, times, mean, spread };
}
