// Joins a change made in the app with those made to the recipe's file meanwhile.
import { isDeepStrictEqual } from "node:util";

type Entries = Record<string, unknown>;

const hasEntries = (value: unknown): value is Entries =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** `ours` and `theirs` both come from `base`. Where they changed one thing differently, `onConflict` gets its keys. */
export function merged(base: unknown, ours: unknown, theirs: unknown, onConflict: (keys: string[]) => never): unknown {
  if (isDeepStrictEqual(base, ours) || isDeepStrictEqual(ours, theirs)) return theirs;
  if (isDeepStrictEqual(base, theirs)) return ours;
  if (!hasEntries(base) || !hasEntries(ours) || !hasEntries(theirs)) return onConflict([]);
  const entries = [...new Set([theirs, ours].flatMap(Object.keys))].map((key) => [
    key,
    merged(base[key], ours[key], theirs[key], (keys) => onConflict([key, ...keys])),
  ]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}
