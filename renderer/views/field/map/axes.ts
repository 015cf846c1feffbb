import {
  type Conversion,
  convert,
  convertBack,
  labelWithUnit,
  linearTicks,
} from "../../../../preload/contract/display.ts";
import type { Picture } from "../../../../preload/contract/fields.ts";
import { shownTime, shownUnit } from "../../../app/index.ts";
import { type Context, setFont, type Theme } from "./ink.ts";
import { type Tile, wholeOf } from "./layout.ts";

const TICK = 4;
const MOST_TICKS = 9;
const PIXELS_A_TICK = { x: 80, y: 48 };

/** The user's unit for an axis, with an SI prefix that suits the whole picture. */
export function axisUnit({ picture, whole }: Pick<Tile, "picture" | "whole">, axis: "x" | "y"): Conversion {
  const both = picture.x.unit === picture.y.unit ? [...whole.x, ...whole.y] : whole[axis];
  return shownUnit(picture[axis], Math.max(...both.map(Math.abs)));
}

/** The room left of a picture. Ticks with an exponent or many digits need more. */
export function axisWidthOf(picture: Picture): number {
  const whole = wholeOf(picture);
  const size = Math.max(...whole.y.map((end) => Math.abs(convert(end, axisUnit({ picture, whole }, "y")))));
  return size >= 1e5 ? 92 : size < 0.1 ? 76 : 66;
}

/** An axis that numbers things, such as LED arrays, has nothing between its whole numbers. */
function isCounting({ picture }: Tile, axis: "x" | "y"): boolean {
  return picture[axis].unit === "" && picture.blocks.every((block) => block[axis].coordinates.every(Number.isInteger));
}

function wholeNumbers(low: number, high: number): { value: number; label: string }[] {
  const first = Math.ceil(low);
  return Array.from({ length: Math.floor(high) - first + 1 }, (_, i) => ({ value: first + i, label: `${first + i}` }));
}

function ticksOf(tile: Tile, axis: "x" | "y", pixels: number): { at: number; label: string }[] {
  const unit = axisUnit(tile, axis);
  const [low, high] = tile.window[axis].map((end) => convert(end, unit));
  const { values, labels } = linearTicks(low, high, Math.max(1, Math.min(MOST_TICKS, pixels / PIXELS_A_TICK[axis])));
  const counts = isCounting(tile, axis) && values.some((value) => !Number.isInteger(value));
  const marked = counts ? wholeNumbers(low, high) : values.map((value, i) => ({ value, label: labels[i] }));
  const ticks = marked.map(({ value, label }) => ({ at: Math.round(tile[axis](convertBack(value, unit))), label }));
  const isCrowded = ticks.length > 1 && Math.abs(ticks[1].at - ticks[0].at) < PIXELS_A_TICK[axis] / 4;
  return isCrowded ? ticks.slice(0, 1) : ticks;
}

export function drawAxes(context: Context, tile: Tile, theme: Theme, captioned: boolean): void {
  const { left, top, width, height } = tile.rect;
  const bottom = top + height;
  const title = (axis: "x" | "y"): string => labelWithUnit(tile.picture[axis].name, axisUnit(tile, axis).unit);
  Object.assign(context, { strokeStyle: theme.line, fillStyle: theme.muted, lineWidth: 1 });
  context.strokeRect(left - 0.5, top - 0.5, width + 1, height + 1);
  setFont(context, 11);
  context.beginPath();
  Object.assign(context, { textAlign: "center", textBaseline: "top" });
  for (const { at, label } of ticksOf(tile, "x", width)) {
    context.moveTo(at + 0.5, bottom);
    context.lineTo(at + 0.5, bottom + TICK);
    context.fillText(label, at, bottom + TICK + 3);
  }
  Object.assign(context, { textAlign: "right", textBaseline: "middle" });
  let widest = 0;
  for (const { at, label } of ticksOf(tile, "y", height)) {
    context.moveTo(left, at + 0.5);
    context.lineTo(left - TICK, at + 0.5);
    context.fillText(label, left - TICK - 3, at);
    widest = Math.max(widest, context.measureText(label).width);
  }
  context.stroke();

  setFont(context, 12, 500);
  context.textAlign = "center";
  if (tile.isLastRow) context.fillText(title("x"), left + width / 2, bottom + 30);
  if (tile.isFirstColumn) {
    context.save();
    context.translate(Math.max(8, left - widest - 20), top + height / 2);
    context.rotate(-Math.PI / 2);
    context.fillText(title("y"), 0, 0);
    context.restore();
  }
  if (captioned) {
    Object.assign(context, { textAlign: "left", fillStyle: theme.text });
    context.fillText(shownTime(tile.picture.time), left, top - 10);
  }
}
