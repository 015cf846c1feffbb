// The colour bar and the legend.
import { tableColour } from "../../display/colour-maps.ts";
import { bandedBar, barTicks, type Colouring, spacedTicks } from "../../figure/colours.ts";
import { scaleBetween } from "../../figure/scales.ts";
import { element, fittingSize, LINE_HEIGHT, px, stroke, text, textWidth, type Theme, widest, wrap } from "./markup.ts";
import { printed } from "./scales.ts";

const BAR_GAP = 14;
const BAR_WIDTH = 13;
const BAR_STEPS = 128;
const TIP = 9;

function wordsOf(colouring: Colouring, height: number): { label: string; ticks: { place: number; text: string }[] } {
  const { name, conversion, scale, classes, bands, exceeds } = colouring;
  if (bands) return { label: colouring.label, ticks: spacedTicks(bandedBar(bands, exceeds).ticks, 12 / height) };
  if (classes) return { label: "", ticks: classes.map(({ label }, i) => ({ place: colouring.place(i), text: label })) };
  const { label, min, max } = printed(scaleBetween(name, conversion, [scale.min, scale.max], scale.kind === "log"));
  return { label, ticks: barTicks({ ...scale, min, max }, Math.max(2, Math.min(10, height / 40)), 14 / height) };
}

/** Long enough for its labels, however low the picture is. */
export function shortestBar(colouring?: Colouring): number {
  const steps = colouring?.classes ?? colouring?.bands?.colours ?? [];
  return Math.max(130, Math.min(300, 16 * steps.length));
}

/** A long name takes two lines before its letters shrink. */
function titleLines(label: string, height: number): string[] {
  const [first = "", ...rest] = wrap(label, Math.max(height + 16, 0.6 * textWidth(label)));
  return rest.length > 0 ? [first, rest.join(" ")] : [first];
}

/** With the gap before it. */
export function colourBarWidth(colouring: Colouring, height: number): number {
  const { label, ticks } = wordsOf(colouring, height);
  const title = LINE_HEIGHT * titleLines(label, height).length;
  return BAR_GAP + BAR_WIDTH + 7 + widest(ticks.map((tick) => tick.text)) + 6 + title;
}

/** A pointed end says that some values lie beyond the last number. */
export function drawColourBar(colouring: Colouring, start: number, from: number, length: number, theme: Theme): string {
  const [under, over] = colouring.exceeds.map((exceeded) => (exceeded ? TIP : 0));
  const [left, top, height] = [start + BAR_GAP, from + over, length - under - over];
  const [right, middle, bottom] = [left + BAR_WIDTH, left + BAR_WIDTH / 2, top + height];
  const outline = `M${px(left)} ${px(top)}L${px(middle)} ${px(top - over)}L${px(right)} ${px(top)}V${px(bottom)}L${px(middle)} ${px(bottom + under)}L${px(left)} ${px(bottom)}Z`;
  const steps = colouring.bands
    ? bandedBar(colouring.bands, colouring.exceeds).colours
    : Array.from({ length: BAR_STEPS }, (_, step) => tableColour(colouring.table, step / (BAR_STEPS - 1)));
  let drawn = element("path", { d: outline, fill: steps[0] });
  // Each step reaches up under the next, which leaves no seams and needs no gradient with an ID.
  for (let step = 1; step < steps.length; step++) {
    const y = px(bottom - (height * step) / steps.length);
    const d = `M${px(left)} ${y}V${px(top)}L${px(middle)} ${px(top - over)}L${px(right)} ${px(top)}V${y}Z`;
    drawn += element("path", { d, fill: steps[step] });
  }
  const { label, ticks } = wordsOf(colouring, length);
  const marks = ticks.map(({ place }) => `M${px(right)} ${px(bottom - height * place)}h4`);
  drawn += stroke(outline + marks.join(""), theme.muted, 0.8);
  drawn += ticks.map((tick) => text(tick.text, right + 7, bottom - height * tick.place, { fill: theme.ink })).join("");
  const lines = titleLines(label, length);
  const size = Math.min(...lines.map((line) => fittingSize(line, length + 30)));
  const style = { fill: theme.ink, anchor: "middle", upright: true, size } as const;
  const first = start + colourBarWidth(colouring, length) - LINE_HEIGHT * (lines.length - 0.5);
  return drawn + lines.map((line, i) => text(line, first + i * LINE_HEIGHT, from + length / 2, style)).join("");
}

export interface LegendEntry {
  label: string;
  width: number;
  swatch(x: number, y: number): string;
}

const MOST_ENTRIES = 60;

/** A long entry goes on below, since its end may hold the times at which it crosses a limit. */
function linesOf(entry: LegendEntry, width: number): LegendEntry[] {
  const [first = "", ...rest] = wrap(entry.label, width - entry.width - 24);
  const more = rest.length > 2 ? [`… ${rest[rest.length - 2]}`, rest[rest.length - 1]] : rest;
  return [{ ...entry, label: first }, ...more.map((label) => ({ label, width: 0, swatch: () => "" }))];
}

/** Entries flow in centred rows, from y = 0 down. One that several panels have is listed once. */
export function drawLegend(
  given: LegendEntry[],
  left: number,
  width: number,
  theme: Theme,
): { drawn: string; height: number } {
  const all = [...new Map(given.map((entry) => [entry.label + entry.swatch(0, 0), entry])).values()];
  const more = { label: `and ${all.length - MOST_ENTRIES} more`, width: 0, swatch: () => "" };
  const entries = all.length > MOST_ENTRIES ? [...all.slice(0, MOST_ENTRIES), more] : all;
  const rows: { used: number; items: (LegendEntry & { x: number })[] }[] = [];
  for (const entry of entries.flatMap((each) => linesOf(each, width))) {
    const { label } = entry;
    const needed = entry.width + 6 + textWidth(label);
    if (rows.length === 0 || rows[rows.length - 1].used + 16 + needed > width) rows.push({ used: -16, items: [] });
    const row = rows[rows.length - 1];
    row.items.push({ ...entry, label, x: row.used + 16 });
    row.used += 16 + needed;
  }
  const drawn = rows.flatMap(({ used, items }, i) =>
    items.map((item) => {
      const [x, y] = [left + (width - used) / 2 + item.x, 17 + 18 * i];
      return item.swatch(x, y) + text(item.label, x + item.width + 6, y, { fill: theme.ink });
    }),
  );
  return { drawn: drawn.join(""), height: rows.length === 0 ? 0 : 8 + 18 * rows.length };
}
