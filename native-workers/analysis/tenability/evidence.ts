// All that a run's fields say of one criterion at one height. Where they overlap, the worst counts.
import { memoryField, once } from "../../field/build.ts";
import type { Field, Run } from "../../field/model.ts";
import { isSameTime } from "../../field/time/frames.ts";
import { declaredSpecies } from "../deck/species.ts";
import { type Activity, doseNote, doseRates, lethalDoses } from "../derived/dose.ts";
import { listed, metres, seconds } from "../presenting.ts";
import { type Criterion, describeCriterion, type TenabilitySettings } from "./criteria.ts";
import { Floor } from "./floor.ts";
import { lackOf } from "./lack.ts";
import type { Lack } from "./model.ts";
import { Overlay } from "./overlay.ts";
import { canJudge, findSources, type Ingredient, samplingOf, type Source, type Sources } from "./sources.ts";

const NOISE = 1e-4;
const OXYGEN_IN_AIR = 0.209;

/** The loads at a floor's samples at one time. A load is worse the higher it is, and changes evenly between frames. */
export interface Reading {
  /** What the data show. Above the threshold, the limit is exceeded. NaN is no data. */
  loads: Float64Array;
  /** The most that the load can be: only at or below the threshold is the limit met. NaN where a gas or a smoke lacks. */
  ceiling: Float64Array;
}

export interface Loads {
  times: Float64Array;
  /** Fastest in rising order. The caller must not change the result. */
  frame(index: number): Reading;
  threshold: number;
}

export interface Evidence extends Loads {
  floor: Floor;
  /** The worst values in the criterion's unit, on the floor's blocks. NaN off the floor, and where it is not known
   * whether the limit is met. */
  field: Field;
  /** From a load to the criterion's unit. */
  shown: (load: number) => number;
  /** The horizontal fields that are read, the most trusted first. */
  used: Field[];
  /** Those near the height that are not read, since more trusted ones cover their places and times. */
  unused: Source[];
  notes: string[];
  caveats: string[];
  /** Set if a gas or a smoke has no data at all here. */
  lack: Lack | null;
}

interface Layer extends Source {
  overlay: Overlay;
}

export function unionOfTimes(lists: readonly Float64Array[]): Float64Array {
  const all = Float64Array.from(lists.flatMap((times) => [...times])).sort();
  return all.filter((time, i) => !(i > 0 && isSameTime(time, all[i - 1])));
}

export const meanInterval = (times: Float64Array): number =>
  times.length > 1 ? (times[times.length - 1] - times[0]) / (times.length - 1) : 0;

/** The first rank, and each later one that reaches a place or a time that those before it do not. */
function ranksToRead(floor: Floor, { ranks }: Ingredient, height: number): Layer[][] {
  const size = ranks.length > 1 ? floor.size : 0;
  const since = new Float64Array(size).fill(Infinity);
  const until = new Float64Array(size).fill(-Infinity);
  return ranks.flatMap((equals, rank) => {
    const layers = equals
      .map((source) => ({
        ...source,
        overlay: new Overlay(floor, source.field, source.load, (z) => floor.cutOff(height, z)),
      }))
      .filter(({ field, overlay }) => {
        if (rank === 0) return true;
        const times = field.times();
        const [first, last] = [times[0], times[times.length - 1]];
        const [early, late] = [floor.at(first).open, floor.at(last).open];
        return overlay
          .reached()
          .some((mark, i) => mark && (early[i] || late[i]) && (first < since[i] || last > until[i]));
      });
    for (const { field, overlay } of rank + 1 < ranks.length ? layers : []) {
      const times = field.times();
      // The outputs of a running case end up to a frame apart.
      const slack = NOISE + Math.min(1.5 * meanInterval(times), 0.05 * (times[times.length - 1] - times[0]));
      const [first, last] = [times[0] - slack, times[times.length - 1] + slack];
      overlay.reached().forEach((mark, i) => {
        if (!mark) return;
        since[i] = Math.min(since[i], first);
        until[i] = Math.max(until[i], last);
      });
    }
    return layers.length > 0 ? [layers] : [];
  });
}

/**
 * The worst among equals, from the first rank that has data at each sample. `clear` is put in place of a cap. The caller
 * must not change the result, unless it gives the array for it.
 */
