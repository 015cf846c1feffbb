// The evidence for every criterion at the study's height over one level of floor.
import { covers, sampleIndex } from "../../field/grid/grid.ts";
import type { Field, Run, WorkOptions } from "../../field/model.ts";
import { InputError } from "../../io/errors.ts";
import { metres } from "../presenting.ts";
import type { PlanRectangle } from "../storeys/model.ts";
import { NOISE } from "../storeys/solid-columns.ts";
import { startOf } from "../storeys/spaces.ts";
import type { Criterion, TenabilitySettings } from "../tenability/criteria.ts";
import { type Evidence, gatherEvidence, isEvidence } from "../tenability/evidence.ts";
import { timelineOf, Watch } from "../tenability/exceedance.ts";
import { cellHeightAt, Floor, type FloorState } from "../tenability/floor.ts";
import type { Lack } from "../tenability/model.ts";
import { findSources, samplingOf, type Sources } from "../tenability/sources.ts";
import { STAND_IN } from "../tenability/stand-ins.ts";
import { deviceWitnesses, sliceWitnesses, type Witness } from "../tenability/witnesses.ts";
import { eachSampleOf, highEnoughFirst, type LowData, lowDataOf } from "./low-data.ts";
import type { DesignCriterion, DesignStudy } from "./schema.ts";

/** Without better data, a slice may lie a cell from the height, kept within these metres. */
const REACH = { least: 0.25, most: 0.5 };
const NO_FIELD = 255;

/** What is asked of a run. */
export interface Inquiry extends Pick<DesignStudy, "tolerance" | "visibilityFactor" | "activity"> {
  run: Run;
  criteria: DesignCriterion[];
  above: number;
}

export interface PlaneCriterion {
  evidence: Evidence | null;
  sources: Sources | null;
  lack: Lack | null;
  low: LowData | null;
  watch: Watch;
  /** For each sample: the most trusted of `evidence.used` that reaches it, and the z of its data. NaN where none does. */
  fields: Uint8Array;
  heights: Float32Array;
}

/** The lowest and highest of some numbers. Null if there are none. */
export function rangeOf(values: Iterable<number>): [number, number] | null {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) {
    if (value < low) low = value;
    if (value > high) high = value;
  }
  return low <= high ? [Number(low.toFixed(4)), Number(high.toFixed(4))] : null;
}

function originsOf(floor: Floor, used: readonly Field[]): Pick<PlaneCriterion, "fields" | "heights"> {
  const fields = new Uint8Array(floor.size).fill(NO_FIELD);
  const heights = new Float32Array(floor.size).fill(NaN);
  used.slice(0, NO_FIELD).forEach((field, number) => {
    for (const block of field.blocks()) {
      eachSampleOf(floor, block, (sample, mesh) => {
        // On a border between meshes, a sample's own mesh tells its height.
        if (fields[sample] < number || (fields[sample] === number && mesh !== block.mesh)) return;
        fields[sample] = number;
        // A device or a column of gas has no plane.
        heights[sample] = field.kind === STAND_IN ? NaN : block.axes[2].coordinates[0];
      });
    }
  });
  return { fields, heights };
}

export class Plane {
  readonly level: number;
  readonly height: number;
  /** Null where no mesh reaches the height. */
  readonly floor: Floor | null;
  readonly criteria: PlaneCriterion[];
  /** At the time of the latest `advance`. */
  state: FloorState | null = null;
  readonly #run: Run;
  readonly #settings: TenabilitySettings;
  readonly #asked: Criterion[];
  readonly #witnesses: Witness[][] = [];
  #latestBlock = 0;

