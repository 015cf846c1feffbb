// The chapter as one self-contained page.
import { escapeXml } from "../../../export/figure/markup.ts";
import { PAGE_END, pageStart } from "../../report/page.ts";
import {
  ACCENT,
  type Block,
  type Numbered,
  numberingOf,
  onPages,
  type PrintedCell,
  printedTable,
  type Table,
  type Text,
  VERDICT_COLOURS,
} from "../document.ts";
import type { ChapterWriter } from "./painter.ts";

const STYLE = `
h1, h2, h3 { color: #${ACCENT}; }
h1 { padding-bottom: 10px; border-bottom: 2px solid; }
h2 { margin-top: 36px; padding-top: 0; border-top: 0; }
h3 { margin: 26px 0 8px; font-size: 15.5px; break-after: avoid; }
p, li { margin: 8px 0; overflow-wrap: anywhere; }
a { color: inherit; text-decoration-color: #9aa6b8; }
.subtitle { color: #555d6b; font-size: 16px; }
.small { margin: 4px 0; }
caption, figcaption { color: #1b1f27; font-size: 13px; font-weight: 400; }
caption b, figcaption b { color: #${ACCENT}; }
th, td, th:last-child, td:last-child { padding: 4px 7px; }
thead th { color: #fff; background: #${ACCENT}; }
tbody th { background: #e9eef5; border-bottom: 0; }
.number + :not(.number) { padding-left: 16px; }
sup { font-weight: 400; line-height: 0; white-space: nowrap; }
table, sup { print-color-adjust: exact; }
.signatures td { width: 25%; height: 48px; vertical-align: bottom; }
${Object.entries(VERDICT_COLOURS)
  .map(([verdict, { ink, ground }]) => `.${verdict} { color: #${ink}; background: #${ground}; font-weight: 600; }`)
  .join("\n")}
@media print { h2 { margin-top: 8mm; } figure svg { max-height: 175mm; } }
`;

const small = (html: string): string => `<p class="small">${html}</p>`;

function tableHtml(table: Table, caption: string): string {
  const { head, isNumeric, rows, notes } = printedTable(table);
  const content = ({ text, marks }: PrintedCell): string => escapeXml(text) + (marks && `<sup> ${marks}</sup>`);
  const cellsOf = (cells: PrintedCell[], tag: "th" | "td"): string =>
    cells
      .map((cell, i) => {
        const classes = [isNumeric[i] && "number", cell.verdict].filter(Boolean).join(" ");
        return `<${tag}${tag === "th" ? ' scope="col"' : ""}${classes && ` class="${classes}"`}>${content(cell)}</${tag}>`;
      })
      .join("");
  const body = rows.map(
    (row) =>
      `<tr>${Array.isArray(row) ? cellsOf(row, "td") : `<th colspan="${head.length}">${content(row)}</th>`}</tr>`,
  );
  return [
    `<table><caption>${caption}</caption><thead><tr>${cellsOf(head, "th")}</tr></thead><tbody>`,
    ...body,
    "</tbody></table>",
    ...notes.map(({ mark, text }) => small(`<sup>${mark}</sup> ${escapeXml(text)}`)),
    table.legend ? small(escapeXml(table.legend.join(" "))) : "",
  ].join("\n");
}

export const writeHtml: ChapterWriter = async (chapter, file, painter) => {
  const numberOf = numberingOf(chapter);
  const idOf = (block: Numbered): string =>
    escapeXml(block.type === "heading" ? `section-${numberOf(block).count}` : `${block.type}-${block.name}`);
  const words = (text: Text): string =>
    [text]
      .flat()
      .map((part) => {
        if (typeof part === "string") return escapeXml(part);
        return "strong" in part
          ? `<strong>${escapeXml(part.strong)}</strong>`
          : `<a href="#${idOf(part)}">${numberOf(part).label}</a>`;
      })
      .join("");

  async function blockHtml(block: Block): Promise<string> {
    if (block.type === "paragraph") return `<p>${words(block.text)}</p>`;
    if (block.type === "list") return `<ul>${block.items.map((item) => `<li>${words(item)}</li>`).join("\n")}</ul>`;
    if (block.type === "signatures") {
      const head = ["Role", "Name", "Date", "Signature"].map((name) => `<th scope="col">${name}</th>`).join("");
      const rows = block.rows.map(
        ({ role, name }) => `<tr><td>${role}</td><td>${escapeXml(name)}</td><td></td><td></td></tr>`,
      );
      return `<table class="signatures"><thead><tr>${head}</tr></thead><tbody>${rows.join("")}</tbody></table>`;
    }
    const { prefix, count, label } = numberOf(block);
    if (block.type === "heading")
      return `<h${block.level + 1} id="${idOf(block)}">${prefix}${count}&emsp;${escapeXml(block.text)}</h${block.level + 1}>`;
    const caption = `<b>${label}.</b> ${escapeXml(block.caption)}`;
    if (block.type === "table") return `<div class="table" id="${idOf(block)}">${tableHtml(block, caption)}</div>`;
    const notes = block.notes.length > 0 ? small(escapeXml(block.notes.join(" "))) : "";
    return `<figure id="${idOf(block)}">${await painter.svg(block)}<figcaption>${caption}${notes}</figcaption></figure>`;
  }

  file.write(pageStart(chapter.title, `${STYLE}@page { size: ${chapter.paper}; }`));
  file.write(
    `<main>\n<h1>${chapter.number === null ? "" : `${chapter.number}&emsp;`}${escapeXml(chapter.title)}</h1>\n`,
  );
  if (chapter.subtitle) file.write(`<p class="subtitle">${escapeXml(chapter.subtitle)}</p>\n`);
  for (const block of onPages(chapter.blocks)) file.write(`${await blockHtml(block)}\n`);
  file.write(`</main>\n${PAGE_END}`);
};
