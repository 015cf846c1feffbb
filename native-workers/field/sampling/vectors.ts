// The components of a vector in a flat field's plane, as maps draw them.
import type { Field, WorkOptions } from "../model.ts";
import { valueRange } from "../statistics/value-range.ts";
import { chooseFrame } from "../time/frames.ts";
import { type Picture, pictureOf } from "./picture.ts";

const FRAMES_FOR_SPEED = 64;

export function vectorPictures(components: readonly Field[], time: number): [Picture, Picture] {
  const [across, up] = components.map((component) => pictureOf(component, chooseFrame(component, { time })));
  return [across, up];
}

/** About the largest length of the vector, over all time. */
export function fullSpeed(components: readonly Field[], { onProgress }: WorkOptions): number {
  const ranges = components.map((component) => valueRange(component, { onProgress, mostFrames: FRAMES_FOR_SPEED }));
  return Math.max(0, ...ranges.flatMap(({ min, max }) => [-min, max]));
}
