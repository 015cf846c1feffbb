import { unionBounds } from "../field/grid/axis.ts";
import { AXES } from "../field/build.ts";
import { DRAWN_AS_SURFACE } from "../field/geometry.ts";
import type { Geometry, Interval, Marker, Mesh, Obstruction, ObstructionPiece, Vent } from "../field/geometry.ts";
import type { Dataset, Facing } from "../field/model.ts";
import { runEvents } from "./events.ts";
import { boxBounds } from "./grid.ts";
import type { SmvMesh } from "./smv/model.ts";
import type { MeshVent, Piece } from "./solid/layout.ts";
import type { Solids } from "./solid/solids.ts";

function unionOfIntervals(all: readonly Interval[]): Interval[] {
  const from = ({ start }: Interval): number => start ?? -Number.MAX_VALUE;
  const merged: Interval[] = [];
  for (const interval of all.toSorted((one, other) => from(one) - from(other))) {
    const last = merged.at(-1);
    if (!last || from(interval) > (last.end ?? Infinity)) merged.push({ ...interval });
    else if (last.end !== null) last.end = interval.end === null ? null : Math.max(last.end, interval.end);
  }
  return merged;
}

function placed({ box, top, surfaces, colours, exists }: Piece, mesh: SmvMesh): ObstructionPiece {
  const bounds = boxBounds(box, mesh);
  return top !== undefined && Math.abs(top - bounds.max[2]) > 1e-4
    ? { mesh: mesh.number, bounds, surfaces, colours, exists, drawnTop: top }
    : { mesh: mesh.number, bounds, surfaces, colours, exists };
}

/** The pieces that come from one &OBST line, over all meshes. */
function obstructions(solids: Solids): Obstruction[] {
  const { meshes } = solids.output.smv;
  // An evacuation mesh holds flattened copies.
  const ofFire = meshes.filter(({ evacuation }) => !evacuation);
  const byKey = new Map<number | string, Obstruction>();
  for (const mesh of ofFire.length > 0 ? ofFire : meshes) {
    for (const piece of solids.layout(mesh.number).pieces) {
      if (!piece) continue;
      const { id, ordinal, name, textureOrigin, blockType } = piece;
      const own = placed(piece, mesh);
      if (byKey.get(ordinal || id)?.pieces.push(own)) continue;
      const { bounds, exists } = own;
      const whole: Obstruction = {
        id,
        name: name ?? `Obstruction ${id.slice("obst-".length)}`,
        bounds,
        exists,
        pieces: [own],
      };
      if (textureOrigin) whole.textureOrigin = textureOrigin;
      if (blockType !== DRAWN_AS_SURFACE) whole.blockType = blockType;
      byKey.set(ordinal || id, whole);
    }
  }
  const ordinalOf = (key: number | string): number => (typeof key === "number" ? key : 0);
  return [...byKey.keys()]
    .sort((one, other) => ordinalOf(one) - ordinalOf(other))
    .map((key) => joined(byKey.get(key) as Obstruction));
}

/** Most obstructions are one lasting piece, and share its bounds and times. */
function joined(whole: Obstruction): Obstruction {
  const { pieces } = whole;
  if (pieces.length > 1) whole.bounds = unionBounds(pieces.map(({ bounds }) => bounds));
  if (pieces.length > 1 || whole.exists.length > 1)
    whole.exists = unionOfIntervals(pieces.flatMap(({ exists }) => exists));
  return whole;
}

/** A vent in a mesh's side looks inwards. */
function facingOf({ box, facing }: MeshVent, { cells }: Mesh): Facing | undefined {
  const axis = AXES.find((each) => box[2 * each] === box[2 * each + 1]);
  if (facing !== undefined || axis === undefined) return facing;
  return box[2 * axis] === 0
    ? ((axis + 1) as Facing)
    : box[2 * axis] === cells[axis]
      ? ((-axis - 1) as Facing)
      : undefined;
}

function vents(solids: Solids, mesh: SmvMesh): Vent[] {
  if (mesh.evacuation) return [];
  return solids
    .layout(mesh.number)
    .vents.filter((vent) => vent !== null)
    .map((vent) => {
      const { box, ...rest } = vent;
      return {
        ...rest,
        mesh: mesh.number,
        bounds: boxBounds(box, mesh),
        facing: facingOf(vent, mesh),
        open: vent.surface === "OPEN",
      };
    });
}

function markers({ output }: Solids, datasets: readonly Dataset[]): Marker[] {
  const tables = new Map(datasets.map(({ position, id }) => [position, id]));
  const lines = new Map(datasets.filter(({ kind }) => kind === "line").map(({ name, id }) => [name, id]));
  return output.smv.devices.map(({ id, quantity, position, bounds }) => ({
    kind: "device",
    name: id,
    quantity,
    position,
    bounds,
    dataset: tables.get(position) ?? lines.get(id),
  }));
}

export function runGeometry(solids: Solids, datasets: readonly Dataset[]): Geometry {
  const { meshes } = solids.output.smv;
  const all = obstructions(solids);
  return {
    bounds: unionBounds(meshes.map(({ bounds }) => bounds)),
    meshes: meshes.map(({ number, name, cells, bounds, nodes, evacuation }) => ({
      number,
      name,
      cells,
      bounds,
      nodes,
      evacuation,
    })),
    obstructions: all,
    vents: meshes.flatMap((mesh) => vents(solids, mesh)),
    markers: markers(solids, datasets),
    bodies: solids.bodies(),
    events: runEvents(solids, all, datasets),
    textureOrigin: solids.output.smv.textureOrigin,
  };
}
