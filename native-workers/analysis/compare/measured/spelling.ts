// When two names mean the same thing, and when they only might.

const WORD = /\p{L}+|\d+(?:[.,]\d+)*/gu;
/** Beside words and numbers, these tell names apart: "X+2" and "X-2", "U+" and "U-", "u'" and "u", "z<2" and "z>2". */
const WORD_OR_SIGN = /\p{L}+|\d+(?:[.,]\d+)*|(?<!\p{L})\.(?=\d)|-(?=[\d.]|$)|[+±<>*′]|'(?!\p{L})/gu;
/** A hyphen that joins a number to what precedes it, unless that is a coordinate, as in "X-2". */
const JOINING_HYPHEN = /(?<=[\p{L}\d])(?<!(?:^|\P{L})[xyz])-(?=\d)/gu;

const folded = (name: string): string => name.normalize("NFKC").toLowerCase().replace(/[−–]/g, "-");

const keyOf = (name: string, parts: RegExp): string =>
  (name.match(parts) ?? []).map((part) => part.replace(/^0+(?=\d)/, "").replaceAll(",", ".")).join(" ");

/** Equal for "TC_01", "tc 1" and "TC1". Signs and decimal points count. */
export const spelling = (name: string): string => keyOf(folded(name), WORD_OR_SIGN);

/** Equal also for "TC-1" and "TC 1", which is safe only where no other name shows the hyphen to be a sign. */
export const spellingWithoutHyphens = (name: string): string =>
  keyOf(folded(name).replace(JOINING_HYPHEN, " "), WORD_OR_SIGN);

/** Equal for names that differ only in punctuation, such as "X-2" and "X+2", or "TC 1.5" and "TC_1_5". */
export const likeness = (name: string): string => keyOf(folded(name).replace(/[.,]/g, " "), WORD);
