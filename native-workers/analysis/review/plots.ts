// The curves that a review shows as evidence.
import type { StepReport } from "../../fds/log-reports.ts";
import { peakRows } from "../../field/time/peak-rows.ts";
import { sentence, someOf } from "./check.ts";
import { pressureLimits } from "./checks/solver.ts";
import type { ReviewCurve, ReviewPlot } from "./model.ts";
import { hrrColumn, largest, sum } from "./series.ts";
import type { Subject } from "./subject.ts";

const MOST_POINTS = 1000;
/** A run that blows up reports the largest number there is. */
const OVERFLOW = 1e30;

function curve(
  name: string,
  times: Float64Array,
  values: Float64Array | null | undefined,
  isTarget?: boolean,
): ReviewCurve[] {
  if (!values?.some((value) => value < OVERFLOW)) return [];
  const rows = peakRows(times, values, [0, times.length], MOST_POINTS / 2).filter((row) => values[row] < OVERFLOW);
  return [
    {
      name,
      times: rows.map((row) => times[row]),
      values: rows.map((row) => values[row]),
      ...(isTarget && { isTarget }),
    },
  ];
}

function heatPlots(subject: Subject): ReviewPlot[] {
  if (subject.fires().length === 0 && subject.burners().all.length === 0) return [];
  const { times, actual, supplied, specified, onGrid } = subject.heat();
  const { doubts } = subject.burners();
  const differs = (one: Float64Array | null, other: Float64Array | null): boolean =>
    !one ||
    !other ||
    largest(one.map((value, row) => Math.abs(value - other[row]))) > 0.1 * largest(other) ||
    Math.abs(sum(one) - sum(other)) > 0.02 * sum(other);
  const heat = { quantity: "Heat release rate", unit: "kW" };
  const budget = (name: string, column: string, isTarget?: boolean): ReviewCurve[] =>
    curve(name, times, actual && hrrColumn(subject.run, column)?.values, isTarget);
  const balance = [
    ...budget("Sum of the budget (Q_TOTAL)", "Q_TOTAL"),
    ...budget("Change of enthalpy (Q_ENTH)", "Q_ENTH", true),
  ];
  return [
    {
      ...{ name: "heat-release", title: "Heat release, intended and computed", ...heat },
      curves: [
        ...curve("Computed", times, actual),
        ...curve(doubts.length > 0 ? "Prescribed part" : "Intended", times, specified, true),
        ...(differs(onGrid, specified) ? curve("Left by the grid", times, onGrid, true) : []),
        ...(differs(supplied, onGrid) ? curve("Fuel supplied", times, supplied, true) : []),
      ],
      ...(doubts.length > 0 && { note: sentence(`the input does not tell the whole heat release: ${someOf(doubts)}`) }),
    },
    {
      name: "energy",
      title: "Energy balance",
      quantity: "Power",
      unit: "kW",
      curves: balance.length > 0 ? [...budget("Computed", "HRR"), ...balance] : [],
    },
  ];
}

function solverPlots(subject: Subject): ReviewPlot[] {
  const reports = subject.log()?.reports ?? [];
  if (reports.length === 0) return [];
  const times = Float64Array.from(reports, ({ time }) => time);
  const plot = (
    name: ReviewPlot["name"],
    title: string,
    unit: string,
    read: (report: StepReport) => number,
  ): ReviewPlot => ({
    ...{ name, title, quantity: title, unit },
    curves: curve(title, times, Float64Array.from(reports, read)),
  });
  const { tolerance, mostIterations } = pressureLimits(subject);
  const knowsLimits = subject.log()?.velocityTolerance !== null || !subject.deck.problem;
  const limit = (name: string, value: number): Pick<ReviewPlot, "limit"> =>
    knowsLimits ? { limit: { name, value } } : {};
  return [
    { ...plot("time-step", "Time step", "s", ({ size }) => (size > 0 ? size : NaN)), log: true },
    plot("cfl", "Largest CFL number", "", ({ cfl }) => cfl),
    {
      ...plot("pressure-iterations", "Pressure iterations", "", ({ iterations }) => iterations),
      ...limit("Most allowed", mostIterations),
    },
    {
      ...plot("velocity-error", "Largest velocity error", "m/s", ({ velocityError }) => velocityError),
      ...limit("Tolerance", tolerance),
    },
  ];
}

export const plotsOf = (subject: Subject): ReviewPlot[] =>
  [...heatPlots(subject), ...solverPlots(subject)].filter(({ curves }) => curves.length > 0);
