// When and where each tenability limit is first exceeded in a horizontal plane.
import type { Run, WorkOptions } from "../../field/model.ts";
import { VERSION } from "../../io/bundle.ts";
import { smokeConstants } from "../deck/of-run.ts";
import { place } from "../presenting.ts";
import { indexOfLargest } from "../series.ts";
import { sourceOf, warningsAbout } from "../study.ts";
import { cautionsOn, editedDeck, floorCautions, shortfalls } from "./cautions.ts";
import {
  type Criterion,
  DEFAULT_CRITERIA,
  DEFAULT_SIGN_FACTOR,
  DEFAULT_WALKING_SPEED,
  describeCriterion,
  EXCEEDED,
  NOT_EXCEEDED,
  routeSettings,
  routesOf,
  type TenabilitySettings,
  UNDETERMINED,
} from "./criteria.ts";
import { crossCheck, disputedTimes, type Objection, otherStorey } from "./cross-check.ts";
import { type Evidence, gatherEvidence, isEvidence, unionOfTimes } from "./evidence.ts";
import { earliest, type Sweep, sweep, timelineOf, Watch } from "./exceedance.ts";
import { Floor, floorBlocks } from "./floor.ts";
import { RouteLog, worstRoute } from "./route.ts";
import { signLoads } from "./signs.ts";
import { findSources, samplingOf } from "./sources.ts";
import type { AreaCurves, CriterionResult, Evaluation, ExceedanceMap, Lack, Outcome, Tenability } from "./model.ts";

/** Asks for the extinction coefficient, whatever its value. */
const ANY_SMOKE: Criterion = { quantity: "extinction", limit: Infinity };

function withDefaults(settings: TenabilitySettings): TenabilitySettings & { criteria: Criterion[] } {
  const { criteria = [...DEFAULT_CRITERIA], activity = "light", signs } = settings;
  const routes = routesOf(settings).map((route) => ({
    ...route,
    speed: route.speed ?? DEFAULT_WALKING_SPEED,
    start: route.start ?? 0,
  }));
  return {
    ...settings,
    criteria,
    activity,
    ...routeSettings(routes),
    signs: signs?.map((sign) => ({ ...sign, factor: sign.factor ?? DEFAULT_SIGN_FACTOR })),
  };
}

function outcomeOf(
  floor: Floor,
  { states, times }: ExceedanceMap,
  curves: AreaCurves,
  { areas }: Sweep,
  evaluated: boolean,
): Outcome {
  const areaOf = (state: number): number => {
    let sum = 0;
    for (let i = 0; i < areas.length; i++) if (states[i] === state) sum += areas[i];
    return sum;
  };
  const sample = indexOfLargest(times, (time) => -time);
  const clean = states.includes(NOT_EXCEEDED) && !states.includes(UNDETERMINED);
  return {
    status: !evaluated ? "not-evaluated" : sample >= 0 ? "exceeded" : clean ? "not-exceeded" : "undetermined",
    first: sample < 0 ? null : { time: times[sample], at: floor.position(sample) },
    area: { exceeded: areaOf(EXCEEDED), notExceeded: areaOf(NOT_EXCEEDED), undetermined: areaOf(UNDETERMINED) },
    map: { states, times },
    curves,
  };
}

function provenance(found: Evidence | Lack): Pick<Evaluation, "used" | "notes" | "lack"> {
  if (!isEvidence(found)) return { used: null, notes: [], lack: found };
  const { used, notes, lack } = found;
  const heights = used.flatMap((field) => field.blocks().map(({ axes }) => axes[2].coordinates[0]));
  const all = used.map(({ id, title }) => ({ dataset: id, title }));
  return {
    used: { ...all[0], z: [Math.min(...heights), Math.max(...heights)], frames: used[0].times().length, all },
    notes,
    lack,
  };
}

const orNull = (found: Evidence | Lack): Evidence | null => (isEvidence(found) ? found : null);

