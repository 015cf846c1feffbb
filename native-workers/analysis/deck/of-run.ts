// A run's input file, and the constants in it that its output does not record.
import { dirname } from "node:path";
import { joinDeck, type JoinedDeck } from "../../fds/deck-text.ts";
import type { Run } from "../../field/model.ts";
import { InputError, isBadInput } from "../../io/errors.ts";
import { FileFinder } from "../../io/folders.ts";
import { readText } from "../../io/text.ts";
import { fileName } from "../study.ts";
import { type DeckOptions, type DeckRecord, lastValue, parseDeck, recordsOf } from "./parse.ts";

const MOST_BYTES = 200 * 2 ** 20;

/** `problem` says why the records may not be all that FDS read, or not those. */
export type Deck =
  { file: string; records: DeckRecord[]; problem?: string } | { file: null; records: []; problem: string };

export interface SmokeConstants {
  /** C in S = C / K. */
  visibilityFactor: number;
  /** Metres. */
  maximumVisibility: number;
  /** Of soot, in m²/kg. */
  massExtinction: number;
}

/** By the details, which the states of a growing run share until its input changes. */
const decks = new WeakMap<Run["details"], Deck>();

/** With the files that its &CATF lines name. `missing` lists those that are not to be had. */
export function readDeckText(path: string): JoinedDeck {
  const finder = new FileFinder(dirname(path));
  return joinDeck(readText(path, MOST_BYTES), (name) => {
    try {
      const found = finder.find(name);
      return found === null ? null : readText(found, MOST_BYTES);
    } catch (error) {
      if (isBadInput(error)) return null;
      throw error;
    }
  });
}

function readJoined(path: string, options?: DeckOptions): { records: DeckRecord[]; missing: string[] } {
  const { text, missing } = readDeckText(path);
  return { records: parseDeck(text, path, options), missing };
}

export const readDeck = (path: string): DeckRecord[] => readJoined(path).records;

function problemOf(run: Run, file: string, records: DeckRecord[], missing: string[]): string | undefined {
  if (missing.length > 0) return `${file} includes ${missing.join(", ")}, which could not be read.`;
  const chid = lastValue(records, "HEAD", "CHID");
  const isOwn = typeof chid !== "string" || [chid.trim(), `${chid.trim()}_cat`].includes(run.name);
  return isOwn ? undefined : `${file} now has CHID='${chid}', so it has changed since ${run.name} was run.`;
}

function findDeck(run: Run): Deck {
  const { inputFile } = run.details;
  if (typeof inputFile !== "string") {
    return { file: null, records: [], problem: `The input file of ${run.name} is not beside its results.` };
  }
  try {
    const { records, missing } = readJoined(inputFile, { isLazy: true });
    if (records.length === 0) throw new InputError(`${inputFile} holds no FDS input.`, { file: inputFile });
    const file = fileName(inputFile);
    return { file, records, problem: problemOf(run, file, records, missing) };
  } catch (error) {
    if (isBadInput(error)) return { file: null, records: [], problem: error.message };
    throw error;
  }
}

export function deckOf(run: Run): Deck {
  const deck = decks.get(run.details) ?? findDeck(run);
  decks.set(run.details, deck);
  return deck;
}

/** As the run set them, else FDS's defaults. FDS 5 has all three on the REAC line. */
export function smokeConstants(run: Run): SmokeConstants {
  const { records } = deckOf(run);
  const soot = recordsOf(records, "SPEC").filter(
    ({ parameters }) => String(parameters.get("ID")?.[0]).toUpperCase() === "SOOT",
  );
  const recorded = run.datasets.find(
    ({ name, details }) => /^SOOT /i.test(name) && details?.massExtinction && !details.assumed,
  );
  const constant = (name: string, usual: number, ...first: unknown[]): number =>
    [...first, lastValue(records, "MISC", name), lastValue(records, "REAC", name)].find(
      (value): value is number => typeof value === "number" && value > 0,
    ) ?? usual;
  return {
    visibilityFactor: constant("VISIBILITY_FACTOR", 3),
    maximumVisibility: constant("MAXIMUM_VISIBILITY", 30),
    massExtinction: constant(
      "MASS_EXTINCTION_COEFFICIENT",
      8700,
      recorded?.details?.massExtinction,
      lastValue(soot, "SPEC", "MASS_EXTINCTION_COEFFICIENT"),
    ),
  };
}
