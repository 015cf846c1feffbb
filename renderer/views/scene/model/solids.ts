// The pieces of the obstructions, as the scene holds them.
import { type Bounds, type Interval, unionBounds } from "../../../../preload/contract/model.ts";
import type { PackedSolids, SolidLook } from "../../../../preload/contract/scene.ts";

export interface Solid extends Bounds {
  look: SolidLook;
  /** Of its obstruction, which may have more pieces. */
  id: string;
  name: string;
}

export function unpackSolids({ boxes, owners, lookNumbers, looks, ids, names }: PackedSolids): Solid[] {
  return Array.from(owners, (owner, i) => ({
    min: [boxes[6 * i], boxes[6 * i + 1], boxes[6 * i + 2]],
    max: [boxes[6 * i + 3], boxes[6 * i + 4], boxes[6 * i + 5]],
    look: looks[lookNumbers[i]],
    id: ids[owner],
    name: names[owner],
  }));
}

export const isAlways = (exists: readonly Interval[]): boolean =>
  exists.some(({ start, end }) => start === null && end === null);

export const obstructionBounds = ({ id }: Solid, all: readonly Solid[]): Bounds =>
  unionBounds(all.filter((other) => other.id === id));
