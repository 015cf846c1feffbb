// Devices and slices that pass a limit within half a cell of the plane, although the plane is not read from them.
import { memoryField } from "../../field/build.ts";
import { blockSize } from "../../field/grid/axis.ts";
import { positionOf } from "../../field/grid/grid.ts";
import { readMasked } from "../../field/grid/masked.ts";
import type { Bounds, Dataset, Field, Run, Table, Vec3 } from "../../field/model.ts";
import { cutPlane } from "../../field/parts/cut.ts";
import { isBadInput } from "../../io/errors.ts";
import { metres } from "../presenting.ts";
import type { Criterion, TenabilitySettings } from "./criteria.ts";
import type { Evidence } from "./evidence.ts";
import type { Floor } from "./floor.ts";
import { Overlay } from "./overlay.ts";
import { distanceFrom, type Source, type Sources, sourcesAmong } from "./sources.ts";

export interface Witness {
  /** As the subject of a sentence. */
  name: string;
  /** When it first passes the limit at each sample at which it does. */
  times: Map<number, number>;
  /** It stands for a box, and does not tell where in it. */
  isBox?: boolean;
  /** Two slices always differ at the edge of an exceeded area. */
  isSlice?: boolean;
}

type Passes = (value: number) => boolean;

/** Statistics that lie within the range of the values that they sum up. */
const LEVELS = /^(MIN|MAX|MEAN|(VOLUME|MASS) MEAN|(INSTANT|SMOOTHED) VALUE|(TIME|RUNNING|FAVRE) AVERAGE)$/;
/** As FDS writes slices. A device may state another unit, but its conversion is undone. */
const UNITS: [quantity: RegExp, unit: string][] = [
  [/^VISIBILITY$/, "m"],
  [/^(EXTINCTION COEFFICIENT|OPTICAL DENSITY)$/, "1/m"],
  [/^VOLUME FRACTION$/, "mol/mol"],
  [/^MASS FRACTION$/, "kg/kg"],
  [/^DENSITY$/, "kg/m3"],
  [/^TEMPERATURE$/, "C"],
];

/** The cap of a visibility stands for clear air. */
const passing =
  ({ load, clear = -Infinity }: Pick<Source, "clear"> & { load(value: number): number }, threshold: number): Passes =>
  (value) =>
    load(value) > Math.max(threshold, clear);

/** Of a field that is no horizontal plane: each value near the height counts at the sample that it falls on. */
function alongField(field: Field, passes: Passes, floor: Floor, { height, halfCell }: Sources): Map<number, number> {
  const near = field.blocks().flatMap((block, index) => {
    const samples = Array.from({ length: blockSize(block) }, (_, offset) => {
      const [x, y, z] = positionOf(block, offset);
      const sample = Math.abs(z - height) <= halfCell ? floor.sampleAt([x, y]) : -1;
      return sample >= 0 && !floor.isCutOff(sample, height, z) ? sample : -1;
    });
    return samples.some((sample) => sample >= 0) ? [{ index, samples }] : [];
  });
  const times = new Map<number, number>();
  if (near.length === 0) return times;
  // Time is the outer loop, since the floor is measured again whenever it goes back.
  field.times().forEach((time, frame) => {
    for (const { index, samples } of near) {
      readMasked(field, index, frame).forEach((value, offset) => {
        const sample = samples[offset];
        if (sample >= 0 && passes(value) && !times.has(sample) && floor.at(time).open[sample]) times.set(sample, time);
      });
    }
  });
  return times;
}

function inPlane({ field, load }: Source, { floor, threshold }: Evidence, height: number): Map<number, number> {
  const overlay = new Overlay(floor, field, load, (z) => floor.cutOff(height, z));
  const times = new Map<number, number>();
  for (const time of field.times()) {
    const { open } = floor.at(time);
    overlay.at(time)?.forEach((value, sample) => {
      if (open[sample] && value > threshold && !times.has(sample)) times.set(sample, time);
    });
  }
  return times;
}

/** Null if it does not reach the height. */
function rowAt(field: Field, height: number): Field | null {
  try {
    return cutPlane(field, { axis: 2, position: height }, "upper");
  } catch (error) {
    if (isBadInput(error)) return null;
    throw error;
  }
}

