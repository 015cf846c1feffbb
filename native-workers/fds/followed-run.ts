// An FDS run that can be renewed while FDS writes, at the cost of what was added.
import { once } from "../field/build.ts";
import type { Geometry } from "../field/geometry.ts";
import type { Run } from "../field/model.ts";
import { fileStatus } from "../io/folders.ts";
import { runEvents } from "./events.ts";
import { runGeometry } from "./geometry.ts";
import { loggedParameters, logShowsRestart } from "./log.ts";
import { despiteLockedFiles } from "./locked-files.ts";
import type { Output, OutputFile } from "./output.ts";
import { renewSections, type Section } from "./sections.ts";
import { Solids } from "./solid/solids.ts";
import { correctEndTime, runProgress } from "./status.ts";

/** What all states of the run share. */
export interface Lasting {
  heading: Pick<Run, "kind" | "path" | "folder" | "name" | "details">;
  root: Output;
  solids: Solids;
  /** As the .smv has it, whatever a restart made of it. */
  statedEndTime: number | null;
  /** The latest that was made. Only its events depend on files that grow. */
  geometry?: Geometry;
}

/** The root reads these for the run's settings alone, which `settingsHold` checks. */
const isLogOrTable = ({ path }: OutputFile): boolean => /\.(out|csv)$/i.test(path);

const logSize = (output: Output): number => output.locate(output.beside.get(".out") ?? "")?.size ?? 0;

/** Whether the log and the tables, as `now` sees them, still say what they said when the run was opened. */
function settingsHold({ root, statedEndTime }: Lasting, now: Output, logSizeBefore: number): boolean {
  if (logSize(now) < logSizeBefore || logShowsRestart(now, logSizeBefore)) return false;
  if (JSON.stringify(loggedParameters(now)) !== JSON.stringify(root.logged())) return false;
  const { endTime } = root.smv;
  root.smv.endTime = statedEndTime;
  try {
    correctEndTime(now);
    return root.smv.endTime === endTime;
  } finally {
    root.smv.endTime = endTime;
  }
}

/** `status` reads the log and the ends of the tables for this state of the run. */
export function followedRun(lasting: Lasting, sections: readonly Section[], status = lasting.root.branch()): Run {
  const { root, heading } = lasting;
  const datasets = sections.flatMap((section) => section.datasets);
  const branches = [...sections.map(({ output }) => output), status];
  const progress = once(() => runProgress(status));
  const logSizeNow = logSize(status);

  const geometry = status.cached((): Geometry => {
    const solids = new Solids(status, lasting.solids);
    const known = lasting.geometry;
    if (!known) return (lasting.geometry = runGeometry(solids, datasets));
    const events = runEvents(solids, known.obstructions, datasets);
    // What is derived from a geometry is cached by its identity.
    return JSON.stringify(events) === JSON.stringify(known.events) ? known : (lasting.geometry = { ...known, events });
  });

  function renewed(changes: ReadonlyMap<string, boolean>): Run | null {
    const isChanged = ({ path, size, modified }: OutputFile): boolean => {
      const known = changes.get(path);
      const now = known === undefined ? fileStatus(path) : null;
      return known ?? (now?.size !== size || now.modified !== modified);
    };
    for (const [path, hasChanged] of changes) if (hasChanged && /\.(smv|fds)$/i.test(path)) return null;
    if (root.filesUsed().some((file) => !isLogOrTable(file) && isChanged(file))) return null;
    status.close();
    const now = root.branch();
    const next = settingsHold(lasting, now, logSizeNow)
      ? renewSections(root, sections, (output) => output.filesUsed().some(isChanged))
      : null;
    const run = next && followedRun(lasting, next, now);
    // Only samples show that a file has merely grown, so the final state of a run is read in full.
    if (run?.progress?.().state === progress().state) return run;
    run?.release();
    now.close();
    return null;
  }

  // Asked now, so that it tells of this state and not of a later one.
  progress();
  return {
    ...heading,
    datasets,
    warnings: () => root.warnings(() => progress().state === "running", branches),
    geometry,
    progress,
    release(options) {
      for (const output of [root, ...branches]) output.release();
      if (!options?.keepsGeometry) lasting.geometry = undefined;
    },
    renewed: (changes) => despiteLockedFiles(() => renewed(changes)),
  };
}
