// Whether a result that an older version of the solvers made would come out differently now.
import { basename, dirname } from "node:path";
import { FactCache } from "../../io/fact-cache.ts";
import { seriesOf } from "../analysis/solve.ts";
import type { Experiment } from "../experiment.ts";
import type { ResultKey } from "../files/results.ts";
import { type Basis, methodOf, SOLVING_METHOD } from "../files/stamp.ts";
import { hasDarkReadings } from "../solvers/fading.ts";

/**
 * `basis` is the table's stamp, which must fit the settings and the data. The linear and the nonlinear solver have
 * changed only in what they make of dark and missing readings, so their other results stand.
 */
export function isOfOlderMethod(experiment: Experiment, table: ResultKey & { path: string }, basis: Basis): boolean {
  if (methodOf(basis) >= SOLVING_METHOD) return false;
  if (table.solver === "robust") return true;
  const cache = new FactCache<boolean>(dirname(table.path), `older-than-${SOLVING_METHOD}`);
  const known = cache.get(basename(table.path));
  if (known !== undefined) return known;
  const isAffected = experiment.withoutWarnings(() => hasDarkReadings(seriesOf(experiment.observations(table))));
  cache.set(basename(table.path), isAffected);
  cache.save();
  return isAffected;
}
