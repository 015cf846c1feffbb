// The chapter as data. Word, HTML and the workbook are three writers of it, and none decides content.
import { formatNumber, NO_VALUE } from "../../display/numbers.ts";
import { labelWithUnit } from "../../display/units.ts";
import type { CsvColumn } from "../../export/csv.ts";
import type { Figure } from "../../figure/model.ts";
import type { Verdict } from "../design/model.ts";

export type Paper = "A4" | "Letter";

/** A block among the words stands for its number: "Table 3". */
export type Text = string | (string | { strong: string } | Numbered)[];

export interface Cell {
  value: string | number | null;
  /** What a page shows, if not the value itself. */
  text?: string;
  verdict?: Verdict;
  /** Caveats on it. A page marks the cell and prints them under the table; the workbook puts them in the row. */
  notes?: string[];
}

export interface Column {
  name: string;
  unit?: string;
  /** Without it, a number has four significant digits. */
  decimals?: number;
  notes?: string[];
}

export interface Heading {
  type: "heading";
  level: 1 | 2;
  text: string;
}

export interface Table {
  type: "table";
  /** The same each time the chapter is made. It names the sheet, so it has 31 letters at most. */
  name: string;
  caption: string;
  columns: Column[];
  rows: Cell[][];
  /** On a page, the first column becomes a heading over the rows that share it. */
  grouped?: boolean;
  /** Sentences under it, such as the rule that its times follow. */
  legend?: string[];
  only?: "pages" | "workbook";
}

export interface Picture {
  type: "figure";
  /** The same each time the chapter is made, and fit for a file name. */
  name: string;
  caption: string;
  notes: string[];
  /** Called when its turn comes, so that one figure at a time is in memory. */
  draw(): Figure | Promise<Figure>;
}

export type Numbered = Heading | Table | Picture;

export type Block =
  | Numbered
  | { type: "paragraph"; text: Text }
  | { type: "list"; items: Text[] }
  | { type: "signatures"; rows: { role: string; name: string }[] };

export interface Chapter {
  title: string;
  /** The project and the report's reference, under the title and at the head of each page. */
  subtitle: string;
  author: string;
  /** Its number in the report, which then leads every other number. */
  number: number | null;
  paper: Paper;
  blocks: Block[];
}

export const heading = (level: Heading["level"], text: string): Heading => ({ type: "heading", level, text });
export const paragraph = (...text: Exclude<Text, string>): Block => ({ type: "paragraph", text });
export const list = (items: Text[]): Block[] => (items.length > 0 ? [{ type: "list", items }] : []);

/** "Figure 3", "Figure 3 and Figure 4", or "Figure 3 to Figure 9". */
export const spanOf = (blocks: readonly Numbered[]): Exclude<Text, string> =>
  blocks.length < 2 ? [...blocks] : [blocks[0], blocks.length > 2 ? " to " : " and ", blocks[blocks.length - 1]];

export function inChunks<T>(items: readonly T[], most: number): T[][] {
  const size = Math.ceil(items.length / Math.ceil(items.length / most));
  return [...Map.groupBy(items, (_, i) => Math.floor(i / size)).values()];
}

/** Times and other measures that have a unit get one decimal. */
export function fromColumns(given: readonly CsvColumn[]): Pick<Table, "columns" | "rows"> {
  const cellOf = (value: CsvColumn["values"][number]): Cell => ({
    value: typeof value === "boolean" ? String(value) : Number.isNaN(value) ? null : (value ?? null),
  });
  return {
    columns: given.map(({ name, unit }) => ({ name, unit, decimals: unit === "s" || unit === "m²" ? 1 : undefined })),
    rows: Array.from(given[0].values, (_, row) => given.map(({ values }) => cellOf(values[row]))),
  };
}

export const onPages = (blocks: readonly Block[]): Block[] =>
  blocks.filter((block) => block.type !== "table" || block.only !== "workbook");

