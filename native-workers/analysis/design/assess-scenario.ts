// Judges one run by a study. A fault in a zone, a storey or a route costs only its own rows.
import type { Field, Run, WorkOptions } from "../../field/model.ts";
import { InputError } from "../../io/errors.ts";
import { deckOf } from "../deck/of-run.ts";
import { listed, metres } from "../presenting.ts";
import { burnersOf } from "../storeys/burners.ts";
import type { PlanPoint } from "../storeys/model.ts";
import { polygonFault } from "../storeys/polygon.ts";
import { type FoundStorey, storeyIndexAt, storeysOf } from "../storeys/storeys.ts";
import { sourceOf, type StudySource, warningsAbout } from "../study.ts";
import { editedDeck, shortfalls } from "../tenability/cautions.ts";
import { assessCrowd, rsetFromCrowds, unfollowedCrowd } from "../trajectories/assess-crowd.ts";
import type { CrowdRow } from "../trajectories/model.ts";
import { crowdsIn, type ReadCrowd } from "../trajectories/read-crowds.ts";
import { unzonedNotes } from "./coverage.ts";
import type { AsetMap, DesignNote, JudgedCriterion, RouteRow, Scenario, ZoneRow } from "./model.ts";
import type { Inquiry } from "./plane.ts";
import { RouteWalker, unwalkedRoute } from "./routes.ts";
import { type Rset, rsetOf, verdictOf } from "./rset.ts";
import { type Rule, ruleOf } from "./rule.ts";
import type { PlannedScenario } from "./scenarios.ts";
import type { DesignStudy, RsetSetting } from "./schema.ts";
import { sweepStorey } from "./storey-sweep.ts";
import { noTime, type ZoneTime } from "./zone-time.ts";

const FEW_STOREYS = 2;

export interface ScenarioResult {
  scenario: Scenario;
  rows: ZoneRow[];
  routes: RouteRow[];
  crowds: CrowdRow[];
  source: StudySource;
}

interface PlacedZone {
  name: string;
  zoneIndex: number;
  storeyIndex: number;
  polygon: PlanPoint[] | null;
  rset: RsetSetting | undefined;
  /** Known before the sweep if the zone cannot be judged. */
  time?: ZoneTime;
}

/** The progress of one part of some work, as that of the whole. */
export function partOf({ onProgress }: WorkOptions, part: number, parts: number, label?: string): WorkOptions {
  return {
    onProgress: ({ done, total, label: own }) =>
      onProgress?.({
        done: Math.round((1000 * (part + done / (total || 1))) / parts),
        total: 1000,
        label: [label, own].filter(Boolean).join(": "),
      }),
  };
}

export function inquiryOf(run: Run, study: DesignStudy, criteria: readonly JudgedCriterion[]): Inquiry {
  const { tolerance, visibilityFactor, activity } = study;
  return {
    run,
    criteria: criteria.map(({ setting }) => setting),
    above: ruleOf(study).above,
    tolerance,
    visibilityFactor,
    activity,
  };
}

function noStorey(storeys: FoundStorey[], level: number): DesignNote {
  const levels = storeys.flatMap(({ storey }) => (storey.area > 0 ? metres(storey.drawnZ) : []));
  const others =
    levels.length > 0 ? `It has floors at ${listed(levels)}.` : "It has no floor with headroom under a roof.";
  return {
    code: "no-storey",
    text: `The run has no storey at z = ${metres(level)}. ${others} A storey can be added in the study.`,
  };
}

function placeZones(study: DesignStudy, storeys: FoundStorey[]): PlacedZone[] {
  if (!study.zones?.length)
    return storeys.map(({ storey: { name } }, storeyIndex) => ({
      name,
      zoneIndex: -1,
      storeyIndex,
      polygon: null,
      rset: study.rset,
    }));
  return study.zones.map(({ name, floor, polygon, rset = study.rset }, zoneIndex) => {
    const [storeyIndex, fault] = [storeyIndexAt(storeys, floor), polygonFault(polygon)];
    const zone = { name, zoneIndex, storeyIndex, polygon, rset };
    if (fault) return { ...zone, time: noTime([{ code: "bad-polygon", text: `Its outline ${fault}.` }]) };
    return storeyIndex < 0 ? { ...zone, time: noTime([noStorey(storeys, floor)]) } : zone;
  });
}

/** The outlines for each storey. One that is faulty leaves nothing out. */
function placeLeftOut(
  study: DesignStudy,
  scenario: string,
  storeys: FoundStorey[],
  notes: DesignNote[],
): PlanPoint[][][] {
  const outlines = storeys.map((): PlanPoint[][] => []);
  study.leftOut?.forEach(({ name, floor, polygon, scenarios }, i) => {
    if (scenarios && !scenarios.includes(scenario)) return;
    const [called, fault] = [`The left-out area ${name ? `"${name}"` : i + 1}`, polygonFault(polygon)];
    const index = floor === undefined ? null : storeyIndexAt(storeys, floor);
    if (fault) notes.push({ code: "bad-polygon", text: `${called} ${fault}, so its floor is judged too.` });
    else if (index === -1) notes.push({ code: "no-storey", text: `${called} lies on no storey.` });
    else for (const own of index === null ? outlines : [outlines[index]]) own.push(polygon);
  });
  return outlines;
}

function rowOf(scenario: string, zone: PlacedZone, time: ZoneTime, rset: Rset, rule: Rule): ZoneRow {
  const { verdict, notes } = verdictOf(time, rset, rule);
  const { shown, area, aset, criterion, ...rest } = time;
  return {
    scenario,
    zone: zone.name,
    area,
    aset,
    criterion,
    rset: rset.time,
    margin: aset === null || rset.time === null ? null : aset - rset.time,
    verdict,
    rsetParts: rset.parts,
    zoneIndex: zone.zoneIndex,
    storeyIndex: zone.storeyIndex < 0 ? null : zone.storeyIndex,
    ...rest,
    notes: [...notes, ...time.notes, ...rset.notes],
  };
}

