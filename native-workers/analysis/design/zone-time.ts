// A zone's ASET from its tally: when, by which criterion, how sharply it is known, and how it moves with the rule.
import type { Field } from "../../field/model.ts";
import { inUnits, metres, seconds } from "../presenting.ts";
import { indexOfLargest } from "../series.ts";
import { countBelow } from "../storeys/solid-columns.ts";
import { gapsIn } from "../tenability/cautions.ts";
import { type Crossing, crossingOf, doubtfulSpell } from "./crossing.ts";
import type { DesignNote, JudgedCriterion, RuleVariant, Sensitivity, ZoneCriterion, ZoneRow } from "./model.ts";
import { lackText, rangeOf } from "./plane.ts";
import { percent, type Rule } from "./rule.ts";
import type { ZoneTally } from "./zone-tally.ts";

/** The hold that is tried, in seconds, where the rule has none. */
const OTHER_HOLD = 10;
const FEW_FRAMES = 10;
/** A plane this much lower than asked, in metres, is pointed out. Smoke comes down, so a higher one errs on the safe side. */
const NOTABLY_LOWER = 0.1;

type Timing = Omit<
  ZoneRow,
  "scenario" | "zone" | "zoneIndex" | "storeyIndex" | "rset" | "rsetParts" | "margin" | "verdict"
>;

export interface ZoneTime extends Timing {
  /** The data show the zone to be tenable up to this time, and `cause` says why not beyond. */
  shown: { until: number; cause: "failure" | "spell" | "lack" | "end" };
}

export function noTime(notes: DesignNote[], area = 0, leftOutArea = 0): ZoneTime {
  const nothing = {
    aset: null,
    criterion: null,
    criterionIndex: null,
    between: null,
    resolution: null,
    above: null,
    end: null,
  };
  const shown = { until: -Infinity, cause: "lack" } as const;
  return {
    area,
    leftOutArea,
    status: "not-known",
    ...nothing,
    notes,
    criteria: [],
    sensitivity: [],
    curves: null,
    shown,
  };
}

/** The frames around a crossing, in the coarsest of the fields. */
function framesAround({ time, step }: Crossing, times: Float64Array, fields: Field[]): [number, number] {
  const [before, after] = [times[Math.max(0, step - 1)], times[step]];
  return fields.reduce<[number, number]>(
    ([low, high], field) => {
      const own = field.times();
      const [earlier, later] = [own[countBelow(own, before + 1e-4) - 1], own[countBelow(own, after - 1e-4)]];
      return [Math.min(low, earlier ?? low), Math.max(high, later ?? high)];
    },
    [Math.min(before, time), after],
  );
}

function longestInterval(fields: Field[]): number | null {
  const intervals = fields.flatMap((field) => [...field.times()].slice(1).map((time, i) => time - field.times()[i]));
  return rangeOf(intervals)?.[1] ?? null;
}

function sensitivityOf(tally: ZoneTally, times: Float64Array, rule: Rule, own: Crossing | null): Sensitivity[] {
  const under = (change: Partial<Rule>, failed = tally.failed): number | null =>
    crossingOf(times, failed, { ...rule, ...change }, tally.unknown)?.time ?? null;
  const [half, double] = [rule.share / 2, Math.min(1, rule.share > 0 ? 2 * rule.share : 0.05)];
  const hold = rule.hold > 0 ? 0 : OTHER_HOLD;
  const variants: [RuleVariant, string, number | null, boolean?][] = [
    ["frame-time", "Next frame", own && times[own.step]],
    ["any-cell", "Any cell", under({ share: 0 }), rule.share > 0],
    ["half-share", `${percent(half)} of the area`, under({ share: half }), rule.share > 0],
    ["double-share", `${percent(double)} of the area`, under({ share: double }), double > rule.share],
    ["hold", hold > 0 ? `Held for ${seconds(hold)}` : "No hold", under({ hold })],
    ["stay-failed", "Cells stay failed", under({}, tally.everFailed)],
    ["no-clearance", "No clearance", under({}, tally.withoutClearance), rule.clearance > 0],
  ];
  return variants.flatMap(([variant, label, aset, applies = true]) =>
    applies ? [{ variant, label, aset, shift: aset === null || !own ? null : aset - own.time }] : [],
  );
}

