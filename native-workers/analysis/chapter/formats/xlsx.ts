// All the chapter's tables as one workbook. Numbers stay numbers, text stays text, and caveats stand in their row.
import writeXlsxFile, { type CellObject, type Row } from "write-excel-file/universal";
import { labelWithUnit } from "../../../display/units.ts";
import { ACCENT, type Cell, cellText, type Chapter, type Column, type Table, VERDICT_COLOURS } from "../document.ts";
import { officeText } from "./office-text.ts";
import type { ChapterWriter } from "./painter.ts";

/** In letters. */
const WIDEST = 70;
const LONGEST_TEXT = 32_767;
const ROWS_MEASURED = 500;

const text = (value: string, style: CellObject = {}): CellObject => ({
  type: String,
  value: officeText(value).slice(0, LONGEST_TEXT),
  alignVertical: "top",
  ...style,
});

const headCell = (name: string): CellObject =>
  text(name, { fontWeight: "bold", textColor: "#FFFFFF", backgroundColor: `#${ACCENT}`, wrap: true });

function cellOf({ value, verdict }: Cell, { decimals }: Column): CellObject | null {
  const colours = verdict && VERDICT_COLOURS[verdict];
  const style: CellObject = colours ? { textColor: `#${colours.ink}`, backgroundColor: `#${colours.ground}` } : {};
  if (typeof value === "string")
    return text(value, { ...style, wrap: true, align: decimals === undefined ? "left" : "right" });
  if (value === null || !Number.isFinite(value)) return null;
  return {
    type: Number,
    value,
    alignVertical: "top",
    format: decimals === undefined ? undefined : (0).toFixed(decimals),
  };
}

function withNotes({ columns, rows }: Table): Pick<Table, "columns" | "rows"> {
  const notes = rows.map((row) =>
    [
      ...new Set(
        row.flatMap((cell, i) =>
          [...(columns[i].notes ?? []), ...(cell.notes ?? [])].map((note) => {
            // Where the columns are scenarios, a note must say which it is about.
            const isOneOfMany = columns[i].notes !== undefined;
            return isOneOfMany ? `${columns[i].name}: ${note}` : note;
          }),
        ),
      ),
    ].join(" "),
  );
  if (!notes.some(Boolean)) return { columns, rows };
  return {
    columns: [...columns, { name: "Caveats" }],
    rows: rows.map((row, i) => [...row, { value: notes[i] || null }]),
  };
}

function sheetOf(table: Table): { sheet: string; data: Row[]; columns: { width: number }[]; stickyRowsCount: number } {
  const { columns, rows } = withNotes(table);
  const names = columns.map(({ name, unit = "" }) => labelWithUnit(name, unit));
  const widths = columns.map((column, i) => {
    const lengths = rows.slice(0, ROWS_MEASURED).map((row) => cellText(row[i], column).length);
    return { width: 3 + Math.min(WIDEST, Math.max(Math.min(names[i].length, 24), ...lengths)) };
  });
  const data = [
    names.map(headCell),
    ...rows.map((row) => row.map((cell, i) => cellOf(cell, columns[i]))),
    ...(table.legend ? [[], ...table.legend.map((line) => [text(line, { fontStyle: "italic" })])] : []),
  ];
  return { sheet: table.name, data, columns: widths, stickyRowsCount: 1 };
}

function contentsOf({ title, subtitle }: Chapter, tables: Table[]): ReturnType<typeof sheetOf> {
  const data = [
    [text(title, { fontWeight: "bold", fontSize: 14 })],
    subtitle ? [text(subtitle)] : [],
    ["Sheet", "Holds"].map(headCell),
    ...tables.map(({ name, caption }) => [text(name), text(caption)]),
  ];
  return { sheet: "contents", data, columns: [{ width: 24 }, { width: WIDEST }], stickyRowsCount: 0 };
}

export const writeXlsx: ChapterWriter = async (chapter, file) => {
  const tables = chapter.blocks.filter((block) => block.type === "table").filter(({ only }) => only !== "pages");
  const sheets = [contentsOf(chapter, tables), ...tables.map(sheetOf)];
  const workbook = await writeXlsxFile(sheets, { fontFamily: "Arial", fontSize: 10 }).toBlob();
  file.write(new Uint8Array(await workbook.arrayBuffer()));
};
