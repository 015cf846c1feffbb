import { existsAt } from "../../field/geometry.ts";
import type { Box } from "../../field/parts/section.ts";
import type { Numbers } from "../model.ts";
import { boxLine, DARK, LIGHT } from "../pen.ts";
import type { SwitchedOverlay } from "./overlay.ts";

interface Obstructions {
  /** Those that the plane only touches are outlined, and the others filled. */
  solids: { name: string; box: Box; isCut: boolean }[];
  /** Where the plane cuts unstructured solids: x and y of both ends of each piece in turn. */
  bodyEdges?: Numbers;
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
    pen.lines([...boxes(false), ...edges], { width: 1, closed: true });
    pen.lines(boxes(true), { width: 2, colour: DARK, rim: LIGHT, closed: true, fill: pen.solid });
  },

  at({ solids }, { x, y }, [across, down]) {
    const solid = solids.find(
      ({ isCut, box: [left, bottom, right, top] }) =>
        isCut && across >= x(left) && across <= x(right) && down <= y(bottom) && down >= y(top),
    );
    return { inside: solid?.name };
  },
};
