import { isSameTime } from "../../field/time/frames.ts";
import { isSameGrid } from "../../field/grid/grid.ts";
import type { Field } from "../../field/model.ts";
import type { Timed } from "../subject.ts";

/** True if the fields' samples lie at the same places and times, so that they can stand side by side. */
export function shareGrid([first, ...others]: readonly Timed<Field>[]): boolean {
  const times = first.dataset.times();
  return others.every(({ dataset, frames }) => {
    const own = dataset.times();
    if (frames.join() !== first.frames.join() || !frames.every((frame) => isSameTime(own[frame], times[frame])))
      return false;
    return (dataset.movingGrid || first.dataset.movingGrid ? frames : [frames[0]]).every((frame) => {
      const [a, b] = [first.dataset.blocks(frame), dataset.blocks(frame)];
      return a.length === b.length && a.every((block, i) => isSameGrid(block, b[i]));
    });
  });
}
