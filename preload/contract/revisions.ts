// Which changes of a run call for asking a question again. A running case writes its tables all the time.
import type { RunSummary } from "./host.ts";

/** Their values come from their own files and the .smv alone. */
const SPATIAL_KINDS = new Set(["slice", "boundary", "smoke3d", "plot3d", "particles", "isosurface"]);
const ASK_ABOUT_THE_MODEL = new Set(["fields.obstructions", "scene.describe", "design.storeys", "tables.outline"]);
const ASKS_FOR_ONE_DATASET = /^(fields|points|scene)\./;

/** What must have changed before this method can give another answer. `dataset` is the one that it is asked about. */
export function revisionFor(run: RunSummary, method: string | undefined, dataset?: string): string {
  if (ASK_ABOUT_THE_MODEL.has(method ?? "")) return run.modelRevision ?? run.revision;
  const kind = ASKS_FOR_ONE_DATASET.test(method ?? "") && run.datasets.find(({ id }) => id === dataset)?.kind;
  return (kind && SPATIAL_KINDS.has(kind) && run.spatialRevision) || run.revision;
}
