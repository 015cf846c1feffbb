// A patch covers a whole face or a whole side of its mesh, also where there is no wall that the gas can reach.
import { AXES } from "../../field/build.ts";
import { existsAt } from "../../field/geometry.ts";
import type { AxisIndex, Bounds } from "../../field/model.ts";
import { type BoundaryHeader, type Patch, PATCH_NUMBERS, patchAt } from "../boundary-header.ts";
import { centreBelow, nodeCounts, perAxis, volume } from "../grid.ts";
import type { Box, SmvMesh } from "../smv/model.ts";
import { either, enclosedNodes, fillBox, fillBoxes, forRows, type Range } from "./cells.ts";
import { isPermanent } from "./layout.ts";
import type { Mask, Solids } from "./solids.ts";

const NO_WALL = new Set(["OPEN", "MIRROR", "PERIODIC", "PERIODIC FLOW ONLY", "INTERPOLATED"]);

const normalOf = ({ facing }: Patch): AxisIndex => (Math.abs(facing) - 1) as AxisIndex;

/** The cells on the gas side of a patch. */
function gasCells(patch: Patch): Range {
  const normal = normalOf(patch);
  return {
    first: perAxis((axis) => patch.box[2 * axis] - Number(axis === normal && patch.facing < 0)),
    shape: perAxis((axis) => Math.max(1, patch.box[2 * axis + 1] - patch.box[2 * axis])),
  };
}

/** The meshes that go on behind a patch on a mesh's side, and the coordinate just behind it. */
interface Beyond {
  others: SmvMesh[];
  behind: number;
}

function meshesBehind(patch: Patch, mesh: SmvMesh, meshes: readonly SmvMesh[]): Beyond {
  const normal = normalOf(patch);
  const nodes = mesh.nodes[normal];
  const behind = nodes[patch.box[2 * normal]] - Math.sign(patch.facing) * 0.05 * (nodes[1] - nodes[0]);
  const goesOn = ({ bounds: { min, max } }: SmvMesh): boolean =>
    AXES.every((axis) =>
      axis === normal
        ? min[axis] < behind && behind < max[axis]
        : min[axis] < mesh.bounds.max[axis] && mesh.bounds.min[axis] < max[axis],
    );
  return { others: meshes.filter((other) => other !== mesh && !other.evacuation && goesOn(other)), behind };
}

/** The cells of a patch that lie before a box. Each is judged at `share` of its way along each axis. */
function cellsBefore({ min, max }: Bounds, patch: Patch, mesh: SmvMesh, share: number): Box {
  const cellsBelow = (nodes: ArrayLike<number>, limit: number): number => {
    let count = 0;
    while (count + 1 < nodes.length && nodes[count] + share * (nodes[count + 1] - nodes[count]) < limit) count++;
    return count;
  };
  return AXES.flatMap((axis) =>
    axis === normalOf(patch) ? [-1, Infinity] : [min, max].map((end) => cellsBelow(mesh.nodes[axis], end[axis])),
  ) as Box;
}

/** FDS asks the other mesh whether it is solid just inside a cell's lowest corner. */
const LOWEST_CORNER = 0.025;

/**
 * The cells of a patch that are the face of an obstruction in the next mesh, such as a floor whose slab was snapped to
 * the top of the mesh below. Only an obstruction that is there from the start makes such a wall.
 */
function wallsBehind(solids: Solids, patch: Patch, mesh: SmvMesh, { others, behind }: Beyond, time: number): Box[] {
  const normal = normalOf(patch);
  return others.flatMap(({ number, nodes }) =>
    solids.layout(number).pieces.flatMap((piece) => {
      if (!piece || piece.exists[0]?.start !== null || !existsAt(piece.exists.slice(0, 1), time)) return [];
      const end = (side: number, axis: AxisIndex): number => nodes[axis][piece.box[2 * axis + side]];
      if (!(end(0, normal) < behind && behind < end(1, normal))) return [];
      const bounds = { min: perAxis((axis) => end(0, axis)), max: perAxis((axis) => end(1, axis)) };
      return [cellsBefore(bounds, patch, mesh, LOWEST_CORNER)];
    }),
  );
}

