import { basename, dirname } from "node:path";
import { datasetInfo } from "../../native-workers/field/datasets/dataset-info.ts";
import type { FoundRun } from "../../native-workers/field/model.ts";
import { messageOf } from "../../native-workers/io/errors.ts";
import { fileStatus } from "../../native-workers/io/folders.ts";
import { readFoundRun } from "../../native-workers/read-run.ts";
import type { RunSummary } from "../../preload/contract/host.ts";

/** What the tree shows of a run. One that cannot be opened is listed with the cause. */
export async function summarise(found: FoundRun, revision: string): Promise<RunSummary> {
  const { kind, path } = found;
  try {
    const run = await readFoundRun(found);
    try {
      const { folder, name, details } = run;
      const datasets = run.datasets.map(datasetInfo);
      const progress = run.progress?.() ?? null;
      return { kind, path, folder, name, revision, datasets, details, progress, warnings: run.warnings(), error: null };
    } finally {
      run.release();
    }
  } catch (error) {
    const folder = fileStatus(path)?.isFolder ? path : dirname(path);
    const nothing = { datasets: [], details: {}, progress: null, warnings: [] };
    return { kind, path, folder, name: basename(path), revision, ...nothing, error: messageOf(error) };
  }
}
