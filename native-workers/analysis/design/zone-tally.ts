// Adds up, step by step, how much of a zone has failed.
import type { Field } from "../../field/model.ts";
import type { PlanPoint } from "../storeys/model.ts";
import { boundsOf, contains } from "../storeys/polygon.ts";
import { areaOf } from "../storeys/storey-floor.ts";
import { EXCEEDED, UNDETERMINED } from "../tenability/criteria.ts";
import type { Plane } from "./plane.ts";
import { BLIND, DOORWAY, type StoreySamples } from "./storey-samples.ts";

/** Why a cell is left out. */
export const [COUNTED, NEAR_BURNER, IN_LEFT_OUT_AREA] = [0, 1, 2];

/** The samples of one plane that a zone covers. */
interface Part {
  plane: Plane;
  samples: Int32Array;
  /** The square metres that each stands for, and those that the burners' clearance takes from it. */
  areas: Float64Array;
  nearBurner: Float64Array;
  hasFailed: Uint8Array;
  /** The lowest and highest level of the floor under them. */
  levels: [number, number];
}

export interface CriterionShares {
  failed: Float64Array;
  unknown: Float64Array;
}

export class ZoneTally {
  /** In square metres. `area` is what is judged, and includes `blind`. */
  readonly sizes = { area: 0, leftOut: 0, nearBurner: 0, doorways: 0, blind: 0 };
  readonly parts: Part[];
  /** The places among the study's criteria of those that hold here. */
  readonly criteria: number[];
  readonly failed: Float64Array;
  readonly unknown: Float64Array;
  /** With cells that stay failed once they have, and with the floor near the burners. */
  readonly everFailed: Float64Array;
  readonly withoutClearance: Float64Array;
  readonly byCriterion: CriterionShares[];

  /** Without a polygon, the zone is the whole storey. A cell belongs to the zone that holds its centre. */
  constructor(
    storey: StoreySamples,
    leftOut: Uint8Array,
    polygon: PlanPoint[] | null,
    criteria: number[],
    steps: number,
  ) {
    const { sizes } = this;
    const [left, bottom, right, top] = polygon ? boundsOf(polygon) : [-Infinity, -Infinity, Infinity, Infinity];
    const weights = new Map<Plane, { areas: Float64Array; nearBurner: Float64Array; levels: [number, number] }>();
    storey.floor.forEach((cell, outline) => {
      const x = (outline[0] + outline[2]) / 2;
      const y = (outline[1] + outline[3]) / 2;
      if (x < left || x > right || y < bottom || y > top || (polygon && !contains(polygon, x, y))) return;
      const area = areaOf(outline);
      const isCounted = leftOut[cell] === COUNTED;
      sizes[!isCounted ? "leftOut" : storey.sight[cell] === DOORWAY ? "doorways" : "area"] += area;
      if (leftOut[cell] === NEAR_BURNER) sizes.nearBurner += area;
      if (isCounted && storey.sight[cell] === BLIND) sizes.blind += area;
      if (storey.sight[cell] === BLIND || storey.sight[cell] === DOORWAY || leftOut[cell] === IN_LEFT_OUT_AREA) return;
      const plane = storey.planes[storey.planeOf[cell]];
      const size = plane.floor?.size ?? 0;
      const own = weights.get(plane) ?? {
        areas: new Float64Array(size),
        nearBurner: new Float64Array(size),
        levels: [Infinity, -Infinity],
      };
      weights.set(plane, own);
      own.levels[0] = Math.min(own.levels[0], storey.floor.levels[cell]);
      own.levels[1] = Math.max(own.levels[1], storey.floor.levels[cell]);
      const sums = isCounted ? own.areas : own.nearBurner;
      storey.share(cell, outline, (sample, part) => (sums[sample] += part));
    });
    this.parts = [...weights].map(([plane, { areas, nearBurner, levels }]) => {
      const samples = new Int32Array(areas.length).map((_, i) => i).filter((i) => areas[i] + nearBurner[i] > 0);
      const picked = (all: Float64Array): Float64Array =>
        new Float64Array(samples.length).map((_, n) => all[samples[n]]);
      return {
        plane,
        samples,
        areas: picked(areas),
        nearBurner: picked(nearBurner),
        hasFailed: new Uint8Array(samples.length),
        levels,
      };
    });
    const curve = (): Float64Array => new Float64Array(steps);
    this.criteria = criteria;
    [this.failed, this.unknown, this.everFailed, this.withoutClearance] = [curve(), curve(), curve(), curve()];
    this.byCriterion = criteria.map(() => ({ failed: curve(), unknown: curve() }));
  }

  /** Floor that an obstruction takes up at the time does not count then. */
  record(step: number): void {
    const { blind } = this.sizes;
    const count = this.criteria.length;
    const [failedBy, unknownBy] = [new Float64Array(count), new Float64Array(count).fill(blind)];
    let [whole, failed, unknown, everFailed, near, failedNear] = [blind, 0, blind, 0, 0, 0];
    for (const { plane, samples, areas, nearBurner, hasFailed } of this.parts) {
      const open = plane.state?.open;
      const states = this.criteria.map((index) => plane.criteria[index].watch.now);
      for (let n = 0; n < samples.length; n++) {
        const sample = samples[n];
        if (!open?.[sample]) continue;
        const area = areas[n];
        let [isFailed, isUnknown] = [false, false];
        for (let c = 0; c < count; c++) {
          if (states[c][sample] === EXCEEDED) {
            failedBy[c] += area;
            isFailed = true;
          } else if (states[c][sample] === UNDETERMINED) {
            unknownBy[c] += area;
            isUnknown = true;
          }
        }
        whole += area;
        near += nearBurner[n];
        if (isFailed) {
          failed += area;
          failedNear += nearBurner[n];
          hasFailed[n] = 1;
        } else if (isUnknown) unknown += area;
        if (hasFailed[n]) everFailed += area;
      }
    }
    const shareOf = (area: number, ofNothing = 0): number => (whole > 0 ? area / whole : ofNothing);
    this.failed[step] = shareOf(failed);
    this.unknown[step] = shareOf(unknown, 1);
    this.everFailed[step] = shareOf(everFailed);
    this.withoutClearance[step] = (failed + failedNear) / (whole + near) || 0;
    this.byCriterion.forEach((shares, c) => {
      shares.failed[step] = shareOf(failedBy[c]);
      shares.unknown[step] = shareOf(unknownBy[c], 1);
    });
  }

  /** What a criterion is read from in this zone: the fields, and their planes as z and above the floor. */
  originsOf(index: number): { fields: Field[]; z: number[]; above: number[] } {
    const origins = { fields: new Set<Field>(), z: [] as number[], above: [] as number[] };
    for (const { plane, samples, areas, levels } of this.parts) {
      const { evidence, fields, heights } = plane.criteria[index];
      const [numbers, zs] = [new Set<number>(), new Set<number>()];
      samples.forEach((sample, n) => areas[n] > 0 && numbers.add(fields[sample]) && zs.add(heights[sample]));
      for (const number of numbers) if (evidence?.used[number]) origins.fields.add(evidence.used[number]);
      origins.z.push(...zs);
      origins.above.push(...[...zs].flatMap((z) => levels.map((level) => z - level)));
    }
    return { ...origins, fields: [...origins.fields] };
  }
}
