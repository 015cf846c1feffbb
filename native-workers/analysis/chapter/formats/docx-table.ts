// A table in Word: its heading repeats on each page, and no row or group is torn apart.
import {
  AlignmentType,
  BorderStyle,
  HeightRule,
  Paragraph,
  ShadingType,
  Table,
  TableCell,
  TableLayoutType,
  TableRow,
  TextRun,
  VerticalAlignTable,
  WidthType,
} from "docx";
import { textWidth } from "../../../export/figure/markup.ts";
import { ACCENT, type PrintedCell, type PrintedTable, VERDICT_COLOURS } from "../document.ts";
import { TABLE_SIZE } from "./docx-styles.ts";
import { officeText } from "./office-text.ts";

/** Lengths are in twentieths of a point. */
const PADDING = 70;
const GAP = 130;
const LONGEST_WORD = 2200;
/** A table of so few rows stays on one page. */
const SHORT_TABLE = 20;
const GROUP_GROUND = "E9EEF5";
const RULE = { style: BorderStyle.SINGLE, size: 4, color: "C9D0DA" };
const NO_RULE = { style: BorderStyle.NONE, size: 0, color: "auto" };

const widthOf = (text: string): number => 1.04 * textWidth(text, 10 * TABLE_SIZE) + 2 * PADDING;
const sum = (values: number[]): number => values.reduce((a, b) => a + b, 0);

/** Each column gets room for its longest word. What is left goes first to short cells, so that only prose wraps. */
function columnWidths({ head, rows }: PrintedTable, total: number): number[] {
  const body = rows.filter((row) => Array.isArray(row));
  const most = (texts: string[]): number => texts.reduce((widest, text) => Math.max(widest, widthOf(text)), 0);
  const textsOf = (column: number): string[] => body.map((row) => `${row[column].text}${row[column].marks}`);
  let widths = head.map(({ text }, i) =>
    Math.min(LONGEST_WORD, most([text, ...textsOf(i)].flatMap((each) => each.split(" ")))),
  );
  const goals = [
    head.map((_, i) => Math.min(LONGEST_WORD, most(textsOf(i)))),
    head.map((_, i) => Math.min(total, most(textsOf(i)))),
    head.map(({ text }) => widthOf(text)),
  ];
  for (const goal of goals) {
    const wanted = widths.map((width, i) => Math.max(0, goal[i] - width));
    const share = Math.min(1, Math.max(0, total - sum(widths)) / (sum(wanted) || 1));
    widths = widths.map((width, i) => width + share * wanted[i]);
  }
  return widths.map((width) => Math.floor((width * total) / sum(widths)));
}

interface Look {
  ink?: string;
  ground?: string;
  bold?: boolean;
}

/** `rowHeight` leaves room to write by hand. */
export function wordTable(table: PrintedTable, total: number, { hasNotes = false, rowHeight = 0 }): Table {
  const { head, rows, isNumeric } = table;
  // Words that follow a column of numbers would touch them.
  const gaps = head.map((_, i): number => (isNumeric[i - 1] && !isNumeric[i] ? GAP : 0));
  const widths =
    rowHeight > 0
      ? head.map(() => Math.floor(total / head.length))
      : columnWidths(table, total - sum(gaps)).map((width, i) => width + gaps[i]);
  const cellOf = (
    { text, marks }: PrintedCell,
    column: number | null,
    { ink, ground, bold }: Look,
    keepNext: boolean,
  ): TableCell =>
    new TableCell({
      width: { size: column === null ? sum(widths) : widths[column], type: WidthType.DXA },
      columnSpan: column === null ? head.length : undefined,
      shading: ground ? { type: ShadingType.CLEAR, fill: ground, color: "auto" } : undefined,
      verticalAlign: VerticalAlignTable.CENTER,
      children: [
        new Paragraph({
          style: "TableText",
          indent: column !== null && gaps[column] > 0 ? { left: gaps[column] } : undefined,
          keepNext,
          alignment: column !== null && isNumeric[column] ? AlignmentType.RIGHT : undefined,
          children: [
            new TextRun({ text: officeText(text), bold, color: ink }),
            ...(marks ? [new TextRun({ text: `\u00a0${marks}`, superScript: true, color: ink })] : []),
          ],
        }),
      ],
    });
  const body = rows.map((row, i) => {
    const isLast = i === rows.length - 1;
    const keepNext = isLast ? hasNotes : rows.length <= SHORT_TABLE || i === 0 || i === rows.length - 2;
    return new TableRow({
      cantSplit: true,
      height: rowHeight > 0 ? { value: rowHeight, rule: HeightRule.ATLEAST } : undefined,
      children: Array.isArray(row)
        ? row.map((cell, column) =>
            cellOf(cell, column, cell.verdict ? { ...VERDICT_COLOURS[cell.verdict], bold: true } : {}, keepNext),
          )
        : [cellOf(row, null, { ground: GROUP_GROUND, bold: true }, true)],
    });
  });
  const top = head.map((cell, column) => cellOf(cell, column, { ink: "FFFFFF", ground: ACCENT, bold: true }, true));
  return new Table({
    width: { size: sum(widths), type: WidthType.DXA },
    columnWidths: widths,
    layout: TableLayoutType.FIXED,
    margins: { left: PADDING, right: PADDING },
    borders: {
      top: NO_RULE,
      left: NO_RULE,
      right: NO_RULE,
      bottom: RULE,
      insideHorizontal: RULE,
      insideVertical: rowHeight > 0 ? RULE : NO_RULE,
    },
    rows: [new TableRow({ tableHeader: true, cantSplit: true, children: top }), ...body],
  });
}
