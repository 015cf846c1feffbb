import { seriesColour } from "../../display/colour-maps.ts";
import type { Point } from "../model.ts";
import { holds, LIGHT } from "../pen.ts";
import { inPicture } from "../places.ts";
import type { OverlayKind } from "./overlay.ts";

export interface Mark {
  points: readonly Point[];
  /** Of the dots; white by default. */
  colour?: string;
  lineColour?: string;
  /** Written beside the first points. */
  labels?: readonly string[];
  /** Dashed, and without dots. */
  isRule?: boolean;
}

/** A single point, or a line through several. */
export const mark: OverlayKind<Mark> = {
  from: ({ picture }, { marks = [], markFrom, markTo }) => [
    ...(markFrom && markTo
      ? [{ points: [markFrom, markTo].map((end) => inPicture(picture, end)), labels: ["A", "B"] }]
      : []),
    ...marks.map((point, i) => ({
      points: [inPicture(picture, point)],
      colour: seriesColour(i),
      labels: marks.length > 1 ? [String(i + 1)] : [],
    })),
  ],

  draw({ points, colour = LIGHT, lineColour, labels: names = [], isRule }, sheet, pen) {
    const placed = points.map(([x, y]): Point => [sheet.x(x), sheet.y(y)]);
    if (placed.length > 1)
      pen.lines([placed.flat()], isRule ? { width: 1, dashes: [6, 4] } : { width: 1.8, colour: lineColour });
    if (isRule) return;
    for (const [x, y] of placed) pen.dot(x, y, points.length > 1 ? 3 : 5, colour);
    const { left, top, width, height } = sheet.rect;
    const nearby = { left: left - 2, top: top - 2, width: width + 4, height: height + 4 };
    return (labels) =>
      names.forEach((text, i) => {
        const [x, y] = placed[i];
        if (!holds(nearby, [x, y])) return;
        const start = Math.min(x + 7, left + width - pen.widthOf(text) - 4);
        // Marks may coincide, as a route's start and where it fails. Each still gets its name.
        const middles = [-10, 12, -24, 26].map((dy) => y + dy).filter((at) => at - 6 >= top && at + 6 <= top + height);
        [...middles, y].some((middle) => labels.write(text, start, middle));
      });
  },
};
