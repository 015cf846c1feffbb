// Which files make up one slice, and where it lies.
import { unionBounds } from "../field/grid/axis.ts";
import { AXES } from "../field/build.ts";
import type { AxisIndex, Bounds, Plane, Quantity } from "../field/model.ts";
import type { BinaryFile } from "../io/binary-file.ts";
import { Records } from "./binary/records.ts";
import { boxBounds, centreBelow, fitsMesh } from "./grid.ts";
import { metres, slug } from "./names.ts";
import { groupOverMeshes, type Output } from "./output.ts";
import type { Box, SliceEntry, SmvMesh } from "./smv/model.ts";

/** One mesh's part of a slice. */
export interface SlicePiece extends SliceEntry {
  box: Box;
  grid: SmvMesh;
  /** The axes along which it has more than one sample. */
  spans: AxisIndex[];
}

export interface SliceGroup {
  id: string;
  title: string;
  place: string;
  pieces: SlicePiece[];
  spans: AxisIndex[];
  bounds: Bounds;
  plane?: Plane;
  notes: string[];
  vector?: [string | null, string | null, string | null];
}

export function readSliceHeader(file: BinaryFile): Quantity & { box: Box; end: number } {
  const records = new Records(file);
  const [name, , unit] = [records.label(), records.label(), records.label()];
  return { name, unit, box: records.ints(6) as Box, end: records.position };
}

function pieceOf(output: Output, entry: SliceEntry): SlicePiece[] {
  const { file, name, cellCentered } = entry;
  // FDS 5 states the indices only in the file itself.
  const readBox = (): Box | undefined => {
    const found = output.locate(file);
    if (found?.size) return output.attempt(file, readSliceHeader)?.box;
    const alike = output.smv.slices.flatMap((other) => (other.name === name ? [other.file] : []));
    const loss = `so a slice of ${name} is left out in mesh ${entry.mesh}`;
    output.warn(file, `${file} is ${found ? "empty" : "missing"}, ${loss}.`, alike);
    return undefined;
  };
  let box = entry.box ?? readBox();
  if (!box) return [];
  const grid = output.mesh(entry.mesh);
  // A terrain slice's height index varies from place to place, and the one stated means nothing.
  if (entry.aboveGround !== undefined) box = [box[0], box[1], box[2], box[3], 0, 0];
  if (!fitsMesh(box, grid)) {
    output.warn(file, `${file} is left out: its slice does not lie within mesh ${entry.mesh}.`);
    return [];
  }
  const spans = AXES.filter((axis) => box[2 * axis + 1] - box[2 * axis] > Number(cellCentered));
  return [{ ...entry, box, grid, spans }];
}

/** Where a piece lies along an axis on which it has one sample. */
export function positionOf({ box, grid, cellCentered, aboveGround }: SlicePiece, axis: AxisIndex): number {
  if (axis === 2 && aboveGround !== undefined) return aboveGround;
  return cellCentered ? centreBelow(grid.nodes[axis], box[2 * axis + 1]) : grid.nodes[axis][box[2 * axis]];
}

function cellWidth({ box, grid }: SlicePiece, axis: AxisIndex): number {
  const upper = Math.max(1, box[2 * axis + 1]);
  return grid.nodes[axis][upper] - grid.nodes[axis][upper - 1];
}

/** The border, if one piece lies against it from below and the other from above. */
function borderBetween(one: SlicePiece, other: SlicePiece, axis: AxisIndex): number | undefined {
  const [lower, upper] = one.grid.bounds.min[axis] < other.grid.bounds.min[axis] ? [one, other] : [other, one];
  const border = lower.grid.bounds.max[axis];
  const touches =
    lower.box[2 * axis + 1] === lower.grid.cells[axis] &&
    upper.box[2 * axis + 1] <= Number(upper.cellCentered) &&
    Math.abs(upper.grid.bounds.min[axis] - border) < 0.01 * cellWidth(lower, axis);
  return touches ? border : undefined;
}

const keyOf = ({ name, cellCentered, label, number, aboveGround, geometryFile, grid }: SlicePiece): string =>
  [name, cellCentered, label, number, aboveGround, geometryFile === undefined, grid.evacuation].join("\n");

/** How far apart two pieces lie; infinite if their meshes cannot have snapped one plane to both places. */
function distance(one: SlicePiece, other: SlicePiece): number {
  let sum = 0;
  for (const axis of AXES) {
    const [isFlat, isOtherFlat] = [one, other].map(({ box }) => box[2 * axis] === box[2 * axis + 1]);
    if (isFlat !== isOtherFlat) return Infinity;
    if (!isFlat) continue;
    const apart = Math.abs(positionOf(one, axis) - positionOf(other, axis));
    const isNear = apart < 0.495 * (cellWidth(one, axis) + cellWidth(other, axis));
    if (!isNear && borderBetween(one, other, axis) === undefined) return Infinity;
    sum += apart;
  }
  return sum;
}

