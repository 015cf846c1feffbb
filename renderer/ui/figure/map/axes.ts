import { convertBack, type UnitChoice } from "../../../../preload/contract/display.ts";
import {
  type MapPanel,
  mapScales,
  type OverlayKey,
  type Rect,
  roundTicks,
  type Scale,
} from "../../../../preload/contract/figures.ts";
import type { Tile } from "./layout.ts";
import { type Context, setFont, type Theme, trace } from "./pen.ts";

const TICK = 4;
const MOST_TICKS = 9;
const PIXELS_A_TICK = { x: 80, y: 48 };

/** The room left of a picture. Ticks with an exponent or many digits need more. */
export function axisWidthOf(panel: MapPanel, units: UnitChoice): number {
  const { min, max } = mapScales({ ...panel, zoom: null }, units).y;
  const size = Math.max(-min, max);
  return size >= 1e5 ? 92 : size < 0.1 ? 76 : 66;
}

interface Tick {
  at: number;
  label: string;
}

/** All that is drawn around a tile. */
export interface Axes {
  rect: Rect;
  ticks: Record<"x" | "y", Tick[]>;
  labels: { x?: string; y?: string };
  caption?: string;
}

function ticksOf(tile: Tile, scale: Scale, axis: "x" | "y", pixels: number): Tick[] {
  const { values, labels } = roundTicks(scale, Math.max(1, Math.min(MOST_TICKS, pixels / PIXELS_A_TICK[axis])));
  const ticks = values.map((value, i) => ({
    at: Math.round(tile[axis](convertBack(value, scale.conversion))),
    label: labels[i],
  }));
  const isCrowded = ticks.length > 1 && Math.abs(ticks[1].at - ticks[0].at) < PIXELS_A_TICK[axis] / 4;
  return isCrowded ? ticks.slice(0, 1) : ticks;
}

export function axesOf(tile: Tile, { x, y }: Record<"x" | "y", Scale>, caption?: string): Axes {
  const { rect, isLastRow, isFirstColumn } = tile;
  return {
    rect,
    ticks: { x: ticksOf(tile, x, "x", rect.width), y: ticksOf(tile, y, "y", rect.height) },
    labels: { x: isLastRow ? x.label : undefined, y: isFirstColumn ? y.label : undefined },
    caption,
  };
}

export function drawAxes(context: Context, { rect, ticks, labels, caption }: Axes, theme: Theme): void {
  const { left, top, width, height } = rect;
  const bottom = top + height;
  Object.assign(context, { strokeStyle: theme.line, fillStyle: theme.muted, lineWidth: 1 });
  context.strokeRect(left - 0.5, top - 0.5, width + 1, height + 1);
  setFont(context, 11);
  context.beginPath();
  Object.assign(context, { textAlign: "center", textBaseline: "top" });
  for (const { at, label } of ticks.x) {
    context.moveTo(at + 0.5, bottom);
    context.lineTo(at + 0.5, bottom + TICK);
    context.fillText(label, at, bottom + TICK + 3);
  }
  Object.assign(context, { textAlign: "right", textBaseline: "middle" });
  let widest = 0;
  for (const { at, label } of ticks.y) {
    context.moveTo(left, at + 0.5);
    context.lineTo(left - TICK, at + 0.5);
    context.fillText(label, left - TICK - 3, at);
    widest = Math.max(widest, context.measureText(label).width);
  }
  context.stroke();

  setFont(context, 12, 500);
  context.textAlign = "center";
  if (labels.x) context.fillText(labels.x, left + width / 2, bottom + 30);
  if (labels.y) {
    context.save();
    context.translate(Math.max(8, left - widest - 20), top + height / 2);
    context.rotate(-Math.PI / 2);
    context.fillText(labels.y, 0, 0);
    context.restore();
  }
  if (caption) {
    Object.assign(context, { textAlign: "left", fillStyle: theme.text });
    context.fillText(caption, left, top - 10);
  }
}

/** Of the line of keys, below the name of the horizontal axis. */
export const KEY_HEIGHT = 18;

/** Below the right end of the tiles, from right to left. */
export function drawKeys(context: Context, rect: Rect, keys: readonly OverlayKey[], theme: Theme): void {
  context.save();
  context.translate(rect.left + rect.width + (rect.width < 280 ? 80 : 0), rect.top + rect.height + 30 + KEY_HEIGHT);
  setFont(context, 11);
  Object.assign(context, { strokeStyle: theme.text, fillStyle: theme.muted, lineWidth: 1.2 });
  Object.assign(context, { textAlign: "right", textBaseline: "middle" });
  for (const { label, width, lines } of keys.toReversed()) {
    context.fillText(label, 0, 0);
    context.translate(-context.measureText(label).width - 6 - width, 0);
    trace(context, lines);
    context.stroke();
    context.translate(-16, 0);
  }
  context.restore();
}
