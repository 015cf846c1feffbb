// Follows a crowd through one scenario: its people's doses, its maps, and the last time in each zone.
import type { Field, WorkOptions } from "../../field/model.ts";
import { InputError } from "../../io/errors.ts";
import type { AsetMap, DesignNote, JudgedCriterion, NoteCode } from "../design/model.ts";
import { crowdName, type CrowdSettings, filesOf } from "../design/parts/trajectories.ts";
import type { Inquiry } from "../design/plane.ts";
import { type Duration, startOfTravel } from "../design/rset.ts";
import type { Rule } from "../design/rule.ts";
import type { DesignCriterion } from "../design/schema.ts";
import { metres } from "../presenting.ts";
import type { PlanPoint } from "../storeys/model.ts";
import { contains } from "../storeys/polygon.ts";
import { startOf } from "../storeys/spaces.ts";
import { type FoundStorey, storeyIndexAt } from "../storeys/storeys.ts";
import { encountersOf } from "./encounters.ts";
import { Ground, type Spot } from "./ground.ts";
import { type LastTimes, marginMapOf, percentileOf } from "./margin-map.ts";
import { type CrowdRow, worstVerdict } from "./model.ts";
import { dataNotes, walkNotes } from "./notes.ts";
import { judgePerson } from "./person.ts";
import type { ReadCrowd } from "./read-crowds.ts";
import type { Tracks } from "./tracks.ts";
import { layWalk, type Placement, Stays, type Walk } from "./walks.ts";

/** Asks for the FED, whatever its value. */
const ANY_FED: DesignCriterion = { quantity: "fed", limit: Number.MAX_VALUE };
/** A file whose z varies by more metres than this is not of one level storey. */
const ONE_STOREY = 1.8;
/** Notes that do not bear on the times of the people. */
const OF_THE_FIRE = new Set<NoteCode>(["ends-early", "lacks-data", "within-resolution"]);

export interface CrowdScene {
  scenario: string;
  inquiry: Inquiry;
  criteria: JudgedCriterion[];
  rule: Rule;
  storeys: FoundStorey[];
  /** One for each storey. */
  maps: AsetMap[];
  /** Without a polygon, a zone is its whole storey. */
  zones: { name: string; storeyIndex: number; polygon: PlanPoint[] | null }[];
}

interface LaidCrowd extends Pick<CrowdRow, "files" | "notes"> {
  ground: Ground;
  stays: Stays;
  walks: Walk[];
  /** Every file was read to its end, and put on the floor. */
  isWhole: boolean;
}

export function unfollowedCrowd(
  scenario: string,
  settings: CrowdSettings,
  crowdIndex: number,
  notes: DesignNote[],
): CrowdRow {
  const files = filesOf(settings).map((file) => ({ file, format: null }));
  const nothing = { start: null, rset: null, isFollowed: false, zones: [], maps: [], people: [] };
  return { scenario, crowd: crowdName(settings), crowdIndex, files, verdict: "not-known", notes, ...nothing };
}

const isIn = ({ storeyIndex, polygon }: CrowdScene["zones"][number], spot: Spot): boolean =>
  spot.kind === "storey" && spot.storeyIndex === storeyIndex && (!polygon || contains(polygon, spot.at[0], spot.at[1]));

/** The storey that a file's people are put on, null if their z tells, or why neither can be. */
function storeyFor({ tracks }: Tracks, { floor }: CrowdSettings, storeys: FoundStorey[]): Placement["storey"] | string {
  let [low, high] = [Infinity, -Infinity];
  for (const { samples } of tracks) {
    for (let at = 3; at < samples.length; at += 4) {
      if (samples[at] < low) low = samples[at];
      if (samples[at] > high) high = samples[at];
    }
  }
  if (floor === undefined && low <= high) return null;
  if (floor === undefined && storeys.length !== 1)
    return `has no z, and the run has ${storeys.length} storeys. Give the floor that its people are on.`;
  const index = floor === undefined ? 0 : storeyIndexAt(storeys, floor);
  if (index < 0) return `is put on z = ${metres(floor ?? 0)}, where the run has no storey.`;
  const { z, sloping } = storeys[index].storey;
  return high - low > ONE_STOREY && !sloping
    ? "has people on several levels, so it cannot be put on one floor."
    : { index, z };
}

function layCrowd({ settings, files }: ReadCrowd, scene: CrowdScene, start: number, work: WorkOptions): LaidCrowd {
  const { run } = scene.inquiry;
  const ground = new Ground(run, scene.storeys);
  const stays = new Stays();
  const walks: Walk[] = [];
  const notes: DesignNote[] = [];
  const [x = 0, y = 0, z = 0] = settings.offset ?? [];
  let isWhole = true;
  const read = files.map(({ file, read: readFile }, fileIndex): CrowdRow["files"][number] => {
    const report = (): void => work.onProgress?.({ done: fileIndex, total: files.length });
    let tracks: Tracks;
    try {
      tracks = readFile({ onProgress: report });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      notes.push({ code: "bad-trajectories", text: error.message });
      isWhole = false;
      return { file, format: null };
    }
    notes.push(...tracks.caveats.map((text): DesignNote => ({ code: "caveat", text: `${file}: ${text}` })));
    if (tracks.isCutOff)
      notes.push({ code: "bad-trajectories", text: `${file} breaks off, so people may be lacking.` });
    const storey = storeyFor(tracks, settings, scene.storeys);
    isWhole &&= !tracks.isCutOff && typeof storey !== "string";
    if (typeof storey === "string") notes.push({ code: "no-storey", text: `${file} ${storey}` });
    else {
      const placement: Placement = {
        ignition: startOf(run),
        start,
        offset: [x, y, z],
        storey,
        complete: settings.complete ?? false,
      };
      for (const track of tracks.tracks) {
        report();
        walks.push({ ...layWalk(track, tracks, ground, placement, stays), fileIndex });
      }
    }
    return { file, format: tracks.format };
  });
  return { ground, stays, walks, notes, files: read, isWhole };
}

