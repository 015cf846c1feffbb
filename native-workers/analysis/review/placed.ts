// The vents and obstructions of the input, as they came to lie on the grid.
import { AXES } from "../../field/build.ts";
import type { Geometry, Vent } from "../../field/geometry.ts";
import { nearestIndex, unionBounds } from "../../field/grid/axis.ts";
import type { AxisIndex, Bounds, Vec3 } from "../../field/model.ts";
import { type DeckRecord, lastValue, recordsOf } from "../deck/parse.ts";
import {
  beside,
  cellAt,
  cellIndex,
  cellsAlong,
  centreOf,
  extent,
  facesOf,
  type Grid,
  holds,
  otherAxes,
  SLACK,
  type Snapped,
  snappedBounds,
  snapTo,
  touches,
} from "./grid.ts";
import { boxesOf, flagOf, numberOf, recordsById, setsAny, textOf } from "./records.ts";
import { largest } from "./series.ts";
import type { Subject } from "./subject.ts";

export interface Placed {
  record: DeckRecord;
  /** As asked for. */
  box: Bounds;
  /** What is left of it in each mesh. */
  pieces: Snapped[];
  isOutside: boolean;
}

export interface PlacedVent extends Placed {
  normal: AxisIndex;
  surface: string | undefined;
}

function planeOf(bounds: Bounds, axis: number, at: number): Bounds {
  return { min: bounds.min.with(axis, at) as Vec3, max: bounds.max.with(axis, at) as Vec3 };
}

export function ventBoxes(record: DeckRecord, grid: Grid, multipliers: Map<string, DeckRecord>): Bounds[] {
  const all = grid.meshes.map(({ bounds }) => bounds);
  const axis = AXES.find((each) => numberOf(record, `PB${"XYZ"[each]}`) !== undefined);
  if (axis !== undefined) {
    const at = numberOf(record, `PB${"XYZ"[axis]}`) ?? 0;
    const planes = all.map((bounds) => planeOf(bounds, axis, at));
    const within = planes.filter((plane, i) => touches(plane, all[i]));
    return within.length > 0 ? within : planes.slice(0, 1);
  }
  const side = /^([XYZ])(MIN|MAX)$/.exec(textOf(record, "MB") ?? textOf(record, "DB") ?? "");
  if (!side) return boxesOf(record, multipliers);
  const normal = "XYZ".indexOf(side[1]);
  const at = (bounds: Bounds): number => (side[2] === "MIN" ? bounds.min : bounds.max)[normal];
  const outermost = at(unionBounds(all));
  return all
    .filter((bounds) => setsAny(record, "MB") || Math.abs(at(bounds) - outermost) < SLACK)
    .map((bounds) => planeOf(bounds, normal, at(bounds)));
}

function isSideOf(box: Bounds, mesh: Bounds, side: string): boolean {
  const normal = "XYZ".indexOf(side[0]);
  const plane = planeOf(mesh, normal, (side.endsWith("MIN") ? mesh.min : mesh.max)[normal]);
  return AXES.every((axis) => plane.min[axis] === box.min[axis] && plane.max[axis] === box.max[axis]);
}

const isTie = (nodes: Float64Array, at: number): boolean => {
  const cell = cellIndex(nodes, at);
  return Math.abs(at - (nodes[cell] + nodes[cell + 1]) / 2) < SLACK;
};

const hasTie = ({ mesh, asked }: Snapped): boolean =>
  AXES.some((axis) => isTie(mesh.nodes[axis], asked.min[axis]) || isTie(mesh.nodes[axis], asked.max[axis]));

/** Rounding decides where an edge lies halfway between two nodes, so what FDS built is looked up. Null if nothing. */
function asBuilt(piece: Snapped, built: readonly Bounds[]): Snapped | null {
  const { mesh, asked } = piece;
  const isNear = (end: "min" | "max", bounds: Bounds): boolean =>
    AXES.every(
      (axis) =>
        Math.abs(bounds[end][axis] - asked[end][axis]) <= extent(cellAt(mesh, asked[end]), axis) / 2 + 2 * SLACK,
    );
  const found = built.find((bounds) => isNear("min", bounds) && isNear("max", bounds));
  const nodesOf = (corner: Vec3): Vec3 => AXES.map((axis) => nearestIndex(mesh.nodes[axis], corner[axis])) as Vec3;
  return found ? { ...piece, first: nodesOf(found.min), last: nodesOf(found.max) } : null;
}

const flatAxes = (piece: Snapped): number => AXES.filter((axis) => cellsAlong(piece, axis) === 0).length;
const isNarrow = ({ mesh, asked }: Snapped, axis: number): boolean =>
  extent(asked, axis) < extent(cellAt(mesh, centreOf(asked)), axis) + SLACK;

