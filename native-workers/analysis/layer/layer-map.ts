// The smoke layer over each walkable cell of a storey, as fields.
import { memoryField } from "../../field/build.ts";
import { timeCaveats } from "../../field/datasets/caveats.ts";
import { flatAxis } from "../../field/grid/axis.ts";
import type { Block, Field, Run, WorkOptions } from "../../field/model.ts";
import { pictureOf } from "../../field/sampling/picture.ts";
import { chooseFrame } from "../../field/time/frames.ts";
import { VERSION } from "../../io/bundle.ts";
import { InputError } from "../../io/errors.ts";
import { candidatesOf, caveatsOn, choiceOf, GasCells } from "../measure/gas-cells.ts";
import { measuredId } from "../measure/ids.ts";
import type { LayerSettings } from "../measure/settings.ts";
import { counted, metres } from "../presenting.ts";
import { storeyAt } from "../storeys/plans.ts";
import { geometryOf, spacesOf } from "../storeys/spaces.ts";
import { planOf } from "../storeys/storeys.ts";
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
import { LAYER_METHOD, LAYER_PART_NAMES, LAYER_PARTS, type LayerMap, type LayerPart } from "./model.ts";
import type { TwoZones } from "./two-zone.ts";

/** The map lies this far above the floor, in metres, so that a view cuts the walls and not the slab. */
const DRAWN_ABOVE = 1.5;

type MapSettings = LayerSettings & { floor: number };

interface LayerFields extends Pick<LayerMap, "storey" | "walls" | "tallest" | "choices" | "warnings"> {
  source: Field;
  zonesAt(frame: number): TwoZones[];
  fields: Record<LayerPart, Field>;
}

function makeFields(run: Run, { floor: level, dataset }: MapSettings, work: WorkOptions): LayerFields {
  const found = storeyAt(run, level, undefined, work);
  const floor = found.floor();
  const spaces = spacesOf(run);
  const candidates = candidatesOf(run, "TEMPERATURE", dataset).filter(
    ({ spans }, i) => spans.length === 3 || (dataset !== undefined && i === 0),
  );
  const tried = candidates.map((field) => ({
    field,
    columns: new Columns(new GasCells(field, geometryOf(run).meshes)),
    numbers: new Int32Array(floor.levels.length).fill(-1),
    count: 0,
  }));
  let [tallest, walkable] = [0, 0];
  floor.forEach((cell, [left, bottom, right, top]) => {
    if (walkable++ % 1024 === 0)
      work.onProgress?.({ done: cell, total: floor.levels.length, label: "Finding columns" });
    const cells = columnCells(spaces, (left + right) / 2, (bottom + top) / 2, floor.levels[cell], floor.ceilings[cell]);
    tallest = Math.max(tallest, heightOf(cells));
    for (const each of tried) {
      each.numbers[cell] = each.columns.add(cells);
      each.count += Number(each.numbers[cell] >= 0);
    }
  });
  if (dataset === undefined) tried.sort((a, b) => b.count - a.count);
  if (!(tried[0]?.count > 0)) {
    const storey = `the storey at ${metres(level)} from floor to ceiling`;
    throw new InputError(
      dataset === undefined
        ? `No 3D temperature slice of ${run.name} covers ${storey}. ${SLICE_ADVICE}`
        : `"${candidates[0].title}" covers no part of ${storey}.`,
    );
  }
  const [{ field: source, columns, numbers, count }] = tried;
  const share = Math.floor((100 * count) / walkable);
  const warnings = [
    ...nodeCaveats(source),
    ...(count < walkable
      ? [`"${source.title}" reaches from floor to ceiling over ${share}% of the storey's cells. The rest is blank.`]
      : []),
  ];
  const blocks = floor.blocks.map(({ mesh, axes: [x, y] }): Block => ({
    mesh,
    axes: [x, y, flatAxis(found.storey.z + DRAWN_ABOVE)],
  }));
  const cellsOf = (block: number): [number, number] => [floor.starts[block], floor.starts[block + 1]];
  const solids = blocks.map((_, i) => Uint8Array.from(floor.levels.subarray(...cellsOf(i)), (z) => Number(isNaN(z))));
  let latest: { frame: number; zones: TwoZones[] } | undefined;
  const zonesAt = (frame: number): TwoZones[] => {
    if (latest?.frame !== frame) latest = { frame, zones: columns.read(frame) };
    return latest.zones;
  };
  const fieldOf = (part: LayerPart): Field =>
    memoryField({
      ...LAYER_PARTS[part],
      id: measuredId("layer", part, { floor: level, dataset }),
      title: `${LAYER_PARTS[part].name}, storey at ${metres(found.storey.drawnZ)}`,
      group: ["Measured"],
      files: source.files,
      notes: [...warnings, LAYER_METHOD],
      times: source.times(),
      blocks,
      solid: (block) => solids[block],
      values(block, frame) {
        const zones = zonesAt(frame);
        return Float32Array.from(numbers.subarray(...cellsOf(block)), (number) => zones[number]?.[part] ?? NaN);
      },
    });
  return {
    source,
    zonesAt,
    fields: { height: fieldOf("height"), upper: fieldOf("upper"), lower: fieldOf("lower") },
    storey: found.storey.name,
    walls: planOf(run, found, floor).walls,
    tallest,
    choices: tried.flatMap((each) => (each.count > 0 ? choiceOf(each.field) : [])),
    warnings,
  };
}

/** Playback asks for the same storey at each frame. */
const latestOf = new WeakMap<Run, { key: string; made: LayerFields }>();

export function layerFields(run: Run, settings: MapSettings, work: WorkOptions = {}): LayerFields {
  const key = JSON.stringify([settings.floor, settings.dataset]);
  const latest = latestOf.get(run);
  const made = latest?.key === key ? latest.made : makeFields(run, settings, work);
  latestOf.set(run, { key, made });
  return made;
}

export function layerMap(run: Run, settings: MapSettings, work: WorkOptions = {}): LayerMap {
  const { source, zonesAt, fields, warnings, ...rest } = layerFields(run, settings, work);
  const frame = chooseFrame(source, settings);
  const [height, upper, lower] = LAYER_PART_NAMES.map((part) => pictureOf(fields[part], frame));
  const hot = zonesAt(frame).filter((each) => isHotThroughout(run, each)).length;
  return {
    kind: "map",
    version: VERSION,
    sources: [sourceOf(run, [source])],
    settings: { floor: settings.floor, time: source.times()[frame], dataset: source.id },
    datasets: Object.values(fields).map(({ id, title, name, unit }) => ({ id, title, name, unit })),
    times: source.times(),
    pictures: { height, upper, lower },
    ...rest,
    warnings: [
      ...(hot > 0 ? [`Over ${counted(hot, "cell")} the gas is ${HOT_THROUGHOUT}`] : []),
      ...warnings,
      ...timeCaveats(source, { time: settings.time }),
      ...caveatsOn(run, [source]),
    ],
  };
}
