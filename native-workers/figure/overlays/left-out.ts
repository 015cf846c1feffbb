import type { Box } from "../../field/parts/section.ts";
import type { Point } from "../model.ts";
import { DARK, LIGHT } from "../pen.ts";
import type { OverlayKind } from "./overlay.ts";

const STEPS_OF_A_CORNER = 8;

/** The outline of all that lies within a distance of a box. */
export function around([left, bottom, right, top]: Box, distance: number): Point[] {
  const corners: Point[] = [
    [right, top],
    [left, top],
    [left, bottom],
    [right, bottom],
  ];
  return corners.flatMap(([x, y], quarter) =>
    Array.from({ length: STEPS_OF_A_CORNER + 1 }, (_, step): Point => {
      const angle = (Math.PI / 2) * (quarter + step / STEPS_OF_A_CORNER);
      return [x + distance * Math.cos(angle), y + distance * Math.sin(angle)];
    }),
  );
}

/** An area that is not judged: greyed, within a dashed line. */
export const leftOut: OverlayKind<{ corners: readonly Point[]; label?: string }> = {
  draw({ corners, label }, sheet, pen) {
    const [xs, ys] = [corners.map(([x]) => sheet.x(x)), corners.map(([, y]) => sheet.y(y))];
    const ink = { width: 1.2, colour: DARK, rim: LIGHT, dashes: [5, 4], closed: true, fill: DARK, fillOpacity: 0.16 };
    pen.lines([xs.flatMap((x, i) => [x, ys[i]])], ink);
    if (!label || corners.length === 0) return;
    const middle = (Math.min(...xs) + Math.max(...xs)) / 2;
    return (labels) => labels.write(label, middle - pen.widthOf(label) / 2, Math.min(...ys) + 12);
  },
};
