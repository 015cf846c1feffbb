// The input file, for the few facts that FDS's output does not record.
import { decodeText } from "../io/text.ts";
import { joinDeck } from "./deck-text.ts";
import { despiteLockedFiles } from "./locked-files.ts";
import type { Output, OutputFile } from "./output.ts";
import type { Smv } from "./smv/model.ts";

const MOST_DECK_BYTES = 2 ** 27;

/** The deck that FDS ran. With &CATF, that is the joined CHID_cat.fds, although the .smv names the first file. */
export function inputFileOf(output: Output): OutputFile | null {
  const own = output.locate(output.beside.get(".fds") ?? "");
  if (own && output.smv.chid.endsWith("_cat")) return own;
  // The name may be a full path on the machine that ran the case.
  const named = output.smv.inputFile?.replace(/.*[\\/]/, "");
  return output.locate(named ?? "") ?? own;
}

function textOf(output: Output, deck: OutputFile | null): string | null {
  return deck && deck.size <= MOST_DECK_BYTES
    ? output.attempt(deck.name, (file) => decodeText(file.read(0, file.size)))
    : null;
}

/** Null if the deck, or a file that it includes, is not there. */
function deckText(output: Output): string | null {
  const first = textOf(output, inputFileOf(output));
  if (first === null) return null;
  const { text, missing } = joinDeck(first, (name) => textOf(output, output.locate(name)));
  return missing.length > 0 ? null : text;
}

/** The settings of one namelist line by upper-case name, each as written but without quotes. */
export type Settings = Map<string, string>;

const linesRead = new WeakMap<Smv, Map<string, Settings[] | null>>();

/** The lines of one namelist group, such as SLCF, in their order. Null if the deck is not there. */
export function deckLines(output: Output, group: string): readonly Settings[] | null {
  const groups = linesRead.get(output.smv) ?? new Map<string, Settings[] | null>();
  linesRead.set(output.smv, groups);
  if (!groups.has(group))
    groups.set(
      group,
      despiteLockedFiles(() => readLines(output, group)),
    );
  return groups.get(group) ?? null;
}

function readLines(output: Output, group: string): Settings[] | null {
  const text = deckText(output);
  if (text === null) return null;
  const lines = text.matchAll(new RegExp(String.raw`^[ \t]*&${group}\b((?:'[^'\n]*'|"[^"\n]*"|[^/&'"])*)/`, "gim"));
  return [...lines].map(([, body]) => {
    const settings = body.matchAll(
      /\b([A-Z]\w*)(?:\([^)]*\))?\s*=\s*(?:'([^']*)'|"([^"]*)"|([-+.\deE,\s]*\d\.?|[.\w]+))/gi,
    );
    return new Map(
      [...settings].map(([, name, single, double, bare]) => [name.toUpperCase(), single ?? double ?? bare]),
    );
  });
}

export function isOn(settings: Settings | undefined, name: string): boolean {
  return /^\.?T/i.test(settings?.get(name) ?? "");
}
