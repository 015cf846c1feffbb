// The smoke layer in the column of gas around a point, over time.
import type { Run, Vec3, WorkOptions } from "../../field/model.ts";
import { VERSION } from "../../io/bundle.ts";
import { InputError } from "../../io/errors.ts";
import { candidatesOf, caveatsOn, choiceOf, GasCells } from "../measure/gas-cells.ts";
import { measuredId } from "../measure/ids.ts";
import type { LayerSettings } from "../measure/settings.ts";
import { metres, place, seconds } from "../presenting.ts";
import { NOISE } from "../storeys/solid-columns.ts";
import { geometryOf, type Spaces, spacesOf } from "../storeys/spaces.ts";
import { sourceOf } from "../study.ts";
import {
  columnCells,
  Columns,
  heightOf,
  HOT_THROUGHOUT,
  isHotThroughout,
  nodeCaveats,
  SLICE_ADVICE,
} from "./columns.ts";
import { type Layer, LAYER_PART_NAMES, LAYER_PARTS, type LayerPart } from "./model.ts";

/** A point on a face counts as being in the cell beyond it, or else in the one before. */
function gasAround(spaces: Spaces, at: Vec3): { x: number; y: number; floor: number; ceiling: number } {
  for (const aside of [1e-4, -1e-4]) {
    const [x, y] = [at[0] + aside, at[1] + aside];
    const gas = spaces.around(x, y, at[2] + 2 * NOISE) ?? spaces.around(x, y, at[2] - 2 * NOISE);
    if (gas) return { x, y, ...gas };
  }
  throw new InputError(`The point ${place(at)} lies in a solid or outside the meshes. Give a point in the gas.`);
}

export function layerAt(run: Run, settings: LayerSettings & { at: Vec3 }, work: WorkOptions = {}): Layer {
  const { at, span, dataset } = settings;
  const spaces = spacesOf(run, work);
  const { x, y, ...gas } = gasAround(spaces, at);
  const lowest = Math.min(...spaces.meshesAt(x, y).map(({ mesh }) => mesh.bounds.min[2]));
  const [ground, roof] = [Math.max(gas.floor, lowest), gas.ceiling];
  const [floor, top] = span ?? [ground, roof];
  if (!(top > floor + NOISE && floor > ground - NOISE && top < roof + NOISE)) {
    const end = Number.isFinite(roof) ? metres(roof) : "the top of the meshes";
    throw new InputError(`The span must rise, within the gas at that point: from ${metres(ground)} to ${end}.`);
  }
  const cells = columnCells(spaces, x, y, floor, top);
  const ceiling = floor + heightOf(cells);
  const candidates = candidatesOf(run, "TEMPERATURE", dataset);
  const covering = candidates.flatMap((field) => {
    const columns = new Columns(new GasCells(field, geometryOf(run).meshes));
    return columns.add(cells) < 0 ? [] : [{ field, columns }];
  });
  if (covering.length === 0 || (dataset !== undefined && covering[0].field !== candidates[0])) {
    const column = `the column at ${place(at.slice(0, 2))} from z = ${metres(floor)} to ${metres(ceiling)}`;
    throw new InputError(
      dataset === undefined
        ? `No temperature slice of ${run.name} covers ${column}. ${SLICE_ADVICE}`
        : `"${candidates[0].title}" does not cover ${column}.`,
    );
  }
  const [{ field, columns }] = covering;
  const times = field.times();
  const zones = Array.from(times, (_, done) => {
    work.onProgress?.({ done, total: times.length, label: "Finding the layer" });
    return columns.read(done)[0];
  });
  const series = (part: LayerPart): Float64Array => Float64Array.from(zones, (each) => each[part]);
  const hot = zones.findIndex((each) => isHotThroughout(run, each));
  return {
    kind: "point",
    version: VERSION,
    sources: [sourceOf(run, [field])],
    settings: { at, span, dataset: field.id },
    choices: covering.map((each) => choiceOf(each.field)),
    datasets: LAYER_PART_NAMES.map((part) => ({
      ...LAYER_PARTS[part],
      id: measuredId("layer", part, { at, span, dataset }),
      title: `${LAYER_PARTS[part].name} at ${place(at)}`,
    })),
    floor,
    ceiling,
    times,
    height: series("height"),
    upper: series("upper"),
    lower: series("lower"),
    warnings: [
      ...(hot < 0 ? [] : [`At some times, first at ${seconds(times[hot])}, the column is ${HOT_THROUGHOUT}`]),
      ...nodeCaveats(field),
      ...(ceiling < top - NOISE
        ? [`No ceiling closes the column. It ends with the meshes at ${metres(ceiling)}, so a layer may not form.`]
        : []),
      ...(!span && gas.floor < lowest
        ? ["The column has no floor, so heights count from the bottom of the meshes."]
        : []),
      ...(zones.some(({ height }) => Number.isNaN(height))
        ? ["At some times a part of the column is solid or has no data. The layer is left out then."]
        : []),
      ...caveatsOn(run, [field]),
    ],
  };
}
