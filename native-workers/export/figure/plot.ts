// A plot's lines, bands, points, triangles and rules.
import { tableColour } from "../../display/colour-maps.ts";
import type { Numbers, Point } from "../../figure/model.ts";
import type { Rect } from "../../figure/pen.ts";
import { placedRules } from "../../figure/rules.ts";
import { legendText, type PlacedSeries } from "../../figure/scales.ts";
import type { LegendEntry } from "./keys.ts";
import { element, pathThrough, px, stroke, text, type Theme, wrap } from "./markup.ts";
import type { PlannedPlot } from "./plan.ts";
import { scatterImage } from "./raster.ts";
import type { Canvas, Paper } from "./scales.ts";

const DASHES = "5 3.5";
const SWATCH = 22;
const RULE_SIZE = 11;
const MOST_VECTOR_POINTS = 4000;
/** Renderers drop shapes that reach absurdly far. This is in lengths of the panel. */
const FARTHEST = 1e3;

/** A canvas for one series. */
interface Board extends Canvas {
  vertical: boolean;
  /** From stored values to the page. With `grounded`, what a logarithmic axis cannot show lies at its foot. */
  at(x: number, y: number, grounded?: boolean): Point;
}

/** Of consecutive points in one column of image pixels, keeps the first, lowest, highest and last. */
function thinned(points: Point[], { density, vertical }: Board): Point[] {
  const [along, value] = vertical ? [1, 0] : [0, 1];
  const kept: Point[] = [];
  for (let start = 0, end = 0; start < points.length; start = end) {
    const column = Math.floor(points[start][along] * density);
    let [low, high] = [start, start];
    for (; end < points.length && Math.floor(points[end][along] * density) === column; end++) {
      if (points[end][value] < points[low][value]) low = end;
      if (points[end][value] > points[high][value]) high = end;
    }
    for (const i of new Set([start, Math.min(low, high), Math.max(low, high), end - 1])) kept.push(points[i]);
  }
  return kept;
}

/** The unbroken stretches of the rows in sight. Each row gives any number of points. */
function stretches(board: Board, { rows }: PlacedSeries, pointsAt: (row: number) => Point[]): Point[][] {
  const all: Point[][] = [[]];
  for (let row = rows[0]; row < rows[1]; row++) {
    for (const point of pointsAt(row)) {
      if (!Number.isNaN(point[0] + point[1])) all[all.length - 1].push(point);
      else if (all[all.length - 1].length > 0) all.push([]);
    }
  }
  return all.filter((points) => points.length > 0).map((points) => thinned(points, board));
}

function drawLine(board: Board, series: PlacedSeries): string {
  const { x, y, style, faint, colour, rows } = series;
  const parts = stretches(board, series, (row) => [
    board.at(x[row], y[row]),
    ...(style === "steps" && row + 1 < x.length ? [board.at(x[row + 1], y[row])] : []),
  ]);
  const isDotted = style === "line-points" && rows[1] - rows[0] < board.area.width / 4;
  const dots = parts
    .filter((points) => isDotted || points.length === 1)
    .flatMap((points) => points.map(([cx, cy]) => element("circle", { cx, cy, r: 2.2, fill: colour })));
  const look = {
    "stroke-linejoin": "round",
    "stroke-dasharray": style === "dashed" ? DASHES : undefined,
    "stroke-opacity": faint ? 0.6 : undefined,
  };
  return (
    stroke(parts.map((points) => pathThrough(points.flat())).join(""), colour, faint ? 0.8 : 1.5, look) + dots.join("")
  );
}

function drawBand(board: Board, series: PlacedSeries, low: Numbers, high: Numbers): string {
  const [lower, upper] = [low, high].map((side) =>
    stretches(board, series, (row) => [
      board.at(series.x[row], Number.isNaN(high[row] - low[row]) ? NaN : side[row], true),
    ]),
  );
  const d = upper.map((points, i) => pathThrough([...points, ...lower[i].reverse()].flat(), true)).join("");
  return element("path", { d, fill: series.colour, "fill-opacity": 0.22 });
}

function drawBars({ at }: Board, { x, y, colour }: PlacedSeries): string {
  const last = x.length - 1;
  const tops = Array.from({ length: last }, (_, i) => [at(x[i], y[i] || 0, true), at(x[i + 1], y[i] || 0, true)]);
  const outline = [at(x[0], 0, true), ...tops.flat(), at(x[last], 0, true)].filter(([a, b]) => !Number.isNaN(a + b));
  return stroke(pathThrough(outline.flat()), colour, 1.2, { fill: colour, "fill-opacity": 0.35 });
}

function colourAt({ colouring }: Canvas, value: number | undefined, plain: string): string {
  const place = colouring?.place(value ?? NaN) ?? NaN;
  return !colouring || Number.isNaN(place) ? plain : tableColour(colouring.table, colouring.shade(place));
}

