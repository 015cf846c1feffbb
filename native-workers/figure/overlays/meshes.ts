import { highEnd, lowEnd } from "../../field/grid/grid.ts";
import { boxLine } from "../pen.ts";
import type { SwitchedOverlay } from "./overlay.ts";

/** The borders of the picture's blocks: meshes, or the patches of boundary data. */
export const meshes: SwitchedOverlay<object> = {
  label: "Mesh borders",
  isOffered: ({ picture }) => picture.blocks.length > 1,
  from: () => [{}],

  draw(_, sheet, pen) {
    const boxes = sheet.picture.blocks.map(({ x, y }) =>
      boxLine(sheet, [lowEnd(x), lowEnd(y), highEnd(x), highEnd(y)]),
    );
    pen.lines(boxes, { width: 1, dashes: [5, 4], closed: true });
  },
};
