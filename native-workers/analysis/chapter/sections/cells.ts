// What the tables of several sections share.
import type { DesignNote, DesignResult, Verdict } from "../../design/model.ts";
import { VERDICT_WORDS } from "../../design/present.ts";
import { type Cell, type Column, inChunks, type Table } from "../document.ts";

/** As many as fit across a page beside the names of the rows. */
const MOST_COLUMNS = 5;

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

export const textsOf = (notes: readonly DesignNote[]): string[] => [...new Set(notes.map(({ text }) => text))];

export const verdictCell = (verdict: Verdict): Cell => ({ value: capitalised(VERDICT_WORDS[verdict]), verdict });

export function withVerdicts(
  table: Pick<Table, "columns" | "rows">,
  rows: readonly { verdict: Verdict }[],
  column: number,
): typeof table {
  return { ...table, rows: table.rows.map((cells, i) => cells.with(column, verdictCell(rows[i].verdict))) };
}

export const scenarioNotes = ({ scenarios }: DesignResult, name: string): string[] =>
  textsOf(scenarios.find((scenario) => scenario.name === name)?.notes ?? []);

/** For a table whose rows start with their scenario: puts each row's caveats on one of its cells. */
export function withCaveats(
  result: DesignResult,
  table: Pick<Table, "columns" | "rows">,
  rows: readonly { scenario: string; notes: readonly DesignNote[] }[],
  column: number,
): Pick<Table, "columns" | "rows" | "grouped"> {
  const marked = table.rows.map((cells, i) => {
    const shared = scenarioNotes(result, rows[i].scenario);
    const own = textsOf(rows[i].notes).filter((text) => !shared.includes(text));
    return cells.with(0, { ...cells[0], notes: shared }).with(column, { ...cells[column], notes: own });
  });
  return { columns: table.columns, rows: marked, grouped: true };
}

/** A table that is too wide for a page, as several that repeat its first columns. The workbook has it whole. */
export function fitted(table: Table, repeated: number, most = MOST_COLUMNS): Table[] {
  const parts = inChunks([...table.columns.keys()].slice(repeated), most);
  if (parts.length < 2) return [table];
  const take = <T extends Cell | Column>(all: T[], part: number[]): T[] =>
    all.filter((_, i) => i < repeated || part.includes(i));
  const pages = parts.map((part, i): Table => ({
    ...table,
    name: `${table.name}-${i + 1}`,
    caption: `${table.caption} (${i + 1} of ${parts.length})`,
    columns: take(table.columns, part),
    rows: table.rows.map((row) => take(row, part)),
    only: "pages",
  }));
  return table.only === "pages" ? pages : [...pages, { ...table, only: "workbook" }];
}

export const printedOf = (tables: readonly Table[]): Table[] => tables.filter(({ only }) => only !== "workbook");
