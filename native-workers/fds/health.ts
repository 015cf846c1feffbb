// How the solver fared, from the reports in the .out file: one dataset for each measure, so that each has its own axis.
import type { Table } from "../field/model.ts";
import { logEnd } from "./log.ts";
import { readSolverLog, type StepReport } from "./log-reports.ts";
import type { Output } from "./output.ts";
import type { TimeShrink } from "./time-shrink.ts";

type Measure = "size" | "cfl" | "vonNeumann" | "iterations" | "velocityError" | "pressureError";

/** `mark` tells from the end of the log whether this version of FDS reports the measure. */
const MEASURES: { key: Measure; id: string; name: string; unit: string; mark: RegExp; scale?: "log" }[] = [
  { key: "size", id: "time-step", name: "Time step size", unit: "s", mark: /Step Size:|Time step:/, scale: "log" },
  { key: "cfl", id: "cfl", name: "Largest CFL number", unit: "", mark: /Max CFL/ },
  { key: "vonNeumann", id: "von-neumann", name: "Largest von Neumann number", unit: "", mark: /Max VN/ },
  { key: "iterations", id: "pressure-iterations", name: "Pressure iterations", unit: "", mark: /Pressure Iterations:/ },
  { key: "velocityError", id: "velocity-error", name: "Largest velocity error", unit: "m/s", mark: /Velocity Error:/ },
  { key: "pressureError", id: "pressure-error", name: "Largest pressure error", unit: "1/s2", mark: /Pressure Error:/ },
];
/** A run that blows up reports the largest number there is, which would flatten all others. */
const OVERFLOW = 1e30;

export function healthTables(output: Output, shrink: TimeShrink | null): Table[] {
  const file = output.beside.get(".out");
  if (!file) return [];
  // The list of activations that ends a log may be longer than its last reports.
  const end = logEnd(output, 200 * output.smv.devices.length + 2 ** 14);
  const reports = output.cached((): StepReport[] => output.attempt(file, readSolverLog)?.reports ?? []);
  const times = output.cached(() =>
    Float64Array.from(reports(), ({ time, isScaled }) => (shrink && !isScaled ? shrink.stretch(time) : time)),
  );
  return MEASURES.filter(({ mark }) => mark.test(end)).map(({ key, id, name, unit, scale }) => ({
    ...output.names.take(`health.${id}`, name),
    ...{ shape: "table", kind: "health", name, unit, scale, group: ["Diagnostics"], files: [file] },
    notes: ["Only the steps that FDS reported: after the first hundred, usually every hundredth."],
    times,
    columns: () => [{ name, unit }],
    read: () => Float64Array.from(reports(), (report) => (report[key] < OVERFLOW ? report[key] : NaN)),
  }));
}
