// A figure as SVG. Free of Node, so the page can draw one too.
import type { Figure } from "../../figure/model.ts";
import { InputError } from "../../io/errors.ts";
import { drawColourBar, drawLegend } from "./keys.ts";
import { type Layout, layOut, shapeOf } from "./layout.ts";
import { mapLegend } from "./map.ts";
import { element, escapeXml, FONT_SIZE, px, text, type TextStyle, THEMES, wrap } from "./markup.ts";
import { drawPanel } from "./panel.ts";
import { planFigure } from "./plan.ts";
import { plotLegend } from "./plot.ts";
import { pngAddress } from "./raster.ts";
import { DEFAULT_DPI, DEFAULT_WIDTH, type FigureStyle } from "./style.ts";

const PADDING = 12;
const MOST_PIXELS = 100e6;

interface Block {
  drawn: string;
  height: number;
}

function paragraph(content: string | undefined, width: number, style: TextStyle & { size: number }): Block {
  const lines = wrap(content ?? "", width, style.size * (style.bold ? 1.03 : 1));
  const step = Math.round(style.size * 1.4);
  return {
    drawn: lines.map((line, i) => text(line, 0, step * (i + 0.5), style)).join(""),
    height: step * lines.length,
  };
}

/** Refuses a picture that would not fit in memory. */
export function assertDrawable(width: number, height: number): void {
  if (width * height <= MOST_PIXELS) return;
  throw new InputError(
    `A picture of ${Math.round(width)} × ${Math.round(height)} pixels is over the limit of ${MOST_PIXELS / 1e6} million. Choose a smaller size or resolution.`,
  );
}

/**
 * A whole `<svg>` element, fit for a file or to stand in a page as it is: it has no IDs, styles or scripts, and all
 * text is escaped. Maps are embedded as images at `dpi`.
 */
export function figureToSvg(figure: Figure, style: FigureStyle = {}, embed = pngAddress): string {
  const { width = DEFAULT_WIDTH, dpi = DEFAULT_DPI } = style;
  const theme = THEMES[style.theme ?? "light"];
  const inner = width - 2 * PADDING;
  if (figure.panels.length === 0) throw new InputError("There is nothing to draw.");
  const { planned: panels, shared } = planFigure(figure);

  const title = paragraph(figure.title, inner, { fill: theme.ink, size: 14, bold: true });
  const subtitle = paragraph(figure.subtitle, inner, { fill: theme.muted, size: FONT_SIZE });
  const caption = paragraph(figure.caption, inner, { fill: theme.muted, size: 10 });
  const legend = (layout: Layout | null): Block => {
    const maps = panels.flatMap((planned, i) => {
      const area = layout?.cells[i].area ?? { left: 0, top: 0, width: inner, height: inner * (shapeOf(planned) ?? 1) };
      return "map" in planned ? { planned, area } : [];
    });
    const entries = [...mapLegend(maps, theme), ...panels.flatMap((each) => ("map" in each ? [] : plotLegend(each)))];
    return drawLegend(entries, 0, inner, theme);
  };
  const gap = (block: Block): Block => ({ drawn: "", height: block.height > 0 ? 6 : 0 });
  const above = [title, subtitle, gap(title.height > 0 ? title : subtitle)];
  const heightOf = (blocks: Block[]): number => blocks.reduce((sum, block) => sum + block.height, 2 * PADDING);
  const free = style.height && style.height - heightOf([...above, legend(null), gap(caption), caption]);
  // The panels that one plot was split into stand above each other, while they fit.
  const columns = figure.columns ?? (figure.panels.length === 1 ? (panels.length > 4 ? 2 : 1) : undefined);
  const layout = layOut(panels, columns, { width: inner, height: free }, shared);

  const plots = { drawn: "", height: Math.max(layout.height, free ?? 0) };
  const blocks = [...above, plots, legend(layout), gap(caption), caption];
  const height = style.height ?? Math.ceil(heightOf(blocks));
  const paper = { theme, density: dpi / 96, embed };
  assertDrawable(width * paper.density, height * paper.density);
  const drawn = layout.cells.map(({ area, labelled }, i) => drawPanel(panels[i], area, labelled, paper));
  if (shared) drawn.push(drawColourBar(shared, layout.bar.left, layout.bar.top, layout.bar.height, theme));
  plots.drawn = moved((inner - layout.width) / 2, (plots.height - layout.height) / 2, drawn.join(""));

  let top = PADDING;
  const body = blocks.map((block) => moved(PADDING, (top += block.height) - block.height, block.drawn));
  const root = {
    xmlns: "http://www.w3.org/2000/svg",
    "xmlns:xlink": "http://www.w3.org/1999/xlink",
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    role: "img",
    "font-family": "Inter, 'Inter Variable', Helvetica, Arial, sans-serif",
    "font-size": FONT_SIZE,
  };
  const name = element("title", {}, escapeXml(figure.title ?? figure.panels[0].title ?? "Figure"));
  return element("svg", root, name + element("rect", { width, height, fill: theme.paper }) + body.join(""));
}

function moved(x: number, y: number, content: string): string {
  return content === "" ? "" : element("g", { transform: `translate(${px(x)} ${px(y)})` }, content);
}
