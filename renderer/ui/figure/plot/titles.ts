import { labelWithUnit } from "../../../../preload/contract/display.ts";

const LETTER_WIDTH = 6.5;

/** An axis's title in one line or two. Where even those are too short, the name gives way, never the unit. */
export function titleLines(name: string, unit: string, pixels: number): string[] {
  const most = Math.max(4, Math.floor(pixels / LETTER_WIDTH));
  const cut = (text: string, length: number): string =>
    text.length <= length ? text : `${text.slice(0, Math.max(1, length - 1))}…`;
  if (labelWithUnit(name, unit).length <= most) return [labelWithUnit(name, unit)];
  const space = name.length <= most ? -1 : name.lastIndexOf(" ", most);
  const [first, rest] = space < 0 ? [name, ""] : [name.slice(0, space), name.slice(space + 1)];
  const second = labelWithUnit(rest && cut(rest, most - labelWithUnit("", unit).length), unit).trim();
  return second ? [cut(first, most), second] : [cut(first, most)];
}
