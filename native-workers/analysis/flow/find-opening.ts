// The opening that a click or a drag on a storey's plan means.
import { existsAt, type Mesh, type Vent } from "../../field/geometry.ts";
import { nearestIndex, unionBounds } from "../../field/grid/axis.ts";
import type { Bounds, Run, Vec3 } from "../../field/model.ts";
import { InputError } from "../../io/errors.ts";
import type { Box } from "../measure/model.ts";
import { place } from "../presenting.ts";
import { HEADROOM, type PlanPoint } from "../storeys/model.ts";
import { NOISE } from "../storeys/solid-columns.ts";
import { geometryOf, spacesOf } from "../storeys/spaces.ts";
import { meshesNear } from "./faces.ts";
import { boxOfBounds } from "./flow.ts";

/** How far from a click a door may be, in metres. */
const REACH = 0.6;
/** Above the floor, in metres: first for a door, then for a window. */
const HEIGHTS = [1, 1.6, 2.1, 0.3];
const SIDES = [0, 1] as const;

const rounded = (box: Box): Box => box.map((value) => Number(value.toFixed(4))) as Box;
const spans = ({ min, max }: Bounds, axis: number, at: number, slack = NOISE): boolean =>
  at >= min[axis] - slack && at <= max[axis] + slack;

/** The finest mesh that holds a point, or else one within reach of it. */
function meshAt(meshes: readonly Mesh[], point: Vec3): Mesh | undefined {
  const bounds = { min: point, max: point };
  return meshesNear(meshes, bounds, NOISE).at(0) ?? meshesNear(meshes, bounds, REACH).at(0);
}

/** The free stretch through a point along an axis. Null in a solid. */
function gapAt(solids: Bounds[], domain: Bounds, point: Vec3, axis: number): [number, number] | null {
  const inLine = solids.filter((solid) => point.every((at, other) => other === axis || spans(solid, other, at)));
  if (inLine.some((solid) => spans(solid, axis, point[axis], 0))) return null;
  return [
    inLine.reduce((low, { max }) => (max[axis] < point[axis] ? Math.max(low, max[axis]) : low), domain.min[axis]),
    inLine.reduce((high, { min }) => (min[axis] > point[axis] ? Math.min(high, min[axis]) : high), domain.max[axis]),
  ];
}

/** With the pieces that go on from it in other meshes. */
function wholeVent(vents: readonly Vent[], piece: Bounds): Bounds {
  const normal = piece.max[0] === piece.min[0] ? 0 : 1;
  const isInPlane = ({ min, max }: Bounds): boolean => min[normal] === max[normal] && spans(piece, normal, min[normal]);
  const inPlane = vents.filter(({ wall, bounds }) => !wall && isInPlane(bounds));
  const touches = ({ bounds: a }: Vent, { bounds: b }: Vent): boolean =>
    a.min.every((low, axis) => low <= b.max[axis] + NOISE && a.max[axis] >= b.min[axis] - NOISE);
  const joined = new Set(inPlane.filter(({ bounds }) => bounds === piece));
  for (const one of joined) {
    for (const other of inPlane)
      if (other.mesh !== one.mesh && other.surface === one.surface && touches(one, other)) joined.add(other);
  }
  return unionBounds([piece, ...[...joined].map(({ bounds }) => bounds)]);
}

/** The smallest upright vent, or gap between obstructions, near a point. A door that opens or shuts counts as open. */
export function openingNear(run: Run, floor: number, [x, y]: PlanPoint): Box {
  const { meshes, obstructions, vents, bounds: domain } = geometryOf(run);
  const solids = obstructions.flatMap(({ pieces }) =>
    pieces.flatMap(({ bounds, exists }) => (existsAt(exists, -Infinity) && existsAt(exists, Infinity) ? bounds : [])),
  );
  const gaps = (height: number): Bounds[] => {
    const click: Vec3 = [x, y, floor + height];
    const near = meshesNear(meshes, { min: click, max: click }, REACH);
    // The door may lie across a border between meshes, so each place takes the grid of its own mesh.
    const gridLines = (axis: number): number[] =>
      near.flatMap((mesh) =>
        [...mesh.nodes[axis]].filter(
          (node) => Math.abs(node - click[axis]) <= REACH && meshAt(near, click.with(axis, node) as Vec3) === mesh,
        ),
      );
    return SIDES.flatMap((axis) =>
      gridLines(axis).flatMap((node) => {
        const point = click.with(axis, node) as Vec3;
        const across = gapAt(solids, domain, point, 1 - axis);
        const up = across && gapAt(solids, domain, point, 2);
        if (!across || !up) return [];
        const [min, max] = [0, 1].map((end) => point.with(1 - axis, across[end]).with(2, up[end]) as Vec3);
        return [{ min, max }];
      }),
    );
  };
  const upright = vents.flatMap(({ bounds, wall }) =>
    !wall &&
    bounds.max[2] > floor + NOISE &&
    bounds.min[2] < floor + 1.5 * HEADROOM &&
    bounds.max[2] > bounds.min[2] &&
    spans(bounds, 0, x, REACH) &&
    spans(bounds, 1, y, REACH)
      ? wholeVent(vents, bounds)
      : [],
  );
  const areaOf = ({ min, max }: Bounds): number => (max[0] - min[0] + max[1] - min[1]) * (max[2] - min[2]);
  const distanceOf = ({ min, max }: Bounds): number => Math.abs(max[0] === min[0] ? min[0] - x : min[1] - y);
  const [best] = [...upright, ...HEIGHTS.flatMap(gaps)].sort(
    (a, b) => Math.round(1e4 * (areaOf(a) - areaOf(b))) || distanceOf(a) - distanceOf(b),
  );
  if (!best) throw new InputError(`There is no opening near ${place([x, y])}. Drag a line across it instead.`);
  return rounded(boxOfBounds(best));
}

/** Along the axis that a line follows most, on the grid, from the floor to the ceiling over its middle. */
export function openingAlong(run: Run, floor: number, from: PlanPoint, to: PlanPoint): Box {
  const { meshes } = geometryOf(run);
  const middle: Vec3 = [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2, floor + HEIGHTS[0]];
  const mesh = meshAt(meshes, middle);
  if (!mesh) throw new InputError("The line lies outside the meshes.");
  const along = Number(Math.abs(to[1] - from[1]) > Math.abs(to[0] - from[0]));
  const snapped = (axis: number, at: number): number => {
    const nodes = meshAt(meshes, middle.with(axis, at) as Vec3)?.nodes[axis];
    return nodes ? nodes[nearestIndex(nodes, at)] : at;
  };
  const ceiling = spacesOf(run).around(...middle)?.ceiling ?? Infinity;
  const plane = middle.with(1 - along, snapped(1 - along, middle[1 - along]));
  const [low, high] = [from[along], to[along]].map((end) => snapped(along, end)).sort((a, b) => a - b);
  if (low === high) return openingNear(run, floor, [middle[0], middle[1]]);
  const top = Number.isFinite(ceiling) ? ceiling : mesh.bounds.max[2];
  return rounded(
    boxOfBounds({
      min: plane.with(along, low).with(2, floor) as Vec3,
      max: plane.with(along, high).with(2, top) as Vec3,
    }),
  );
}
