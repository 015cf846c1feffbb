import { basename, dirname } from "node:path";
import { datasetInfo } from "../../native-workers/field/datasets/dataset-info.ts";
import type { FoundRun, Run } from "../../native-workers/field/model.ts";
import { messageOf } from "../../native-workers/io/errors.ts";
import { fileStatus } from "../../native-workers/io/folders.ts";
import { readFoundRun } from "../../native-workers/read-run.ts";
import type { RunSummary } from "../../preload/contract/host.ts";

type Borrow = (use: (run: Run) => RunSummary) => Promise<RunSummary>;

async function openBriefly(found: FoundRun, use: (run: Run) => RunSummary): Promise<RunSummary> {
  const run = await readFoundRun(found);
  try {
    return use(run);
  } finally {
    run.release();
  }
}

/** What the tree shows of a run. One that cannot be opened is listed with the cause. */
export async function summarise(
  found: FoundRun,
  revision: string,
  borrow: Borrow = (use) => openBriefly(found, use),
): Promise<RunSummary> {
  const { kind, path } = found;
  try {
    return await borrow((run) => {
      const { folder, name, details } = run;
      const datasets = run.datasets.map(datasetInfo);
      const progress = run.progress?.() ?? null;
      return { kind, path, folder, name, revision, datasets, details, progress, warnings: run.warnings(), error: null };
    });
  } catch (error) {
    const folder = isFolder(path) ? path : dirname(path);
    const nothing = { datasets: [], details: {}, progress: null, warnings: [] };
    return { kind, path, folder, name: basename(path), revision, ...nothing, error: messageOf(error) };
  }
}

function isFolder(path: string): boolean {
  try {
    return fileStatus(path)?.isFolder ?? false;
  } catch {
    return false;
  }
}
