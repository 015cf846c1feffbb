import { blockBounds, unionBounds } from "../../native-workers/field/grid/axis.ts";
import { liesOnBorder } from "../../native-workers/field/grid/border.ts";
import { AXES } from "../../native-workers/field/build.ts";
import { blocksAtPlane } from "../../native-workers/field/parts/cut.ts";
import { mergedAxis } from "../../native-workers/field/sampling/merge.ts";
import type { AxisIndex, Facing, Field, Run, Vec3 } from "../../native-workers/field/model.ts";
import { FACINGS, hasPatches, isExposed } from "../../native-workers/field/parts/patches.ts";
import { InputError } from "../../native-workers/io/errors.ts";
import type { FieldOutline, SurfaceOwner } from "../../preload/contract/fields.ts";

const LAYERS_OF_A_MOVING_GRID = 201;

function layersOf(field: Field): FieldOutline["layers"] {
  const blocks = field.blocks();
  const passed = field.movingGrid
    ? unionBounds(
        field
          .times()
          .keys()
          .flatMap((frame) => field.blocks(frame).map(blockBounds)),
      )
    : null;
  const first = unionBounds(blocks.map(blockBounds));
  return AXES.map((axis) => {
    if (hasPatches(field)) return new Float64Array(0);
    if (!passed || (passed.min[axis] === first.min[axis] && passed.max[axis] === first.max[axis])) {
      return mergedAxis(field, blocks, axis).coordinates;
    }
    const step = (passed.max[axis] - passed.min[axis]) / (LAYERS_OF_A_MOVING_GRID - 1);
    return new Float64Array(LAYERS_OF_A_MOVING_GRID).map((_, i) => passed.min[axis] + i * step);
  }) as FieldOutline["layers"];
}

function bordersOf(field: Field, axis: AxisIndex): number[] {
  const starts = new Set(field.blocks().map((block) => blockBounds(block).min[axis]));
  return [...starts].filter((position) => blocksAtPlane(field, { axis, position }).some(({ side }) => side !== null));
}

export function outlineOf(run: Run, field: Field): FieldOutline {
  const times = field.times();
  if (times.length === 0 || field.blocks().length === 0)
    throw new InputError(`"${field.title}" has no complete frame yet.`);
  const meshes = run.geometry?.().meshes ?? [];
  const layers = layersOf(field);
  const fillsVolume = field.spans.length === 3 && !hasPatches(field);
  // Smoke in a building is best seen from the side.
  const axis = meshes.length > 0 ? 1 : 2;
  // The middle of the whole may lie in a gap between meshes.
  const middle = layers[axis][layers[axis].length >> 1];
  const held = field.blocks().map(({ axes }) => axes[axis].coordinates);
  const isHeld = held.some((own) => own[0] <= middle && middle <= own[own.length - 1]);
  const position = isHeld ? middle : held[0][held[0].length >> 1];
  return {
    times,
    axes: field.axes,
    movingGrid: field.movingGrid ?? false,
    layers,
    firstPlane: fillsVolume ? { axis, position } : null,
    onBorder: liesOnBorder(field, meshes),
    borders: AXES.map((each) => (fillsVolume ? bordersOf(field, each) : [])),
  };
}

/** The outer walls first, then the obstructions in the order of the input. Only those with data. */
export function surfacesOf(run: Run, field: Field): SurfaceOwner[] {
  const facings = new Map<string | null, Set<Facing>>();
  field.blocks().forEach(({ obstruction = null, facing }, index) => {
    if (facing === undefined || facings.get(obstruction)?.has(facing) || !isExposed(field, index)) return;
    facings.set(obstruction, (facings.get(obstruction) ?? new Set<Facing>()).add(facing));
  });
  const obstructions = (run.geometry?.().obstructions ?? []).map(({ id, name, bounds: { min, max } }) => ({
    id,
    name,
    centre: AXES.map((axis) => (min[axis] + max[axis]) / 2) as Vec3,
  }));
  return [{ id: null, name: "Outer walls" }, ...obstructions]
    .filter(({ id }) => facings.has(id))
    .map((owner) => ({ ...owner, facings: FACINGS.filter((facing) => facings.get(owner.id)?.has(facing)) }));
}
