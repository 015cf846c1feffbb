// Listed at every opening of a run, so nothing here reads data until values are asked for.
import { datasetMakers } from "../../field/datasets/find-dataset.ts";
import { missingMeshesOf, missingMeshesText, noteMissingMeshes } from "../../field/datasets/missing-meshes.ts";
import type { Dataset, Field, Run } from "../../field/model.ts";
import { measuredDatasets } from "../measure/datasets.ts";
import { fedField, gasesByPlace } from "./fed.ts";
import { gasFields } from "./quantities.ts";
import { smokeFields } from "./smoke.ts";
import { speedFields } from "./speed.ts";
import { tenabilityMaps } from "./tenability-maps.ts";

/** What is made from a field that lacks a mesh lacks it too. Fields that lack different ones are named. */
function passOnLoss(incomplete: Field[], field: Field): void {
  const sources = incomplete.filter(({ files }) => field.files.includes(files[0]));
  if (sources.length === 0) return;
  const losses = sources.map((source) => missingMeshesText(missingMeshesOf(source)));
  const named = losses.map((loss, i) => `in "${sources[i].title}", ${loss}`).join("; ");
  const meshes = [...new Set(sources.flatMap(missingMeshesOf))];
  noteMissingMeshes(field, meshes, new Set(losses).size === 1 ? losses[0] : named);
}

/** Those that are listed. Measurements at places of the user's choice can be asked for by their IDs from now on. */
export function derivedDatasets(run: Run): Dataset[] {
  datasetMakers.set(run, measuredDatasets(run));
  const fields = gasFields(run);
  const doses = gasesByPlace(run, fields).map((gases) => fedField(run, gases));
  const derived = [
    ...speedFields(fields),
    ...smokeFields(run, fields),
    ...doses,
    ...tenabilityMaps(run, [...fields, ...doses]),
  ];
  const incomplete = fields.filter((field) => missingMeshesOf(field).length > 0);
  for (const field of derived) passOnLoss(incomplete, field);
  return derived;
}
