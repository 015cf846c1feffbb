import { existsAt } from "../../field/geometry.ts";
import type { Box } from "../../field/parts/section.ts";
import type { Numbers } from "../model.ts";
import { boxLine, DARK, LIGHT, type Rect } from "../pen.ts";
import type { SwitchedOverlay } from "./overlay.ts";

export interface Obstructions {
  /** Those that the plane only touches are outlined, and the others filled. */
  solids: { name: string; box: Box; isCut: boolean }[];
  /** Where the plane cuts unstructured solids: x and y of both ends of each piece in turn. */
  bodyEdges?: Numbers;
}

/** The share of a map that outlines may cover, and the pixels that a full one covers beside its solid. */
const MOST_INKED = 0.25;
const FULL_INK = 2;

/** Of the parts in sight. Each box is a `boxLine`. */
function outlineLength(boxes: readonly number[][], { left, top, width, height }: Rect): number {
  return boxes.reduce((sum, [x0, y0, x1, , , y1]) => {
    const across = Math.min(x1, left + width) - Math.max(x0, left);
    const up = Math.min(y0, top + height) - Math.max(y1, top);
    return across < 0 || up < 0 ? sum : sum + 2 * (across + up);
  }, 0);
}

export const obstructions: SwitchedOverlay<Obstructions> = {
  label: "Obstructions",
  isOnAtFirst: true,
  isOffered: ({ section }) => Boolean(section?.solids.length || section?.bodyEdges.length),
  from: ({ section, picture }) =>
    section
      ? [
          {
            solids: section.solids.filter(({ exists }) => existsAt(exists, picture.time)),
            bodyEdges: section.bodyEdges,
          },
        ]
      : [],

  draw({ solids, bodyEdges: ends = [] }, sheet, pen) {
    const boxes = (isCut: boolean): number[][] =>
      solids.filter((solid) => solid.isCut === isCut).map(({ box }) => boxLine(sheet, box));
    const edges = Array.from({ length: ends.length / 4 }, (_, i) =>
      [0, 1, 2, 3].map((k) => (k % 2 ? sheet.y : sheet.x)(ends[4 * i + k])),
    );
    const [touched, cut] = [boxes(false), boxes(true)];
    // Outlines are in pixels, and those of thousands of small solids would hide every value.
    const room = (MOST_INKED * sheet.rect.width * sheet.rect.height) / outlineLength([...touched, ...cut], sheet.rect);
    if (room >= FULL_INK) {
      pen.lines([...touched, ...edges], { width: 1, closed: true });
      pen.lines(cut, { width: 2, colour: DARK, rim: LIGHT, closed: true, fill: pen.solid });
      return;
    }
    const fine = { width: Math.min(1, room), colour: DARK, rimOpacity: 0, closed: true };
    pen.lines([...touched, ...edges], { ...fine, width: fine.width / 2 });
    pen.lines(cut, { ...fine, fill: pen.solid });
  },

  at({ solids }, { x, y }, [across, down]) {
    const solid = solids.find(
      ({ isCut, box: [left, bottom, right, top] }) =>
        isCut && across >= x(left) && across <= x(right) && down <= y(bottom) && down >= y(top),
    );
    return { inside: solid?.name };
  },
};
