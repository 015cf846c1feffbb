// FDS input files: Fortran namelist records, with free text between them.
import { InputError } from "../../io/errors.ts";

export type DeckValue = string | number | boolean;

export interface DeckRecord {
  /** The namelist group, without its ampersand: `MESH`. */
  group: string;
  line: number;
  /** By upper-case name, with any subscript: `MATL_ID(1,2)`. */
  parameters: Map<string, DeckValue[]>;
  /** FDS passes over a record that follows a tab, or whose group is not in capitals, without a word. */
  skipped?: true;
}

/** `n*value` is spelled out up to this count, and kept as written beyond it. */
const MOST_REPEATS = 1000;

const RECORD_START = /^[ \t]*&([A-Za-z]\w*)/gm;
const TOKEN =
  /[\s,;]+|![^\r\n]*|(?<end>\/)|(?<name>[A-Za-z]\w{0,63}(?:[ \t]*\([\d\s,:+-]{0,64}\))?)\s*=|(?<count>\d{1,9})\*|(?<quote>['"])|(?<word>[^\s,;/!'"]+)/y;

function bareValue(word: string): DeckValue {
  if (/^\.?(t|true|f|false)\.?$/i.test(word)) return /t/i.test(word);
  const number = /^[+-]?[\d.]/.test(word) ? Number(word.replace(/d/i, "e")) : NaN;
  return Number.isFinite(number) ? number : word;
}

/** The text between quotes, where a doubled quote stands for one, and the position after it. */
function quoted(text: string, from: number, quote: string): [string, number] | null {
  let end = text.indexOf(quote, from);
  while (end >= 0 && text[end + 1] === quote) end = text.indexOf(quote, end + 2);
  if (end < 0) return null;
  return [
    text
      .slice(from, end)
      .replaceAll(quote + quote, quote)
      .replace(/[\r\n]/g, "")
      .trimEnd(),
    end + 1,
  ];
}

/** Fills in the parameters and answers with the position after its slash, or null if it has none. */
function readParameters(text: string, from: number, parameters: DeckRecord["parameters"]): number | null {
  let values: DeckValue[] = [];
  let repeats = 1;
  const add = (value: DeckValue): void => {
    if (repeats > MOST_REPEATS) values.push(`${repeats}*${value}`);
    else for (let i = 0; i < repeats; i++) values.push(value);
    repeats = 1;
  };
  for (let at = from; at < text.length;) {
    TOKEN.lastIndex = at;
    const { end, name, count, quote, word } = TOKEN.exec(text)?.groups ?? {};
    at = TOKEN.lastIndex;
    if (end) return at;
    if (name) parameters.set(name.replace(/\s/g, "").toUpperCase(), (values = []));
    else if (count) repeats = Number(count);
    else if (word?.startsWith("&")) return null;
    else if (word) add(bareValue(word));
    else if (quote) {
      const string = quoted(text, at, quote);
      if (!string) return null;
      add(string[0]);
      at = string[1];
    }
  }
  return null;
}

/** The rest of a record without comments, up to its slash. */
const PLAIN_REST = /[^/&'"!]*(?:(?:'[^']*'|"[^"]*")[^/&'"!]*)*\//y;

/** A building has tens of thousands of &OBST records, and few questions need what they say. */
class UnreadRecord implements DeckRecord {
  readonly group: string;
  readonly line: number;
  readonly #text: string;
  readonly #from: number;
  #parameters?: DeckRecord["parameters"];

  constructor(group: string, line: number, text: string, from: number) {
    this.group = group;
    this.line = line;
    this.#text = text;
    this.#from = from;
  }

  get parameters(): DeckRecord["parameters"] {
    if (!this.#parameters) readParameters(this.#text, this.#from, (this.#parameters = new Map()));
    return this.#parameters;
  }
}

/** A record, and where it stands in the text: from the start of its line to just after its slash. */
export interface PlacedRecord {
  record: DeckRecord;
  start: number;
  end: number;
}

export interface DeckOptions {
  /** Read the parameters of obstructions when they are asked for. Such records are no plain data, so do not copy them. */
  isLazy?: boolean;
}

export const parseDeck = (text: string, file: string, options?: DeckOptions): DeckRecord[] =>
  scanDeck(text, file, options).map(({ record }) => record);

/** A line ends with a line feed and any carriage returns before it, or with a carriage return alone. */
function lineEndsIn(text: string, from: number, to: number): number {
  let count = 0;
  let returns = 0;
  for (let at = from; at < to; at++) {
    const code = text.charCodeAt(at);
    if (code === 13) returns++;
    else {
      count += code === 10 ? 1 : returns;
      returns = 0;
    }
  }
  return count + returns;
}

export function scanDeck(text: string, file: string, { isLazy = false }: DeckOptions = {}): PlacedRecord[] {
  const records: PlacedRecord[] = [];
  let line = 1;
  let counted = 0;
  RECORD_START.lastIndex = 0;
  for (let start; (start = RECORD_START.exec(text));) {
    line += lineEndsIn(text, counted, start.index);
    counted = start.index;
    PLAIN_REST.lastIndex = RECORD_START.lastIndex;
    if (isLazy && start[1] === "OBST" && !start[0].includes("\t") && PLAIN_REST.test(text)) {
      const record = new UnreadRecord("OBST", line, text, RECORD_START.lastIndex);
      records.push({ record, start: start.index, end: (RECORD_START.lastIndex = PLAIN_REST.lastIndex) });
      continue;
    }
    const record: DeckRecord = { group: start[1].toUpperCase(), line, parameters: new Map() };
    if (record.group === "TAIL") continue;
    if (!/^ *&[A-Z][A-Z\d]*$/.test(start[0])) record.skipped = true;
    const end = readParameters(text, RECORD_START.lastIndex, record.parameters);
    if (end === null && record.skipped) continue;
    if (end === null) {
      throw new InputError(`${file}, line ${line}: the &${record.group} record lacks its closing slash or quote.`, {
        file,
      });
    }
    records.push({ record, start: start.index, end });
    RECORD_START.lastIndex = end;
  }
  return records;
}

const groupings = new WeakMap<readonly DeckRecord[], Map<string | null, DeckRecord[]>>();

/** The records of a group that FDS reads. The list of all records must not change afterwards. */
export function recordsOf(records: readonly DeckRecord[], group: string): DeckRecord[] {
  let groups = groupings.get(records);
  if (!groups)
    groupings.set(records, (groups = Map.groupBy(records, (record) => (record.skipped ? null : record.group))));
  return groups.get(group)?.slice() ?? [];
}

/** The first value of a parameter in the last record of a group that sets it, as FDS lets the last one count. */
export function lastValue(records: readonly DeckRecord[], group: string, name: string): DeckValue | undefined {
  return recordsOf(records, group)
    .findLast(({ parameters }) => parameters.has(name))
    ?.parameters.get(name)?.[0];
}
