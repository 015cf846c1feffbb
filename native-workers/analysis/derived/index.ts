// Listed at every opening of a run, so nothing here reads data until values are asked for.
import { INCOMPLETE } from "../../field/datasets/caveats.ts";
import type { Dataset, Field, Run } from "../../field/model.ts";
import { fedField, gasesByPlace } from "./fed.ts";
import { gasFields } from "./quantities.ts";
import { smokeFields } from "./smoke.ts";
import { speedFields } from "./speed.ts";
import { tenabilityMaps } from "./tenability-maps.ts";

const lossOf = ({ notes }: Field): string | undefined => notes?.find((note) => note.startsWith(INCOMPLETE));

/** What is made from a field that lacks a mesh lacks it too. Fields that lack different ones are named. */
function passOnLoss(incomplete: Field[], field: Field): void {
  const sources = incomplete.filter(({ files }) => field.files.includes(files[0]));
  const losses = sources.flatMap((source) => lossOf(source) ?? []);
  if (losses.length === 0) return;
  const named = losses.map((loss, i) => `in "${sources[i].title}",${loss.slice(INCOMPLETE.length, -1)}`);
  const loss = new Set(losses).size === 1 ? losses[0] : `${INCOMPLETE} ${named.join("; ")}.`;
  field.notes = [loss, ...(field.notes ?? []).filter((note) => !note.startsWith(INCOMPLETE))];
}

export function derivedDatasets(run: Run): Dataset[] {
  const fields = gasFields(run);
  const doses = gasesByPlace(fields).map((gases) => fedField(gases));
  const derived = [
    ...speedFields(fields),
    ...smokeFields(run, fields),
    ...doses,
    ...tenabilityMaps(run, [...fields, ...doses]),
  ];
  const incomplete = fields.filter(lossOf);
  for (const field of derived) passOnLoss(incomplete, field);
  return derived;
}