/** Before FDS 6.7.1 nothing but their places says which pieces belong together. */
function groupByPlace(pieces: readonly SlicePiece[]): SlicePiece[][] {
  const groups: SlicePiece[][] = [];
  const alike = new Map<string, SlicePiece[][]>();
  for (const piece of pieces) {
    const candidates = alike.get(keyOf(piece)) ?? [];
    alike.set(keyOf(piece), candidates);
    let best: { group: SlicePiece[]; apart: number } | undefined;
    for (const group of candidates) {
      const apart = group[group.length - 1].mesh === piece.mesh ? Infinity : distance(group[0], piece);
      if (apart < (best?.apart ?? Infinity)) best = { group, apart };
    }
    if (best) best.group.push(piece);
    else groups.push((candidates[candidates.length] = [piece]));
  }
  return groups;
}

/** The position that names a slice: the mesh border that it straddles, or else its place in the finest mesh. */
function placeAlong(pieces: readonly SlicePiece[], axis: AxisIndex, notes: string[]): number {
  const positions = [...new Set(pieces.map((piece) => positionOf(piece, axis)))].sort((one, other) => one - other);
  const top = pieces.find(({ box, grid }) => box[2 * axis + 1] === grid.cells[axis]);
  const border = top && pieces.map((piece) => borderBetween(top, piece, axis)).find((each) => each !== undefined);
  const where = `${"xyz"[axis]} = ${positions.map(metres).join(", ")} m`;
  if (border !== undefined)
    notes.push(`The slice lies on a mesh border, and the meshes on both sides wrote it (${where}).`);
  else if (positions.length > 1) notes.push(`Each mesh moved the slice to its own grid, so its parts lie at ${where}.`);
  const finest = pieces.reduce((best, piece) =>
    cellWidth(piece, axis) < 0.999 * cellWidth(best, axis) ? piece : best,
  );
  return border ?? positionOf(finest, axis);
}

function describe(output: Output, pieces: SlicePiece[]): SliceGroup {
  const { name, label, cellCentered, aboveGround, geometryFile, grid } = pieces[0];
  const spans = AXES.filter((axis) => pieces.some((piece) => piece.spans.includes(axis)));
  const notes: string[] = [];
  const places = AXES.filter((axis) => !spans.includes(axis)).map((axis) => ({
    axis,
    position: placeAlong(pieces, axis, notes),
  }));
  const bounds = unionBounds(pieces.map((piece) => boxBounds(piece.box, piece.grid)));
  for (const { axis } of places) {
    const positions = pieces.map((piece) => positionOf(piece, axis));
    [bounds.min[axis], bounds.max[axis]] = [Math.min(...positions), Math.max(...positions)];
  }
  const isTerrain = aboveGround !== undefined;
  const id = [
    geometryFile ? "geom-slice" : "slice",
    slug(name),
    isTerrain
      ? `agl${aboveGround}`
      : places.map(({ axis, position }) => "xyz"[axis] + Number(metres(position))).join(".") || "3d",
    cellCentered && "cell",
    grid.evacuation && "evac",
  ];
  const place = [
    isTerrain
      ? `${metres(aboveGround)} m above ground`
      : places.map(({ axis, position }) => `${"xyz"[axis]} = ${metres(position)} m`).join(", ") || "3D",
    cellCentered && "cell-centred",
    grid.evacuation && "evacuation mesh",
    geometryFile && "cut by GEOM",
  ];
  const names = output.names.takePlaced(
    id.filter(Boolean).join("."),
    name,
    place.filter(Boolean).join(", ") + (label ? ` (${label})` : ""),
  );
  return { ...names, pieces, spans, bounds, plane: places.length === 1 ? places[0] : undefined, notes };
}

export const COMPONENTS = ["U-VELOCITY", "V-VELOCITY", "W-VELOCITY"];

/** VECTOR=T writes the components right after their scalar. */
function linkVectors(pieces: readonly SlicePiece[], groups: readonly SliceGroup[]): void {
  const groupOf = new Map(groups.flatMap((group) => group.pieces.map((piece) => [piece, group] as const)));
  for (let i = 0; i < pieces.length; i++) {
    const scalar = pieces[i];
    const components = COMPONENTS.map((): SlicePiece | undefined => undefined);
    let next = i + 1;
    COMPONENTS.forEach((name, axis) => {
      const piece = pieces[next];
      const isOfLine = piece?.name === name && piece.mesh === scalar.mesh && piece.number === scalar.number;
      if (isOfLine && piece.cellCentered === scalar.cellCentered && String(piece.box) === String(scalar.box))
        components[axis] = pieces[next++];
    });
    if (!components[0] || !components[2]) continue;
    const vector = components.map((piece) => (piece && groupOf.get(piece)?.id) ?? null) as SliceGroup["vector"];
    for (const piece of pieces.slice(i, next)) Object.assign(groupOf.get(piece) ?? {}, { vector });
    i = next - 1;
  }
}

export function sliceGroups(output: Output): SliceGroup[] {
  const pieces = output.smv.slices.flatMap((entry) => pieceOf(output, entry));
  const isNumbered = pieces.every(({ number }) => number !== undefined);
  const groups = (isNumbered ? groupOverMeshes(pieces, keyOf) : groupByPlace(pieces)).map((group) =>
    describe(output, group),
  );
  linkVectors(pieces, groups);
  return groups;
}
