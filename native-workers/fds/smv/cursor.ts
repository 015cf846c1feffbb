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

/** The numbers at the start of a text. */
export function leadingNumbers(text: string): number[] {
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
    return Array.from({ length: this.count(count) }, () => this.filled());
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
