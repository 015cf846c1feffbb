import type { Point } from "../model.ts";
import { LIGHT } from "../pen.ts";
import type { OverlayKind } from "./overlay.ts";

/** Where an outline can be taken hold of: at its corners, and at the middles of its sides. */
export const handles: OverlayKind<{
  corners: readonly Point[];
  middles: readonly Point[];
  held?: Point;
  colour: string;
}> = {
  draw({ corners, middles, held, colour }, sheet, pen) {
    for (const [x, y] of middles) pen.dot(sheet.x(x), sheet.y(y), 2.5, LIGHT);
    for (const [x, y] of corners) pen.dot(sheet.x(x), sheet.y(y), 4.5, colour);
    if (held) pen.dot(sheet.x(held[0]), sheet.y(held[1]), 8, colour);
  },
};
