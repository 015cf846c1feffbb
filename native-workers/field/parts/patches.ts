// Boundary data: flat blocks that lie on obstructions and on the outer walls of meshes.
import { InputError } from "../../io/errors.ts";
import { AXES } from "../build.ts";
import { facingText, planeText } from "../datasets/describe.ts";
import { highEnd, lowEnd, overlapOn, toleranceOf } from "../grid/grid.ts";
import { alwaysSolid } from "../grid/masked.ts";
import { someNeighbours } from "../grid/neighbours.ts";
import type { AxisIndex, Block, Facing, Field, Vec3 } from "../model.ts";
import { nearestSample } from "../sampling/probe.ts";
import { subsetOf } from "./subset.ts";

export interface PatchChoice {
  /** An obstruction's `id`, or null for the outer walls. */
  obstruction?: string | null;
  facing?: Facing;
  /** With `facing`: only the patches in the plane nearest to this position along the normal. */
  position?: number;
}

export const FACINGS: readonly Facing[] = [-1, 1, -2, 2, -3, 3];

export const normalOf = (facing: Facing): AxisIndex => (Math.abs(facing) - 1) as AxisIndex;
const alongOf = (facing: Facing): AxisIndex[] => AXES.filter((axis) => axis !== normalOf(facing));
const depthOf = (block: Block, facing: Facing): number => block.axes[normalOf(facing)].coordinates[0];

export function hasPatches(field: Field): boolean {
  return field.blocks()[0]?.facing !== undefined;
}

/** False for a patch that is never exposed, such as one on the open border between two meshes. */
export function isExposed(field: Field, block: number): boolean {
  return alwaysSolid(field, block, field.times().keys())?.includes(0) ?? true;
}

function matching(field: Field, { obstruction, facing }: PatchChoice): number[] {
  const blocks = field.blocks();
  return [...blocks.keys()].filter(
    (i) =>
      blocks[i].facing !== undefined &&
      (facing === undefined || blocks[i].facing === facing) &&
      (obstruction === undefined || (blocks[i].obstruction ?? null) === obstruction),
  );
}

export interface FacePlane {
  position: number;
  area: number;
  blocks: number[];
}

/** The planes in which exposed patches of one facing lie, by rising position. */
export function facePlanes(field: Field, choice: PatchChoice & { facing: Facing }): FacePlane[] {
  const { facing } = choice;
  const blocks = field.blocks();
  const planes: FacePlane[] = [];
  const exposed = matching(field, choice).filter((index) => isExposed(field, index));
  for (const index of exposed.sort((a, b) => depthOf(blocks[a], facing) - depthOf(blocks[b], facing))) {
    const block = blocks[index];
    const position = depthOf(block, facing);
    const last = planes.at(-1);
    const isNew = !last || position - last.position > toleranceOf(block)[normalOf(facing)];
    const plane = isNew ? planes[planes.push({ position, area: 0, blocks: [] }) - 1] : last;
    plane.area += alongOf(facing).reduce<number>(
      (area, i) => area * (highEnd(block.axes[i]) - lowEnd(block.axes[i])),
      1,
    );
    plane.blocks.push(index);
  }
  return planes;
}

/** True if a patch in one plane hides one in another, so that they make no single picture. */
export function planesOverlap(field: Field, facing: Facing, planes: readonly FacePlane[]): boolean {
  const blocks = field.blocks();
  const along = alongOf(facing);
  const patches = planes.flatMap((plane) => plane.blocks.map((index) => blocks[index]));
  const ranks = planes.flatMap((plane, rank) => plane.blocks.map(() => rank));
  return someNeighbours(
    patches,
    along,
    (a, b) => ranks[a] !== ranks[b] && overlapOn(patches[Math.min(a, b)], patches[Math.max(a, b)], along),
  );
}

export function largestPlane(planes: readonly FacePlane[]): FacePlane {
  return planes.reduce((best, plane) => (plane.area > best.area ? plane : best));
}

function choiceText({ obstruction, facing }: PatchChoice): string {
  const owner = obstruction === undefined ? "" : obstruction === null ? "outer walls" : `obstruction ${obstruction}`;
  return [owner, facing === undefined ? "" : `facing ${facingText(facing)}`].filter(Boolean).join(", ");
}

function depthNote(field: Field, facing: Facing, planes: readonly FacePlane[]): string {
  const [low, high] = [planes[0], planes[planes.length - 1]].map(({ position }) =>
    planeText(field, { axis: normalOf(facing), position }),
  );
  return `The faces lie in ${planes.length} planes, from ${low} to ${high}. A map or array shows them as one.`;
}

/**
 * Some patches as a field of their own. With a `facing` it is flat, like a slice, unless patches lie behind each other;
 * a `position` then picks one plane.
 */
export function selectPatches(field: Field, choice: PatchChoice): Field {
  const { facing, position } = choice;
  const title = [field.title, choiceText(choice)].filter(Boolean).join(", ");
  let planes = facing === undefined ? [] : facePlanes(field, { ...choice, facing });
  if (position !== undefined && planes.length > 0) {
    planes = [planes.reduce((a, b) => (Math.abs(b.position - position) < Math.abs(a.position - position) ? b : a))];
  }
  const numbers = facing === undefined ? matching(field, choice) : planes.flatMap(({ blocks }) => blocks);
  if (numbers.length === 0) throw new InputError(`"${field.title}" has no data on faces (${choiceText(choice)}).`);
  if (facing === undefined || planesOverlap(field, facing, planes)) return subsetOf(field, numbers, { title });
  const plane = { axis: normalOf(facing), position: largestPlane(planes).position };
  const notes = planes.length > 1 ? [...(field.notes ?? []), depthNote(field, facing, planes)] : field.notes;
  return subsetOf(field, numbers, { title, notes, plane, spans: alongOf(facing) });
}

/** The number of the block with the exposed place nearest to a point, or null if there is none. */
export function nearestPatch(field: Field, point: Vec3, facing?: Facing): number | null {
  return nearestSample(field, point, { facing })?.block ?? null;
}
