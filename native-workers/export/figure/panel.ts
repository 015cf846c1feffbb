// One panel: its frame, axes and content.
import type { Ticks } from "../../display/ticks.ts";
import type { Rect } from "../../figure/pen.ts";
import type { Scale } from "../../figure/scales.ts";
import { colourBarWidth, drawColourBar, shortestBar } from "./keys.ts";
import { drawMap } from "./map.ts";
import { box, element, fittingSize, LINE_HEIGHT, px, stroke, text, widest } from "./markup.ts";
import type { PlannedPanel } from "./plan.ts";
import { drawPlot } from "./plot.ts";
import { acrossArea, type Paper, ticksOf, upArea } from "./scales.ts";

/** In a grid with common axes, only the outer panels name them. */
export interface Labelled {
  x: boolean;
  y: boolean;
}

export interface Margins {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

const TICK = 4;
const TICK_GAP = 7;
const AXIS_GAP = 10;

function sideWidth(scale: Scale, height: number): number {
  return TICK_GAP + widest(ticksOf(scale, height, false).labels) + 6 + LINE_HEIGHT;
}

/** The room around a plot area of this size. */
export function marginsOf(
  { title, x, ys, bar }: PlannedPanel,
  width: number,
  height: number,
  labelled: Labelled,
): Margins {
  const others = ys.slice(1).reduce((sum, scale, i) => sum + sideWidth(scale, height) + (i > 0 ? AXIS_GAP : 0), 0);
  const overhang = widest(ticksOf(x, width, true).labels) / 2;
  return {
    left: labelled.y ? sideWidth(ys[0], height) : 0,
    right: Math.max(overhang, others + (bar ? colourBarWidth(bar, Math.max(height, shortestBar(bar))) : 0)),
    top: title ? 22 : 6,
    bottom: Math.max(labelled.x ? 40 : TICK, bar ? shortestBar(bar) - height + 8 : 0),
  };
}

function tickMarks({ values, minor }: Ticks, mark: (value: number, size: number) => string): string {
  return [...values.map((value) => mark(value, TICK)), ...minor.map((value) => mark(value, TICK / 2))].join("");
}

function drawXAxis(scale: Scale, area: Rect, labelled: boolean, { theme }: Paper): string {
  const [ticks, toPixel] = [ticksOf(scale, area.width, true), acrossArea(scale, area)];
  const bottom = area.top + area.height;
  const marks = stroke(
    tickMarks(ticks, (value, size) => `M${px(toPixel(value))} ${px(bottom)}v${size}`),
    theme.muted,
  );
  if (!labelled) return marks;
  const style = { fill: theme.ink, anchor: "middle" } as const;
  const labels = ticks.values.map((value, i) => text(ticks.labels[i], toPixel(value), bottom + 14, style));
  const size = fittingSize(scale.label, area.width + 50);
  return marks + labels.join("") + text(scale.label, area.left + area.width / 2, bottom + 32, { ...style, size });
}

/** `outward` is -1 for an axis on the left and 1 for one on the right. */
function drawYAxis(scale: Scale, area: Rect, at: number, outward: number, labelled: boolean, { theme }: Paper): string {
  const [ticks, toPixel] = [ticksOf(scale, area.height, false), upArea(scale, area)];
  const path = tickMarks(ticks, (value, size) => `M${px(at)} ${px(toPixel(value))}h${outward * size}`);
  const marks = stroke(`M${px(at)} ${px(area.top)}v${px(area.height)}${path}`, theme.muted);
  if (!labelled) return marks;
  const style = { fill: theme.ink, anchor: outward < 0 ? "end" : "start" } as const;
  const labels = ticks.values.map((value, i) => text(ticks.labels[i], at + outward * TICK_GAP, toPixel(value), style));
  const across = at + outward * (sideWidth(scale, area.height) - LINE_HEIGHT / 2);
  const upright = {
    ...style,
    anchor: "middle",
    upright: true,
    size: fittingSize(scale.label, area.height + 50),
  } as const;
  return marks + labels.join("") + text(scale.label, across, area.top + area.height / 2, upright);
}

function drawGrid(x: Scale, y: Scale, area: Rect, { theme }: Paper): string {
  const upright = ticksOf(x, area.width, true).values.map(
    (value) => `M${px(acrossArea(x, area)(value))} ${px(area.top)}v${px(area.height)}`,
  );
  const level = ticksOf(y, area.height, false).values.map(
    (value) => `M${px(area.left)} ${px(upArea(y, area)(value))}h${px(area.width)}`,
  );
  return stroke([...upright, ...level].join(""), theme.grid);
}

export function drawPanel(planned: PlannedPanel, area: Rect, labelled: Labelled, paper: Paper): string {
  const { x, ys, bar, title = "" } = planned;
  const { theme } = paper;
  const [ground, content] =
    "map" in planned
      ? [element("rect", { ...box(area), fill: theme.blank }), drawMap(planned, area, paper)]
      : [drawGrid(x, ys[0], area, paper), drawPlot(planned, area, paper)];
  // A nested viewport clips without an ID, so any number of figures can share a page.
  const viewBox = [area.left, area.top, area.width, area.height].map(px).join(" ");
  let drawn = ground + element("svg", { ...box(area), viewBox, overflow: "hidden" }, content);
  drawn += element("rect", { ...box(area), fill: "none", stroke: theme.muted });
  drawn += drawXAxis(x, area, labelled.x, paper) + drawYAxis(ys[0], area, area.left, -1, labelled.y, paper);
  let right = area.left + area.width;
  ys.slice(1).forEach((scale, i) => {
    if (i > 0) right += AXIS_GAP;
    drawn += drawYAxis(scale, area, right, 1, true, paper);
    right += sideWidth(scale, area.height);
  });
  if (bar) drawn += drawColourBar(bar, right, area.top, Math.max(area.height, shortestBar(bar)), theme);
  return (
    drawn + text(title, area.left, area.top - 11, { fill: theme.ink, bold: true, size: fittingSize(title, area.width) })
  );
}
