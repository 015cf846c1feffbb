// Numbers as programs, loggers and spreadsheets spell them.

export type DecimalMark = "." | ",";

const MISSING = /^(|[-–—]+|\*+|\?|[-+]?nan|na|n\/a|#n\/a|#nv|null|none)$/i;
const INFINITE = /^([-+]?)inf(inity)?$/i;
// Fortran writes D for E, and leaves the letter out where the exponent has three digits.
const EXPONENT = String.raw`(?:[eEdD]([-+]?\d+)|([-+]\d{3}))?`;
const spelling = (mark: string, group: string): RegExp =>
  new RegExp(String.raw`^([-+]?)(\d*|[1-9]\d{0,2}(?:[${group}'’ \u00a0\u202f]\d{3})+)(?:[${mark}](\d*))?${EXPONENT}$`);
const SPELLINGS = { ".": spelling(".", ","), ",": spelling(",", ".") };
const PLAIN = { ".": /^-?\d+(\.\d+)?$/, ",": /^-?\d+(,\d+)?$/ };

/** True for an empty cell and for the usual words for "no value". */
export function isMissing(text: string): boolean {
  return MISSING.test(text);
}

/** The number that a trimmed text spells, with or without thousands separators; NaN if it spells none. */
export function parseNumber(text: string, mark: DecimalMark = "."): number {
  if (PLAIN[mark].test(text)) return Number(mark === "." ? text : text.replace(",", "."));
  const match = SPELLINGS[mark].exec(text.replaceAll("−", "-"));
  if (!match) return INFINITE.test(text) ? (text[0] === "-" ? -Infinity : Infinity) : NaN;
  const [, sign, whole, fraction, exponent, bareExponent] = match;
  if ((!whole && !fraction) || (bareExponent && !fraction)) return NaN;
  return Number(`${sign}${whole.replace(/\D/g, "")}.${fraction ?? ""}e${exponent ?? bareExponent ?? 0}`);
}

/** A spreadsheet's "(5)" or "5-" as "-5". Only for the body of a table: in a header, "(1)" is a unit. */
export function withLeadingMinus(text: string): string {
  return text.replace(/^(?:\(\s*([\d.,][^()]*?)\s*\)|([\d.,][\d.,'’ ]*?) ?[-−])$/, "-$1$2");
}

const POWERS = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
const ZERO = 48;
const PLUS = 43;
const MINUS = 45;
const SPACE = 32;

/** Reads plain numbers from bytes without making strings. */
export class NumberScanner {
  /** Where the last scan stopped. */
  end = 0;
  readonly #bytes: Uint8Array;
  readonly #mark: number;

  constructor(bytes: Uint8Array, mark: DecimalMark) {
    this.#bytes = bytes;
    this.#mark = mark.charCodeAt(0);
  }

  /** The number at a position, after any blanks. NaN if there is none. */
  scan(start: number): number {
    const bytes = this.#bytes;
    let at = start;
    while (bytes[at] === SPACE) at++;
    const negative = bytes[at] === MINUS;
    if (negative || bytes[at] === PLUS) at++;
    const first = at;
    let mantissa = 0;
    let power = 0;
    let digit: number;
    for (; (digit = bytes[at] - ZERO) >= 0 && digit <= 9; at++) mantissa = mantissa * 10 + digit;
    let digits = at - first;
    if (bytes[at] === this.#mark) {
      for (at++; (digit = bytes[at] - ZERO) >= 0 && digit <= 9; at++, power--) mantissa = mantissa * 10 + digit;
      digits -= power;
    }
    if (digits === 0) return NaN;
    if ((bytes[at] | 32) === 101) {
      const below = bytes[++at] === MINUS;
      if (below || bytes[at] === PLUS) at++;
      const firstDigit = at;
      let exponent = 0;
      for (; (digit = bytes[at] - ZERO) >= 0 && digit <= 9; at++) exponent = exponent * 10 + digit;
      if (at === firstDigit) return NaN;
      power += below ? -exponent : exponent;
    }
    this.end = at;
    // Both operands are exact in these ranges, so the one operation rounds correctly.
    if (mantissa > Number.MAX_SAFE_INTEGER || power < -22 || power > 22) return this.#viaString(start, at);
    const value = power < 0 ? mantissa / POWERS[-power] : mantissa * POWERS[power];
    return negative ? -value : value;
  }

  #viaString(start: number, end: number): number {
    let text = "";
    for (let at = start; at < end; at++)
      text += this.#bytes[at] === this.#mark ? "." : String.fromCharCode(this.#bytes[at]);
    return Number(text);
  }
}
