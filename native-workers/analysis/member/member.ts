// What a column or a beam is exposed to, from its boundary data or from devices.
import { firstOf } from "../../display/names.ts";
import { AXES } from "../../field/build.ts";
import { facingText } from "../../field/datasets/describe.ts";
import { findShaped } from "../../field/datasets/find-dataset.ts";
import { blockSize } from "../../field/grid/axis.ts";
import { positionOf } from "../../field/grid/grid.ts";
import { readSeriesMasked } from "../../field/grid/masked.ts";
import type { Dataset, Facing, Field, Run, Table, WorkOptions } from "../../field/model.ts";
import { chooseFrame } from "../../field/time/frames.ts";
import { spelled } from "../../figure/names.ts";
import { VERSION } from "../../io/bundle.ts";
import { InputError } from "../../io/errors.ts";
import { deckOf } from "../deck/of-run.ts";
import { recordsOf } from "../deck/parse.ts";
import { caveatsOn } from "../measure/gas-cells.ts";
import { measuredId } from "../measure/ids.ts";
import { matchesPattern } from "../measure/patterns.ts";
import type { MemberSettings } from "../measure/settings.ts";
import { counted, listed } from "../presenting.ts";
import { valueAt } from "../series.ts";
import { geometryOf } from "../storeys/spaces.ts";
import { sourceOf } from "../study.ts";
import { AST, iso834, type Member, type MemberPoint } from "./model.ts";

/** More values than this would not fit in memory as a table. */
const MOST_VALUES = 2e7;

interface Readings extends Pick<Member, "name" | "quantity" | "times" | "points" | "warnings"> {
  used: Dataset[];
}

function boundaryOf(run: Run, dataset: string | undefined): Field | undefined {
  if (dataset !== undefined) return findShaped(run, dataset, "field");
  const all = run.datasets.filter((each): each is Field => each.kind === "boundary" && each.name === AST);
  return all.find(({ cellCentered }) => cellCentered) ?? all[0];
}

/** The names of the obstructions that have boundary data: their IDs in the input, or else their own. */
export function membersOf(run: Run, dataset?: string): string[] {
  const ids = new Set(
    boundaryOf(run, dataset)
      ?.blocks()
      .map(({ obstruction }) => obstruction),
  );
  return [...new Set(geometryOf(run).obstructions.flatMap(({ id, name }) => (ids.has(id) ? name || id : [])))];
}

function fromBoundary(run: Run, pattern: string, dataset: string | undefined, work: WorkOptions): Readings {
  const field = boundaryOf(run, dataset);
  if (!field)
    throw new InputError(`${run.name} has no such boundary data. Add: &BNDF QUANTITY='${AST}', CELL_CENTERED=T /`);
  chooseFrame(field);
  const chosen = geometryOf(run).obstructions.filter(({ id, name }) => id === pattern || matchesPattern(pattern, name));
  const names = new Map(chosen.map(({ id, name }) => [id, name || id]));
  const patches = [...field.blocks().entries()].filter(([, { obstruction }]) => names.has(obstruction ?? ""));
  const times = field.times();
  if (patches.reduce((sum, [, block]) => sum + blockSize(block) * times.length, 0) > MOST_VALUES)
    throw new InputError(`"${pattern}" has too many faces for one member. Export its boundary data instead.`);
  const counts = new Map<string, number>();
  const seen = new Set<string | undefined>();
  const points = patches.flatMap(([index, block], done) => {
    work.onProgress?.({ done, total: patches.length, label: "Reading the faces" });
    const { facing = null, obstruction = "" } = block;
    const offsets = Array.from({ length: blockSize(block) }, (_, i) => i);
    return readSeriesMasked(field, index, offsets).flatMap((values, offset): MemberPoint[] => {
      if (!values.some(Number.isFinite)) return [];
      const face = `${names.get(obstruction)} ${facing ? facingText(facing) : ""}`;
      counts.set(face, (counts.get(face) ?? 0) + 1);
      seen.add(obstruction);
      const position = positionOf(block, offset);
      return [{ name: `${face} ${counts.get(face)}`, position, facing, values: Float64Array.from(values) }];
    });
  });
  if (points.length === 0) {
    const others = membersOf(run, dataset);
    const hint = others.length > 0 ? ` These have: ${firstOf(others, 20)}.` : "";
    throw new InputError(`No obstruction "${pattern}" has data in "${field.title}".${hint}`);
  }
  const lacking = chosen.length - seen.size;
  const distinct = [...new Set(names.values())];
  return {
    name: distinct.length > 3 ? pattern : listed(distinct),
    quantity: { name: field.name, unit: field.unit },
    times,
    points,
    used: [field],
    warnings: [
      !field.cellCentered &&
        `"${field.title}" holds values at nodes, which are means of the faces around them, so peaks are too low. A &BNDF line with CELL_CENTERED=T gives the faces' own values.`,
      lacking > 0 && `Of the ${chosen.length} obstructions that fit "${pattern}", ${lacking} have no data.`,
      field.gap,
    ].filter((text) => typeof text === "string"),
  };
}