/** 1 where a mesh's side is no wall: open, mirrored or joined to another mesh. */
function openings(solids: Solids, patch: Patch, mesh: SmvMesh, beyond: Beyond, time: number): Mask {
  const cells = gasCells(patch);
  const side = 2 * normalOf(patch);
  const mask = new Uint8Array(volume(cells.shape));
  // Where vents overlap, FDS takes the first.
  for (const vent of solids.layout(mesh.number).vents.toReversed()) {
    if (!vent || vent.wall || !existsAt(vent.exists, time)) continue;
    if (vent.box[side] !== patch.box[side] || vent.box[side + 1] !== patch.box[side]) continue;
    const { circle } = vent;
    forRows(cells, vent.box.with(side, -1).with(side + 1, Infinity) as Box, (from, to, j, k) => {
      for (let at = from; at < to; at++) {
        const cell = [at % cells.shape[0], j, k];
        const away = (axis: AxisIndex): number =>
          circle && 2 * axis !== side
            ? centreBelow(mesh.nodes[axis], cells.first[axis] + cell[axis] + 1) - circle.centre[axis]
            : 0;
        if (!circle || Math.hypot(...perAxis(away)) <= circle.radius) mask[at] = Number(NO_WALL.has(vent.surface));
      }
    });
  }
  // FDS ignores a vent where another mesh goes on, though it lists one that was given for the side of every mesh.
  for (const { bounds } of beyond.others) {
    fillBox(mask, cells, cellsBefore(bounds, patch, mesh, 0.5), 1);
  }
  const walls = fillBoxes(cells, wallsBehind(solids, patch, mesh, beyond, time));
  if (walls) {
    // An obstruction that touches this mesh is also in it, without thickness, and has a patch of its own.
    for (const box of solids.boxesAt(mesh.number, time)) {
      if (box[side] !== patch.box[side] || box[side + 1] !== patch.box[side]) continue;
      fillBox(walls, cells, box.with(side, -1).with(side + 1, Infinity) as Box, 0);
    }
    for (let at = 0; at < mask.length; at++) if (walls[at]) mask[at] = 0;
  }
  return mask.includes(1) ? mask : null;
}

/** `beyond` is null for the face of an obstruction. */
function faceMask(solids: Solids, patch: Patch, mesh: SmvMesh, beyond: Beyond | null, time: number): Mask {
  const cells = gasCells(patch);
  const normal = normalOf(patch);
  const piece = patch.owner === mesh.number ? solids.layout(mesh.number).pieces[patch.obstruction - 1] : undefined;
  const facesAway = cells.first[normal] < 0 || cells.first[normal] >= mesh.cells[normal];
  if (facesAway || (piece && !existsAt(piece.exists, time))) return new Uint8Array(volume(cells.shape)).fill(1);
  const covered = fillBoxes(cells, solids.boxesAt(mesh.number, time));
  return beyond ? either(covered, openings(solids, patch, mesh, beyond, time)) : covered;
}

/** The general way, which goes through all the obstructions of the mesh. */
function patchMask(solids: Solids, patch: Patch, mesh: SmvMesh, cellCentered: boolean): (time: number) => Mask {
  const beyond = patch.obstruction === 0 ? meshesBehind(patch, mesh, solids.output.smv.meshes) : null;
  return solids.overTime([mesh, ...(beyond?.others ?? [])], (time) => {
    const faces = faceMask(solids, patch, mesh, beyond, time);
    if (!faces || cellCentered) return faces;
    const nodes = { first: perAxis((axis) => patch.box[2 * axis]), shape: nodeCounts(patch.box) };
    return enclosedNodes(faces, gasCells(patch), nodes);
  });
}

const SOLID = 1;
const CHANGING = 2;

/** What each cell of a mesh is throughout the run: gas (0), `SOLID` or `CHANGING`. */
function cellStates(solids: Solids, mesh: SmvMesh): Uint8Array {
  const cells: Range = { first: [0, 0, 0], shape: mesh.cells };
  const states = new Uint8Array(volume(mesh.cells));
  for (const state of [CHANGING, SOLID]) {
    for (const piece of solids.layout(mesh.number).pieces)
      if (piece && isPermanent(piece) === (state === SOLID)) fillBox(states, cells, piece.box, state);
  }
  return states;
}

