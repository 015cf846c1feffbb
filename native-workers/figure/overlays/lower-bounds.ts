import type { PictureBlock } from "../../field/sampling/picture.ts";
import type { OverlayKind } from "./overlay.ts";

type Box = [left: number, bottom: number, right: number, top: number];

/** Pixels between two strokes. */
const SPACING = 9;
const LABEL = "at least";

/** Upright strokes over the cells whose value is only a lower bound. Slanted ones already mean "no value". */
export const lowerBounds: OverlayKind<{ boxes: Box[] }> = {
  draw({ boxes }, sheet, pen) {
    const { left: start, width } = sheet.rect;
    const strokes = boxes.flatMap(([left, bottom, right, top]) => {
      const [from, to] = [Math.max(sheet.x(left), start), Math.min(sheet.x(right), start + width)];
      const first = Math.ceil(from / SPACING);
      const places = Array.from(
        { length: Math.max(0, Math.ceil(to / SPACING) - first) },
        (_, i) => (first + i) * SPACING,
      );
      // A box that lies between two strokes gets its own.
      return (places.length > 0 || to <= from ? places : [(from + to) / 2]).map((x) => [
        x,
        sheet.y(bottom),
        x,
        sheet.y(top),
      ]);
    });
    pen.lines(strokes, { width: 0.8 });
  },
  key: () => ({ label: LABEL, width: 18, lines: [0, SPACING, 2 * SPACING].map((x) => [x, -5, x, 5]) }),
  at({ boxes }, sheet, [x, y]) {
    const holds = ([left, bottom, right, top]: Box): boolean =>
      x >= sheet.x(left) && x <= sheet.x(right) && y <= sheet.y(bottom) && y >= sheet.y(top);
    return { near: boxes.some(holds) ? [LABEL] : [] };
  },
};

/** The overlay, if any, for a picture of marks that are 1 where a value is a lower bound. */
export function lowerBoundsOf(marks: readonly PictureBlock[]): { type: "lowerBounds"; boxes: Box[] }[] {
  const boxes: Box[] = [];
  for (const { x, y, values } of marks) {
    const width = x.coordinates.length;
    for (let at = 0; at < values.length; at++) {
      if (values[at] !== 1) continue;
      const [row, column] = [Math.floor(at / width), at % width];
      if (column > 0 && values[at - 1] === 1) boxes[boxes.length - 1][2] = x.edges[column + 1];
      else boxes.push([x.edges[column], y.edges[row], x.edges[column + 1], y.edges[row + 1]]);
    }
  }
  return boxes.length > 0 ? [{ type: "lowerBounds", boxes }] : [];
}
