// Joins a change made in the app with those made to the study file meanwhile.
import { isDeepStrictEqual } from "node:util";
import { merged } from "../campaign/recipe-merge.ts";
import type { DesignStudy } from "./schema.ts";

type Entries = Record<string, unknown>;
type OnConflict = (keys: string[]) => never;

/** The lists whose entries are merged one by one, and the key that tells their entries apart. */
const LISTS = { zones: "name", routes: "name", leftOut: "name", scenarios: "run", storeys: "z" };

function mergedList(lists: Entries[][], key: string, onConflict: OnConflict): unknown {
  const [base, ours, theirs] = lists.map((list) => new Map(list.map((entry) => [String(entry[key]), entry])));
  if ([base, ours, theirs].some(({ size }, i) => size < lists[i].length)) return onConflict([]);
  return [...new Set([...ours.keys(), ...theirs.keys()])].flatMap(
    (name) => merged(base.get(name), ours.get(name), theirs.get(name), (keys) => onConflict([name, ...keys])) ?? [],
  );
}

/** `ours` and `theirs` both come from `base`. Where they changed one thing differently, `onConflict` gets its keys. */
export function mergedStudy(
  base: DesignStudy,
  ours: DesignStudy,
  theirs: DesignStudy,
  onConflict: OnConflict,
): unknown {
  // As a file would hold them, without keys that are undefined.
  const all = JSON.parse(JSON.stringify([base, ours, theirs])) as Entries[];
  for (const [list, key] of Object.entries(LISTS)) {
    const lists = all.map((study) => (study[list] ?? []) as Entries[]);
    if (isDeepStrictEqual(lists[1], lists[2]) || [1, 2].some((side) => isDeepStrictEqual(lists[0], lists[side])))
      continue;
    all[1][list] = all[2][list] = mergedList(lists, key, (keys) => onConflict([list, ...keys]));
  }
  return merged(all[0], all[1], all[2], onConflict);
}
