import { basename, dirname, join, relative, resolve } from "node:path";
import { derivedDatasets } from "./analysis/derived/index.ts";
import { mainRunsIn, runsIn } from "./discover.ts";
import { runOfChid } from "./fds/find-tables.ts";
import type { FoundRun, OpenOptions, Run, RunKind } from "./field/model.ts";
import { assertAllowed } from "./io/access.ts";
import { InputError } from "./io/errors.ts";
import { fileStatus, listFolder } from "./io/folders.ts";
import { placeInZip, zipAt } from "./io/zip.ts";
import { FORMATS } from "./readers.ts";

/** Which run a path means: a run's file, a folder or zip that holds one run, or the path of a `FoundRun`. */
export function locateRun(given: string): Pick<FoundRun, "kind" | "path"> {
  const path = resolve(given);
  assertAllowed(path);
  const status = fileStatus(path);
  if (!status) {
    // A series of dumps that shares its folder has no file of its own to be named by.
    const folder = fileStatus(dirname(path))?.isFolder ? listFolder(dirname(path)) : null;
    const siblings = folder ? runsIn(folder) : [];
    // Tables can go by their CHID, since `compare` takes a file's name for a measurement.
    const named = folder && siblings.some((run) => run.isTablesOnly) ? runOfChid(basename(path), folder) : undefined;
    const sibling = siblings.find((run) => run.path === path || (run.isTablesOnly && run.path === named));
    if (sibling) return sibling;
    // A damaged zip says so itself.
    const place = placeInZip(path);
    if (place) zipAt(place);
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
  const nameOf = (run: FoundRun): string =>
    placeInZip(path) ? join(given, relative(path, run.path)) : basename(run.path);
  throw new InputError(
    runs.length === 0
      ? `${given} is not a run: it holds no .smv file, no .sdf files and no LEDSA configuration.`
      : `${given} holds ${runs.length} runs, so name one of them: ${runs.map(nameOf).join(", ")}.`,
    { file: path },
  );
}

/** Opens a run on the common data model, reading headers only. Its derived datasets are listed last. */
export async function readRun(path: string, options?: OpenOptions): Promise<Run> {
  return readFoundRun(locateRun(path), options);
}

export async function readFoundRun(found: Pick<FoundRun, "kind" | "path">, options?: OpenOptions): Promise<Run> {
  const reader = await FORMATS[found.kind].load();
  return completed(await reader.open(found.path, options), options?.only);
}

/** Adds what no reader knows of. Nothing is derived if the one dataset that will be asked for is there already. */
function completed(run: Run, only?: string): Run {
  const { renewed } = run;
  if (renewed) {
    run.renewed = (changes) => {
      const next = renewed(changes);
      return next && completed(next);
    };
  }
  if (!run.datasets.some(({ id }) => id === only)) run.datasets.push(...derivedDatasets(run));
  if (run.kind === "fds") run.fittings = async () => (await import("./analysis/deck/fittings.ts")).fittingsOf(run);
  const place = placeInZip(run.path);
  if (!place) return run;
  const ofZip = zipAt(place).warnings.map((message) => ({ message, file: place.zipPath, concerns: [] }));
  const own = run.warnings.bind(run);
  run.warnings = () => [...ofZip, ...own()];
  return run;
}
