// One run's part of a batch: whether it needs analysing, and its record. Whatever goes wrong stays in that record.
import { VERSION } from "../../io/bundle.ts";
import { Cancelled, InputError, messageOf, watchForPassingFaults } from "../../io/errors.ts";
import { describeRun } from "./describe.ts";
import { solveExperiment, tableNames } from "./experiment-steps.ts";
import { failureFingerprintOf, fingerprintOf } from "./fingerprint.ts";
import type { CampaignFinding } from "./model.ts";
import { type Job, type PlannedRun, portable } from "./plan.ts";
import { clearRecord, failedRecord, isCurrent, readRecord, removePartialFiles, writeRecord } from "./record.ts";

export interface RunOutcome {
  path: string;
  state: "done" | "skipped" | "failed";
  error?: string;
  /** Those of its record. */
  findings?: CampaignFinding[];
  /** Its record could not be replaced, so the one that is there may be old. */
  isUnrecorded?: boolean;
  /** About this attempt, such as a backup that it made. They are no part of the record. */
  warnings: string[];
}

async function bringUpToDate(
  run: PlannedRun,
  job: Job,
  taken: string | undefined,
  onProgress?: () => void,
): Promise<RunOutcome> {
  const { label: path } = run;
  const solves =
    run.kind === "ledsa" ? await solveExperiment(run, job.recipe, { threads: job.threads, onProgress }) : [];
  const tables = tableNames(run, solves);
  const unsolved = solves.some((solve) => solve.unsolved);
  const fingerprint = taken ?? fingerprintOf(job, run, tables);
  const earlier = readRecord(run);
  if (
    earlier?.unsolved === unsolved &&
    !solves.some(({ didWork }) => didWork) &&
    isCurrent(run, earlier, fingerprint)
  ) {
    removePartialFiles(run.output);
    return { path, state: "skipped", findings: earlier.findings, warnings: [] };
  }
  clearRecord(run);
  const metFault = watchForPassingFaults();
  const description = await describeRun(run, solves, job);
  // A step may have gone on without a file, and such a record would pass for up to date.
  if (metFault()) throw new InputError("The system did not deliver all its files. Run the batch again.");
  writeRecord(run, { path, plumescope: VERSION, fingerprint, error: null, tables, unsolved, ...description });
  return { path, state: "done", findings: description.findings, warnings: solves.flatMap(({ warnings }) => warnings) };
}

export async function analyseRun(run: PlannedRun, job: Job, report?: () => void): Promise<RunOutcome> {
  let taken: string | undefined;
  try {
    // Taken first: a simulation that grows meanwhile is then analysed again next time. An experiment's waits for its solve.
    if (run.kind !== "ledsa") taken = fingerprintOf(job, run, []);
    return await bringUpToDate(run, job, taken, report);
  } catch (cause) {
    if (cause instanceof Cancelled) throw cause;
    const failure = { path: run.label, state: "failed", error: portable(job, messageOf(cause)) } as const;
    try {
      clearRecord(run);
      writeRecord(run, failedRecord(run, failure.error, failureFingerprintOf(job, run, taken)));
      return { ...failure, warnings: [] };
    } catch (unwritten) {
      return { ...failure, isUnrecorded: true, warnings: [messageOf(unwritten)] };
    }
  }
}