/** The layer of cells before a face, as offsets into those of its mesh. */
interface Layer {
  first: number;
  step: number;
  rowStep: number;
  width: number;
  height: number;
}

/** Null for a face that looks out of its mesh. `at` is where the patch's numbers begin. */
function layerBefore(cells: Int32Array, strides: Int32Array, numbers: Int32Array, at: number): Layer | null {
  const normal = Math.abs(numbers[at + 6]) - 1;
  const depth = numbers[at + 2 * normal] - (numbers[at + 6] < 0 ? 1 : 0);
  if (depth < 0 || depth >= cells[normal]) return null;
  const along = normal === 0 ? 1 : 0;
  const across = normal === 2 ? 1 : 2;
  return {
    first:
      depth * strides[normal] + numbers[at + 2 * along] * strides[along] + numbers[at + 2 * across] * strides[across],
    step: strides[along],
    rowStep: strides[across],
    width: numbers[at + 2 * along + 1] - numbers[at + 2 * along],
    height: numbers[at + 2 * across + 1] - numbers[at + 2 * across],
  };
}

function statesIn(states: Uint8Array, { first, step, rowStep, width, height }: Layer): number {
  let met = 0;
  for (let j = 0; j < height; j++) for (let i = 0; i < width; i++) met |= states[first + i * step + j * rowStep];
  return met;
}

/** A node is a placeholder if all the faces around it are. `more` is 1 for nodes, and 0 for the faces themselves. */
function coveredSamples(states: Uint8Array, { first, step, rowStep, width, height }: Layer, more: number): Uint8Array {
  const mask = new Uint8Array((width + more) * (height + more));
  for (let j = 0, node = 0; j < height + more; j++) {
    const below = first + Math.max(0, j - more) * rowStep;
    const above = first + Math.min(j, height - 1) * rowStep;
    for (let i = 0; i < width + more; i++) {
      const left = Math.max(0, i - more) * step;
      const right = Math.min(i, width - 1) * step;
      mask[node++] = states[below + left] & states[below + right] & states[above + left] & states[above + right];
    }
  }
  return mask;
}

/** Undefined if the cells before the face change during the run. */
function fixedMask(states: Uint8Array, layer: Layer, cellCentered: boolean): Mask | undefined {
  const met = statesIn(states, layer);
  if (met !== SOLID) return met === 0 ? null : undefined;
  const mask = coveredSamples(states, layer, cellCentered ? 0 : 1);
  return mask.includes(1) ? mask : null;
}

/** The masks of the patches of one file, by their positions in it. Most never change, and are found in one go. */
export function patchMasks(
  solids: Solids,
  header: BoundaryHeader,
  mesh: SmvMesh,
  cellCentered: boolean,
): (patch: number, time: number) => Mask {
  const { count, numbers } = header;
  const fixed = solids.output.cached(() => {
    const { pieces } = solids.layout(mesh.number);
    const states = cellStates(solids, mesh);
    const cells = Int32Array.from(mesh.cells);
    const strides = Int32Array.of(1, cells[0], cells[0] * cells[1]);
    const masks: (Mask | undefined)[] = [];
    for (let at = 0; at < count * PATCH_NUMBERS; at += PATCH_NUMBERS) {
      const piece = numbers[at + 8] === mesh.number ? pieces[numbers[at + 7] - 1] : null;
      const isSimple = numbers[at + 7] !== 0 && (!piece || isPermanent(piece));
      const layer = isSimple ? layerBefore(cells, strides, numbers, at) : null;
      masks.push(layer ? fixedMask(states, layer, cellCentered) : undefined);
    }
    return masks;
  });
  const others = new Map<number, (time: number) => Mask>();
  return (patch, time) => {
    const known = fixed()[patch];
    if (known !== undefined) return known;
    let maskAt = others.get(patch);
    if (!maskAt) others.set(patch, (maskAt = patchMask(solids, patchAt(header, patch), mesh, cellCentered)));
    return maskAt(time);
  };
}