function loadsAt(
  ranks: Layer[][],
  size: number,
  time: number,
  { clear, into }: { clear?: number; into?: Float64Array } = {},
): Float64Array {
  const isAlone = ranks.length === 1 && ranks[0].length === 1 && clear === undefined;
  const only = isAlone ? ranks[0][0].overlay.at(time, into) : null;
  if (only) return only;
  const loads = (into ?? new Float64Array(size)).fill(NaN);
  for (const equals of ranks) {
    const settled = equals === ranks[0] ? null : loads.slice();
    for (const layer of equals) {
      const own = layer.overlay.at(time);
      const cap = clear === undefined ? -Infinity : (layer.clear ?? -Infinity);
      for (let i = 0; own && i < size; i++) {
        if (settled && !Number.isNaN(settled[i])) continue;
        const load = clear !== undefined && own[i] <= cap ? clear : own[i];
        if (load > loads[i] || Number.isNaN(loads[i])) loads[i] = load;
      }
    }
  }
  return loads;
}

interface Part extends Pick<Ingredient, "name" | "isNeeded"> {
  ranks: Layer[][];
}

/** FDS reports each smoke by itself, and the thickest counts. They dim the light together, so their sum is the ceiling. */
function smokeAt(parts: Part[], size: number, time: number): Reading {
  const loads = new Float64Array(size).fill(NaN);
  const sums = new Float64Array(size);
  for (const { ranks, isNeeded } of parts) {
    const [own, uncapped] = [loadsAt(ranks, size, time), loadsAt(ranks, size, time, { clear: 0 })];
    for (let i = 0; i < size; i++) {
      if (own[i] > loads[i] || Number.isNaN(loads[i])) loads[i] = own[i];
      if (isNeeded || !Number.isNaN(own[i])) sums[i] += uncapped[i];
    }
  }
  return { loads, ceiling: sums.map((sum, i) => Math.max(sum, loads[i])) };
}

/** Turns the loads of a gas into its fractions. Where it has no data, it is as in air, and the dose is not complete. */
function toFractions(values: Float64Array, isOxygen: boolean, open: Uint8Array, incomplete: Uint8Array): void {
  for (let i = 0; i < values.length; i++) {
    if (Number.isNaN(values[i])) {
      values[i] = isOxygen ? OXYGEN_IN_AIR : 0;
      incomplete[i] |= open[i];
    } else if (isOxygen) values[i] = -values[i];
  }
}

function dosesAfter(doses: Float64Array, before: Float64Array, rates: Float64Array, halfStep: number): Float64Array {
  const sums = new Float64Array(doses.length);
  for (let i = 0; i < sums.length; i++) sums[i] = doses[i] + halfStep * (before[i] + rates[i]);
  return sums;
}

function blanked(values: Float64Array, where: Uint8Array): Float64Array {
  const rest = values.slice();
  for (let i = 0; i < rest.length; i++) if (where[i]) rest[i] = NaN;
  return rest;
}

/** The dose of someone who stands still, by the trapezoidal rule. A gas without data counts as absent from then on. */
function doseFrames(
  floor: Floor,
  parts: Part[],
  times: Float64Array,
  ratesOf: NonNullable<Sources["rates"]>,
  isLate: boolean,
): (index: number) => Reading {
  type Tally = Reading & { frame: number; rates: Float64Array };
  // These are filled anew for each frame.
  const fractions = once(() => Object.fromEntries(parts.map(({ name }) => [name, new Float64Array(floor.size)])));
  const incomplete = new Uint8Array(floor.size);
  const advance = (before?: Tally): Tally => {
    const frame = before ? before.frame + 1 : 0;
    const { open } = floor.at(times[frame]);
    if (!before) incomplete.fill(Number(isLate));
    for (const { name, ranks } of parts)
      toFractions(
        loadsAt(ranks, floor.size, times[frame], { into: fractions()[name] }),
        name === "O2",
        open,
        incomplete,
      );
    const rates = ratesOf(fractions());
    const loads = before
      ? dosesAfter(before.loads, before.rates, rates, (times[frame] - times[frame - 1]) / 2)
      : new Float64Array(floor.size);
    return { frame, rates, loads, ceiling: incomplete.includes(1) ? blanked(loads, incomplete) : loads };
  };
  let previous: Tally | undefined;
  let latest: Tally | undefined;
  return (index) => {
    if (previous?.frame === index) return previous;
    if (!latest || latest.frame > index) latest = advance();
    while (latest.frame < index) [previous, latest] = [latest, advance(latest)];
    return latest;
  };
}