function fromDevices(run: Run, { devices: pattern, quantity }: MemberSettings): Readings {
  const wanted = quantity ?? (pattern === undefined ? AST : "*");
  const devices = run.datasets.filter(
    (each): each is Table =>
      each.kind === "device" &&
      matchesPattern(pattern ?? "*", each.name) &&
      matchesPattern(wanted, each.quantity ?? ""),
  );
  if (devices.length === 0) {
    const words = [pattern && `fits "${pattern}"`, wanted !== "*" && `measures ${wanted}`].filter(Boolean);
    throw new InputError(`No device of ${run.name} ${words.join(" and ")}. Name an obstruction or other devices.`);
  }
  const kinds = [...new Set(devices.map((each) => `${each.quantity ?? "an unknown quantity"} (${each.unit})`))];
  if (kinds.length > 1) throw new InputError(`The devices measure ${listed(kinds)}. Choose one quantity.`);
  chooseFrame(devices[0]);
  const lines = Map.groupBy(recordsOf(deckOf(run).records, "DEVC"), ({ parameters }) => parameters.get("ID")?.[0]);
  const facingOf = (name: string): Facing | null => {
    // FDS numbers the points of a line of devices after its ID.
    const own = lines.get(name) ?? lines.get(name.replace(/-\d+$/, "")) ?? [];
    const [only, other] = new Set(own.map(({ parameters }) => Number(parameters.get("IOR")?.[0] ?? 0)));
    return other === undefined && [1, 2, 3].includes(Math.abs(only)) ? (only as Facing) : null;
  };
  const times = devices[0].times();
  return {
    name: `${counted(devices.length, "device")}${pattern === undefined ? "" : ` ${pattern}`}`,
    quantity: { name: devices[0].quantity ?? "Value", unit: devices[0].unit },
    times,
    points: devices.map((device) => {
      const series = { times: device.times(), values: device.read(0) };
      const values = times.map((time) => valueAt(series, time));
      return { name: device.title, position: device.position ?? null, facing: facingOf(device.name), values };
    }),
    used: devices,
    warnings: [...new Set(devices.flatMap(({ notes = [] }) => notes))],
  };
}

export function memberExposure(run: Run, settings: MemberSettings, work: WorkOptions = {}): Member {
  const { obstruction, dataset, devices, quantity: measured } = settings;
  if (obstruction === undefined ? dataset !== undefined : devices !== undefined || measured !== undefined)
    throw new InputError('Give either "obstruction", which may have a "dataset", or "devices" and "quantity".');
  const { used, warnings, ...readings } =
    obstruction === undefined ? fromDevices(run, settings) : fromBoundary(run, obstruction, dataset, work);
  const { name, times, points } = readings;
  const quantity = spelled(readings.quantity);
  const spreads = AXES.map((axis) => {
    const along = points.flatMap(({ position }) => position?.[axis] ?? []).sort((a, b) => a - b);
    return (along.at(-1) ?? 0) - (along[0] ?? 0);
  });
  const axis = AXES[spreads.lastIndexOf(Math.max(...spreads))];
  points.sort((a, b) => (a.position?.[axis] ?? Infinity) - (b.position?.[axis] ?? Infinity) || 0);
  const extreme = (pick: (a: number, b: number) => number): Float64Array =>
    times.map((_, frame) =>
      points.reduce(
        (best, { values: { [frame]: value } }) => (isNaN(value) ? best : isNaN(best) ? value : pick(best, value)),
        NaN,
      ),
    );
  const isCelsius = quantity.unit === "C";
  const datasetOf = (part: string, title: string): Member["datasets"][number] => ({
    ...quantity,
    id: measuredId("member", part, settings),
    title,
  });
  return {
    version: VERSION,
    sources: [sourceOf(run, used)],
    settings,
    datasets: [
      datasetOf("highest", `${quantity.name}, highest of ${name}`),
      datasetOf("lowest", `${quantity.name}, lowest of ${name}`),
      ...(isCelsius ? [{ ...datasetOf("iso834", `ISO 834 beside ${name}`), name: "Temperature" }] : []),
    ],
    ...readings,
    quantity,
    axis,
    envelope: { highest: extreme(Math.max), lowest: extreme(Math.min) },
    iso834: isCelsius ? times.map(iso834) : null,
    warnings: [
      ...warnings,
      ...(isCelsius && !readings.quantity.name.startsWith(AST)
        ? ["This is not the adiabatic surface temperature, so it is not the exposure that ISO 834 describes."]
        : []),
      ...(points.some(({ values }) => values.some(Number.isNaN))
        ? ["Some points have no value at some times. The envelope is that of the others then."]
        : []),
      ...caveatsOn(run, used),
    ],
  };
}
