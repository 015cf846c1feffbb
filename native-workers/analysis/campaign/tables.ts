// The campaign's own files in the results folder.
import { join } from "node:path";
import { csvText } from "../../export/csv.ts";
import { readBytes } from "../../io/binary-file.ts";
import { fileStatus } from "../../io/folders.ts";
import { removeFile, writeAtomically } from "../../io/write.ts";
import { campaignOf, isSettled } from "./campaign.ts";
import type { Campaign } from "./model.ts";
import type { Plan, PlannedRun } from "./plan.ts";
import { findingColumns, runColumns } from "./present.ts";

/** Null for a file that must not be there. */
type Files = [path: string, content: string | null][];

async function filesOf(plan: Plan, campaign: Campaign): Promise<Files> {
  const page = plan.recipe.reports ? (await import("../report/campaign.ts")).campaignPage(plan, campaign) : null;
  return [
    [join(plan.results, "campaign.csv"), csvText(runColumns(campaign.runs))],
    [join(plan.results, "campaign-findings.csv"), csvText(findingColumns(campaign.runs))],
    [join(plan.results, "campaign.html"), page],
  ];
}

function isWritten([path, content]: Files[number]): boolean {
  return fileStatus(path) ? content !== null && Buffer.from(content).equals(readBytes(path)) : content === null;
}

export async function writeTables(plan: Plan, campaign: Campaign): Promise<void> {
  for (const [path, content] of await filesOf(plan, campaign)) {
    if (content === null) removeFile(path);
    else writeAtomically(path, content);
  }
}

/** For a shard. The files of other shards' runs are read only once their records show that there is news to write. */
export async function writeTablesIfLast(plan: Plan, isTrusted: (run: PlannedRun) => boolean): Promise<void> {
  const asRecorded = (): Campaign => campaignOf(plan, () => true);
  const campaign = asRecorded();
  if (campaign.runs.slice(0, plan.runs.length).some(({ state }) => state === "not run")) return;
  if ((await filesOf(plan, campaign)).every(isWritten)) return;
  // From the end, where the runs that still wait are most likely to be.
  if (!plan.runs.toReversed().every((run) => isTrusted(run) || isSettled(plan, run))) return;
  // Another shard may have replaced a record since it was read.
  await writeTables(plan, asRecorded());
}
