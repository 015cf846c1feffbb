// The required time from its parts, and the verdict that it gives with a zone's ASET.
import type { Run } from "../../field/model.ts";
import { listed, seconds } from "../presenting.ts";
import { activationsOf } from "../review/activations.ts";
import type { Activation } from "../review/model.ts";
import { DEFAULT_WALKING_SPEED } from "../tenability/criteria.ts";
import type { DesignNote, RsetParts, Verdict } from "./model.ts";
import type { Rule } from "./rule.ts";
import type { RsetPartSettings, RsetSetting } from "./schema.ts";
import type { ZoneTime } from "./zone-time.ts";

/** A time that the run may only bound from below. */
export interface Duration {
  time: number | null;
  atLeast: number;
  notes: DesignNote[];
}

export interface Rset extends Duration {
  parts: RsetParts | null;
}

const exactly = (time: number): Duration => ({ time, atLeast: time, notes: [] });
const activations = new WeakMap<Run, Activation[]>();

function detectionOf(run: Run, detection: RsetPartSettings["detection"] = 0): Duration & { by: string | null } {
  if (typeof detection === "number") return { ...exactly(detection), by: null };
  const all = activations.get(run) ?? activationsOf(run);
  activations.set(run, all);
  const ids = [detection.device].flat();
  const quoted = (names: string[]): string => listed(names.map((id) => `"${id}"`));
  const own = all.filter(({ id }) => ids.includes(id));
  const absent = ids.filter((id) => !own.some((each) => each.id === id));
  const notes: DesignNote[] = own.flatMap(({ id, note, time, unknown }) =>
    note && (time !== null || unknown) ? [{ code: "caveat", text: `"${id}": ${note}` }] : [],
  );
  if (absent.length > 0)
    notes.push({
      code: "unknown-name",
      text: `The run has no detector or control ${quoted(absent)} with a set point.`,
    });
  const [first] = own.filter(({ time }) => time !== null).sort((a, b) => Number(a.time) - Number(b.time));
  if (first) return { time: first.time, atLeast: Number(first.time), notes, by: first.id };
  const end = run.progress?.().time ?? 0;
  const isNever = absent.length === 0 && !own.some(({ unknown }) => unknown);
  if (isNever)
    notes.push({
      code: "no-activation",
      text: `${quoted(ids)} did not activate by ${seconds(end)}, so there is no time of detection.`,
    });
  return { time: null, atLeast: isNever ? end : 0, notes, by: null };
}

/** Detection, alarm and pre-movement: when people set off. */
export function startOfTravel(
  run: Run,
  { detection, alarm = 0, preMovement = 0 }: RsetPartSettings,
): Rset & { parts: RsetParts } {
  const { time, atLeast, notes, by } = detectionOf(run, detection);
  const parts = { detection: time, detectedBy: by, alarm, preMovement, travel: 0 };
  return {
    time: time === null ? null : time + alarm + preMovement,
    atLeast: atLeast + alarm + preMovement,
    notes,
    parts,
  };
}

/** `walk` gives the time on the route of a name, for a walker who sets off at `start`. */
export function rsetOf(
  run: Run,
  setting: Exclude<RsetSetting, "trajectories"> | undefined,
  walk: (route: string, start: number | null) => Duration,
): Rset {
  if (setting === undefined)
    return { time: null, atLeast: 0, parts: null, notes: [{ code: "no-rset", text: "No RSET is given." }] };
  if (typeof setting === "number") return { ...exactly(setting), parts: null };
  const start = startOfTravel(run, setting);
  const { travel: given = 0 } = setting;
  const travel =
    typeof given === "number"
      ? exactly(given)
      : "route" in given
        ? walk(given.route, start.time)
        : exactly(given.distance / (given.speed ?? DEFAULT_WALKING_SPEED));
  return {
    time: start.time === null || travel.time === null ? null : start.time + travel.time,
    atLeast: start.atLeast + travel.atLeast,
    notes: [...start.notes, ...travel.notes],
    parts: { ...start.parts, travel: travel.time },
  };
}

/** A zone fails as soon as the data show that it must, and passes only if they show it tenable for long enough. */
export function verdictOf(
  { aset, shown, between, end }: ZoneTime,
  rset: Duration,
  rule: Rule,
): { verdict: Verdict; notes: DesignNote[] } {
  const needed = rset.atLeast * rule.safetyFactor + rule.safetyMargin;
  const isRequired = rset.time !== null || rset.atLeast > 0;
  if (aset !== null && isRequired && aset < needed) return { verdict: "fail", notes: [] };
  if (rset.time === null || end === null) return { verdict: "not-known", notes: [] };
  if (needed <= shown.until) return { verdict: "pass", notes: [] };
  if (shown.cause === "lack") return { verdict: "not-known", notes: [] };
  if (shown.cause === "spell") {
    const text = `The zone fails for a while after ${seconds(Math.max(shown.until, 0))}, and the frames lie too far apart to show that this is shorter than the hold of ${seconds(rule.hold)}. Write the slices more often.`;
    return { verdict: "not-known", notes: [{ code: "within-resolution", text }] };
  }
  const note: DesignNote =
    shown.cause === "end"
      ? { code: "ends-early", text: `The data end at ${seconds(end)}, before the ${seconds(needed)} that are needed.` }
      : {
          code: "within-resolution",
          text: `The zone may fail at any time from ${seconds(Math.max(shown.until, 0))} to ${seconds(between?.[1] ?? aset)}, and ${seconds(needed)} are needed. Write the slices more often.`,
        };
  return { verdict: "not-known", notes: [note] };
}
