// The fire that was asked for against the one that burned.
import { listed, seconds, withUnit } from "../../presenting.ts";
import type { AreaLoss, Burner } from "../burners.ts";
import { type Check, type Draft, evidenceOf, namesOf, percent, someOf } from "../check.ts";
import { energyUpTo, planTimes, totalEnergy } from "../heat-curves.ts";
import { recordName, setsAny } from "../records.ts";
import { hrrColumn, interpolate, largest, sum } from "../series.ts";
import type { Subject } from "../subject.ts";

const AREA_TOLERANCE = 0.03;
/** A departure counts if it lasts this long, or a third of a shorter run. */
const WINDOW_SECONDS = 30;
/** Over less than this, a flame's flicker does not average out. */
const FLICKER_SECONDS = 3;
/** Fuel takes a moment to mix and burn. */
const LAG_SECONDS = 2;
const ENERGY_TOLERANCE = 0.2;
const NO_HEAT_TABLE = "The run has no table of its heat release.";
const NO_FIRE = "The model has no fire.";

const kilowatts = (heat: number): string => withUnit(heat, "kW", heat < 1000 ? 3 : 4);

const LOSSES: Record<AreaLoss, { says: string; advice: string }> = {
  "snapped-away": {
    says: "Lost to snapping",
    advice: "Put the edges on cell faces, or join narrow strips into one burner.",
  },
  "not-adjusted": {
    says: "Snapped to another size with AREA_ADJUST off",
    advice: "Remove AREA_ADJUST=.FALSE., or put the edges on cell faces.",
  },
  covered: { says: "Covered by an obstruction", advice: "Move the burner onto the surface of the obstruction." },
  floating: {
    says: "In the air, with no solid behind it",
    advice: "Move the burner onto the floor or an obstruction.",
  },
  taken: { says: "Overlapped by an earlier vent", advice: "Separate the vents, or list the burner first." },
  outside: { says: "Outside the meshes, wholly or in part", advice: "Move the burner into the meshes." },
};

/** Whether the results bear out the area that the grid should leave, rather than the one that was written. */
function isLossBorneOut(subject: Subject): boolean {
  const { times, specified, onGrid, supplied, actual } = subject.heat();
  const measured = supplied ?? actual;
  if (!measured || !specified || !onGrid || subject.burners().doubts.length > 0) return true;
  const [written, left, seen] = [specified, onGrid, measured].map((values) => totalEnergy(times, values));
  return Math.abs(seen - written) > 0.01 * written || Math.abs(seen - left) <= Math.abs(seen - written);
}

const burnerArea: Check = {
  id: "burner-area",
  area: "fire",
  title: "Burners keep their area on the grid",
  needs: ["deck", "meshes"],
  run(subject) {
    const burners = subject.burners().all.filter(({ surface }) => !surface.doubt);
    if (burners.length === 0) return { notApplicable: "The input prescribes no burner." };
    const times = planTimes(subject);
    const findings = [...Map.groupBy(burners, ({ surface }) => surface)].flatMap(([surface, own]): Draft[] => {
      const [specifiedArea, gridArea] = [
        sum(own.map((each) => each.specifiedArea)),
        sum(own.map((each) => each.gridArea)),
      ];
      if (Math.abs(gridArea - specifiedArea) <= AREA_TOLERANCE * specifiedArea || !isLossBorneOut(subject)) return [];
      const peak = (areaOf: (burner: Burner) => number): number =>
        surface.heatPerArea * largest(times.map((time) => sum(own.map((each) => areaOf(each) * each.factor(time)))));
      const values = {
        specified: peak((each) => each.specifiedArea),
        onGrid: peak((each) => each.gridArea),
        specifiedArea,
        gridArea,
      };
      const faulty = own.filter((each) => Math.abs(each.gridArea - each.specifiedArea) > 1e-3 * each.specifiedArea);
      const losses = [...new Set(faulty.flatMap((each) => each.losses))];
      const causes = losses.map(
        (loss) => `${LOSSES[loss].says}: ${namesOf(faulty.filter((each) => each.losses.includes(loss)))}.`,
      );
      const heat = `The input specifies ${kilowatts(values.specified)} for the surface ${recordName(surface.record)}, but the grid gives ${kilowatts(values.onGrid)}`;
      const area = `${withUnit(gridArea, "m2")} burn in place of ${withUnit(specifiedArea, "m2")} (${percent(gridArea / specifiedArea)}).`;
      const advice = losses.map((loss) => LOSSES[loss].advice).join(" ");
      return [
        {
          severity: "warning",
          message: [`${heat}: ${area}`, ...causes].join(" "),
          advice,
          plot: "heat-release",
          values,
          ...evidenceOf(faulty),
        },
      ];
    });
    return { findings, seen: `${withUnit(sum(burners.map(({ gridArea }) => gridArea)), "m2")} burn, as specified.` };
  },
};

