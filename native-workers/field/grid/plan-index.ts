// Things sorted by their place in plan, so that a question about one place does not go through a whole building.
import type { Bounds } from "../model.ts";

const MOST_BUCKETS = 2 ** 14;

export class PlanIndex<T> {
  readonly #things: readonly T[];
  /** The numbers of the things, bucket after bucket, and where each bucket begins. */
  readonly #members: Int32Array;
  readonly #starts: Int32Array;
  readonly #columns: Ruler;
  readonly #rows: Ruler;
  readonly #lists: (readonly T[] | undefined)[];

  /** A thing is found up to `margin` beyond its bounds. */
  constructor(things: readonly T[], boundsOf: (thing: T) => Bounds, margin: number) {
    const all = things.map(boundsOf);
    const [left, right] = extentOf(all, 0);
    const [front, back] = extentOf(all, 1);
    // The buckets are about square, also in a tunnel.
    const count = Math.min(MOST_BUCKETS, 16 * things.length);
    const columns = Math.max(1, Math.min(count, Math.round(Math.sqrt((count * (right - left)) / (back - front))) || 1));
    this.#things = things;
    this.#columns = new Ruler(left, right, columns);
    this.#rows = new Ruler(front, back, Math.max(1, Math.floor(count / columns)));
    this.#lists = new Array(columns * this.#rows.count).fill(undefined);
    const starts = new Int32Array(this.#lists.length + 1);
    for (const bounds of all) this.#forBuckets(bounds, margin, (bucket) => starts[bucket + 1]++);
    for (let bucket = 1; bucket < starts.length; bucket++) starts[bucket] += starts[bucket - 1];
    const members = new Int32Array(starts[starts.length - 1]);
    const next = starts.slice();
    all.forEach((bounds, index) => this.#forBuckets(bounds, margin, (bucket) => (members[next[bucket]++] = index)));
    this.#starts = starts;
    this.#members = members;
  }

  /** In their first order: all that reach a place, and some more near it. */
  near(x: number, y: number): readonly T[] {
    const bucket = this.#columns.indexOf(x) + this.#columns.count * this.#rows.indexOf(y);
    const list = this.#lists[bucket];
    if (list) return list;
    const found: T[] = [];
    for (let at = this.#starts[bucket]; at < this.#starts[bucket + 1]; at++)
      found.push(this.#things[this.#members[at]]);
    return (this.#lists[bucket] = found);
  }

  /** In their first order: all that reach into a box in plan, and some more near it. */
  around(bounds: Bounds): T[] {
    const found = new Set<number>();
    this.#forBuckets(bounds, 0, (bucket) => {
      for (let at = this.#starts[bucket]; at < this.#starts[bucket + 1]; at++) found.add(this.#members[at]);
    });
    return Array.from(Int32Array.from(found).sort(), (index) => this.#things[index]);
  }

  #forBuckets({ min, max }: Bounds, margin: number, visit: (bucket: number) => void): void {
    const first = this.#columns.indexOf(min[0] - margin);
    const last = this.#columns.indexOf(max[0] + margin);
    for (let row = this.#rows.indexOf(min[1] - margin), end = this.#rows.indexOf(max[1] + margin); row <= end; row++)
      for (let column = first; column <= last; column++) visit(column + this.#columns.count * row);
  }
}

function extentOf(all: readonly Bounds[], axis: number): [low: number, high: number] {
  return [
    all.reduce((low, { min }) => Math.min(low, min[axis]), Infinity),
    all.reduce((high, { max }) => Math.max(high, max[axis]), -Infinity),
  ];
}

/** A stretch in equal parts. What lies beyond it belongs to the part at that end. */
class Ruler {
  readonly count: number;
  readonly #low: number;
  readonly #scale: number;

  constructor(low: number, high: number, count: number) {
    this.count = count;
    this.#low = low;
    this.#scale = high > low ? count / (high - low) : 0;
  }

  indexOf(position: number): number {
    const share = (position - this.#low) * this.#scale;
    return share >= this.count ? this.count - 1 : share > 0 ? share | 0 : 0;
  }
}
