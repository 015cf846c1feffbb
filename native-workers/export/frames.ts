import { chooseFrame, chooseFrames } from "../field/time/frames.ts";
import type { Dataset } from "../field/model.ts";
import { InputError } from "../io/errors.ts";
import type { ExportOptions } from "./options.ts";

/** The frames that the options choose, rising and each once. Without a choice: all, or only the last. */
export function chosenFrames(
  dataset: Pick<Dataset, "title" | "times">,
  { frame, time, times, every }: ExportOptions,
  otherwise: "all" | "last" = "all",
): number[] {
  if (dataset.times().length === 0) throw new InputError(`"${dataset.title}" has no complete frame.`);
  if (time !== undefined) {
    return [...new Set([time].flat().map((each) => chooseFrame(dataset, { time: each })))].sort((a, b) => a - b);
  }
  if (otherwise === "last" && !times && !every) return [chooseFrame(dataset, { frame })];
  return chooseFrames(dataset, { frame, times }).filter((_, i) => i % (every ?? 1) === 0);
}
