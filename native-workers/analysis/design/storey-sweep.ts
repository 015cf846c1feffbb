// One pass through time over a storey, for all its zones and its map.
import type { Field, WorkOptions } from "../../field/model.ts";
import { metres } from "../presenting.ts";
import type { PlanPoint, StoreyPlan } from "../storeys/model.ts";
import { boundsOf, contains, distanceTo } from "../storeys/polygon.ts";
import { isInView, wallsNear } from "../storeys/screens.ts";
import type { StoreyFloor } from "../storeys/storey-floor.ts";
import { firesOn, type FoundStorey, planOf } from "../storeys/storeys.ts";
import { MapLog } from "./aset-map.ts";
import { coverageOf } from "./coverage.ts";
import type { AsetMap, JudgedCriterion } from "./model.ts";
import { type Inquiry, sweepPlanes, timesOf } from "./plane.ts";
import type { Rule } from "./rule.ts";
import { StoreySamples } from "./storey-samples.ts";
import { IN_LEFT_OUT_AREA, NEAR_BURNER, ZoneTally } from "./zone-tally.ts";
import { noTime, type ZoneTime, zoneTimeOf } from "./zone-time.ts";

export interface StoreyTask {
  found: FoundStorey;
  /** Without a polygon, a zone is the whole storey. */
  zones: { name: string; polygon: PlanPoint[] | null }[];
  leftOut: PlanPoint[][];
  wantsMap: boolean;
}

function markInside(floor: StoreyFloor, polygon: PlanPoint[] | null, marks: Uint8Array, mark: number): void {
  const bounds = polygon && boundsOf(polygon);
  floor.forEach((cell, outline) => {
    const x = (outline[0] + outline[2]) / 2;
    const y = (outline[1] + outline[3]) / 2;
    if (!polygon || !bounds || (distanceTo(bounds, x, y) === 0 && contains(polygon, x, y))) marks[cell] = mark;
  });
}

function leftOutCells(
  floor: StoreyFloor,
  { burners, screens }: Pick<StoreyPlan, "burners" | "screens">,
  clearance: number,
  areas: PlanPoint[][],
): Uint8Array {
  const marks = new Uint8Array(floor.levels.length);
  if (clearance > 0 && burners.length > 0) {
    const walls = burners.map((burner) => wallsNear(burner, screens, clearance));
    floor.forEach((cell, outline) => {
      const at: PlanPoint = [(outline[0] + outline[2]) / 2, (outline[1] + outline[3]) / 2];
      if (burners.some((burner, i) => distanceTo(burner, ...at) <= clearance && isInView(burner, walls[i], at)))
        marks[cell] = NEAR_BURNER;
    });
  }
  for (const polygon of areas) markInside(floor, polygon, marks, IN_LEFT_OUT_AREA);
  return marks;
}

const holdsIn = ({ setting: { zones } }: JudgedCriterion, zone: string): boolean => zones?.includes(zone) ?? true;

function timeOf(
  tally: ZoneTally,
  task: StoreyTask,
  times: Float64Array,
  rule: Rule,
  criteria: JudgedCriterion[],
): ZoneTime {
  const { area, leftOut, nearBurner } = tally.sizes;
  if (area > 0 && tally.criteria.length === 0)
    return noTime([{ code: "lacks-data", text: "No criterion holds in this zone." }], area);
  if (area > 0) return zoneTimeOf(tally, times, rule, criteria);
  if (leftOut === 0)
    return noTime([{ code: "off-floor", text: `It holds no walkable floor of "${task.found.storey.name}".` }]);
  const where = nearBurner > 0 ? `within ${metres(rule.clearance)} of a burner or ` : "";
  return noTime([{ code: "all-left-out", text: `All its floor lies ${where}in a left-out area.` }], 0, leftOut);
}

export function sweepStorey(
  inquiry: Inquiry,
  task: StoreyTask,
  rule: Rule,
  criteria: JudgedCriterion[],
  work: WorkOptions,
): { zones: ZoneTime[]; map: AsetMap | null; used: Pick<Field, "files">[]; times: Float64Array } {
  const { run } = inquiry;
  const { found, zones } = task;
  const floor = found.floor();
  const storey = new StoreySamples(inquiry, found.storey, floor);
  const leftOut = leftOutCells(floor, firesOn(run, found.storey, floor), rule.clearance, task.leftOut);
  const times = timesOf(run, storey.planes);
  const tallies = zones.map(({ name, polygon }) => {
    work.onProgress?.({ done: 0, total: 1 });
    const own = [...criteria.keys()].filter((index) => holdsIn(criteria[index], name));
    return new ZoneTally(storey, leftOut, polygon, own, times.length);
  });
  const mapped = criteria.map((criterion, index) => {
    if (!criterion.setting.zones) return { index, holdsIn: null };
    const marks = new Uint8Array(floor.levels.length);
    for (const { name, polygon } of zones) if (holdsIn(criterion, name)) markInside(floor, polygon, marks, 1);
    return { index, holdsIn: marks };
  });
  const log = task.wantsMap ? new MapLog(storey, mapped) : null;
  sweepPlanes(storey.planes, times, work, (step) => {
    for (const tally of tallies) tally.record(step);
    log?.record(step);
  });
  const used = storey.planes.flatMap((plane) => plane.criteria.flatMap(({ evidence }) => evidence?.used ?? []));
  return {
    zones: tallies.map((tally, i) => {
      const time = timeOf(tally, task, times, rule, criteria);
      const { notes, isEnough } = coverageOf(run, found.storey, floor, zones[i].polygon, tally.sizes);
      const shown = isEnough ? time.shown : ({ until: -Infinity, cause: "lack" } as const);
      return { ...time, shown, notes: [...time.notes, ...notes] };
    }),
    map: log?.mapOf(planOf(run, found, floor), leftOut, times) ?? null,
    used: used.map(({ files }) => ({ files })),
    times,
  };
}
