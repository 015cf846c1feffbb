// What the pictures of all kinds of dataset share.
import type { Quantity } from "../../field/model.ts";
import type { Figure } from "../../figure/model.ts";
import { InputError } from "../../io/errors.ts";
import type { ExportOptions } from "../options.ts";
import { shownValues } from "../shown.ts";

const MOST_PANELS = 48;

/** What a dataset looks like in some of its frames. Axes and colours are the same whichever are asked for. */
export type Drawing = (frames: readonly number[]) => Figure;

/** Raw values need not be in the dataset's unit, so they do not claim it. */
export function drawnQuantity({ name, unit }: Quantity, options: ExportOptions): Quantity {
  return { name, unit: options.raw ? shownValues({ name, unit }, options).unit : unit };
}

export function assertFewPanels(frames: readonly number[]): void {
  if (frames.length <= MOST_PANELS) return;
  throw new InputError(
    `A picture shows up to ${MOST_PANELS} frames, and ${frames.length} were chosen. Choose fewer with --time or --every, or make a movie.`,
  );
}
