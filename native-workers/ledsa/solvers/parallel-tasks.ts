import type { ReadingSeries, Solution, SolverSettings } from "./series.ts";
import { solve } from "./solve.ts";

/** Threads take whole series, so their number cannot change a result. */
export function solveSeries(series: ReadingSeries, settings: SolverSettings): Solution {
  return solve(series, settings);
}