function lastTimesOf(walks: readonly Walk[], stays: Stays): LastTimes {
  const times: LastTimes = new Map();
  for (const { first, end } of walks)
    for (let stay = first; stay < end; stay++)
      times.set(stays.spots[stay], Math.max(stays.to[stay], times.get(stays.spots[stay]) ?? -Infinity));
  return times;
}

export function assessCrowd(
  crowd: ReadCrowd,
  scene: CrowdScene,
  { onProgress }: WorkOptions,
): { row: CrowdRow; used: Pick<Field, "files">[] } {
  const { settings } = crowd;
  const { inquiry, criteria, rule, storeys, zones } = scene;
  const half = (part: number): WorkOptions => ({
    onProgress: ({ done, total }) => onProgress?.({ done: part + done / (total || 1), total: 2 }),
  });
  const { start: given = 0 } = settings;
  const start: Duration =
    typeof given === "number" ? { time: given, atLeast: given, notes: [] } : startOfTravel(inquiry.run, given);
  const { ground, stays, walks, notes, files, isWhole } = layCrowd(crowd, scene, start.atLeast, half(0));
  if (start.time === null) for (const walk of walks) walk.doubts.push("no-start");
  const isFollowed = isWhole && walks.every(({ doubts }) => doubts.length === 0);

  const ownFed = inquiry.criteria.findIndex(({ quantity, zones: only }) => quantity.toLowerCase() === "fed" && !only);
  const asked = ownFed < 0 ? [...inquiry.criteria, ANY_FED] : inquiry.criteria;
  const met = encountersOf({ ...inquiry, criteria: asked }, storeys, stays, ground.spots.length, half(1));
  const holdsAt = criteria.map(({ setting: { zones: names } }) => {
    const own = zones.filter(({ name }) => names?.includes(name));
    return (spot: Spot) => !names || own.some((zone) => isIn(zone, spot));
  });
  const judging = { stays, met, rule, holdsAt, fedIndex: ownFed < 0 ? criteria.length : ownFed };
  const people = walks.map((walk) => judgePerson(walk, judging));

  const byFile = [...Map.groupBy(walks, ({ fileIndex }) => fileIndex).values()];
  const repeats = byFile.map((own) => lastTimesOf(own, stays));
  const maps = scene.maps.flatMap(
    (map, index) => marginMapOf(map, index, repeats, settings, { rule, isFollowed }) ?? [],
  );
  const overRepeats = (latest: number[]): number | null =>
    percentileOf(latest.filter(Number.isFinite), settings.percentile);
  const lastIn = (zone: CrowdScene["zones"][number], times: LastTimes): number => {
    let last = -Infinity;
    for (const [spot, time] of times) if (time > last && isIn(zone, spot)) last = time;
    return last;
  };
  const row: CrowdRow = {
    scenario: scene.scenario,
    crowd: crowdName(settings),
    crowdIndex: crowd.index,
    files,
    start: start.time,
    rset: isFollowed
      ? overRepeats(byFile.map((own) => own.reduce((a, { last }) => Math.max(a, last), -Infinity)))
      : null,
    isFollowed,
    // A storey whose used floor is all left out has no verdict of its own. Its people have.
    verdict: worstVerdict([
      ...people,
      ...maps.filter(({ usedArea }) => usedArea > 0),
      ...(isFollowed ? [] : [{ verdict: "not-known" as const }]),
    ]),
    notes: [
      ...notes,
      ...start.notes,
      ...walkNotes(walks, settings.complete ?? false),
      ...dataNotes(people, met, criteria),
    ],
    zones: zones.map((zone) => ({
      zone: zone.name,
      lastPerson: overRepeats(repeats.map((times) => lastIn(zone, times))),
    })),
    maps,
    people,
  };
  if (row.verdict === "not-known" && people.every(({ verdict }) => verdict === "pass") && isFollowed)
    row.notes.push({
      code: "lacks-data",
      text: "Everyone passes, but the data do not show every cell of the maps to be tenable for long enough.",
    });
  return { row, used: met.used };
}

/** A zone's RSET: the last time that anyone of any crowd is in it. `place` counts the scenario's zones. */
export function rsetFromCrowds(crowds: readonly CrowdRow[], place: number): Duration {
  const times = crowds.flatMap(({ zones }) => zones[place]?.lastPerson ?? []);
  const atLeast = Math.max(0, ...times);
  const open = crowds.filter(({ isFollowed }) => !isFollowed);
  const about = ({ crowd, notes }: CrowdRow): DesignNote[] =>
    notes.flatMap((note) =>
      OF_THE_FIRE.has(note.code) ? [] : { ...note, text: crowds.length > 1 ? `${crowd}: ${note.text}` : note.text },
    );
  const notes = crowds.flatMap(about);
  if (crowds.length === 0)
    notes.push({ code: "bad-trajectories", text: "The study has no trajectories for this scenario." });
  else if (times.length === 0 && open.length === 0)
    notes.push({
      code: "bad-trajectories",
      text: "Nobody in the trajectories enters this zone, so they give it no RSET.",
    });
  return { time: open.length === 0 && times.length > 0 ? atLeast : null, atLeast, notes };
}
