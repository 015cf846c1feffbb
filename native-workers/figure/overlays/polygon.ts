import type { Point } from "../model.ts";
import { LIGHT } from "../pen.ts";
import type { OverlayKind } from "./overlay.ts";

/** The middle of its widest part at half height, which lies inside an L or a U too. */
function middleOf(xs: number[], ys: number[]): Point {
  const y = (Math.min(...ys) + Math.max(...ys)) / 2;
  const crossings = xs
    .flatMap((x, i) => {
      const j = (i + 1) % xs.length;
      return ys[i] > y === ys[j] > y ? [] : x + ((y - ys[i]) * (xs[j] - x)) / (ys[j] - ys[i]);
    })
    .sort((a, b) => a - b);
  const spans = crossings.flatMap((left, i) => (i % 2 ? [] : [[left, crossings[i + 1]]]));
  const [left, right] = spans.sort((a, b) => b[1] - b[0] - (a[1] - a[0])).at(0) ?? [xs[0], xs[0]];
  return [(left + right) / 2, y];
}

/** An outlined area, such as a zone, with its name in the middle. Over classes of colour, leave its tint out. */
export const polygon: OverlayKind<{ corners: readonly Point[]; colour?: string; label?: string; tinted?: boolean }> = {
  draw({ corners, colour = LIGHT, label, tinted = true }, sheet, pen) {
    const [xs, ys] = [corners.map(([x]) => sheet.x(x)), corners.map(([, y]) => sheet.y(y))];
    pen.lines([xs.flatMap((x, i) => [x, ys[i]])], {
      width: 1.8,
      colour,
      closed: true,
      fill: colour,
      fillOpacity: tinted ? 0.12 : 0,
    });
    if (!label || corners.length === 0) return;
    const [x, y] = middleOf(xs, ys);
    return (labels) => labels.write(label, x - pen.widthOf(label) / 2, y, { isTag: sheet.isAlone });
  },
};
