import type { Fitting } from "../../field/geometry.ts";
import type { SectionFitting } from "../../field/parts/section.ts";
import { DARK, holds, LIGHT } from "../pen.ts";
import type { MapSource, SwitchedOverlay } from "./overlay.ts";

const MOST_LABELLED = 24;
const LEAST_LABELLED_WIDTH = 320;
/** In pixels, so that one seen edge-on still shows its sign. */
const LEAST_SIDE = 5;

type Sides = [left: number, top: number, right: number, bottom: number];

/** A box with this many of its diagonals, which tell the kinds apart also in grey print. */
function sign([left, top, right, bottom]: Sides, diagonals: number): number[][] {
  const crossing = [
    [left, bottom, right, top],
    [left, top, right, bottom],
  ];
  return [[left, top, right, top, right, bottom, left, bottom, left, top], ...crossing.slice(0, diagonals)];
}

function widened(from: number, to: number): [number, number] {
  const half = Math.max(Math.abs(to - from), LEAST_SIDE) / 2;
  return [(from + to) / 2 - half, (from + to) / 2 + half];
}

function overlayOf(
  kind: Fitting["kind"],
  { label, name, diagonals }: { label: string; name: string; diagonals: number },
): SwitchedOverlay<{ fittings: readonly SectionFitting[] }> {
  const ownIn = ({ section }: MapSource): SectionFitting[] =>
    section?.fittings?.filter((each) => each.kind === kind) ?? [];
  return {
    label,
    isOffered: (source) => ownIn(source).length > 0,
    from: (source) => (ownIn(source).length > 0 ? [{ fittings: ownIn(source) }] : []),
    key: () => ({ label: name, width: 12, lines: sign([0, -4.5, 12, 4.5], diagonals) }),

    draw({ fittings }, sheet, pen) {
      const { rect } = sheet;
      const placed = fittings.map(({ name: own, box }) => {
        const [[left, right], [top, bottom]] = [
          widened(sheet.x(box[0]), sheet.x(box[2])),
          widened(sheet.y(box[1]), sheet.y(box[3])),
        ];
        return { own, sides: [left, top, right, bottom] as Sides };
      });
      pen.lines(
        placed.flatMap(({ sides }) => sign(sides, diagonals)),
        { width: 1.1, colour: DARK, rim: LIGHT, rimOpacity: 0.9 },
      );
      if (!sheet.isAlone || rect.width <= LEAST_LABELLED_WIDTH || placed.length > MOST_LABELLED) return;
      return (labels) => {
        for (const { own, sides } of placed.filter((each) => each.own !== "")) {
          const [left, top, right, bottom] = sides;
          const length = pen.widthOf(own);
          const [start, middle] = [(left + right - length) / 2, (top + bottom) / 2];
          const beside = [right + 5, left - 5 - length].map((x) => [x, middle]);
          const over = [top - 9, bottom + 9].map((y) => [start, y]);
          (bottom - top > right - left ? [...beside, ...over] : [...over, ...beside]).some(
            ([x, y]) => holds(rect, [x, y - 6]) && holds(rect, [x + length, y + 6]) && labels.write(own, x, y),
          );
        }
      };
    },
  };
}

export const burners = overlayOf("burner", { label: "Burners", name: "Burner", diagonals: 2 });
export const vents = overlayOf("vent", { label: "Vents", name: "Vent", diagonals: 1 });
export const doors = overlayOf("door", { label: "Doors and windows", name: "Door or window", diagonals: 0 });
