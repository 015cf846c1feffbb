// A plane on the border between two meshes is written by both.
import { AXES } from "../build.ts";
import { followsTerrain } from "../datasets/dataset-info.ts";
import type { Mesh } from "../geometry.ts";
import { isFlat, overlapOn, type Side, toleranceOf } from "./grid.ts";
import { forNeighbours } from "./neighbours.ts";
import type { AxisIndex, Block, Field } from "../model.ts";
import { subsetOf } from "../parts/subset.ts";

/** For each block, the side of a border on which it lies, or null if no block lies opposite. */
export function borderSides(
  blocks: readonly Block[],
  normal: AxisIndex,
  extentOf: (index: number) => [low: number, high: number] | undefined,
): (Side | null)[] {
  const others = AXES.filter((axis) => axis !== normal);
  const extents = blocks.map((_, index) => extentOf(index));
  const sides = blocks.map((): Side | null => null);
  const meet = (i: number, j: number): boolean => {
    const [top, bottom] = [extents[i]?.[1] ?? NaN, extents[j]?.[0] ?? NaN];
    if (!(Math.abs(top - bottom) <= toleranceOf(blocks[i])[normal])) return false;
    return overlapOn(
      blocks[i],
      blocks[j],
      others.filter((axis) => !isFlat(blocks[i].axes[axis])),
    );
  };
  const pairs: [lower: number, upper: number][] = [];
  const spanned = others.filter((axis) => blocks.every((block) => !isFlat(block.axes[axis])));
  forNeighbours(blocks, spanned, (one, other) => {
    if (meet(one, other)) pairs.push([one, other]);
    if (meet(other, one)) pairs.push([other, one]);
  });
  // A block between two others takes its side from the last of them.
  for (const [i, j] of pairs.sort((a, b) => a[0] - b[0] || a[1] - b[1])) [sides[i], sides[j]] = ["lower", "upper"];
  return sides;
}

function sliceSides(field: Field, meshes: readonly Mesh[]): (Side | null)[] {
  const blocks = field.blocks();
  const normal = field.plane?.axis;
  if (normal === undefined || followsTerrain(field) || blocks[0]?.facing !== undefined) return blocks.map(() => null);
  const byNumber = new Map(meshes.map((mesh) => [mesh.number, mesh]));
  return borderSides(blocks, normal, (index) => {
    const bounds = byNumber.get(blocks[index].mesh ?? 0)?.bounds;
    return bounds && [bounds.min[normal], bounds.max[normal]];
  });
}

export function liesOnBorder(field: Field, meshes: readonly Mesh[]): boolean {
  return sliceSides(field, meshes).some((side) => side !== null);
}

/** A flat field without the meshes on the other side of the border that it lies on. */
export function onSide(field: Field, meshes: readonly Mesh[], side: Side): Field {
  const sides = sliceSides(field, meshes);
  if (!field.plane || !sides.includes(side)) return field;
  const { axis } = field.plane;
  const position = field.blocks()[sides.indexOf(side)].axes[axis].coordinates[0];
  const kept = [...sides.keys()].filter((index) => (sides[index] ?? side) === side);
  return subsetOf(field, kept, { plane: { axis, position } });
}
