// Axes as they are printed, and where values fall on the page.
import { powerOfTen, superscript } from "../../display/numbers.ts";
import type { Ticks } from "../../display/ticks.ts";
import { convertBack } from "../../display/units.ts";
import type { Colouring } from "../../figure/colours.ts";
import { TIME } from "../../figure/names.ts";
import type { Rect } from "../../figure/pen.ts";
import { roundTicks, type Scale, scaleBetween } from "../../figure/scales.ts";
import { type Theme, widest } from "./markup.ts";

/** The same scale, but where its numbers would need exponents, with a power of ten in its unit instead. */
export function printed(scale: Scale): Scale {
  const { name, conversion, min, max, log } = scale;
  const exponent = Math.floor(Math.log10(Math.max(-min, max)));
  // The coordinates of a national grid are read in full.
  const isPlain = !(Math.abs(exponent - 1) >= 5) || (exponent > 0 && ["m", "ft"].includes(conversion.unit));
  if (log || isPlain || conversion.offset !== 0 || conversion.unit === TIME.unit) return scale;
  const power = powerOfTen(exponent);
  const unit = `10${superscript(exponent)} ${conversion.unit.replace(/^1\//, "/")}`.trimEnd();
  return scaleBetween(name, { unit, factor: conversion.factor / power, offset: 0 }, [min / power, max / power]);
}

/** Ticks for an axis of this many pixels, at stored values. Those of a horizontal one are thinned until they fit. */
export function ticksOf(scale: Scale, length: number, horizontal: boolean): Ticks {
  const stored = (values: number[]): number[] => values.map((value) => convertBack(value, scale.conversion));
  for (let count = Math.max(2, Math.min(10, Math.round(length / (horizontal ? 70 : 42)))); ; count--) {
    const { values, labels, minor } = roundTicks(scale, count);
    const each = horizontal ? widest(labels) + 10 : 15;
    if ((values.length - 1) * each <= length) return { values: stored(values), labels, minor: stored(minor) };
    if (count > 1) continue;
    const ends = <T>(all: T[]): T[] => (length >= each && all.length > 1 ? [all[0], all[all.length - 1]] : [all[0]]);
    return { values: stored(ends(values)), labels: ends(labels), minor: [] };
  }
}

/** From a stored value to a place on the page. NaN for what a logarithmic axis cannot show. */
export type ToPixel = (stored: number) => number;

/** Renderers drop shapes that reach absurdly far. */
const FARTHEST = 1e6;

function toPixel({ place }: Scale, start: number, length: number): ToPixel {
  return (stored) => Math.max(-FARTHEST, Math.min(FARTHEST, start + place(stored) * length));
}

export const acrossArea = (scale: Scale, { left, width }: Rect): ToPixel => toPixel(scale, left, width);
export const upArea = (scale: Scale, { top, height }: Rect): ToPixel => toPixel(scale, top + height, -height);

export interface Paper {
  theme: Theme;
  /** Image pixels for each CSS pixel. */
  density: number;
  /** Turns red, green, blue and opacity bytes into the address of an image. */
  embed(data: Uint8Array, width: number, height: number): string;
}

/** What a panel's content is drawn on. */
export interface Canvas extends Paper {
  area: Rect;
  colouring?: Colouring;
}
