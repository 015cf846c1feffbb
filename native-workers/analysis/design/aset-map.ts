// When each cell of a storey first fails.
import type { StoreyPlan } from "../storeys/model.ts";
import { countBelow, NOISE } from "../storeys/solid-columns.ts";
import { EXCEEDED, UNDETERMINED } from "../tenability/criteria.ts";
import { type AsetMap, CELL } from "./model.ts";
import { rangeOf } from "./plane.ts";
import { DOORWAY, SEEN, type StoreySamples } from "./storey-samples.ts";
import { COUNTED } from "./zone-tally.ts";

/** Notes for each sample the last step before it failed or lacked data. */
export class MapLog {
  readonly #storey: StoreySamples;
  readonly #criteria: { index: number; holdsIn: Uint8Array | null }[];
  /** By plane and criterion: the first step at which each sample was not known to be tenable, or -1. */
  readonly #spoilt: Int32Array[][];

  /** `holdsIn` marks the cells of a criterion that does not hold everywhere. */
  constructor(storey: StoreySamples, criteria: { index: number; holdsIn: Uint8Array | null }[]) {
    this.#storey = storey;
    this.#criteria = criteria;
    this.#spoilt = storey.planes.map(({ floor }) => criteria.map(() => new Int32Array(floor?.size ?? 0).fill(-1)));
  }

  record(step: number): void {
    this.#storey.planes.forEach((plane, p) =>
      this.#criteria.forEach(({ index }, c) => {
        const [spoilt, { now }] = [this.#spoilt[p][c], plane.criteria[index].watch];
        for (let i = 0; i < spoilt.length; i++)
          if (spoilt[i] < 0 && (now[i] === EXCEEDED || now[i] === UNDETERMINED)) spoilt[i] = step;
      }),
    );
  }

  /** A cell has the earliest time of the samples that stand for it. */
  mapOf(plan: StoreyPlan, leftOut: Uint8Array, steps: Float64Array): AsetMap {
    const storey = this.#storey;
    const { length } = plan.floor;
    const states = new Uint8Array(length).fill(CELL.noFloor);
    const [times, tenableUntil] = [new Float32Array(length).fill(NaN), new Float32Array(length).fill(NaN)];
    const which = new Int8Array(length).fill(-1);
    const heights = new Set<number>();
    storey.floor.forEach((cell, outline) => {
      const p = storey.planeOf[cell];
      let spoilt = storey.sight[cell] === SEEN ? Infinity : 0;
      let isJudged = false;
      const visit = (sample: number): void => {
        for (let c = 0; c < this.#criteria.length; c++) {
          const { index, holdsIn } = this.#criteria[c];
          if (holdsIn && !holdsIn[cell]) continue;
          const own = storey.planes[p].criteria[index];
          const first = own.watch.first[sample];
          isJudged = true;
          if (own.heights[sample] > -Infinity) heights.add(own.heights[sample] - storey.floor.levels[cell]);
          if (this.#spoilt[p][c][sample] >= 0) spoilt = Math.min(spoilt, this.#spoilt[p][c][sample]);
          if (own.low && own.low.after[sample] < Infinity)
            spoilt = Math.min(spoilt, countBelow(steps, own.low.after[sample] + NOISE));
          if (Number.isNaN(first) || first >= times[cell]) continue;
          times[cell] = first;
          which[cell] = index;
        }
      };
      if (storey.sight[cell] === SEEN) storey.share(cell, outline, visit);
      if (!isJudged || steps.length === 0) spoilt = 0;
      tenableUntil[cell] = Math.min(
        steps[Math.min(spoilt, steps.length) - 1] ?? NaN,
        which[cell] < 0 ? Infinity : times[cell],
      );
      if (leftOut[cell] !== COUNTED || storey.sight[cell] === DOORWAY) states[cell] = CELL.leftOut;
      else states[cell] = which[cell] >= 0 ? CELL.failed : spoilt < Infinity ? CELL.unknown : CELL.tenable;
    });
    return { ...plan, states, times, which, tenableUntil, above: rangeOf(heights), end: steps.at(-1) ?? null };
  }
}
