import { basename, dirname, resolve } from "node:path";
import { derivedDatasets } from "./analysis/derived/index.ts";
import { mainRunsIn, runsIn } from "./discover.ts";
import type { FoundRun, Run, RunKind } from "./field/model.ts";
import { assertAllowed } from "./io/access.ts";
import { InputError } from "./io/errors.ts";
import { fileStatus, listFolder } from "./io/folders.ts";
import { FORMATS } from "./readers.ts";

/** Which run a path means: a run's file, a folder that holds one run, or the path of a `FoundRun`. */
export function locateRun(given: string): Pick<FoundRun, "kind" | "path"> {
  const path = resolve(given);
  assertAllowed(path);
  const status = fileStatus(path);
  if (!status) {
    // A series of dumps that shares its folder has no file of its own to be named by.
    const siblings = fileStatus(dirname(path))?.isFolder ? runsIn(listFolder(dirname(path))) : [];
    const series = siblings.find((run) => run.path === path);
    if (series) return series;
    throw new InputError(`${given} does not exist.`, { file: path });
  }
  if (!status.isFolder) {
    const kind = (Object.keys(FORMATS) as RunKind[]).find((each) => FORMATS[each].files.test(basename(path)));
    if (kind) return { kind, path: FORMATS[kind].runOf?.(path) ?? path };
    throw new InputError(`${given} is not a run: give a .smv file, an .sdf file or a LEDSA folder.`, { file: path });
  }
  const runs = mainRunsIn(listFolder(path));
  const only = runs.length === 1 ? runs[0] : runs.find((run) => run.path === path);
  if (only) return only;
  throw new InputError(
    runs.length === 0
      ? `${given} is not a run: it holds no .smv file, no .sdf files and no LEDSA configuration.`
      : `${given} holds ${runs.length} runs, so name one of them: ${runs.map((run) => basename(run.path)).join(", ")}.`,
    { file: path },
  );
}

/** Opens a run on the common data model, reading headers only. Its derived datasets are listed last. */
export async function readRun(path: string): Promise<Run> {
  return readFoundRun(locateRun(path));
}

export async function readFoundRun(found: Pick<FoundRun, "kind" | "path">): Promise<Run> {
  const reader = await FORMATS[found.kind].load();
  const run = await reader.open(found.path);
  run.datasets.push(...derivedDatasets(run));
  if (run.kind === "fds") run.fittings = async () => (await import("./analysis/deck/fittings.ts")).fittingsOf(run);
  return run;
}
