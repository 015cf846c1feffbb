import { contourLevels } from "../../display/colour-scale.ts";
import { contourLines } from "../../display/contours.ts";
import { formatNumber } from "../../display/numbers.ts";
import { convert, convertBack } from "../../display/units.ts";
import { highEnd, lowEnd } from "../../field/grid/grid.ts";
import type { Axis } from "../../field/model.ts";
import type { Picture, PictureBlock } from "../../field/sampling/picture.ts";
import { storedValue } from "../options.ts";
import { holds } from "../pen.ts";
import { lookUp } from "../places.ts";
import type { SwitchedOverlay } from "./overlay.ts";

/** Of a line worth a label, in pixels from corner to corner. */
const LABELLED_SIZE = 50;

interface Lattice {
  xs: number[];
  ys: number[];
  values: ArrayLike<number>;
}

/** Cell centres stop half a cell short of the block. Its rim gets the mean of both sides, so lines cross borders. */
function latticeOf(picture: Picture, { x, y, values }: PictureBlock): Lattice {
  const places = (axis: Axis): number[] =>
    axis.at === "cell" ? [lowEnd(axis), ...axis.coordinates, highEnd(axis)] : [...axis.coordinates];
  const [xs, ys] = [places(x), places(y)];
  if (x.at === "node" && y.at === "node") return { xs, ys, values };
  const own = (axis: Axis, i: number): number =>
    axis.at === "cell" ? Math.max(0, Math.min(axis.coordinates.length - 1, i - 1)) : i;
  const padded = new Float64Array(xs.length * ys.length).map((_, at) => {
    const [i, j] = [at % xs.length, Math.floor(at / xs.length)];
    const value = values[own(x, i) + x.coordinates.length * own(y, j)];
    const [dx, dy] = [xs[i] - x.coordinates[own(x, i)], ys[j] - y.coordinates[own(y, j)]];
    const beyond = dx || dy ? (lookUp(picture, [xs[i] + dx / 8, ys[j] + dy / 8])?.value ?? NaN) : NaN;
    return Number.isNaN(beyond) ? value : (value + beyond) / 2;
  });
  return { xs, ys, values: padded };
}

function overlap(a: Axis, b: Axis): boolean {
  return Math.min(highEnd(a), highEnd(b)) - Math.max(lowEnd(a), lowEnd(b)) > 1e-2 * (a.edges[1] - a.edges[0]);
}

/** The pieces of a line that no winning block covers. */
function visiblePieces(line: Float64Array, picture: Picture, block: PictureBlock): Float64Array[] {
  const pieces: Float64Array[] = [];
  let start = 0;
  for (let end = 2; end <= line.length; end += 2) {
    const middle = (axis: number): number => (line[end - 2 + axis] + line[end + axis]) / 2;
    if (end < line.length && lookUp(picture, [middle(0), middle(1)])?.block === block) continue;
    if (end - start > 2) pieces.push(line.subarray(start, end));
    start = end;
  }
  return pieces;
}

/** Labelled lines at these levels, or without any at the edges of the bands or at round values of the colour scale. */
export const contours: SwitchedOverlay<{ levels?: readonly number[] }> = {
  label: "Contour lines",
  isOffered: () => true,
  from: ({ quantity }, options) => [{ levels: options.levels?.map((level) => storedValue(level, quantity, options)) }],

  draw({ levels: chosen = [] }, sheet, pen) {
    const { picture, rect } = sheet;
    const { scale, conversion, bands } = sheet.colouring;
    const round = bands?.edges ?? contourLevels(scale);
    const levels = chosen.length > 0 ? chosen : round.map((level) => convertBack(level, conversion));
    const found = picture.blocks.flatMap((block, rank) => {
      const { xs, ys, values } = latticeOf(picture, block);
      const isCovered = picture.blocks.some(({ x, y }, i) => i < rank && overlap(block.x, x) && overlap(block.y, y));
      return levels.flatMap((level) =>
        contourLines(xs, ys, values, level)
          .flatMap((line) => (isCovered ? visiblePieces(line, picture, block) : [line]))
          .map((line) => ({ level, line: line.map((position, i) => (i % 2 ? sheet.y : sheet.x)(position)) })),
      );
    });
    pen.lines(
      found.map(({ line }) => line),
      { width: 0.9, rimOpacity: 0.35 },
    );
    return (labels) => {
      for (const { level, line } of found) {
        const text = formatNumber(convert(level, conversion));
        const pointAt = (share: number): number => 2 * Math.floor((share * line.length) / 2);
        const middle = pointAt(0.5);
        if (2 * Math.hypot(line[middle] - line[0], line[middle + 1] - line[1]) <= LABELLED_SIZE) continue;
        const half = pen.widthOf(text) / 2;
        [0.5, 0.3, 0.7].map(pointAt).some((at) => {
          const [x, y] = [line[at], line[at + 1]];
          return holds(rect, [x - half, y - 6]) && holds(rect, [x + half, y + 6]) && labels.write(text, x - half, y);
        });
      }
    };
  },
};