interface Departure {
  /** The first row that is off, in the first window that is. */
  start: number;
  /** The window in which it is largest, with the means in it. */
  from: number;
  to: number;
  target: number;
  value: number;
}

/** Where a curve's mean over a window leaves that of its target, which it may follow with a lag. */
function departureOf(subject: Subject, values: Float64Array, targets: Float64Array, sign: -1 | 0): Departure | null {
  const { times } = subject.heat();
  const lag = LAG_SECONDS * subject.timeShrink;
  const duration = times[times.length - 1] - times[0];
  const window = Math.min(
    WINDOW_SECONDS * subject.timeShrink,
    Math.max(duration / 3, Math.min(FLICKER_SECONDS * subject.timeShrink, duration / 2)),
  );
  const [energy, wanted] = [values, targets].map((each) => energyUpTo(times, each));
  const mean = (sums: Float64Array, to: number): number =>
    (interpolate(times, sums, to) - interpolate(times, sums, to - window)) / window;
  // The first flickers of a growing fire are a large share of very little.
  const floor = 0.02 * largest(targets);
  let found: (Departure & { gap: number }) | null = null;
  let start: number | undefined;
  for (const to of times) {
    if (to - window < times[0] + Math.min(lag, duration / 3)) continue;
    const value = mean(energy, to);
    const means = [0, 0.5, 1].map((share) => mean(wanted, to - share * lag));
    const gap = Math.max(Math.min(...means) - value, sign === 0 ? value - Math.max(...means) : 0);
    if (gap <= Math.max(floor, subject.tolerance * means[0])) continue;
    start ??=
      times.find(
        (time, row) => time > to - window && Math.abs(values[row] - targets[row]) > subject.tolerance * targets[row],
      ) ?? to;
    if (!found || gap > found.gap) found = { start, from: to - window, to, target: means[0], value, gap };
  }
  return found;
}

const spanText = ({ from, to }: Departure): string => `from ${withUnit(from, "", 3)} to ${withUnit(to, "s", 3)}`;

/** The intended curve that the results are held against: as on the grid, unless they show that nothing was lost. */
const expectedHeat = (subject: Subject): Float64Array | null =>
  subject.burners().doubts.length > 0 ? null : subject.heat()[isLossBorneOut(subject) ? "onGrid" : "specified"];

const hasFire = (subject: Subject): boolean =>
  subject.burners().all.length + subject.burners().doubts.length + subject.fires().length > 0;

const heatRelease: Check = {
  id: "heat-release",
  area: "fire",
  title: "The heat release follows the input",
  needs: ["deck", "geometry"],
  run(subject) {
    const { all, doubts, surfaces } = subject.burners();
    const { actual, supplied } = subject.heat();
    if (doubts.length > 0) return { skipped: `The input alone does not tell the heat release: ${someOf(doubts)}.` };
    if (all.length === 0 && surfaces.size > 0) {
      const unused = [...surfaces.values()].filter(({ doubt }) => !doubt);
      const message = `No vent or obstruction uses the burning surface ${namesOf(unused)}, so the model has no fire.`;
      const advice = "Give the surface to a burner with SURF_ID, and see whether the burner's line is read.";
      if (unused.length > 0 && !hasFire(subject))
        return { findings: [{ severity: "warning", message, advice, ...evidenceOf(unused) }], seen: "" };
    }
    const expected = expectedHeat(subject);
    if (!expected)
      return hasFire(subject)
        ? { skipped: "The input has no burner whose heat release is prescribed." }
        : { notApplicable: NO_FIRE };
    if (!actual) return { skipped: NO_HEAT_TABLE };
    // Fuel that comes as it should and does not burn is the matter of the next check.
    const departure =
      departureOf(subject, supplied ?? actual, expected, 0) && departureOf(subject, actual, expected, 0);
    const findings: Draft[] = [];
    if (departure) {
      const { value, target, start } = departure;
      findings.push({
        severity: "warning",
        message: `The heat release is ${kilowatts(value)} ${spanText(departure)}, where the input gives ${kilowatts(target)}.`,
        advice:
          "See that nothing covers or overlaps the burners, that their ramps and controls are as meant, and that the input is the one that was run.",
        ...{ plot: "heat-release", time: start, values: { actual: value, intended: target }, ...evidenceOf(all) },
      });
    }
    const allRound = all.filter(({ record, sides = 0 }) => sides > 2 && !setsAny(record, "SURF_IDS", "SURF_ID6"));
    if (allRound.length > 0) {
      findings.push({
        severity: "note",
        message: `Every exposed side of ${namesOf(allRound)} burns, ${withUnit(sum(allRound.map(({ gridArea }) => gridArea)), "m2")} in all.`,
        advice: "If only the top is meant to burn, use SURF_IDS or a vent.",
        ...evidenceOf(allRound),
      });
    }
    return {
      findings,
      seen: `The ${supplied ? "fuel supply" : "heat release"} is within ${percent(subject.tolerance)} of what the burners on the grid should give.`,
    };
  },
};

