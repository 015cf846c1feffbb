import type { Run, Warning } from "../../native-workers/field/model.ts";
import { InputError } from "../../native-workers/io/errors.ts";
import type { RunCheck, tablesMethods } from "../../preload/contract/tables.ts";
import type { Context, Handlers } from "./handlers.ts";
import { chooseColumns, curveOf, readingOf } from "./table-curves.ts";

/** Many curves share this number of stretches, so that a redraw stays quick. Each still keeps its peaks. */
const STRETCHES_IN_ALL = 12_000;
const FEWEST_STRETCHES = 100;

const spanOf = (times: Float64Array): number => (times.length > 0 ? times[times.length - 1] - times[0] : -1);

function check(run: Run, { onProgress }: Context): RunCheck {
  let [first, last] = [Infinity, -Infinity];
  const failures: Warning[] = [];
  for (const [done, dataset] of run.datasets.entries()) {
    onProgress({ done, total: run.datasets.length });
    try {
      const times = dataset.times();
      if (times.length === 0 || (dataset.shape === "table" && dataset.abscissa)) continue;
      [first, last] = [Math.min(first, times[0]), Math.max(last, times[times.length - 1])];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      failures.push({ message: error.message, file: error.file });
    }
  }
  const warnings = new Map([...run.warnings(), ...failures].map((warning) => [warning.message, warning]));
  return { span: first <= last ? [first, last] : null, warnings: [...warnings.values()] };
}

export const handlers: Handlers<typeof tablesMethods> = {
  "tables.columns": async (ref, context) => (await context.dataset(ref, "table")).columns(),

  "tables.times": async ({ tables }, context) => {
    const { chosen } = await chooseColumns(tables, context);
    const all = chosen.flatMap(({ table }) => (table.abscissa ? [] : [table.times()]));
    return all
      .reduce((longest, times) => (spanOf(times) > spanOf(longest) ? times : longest), new Float64Array())
      .slice();
  },

  "tables.curves": async ({ tables, smooth, window, stretches, limit }, context) => {
    const { chosen, problems } = await chooseColumns(tables, context);
    const each = Math.min(stretches, Math.max(FEWEST_STRETCHES, Math.floor(STRETCHES_IN_ALL / chosen.length)));
    const curves = chosen.map((column, done) => {
      context.onProgress({ done, total: chosen.length });
      return curveOf(column, smooth, window, each, limit ?? null);
    });
    return { abscissa: chosen[0]?.table.abscissa ?? null, curves, problems };
  },

  "tables.readings": async ({ tables, smooth, time }, context) => {
    const { chosen } = await chooseColumns(tables, context);
    return chosen.map((each) => ({
      run: each.run,
      dataset: each.table.id,
      column: each.column,
      value: readingOf(each, smooth, time),
    }));
  },

  "tables.outline": async ({ run }, context) => {
    const geometry = (await context.run(run)).geometry?.();
    if (!geometry) return null;
    const { bounds, meshes, obstructions, events } = geometry;
    return {
      bounds,
      meshes: meshes.map(({ nodes: _nodes, ...mesh }) => mesh),
      obstructions: obstructions.length,
      events,
    };
  },

  "tables.check": async ({ run }, context) => check(await context.run(run), context),
};
