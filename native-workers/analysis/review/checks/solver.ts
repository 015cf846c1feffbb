// The solver's own measures, at the steps that FDS reported.
import { formatNumber } from "../../../display/numbers.ts";
import type { StepReport } from "../../../fds/log-reports.ts";
import { AXES } from "../../../field/build.ts";
import type { Vec3 } from "../../../field/model.ts";
import { lastValue, recordsOf } from "../../deck/parse.ts";
import { seconds, withUnit } from "../../presenting.ts";
import { type Check, type Draft, percent, someOf } from "../check.ts";
import { meanSide, pointBox, sideRanges } from "../grid.ts";
import { meshLoads } from "../load.ts";
import type { FindingPlace } from "../model.ts";
import { largest, smallest, sum } from "../series.ts";
import type { Subject } from "../subject.ts";
import { meshName } from "./meshes.ts";

/** The log has two digits. */
const ROUNDING = 1.05;
const FREQUENT = 0.2;
const COLLAPSE = 20;
const IMBALANCE = 1.5;

const noReports = (subject: Subject, what: string): { skipped: string } => ({
  skipped: subject.log() ? `The .out file reports no ${what}.` : "The .out file is not beside the results.",
});

const linesOf = ({ records }: Subject, group: string): number[] => recordsOf(records, group).map(({ line }) => line);

/** A cell that the log names by mesh and indices. */
export function cellPlace(subject: Subject, at: number[] | null | undefined, name: string): FindingPlace[] {
  const mesh = subject.grid().meshes.find(({ number }) => number === at?.[0]);
  if (!mesh || !at) return [];
  const node = (axis: number, index: number): number =>
    mesh.nodes[axis][Math.max(0, Math.min(mesh.cells[axis], index))];
  return [
    {
      name,
      bounds: pointBox(AXES.map((axis) => (node(axis, at[axis + 1] - 1) + node(axis, at[axis + 1])) / 2) as Vec3),
    },
  ];
}

/** As the log states them, else as the input sets them, else FDS's defaults. */
export function pressureLimits(subject: Subject): { tolerance: number; mostIterations: number } {
  const setting = (name: string): number => Number(lastValue(subject.records, "PRES", name) ?? 0);
  const finest = smallest(
    subject.grid().meshes.map((mesh) =>
      meanSide(
        mesh,
        sideRanges(mesh).map(({ least }) => least),
      ),
    ),
  );
  return {
    tolerance: subject.log()?.velocityTolerance ?? (setting("VELOCITY_TOLERANCE") || finest / 2),
    mostIterations: subject.log()?.mostIterations ?? (setting("MAX_PRESSURE_ITERATIONS") || 10),
  };
}

/** FDS reports the first steps more often, so each report counts for the steps since the one before. */
function shareOfSteps(reports: StepReport[], counts: (report: StepReport) => boolean): number {
  const weights = reports.map(({ step }, i) => Math.max(1, Math.min(100, step - (reports[i - 1]?.step ?? 0))));
  return sum(weights.filter((_, i) => counts(reports[i]))) / sum(weights);
}

const pressureIterations: Check = {
  id: "pressure-iterations",
  area: "numerics",
  title: "The pressure solver converged",
  needs: ["geometry"],
  run(subject) {
    const reports = subject.log()?.reports.filter(({ velocityError }) => velocityError >= 0) ?? [];
    if (reports.length === 0) return noReports(subject, "velocity errors");
    if (subject.log()?.velocityTolerance === null && subject.deck.problem)
      return { skipped: "Neither the .out file nor an input file states the tolerance." };
    const { tolerance, mostIterations } = pressureLimits(subject);
    const misses = ({ velocityError }: StepReport): boolean => velocityError > ROUNDING * tolerance;
    const isAtMost = ({ iterations }: StepReport): boolean => iterations >= mostIterations;
    const [missed, atMost] = [reports.filter(misses), reports.filter(isAtMost)];
    const worst = reports.reduce((most, report) => (report.velocityError > most.velocityError ? report : most));
    const speed = (value: number): string => withUnit(value, "m/s", 2);
    const seen = `The velocity error is at most ${speed(worst.velocityError)}, with a tolerance of ${speed(tolerance)}.`;
    const isFrequent = missed.length >= 3 && shareOfSteps(reports, misses) >= FREQUENT;
    // A few near misses while the flow starts up are the rule.
    const isRare = shareOfSteps(reports, misses) < FREQUENT / 2 && worst.velocityError < 5 * tolerance;
    if (isRare && shareOfSteps(reports, isAtMost) < 0.5) return { findings: [], seen };
    const finding: Draft = {
      severity: isFrequent ? "warning" : "note",
      message: `Of ${reports.length} reported steps, ${atMost.length} used all ${mostIterations} pressure iterations, and ${missed.length} missed the velocity tolerance of ${speed(tolerance)}. The largest error is ${speed(worst.velocityError)}, at ${seconds(worst.time)}.`,
      advice:
        "Gas leaks through mesh boundaries and thin obstructions by that error. If it is large beside the speeds that matter, raise MAX_PRESSURE_ITERATIONS on the &PRES line, or try another SOLVER or, in a tunnel, TUNNEL_PRECONDITIONER.",
      ...{
        plot: missed.length > 0 ? "velocity-error" : "pressure-iterations",
        time: (missed[0] ?? atMost[0]).time,
        lines: linesOf(subject, "PRES"),
      },
      places: cellPlace(subject, worst.velocityErrorAt, "Largest velocity error"),
      values: {
        reportedSteps: reports.length,
        stepsAtMaximum: atMost.length,
        stepsAboveTolerance: missed.length,
        largestVelocityError: worst.velocityError,
        tolerance,
      },
    };
    return { findings: [finding], seen };
  },
};