function drawPoints(board: Board, series: PlacedSeries): string {
  const { x, y, values, colour } = series;
  const r = Math.max(0.6, Math.min(3, 60 / Math.sqrt(x.length)));
  if (x.length > MOST_VECTOR_POINTS) return scatterImage(board, series, board.at, r);
  return Array.from(x, (value, i) => {
    const [cx, cy] = board.at(value, y[i]);
    return Number.isNaN(cx + cy) ? "" : element("circle", { cx, cy, r, fill: colourAt(board, values?.[i], colour) });
  }).join("");
}

function dimmed(colour: string, light: number): string {
  return colour.replace(/[\da-f]{2}/g, (hex) =>
    Math.round(parseInt(hex, 16) * light)
      .toString(16)
      .padStart(2, "0"),
  );
}

/** Later ones cover earlier ones. */
function drawTriangles(board: Board, { x, y, values, light }: PlacedSeries): string {
  let drawn = "";
  for (let i = 0; i < x.length / 3; i++) {
    const fill = dimmed(colourAt(board, values?.[i], board.theme.solid), light?.[i] ?? 1);
    const corners = [0, 1, 2].flatMap((corner) => board.at(x[3 * i + corner], y[3 * i + corner]));
    // The stroke closes the hairline that smoothing leaves between neighbours.
    drawn += element("path", { d: pathThrough(corners, true), fill, stroke: fill });
  }
  return element("g", { "stroke-width": 0.6, "stroke-linejoin": "round" }, drawn);
}

function drawRules({ plot, scales }: PlannedPlot, { left, top, width, height }: Rect, theme: Theme): string {
  const pixels = plot.vertical ? { x: height, y: width } : { x: width, y: height };
  const style = { fill: theme.muted, size: RULE_SIZE, halo: theme.paper, anchor: "end" } as const;
  const dashed = (path: string): string => stroke(path, theme.muted, 1, { "stroke-dasharray": DASHES });
  const drawn = placedRules(plot.rules ?? [], scales, pixels).map(({ isAlongX, place, label = "" }) => {
    const isUpright = isAlongX !== Boolean(plot.vertical);
    const [first = "", ...more] = wrap(label, (isUpright ? height : width) - 20, RULE_SIZE);
    const words = more.length > 0 ? `${first}…` : first;
    const [x, y] = [left + place * width, top + (1 - place) * height];
    return isUpright
      ? dashed(`M${px(x)} ${px(top)}v${px(height)}`) +
          text(words, x + (x - left < 16 ? 8 : -8), top + 4, { ...style, upright: true })
      : dashed(`M${px(left)} ${px(y)}h${px(width)}`) +
          text(words, left + width - 6, y + (y - top < 18 ? 9 : -9), style);
  });
  return drawn.join("");
}

const PAINTERS: Partial<Record<string, typeof drawLine>> = {
  points: drawPoints,
  bars: drawBars,
  triangles: drawTriangles,
};

export function drawPlot(planned: PlannedPlot, area: Rect, paper: Paper): string {
  const { scales, colouring } = planned;
  const vertical = planned.plot.vertical ?? false;
  const held = (place: number): number => Math.max(-FARTHEST, Math.min(FARTHEST, place));
  const layers = scales.series.flatMap((series) => {
    const at: Board["at"] = (x, y, grounded) => {
      const [along, place] = [held(scales.x.place(x)), held(scales.y[series.axis].place(y))];
      const value = grounded && Number.isNaN(place) && !Number.isNaN(y) ? 0 : place;
      return [
        area.left + (vertical ? value : along) * area.width,
        area.top + (1 - (vertical ? along : value)) * area.height,
      ];
    };
    const board = { ...paper, area, colouring, vertical, at };
    const { band, faint, style = "line" } = series;
    return [
      ...(band ? [{ depth: 0, drawn: drawBand(board, series, band.low, band.high) }] : []),
      { depth: faint ? 1 : 2, drawn: (PAINTERS[style] ?? drawLine)(board, series) },
    ];
  });
  const drawn = layers.sort((a, b) => a.depth - b.depth).map((layer) => layer.drawn);
  return drawn.join("") + drawRules(planned, area, paper.theme);
}

function swatchOf({ style, colour }: PlacedSeries): LegendEntry["swatch"] {
  if (style === "points") return (x, cy) => element("circle", { cx: x + SWATCH / 2, cy, r: 3.5, fill: colour });
  if (style === "bars")
    return (x, y) => element("rect", { x, y: y - 5, width: SWATCH, height: 10, fill: colour, "fill-opacity": 0.5 });
  const dashes = { "stroke-dasharray": style === "dashed" ? DASHES : undefined };
  return (x, y) => stroke(`M${px(x)} ${px(y)}h${SWATCH}`, colour, 2, dashes);
}

export function plotLegend({ scales, hasLegend }: PlannedPlot): LegendEntry[] {
  const named = hasLegend ? scales.series.filter(({ name, note, faint }) => (name !== "" || note) && !faint) : [];
  return named.map((series) => ({ label: legendText(series), width: SWATCH, swatch: swatchOf(series) }));
}