function notesOn(
  tally: ZoneTally,
  times: Float64Array,
  rule: Rule,
  criteria: JudgedCriterion[],
  each: ZoneCriterion[],
): DesignNote[] {
  const notes: DesignNote[] = [];
  const { blind } = tally.sizes;
  if (blind > 0) {
    const text = `On ${inUnits(blind, "m²", {})} the data lie above the ceiling or outside the meshes. Choose a lower height, or leave that part out.`;
    notes.push({ code: "lacks-data", text });
  }
  tally.criteria.forEach((index, c) => {
    const { label, setting } = criteria[index];
    const found = tally.parts.map(({ plane }) => plane.criteria[index]);
    const lack = found.find((one) => one.lack)?.lack;
    const { unknown } = tally.byCriterion[c];
    const step = unknown.findIndex((share) => share > blind / tally.sizes.area + 1e-9);
    if (lack) notes.push({ code: "lacks-data", text: lackText(label, lack) });
    else if (step >= 0) {
      const text = `${label}: data are lacking on ${percent(unknown[step])} of the zone at ${seconds(times[step])}.`;
      notes.push({ code: "lacks-data", text });
    }
    const [asked, lowest = Infinity] = [setting.above ?? rule.above, each[c].above?.[0]];
    if (lowest < asked - NOTABLY_LOWER && lowDataIn(tally, criteria[index], index).length === 0) {
      const text = `${label}: judged ${metres(lowest)} above the floor, which is lower than the ${metres(asked)} asked for.`;
      notes.push({ code: "other-height", text });
    }
    const { fields } = tally.originsOf(index);
    const sparse = fields.find((field) => field.times().length < FEW_FRAMES);
    const caveats = [
      ...(sparse
        ? [`${label}: "${sparse.title}" has only ${sparse.times().length} frames, so the times are rough.`]
        : []),
      ...gapsIn({ used: fields }),
      ...new Set(found.flatMap(({ evidence }) => evidence?.caveats ?? [])),
    ];
    notes.push(...caveats.map((text): DesignNote => ({ code: "caveat", text })));
  });
  return notes;
}

/** Why the data cannot show the zone to be tenable after a time. */
interface Objection {
  time: number;
  note: DesignNote;
}

function lowDataIn(tally: ZoneTally, { label }: JudgedCriterion, index: number): Objection[] {
  return tally.parts.flatMap(({ plane, samples, areas }): Objection[] => {
    const { low } = plane.criteria[index];
    if (!low) return [];
    const time = areas.reduce(
      (least, area, n) => (area > 0 ? Math.min(least, low.after[samples[n]]) : least),
      Infinity,
    );
    return time < Infinity ? [{ time, note: { code: "lacks-data", text: `${label}: ${low.text}` } }] : [];
  });
}

/** Devices and slices that pass a limit while the plane does so nowhere in the zone, and devices where it never does. */
function witnessesIn(tally: ZoneTally, steps: Float64Array, { label }: JudgedCriterion, index: number): Objection[] {
  const firstFailed = tally.byCriterion[tally.criteria.indexOf(index)].failed.findIndex((share) => share > 0);
  const lastClean = firstFailed < 0 ? Infinity : (steps[firstFailed - 1] ?? -Infinity);
  return tally.parts.flatMap(({ plane, samples, areas }) =>
    plane.witnesses(index).flatMap(({ name, times, isBox, isSlice }): Objection[] => {
      const isClear = (sample: number): boolean => Number.isNaN(plane.criteria[index].watch.first[sample]);
      // The greatest value in a box is explained by any place in it at which the plane passes the limit.
      if (isBox && ![...times.keys()].every(isClear)) return [];
      const time = [...times].reduce((least, [sample, since]) => {
        const n = countBelow(samples, sample);
        const objects = samples[n] === sample && areas[n] > 0 && ((!isSlice && isClear(sample)) || since <= lastClean);
        return objects ? Math.min(least, since) : least;
      }, Infinity);
      if (time === Infinity) return [];
      const text = `${label}: ${name} passes the limit at ${seconds(time)}, while the plane stays within it there.`;
      return [{ time, note: { code: "lacks-data", text } }];
    }),
  );
}

