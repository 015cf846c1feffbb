// Floor plans that lie under a study's maps, and where they lie. Free of Node.
import type { Drawing, Placement } from "../../figure/overlays/drawing.ts";
import type { Overlay } from "../../figure/overlays/index.ts";
import type { Underlay } from "../design/parts/underlays.ts";
import type { PlanPoint, PlanRectangle, Storey } from "../storeys/model.ts";
import { storeyNear } from "../storeys/storey-near.ts";

export const DRAWING_OPACITY = 0.8;

export interface DrawingFile extends Drawing {
  /** As a DXF file states it. */
  metresPerUnit: number | null;
}

export type ReadUnderlay = Underlay & { drawing: Drawing };

type TwoPoints = [PlanPoint, PlanPoint];

/** Takes two points of a drawing to two of the model. */
export function placementOf({
  inDrawing: [p, q],
  inModel: [r, s],
}: Pick<Underlay, "inDrawing" | "inModel">): Placement {
  const [dx, dy, mx, my] = [q[0] - p[0], q[1] - p[1], s[0] - r[0], s[1] - r[1]];
  const square = dx * dx + dy * dy;
  const [a, b] = [(mx * dx + my * dy) / square, (my * dx - mx * dy) / square];
  return [a, b, r[0] - a * p[0] + b * p[1], r[1] - b * p[0] - a * p[1]];
}

/** A first guess: where its own units put it if that is on the floor, and else as large as fits the floor. */
export function firstPlacing(
  { box, metresPerUnit }: DrawingFile,
  floor: PlanRectangle,
): Pick<Underlay, "inDrawing" | "inModel"> {
  const inDrawing: TwoPoints = [
    [box[0], box[1]],
    [box[2], box[3]],
  ];
  const middle = (of: readonly number[], axis: number): number => (of[axis] + of[axis + 2]) / 2;
  const scale =
    metresPerUnit ?? Math.min(...[0, 1].map((axis) => (floor[axis + 2] - floor[axis]) / (box[axis + 2] - box[axis])));
  const isOnFloor =
    metresPerUnit !== null &&
    [0, 1].every((axis) => scale * box[axis] < floor[axis + 2] && scale * box[axis + 2] > floor[axis]);
  const shift = (axis: number): number => (isOnFloor ? 0 : middle(floor, axis) - scale * middle(box, axis));
  const inModel = inDrawing.map((point) =>
    point.map((at, axis) => Number((scale * at + shift(axis)).toFixed(4))),
  ) as TwoPoints;
  return { inDrawing, inModel };
}

export const underlayOverlay = ({ drawing, opacity = DRAWING_OPACITY, ...points }: ReadUnderlay): Overlay => ({
  type: "drawing",
  drawing,
  placement: placementOf(points),
  opacity,
});

/** What to draw first over a map of one of a run's storeys. */
export function underlaysOn(underlays: readonly ReadUnderlay[], storeys: readonly Storey[], storey: Storey): Overlay[] {
  const isOn = ({ floor }: Underlay): boolean =>
    floor === undefined || storeyNear(storeys, floor)?.drawnZ === storey.drawnZ;
  return underlays.filter(isOn).map(underlayOverlay);
}