/** For several criteria on one floor: `samplingOf` their sources tells which floor suits them all. */
export function gatherEvidence(
  run: Run,
  floor: Floor,
  criterion: Criterion,
  sources: Sources,
  activity: Activity = "light",
): Evidence | Lack {
  const lack = lackOf(run, sources);
  if (lack && !canJudge(sources)) return lack;
  const { kind, threshold, shown, ingredients } = sources;
  const parts = ingredients.map((ingredient): Part => ({
    ...ingredient,
    ranks: ranksToRead(floor, ingredient, sources.height),
  }));
  const layers = parts.flatMap(({ ranks }) => ranks.flat());
  const used = layers.map(({ field }) => field);
  const present = ingredients.filter(({ ranks }) => ranks.length > 0);
  const times = unionOfTimes(used.map((field) => field.times()));
  const isLate = kind === "dose" && times[0] > Number(run.details.startTime ?? 0) + NOISE;

  const irritants = kind === "dose" ? lethalDoses(declaredSpecies(run)) : {};
  const { rates = (fractions) => doseRates(fractions, floor.size, activity, irritants) } = sources;
  const doses = kind === "dose" ? doseFrames(floor, parts, times, rates, isLate) : null;
  const read = (index: number): Reading => {
    if (!doses && parts.length > 1) return smokeAt(parts, floor.size, times[index]);
    if (doses && shown(1) > 0) return doses(index);
    // For a dose that is untenable below its limit, only a complete one says anything.
    const loads = doses ? doses(index).ceiling.map(shown) : loadsAt(parts[0].ranks, floor.size, times[index]);
    return { loads, ceiling: loads };
  };
  let held: { index: number; reading: Reading } | undefined;
  const frame = (index: number): Reading =>
    (held = held?.index === index ? held : { index, reading: read(index) }).reading;

  const { name, unit } = describeCriterion(criterion, used[0].unit);
  const notes = [
    ...sources.notes,
    ...(kind === "dose" && !sources.rates
      ? [
          doseNote(
            present.map(({ name }) => name),
            activity,
          ),
        ]
      : []),
    ...new Set(layers.flatMap((layer) => layer.notes ?? [])),
  ];
  const caveats = [
    ...sources.caveats,
    ...new Set(layers.flatMap((layer) => layer.caveats ?? [])),
    ...ingredients.flatMap(({ ranks, faults }) => (ranks.length > 0 ? faults : [])),
    ...layers.flatMap(({ field, overlay }) => {
      const { open } = floor.at(times[0]);
      return overlay.reached(true).some((mark, sample) => mark && open[sample])
        ? [`"${field.title}" is not used where a floor or a ceiling lies between it and z = ${metres(sources.height)}.`]
        : [];
    }),
    ...(isLate ? [`The dose counts only from ${seconds(times[0])}, and so is too low.`] : []),
    ...(kind === "smoke" && present.length > 1
      ? [
          `There are several smokes (${listed(present.flatMap(({ slice }) => slice.species ?? []))}), and the thickest counts. ` +
            "Where only their sum passes the limit, it is not shown as met.",
        ]
      : []),
  ];
  const field = memoryField({
    id: `evidence-${criterion.quantity.toLowerCase()}`,
    name,
    unit,
    files: [...new Set(used.flatMap(({ files }) => files))],
    notes: [...notes, ...caveats, ...(lack ? [lack.reason] : [])],
    times,
    blocks: floor.blocks,
    values(block, index) {
      const [{ loads, ceiling }, { open }, start] = [frame(index), floor.at(times[index]), floor.starts[block]];
      return loads.subarray(start, floor.starts[block + 1]).map((load, i) => {
        const isKnown = open[start + i] && (load > threshold || ceiling[start + i] <= threshold);
        return isKnown ? shown(load) : NaN;
      });
    },
  });
  const unused = ingredients.flatMap(({ ranks }) => ranks.flat()).filter((source) => !used.includes(source.field));
  return { floor, field, times, frame, threshold, shown, used, unused, notes, caveats, lack };
}

export const isEvidence = (found: Evidence | Lack | null): found is Evidence => found !== null && "field" in found;

/** All the evidence for a criterion at `settings.height`, or at its own. Values are read when they are asked for. */
export function evidenceFor(run: Run, criterion: Criterion, settings: TenabilitySettings): Evidence | Lack {
  const sources = findSources(run, criterion, settings);
  const floor = new Floor(run, { ...settings, height: sources.height }, samplingOf([sources]));
  return gatherEvidence(run, floor, criterion, sources, settings.activity);
}
