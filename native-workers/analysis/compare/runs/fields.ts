// The same field in two runs, whose grids and output times may differ.
import { alignField } from "../../../field/derive/align.ts";
import { blockSize } from "../../../field/grid/axis.ts";
import { AXES } from "../../../field/build.ts";
import { cutPlane } from "../../../field/parts/cut.ts";
import { differenceField } from "../../../field/derive/difference.ts";
import { chooseFrame } from "../../../field/time/frames.ts";
import { meanStep, positionOf } from "../../../field/grid/grid.ts";
import type { Field, Plane, Run, Vec3, WorkOptions } from "../../../field/model.ts";
import { pictureOf } from "../../../field/sampling/picture.ts";
import { sectionOf } from "../../../field/parts/section.ts";
import { overridingBlocks, weigh } from "../../../field/grid/weights.ts";
import { relativeTo } from "./devices.ts";
import type { DifferencePictures, FieldDifference } from "./model.ts";

/** How far apart two planes or two lines lie. */
function distanceBetween(a: Field, b: Field): number {
  if (a.plane && b.plane) return Math.abs(a.plane.position - b.plane.position);
  const across = AXES.filter((axis) => !a.spans.includes(axis));
  return Math.hypot(...across.map((axis) => (a.bounds && b.bounds ? a.bounds.min[axis] - b.bounds.min[axis] : 0)));
}

/** What a field is of, beyond its quantity. The solver of an experiment may differ: that is worth comparing. */
function subjectOf({ kind, name, unit, spans, details = {} }: Field): string {
  return [
    kind,
    name,
    unit,
    spans,
    details.array,
    details.channel,
    details.property,
    details.aboveGround === undefined,
  ].join("\n");
}

/** The side of the largest cell, as far as two grids can move the same plane apart. */
const cellSize = (field: Field): number => Math.max(0, ...field.blocks().flatMap(({ axes }) => axes.map(meanStep)));

function overlap({ bounds: a, spans }: Field, { bounds: b }: Field): boolean {
  return !a || !b || spans.every((axis) => a.min[axis] < b.max[axis] && b.min[axis] < a.max[axis]);
}

/** The field of the other run that holds the same quantity in the same place, or within a cell of it. */
export function partnerOf(field: Field, other: Run): Field | undefined {
  const alike = other.datasets.filter(
    (each): each is Field => each.shape === "field" && subjectOf(each) === subjectOf(field) && overlap(field, each),
  );
  // A line device is the same one wherever it was moved to.
  const near = alike.filter(
    (each) =>
      (!field.plane && each.id === field.id) ||
      distanceBetween(field, each) <= 1.001 * Math.max(cellSize(field), cellSize(each)),
  );
  const order = (each: Field): number[] => [
    Number(each.id !== field.id),
    Number(each.cellCentered !== field.cellCentered),
    distanceBetween(field, each),
  ];
  return near.sort((p, q) => order(p).reduce((first, value, i) => first || value - order(q)[i], 0))[0];
}

/** A line device has one frame, at the end of its run, so two of them meet whenever their runs end. */
function shiftBetween(a: Field, b: Field, timeShift: number): number {
  const [first, second] = [a.times(), b.times()];
  return a.kind === "line" && first.length === 1 && second.length === 1 ? first[0] - second[0] : timeShift;
}

export function fieldDifference(a: Field, b: Field, timeShift: number, { onProgress }: WorkOptions): FieldDifference {
  const difference = differenceField(a, b, { timeShift: shiftBetween(a, b, timeShift) });
  const times = difference.times();
  const firstFrame = chooseFrame(a, { time: times[0] });
  const found = { largest: NaN, time: NaN, at: null as Vec3 | null, peakA: -Infinity, peakB: -Infinity };
  let [lowestA, lowestB, squares, weight] = [Infinity, Infinity, 0, 0];
  const overriders = overridingBlocks(difference, difference.blocks());
  overriders.forEach((own, block) => {
    let known: { solid: Uint8Array | null; weights: Float32Array } | undefined;
    times.forEach((time, frame) => {
      onProgress?.({ done: block * times.length + frame, total: overriders.length * times.length, label: a.title });
      const [grid, solid] = [difference.blocks(frame)[block], difference.solid(block, frame)];
      if (known?.solid !== solid || a.movingGrid)
        known = {
          solid,
          weights: weigh(difference, { block, frame, span: [0, blockSize(grid)], overriders: own }, {}),
        };
      const [values, first, { weights }] = [difference.read(block, frame), a.read(block, firstFrame + frame), known];
      let [at, size] = [-1, Number.isNaN(found.largest) ? -1 : Math.abs(found.largest)];
      for (let i = 0; i < values.length; i++) {
        if (weights[i] === 0 || !Number.isFinite(values[i])) continue;
        squares += Math.abs(weights[i]) * values[i] ** 2;
        weight += Math.abs(weights[i]);
        found.peakA = Math.max(found.peakA, first[i]);
        found.peakB = Math.max(found.peakB, first[i] - values[i]);
        lowestA = Math.min(lowestA, first[i]);
        lowestB = Math.min(lowestB, first[i] - values[i]);
        if (Math.abs(values[i]) > size) [at, size] = [i, Math.abs(values[i])];
      }
      if (at >= 0) Object.assign(found, { largest: values[at], time, at: positionOf(grid, at) });
    });
  });
  const lowest = Math.min(lowestA, lowestB);
  return {
    name: a.name,
    title: a.title,
    unit: a.unit,
    a: a.id,
    b: b.id,
    ...(found.at ? { ...found, lowestA, lowestB } : { ...found, peakA: NaN, peakB: NaN, lowestA: NaN, lowestB: NaN }),
    lowest,
    rms: Math.sqrt(squares / weight),
    relative: relativeTo(found.largest, lowest, Math.max(found.peakA, found.peakB)),
    moved: distanceBetween(a, b),
  };
}

/** `plane` cuts fields that fill a volume, and is ignored for flat ones. */
export function differencePictures(
  run: Run,
  a: Field,
  b: Field,
  timeShift: number,
  time: number,
  plane: Plane,
): DifferencePictures {
  const flat = a.spans.length === 3 ? cutPlane(a, plane) : a;
  const difference = differenceField(flat, b, { timeShift });
  const picture = pictureOf(difference, chooseFrame(difference, { time }));
  const frame = chooseFrame(flat, { time: picture.time });
  return {
    a: pictureOf(flat, frame),
    b: pictureOf(alignField(b, flat, timeShift), frame),
    difference: picture,
    plane: flat === a ? null : (flat.plane ?? null),
    section: sectionOf(run.geometry?.(), flat),
  };
}
