// Walks a study's routes through a run: how long each takes, and what the walker meets.
import type { Field, Vec3, WorkOptions } from "../../field/model.ts";
import { metres, place, seconds } from "../presenting.ts";
import { HEADROOM, type PlanPoint } from "../storeys/model.ts";
import { contains } from "../storeys/polygon.ts";
import { countBelow } from "../storeys/solid-columns.ts";
import { type FoundStorey, storeyIndexAt } from "../storeys/storeys.ts";
import { DEFAULT_WALKING_SPEED } from "../tenability/criteria.ts";
import { speedShareInSmoke } from "../tenability/walking-speed.ts";
import { type CriterionExposure, type Exposure, exposuresAt, loadAt } from "./exposure.ts";
import type { DesignNote, JudgedCriterion, RouteRow } from "./model.ts";
import { type Inquiry, lackText } from "./plane.ts";
import { hindranceOn, type Station, stationsOf } from "./route-path.ts";
import { type Duration, startOfTravel } from "./rset.ts";
import type { DesignCriterion, DesignRoute } from "./schema.ts";

/** Asks for the extinction coefficient, whatever its value. */
const ANY_SMOKE: DesignCriterion = { quantity: "extinction", limit: Infinity };
/** Under a lintel the data of the nearest place within this many metres count. */
const DEEPEST_DOORWAY = 0.75;

interface LaidRoute {
  route: DesignRoute;
  stations: Station[];
  exposures: Exposure[];
  problem: DesignNote | null;
}

export function unwalkedRoute(scenario: string, route: string, notes: DesignNote[]): RouteRow {
  const nothing = { start: null, travel: null, travelInClearAir: null, failure: null, margin: null };
  const [distances, arrivals] = [new Float64Array(0), new Float64Array(0)];
  return {
    scenario,
    route,
    verdict: "not-known",
    length: 0,
    ...nothing,
    notes,
    points: [],
    distances,
    arrivals,
    met: [],
  };
}

function bridgeDoorways(stations: Station[], exposures: Exposure[]): Exposure[] {
  return exposures.map((own, s) => {
    for (let reach = 1; !own; reach++) {
      const near = [s - reach, s + reach].filter(
        (n) => Math.abs(stations[n]?.distance - stations[s].distance) <= DEEPEST_DOORWAY,
      );
      if (near.length === 0) return null;
      const seen = near.find((n) => exposures[n]);
      if (seen !== undefined) return exposures[seen];
    }
    return own;
  });
}

/** Without a polygon, a zone is its whole storey. */
type Zone = { name: string; storeyIndex: number; polygon: PlanPoint[] | null };

/** Where a criterion holds. The steps within a zone's outline count as in it. */
function reachOf({ zones: names }: DesignCriterion, zones: Zone[], storeys: FoundStorey[]): (at: Vec3) => boolean {
  if (!names) return () => true;
  const own = zones.filter(({ name, storeyIndex }) => names.includes(name) && storeyIndex >= 0);
  return ([x, y, z]) =>
    own.some(({ storeyIndex, polygon }) => {
      const [low, high] = storeys[storeyIndex].storey.levels;
      return z > low - HEADROOM && z < high + HEADROOM && (!polygon || contains(polygon, x, y));
    });
}

/** The frames between which a place fails, if the walker is there between them. */
function doubtAt({ first, isDose, loads: { times } }: CriterionExposure, time: number): [number, number] | null {
  if (isDose || !(first > time)) return null;
  const next = countBelow(times, time);
  return times[next] > first ? [times[next - 1], times[next]] : null;
}

export class RouteWalker {
  readonly used: Pick<Field, "files">[];
  readonly #inquiry: Inquiry;
  readonly #criteria: JudgedCriterion[];
  readonly #laid: LaidRoute[];
  readonly #holdsAt: ((at: Vec3) => boolean)[];