export function placeVents(records: readonly DeckRecord[], grid: Grid, geometry: Geometry | undefined): PlacedVent[] {
  const multipliers = recordsById(records, "MULT");
  const built = Map.groupBy(geometry?.vents.filter(({ wall }) => !wall) ?? [], ({ mesh }: Vent) => mesh);
  return recordsOf(records, "VENT")
    .filter((record) => !flagOf(record, "EVACUATION") && !flagOf(record, "GEOM"))
    .flatMap((record) =>
      ventBoxes(record, grid, multipliers).map((box) => {
        const normal = AXES.toSorted((one, other) => extent(box, one) - extent(box, other))[0];
        const surface = textOf(record, "SURF_ID");
        // A side of a mesh belongs to that mesh alone.
        const isOwn = ({ mesh }: Snapped): boolean =>
          !setsAny(record, "MB") || isSideOf(box, mesh.bounds, textOf(record, "MB") ?? "");
        const snapped = grid.snap(box).filter(isOwn);
        const pieces = snapped.flatMap((piece) => {
          if (!geometry || !hasTie(piece)) return [piece];
          const alike =
            built.get(piece.mesh.number)?.filter((vent) => (surface ?? vent.surface) === vent.surface) ?? [];
          const found = asBuilt(
            piece,
            alike.map(({ bounds }) => bounds),
          );
          return found ?? (otherAxes(normal).some((axis) => isNarrow(piece, axis)) ? [] : [piece]);
        });
        return {
          ...{ record, box, normal, surface },
          pieces: pieces.filter((piece) => otherAxes(normal).every((axis) => cellsAlong(piece, axis) > 0)),
          isOutside: snapped.every(({ asked }) =>
            otherAxes(normal).some((axis) => extent(asked, axis) < Math.min(SLACK, extent(box, axis))),
          ),
        };
      }),
    );
}

/** FDS thickens to one cell if asked, and otherwise flattens what is thinner than a quarter of a cell. */
function snapObstruction(piece: Snapped, thickens: boolean): Snapped {
  const { mesh, asked } = piece;
  const first: Vec3 = [...piece.first];
  const last: Vec3 = [...piece.last];
  for (const axis of AXES) {
    const nodes = mesh.nodes[axis];
    const cell = cellIndex(nodes, centreOf(asked)[axis]);
    if (thickens && first[axis] === last[axis]) [first[axis], last[axis]] = [cell, cell + 1];
    else if (!thickens && extent(asked, axis) < (nodes[cell + 1] - nodes[cell]) / 4) last[axis] = first[axis];
  }
  return { ...piece, first, last };
}

export function placeObstructions(records: readonly DeckRecord[], grid: Grid, hasGeometry: boolean): Placed[] {
  const multipliers = recordsById(records, "MULT");
  const thickensAll = lastValue(records, "MISC", "THICKEN_OBSTRUCTIONS") === true;
  return recordsOf(records, "OBST")
    .filter((record) => !flagOf(record, "EVACUATION") && !setsAny(record, "SHAPE"))
    .flatMap((record) => {
      const thickens = flagOf(record, "THICKEN") ?? thickensAll;
      return boxesOf(record, multipliers).map((box) => {
        const meshes = grid.meshesAt(box);
        const pieces = meshes.map((mesh) => {
          const piece = snapObstruction(snapTo(mesh, box), thickens);
          if (!hasGeometry || thickens || !hasTie(piece)) return piece;
          const around = { min: cellAt(mesh, piece.asked.min).min, max: cellAt(mesh, piece.asked.max).max };
          return (
            asBuilt(
              piece,
              grid.piecesAt(around, [mesh]).map(({ bounds }) => bounds),
            ) ?? piece
          );
        });
        return { record, box, pieces: pieces.filter((piece) => flatAxes(piece) < 2), isOutside: meshes.length === 0 };
      });
    });
}

export interface VentFace {
  piece: Snapped;
  centre: Vec3;
  area: number;
  /**
   * `elsewhere` where another mesh has the gas before it, `taken` where an earlier vent has the face, and `floating`
   * where it has no solid behind it.
   */
  state: "open" | "covered" | "taken" | "elsewhere" | "floating";
}

/** The cell faces of a vent. */
export function ventFaces(vent: PlacedVent, all: readonly PlacedVent[], subject: Subject): VentFace[] {
  const grid = subject.grid();
  const { normal } = vent;
  const reach = largest(vent.pieces.map(({ mesh, asked }) => extent(cellAt(mesh, asked.min), normal)));
  const earlier = all
    .slice(0, all.indexOf(vent))
    .filter(
      (other) =>
        other.normal === normal &&
        touches(other.box, vent.box, reach) &&
        !setsAny(other.record, "DEVC_ID", "CTRL_ID", "RADIUS"),
    );
  return vent.pieces.flatMap((piece) => {
    const bounds = snappedBounds(piece);
    const solids = grid.piecesAt(bounds);
    const meshes = grid.meshesAt(bounds);
    const rivals = earlier
      .flatMap(({ pieces }) => pieces.filter(({ mesh }) => mesh === piece.mesh).map(snappedBounds))
      .filter((other) => touches(other, bounds));
    const mayFloat = piece.first[normal] > 0 && piece.first[normal] < piece.mesh.cells[normal] && subject.knowsSolids();
    return [...facesOf(piece, normal, piece.first[normal])].map((face): VentFace => {
      const gas = [-1, 1]
        .map((side) => beside(face.centre, normal, side))
        .filter((point) => !grid.isSolid(point, solids))
        .flatMap((point) => meshes.find((mesh) => holds(mesh.bounds, point)) ?? []);
      const isTaken = rivals.some((other) => holds(other, face.centre, SLACK));
      const state = gas.length === 0 ? "covered" : !gas.includes(piece.mesh) ? "elsewhere" : isTaken ? "taken" : "open";
      const floats = mayFloat && state === "open" && !solids.some((solid) => holds(solid.bounds, face.centre, SLACK));
      return { piece, ...face, state: floats ? "floating" : state };
    });
  });
}
