import { convert, convertBack, formatValue } from "../../../../preload/contract/display.ts";
import type { MapFrame } from "../../../../preload/contract/fields.ts";
import type { Axis, Quantity } from "../../../../preload/contract/model.ts";
import { shownUnit } from "../../../app/index.ts";
import { type Context, setFont, strokeWithHalo, type Theme } from "./ink.ts";
import type { Point, Stretch, Tile } from "./layout.ts";
import { lookUp } from "./lookup.ts";

const SPACING = 19;

/** The length of an arrow at the full speed. A large map has room for longer ones. */
const fullLength = ({ room }: Tile): number => Math.max(60, Math.min(120, Math.sqrt(room.width * room.height) / 9));

export interface Arrows extends Quantity {
  /** The size that gets the full length. It holds still while frames change. */
  speed: number;
}

function traceArrow(context: Context, x: number, y: number, dx: number, dy: number): void {
  const length = Math.hypot(dx, dy);
  const head = Math.min(5, 0.45 * length) / length;
  context.moveTo(x, y);
  context.lineTo(x + dx, y + dy);
  context.moveTo(x + dx - head * (dx - 0.5 * dy), y + dy - head * (dy + 0.5 * dx));
  context.lineTo(x + dx, y + dy);
  context.lineTo(x + dx - head * (dx + 0.5 * dy), y + dy - head * (dy - 0.5 * dx));
}

/** Every nth place in sight, so that they lie at least some pixels apart. Zooming in shows more of them. */
function spaced({ coordinates }: Axis, [low, high]: Stretch, pixelsAUnit: number): number[] {
  const step = (coordinates[coordinates.length - 1] - coordinates[0]) / (coordinates.length - 1) || Infinity;
  const every = Math.max(1, Math.ceil(SPACING / (step * pixelsAUnit)));
  return [...coordinates].filter((place, i) => i % every === every >> 1 && place >= low && place <= high);
}

export function drawArrows(context: Context, tile: Tile<MapFrame>, { speed }: Arrows): void {
  const { picture, rect, window } = tile;
  if (!picture.vectors || !(speed > 0)) return;
  const [perX, perY] = [rect.width / (window.x[1] - window.x[0]), rect.height / (window.y[1] - window.y[0])];
  context.beginPath();
  for (const block of picture.blocks) {
    const xs = spaced(block.x, window.x, perX);
    for (const at of spaced(block.y, window.y, perY).flatMap((y) => xs.map((x): Point => [x, y]))) {
      const found = lookUp(picture, at);
      if (found?.block !== block || Number.isNaN(found.value)) continue;
      const [u, v] = picture.vectors.map((component) => lookUp(component, at)?.value ?? NaN);
      // On a stretched picture an arrow keeps its length and follows the flow as it is drawn.
      const length = (fullLength(tile) * Math.hypot(u, v)) / speed;
      const scale = length / Math.hypot(u * perX, v * perY);
      if (length > 1.5) traceArrow(context, tile.x(at[0]), tile.y(at[1]), scale * u * perX, -scale * v * perY);
    }
  }
  Object.assign(context, { lineCap: "round", lineJoin: "round" });
  strokeWithHalo(context, 1);
}

/** An arrow of a round size, below the right end of a tile. */
export function drawArrowKey(context: Context, tile: Tile, arrows: Arrows, theme: Theme): void {
  const { rect } = tile;
  if (!(arrows.speed > 0)) return;
  const unit = shownUnit(arrows, arrows.speed);
  const size = convertBack(Number(convert(arrows.speed, unit).toPrecision(1)), unit);
  const length = (fullLength(tile) * size) / arrows.speed;
  const [right, y] = [rect.left + rect.width + (rect.width < 280 ? 80 : 0), rect.top + rect.height + 30];
  setFont(context, 11);
  Object.assign(context, { strokeStyle: theme.text, fillStyle: theme.muted, lineWidth: 1.2 });
  Object.assign(context, { textAlign: "right", textBaseline: "middle" });
  context.beginPath();
  traceArrow(context, right - length, y, length, 0);
  context.stroke();
  context.fillText(formatValue(size, unit), right - length - 6, y);
}