const timeStep: Check = {
  id: "time-step",
  area: "numerics",
  title: "The time step held up",
  needs: ["geometry"],
  run(subject) {
    const all = subject.log()?.reports.filter(({ size }) => size > 0) ?? [];
    // The last step is cut short to end on time, and that of an unstable run has a finding of its own.
    const reports = all.length > 1 && subject.progress?.state !== "running" ? all.slice(0, -1) : all;
    if (reports.length === 0) return noReports(subject, "time steps");
    const sizes = reports.map(({ size }) => size);
    const middle = (reports[0].time + reports[reports.length - 1].time) / 2;
    // A fire that grows shortens the step for good reason, so it is held against the step since half-time.
    const usual = reports.find(({ time }) => time >= middle)?.size ?? sizes[0];
    const tiny = reports.filter(({ size }) => size < usual / COLLAPSE);
    const findings: Draft[] = [];
    if (tiny.length >= 2) {
      findings.push({
        severity: "warning",
        message: `The time step fell to ${seconds(smallest(sizes))} from ${seconds(usual)} at half-time, first at ${seconds(tiny[0].time)}.`,
        advice:
          "Look for an unphysical speed at the cell with the largest CFL number, such as a jet through a gap of one cell.",
        ...{ plot: "time-step", time: tiny[0].time, places: cellPlace(subject, tiny[0].cflAt, "Largest CFL number") },
      });
    }
    const fast = reports.filter(({ cfl }) => cfl > 1.5);
    if (fast.length >= 2) {
      findings.push({
        severity: "warning",
        message: `The CFL number is above 1.5 at ${fast.length} of ${reports.length} reported steps, and up to ${formatNumber(largest(fast.map(({ cfl }) => cfl)), 2)}.`,
        advice: "Gas crosses more than a cell in a step. Remove LOCK_TIME_STEP, or a raised CFL_MAX.",
        ...{
          plot: "cfl",
          time: fast[0].time,
          lines: linesOf(subject, "TIME"),
          places: cellPlace(subject, fast[0].cflAt, "Largest CFL number"),
        },
      });
    }
    if (findings.length === 0 && subject.progress?.failure === "instability")
      return { notApplicable: "The run ended in an instability, whose finding gives the last time step." };
    return {
      findings,
      seen: `It lies between ${withUnit(smallest(sizes), "", 3)} and ${withUnit(largest(sizes), "s", 3)}.`,
    };
  },
};

const meshLoad: Check = {
  id: "mesh-load",
  area: "numerics",
  title: "The processes share the work evenly",
  needs: ["geometry"],
  run(subject) {
    const loads = meshLoads(subject);
    if (loads.length === 1 || loads.every(({ process }) => process === 0))
      return { notApplicable: "The run has one process." };
    if (loads.some(({ process }) => process === null))
      return { skipped: "The run does not tell which process has which mesh." };
    const isTimed = loads.every(({ busySeconds }) => busySeconds !== null);
    const shares = [...Map.groupBy(loads, ({ process }) => process)].map(([process, own]) => ({
      process,
      own,
      work: isTimed ? (own[0].busySeconds ?? 0) : sum(own.map(({ cells }) => cells)),
    }));
    const busiest = shares.reduce((most, each) => (each.work > most.work ? each : most));
    const ratio = (busiest.work * shares.length) / sum(shares.map(({ work }) => work));
    const seen = `The busiest of ${shares.length} processes has ${formatNumber(ratio, 2)} times the mean ${isTimed ? "computing time" : "number of cells"}.`;
    const finding: Draft = {
      severity: "note",
      message: `${seen} It is process ${busiest.process}, with ${someOf(busiest.own.map(meshName))}; the processes wait for ${percent(1 - 1 / ratio)} of the time.`,
      advice: "Split that mesh, or move meshes to other processes with MPI_PROCESS. The results are not affected.",
      values: { ratio },
    };
    return { findings: ratio > IMBALANCE ? [finding] : [], seen };
  },
};

export const SOLVER_CHECKS = [pressureIterations, timeStep, meshLoad];