export function zoneTimeOf(tally: ZoneTally, times: Float64Array, rule: Rule, criteria: JudgedCriterion[]): ZoneTime {
  const origins = tally.criteria.map((index) => tally.originsOf(index));
  const statusOf = (crossing: Crossing | null, unknown: Float64Array): ZoneRow["status"] =>
    crossing ? "reached" : times.length === 0 || unknown.some((share) => share > 0) ? "not-known" : "not-reached";
  const crossings = tally.byCriterion.map(({ failed, unknown }) => crossingOf(times, failed, rule, unknown));
  const each = tally.criteria.map((index, c): ZoneCriterion => ({
    index,
    aset: crossings[c]?.time ?? null,
    status: statusOf(crossings[c], tally.byCriterion[c].unknown),
    z: rangeOf(origins[c].z),
    above: rangeOf(origins[c].above),
  }));
  const objections = tally.criteria.flatMap((index) => [
    ...lowDataIn(tally, criteria[index], index),
    ...witnessesIn(tally, times, criteria[index], index),
  ]);
  const notes = [...notesOn(tally, times, rule, criteria, each), ...objections.map(({ note }) => note)];
  const [area, leftOutArea] = [tally.sizes.area, tally.sizes.leftOut].map((size) => Number(size.toFixed(4)));
  const allFields = origins.flatMap(({ fields }) => fields);
  if (times.length === 0 || allFields.length === 0) return { ...noTime(notes, area, leftOutArea), criteria: each };

  const crossing = crossingOf(times, tally.failed, rule, tally.unknown);
  // The criterion that alone would fail the zone first governs; if they do so only together, the one with the most area.
  const earliest = indexOfLargest(
    crossings.map((own) => (own && crossing && own.step <= crossing.step ? -own.time : NaN)),
  );
  const governing =
    earliest >= 0 || !crossing
      ? earliest
      : indexOfLargest(tally.byCriterion.map(({ failed }) => failed[crossing.step]));
  const between = crossing && framesAround(crossing, times, origins[governing].fields);
  const lastClean = crossings.map((own, c) => (own ? framesAround(own, times, origins[c].fields)[0] : Infinity));
  const lacking = tally.unknown.findIndex((share) => share > 0);
  const end = times[times.length - 1];
  const spell = doubtfulSpell(times, tally.failed, rule);
  const limits: ZoneTime["shown"][] = [
    { until: crossing?.step === 0 ? -Infinity : Math.min(between?.[0] ?? Infinity, ...lastClean), cause: "failure" },
    {
      until: Math.min(
        lacking < 0 ? Infinity : (times[lacking - 1] ?? -Infinity),
        ...objections.map(({ time }) => time),
      ),
      cause: "lack",
    },
    { until: spell < 0 ? Infinity : (times[spell - 1] ?? -Infinity), cause: "spell" },
    { until: end, cause: "end" },
  ];
  const status = statusOf(crossing, tally.unknown);
  return {
    area,
    leftOutArea,
    status: status === "not-reached" && objections.length > 0 ? "not-known" : status,
    aset: crossing?.time ?? null,
    criterion: crossing && criteria[tally.criteria[governing]].setting.quantity,
    criterionIndex: crossing && tally.criteria[governing],
    between,
    resolution: between && between[1] > between[0] ? between[1] - between[0] : longestInterval(allFields),
    above: rangeOf(origins.flatMap(({ above }) => above)),
    end,
    notes,
    criteria: each,
    sensitivity: sensitivityOf(tally, times, rule, crossing),
    curves: {
      times,
      failed: tally.failed,
      unknown: tally.unknown,
      byCriterion: criteria.map((_, index) => tally.byCriterion[tally.criteria.indexOf(index)]?.failed ?? null),
    },
    shown: limits.reduce((a, b) => (b.until < a.until ? b : a)),
  };
}
