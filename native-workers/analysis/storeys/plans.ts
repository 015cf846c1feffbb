// A run's storeys for those who draw on them.
import type { Run, WorkOptions } from "../../field/model.ts";
import { InputError } from "../../io/errors.ts";
import { metres } from "../presenting.ts";
import type { StoreyEdit } from "./edits.ts";
import type { StoreyPlan } from "./model.ts";
import { type FoundStorey, planOf, storeyIndexAt, storeysOf } from "./storeys.ts";

export function storeyAt(run: Run, level: number, edits?: readonly StoreyEdit[], work?: WorkOptions): FoundStorey {
  const all = storeysOf(run, edits, work);
  const index = storeyIndexAt(all, level);
  if (index < 0) throw new InputError(`${run.name} has no storey at z = ${metres(level)}.`);
  return all[index];
}

export function storeyPlanAt(run: Run, level: number, edits?: readonly StoreyEdit[], work?: WorkOptions): StoreyPlan {
  const found = storeyAt(run, level, edits, work);
  return planOf(run, found, found.floor());
}