/** A reader would take the study's safety factor and margin to stand behind every pass. */
function withoutReserve(row: RouteRow, { safetyFactor, safetyMargin }: Rule): RouteRow {
  if (row.verdict !== "pass" || (safetyFactor === 1 && safetyMargin === 0)) return row;
  const text = "The safety factor and margin are not applied to a route.";
  return { ...row, notes: [...row.notes, { code: "caveat", text }] };
}

export function unreadScenario(planned: PlannedScenario, study: DesignStudy, problem: string): ScenarioResult {
  const notes: DesignNote[] = [{ code: "unreadable-run", text: problem }];
  const rows = placeZones(study, []).map((zone) => {
    const time = typeof zone.rset === "number" ? zone.rset : null;
    return rowOf(planned.name, zone, noTime(notes), { time, atLeast: 0, parts: null, notes: [] }, ruleOf(study));
  });
  return {
    scenario: { ...planned, problem, storeys: [], maps: [], notes },
    rows,
    routes: (study.routes ?? []).map(({ name }) => unwalkedRoute(planned.name, name, notes)),
    crowds: crowdsIn(study.trajectories ?? [], planned.name).map(({ settings, index }) =>
      unfollowedCrowd(planned.name, settings, index, notes),
    ),
    source: { path: planned.path, files: [] },
  };
}

export function assessScenario(
  run: Run,
  planned: PlannedScenario,
  study: DesignStudy,
  criteria: JudgedCriterion[],
  { maps: keepsMaps = true, crowds = [], ...work }: WorkOptions & { maps?: boolean; crowds?: ReadCrowd[] },
): ScenarioResult {
  // A crowd's verdict rests on the maps too.
  const wantsMap = keepsMaps || crowds.length > 0;
  const [rule, inquiry] = [ruleOf(study), inquiryOf(run, study, criteria)];
  const storeys = storeysOf(run, study.storeys, partOf(work, 0, 50));
  const notes: DesignNote[] = [];
  const zones = placeZones(study, storeys);
  const leftOut = placeLeftOut(study, planned.name, storeys, notes);
  const used: Pick<Field, "files">[] = [];
  const maps: AsetMap[] = [];
  const caveats = new Set<string>();
  const within = (index: number, label: string): WorkOptions =>
    partOf(work, index + 1, storeys.length + 2 + crowds.length, label);

  storeys.forEach((found, index) => {
    const own = zones.filter(({ storeyIndex, time }) => storeyIndex === index && !time);
    if (found.storey.area === 0)
      notes.push({ code: "no-storey", text: `The run has no walkable floor for "${found.storey.name}".` });
    if (own.length === 0 && !wantsMap) return;
    const swept = sweepStorey(
      inquiry,
      { found, zones: own, leftOut: leftOut[index], wantsMap },
      rule,
      criteria,
      within(index, found.storey.name),
    );
    own.forEach((zone, i) => (zone.time = swept.zones[i]));
    used.push(...swept.used);
    // The files and masks of one storey are of no use to the next.
    if (storeys.length > FEW_STOREYS) run.release({ keepsGeometry: true });
    if (swept.map) maps.push(swept.map);
    if (swept.times.length > 0) for (const text of shortfalls(run, swept.times)) caveats.add(text);
  });
  if (storeys.length === 0)
    notes.push({
      code: "no-storey",
      text: "The run has no floor with headroom under a roof. A storey can be added in the study.",
    });
  notes.push(...unzonedNotes(storeys, zones));
  if (rule.clearance > 0 && burnersOf(run).length === 0) {
    const why = deckOf(run).problem ?? "The input file prescribes no burner.";
    notes.push({ code: "no-burner", text: `${why} No floor is left out around the fire.` });
  }

  const routes = study.routes ?? [];
  let walker: RouteWalker | null = null;
  let routeRows: RouteRow[];
  try {
    walker = new RouteWalker(inquiry, criteria, routes, storeys, zones, within(storeys.length, "Routes"));
    routeRows = walker.rows(planned.name).map((row) => withoutReserve(row, rule));
    used.push(...walker.used);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    routeRows = routes.map(({ name }) =>
      unwalkedRoute(planned.name, name, [{ code: "lacks-data", text: error.message }]),
    );
  }
  const scene = { scenario: planned.name, inquiry, criteria, rule, storeys, maps, zones };
  const followed = crowds.map((crowd, i) => assessCrowd(crowd, scene, within(storeys.length + 1 + i, "People")));
  const crowdRows = followed.map(({ row }) => row);
  used.push(...followed.flatMap((each) => each.used));
  const rows = zones.map((zone, place) => {
    const rset =
      zone.rset === "trajectories"
        ? { ...rsetFromCrowds(crowdRows, place), parts: null }
        : rsetOf(
            run,
            zone.rset,
            (name, start) => walker?.travel(name, start) ?? { time: null, atLeast: 0, notes: routeRows[0].notes },
          );
    return rowOf(planned.name, zone, zone.time ?? noTime([]), rset, rule);
  });
  const source = sourceOf(run, used);
  for (const text of new Set([...caveats, ...editedDeck(run), ...warningsAbout(run, source)]))
    notes.push({ code: "caveat", text });
  return {
    scenario: { ...planned, storeys: storeys.map(({ storey }) => storey), maps: keepsMaps ? maps : [], notes },
    rows,
    routes: routeRows,
    crowds: crowdRows,
    source,
  };
}
