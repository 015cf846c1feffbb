// The points that a scatter plot shows.
import type { Points, ReadOptions, Values } from "../model.ts";
import { findAttribute } from "./attributes.ts";

export interface AttributeLimits {
  attribute?: string;
  /** Both ends count as within. Null leaves one open. */
  range?: readonly [from: number | null, to: number | null];
}

/** Across, up and colour, where none are named. */
export function scatterAttributes({ coordinates, onFloors, primary }: Points): string[] {
  const places =
    coordinates.length === 1 ? coordinates : [coordinates[0], coordinates[onFloors ? 1 : coordinates.length - 1]];
  return primary === undefined ? places : [...places, primary];
}

/** Only the points within some ranges. Counting them takes a pass over the frame. */
export function pointsWithin(points: Points, all: readonly AttributeLimits[], { raw }: ReadOptions = {}): Points {
  const limits = all.flatMap(({ attribute, range: [from, to] = [null, null] }) =>
    attribute === undefined || (from === null && to === null)
      ? []
      : [{ id: findAttribute(points, attribute).id, from: from ?? -Infinity, to: to ?? Infinity }],
  );
  if (limits.length === 0) return points;

  function* keptRows(frame: number, ids: readonly string[], options?: ReadOptions): Generator<[Values[], number[]]> {
    const read = [...new Set([...ids, ...limits.map(({ id }) => id)])];
    for (const chunk of points.chunks(frame, read, options)) {
      const tested = limits.map(({ id }) => chunk[read.indexOf(id)]);
      const rows: number[] = [];
      for (let row = 0; row < tested[0].length; row++) {
        if (limits.every(({ from, to }, i) => tested[i][row] >= from && tested[i][row] <= to)) rows.push(row);
      }
      if (rows.length > 0) yield [ids.map((id) => chunk[read.indexOf(id)]), rows];
    }
  }

  const counts = new Map<number, number>();
  return Object.assign(Object.create(points) as Points, {
    times: () => points.times(),
    attributes: () => points.attributes(),
    count(frame: number) {
      const count = counts.get(frame) ?? keptRows(frame, [], { raw }).reduce((sum, [, rows]) => sum + rows.length, 0);
      counts.set(frame, count);
      return count;
    },
    *chunks(frame: number, ids: readonly string[], options?: ReadOptions) {
      for (const [columns, rows] of keptRows(frame, ids, options))
        yield columns.map((values) => (values.subarray(0, rows.length) as Float64Array).map((_, i) => values[rows[i]]));
    },
  });
}
