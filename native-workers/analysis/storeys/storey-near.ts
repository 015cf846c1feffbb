// Free of Node.
import type { Storey } from "./model.ts";

/** A grid snaps a floor by less than this, in metres. */
const REACH = 0.5;

/** The storey that a level means, for what is drawn. What is judged goes by `storeyIndexAt`, which knows the cells. */
export function storeyNear(storeys: readonly Storey[], level: number): Storey | undefined {
  const gap = ({ drawnZ, levels }: Storey): number =>
    Math.min(Math.abs(drawnZ - level), Math.max(levels[0] - level, level - levels[1], 0));
  return storeys.filter((storey) => gap(storey) < REACH).sort((a, b) => gap(a) - gap(b))[0];
}