const underVentilated: Check = {
  id: "under-ventilated",
  area: "fire",
  title: "The fuel burns",
  run(subject) {
    const { actual, supplied } = subject.heat();
    if (!actual)
      return subject.deck.file && !hasFire(subject) ? { notApplicable: NO_FIRE } : { skipped: NO_HEAT_TABLE };
    if (!supplied)
      return hasFire(subject)
        ? { skipped: "The run does not state both the fuel supply and its heat of combustion." }
        : { notApplicable: NO_FIRE };
    const departure = departureOf(subject, actual, supplied, -1);
    const seen = `The heat release stays within ${percent(subject.tolerance)} of the fuel supply.`;
    if (!departure) return { findings: [], seen };
    const { value, target, start } = departure;
    const finding: Draft = {
      severity: "warning",
      message: `Only ${percent(value / target)} of the fuel burns ${spanText(departure)}: ${kilowatts(value)} of the ${kilowatts(target)} supplied. The shortfall begins at about ${withUnit(start, "s", 3)}.`,
      advice:
        "The fire lacks oxygen, is put out, or burns beyond an open boundary. If that is not the scenario, add the missing openings or leakage, or extend the meshes. If it is, use yields for an under-ventilated fire.",
      ...{
        plot: "heat-release",
        time: start,
        values: { actual: value, supplied: target },
        ...evidenceOf(subject.burners().all),
      },
    };
    return { findings: [finding], seen };
  },
};

const energyBalance: Check = {
  id: "energy-balance",
  area: "fire",
  title: "The energy balance closes",
  run(subject) {
    const [hrr, total, stored] = ["HRR", "Q_TOTAL", "Q_ENTH"].map((name) => hrrColumn(subject.run, name));
    if (!hrr || hrr.times.length < 2) return { skipped: NO_HEAT_TABLE };
    if (subject.geometry && subject.fires().length === 0) return { notApplicable: NO_FIRE };
    if (!total || !stored)
      return { skipped: "The table of the heat release has no Q_TOTAL and Q_ENTH, which came with FDS 6." };
    const [released, gained, kept] = [hrr, total, stored].map(({ times, values }) => totalEnergy(times, values));
    const scale = Math.max(Math.abs(released), Math.abs(kept), Math.abs(gained));
    if (!(released > 0.1 * scale)) return { notApplicable: "The fire has released too little heat to judge by." };
    const share = Math.abs(gained - kept) / scale;
    const megajoules = (energy: number): string => withUnit(energy / 1000, "MJ", 3);
    const seen = `The budget differs from the change of enthalpy by ${percent(share)} of the heat released.`;
    const finding: Draft = {
      severity: "warning",
      message: `The energy balance is off by ${percent(share)} of the ${megajoules(released)} released: ${listed([`the budget (Q_TOTAL) sums to ${megajoules(gained)}`, `the gas gained ${megajoules(kept)} (Q_ENTH)`])} by ${seconds(hrr.times.at(-1) ?? null)}.`,
      advice:
        "Look for velocity errors at mesh boundaries and thin obstructions, and for overlapping meshes. A tighter VELOCITY_TOLERANCE or fewer meshes often closes it.",
      plot: "energy",
      values: { share },
    };
    return { findings: share > ENERGY_TOLERANCE ? [finding] : [], seen };
  },
};

export const FIRE_CHECKS = [burnerArea, heatRelease, underVentilated, energyBalance];
