// The attributes of points, and the values that they reach.
import { dataRange, type DataRange, joinRanges } from "../../display/colour-scale.ts";
import { InputError } from "../../io/errors.ts";
import type { Attribute, Points, ReadOptions, Values, WorkOptions } from "../model.ts";

/** Over all frames, a range costs a pass through all of them; past this many points it is taken from one. */
const MOST_POINTS_FOR_RANGE = 5e6;

/** By ID, or else by name in any letter case. */
export function findAttribute(points: Points, idOrName: string): Attribute {
  const attributes = points.attributes();
  const found =
    attributes.find(({ id }) => id === idOrName) ??
    attributes.find(({ name }) => name === idOrName) ??
    attributes.find(({ id, name }) => [id, name].some((text) => text.toLowerCase() === idOrName.toLowerCase()));
  if (found) return found;
  const names = attributes.map(({ name }) => name).join(", ");
  throw new InputError(`"${points.title}" has no attribute "${idOrName}". It has: ${names}.`);
}

/** What a histogram or a colour shows unless told otherwise. */
export function defaultAttribute(points: Points): Attribute {
  return findAttribute(points, points.primary ?? points.coordinates[0]);
}

/** As `points.chunks`, reporting progress. */
export function* streamPoints(
  points: Points,
  frame: number,
  attributes: readonly string[],
  { raw, onProgress }: ReadOptions & WorkOptions = {},
): Generator<Values[]> {
  const total = points.count(frame);
  let done = 0;
  for (const chunk of points.chunks(frame, attributes, { raw })) {
    yield chunk;
    onProgress?.({ done: (done += chunk[0].length), total, label: "Reading particles" });
  }
}

export type AttributeRange = Required<DataRange>;

const EMPTY = dataRange();
const known = new WeakMap<Points, Map<string, AttributeRange>>();

/** The finite extremes in these frames. Without any value, `min` is above `max`. Each frame is read once. */
export function attributeRange(
  points: Points,
  attribute: string,
  frames: readonly number[],
  options: ReadOptions & WorkOptions = {},
): AttributeRange {
  const cache = known.get(points) ?? new Map<string, AttributeRange>();
  known.set(points, cache);
  return frames.reduce((all, frame) => {
    const key = [frame, options.raw === true, attribute].join();
    let range = cache.get(key) ?? EMPTY;
    if (!cache.has(key)) {
      for (const [values] of streamPoints(points, frame, [attribute], options))
        range = joinRanges([range, dataRange(values)]);
      cache.set(key, range);
    }
    return joinRanges([all, range]);
  }, EMPTY);
}

/** All frames where that is cheap, so that axes hold still during playback; else only this one. */
export function framesForRange(points: Points, frame: number): number[] {
  const frames = [...points.times().keys()];
  let total = 0;
  return frames.every((each) => (total += points.count(each)) <= MOST_POINTS_FOR_RANGE) ? frames : [frame];
}
