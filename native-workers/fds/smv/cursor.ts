import type { Quantity } from "../../field/model.ts";

/** An entry that ends early or holds nonsense. */
export class BadEntry extends Error {}

const numberOf = (word: string): number => Number(word.includes(",") ? word.replace(",", ".") : word);

/** Numbers that fill their columns touch. Those of one line have as many decimals each, which tells them apart. */
function touchingNumbers(word: string): number[] {
  const decimals = /[.,](\d+)(?:E[-+]\d\d)?$/.exec(word)?.[1].length;
  const parts = decimals && word.match(new RegExp(String.raw`-?\d*[.,]\d{${decimals}}(?:E[-+]\d\d)?`, "g"));
  return parts && parts.join("") === word ? parts.map(numberOf) : [];
}

const [SPACE, MINUS, POINT, ZERO, NINE] = [32, 45, 46, 48, 57];
const END_MARKS = [33, 35, 37, 38];
/** So many digits and a power of ten are both exact, so their quotient is rounded as `Number` rounds. */
const MOST_DIGITS = 15;
const POWERS = Array.from({ length: MOST_DIGITS + 1 }, (_, power) => Number(`1e${power}`));

/**
 * The quick way through the hundred thousand lines of a building: decimals between spaces, up to the end or to one of
 * "!#%&". Null for any other line, and for one whose first run of integers has fewer than `leastIntegers`.
 */
function plainNumbers(text: string, leastIntegers = 0): number[] | null {
  const numbers: number[] = [];
  let integers = 0;
  let isRunOver = false;
  for (let at = 0; at < text.length; at++) {
    let code = text.charCodeAt(at);
    if (code === SPACE) continue;
    if (code < MINUS && END_MARKS.includes(code)) break;
    const isNegative = code === MINUS;
    let value = 0;
    let digits = 0;
    let beforePoint = -1;
    for (at += Number(isNegative); at < text.length && (code = text.charCodeAt(at)) !== SPACE; at++) {
      if (code >= ZERO && code <= NINE && digits++ < MOST_DIGITS) value = 10 * value + (code - ZERO);
      else if (code === POINT && beforePoint < 0) beforePoint = digits;
      else return null;
    }
    if (digits === 0) return null;
    if (beforePoint >= 0) isRunOver = integers > 0;
    else if (!isRunOver) integers++;
    const size = beforePoint < 0 ? value : value / POWERS[digits - beforePoint];
    numbers.push(isNegative ? -size : size);
  }
  return integers >= leastIntegers ? numbers : null;
}

/** The numbers at the start of a text. */
export function leadingNumbers(text: string): number[] {
  const plain = plainNumbers(text);
  if (plain) return plain;
  const numbers: number[] = [];
  for (const word of text.match(/[^\s!%#&]+|[!%#&]/g) ?? []) {
    const value = numberOf(word);
    if (Number.isFinite(value)) {
      numbers.push(value);
      continue;
    }
    const touching = touchingNumbers(word);
    if (touching.length === 0) break;
    for (const each of touching) numbers.push(each);
  }
  return numbers;
}

/** As `leadingNumbers`, for a line whose first run of integers has `count` of them in columns of `width`. */
export function columnNumbers(text: string, count: number, width: number): number[] {
  const plain = plainNumbers(text, count);
  if (plain) return plain;
  if (!/(?:^|\s)[-\d]{5,}(?:\s|$)/.test(text)) return leadingNumbers(text);
  const parted = text.replace(/(?<=^|\s)(?:[-\d]+(?:\s+|$))+/, (run) => {
    const words = run.trim().split(/\s+/);
    for (let i = words.length - 1; i >= 0; i--) {
      while (words.length < count && words[i].length > width)
        words.splice(i, 1, words[i].slice(0, -width), words[i].slice(-width));
    }
    return `${words.join(" ")} `;
  });
  return leadingNumbers(parted);
}

/** Walks through the lines of a .smv file. */
export class Cursor {
  /** The next line, from 0. */
  at = 0;
  readonly lines: string[];

  constructor(lines: string[]) {
    this.lines = lines;
  }

  /** The next line as it is, which may be blank. */
  text(): string {
    if (this.at >= this.lines.length) throw new BadEntry();
    return this.lines[this.at++].trim();
  }

  /** The next line that is not blank. */
  filled(): string {
    let text = this.text();
    while (text === "") text = this.text();
    return text;
  }

  numbers(least: number): number[] {
    const numbers = leadingNumbers(this.filled());
    if (numbers.length < least) throw new BadEntry();
    return numbers;
  }

  /** A number of things that each take at least one of the lines left. */
  count(value = this.numbers(1)[0]): number {
    if (!Number.isInteger(value) || value < 0 || value > this.lines.length - this.at) throw new BadEntry();
    return value;
  }

  take(count: number): string[] {
    const lines: string[] = [];
    for (let left = this.count(count); left > 0; left--) lines.push(this.filled());
    return lines;
  }

  /** Label, short label and unit. */
  quantity(): Quantity {
    const name = this.filled();
    this.text();
    // An editor may have removed the blank line of a quantity without a unit.
    const isKeyword = /^[A-Z][A-Z0-9_]{3,}(\s|$)/.test(this.lines[this.at] ?? "");
    return { name, unit: isKeyword ? "" : this.text() };
  }
}