export interface Numbering {
  word: "Section" | "Table" | "Figure";
  /** The chapter's own number with its dot, or nothing. */
  prefix: string;
  count: string;
  /** "Table 7.3". */
  label: string;
}

export function numberingOf({ blocks, number }: Chapter): (block: Numbered) => Numbering {
  const prefix = number === null ? "" : `${number}.`;
  const counts = { section: 0, subsection: 0, table: 0, figure: 0 };
  const all = new Map<Numbered, Numbering>();
  const add = (block: Numbered, word: Numbering["word"], count: string | number): void =>
    void all.set(block, { word, prefix, count: String(count), label: `${word} ${prefix}${count}` });
  for (const block of onPages(blocks)) {
    if (block.type === "table") add(block, "Table", ++counts.table);
    else if (block.type === "figure") add(block, "Figure", ++counts.figure);
    else if (block.type === "heading") {
      counts.subsection = block.level === 1 ? 0 : counts.subsection + 1;
      add(block, "Section", block.level === 1 ? ++counts.section : `${counts.section}.${counts.subsection}`);
    }
  }
  return (block) => {
    const found = all.get(block);
    if (!found) throw new Error(`The chapter refers to a ${block.type} that it does not hold.`);
    return found;
  };
}

export function cellText({ value, text }: Cell, { decimals }: Pick<Column, "decimals">): string {
  if (text !== undefined || typeof value !== "number") return text ?? (value ? String(value) : NO_VALUE);
  if (decimals === undefined) return Number.isSafeInteger(value) ? String(value) : formatNumber(value);
  return value.toFixed(decimals).replace(/^-/, "−");
}

export interface PrintedCell {
  text: string;
  /** The letters of its notes: "a, c". */
  marks: string;
  verdict?: Verdict;
}

export interface PrintedTable {
  head: PrintedCell[];
  isNumeric: boolean[];
  /** A cell by itself is the heading of a group. */
  rows: (PrintedCell[] | PrintedCell)[];
  notes: { mark: string; text: string }[];
}

const letterOf = (index: number): string =>
  (index < 26 ? "" : letterOf(Math.floor(index / 26) - 1)) + String.fromCharCode(97 + (index % 26));

/** A table as Word and HTML both show it. */
export function printedTable({ columns, rows, grouped }: Table): PrintedTable {
  const letters = new Map<string, string>();
  const marksOf = (notes: string[] = []): string => {
    for (const note of notes) if (!letters.has(note)) letters.set(note, letterOf(letters.size));
    return [...letters].flatMap(([note, letter]) => (notes.includes(note) ? letter : [])).join(", ");
  };
  const printed = (cell: Cell, column: Column): PrintedCell => ({
    text: cellText(cell, column),
    marks: marksOf(cell.notes),
    verdict: cell.verdict,
  });
  const first = grouped ? 1 : 0;
  const shown = columns.slice(first);
  return {
    head: shown.map(({ name, unit = "", notes }) => ({ text: labelWithUnit(name, unit), marks: marksOf(notes) })),
    isNumeric: shown.map(
      ({ decimals }, i) => decimals !== undefined || rows.some((row) => typeof row[first + i].value === "number"),
    ),
    rows: rows.flatMap((row, i) => [
      ...(grouped && row[0].value !== rows[i - 1]?.[0].value ? [printed(row[0], columns[0])] : []),
      shown.map((column, c) => printed(row[first + c], column)),
    ]),
    notes: [...letters].map(([text, mark]) => ({ mark, text })),
  };
}

/** The ink and the ground of a verdict's cell, as "rrggbb". Its word is always there too. */
export const VERDICT_COLOURS: Record<Verdict, { ink: string; ground: string }> = {
  pass: { ink: "1B5E34", ground: "E3F2E7" },
  fail: { ink: "A11A1A", ground: "FBE3E1" },
  "not-known": { ink: "7A4B00", ground: "FDF1D6" },
};
export const ACCENT = "1F3A5F";
