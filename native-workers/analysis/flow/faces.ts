// The cell faces that make up an opening, and the values of a slice on them.
import { AXES } from "../../field/build.ts";
import type { Mesh } from "../../field/geometry.ts";
import { nearestIndex } from "../../field/grid/axis.ts";
import type { AxisIndex, Bounds, Vec3 } from "../../field/model.ts";
import { cellIndex, type GasCells, type Spot, SpotReader } from "../measure/gas-cells.ts";
import { NOISE } from "../storeys/solid-columns.ts";

/** Each face has a value for each corner, since node slices differ between them. */
export const CORNERS = 4;

export interface Face {
  mesh: Mesh;
  /** The cell before it along the axis: -1 on the mesh's lower border. */
  cell: Vec3;
  bounds: Bounds;
  area: number;
}

const centreOf = ({ min, max }: Bounds): Vec3 => min.map((low, axis) => (low + max[axis]) / 2) as Vec3;
const holds = ({ min, max }: Bounds, point: Vec3, axes: readonly AxisIndex[]): boolean =>
  axes.every((axis) => point[axis] >= min[axis] && point[axis] < max[axis]);
const cellVolume = ({ bounds: { min, max }, cells }: Mesh): number =>
  Math.fround(AXES.reduce<number>((volume, axis) => (volume * (max[axis] - min[axis])) / cells[axis], 1));

/** The meshes at or beside a box. The finest come first, since they win where meshes touch or overlap. */
export function meshesNear(meshes: readonly Mesh[], { min, max }: Bounds, reach: number): Mesh[] {
  const isNear = ({ bounds }: Mesh): boolean =>
    AXES.every((axis) => bounds.min[axis] <= max[axis] + reach && bounds.max[axis] >= min[axis] - reach);
  return meshes
    .filter((mesh) => !mesh.evacuation && isNear(mesh))
    .sort((a, b) => Math.round(100 * Math.log(cellVolume(a) / cellVolume(b))));
}

/** Each mesh snaps the opening to its nearest grid lines, as FDS does. */
export function facesOf(meshes: readonly Mesh[], opening: Bounds, axis: AxisIndex): Face[] {
  const [u, v] = AXES.filter((each) => each !== axis);
  const faces: Face[] = [];
  const taken: Bounds[] = [];
  for (const mesh of meshesNear(meshes, opening, NOISE)) {
    const [from, to] = [opening.min, opening.max].map((end) =>
      end.map((at, i) => nearestIndex(mesh.nodes[i], at + 1e-6)),
    );
    const corner = (indices: number[]): Vec3 => indices.map((index, i) => mesh.nodes[i][index]) as Vec3;
    for (let j = from[v]; j < to[v]; j++) {
      for (let i = from[u]; i < to[u]; i++) {
        const node = from.with(u, i).with(v, j);
        const bounds = { min: corner(node), max: corner(node.with(u, i + 1).with(v, j + 1)) };
        if (taken.some((other) => holds(other, centreOf(bounds), [u, v]))) continue;
        const area = (bounds.max[u] - bounds.min[u]) * (bounds.max[v] - bounds.min[v]);
        faces.push({ mesh, cell: node.with(axis, node[axis] - 1) as Vec3, bounds, area });
      }
    }
    taken.push({ min: corner(from), max: corner(to) });
  }
  return faces;
}

/** The cell on one side of a face: in its own mesh, or else in the one that goes on there, or else FDS's ghost cell. */
function cellBeside(gas: GasCells, meshes: readonly Mesh[], face: Face, axis: AxisIndex, side: 0 | 1): Spot | null {
  const cell = face.cell.with(axis, face.cell[axis] + side) as Vec3;
  const own = gas.find(face.mesh, cell);
  if (own || (cell[axis] >= 0 && cell[axis] < face.mesh.cells[axis])) return own;
  const point = centreOf(face.bounds);
  point[axis] += side ? NOISE : -NOISE;
  const next = meshes.find(({ bounds }) => holds(bounds, point, AXES));
  return next ? gas.find(next, point.map((at, i) => cellIndex(next.nodes[i], at)) as Vec3) : null;
}

export interface FaceValues {
  /** `CORNERS` values for each face. */
  read(frame: number): Float64Array;
  /** True if some face has a cell on one side only. */
  isOneSided: boolean;
}

function nodeValues(gas: GasCells, faces: readonly Face[], axis: AxisIndex): FaceValues | null {
  const reader = new SpotReader();
  for (const { mesh, cell } of faces) {
    const spot = gas.find(mesh, cell, axis);
    if (!spot) return null;
    reader.add(spot);
  }
  return {
    isOneSided: false,
    read(frame) {
      const { values, solid } = reader.read(frame);
      // A density in a solid stays, since the velocity there is 0.
      return gas.field.unit === "m/s" ? values.map((value, i) => (solid[i] ? 0 : value)) : values;
    },
  };
}

/**
 * Null if the slice lacks a face. In cell-centred data a velocity belongs to the face after its cell. Another quantity
 * is the mean of the gas on both sides, after `convert`.
 */
export function faceValues(
  gas: GasCells,
  meshes: readonly Mesh[],
  faces: readonly Face[],
  axis: AxisIndex,
  convert: (value: number) => number = (value) => value,
): FaceValues | null {
  if (!gas.field.cellCentered) {
    const nodes = nodeValues(gas, faces, axis);
    return nodes && { ...nodes, read: (frame) => nodes.read(frame).map(convert) };
  }
  const isVelocity = gas.field.details?.staggered === true;
  const reader = new SpotReader();
  const sides = faces.map((face) =>
    ([0, 1] as const).map((side) => {
      const spot = cellBeside(gas, meshes, face, axis, side);
      return spot ? reader.add(spot) : -1;
    }),
  );
  if (sides.some(([before, after]) => before < 0 && (isVelocity || after < 0))) return null;
  return {
    isOneSided: sides.some((pair) => pair.includes(-1)),
    read(frame) {
      const { values, solid } = reader.read(frame);
      const result = new Float64Array(CORNERS * faces.length);
      sides.forEach(([before, after], face) => {
        const inGas = [before, after].filter((side) => side >= 0 && !solid[side]);
        // A face with gas on one side may be a vent, so only one between two solids is known to be still.
        const value = isVelocity
          ? solid[before] && solid[after]
            ? 0
            : values[before]
          : inGas.reduce((sum, side) => sum + convert(values[side]) / inGas.length, 0);
        result.fill(value, CORNERS * face, CORNERS * (face + 1));
      });
      return result;
    },
  };
}
