import type { ReadingSeries, SolverSettings } from "./series.ts";
import { solve } from "./solve.ts";
import { defineTask } from "../../parallel/task.ts";

/** Threads take whole series, so their number cannot change a result. */
export const solveSeriesTask = defineTask("solve-series", (series: ReadingSeries, settings: SolverSettings) =>
  solve(series, settings),
);