export function sliceWitnesses(sources: Sources, evidence: Evidence): Witness[] {
  const { kind, height, halfCell, ingredients, threshold } = sources;
  // The ingredients of a dose are not doses.
  if (kind === "dose") return [];
  const level = evidence.unused
    .filter(({ field }) => field.kind !== "smoke3d" && distanceFrom(field, height) <= halfCell)
    .map((source) => ({ name: `"${source.field.title}"`, times: inPlane(source, evidence, height) }));
  const upright = ingredients
    .flatMap(({ candidates }) => candidates)
    .filter(({ field }) => field.spans.length < 3 && field.plane?.axis !== 2)
    .flatMap((source) => {
      const { field } = source;
      const row = field.spans.includes(2) ? rowAt(field, height) : field;
      const times = row && alongField(row, passing(source, threshold), evidence.floor, sources);
      return times ? [{ name: `"${field.title}"`, times }] : [];
    });
  return [...level, ...upright].flatMap((witness) => (witness.times.size > 0 ? [{ ...witness, isSlice: true }] : []));
}

/** Tells from a device's stored value whether it passes the limit. Null if the device does not bear on the criterion. */
function testOf(
  run: Run,
  { id, quantity: label = "", unit: stated, details = {} }: Dataset,
  criterion: Criterion,
  settings: TenabilitySettings,
  { kind, threshold, shown, rates }: Sources,
): Passes | null {
  const { species, relative, conversionFactor = 1, conversionAddend = 0, statistics = [] } = details;
  const quantity = typeof details.speciesQuantity === "string" ? details.speciesQuantity : label;
  if (relative || ![statistics].flat().every((name) => typeof name === "string" && LEVELS.test(name))) return null;
  const isConverted = conversionFactor !== 1 || conversionAddend !== 0;
  const own = UNITS.find(([pattern]) => pattern.test(quantity))?.[1] ?? stated;
  if (!isConverted && own !== stated) return null;
  const name = typeof species === "string" ? `${species} ${quantity}` : quantity;
  const twin = memoryField({ id, name, unit: own, kind: "slice", times: [], blocks: [], values: () => [] });
  // FDS's devices reckon with light work, which overstates the dose at rest.
  const isDose = quantity === "FED" && !rates && settings.activity !== "rest";
  const [source] = kind === "dose" ? (isDose ? [{ load: shown }] : []) : sourcesAmong(run, [twin], criterion, settings);
  if (!source) return null;
  const passes = passing(source, threshold);
  return (value) => passes((value - Number(conversionAddend)) / Number(conversionFactor));
}

function samplesIn(floor: Floor, { min, max }: Bounds, position: Vec3): number[] {
  const inside: number[] = [];
  floor.forEach((sample, x, y) => x >= min[0] && x <= max[0] && y >= min[1] && y <= max[1] && inside.push(sample));
  return [floor.sampleAt([position[0], position[1]]), ...inside];
}

function tableWitness(device: Table, box: Bounds | undefined, passes: Passes, floor: Floor, height: number): Witness[] {
  const { name, position } = device;
  const row = device.read(0).findIndex(passes);
  if (row < 0 || !position) return [];
  const time = device.times()[row];
  const open = box && floor.at(time).open;
  const counts = (sample: number): boolean =>
    sample >= 0 &&
    (open ? open[sample] === 1 : floor.isOpen(sample, time)) &&
    !floor.isCutOff(sample, height, position[2]);
  const samples = box ? samplesIn(floor, box, position) : [floor.sampleAt([position[0], position[1]])];
  const times = new Map(samples.filter(counts).map((sample) => [sample, time]));
  return [{ name: `the device "${name}" at z = ${metres(position[2])}`, times, isBox: box !== undefined }];
}

export function deviceWitnesses(
  run: Run,
  criterion: Criterion,
  settings: TenabilitySettings,
  sources: Sources,
  { floor }: Evidence,
): Witness[] {
  const { height, halfCell } = sources;
  const boxes = new Map(run.geometry?.().markers.map(({ dataset, bounds }) => [dataset, bounds]));
  const witnesses = run.datasets.flatMap((device): Witness[] => {
    const test = (): Passes | null => testOf(run, device, criterion, settings, sources);
    if (device.shape === "field" && device.kind === "line") {
      // A slanting line runs over its own length, and its points have no place.
      const { min, max } = device.bounds ?? { min: [], max: [] };
      const passes = min.filter((low, axis) => max[axis] > low).length === 1 ? test() : null;
      return passes ? [{ name: `the line "${device.name}"`, times: alongField(device, passes, floor, sources) }] : [];
    }
    if (device.shape !== "table" || !device.position || !boxes.has(device.id)) return [];
    const box = boxes.get(device.id);
    // The cells of a box have their centres half a cell within it. Only the input file tells what is made of them.
    const isNear = box
      ? box.min[2] >= height - 2 * halfCell && box.max[2] <= height + 2 * halfCell && device.details?.statistics
      : Math.abs(device.position[2] - height) <= halfCell;
    const passes = isNear ? test() : null;
    return passes ? tableWitness(device, box, passes, floor, height) : [];
  });
  return witnesses.filter(({ times }) => times.size > 0);
}
