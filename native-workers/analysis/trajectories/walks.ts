// Lays a file's tracks on the floor, as the spots where each person stays from one time to another.
import type { Vec3 } from "../../field/model.ts";
import { type Footing, type Ground, type Spot, SQUARE } from "./ground.ts";
import type { Doubt } from "./model.ts";
import type { Track, Tracks } from "./tracks.ts";

const MOST_STEPS = 20_000;
/** Someone who has moved less than this many metres in the file's last seconds is not about to leave. */
const STANDING = { metres: 0.2, seconds: 10 };

/** The stays of all people in one list, each person's in their order. */
export class Stays {
  readonly spots: Spot[] = [];
  readonly from: number[] = [];
  readonly to: number[] = [];
}

export interface Walk {
  id: string;
  fileIndex: number;
  origin: Vec3;
  /** The person's stays are those from `first` up to `end`. */
  first: number;
  end: number;
  /** The last time that the person is seen indoors. */
  last: number;
  /** Where and when the person is first off the floor. */
  stray: { at: Vec3; time: number } | null;
  doubts: Doubt[];
  /** Only the study's word says that this person has left. */
  leftByStudy: boolean;
}

export interface Placement {
  /** The start of the fire, and its time when the file's clock reads 0. */
  ignition: number;
  start: number;
  offset: Vec3;
  /** Where everyone is, if the file's z does not count. */
  storey: { index: number; z: number } | null;
  complete: boolean;
}

interface Step {
  footing: Footing;
  time: number;
  at: Vec3;
}

/** Each change of footing, along straight lines between the positions. */
function stepsOf({ samples }: Track, ground: Ground, { start, offset, storey }: Placement): Step[] {
  const steps: Step[] = [];
  const visit = (from: number, to: number, share: number): void => {
    const blend = (k: number): number => samples[from + k] + share * (samples[to + k] - samples[from + k]);
    const x = blend(1) + offset[0];
    const y = blend(2) + offset[1];
    const z = storey ? storey.z : blend(3) + offset[2];
    const footing = Number.isNaN(z) ? "nowhere" : ground.footingAt(x, y, z, storey?.index);
    if (footing !== steps.at(-1)?.footing) steps.push({ footing, time: start + blend(0), at: [x, y, z] });
  };
  const isNear = (at: number): boolean => ground.isNear(samples[at + 1] + offset[0], samples[at + 2] + offset[1]);
  visit(0, 0, 0);
  for (let to = 4; to < samples.length; to += 4) {
    const from = to - 4;
    const rise = storey ? 0 : samples[to + 3] - samples[from + 3] || 0;
    const length = Math.hypot(samples[to + 1] - samples[from + 1], samples[to + 2] - samples[from + 2], rise);
    const count = isNear(from) || isNear(to) ? Math.min(MOST_STEPS, Math.ceil((2 * length) / SQUARE)) : 1;
    for (let n = 1; n <= count; n++) visit(from, to, n / count);
  }
  return steps;
}

/** The step at which the person leaves the building for good, or the number of steps. */
function exitAmong(steps: Step[], ground: Ground): number {
  const last = steps.findLastIndex(({ footing }) => typeof footing !== "string" && footing.kind !== "outdoors");
  const [inside, next] = [steps[last]?.footing, steps[last + 1]?.footing];
  if (!inside || !next || typeof inside === "string" || next === "nowhere") return steps.length;
  return next !== "beyond" || ground.isAtOpening(inside) ? last + 1 : steps.length;
}

function isStanding({ samples }: Track): boolean {
  const last = samples.length - 4;
  for (let at = last; at >= 0; at -= 4) {
    if (Math.hypot(samples[at + 1] - samples[last + 1], samples[at + 2] - samples[last + 2]) > STANDING.metres)
      return false;
    if (samples[last] - samples[at] >= STANDING.seconds) break;
  }
  return true;
}

export function layWalk(
  track: Track,
  file: Tracks,
  ground: Ground,
  placement: Placement,
  stays: Stays,
): Omit<Walk, "fileIndex"> {
  const { samples } = track;
  const steps = stepsOf(track, ground, placement);
  const exit = exitAmong(steps, ground);
  const lastSeen = samples[samples.length - 4];
  const last = steps.at(exit)?.time ?? placement.start + lastSeen;
  const first = stays.spots.length;
  let stray: Walk["stray"] = null;
  for (let s = 0; s < exit; s++) {
    const { footing, time, at } = steps[s];
    if (typeof footing === "string") {
      stray ??= { at, time };
      continue;
    }
    // Those in the first frame have been there since the fire began.
    const from = s === 0 && samples[0] <= file.begin ? -Infinity : time;
    stays.spots.push(footing);
    stays.from.push(Math.max(placement.ignition, from));
    stays.to.push(Math.max(placement.ignition, steps.at(s + 1)?.time ?? last));
  }
  const kinds = steps.map(({ footing }) => (typeof footing === "string" ? footing : footing.kind));
  const lacksStorey = kinds[0] === "between" || (!kinds.includes("storey") && kinds.some((kind) => kind !== "beyond"));
  const mayBeInside = exit === steps.length && !track.hasLeft;
  // Someone has vanished only if the file goes on until their next position was due.
  const interval = samples.length > 4 ? lastSeen - samples[samples.length - 8] : 0;
  // The people of a table need not share their times, and Pathfinder marks everyone who leaves.
  const slack = file.format === "pathfinder" ? Infinity : file.format === "table" ? 0.75 * interval : 0;
  const isInLastFrame = mayBeInside && lastSeen + slack >= file.end;
  // A file that breaks off may end within a frame, so the frame before counts too.
  const isCutOff = mayBeInside && file.isCutOff && lastSeen + 1.5 * interval >= file.end;
  const leftByStudy = isInLastFrame && placement.complete && !isCutOff && !isStanding(track);
  const doubts: Doubt[] = [];
  if (lacksStorey) doubts.push("no-storey");
  else if (stray) doubts.push("off-floor");
  if (isCutOff || (isInLastFrame && !leftByStudy)) doubts.push("still-inside");
  return { id: track.id, origin: steps[0].at, first, end: stays.spots.length, last, stray, doubts, leftByStudy };
}
