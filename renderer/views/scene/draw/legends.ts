// The colour bars along the foot of the scene.
import { TABLE_SIZE, tableColour } from "../../../../preload/contract/display.ts";
import { bandedBar, barTicks, type Colouring } from "../../../../preload/contract/figures.ts";
import type { Camera } from "./camera.ts";
import { type Pen, type Pixel, spacer, stroke, type Style, write } from "./pen.ts";

const BAR = { width: 232, height: 10, gap: 48, row: 58 };
const PADDING = 24;

export type Legend = { title: string } & Pick<Colouring, "scale" | "table" | "bands" | "exceeds">;

const barsInRow = (width: number): number =>
  Math.max(1, Math.floor((width - 2 * PADDING + BAR.gap) / (BAR.width + BAR.gap)));

/** The height that colour bars take at the bottom. */
export function footerHeight(legends: number, width: number): number {
  return Math.ceil(legends / barsInRow(width)) * BAR.row;
}

function fitted(pen: Pen, text: string, width: number): string {
  let kept = text;
  // The unit is at the end, so the middle goes.
  for (let half = text.length >> 1; pen.measureText(kept).width > width && half > 4; half--) {
    kept = `${text.slice(0, half)}…${text.slice(-half)}`;
  }
  return kept;
}

function drawLegend(
  pen: Pen,
  { title, scale, table, bands, exceeds }: Legend,
  [left, top]: Pixel,
  width: number,
  style: Style,
): void {
  const { text, muted, font } = style;
  pen.font = `500 11.5px ${font}`;
  write(pen, fitted(pen, title, width + BAR.gap / 2), [left, top + 6], "left", text, style, 500);
  const banded = bands && bandedBar(bands, exceeds);
  const steps = banded?.colours ?? Array.from({ length: TABLE_SIZE }, (_, i) => tableColour(table, i / TABLE_SIZE));
  const gradient = pen.createLinearGradient(left, 0, left + width, 0);
  steps.forEach((colour, i) => [i, i + 1].forEach((end) => gradient.addColorStop(end / steps.length, colour)));
  pen.fillStyle = gradient;
  pen.beginPath();
  pen.rect(left, top + 17, width, BAR.height);
  for (const end of [0, 1].filter((each) => exceeds[each])) {
    pen.moveTo(left + end * width, top + 17);
    pen.lineTo(left + end * width + (end === 0 ? -8 : 8), top + 17 + BAR.height / 2);
    pen.lineTo(left + end * width, top + 17 + BAR.height);
  }
  pen.fill();
  const ticks = banded?.ticks ?? barTicks(scale, 4, 0);
  const isClear = spacer();
  // The ends go first, so that it is the round values that give way.
  for (const { place, text: label } of [ticks[ticks.length - 1], ...ticks.slice(0, -1)]) {
    const room = 6.6 * label.length;
    const foot: Pixel = [left + width * place, top + 17 + BAR.height];
    const at: Pixel = [Math.max(foot[0], room / 2 + 2), foot[1] + 11];
    if (!isClear(at, room + 4)) continue;
    stroke(pen, [[foot, [foot[0], foot[1] + 3]]], muted);
    write(pen, label, at, "center", muted, style);
  }
}

export function drawLegends(
  pen: Pen,
  { width, height, footer }: Camera["view"],
  legends: readonly Legend[],
  style: Style,
): void {
  const inRow = barsInRow(width);
  legends.forEach((legend, i) => {
    const corner: Pixel = [
      PADDING + (i % inRow) * (BAR.width + BAR.gap),
      height - footer + Math.floor(i / inRow) * BAR.row,
    ];
    drawLegend(pen, legend, corner, Math.min(BAR.width, width - 2 * PADDING), style);
  });
}