/** The settings must be sound: those from outside go through `checkSettings` first. */
export function assess(run: Run, given: TenabilitySettings, work: WorkOptions = {}): Tenability {
  const settings = withDefaults(given);
  const { height, criteria, activity, signs = [] } = settings;
  floorBlocks(run, height, "cell");
  const sources = criteria.map((criterion) => findSources(run, criterion, settings));
  const smokeSources = signs.length > 0 ? findSources(run, ANY_SMOKE, settings) : null;
  const sampling = samplingOf(smokeSources ? [...sources, smokeSources] : sources);
  const floor = new Floor(run, settings, sampling);
  const found = criteria.map((criterion, i) => gatherEvidence(run, floor, criterion, sources[i], activity));
  // A line of sight may leave the region.
  const smoke = smokeSources && gatherEvidence(run, new Floor(run, { height }, sampling), ANY_SMOKE, smokeSources);
  const evidence = [...found, smoke].filter(isEvidence);
  const times = evidence.length > 0 ? timelineOf(evidence, Number(run.details.startTime ?? 0)) : Float64Array.of(0);

  const described = found.map((each, i) => describeCriterion(criteria[i], orNull(each)?.field.unit));
  const follow = (objections: Objection[][]): { watches: Watch[]; logs: RouteLog[]; swept: Sweep } => {
    const watches = found.map((each, i) => new Watch(floor.size, orNull(each), disputedTimes(objections[i], times)));
    const followed = sources.map(({ threshold, shown, kind }, i) => ({
      threshold,
      shown,
      label: described[i].label,
      watch: watches[i],
      isDose: kind === "dose",
    }));
    const logs = routesOf(settings).map((route) => new RouteLog(run, floor, route, followed, times));
    const swept = sweep(floor, times, watches, work, (step) => logs.forEach((log) => log.record(step)));
    return { watches, logs, swept };
  };
  const elsewhere = found.map((each, i) => (isEvidence(each) ? otherStorey(run, sources[i], each) : []));
  const plain = follow(elsewhere);
  const checks = found.map((each, i) =>
    isEvidence(each)
      ? crossCheck(run, criteria[i], settings, sources[i], each, plain.watches[i])
      : { witnesses: [], objections: [] },
  );
  const objections = checks.map((check, i) => [...elsewhere[i], ...check.objections]);
  // The areas over time must show the doubts too.
  const { watches, logs, swept } = checks.some((check) => check.objections.length > 0) ? follow(objections) : plain;
  const results = found.map((each, i): CriterionResult => ({
    ...described[i],
    limit: criteria[i].limit,
    ...outcomeOf(floor, earliest([watches[i]], swept.everOpen), swept.each[i], swept, isEvidence(each)),
    ...provenance(each),
    worst: watches[i].highest > -Infinity ? sources[i].shown(watches[i].highest) : null,
  }));
  const together = earliest(watches, swept.everOpen);
  const routes = logs.map((log) =>
    log.judge(
      swept.everOpen,
      checks.map(({ witnesses }) => witnesses),
    ),
  );
  const signed = smoke && judgeSigns(floor, smoke, settings, times, smokeConstants(run).maximumVisibility, work);
  const source = sourceOf(
    run,
    evidence.map(({ field }) => field),
  );
  const warnings = [
    ...objections.flatMap((all, i) => all.map(({ text }) => `${described[i].label}: ${text}.`)),
    ...results.flatMap((result, i) => cautionsOn(result, orNull(found[i]), watches[i], height)),
    ...(signed?.warnings ?? []),
    ...floorCautions(run, floor, swept, times[0]),
    ...(evidence.length > 0 ? shortfalls(run, unionOfTimes(evidence.map((each) => each.times))) : []),
    ...editedDeck(run),
    ...warningsAbout(run, source),
  ];
  return {
    version: VERSION,
    sources: [source],
    settings,
    run: run.name,
    times,
    blocks: floor.blocks,
    obstructions: floor.outlines(times[0]),
    floorArea: swept.areas.reduce((a, b) => a + b, 0),
    criteria: results,
    overall: { ...outcomeOf(floor, together, swept.together, swept, found.some(isEvidence)), which: together.which },
    route: worstRoute(routes),
    routes,
    signs: signed?.evaluation ?? null,
    warnings: [...new Set(warnings)],
  };
}

function judgeSigns(
  floor: Floor,
  smoke: Evidence | Lack,
  { signs = [], height }: TenabilitySettings,
  times: Float64Array,
  range: number,
  work: WorkOptions,
): { evaluation: Evaluation; warnings: string[] } {
  const placed = signs.filter(({ at }) => floor.sampleAt(at) >= 0);
  const watch = new Watch(floor.size, isEvidence(smoke) ? signLoads(floor, smoke, placed, range, work) : null);
  const swept = sweep(floor, times, [watch], work);
  const evaluation = {
    label: "No exit sign in sight",
    ...outcomeOf(floor, earliest([watch], swept.everOpen), swept.together, swept, isEvidence(smoke)),
    ...provenance(smoke),
  };
  const open = orNull(smoke)?.floor.at(times[0]).open;
  const misplaced = signs.flatMap((sign) => {
    if (!placed.includes(sign)) return [`The sign at ${place(sign.at)} is outside the meshes and is left out.`];
    return open && !open[floor.sampleAt(sign.at)]
      ? [`The sign at ${place(sign.at)} is not on open floor. Check that it does not lie inside a wall.`]
      : [];
  });
  return { evaluation, warnings: [...cautionsOn(evaluation, orNull(smoke), watch, height), ...misplaced] };
}
