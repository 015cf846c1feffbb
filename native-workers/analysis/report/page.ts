// Presentations as one HTML page: no script, no link, no file beside it, and no date, so the same work gives the same bytes.
import { formatNumber } from "../../display/numbers.ts";
import { labelWithUnit } from "../../display/units.ts";
import type { Cell } from "../../export/csv.ts";
import { escapeXml } from "../../export/figure/markup.ts";
import { figureToSvg } from "../../export/figure/svg.ts";
import { VERSION } from "../../io/bundle.ts";
import type { Presentation, StudyFigure, StudyTable } from "../study.ts";
import { recordHtml } from "./record.ts";
import { REPORT_STYLE } from "./style.ts";

const MAP_DPI = 150;
const MOST_ROWS = 1000;
/** Longer texts, such as file names, may break anywhere. */
const LONG_CELL = 28;
/** Shorter ones, such as "z = 1.6 m", stay on one line. */
const SHORT_CELL = 13;
const POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";

const element = (tag: string, text: string, attributes = ""): string =>
  `<${tag}${attributes}>${escapeXml(text)}</${tag}>`;

function cellText(cell: Cell): string {
  if (typeof cell === "string" || typeof cell === "boolean") return String(cell);
  return Number.isSafeInteger(cell) ? String(cell) : formatNumber(cell);
}

function tableHtml({ title, columns }: StudyTable): string {
  const count = columns[0]?.values.length ?? 0;
  if (count === 0) return "";
  const isNumeric = columns.map(({ values }) => Array.from(values).some((cell) => typeof cell === "number"));
  const classOf = (column: number, text = ""): string => {
    if (text.length > LONG_CELL) return ' class="long"';
    if (isNumeric[column]) return ' class="number"';
    return text.length < SHORT_CELL && text.includes(" ") ? ' class="short"' : "";
  };
  const head = columns.map(({ name, unit }, i) =>
    element("th", labelWithUnit(name, unit ?? ""), ` scope="col"${classOf(i)}`),
  );
  const rows = Array.from({ length: Math.min(count, MOST_ROWS) }, (_, row) => {
    const texts = columns.map(({ values }) => cellText(values[row]));
    return `<tr>${texts.map((text, i) => element("td", text, classOf(i, text))).join("")}</tr>`;
  });
  const more = count > MOST_ROWS ? element("p", `The first ${MOST_ROWS} of ${count} rows.`, ' class="small"') : "";
  return `<div class="table"><table>${element("caption", title)}<thead><tr>${head.join("")}</tr></thead><tbody>\n${rows.join("\n")}\n</tbody></table>${more}</div>`;
}

function figureHtml({ figure: { caption, ...figure } }: StudyFigure): string {
  return `<figure>${figureToSvg(figure, { dpi: MAP_DPI })}${caption ? element("figcaption", caption) : ""}</figure>`;
}

function sectionHtml({ title, summary, warnings, tables, figures }: Presentation, index: number): string {
  return [
    "<section>",
    element(index === 0 ? "h1" : "h2", title),
    ...summary.map((sentence) => element("p", sentence)),
    warnings.length > 0
      ? `<ul class="warnings">${warnings.map((warning) => element("li", warning)).join("\n")}</ul>`
      : "",
    ...tables.filter(({ brief }) => brief).map(tableHtml),
    ...figures.map(figureHtml),
    "</section>",
  ].join("\n");
}

/** Up to the start of the body. `style` adds to that of all reports. */
export const pageStart = (title: string, style = ""): string => `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="generator" content="Plumescope ${VERSION}">
${element("title", title)}
<style>${REPORT_STYLE}${style}</style>
</head>
<body>
`;

export const PAGE_END = "</body>\n</html>\n";

/** The first presentation gives the page its title. `record` is listed at the foot: files and settings. */
export function reportPage(presentations: readonly Presentation[], record: Record<string, unknown> = {}): string {
  return `${pageStart(presentations[0].title)}<main>
${presentations.map(sectionHtml).join("\n")}
</main>
<footer>${recordHtml(record)}<p>All figures and numbers were made by Plumescope ${VERSION}.</p></footer>
${PAGE_END}`;
}
