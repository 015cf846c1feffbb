// A running case writes some files all the time. These revisions let views of the others stay as they are.
import type { RunSummary } from "../../preload/contract/host.ts";
import { type FileStates, revisionOfSome } from "./revision.ts";

const TABLE_OR_LOG = /\.(csv|out)$/i;
const MODEL = /\.(smv|fds|ge)$/i;
const EVENT_LOG = /_devc_ctrl_log\.csv$/i;
const CONTROLS = /_ctrl\.csv$/i;

export function partialRevisions(
  { kind, error, datasets }: RunSummary,
  states: FileStates,
): Pick<RunSummary, "spatialRevision" | "modelRevision"> {
  // Files in other folders are not watched, so any change must stand for theirs.
  const isAllWatched =
    states.folders.length === 0 &&
    datasets.every(({ kind: own, files }) => own === "derived" || !/[\\/]/.test(files.join()));
  if (kind !== "fds" || error !== null || !isAllWatched) return {};
  const events = states.paths.some((path) => EVENT_LOG.test(path)) ? EVENT_LOG : CONTROLS;
  const model = revisionOfSome(states, (path) => MODEL.test(path) || events.test(path));
  return {
    spatialRevision: revisionOfSome(states, (path) => !TABLE_OR_LOG.test(path)),
    modelRevision: `${model}-${datasets.length}`,
  };
}
