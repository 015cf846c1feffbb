// Makes the dataset that a measured ID describes. Every run loads this, so it reads the settings without zod.
import { memoryTable } from "../../field/build.ts";
import type { Dataset, Run, Table, Vec3 } from "../../field/model.ts";
import { InputError } from "../../io/errors.ts";
import { flowThrough } from "../flow/flow.ts";
import { FLOW_PARTS } from "../flow/model.ts";
import { formulaSeries } from "../formula/formula.ts";
import { layerFields } from "../layer/layer-map.ts";
import { layerAt } from "../layer/layer.ts";
import { LAYER_PART_NAMES } from "../layer/model.ts";
import { memberExposure } from "../member/member.ts";
import { type MeasuredId, parseMeasuredId } from "./ids.ts";
import type { Box, Measurement } from "./model.ts";

const MOST_KEPT = 32;
const KEYS: Record<string, string[]> = {
  layer: ["at", "span", "floor", "dataset"],
  flow: ["opening", "dataset"],
  member: ["obstruction", "dataset", "devices", "quantity"],
  formula: ["formula", "name", "unit"],
};

/** `series` has the values of the result's datasets, in their order. */
function tablesOf(
  { datasets, times, sources, warnings }: Measurement<unknown>,
  series: (Float64Array | null)[],
): Table[] {
  return datasets.map(({ name, ...naming }, i) =>
    memoryTable({
      ...naming,
      name: naming.title,
      quantity: name,
      group: ["Measured"],
      files: sources[0].files,
      notes: warnings,
      times,
      columns: [{ name: naming.title, unit: naming.unit, values: series[i] ?? [] }],
    }),
  );
}

function measure(run: Run, { study, settings }: MeasuredId): Dataset[] {
  const stray = Object.keys(settings).find((key) => !KEYS[study].includes(key));
  if (stray) throw new InputError(`A ${study} has no setting "${stray}". It has: ${KEYS[study].join(", ")}.`);
  const numbers = (key: string, count: number): number[] => {
    const values = (settings[key] ?? "").split(",").map((text) => (text.trim() ? Number(text) : NaN));
    if (values.length === count && values.every(Number.isFinite)) return values;
    throw new InputError(`A ${study} needs "${key}=" with ${count === 1 ? "a number" : `${count} numbers`}.`);
  };
  const { dataset } = settings;
  if (study === "flow") {
    const flow = flowThrough(run, { opening: numbers("opening", 6) as Box, dataset });
    return tablesOf(
      flow,
      FLOW_PARTS.map(({ kind, direction }) => flow[kind][direction]),
    );
  }
  if (study === "member") {
    const member = memberExposure(run, settings);
    return tablesOf(member, [member.envelope.highest, member.envelope.lowest, member.iso834]);
  }
  if (study === "formula") {
    const formula = formulaSeries(run, { formula: "", ...settings });
    return tablesOf(formula, [formula.values]);
  }
  if ("floor" in settings) {
    if ("at" in settings || "span" in settings) throw new InputError('A layer with "floor" takes no "at" or "span".');
    return Object.values(layerFields(run, { floor: numbers("floor", 1)[0], dataset }).fields);
  }
  const span = "span" in settings ? (numbers("span", 2) as [number, number]) : undefined;
  const layer = layerAt(run, { at: numbers("at", 3) as Vec3, span, dataset });
  return tablesOf(
    layer,
    LAYER_PART_NAMES.map((part) => layer[part]),
  );
}

/** The datasets of one measurement are made together, and the latest are kept. */
export function measuredDatasets(run: Run): (id: string) => Dataset | undefined {
  const kept = new Map<string, Dataset[]>();
  return (id) => {
    const parsed = parseMeasuredId(id);
    if (!parsed) return undefined;
    const key = JSON.stringify([parsed.study, parsed.settings]);
    const datasets = kept.get(key) ?? measure(run, parsed);
    kept.set(key, datasets);
    for (const oldest of [...kept.keys()].slice(0, -MOST_KEPT)) kept.delete(oldest);
    const parts = datasets.map((each) => parseMeasuredId(each.id)?.part);
    if (parts.includes(parsed.part)) return datasets[parts.indexOf(parsed.part)];
    throw new InputError(`This ${parsed.study} has no "${parsed.part}". It has: ${parts.join(", ")}.`);
  };
}
