import { statSync } from "node:fs";
import { EDITIONS } from "../../native-workers/editions.ts";
import type { FoundRun } from "../../native-workers/field/model.ts";
import { VERSION } from "../../native-workers/io/bundle.ts";
import { placeInZip } from "../../native-workers/io/zip.ts";

/** After FNV-1a. Node's own hashes take longer to load than a scan of unchanged runs spends on this. */
function digest(words: Iterable<number>): number {
  let hash = 0x811c9dc5;
  for (const word of words) hash = Math.imul(hash ^ word ^ (hash >>> 15), 0x01000193);
  return hash >>> 0;
}

/** The size and the two times of each of a run's files, or of the zip that holds them. */
export interface FileStates {
  paths: readonly string[];
  /** Three for each path. The size is -1 for one that cannot be reached. */
  facts: Float64Array;
  folders: string[];
}

export function statesOf({ watched: paths }: Pick<FoundRun, "watched">): FileStates {
  const facts = new Float64Array(3 * paths.length);
  const folders: string[] = [];
  paths.forEach((path, i) => {
    try {
      const stats = placeInZip(path)?.stats ?? statSync(path);
      facts.set([stats.size, stats.mtimeMs, stats.ctimeMs], 3 * i);
      if (stats.isDirectory()) folders.push(path);
    } catch {
      facts[3 * i] = -1;
    }
  });
  return { paths, facts, folders };
}

/** States without their paths, to hand to a worker that knows those. */
export interface SeenStates {
  pathsDigest: number;
  facts: Float64Array;
}

const digestOfPaths = (paths: readonly string[]): number =>
  process.getBuiltinModule("node:zlib").crc32(paths.join("\n"));

export const withoutPaths = ({ paths, facts }: FileStates): SeenStates => ({
  pathsDigest: digestOfPaths(paths),
  facts,
});

/** Null if they are of other files than the known ones. */
export function withPaths({ pathsDigest, facts }: SeenStates, known: FileStates): FileStates | null {
  return pathsDigest === digestOfPaths(known.paths) ? { ...known, facts } : null;
}

/** Whether each file has changed. Null if files have come or gone. */
export function changesBetween(before: FileStates, now: FileStates): Map<string, boolean> | null {
  if (before.paths.length !== now.paths.length) return null;
  const changes = new Map<string, boolean>();
  for (const [i, path] of now.paths.entries()) {
    const differs = (fact: number): boolean => before.facts[3 * i + fact] !== now.facts[3 * i + fact];
    if (before.paths[i] !== path || before.facts[3 * i] < 0 !== now.facts[3 * i] < 0) return null;
    changes.set(path, differs(0) || differs(1) || differs(2));
  }
  return now.folders.some((path) => changes.get(path)) ? null : changes;
}

export function revisionFrom({ paths, facts }: FileStates): string {
  const bytes = facts.reduce((sum, fact, i) => (i % 3 === 0 ? sum + fact : sum), 0);
  return [VERSION, EDITIONS.readers, bytes, paths.length, digest(new Uint32Array(facts.buffer))].join("-");
}

/** As `revisionFrom`, of only some of the files. */
export function revisionOfSome({ paths, facts }: FileStates, counts: (path: string) => boolean): string {
  const kept = facts.slice();
  paths.forEach((path, i) => counts(path) || kept.fill(0, 3 * i, 3 * i + 3));
  return revisionFrom({ paths, facts: kept, folders: [] });
}

/** A digest of the states of a run's files. */
export const revisionOf = (found: Pick<FoundRun, "watched">): string => revisionFrom(statesOf(found));
