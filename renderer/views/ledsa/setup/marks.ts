// The found LEDs on the photo: how they are drawn, and how pointer and keys reach them.
import type { FoundLed, Pixel } from "../../../../preload/contract/ledsa.ts";

/** A photo is dark in either theme, so these are not the theme's. */
export const MARK_COLOURS = { free: "#ffd54a", onArray: "#3fe08f", ignored: "#ff6b60", chosen: "#59c2ff" };

/** In screen pixels. */
const CURSOR_ARM = 14;

export interface Marks {
  leds: readonly FoundLed[];
  radius: number;
  /** Ringed and named, by LED ID. */
  named: { id: number; name: string }[];
}

/** The photo's point at the screen's top left, and screen pixels for each of its own. */
export interface Sight {
  left: number;
  top: number;
  scale: number;
}

export type Direction = [right: number, down: number];

export const distance = (a: Pixel, b: Pixel): number => Math.hypot(a.row - b.row, a.column - b.column);

function least<T>(items: readonly T[], cost: (item: T) => number): T | undefined {
  const costs = items.map(cost);
  const lowest = costs.reduce((a, b) => Math.min(a, b), Infinity);
  return lowest < Infinity ? items[costs.indexOf(lowest)] : undefined;
}

export function ledNear(leds: readonly FoundLed[], pixel: Pixel, reach: number): FoundLed | undefined {
  return least(leds, (led) => (distance(led, pixel) <= reach ? distance(led, pixel) : Infinity));
}

/** The next LED in a direction, preferring those that lie straight ahead. */
export function nextLed(leds: readonly FoundLed[], from: Pixel, [right, down]: Direction): FoundLed | undefined {
  return least(leds, ({ row, column }) => {
    const along = right * (column - from.column) + down * (row - from.row);
    const across = Math.abs(down * (column - from.column) + right * (row - from.row));
    return along > across ? along + 3 * across : Infinity;
  });
}

/** Follows a strip to its end: until the next LED is much further away than the first was. */
export function lastLed(leds: readonly FoundLed[], from: FoundLed, direction: Direction): FoundLed {
  const LONGEST_GAP = 4;
  const pitch = distance(
    from,
    ledNear(
      leds.filter((led) => led !== from),
      from,
      Infinity,
    ) ?? from,
  );
  for (let last = from; ;) {
    const next = nextLed(leds, last, direction);
    if (!next || distance(next, last) > LONGEST_GAP * pitch) return last;
    last = next;
  }
}

export function drawMarks(context: CanvasRenderingContext2D, { left, top, scale }: Sight, marks: Marks): void {
  const { leds, radius, named } = marks;
  const place = ({ row, column }: Pixel): [number, number] => [(column - left) * scale, (row - top) * scale];
  const reach = Math.max(2.5, radius * scale);
  context.lineWidth = 1;
  for (const led of leds) {
    const [x, y] = place(led);
    context.strokeStyle = MARK_COLOURS[led.ignored ? "ignored" : led.array === null ? "free" : "onArray"];
    context.beginPath();
    context.rect(x - reach, y - reach, 2 * reach, 2 * reach);
    if (led.ignored) context.lineTo(x + reach, y + reach);
    context.stroke();
  }
  context.font = '600 12px "Inter Variable", sans-serif';
  context.textBaseline = "middle";
  context.lineJoin = "round";
  for (const { id, name } of named) {
    const led = leds.find((each) => each.id === id);
    if (!led) continue;
    const [x, y] = place(led);
    const ring = Math.SQRT2 * reach + 3;
    const beside = x + Math.max(ring, CURSOR_ARM) + 5;
    context.beginPath();
    context.arc(x, y, ring, 0, 2 * Math.PI);
    Object.assign(context, { lineWidth: 2, strokeStyle: MARK_COLOURS.chosen }).stroke();
    Object.assign(context, { lineWidth: 4, strokeStyle: "#000000" }).strokeText(name, beside, y);
    Object.assign(context, { fillStyle: "#ffffff" }).fillText(name, beside, y);
  }
}

export function drawCursor(context: CanvasRenderingContext2D, { left, top, scale }: Sight, at: Pixel): void {
  const [x, y] = [(at.column + 0.5 - left) * scale, (at.row + 0.5 - top) * scale];
  context.beginPath();
  for (const [right, down] of [
    [1, 0],
    [-1, 0],
    [0, 1],
    [0, -1],
  ]) {
    context.moveTo(x + 6 * right, y + 6 * down);
    context.lineTo(x + CURSOR_ARM * right, y + CURSOR_ARM * down);
  }
  Object.assign(context, { lineWidth: 4, strokeStyle: "#000000" }).stroke();
  Object.assign(context, { lineWidth: 2, strokeStyle: "#ffffff" }).stroke();
}
