// Input files that have no output, and what FDS gave as its reason to stop. A refusal at set-up goes to standard error
// alone, so it is known only where a log has caught it.
import { extname, join } from "node:path";
import type { FolderListing } from "../field/model.ts";
import { BinaryFile } from "../io/binary-file.ts";
import { isBadInput } from "../io/errors.ts";
import { readText } from "../io/text.ts";
import { joinDeck } from "./deck-text.ts";
import { runStems } from "./find.ts";
import { chidOfTable, RUN_TABLE } from "./find-tables.ts";

const MOST_DECK_BYTES = 2 ** 27;
const LOG_END_BYTES = 2 ** 14;
/** As people and batch systems name them: case.err, slurm-17.out, job.e17. */
export const LOG_FILE = /(\.(err|out|log|txt|[eo]\d+)|std(err|out))$/i;
const HEAD_LINE = /^[ \t]*&HEAD\b((?:'[^'\n]*'|"[^"\n]*"|![^\n]*\n|[^/&'"!])*)/im;

export interface FdsError {
  /** The name of the log. */
  file: string;
  /** In FDS's words. */
  text: string;
}

export interface UnstartedDeck {
  path: string;
  /** As the file spells it, or else the file's name. */
  chid: string;
  /** Null if no log tells whether FDS ever read it. */
  refusal: FdsError | null;
}

const stemOf = (name: string): string => name.slice(0, name.length - extname(name).length).toLowerCase();

export const chidIn = (deck: string): string | undefined =>
  /\bCHID\s*=\s*['"]([^'"]+)/i.exec(HEAD_LINE.exec(deck)?.[1] ?? "")?.[1].trim();

function unlessUnreadable(read: () => string): string {
  try {
    return read();
  } catch (error) {
    if (isBadInput(error)) return "";
    throw error;
  }
}

function endOf(path: string): string {
  const file = new BinaryFile(path);
  try {
    const length = Math.min(file.size, LOG_END_BYTES);
    // PowerShell redirects as UTF-16.
    return Buffer.from(file.read(file.size - length, length))
      .toString()
      .replaceAll("\0", "");
  } finally {
    file.close();
  }
}

/** The error with which a log ends. Logs are appended to, so only the last attempt counts. */
function errorIn(folder: string, file: string): (FdsError & { chid?: string }) | null {
  const attempt = unlessUnreadable(() => endOf(join(folder, file)))
    .split(/Starting FDS|Reading FDS input file|Time Step\b|completed successfully/)
    .at(-1);
  if (!attempt?.includes("FDS stopped") && !attempt?.includes("improperly set-up")) return null;
  const line = /^\s*(ERROR\b.*|STOP: (?:Numerical|FDS was improperly).*)/m.exec(attempt)?.[1];
  if (line === undefined) return null;
  const chid = [...attempt.matchAll(/CHID: *([^)\n]*)\)/g)].at(-1)?.[1].toLowerCase();
  return { file, chid, text: line.replace(/\s*\((MPI Process|CHID):.*/, "").replace(/\.?\s*$/, ".") };
}

/** Finds the error of a case by any of its names, in lower case. The logs are read once. */
function errorFinder({ path, files }: FolderListing): (names: string[]) => FdsError | null {
  const errors = files.filter((name) => LOG_FILE.test(name)).flatMap((name) => errorIn(path, name) ?? []);
  return (names) =>
    errors.findLast(({ file }) => names.includes(stemOf(file))) ??
    errors.findLast(({ chid }) => names.includes(chid ?? "")) ??
    null;
}

/** Why a run that has a .smv file ended. Its .out file is the judge, since other logs may be of earlier attempts. */
export function errorOfRun(folder: FolderListing, chid: string): FdsError | null {
  const log = folder.files.find((name) => name.toLowerCase() === `${chid.toLowerCase()}.out`);
  return log ? errorIn(folder.path, log) : errorFinder(folder)([chid.toLowerCase()]);
}

/** The input files in a folder that have no output. Those that others include with &CATF are no cases. */
export function unstartedDecks(folder: FolderListing): UnstartedDeck[] {
  const started = new Set(runStems(folder.files));
  const hasOutput = (name: string): boolean => started.has(name) || started.has(`${name}_cat`);
  const files = folder.files.filter((name) => /^[^.].*\.fds$/i.test(name));
  if (files.every((name) => hasOutput(stemOf(name)))) return [];

  const included = new Set<string>();
  const decks = files.map((name) => {
    const text = unlessUnreadable(() => readText(join(folder.path, name), MOST_DECK_BYTES));
    const { missing: others } = joinDeck(text, () => null);
    for (const other of others) included.add(other.replace(/.*[\\/]/, "").toLowerCase());
    const spelled = chidIn(text) ?? name.slice(0, -".fds".length);
    const chid = spelled.toLowerCase();
    return { name, chid, spelled, hasHead: HEAD_LINE.test(text), joined: others.length > 0 ? `${chid}_cat` : null };
  });
  const errorOf = errorFinder(folder);
  const withTables = new Set(
    folder.files.filter((name) => RUN_TABLE.test(name)).map((name) => chidOfTable(name, folder.files).toLowerCase()),
  );
  return decks.flatMap(({ name, chid, spelled, hasHead, joined }) => {
    const isPart = included.has(name.toLowerCase()) || decks.some((other) => other.joined === stemOf(name));
    if (isPart || hasOutput(chid) || hasOutput(stemOf(name))) return [];
    const refusal = errorOf([stemOf(name), chid, joined ?? chid]);
    if (!refusal && [stemOf(name), chid, joined ?? chid].some((stem) => withTables.has(stem))) return [];
    return hasHead || refusal ? [{ path: join(folder.path, name), chid: spelled, refusal }] : [];
  });
}
