// Which runs a study judges, and under which names.
import { basename, dirname, extname, relative, resolve, sep } from "node:path";
import { discoverRuns } from "../../discover.ts";
import { type UnstartedDeck, unstartedDecks } from "../../fds/unstarted.ts";
import { isAllowed, isInside, realPath } from "../../io/access.ts";
import { InputError } from "../../io/errors.ts";
import { fileStatus, listFolder } from "../../io/folders.ts";
import { locateRun } from "../../read-run.ts";
import { RESULTS_FOLDER } from "../campaign/model.ts";
import type { Scenario, StoredStudy } from "./model.ts";
import type { DesignStudy } from "./schema.ts";
import { locateStudy, studyOf } from "./study-file.ts";

/** How many folders above a run its project's study is looked for. */
const MOST_FOLDERS_UP = 3;

export type PlannedScenario = Pick<Scenario, "name" | "description" | "path" | "run" | "problem">;

const labelOf = (folder: string, path: string): string => relative(folder, path).replaceAll(sep, "/") || ".";

export function folderOf(path: string): string {
  const status = fileStatus(resolve(path));
  if (!status) throw new InputError(`${path} does not exist.`, { file: resolve(path) });
  return status.isFolder ? resolve(path) : dirname(resolve(path));
}

/** The study of the nearest folder, from a run or project upwards, that has one. */
export function studyAround(path: string): (StoredStudy & { folder: string }) | null {
  let folder = folderOf(path);
  for (let up = 0; up <= MOST_FOLDERS_UP && isAllowed(folder); up++, folder = dirname(folder)) {
    try {
      if (!locateStudy(folder).exists) continue;
    } catch (error) {
      if (up > 0 && error instanceof InputError) return null;
      throw error;
    }
    return { ...studyOf(folder), folder };
  }
  return null;
}

/** A run that is alone in its folder goes by the folder's name, unless that is the project of other runs too. */
function nameOf(project: string, path: string, hasOthers: boolean): string {
  const isAlone = listFolder(dirname(path)).files.filter((name) => /\.smv$/i.test(name)).length <= 1;
  const own =
    isAlone && !(hasOthers && dirname(path) === project)
      ? dirname(path)
      : path.slice(0, path.length - extname(path).length);
  return own === project || !isInside(project, own) ? basename(own) : labelOf(project, own);
}

/**
 * The FDS runs in and below `path`: those that the study lists, and then the others.
 *
 * @param project The folder that the study's paths start from, if `path` lies in it.
 */
export function scenariosOf(
  path: string,
  study: DesignStudy,
  project = folderOf(path),
): { scenarios: PlannedScenario[]; warnings: string[] } {
  const folder = realPath(folderOf(path));
  const base = isInside(realPath(project), folder) ? realPath(project) : folder;
  const isFolder = fileStatus(resolve(path))?.isFolder;
  const warnings: string[] = [];
  const decks: UnstartedDeck[] = [];
  const isInput = (each: { path: string }): boolean => !labelOf(folder, each.path).split("/").includes(RESULTS_FOLDER);
  const found = isFolder
    ? [
        ...discoverRuns(
          folder,
          ({ message }) => warnings.push(message),
          (listing) => decks.push(...unstartedDecks(listing)),
        ),
      ]
    : [locateRun(resolve(folder, basename(path)))];
  const paths = new Set(found.filter((run) => run.kind === "fds" && isInput(run)).map((run) => run.path));
  const planned = (run: string): PlannedScenario => ({
    name: nameOf(base, run, found.length > 1),
    description: null,
    path: run,
    run: labelOf(base, run),
    problem: null,
  });
  const skipped: string[] = [];
  const listed = (study.scenarios ?? []).flatMap((entry): PlannedScenario[] => {
    const named = resolve(base, entry.run.replaceAll("\\", "/"));
    const own = [...paths].filter((run) => [run, dirname(run), run.replace(/\.smv$/i, "")].includes(named));
    for (const run of own) paths.delete(run);
    if (entry.skip) skipped.push(named);
    if (entry.skip) return [];
    const description = entry.description ?? null;
    if (own.length === 0 && isFolder && isInside(folder, named)) {
      const problem = `The study names the run "${entry.run}", but there are no FDS results at ${named}.`;
      return [{ name: entry.name ?? entry.run, description, path: named, run: entry.run, problem }];
    }
    if (own.length === 0 && folder === base && isFolder)
      warnings.push(`"${entry.run}" lies outside ${folder}, and is not judged.`);
    return own
      .map(planned)
      .map((each) => ({ ...each, description, name: (own.length === 1 && entry.name) || each.name }));
  });
  const all = [...listed, ...[...paths].map(planned)];
  if (all.length === 0) throw new InputError(`${path} holds no FDS results to judge.`, { file: folder });
  for (const deck of decks.filter(isInput)) {
    if (!skipped.some((each) => isInside(each, deck.path)))
      warnings.push(`${labelOf(base, deck.path)} has no results yet, so it is no scenario.`);
  }
  const isShared = ({ name }: PlannedScenario): boolean => all.filter((other) => other.name === name).length > 1;
  return {
    scenarios: all.map((each) => (isShared(each) ? { ...each, name: `${each.name} (${each.run})` } : each)),
    warnings,
  };
}
