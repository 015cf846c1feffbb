export const REPORT_STYLE = `
@page { size: A4; margin: 16mm 15mm; }
* { box-sizing: border-box; }
body { margin: 0 auto; padding: 40px 24px; max-width: 808px; color: #1b1f27; background: #fff;
  font: 14px/1.5 Inter, "Segoe UI", system-ui, sans-serif; }
h1 { margin: 0 0 4px; font-size: 26px; line-height: 1.2; overflow-wrap: anywhere; }
h2 { margin: 44px 0 12px; padding-top: 16px; border-top: 1px solid #d5d9e0; font-size: 19px; }
h1, h2, caption { break-after: avoid; }
p { margin: 6px 0; }
.small, footer, figcaption { color: #555d6b; font-size: 12px; overflow-wrap: anywhere; }
.warnings { margin: 16px 0; padding: 8px 12px 8px 30px; border-left: 3px solid #b26a00; background: #fdf6e9;
  overflow-wrap: anywhere; }
.table { margin: 24px 0; overflow-x: auto; }
table { width: 100%; border-collapse: collapse; font-size: 12.5px; font-variant-numeric: tabular-nums; }
caption { padding-bottom: 6px; font-size: 15px; font-weight: 600; text-align: left; }
th, td { padding: 4px 16px 4px 0; border-bottom: 1px solid #e3e6eb; text-align: left; vertical-align: top; }
th:last-child, td:last-child { padding-right: 0; }
th { border-bottom-color: #8a92a0; font-weight: 600; vertical-align: bottom; }
td:not(.long) { text-wrap-style: balance; }
td.long { overflow-wrap: anywhere; min-width: 9em; }
td.long:first-child { min-width: 18em; }
.number { text-align: right; }
td.number, td.short { white-space: nowrap; }
td.long, .warnings li { white-space: pre-line; }
figure { margin: 24px 0; }
figure, tr, li { break-inside: avoid; }
figure svg { display: block; width: 100%; height: auto; }
footer { margin-top: 40px; padding-top: 12px; border-top: 1px solid #d5d9e0; }
dl { display: grid; grid-template-columns: fit-content(12em) minmax(0, 1fr); gap: 1px 12px; margin: 0; }
dd { margin: 0; }
footer > dl { row-gap: 8px; }
footer > dl > dt { font-weight: 600; }
footer ol { margin: 0; padding-left: 18px; }
@media print {
  body { max-width: none; padding: 0; font-size: 10pt; }
  table { font-size: 8.5pt; }
  .table { overflow: visible; }
  section + section { break-before: page; }
  h2 { margin-top: 0; padding-top: 0; border-top: 0; }
  figure { margin: 4mm 0; }
  figure svg { max-height: 114mm; }
  figcaption, footer { font-size: 8pt; }
}
`;
