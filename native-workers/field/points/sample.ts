// Some of the points, for drawing, and one of them through time.
import { InputError } from "../../io/errors.ts";
import { memoryTable } from "../build.ts";
import type { Points, ReadOptions, Table, WorkOptions } from "../model.ts";
import { findAttribute, streamPoints } from "./attributes.ts";

export const DEFAULT_SAMPLE = 100_000;

export interface PointSample {
  /** One array for each attribute asked for. */
  values: Float64Array[];
  /** How many points the frame has. */
  total: number;
}

/** From 0 up to 1, with no pattern that the order of a file could share. */
function lot(key: number): number {
  let bits = Math.imul((key >>> 0) ^ ((key / 2 ** 32) >>> 0), 0x9e3779b1);
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
}

/**
 * All points of a frame, or about `most` of them and never more, each with the same chance whatever its weight. The
 * choice is the same every time, and goes by tag where there is one, so the same particles show from frame to frame.
 */
export function samplePointSet(
  points: Points,
  frame: number,
  attributes: readonly string[],
  { most = DEFAULT_SAMPLE, ...options }: { most?: number } & ReadOptions & WorkOptions = {},
): PointSample {
  const total = points.count(frame);
  // Four deviations short of the limit: reaching it would leave out the end of the file.
  const share = total <= most ? 1 : Math.max(most / 2, most - 4 * Math.sqrt(most)) / total;
  const ids = attributes.map((each) => findAttribute(points, each).id);
  const keyed = share < 1 && points.tag !== undefined ? [...ids, points.tag] : ids;
  const room = Math.min(total, most);
  const values = ids.map(() => new Float64Array(room));
  let [seen, kept] = [0, 0];
  for (const chunk of streamPoints(points, frame, keyed, options)) {
    const tags = chunk.at(ids.length);
    for (let i = 0; i < chunk[0].length && kept < room; i++) {
      if (share < 1 && lot(tags?.[i] || seen + i) >= share) continue;
      for (let column = 0; column < ids.length; column++) values[column][kept] = chunk[column][i];
      kept++;
    }
    seen += chunk[0].length;
  }
  return { values: values.map((column) => (kept < room ? column.slice(0, kept) : column)), total };
}

/** Every attribute of the particle with this tag over time; NaN in frames without it. */
export function followTag(points: Points, tag: number, { raw, onProgress }: ReadOptions & WorkOptions = {}): Table {
  if (points.tag === undefined) throw new InputError(`"${points.title}" has no tags or IDs to follow a particle by.`);
  if (!Number.isSafeInteger(tag)) throw new InputError(`Only a whole tag below 2^53 can be followed, and not ${tag}.`);
  const times = points.times();
  const attributes = points.attributes().filter(({ id }) => id !== points.tag);
  const ids = [points.tag, ...attributes.map(({ id }) => id)];
  const columns = attributes.map(({ name, unit }) => ({
    name,
    unit,
    values: new Float64Array(times.length).fill(NaN),
  }));
  let found = false;
  for (const frame of times.keys()) {
    for (const [tags, ...chunk] of points.chunks(frame, ids, { raw })) {
      onProgress?.({ done: frame, total: times.length, label: "Following a particle" });
      const at = tags.indexOf(tag);
      if (at < 0) continue;
      chunk.forEach((values, column) => (columns[column].values[frame] = values[at]));
      found = true;
      break;
    }
  }
  if (!found) throw new InputError(`"${points.title}" has no particle ${tag} in any frame.`);
  return memoryTable({ id: `${points.id}/${tag}`, name: `Particle ${tag}`, unit: "", times, columns });
}
