// Where and when an extreme is.
import { tidyNumber } from "../../display/numbers.ts";
import type { Facing, Field, Vec3 } from "../model.ts";

/** Of several with the same value, the earliest. */
export interface ExtremePlace {
  /** In seconds; for a table that runs over something else, that. */
  time: number;
  frame: number;
  position?: Vec3;
  mesh?: number;
  /** Of boundary data. The obstruction is absent on the outer walls. */
  facing?: Facing;
  obstruction?: string;
  /** Of a table with several. */
  column?: string;
}

export const placeInTime = (times: ArrayLike<number>, frame: number): ExtremePlace => ({
  time: tidyNumber(times[frame]),
  frame,
});

export function placeInField(field: Field, block: number, frame: number, offset: number): ExtremePlace {
  const { axes, mesh, facing, obstruction } = field.blocks(frame)[block];
  const [nx, ny] = axes.map(({ coordinates }) => coordinates.length);
  const indices = [offset % nx, Math.floor(offset / nx) % ny, Math.floor(offset / (nx * ny))];
  const position = indices.map((index, axis) => tidyNumber(axes[axis].coordinates[index])) as Vec3;
  return { ...placeInTime(field.times(), frame), position, mesh, facing, obstruction };
}
