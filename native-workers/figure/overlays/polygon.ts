import type { Point } from "../model.ts";
import { LIGHT } from "../pen.ts";
import type { OverlayKind } from "./overlay.ts";

/** An outlined and lightly tinted area, such as a zone, with its name in the middle. */
export const polygon: OverlayKind<{ corners: readonly Point[]; colour?: string; label?: string }> = {
  draw({ corners, colour = LIGHT, label }, sheet, pen) {
    const [xs, ys] = [corners.map(([x]) => sheet.x(x)), corners.map(([, y]) => sheet.y(y))];
    pen.lines([xs.flatMap((x, i) => [x, ys[i]])], {
      width: 1.8,
      colour,
      closed: true,
      fill: colour,
      fillOpacity: 0.12,
    });
    if (!label || corners.length === 0) return;
    const [x, y] = [xs, ys].map((all) => (Math.min(...all) + Math.max(...all)) / 2);
    return (labels) => labels.write(label, x - pen.widthOf(label) / 2, y);
  },
};
