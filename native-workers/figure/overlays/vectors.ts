import { axisConversion, convert, convertBack, formatValue } from "../../display/units.ts";
import type { Axis, Quantity } from "../../field/model.ts";
import type { Point } from "../model.ts";
import type { Sheet } from "../pen.ts";
import { lookUp } from "../places.ts";
import type { SwitchedOverlay } from "./overlay.ts";

const SPACING = 19;

/** The length of an arrow at the full speed. A large map has room for longer ones. */
const fullLength = ({ rect }: Sheet): number => Math.max(60, Math.min(120, Math.sqrt(rect.width * rect.height) / 9));

/** The shaft and the head. */
function arrow(x: number, y: number, dx: number, dy: number): number[][] {
  const length = Math.hypot(dx, dy);
  const head = Math.min(5, 0.45 * length) / length;
  const [tipX, tipY] = [x + dx, y + dy];
  const barb = (side: number): Point => [tipX - head * (dx - side * dy), tipY - head * (dy + side * dx)];
  return [
    [x, y, tipX, tipY],
    [...barb(0.5), tipX, tipY, ...barb(-0.5)],
  ];
}

/** Every nth place in sight, so that they lie at least some pixels apart. Zooming in shows more of them. */
function spaced({ coordinates }: Axis, pixelOf: (position: number) => number, start: number, length: number): number[] {
  const last = coordinates.length - 1;
  const step = Math.abs(pixelOf(coordinates[last]) - pixelOf(coordinates[0])) / last || Infinity;
  const every = Math.max(1, Math.ceil(SPACING / step));
  return [...coordinates].filter(
    (place, i) => i % every === every >> 1 && pixelOf(place) >= start && pixelOf(place) <= start + length,
  );
}

/** Arrows of the picture's `vectors`. `speed` gets the full length, and holds still while frames change. */
export const vectors: SwitchedOverlay<Quantity & { speed: number }> = {
  label: "Vector arrows",
  isOffered: ({ vector }) => vector !== undefined,
  from: ({ vector }) => (vector && vector.speed > 0 ? [vector] : []),

  draw({ speed }, sheet, pen) {
    const { picture, rect } = sheet;
    if (!picture.vectors) return;
    const lines: number[][] = [];
    for (const block of picture.blocks) {
      const [[x0, x1], [y0, y1]] = [block.x.edges, block.y.edges];
      const [perX, perY] = [(sheet.x(x1) - sheet.x(x0)) / (x1 - x0), (sheet.y(y1) - sheet.y(y0)) / (y1 - y0)];
      const xs = spaced(block.x, sheet.x, rect.left, rect.width);
      for (const at of spaced(block.y, sheet.y, rect.top, rect.height).flatMap((y) => xs.map((x): Point => [x, y]))) {
        const found = lookUp(picture, at);
        if (found?.block !== block || Number.isNaN(found.value)) continue;
        const [u, v] = picture.vectors.map((component) => lookUp(component, at)?.value ?? NaN);
        // On a stretched picture an arrow keeps its length and follows the flow as it is drawn.
        const length = (fullLength(sheet) * Math.hypot(u, v)) / speed;
        const gain = length / Math.hypot(u * perX, v * perY);
        if (length > 1.5) lines.push(...arrow(sheet.x(at[0]), sheet.y(at[1]), gain * u * perX, gain * v * perY));
      }
    }
    pen.lines(lines, { width: 1 });
  },

  key(vector, sheet) {
    const unit = axisConversion(vector, vector.speed, sheet.units);
    const size = convertBack(Number(convert(vector.speed, unit).toPrecision(1)), unit);
    const width = (fullLength(sheet) * size) / vector.speed;
    return { label: formatValue(size, unit), width, lines: arrow(0, 0, width, 0) };
  },
};
