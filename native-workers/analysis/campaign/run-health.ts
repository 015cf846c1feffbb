// Whether a simulation has results at all, and why not.
import { basename } from "node:path";
import { errorOfRun, type FdsError, type UnstartedDeck } from "../../fds/unstarted.ts";
import type { Run } from "../../field/model.ts";
import { listFolder } from "../../io/folders.ts";
import type { CampaignFinding, CampaignRun } from "./model.ts";

/** These tell how the computing went, and nothing of the fire. */
const DIAGNOSTIC_KINDS = new Set(["health", "steps", "cpu", "cfl", "pressit"]);

const quoted = ({ file, text }: FdsError): string => `${text} See ${file}.`;

function fdsErrorOf(run: Run): FdsError | null {
  return run.kind === "fds" ? errorOfRun(listFolder(run.folder), run.name) : null;
}

/** A sentence for a simulation without a single frame of data, or null. */
export function lackOfData(run: Run): string | null {
  if (run.datasets.some((each) => !DIAGNOSTIC_KINDS.has(each.kind) && each.times().length > 0)) return null;
  if (run.progress?.().isSetUpOnly)
    return `${basename(run.path)} has no results. FDS only set the model up, since T_END is not after T_BEGIN.`;
  const error = fdsErrorOf(run);
  const cause = error
    ? `FDS stopped with ${quoted(error)}`
    : "Its data files are missing or empty: they were not copied, or the simulation has not got past its set-up.";
  return `${basename(run.path)} has no results. ${cause}`;
}

/** What is amiss with the way a simulation ended. */
export function endingFindings(run: Run): CampaignFinding[] {
  const lack = lackOfData(run);
  if (lack !== null) return [{ severity: "error", message: lack }];
  if ((run.progress?.().state ?? "finished") === "finished") return [];
  const error = fdsErrorOf(run);
  return [
    ...(error ? [{ severity: "error" as const, message: `FDS stopped with ${quoted(error)}` }] : []),
    { severity: "warning", message: "The run has not reached its planned end, so its peaks may be yet to come." },
  ];
}

/** An input file without output, as a row of the campaign. It has no record, so it is never out of date. */
export function unstartedRun({ refusal }: UnstartedDeck, path: string): CampaignRun {
  const row = { path, kind: "fds" as const, keyFigures: [], curves: [] };
  if (refusal) return { ...row, state: "failed", error: `FDS refused it at set-up: ${quoted(refusal)}`, findings: [] };
  const message = `${path} has no output beside it. It was not started, or FDS refused it and no log was kept.`;
  return { ...row, state: "not run", error: null, findings: [{ severity: "warning", message }] };
}