  /**
   * @param near The parts of the plan that matter.
   * @param raised How far the grid has lifted the level from where it was drawn; negative if it has lowered it.
   */
  constructor(inquiry: Inquiry, level: number, near: readonly PlanRectangle[], raised = 0) {
    const snapped = Math.abs(raised);
    const { run, above, visibilityFactor, activity } = inquiry;
    const height = Number((level + above).toFixed(4));
    const cell = cellHeightAt(run, height);
    const tolerance = inquiry.tolerance ?? Math.max(Math.min(cell, REACH.most), REACH.least, cell / 2 + snapped);
    const settings = { height, tolerance, visibilityFactor, activity };
    const asked = inquiry.criteria.map(({ above: own, zones, ...rest }): Criterion => ({
      ...rest,
      height: own === undefined ? undefined : Number((level + own).toFixed(4)),
    }));
    const sources =
      cell > 0
        ? asked.map((criterion) => highEnoughFirst(run, findSources(run, criterion, settings, snapped), raised))
        : null;
    const floor = sources && new Floor(run, settings, samplingOf(sources), near);
    [this.level, this.height, this.floor] = [level, height, floor?.size ? floor : null];
    [this.#run, this.#settings, this.#asked] = [run, settings, asked];
    this.criteria = asked.map((criterion, i) => {
      const found =
        sources && this.floor
          ? gatherEvidence(run, this.floor, criterion, sources[i], activity)
          : { reason: `No mesh reaches z = ${metres(height)} there.`, lines: [] };
      const evidence = isEvidence(found) ? found : null;
      return {
        evidence,
        sources: sources?.[i] ?? null,
        lack: isEvidence(found) ? found.lack : found,
        low: evidence && sources && lowDataOf(run, sources[i], evidence, level, raised),
        watch: new Watch(this.floor?.size ?? 0, evidence),
        ...(this.floor
          ? originsOf(this.floor, evidence?.used ?? [])
          : { fields: new Uint8Array(0), heights: new Float32Array(0) }),
      };
    });
  }

  /** The block that stands for a place, or -1. */
  blockAt(x: number, y: number): number {
    const { floor } = this;
    if (!floor) return -1;
    const holds = (index: number): boolean =>
      covers(floor.blocks[index].axes[0], x, 0) && covers(floor.blocks[index].axes[1], y, 0);
    if (!floor.isOverlapped(this.#latestBlock) && holds(this.#latestBlock)) return this.#latestBlock;
    const found = floor.index.at(x, y).find(holds);
    this.#latestBlock = found ?? 0;
    return found ?? -1;
  }

  sampleAt(x: number, y: number): number {
    const index = this.blockAt(x, y);
    if (!this.floor || index < 0) return -1;
    const [xs, ys] = this.floor.blocks[index].axes;
    return this.floor.starts[index] + sampleIndex(xs, x, 0) + xs.coordinates.length * sampleIndex(ys, y, 0);
  }

  /** False if the data of a sample lie in or beyond the floor or the ceiling of a place, and so say nothing of it. */
  sees(sample: number, floor: number, ceiling: number): boolean {
    if (this.height > ceiling + NOISE) return false;
    for (const { heights } of this.criteria)
      if (heights[sample] > ceiling + NOISE || heights[sample] < floor) return false;
    return true;
  }

  /** The devices and other slices near the plane that pass a criterion's limit. */
  witnesses(index: number): Witness[] {
    const { evidence, sources } = this.criteria[index];
    if (!evidence || !sources) return [];
    return (this.#witnesses[index] ??= [
      ...deviceWitnesses(this.#run, this.#asked[index], this.#settings, sources, evidence),
      ...sliceWitnesses(sources, evidence),
    ]);
  }

  advance(time: number): void {
    this.state = this.floor?.at(time) ?? null;
    for (const criterion of this.criteria) {
      if (!this.state) return;
      try {
        criterion.watch.advance(time, this.state);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        criterion.lack = { reason: error.message, lines: [] };
        criterion.watch.giveUp();
        criterion.watch.advance(time, this.state);
      }
    }
  }
}

/** Every time at which any of the planes has data. Empty if none has any. */
export function timesOf(run: Run, planes: readonly Plane[]): Float64Array {
  const evidence = planes.flatMap(({ criteria }) => criteria.flatMap((each) => each.evidence ?? []));
  return evidence.length > 0 ? timelineOf(evidence, startOf(run)) : new Float64Array(0);
}

export function sweepPlanes(
  planes: readonly Plane[],
  times: Float64Array,
  { onProgress }: WorkOptions,
  afterStep: (step: number) => void,
): void {
  times.forEach((time, step) => {
    for (const plane of planes) {
      onProgress?.({ done: step, total: times.length });
      plane.advance(time);
    }
    afterStep(step);
  });
}

/** The words for a criterion that lacks data, with the input lines that would mend that. */
export function lackText(label: string, { reason, lines }: Lack): string {
  return `${label}: ${reason}${lines.length > 0 ? ` Add to the input file: ${lines.join(" ")}` : ""}`;
}