  constructor(
    inquiry: Inquiry,
    criteria: JudgedCriterion[],
    routes: DesignRoute[],
    storeys: FoundStorey[],
    zones: Zone[],
    work: WorkOptions,
  ) {
    [this.#inquiry, this.#criteria] = [inquiry, criteria];
    this.#holdsAt = criteria.map(({ setting }) => reachOf(setting, zones, storeys));
    const laid = routes.map((route): Omit<LaidRoute, "exposures"> => {
      const found = storeys[storeyIndexAt(storeys, route.floor)] as FoundStorey | undefined;
      if (!found)
        return {
          route,
          stations: [],
          problem: { code: "no-storey", text: `The run has no storey at z = ${metres(route.floor)}.` },
        };
      const floor = found.floor();
      const [x, y] = route.points[0] ?? [NaN, NaN];
      const level = route.points.length > 0 ? (floor.levels[floor.cellAt(x, y)] ?? found.storey.z) : NaN;
      const stations = stationsOf(inquiry.run, route.points, level);
      return {
        route,
        stations,
        problem: stations.length > 0 ? null : { code: "bad-route", text: "It needs two or more different points." },
      };
    });
    const asked = routes.some(({ slowedBySmoke }) => slowedBySmoke)
      ? [...inquiry.criteria, ANY_SMOKE]
      : inquiry.criteria;
    const { exposures, used } = exposuresAt(
      { ...inquiry, criteria: asked },
      laid.flatMap(({ stations }) => stations.map(({ at }) => at)),
      work,
    );
    this.used = used;
    this.#laid = laid.map((each) => ({
      ...each,
      exposures: bridgeDoorways(each.stations, exposures.splice(0, each.stations.length)),
    }));
  }

  rows(scenario: string): RouteRow[] {
    return this.#laid.map((laid) => {
      const { start: given = 0, name } = laid.route;
      const start = typeof given === "number" ? { time: given, notes: [] } : startOfTravel(this.#inquiry.run, given);
      if (laid.problem || start.time === null)
        return unwalkedRoute(scenario, name, laid.problem ? [laid.problem] : start.notes);
      const row = this.#judge(scenario, laid, start.time);
      return { ...row, notes: [...start.notes, ...row.notes] };
    });
  }

  /** The time on a route, as a part of a zone's RSET. */
  travel(name: string, start: number | null): Duration {
    const laid = this.#laid.find(({ route }) => route.name === name);
    const about = (note: DesignNote): DesignNote => ({ ...note, text: `Route "${name}": ${note.text}` });
    if (!laid)
      return { time: null, atLeast: 0, notes: [{ code: "unknown-name", text: `The study has no route "${name}".` }] };
    if (laid.problem) return { time: null, atLeast: 0, notes: [about(laid.problem)] };
    if (start === null) return { time: null, atLeast: 0, notes: [] };
    const { arrivals, notes } = this.#walk(laid, start);
    const time = arrivals[arrivals.length - 1] - start;
    const { failure } = this.#judge("", laid, start);
    const failing: DesignNote[] = failure
      ? [
          {
            code: "caveat",
            text: `The walker meets "${this.#criteria[failure.criterionIndex].label}" at ${seconds(failure.time)}.`,
          },
        ]
      : [];
    return { time: notes.length > 0 ? null : time, atLeast: time, notes: [...notes, ...failing].map(about) };
  }

  /** `notes` say why the times cannot be trusted. Where the smoke is not known, the walker keeps full speed. */
  #walk({ route, stations, exposures }: LaidRoute, start: number): { arrivals: Float64Array; notes: DesignNote[] } {
    const arrivals = new Float64Array(stations.length).fill(start);
    const notes: DesignNote[] = [];
    for (let s = 1; s < stations.length; s++) {
      const smoke = route.slowedBySmoke ? exposures[s - 1]?.at(-1) : undefined;
      const extinction = !route.slowedBySmoke ? 0 : smoke ? loadAt(smoke, arrivals[s - 1]) : NaN;
      const objection = smoke?.objections.find(({ after }) => after <= arrivals[s - 1]);
      if (objection && notes.length === 0)
        notes.push({
          code: "lacks-data",
          text: `The smoke that would slow the walker is not known: ${objection.text}`,
        });
      if (Number.isNaN(extinction) && notes.length === 0) {
        const where = `${place(stations[s - 1].at)} at ${seconds(arrivals[s - 1])}`;
        const text = `The smoke that would slow the walker is not known at ${where}.`;
        notes.push({ code: "lacks-data", text: smoke?.lack ? `${text} ${lackText("Smoke", smoke.lack)}` : text });
      }
      const speed = (route.speed ?? DEFAULT_WALKING_SPEED) * speedShareInSmoke(extinction || 0);
      arrivals[s] = arrivals[s - 1] + (stations[s].distance - stations[s - 1].distance) / speed;
    }
    const hindrance = hindranceOn(this.#inquiry.run, stations, arrivals);
    return { arrivals, notes: hindrance ? [{ code: "bad-route", text: hindrance }] : notes };
  }

  #judge(scenario: string, laid: LaidRoute, start: number): RouteRow {
    const { route, stations, exposures } = laid;
    const { arrivals, notes } = this.#walk(laid, start);
    const travel = notes.length > 0 ? null : arrivals[arrivals.length - 1] - start;
    let failure: RouteRow["failure"] = null;
    let margin: number | null = null;
    const doubts: DesignNote[] = [];
    const met = this.#criteria.map(({ label }, c) => {
      const holds = stations.map(({ at }) => this.#holdsAt[c](at));
      if (!holds.includes(true)) return null;
      let [dose, isKnown, isSharp, isUndisputed] = [0, true, true, true];
      return Float64Array.from(stations, ({ at, distance }, s) => {
        if (!holds[s]) return NaN;
        const own: CriterionExposure | undefined = exposures[s]?.[c];
        const time = arrivals[s];
        const here = own ? loadAt(own, time) : NaN;
        if (isKnown && !(own && time <= own.knownUntil && !Number.isNaN(here))) {
          isKnown = false;
          notes.push(this.#whyNotKnown(label, own, stations[s], time));
        }
        if (!own) return NaN;
        const objection = isUndisputed && own.objections.find(({ after }) => after <= time);
        if (objection) {
          isUndisputed = false;
          doubts.push({ code: "lacks-data", text: `${label}, at ${place(at)}: ${objection.text}` });
        }
        const between = isSharp && doubtAt(own, time);
        if (between) {
          isSharp = false;
          const text = `${label}: ${place(at)} may fail at any time from ${seconds(between[0])} to ${seconds(between[1])}, and the walker is there at ${seconds(time)}. Write the slices more often.`;
          doubts.push({ code: "within-resolution", text });
        }
        if (own.isDose) dose += here - (s === 0 ? 0 : loadAt(own, arrivals[s - 1])) || 0;
        else if (own.first - time < (margin ?? Infinity)) margin = own.first - time;
        const isFailed = own.isDose ? dose > own.threshold : own.first <= time || here > own.threshold;
        if (isFailed && time < (failure?.time ?? Infinity)) failure = { criterionIndex: c, time, distance, at };
        return own.shown(own.isDose && !Number.isNaN(here) ? dose : here);
      });
    });
    if (met.every((each) => each === null)) notes.push({ code: "lacks-data", text: "No criterion holds along it." });
    if (!failure) notes.push(...doubts);
    const length = stations[stations.length - 1].distance;
    return {
      scenario,
      route: route.name,
      verdict: failure ? "fail" : notes.length > 0 ? "not-known" : "pass",
      length,
      start,
      travel,
      travelInClearAir: length / (route.speed ?? DEFAULT_WALKING_SPEED),
      failure,
      margin,
      notes,
      points: stations.map(({ at }) => at),
      distances: Float64Array.from(stations, ({ distance }) => distance),
      arrivals,
      met,
    };
  }

  #whyNotKnown(label: string, own: CriterionExposure | undefined, { at }: Station, time: number): DesignNote {
    const end = own?.loads.times.at(-1) ?? Infinity;
    if (own?.lack) return { code: "lacks-data", text: lackText(`${label}, at ${place(at)}`, own.lack) };
    if (time > end) return { code: "ends-early", text: `The data end at ${seconds(end)}, before the walk does.` };
    return { code: "lacks-data", text: `${label}: data are lacking above ${place(at)} at ${seconds(time)}.` };
  }
}
