// The same field in two runs, whose grids and output times may differ.
import { alignField } from "../../../field/derive/align.ts";
import { blockSize } from "../../../field/grid/axis.ts";
import { AXES } from "../../../field/build.ts";
import { cutPlane } from "../../../field/parts/cut.ts";
import { differenceField } from "../../../field/derive/difference.ts";
import { chooseFrame } from "../../../field/time/frames.ts";
import { meanStep, positionOf } from "../../../field/grid/grid.ts";
import type { Field, Plane, Run, Values, Vec3, WorkOptions } from "../../../field/model.ts";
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
const cellSize = (field: Field): number =>
  field.blocks().reduce((most, { axes }) => Math.max(most, meanStep(axes[0]), meanStep(axes[1]), meanStep(axes[2])), 0);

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

/** What is summed over the places where both runs have data. */
class Tally {
  squares = 0;
  weight = 0;
  peakA = -Infinity;
  peakB = -Infinity;
  lowestA = Infinity;
  lowestB = Infinity;
  /** The size of the largest difference. */
  size = -1;

  /** Answers with the place of a difference that is larger than all before, or -1. */
  add(differences: Values, first: Values, weights: Float32Array): number {
    let at = -1;
    for (let i = 0; i < differences.length; i++) {
      const difference = differences[i];
      if (weights[i] === 0 || !Number.isFinite(difference)) continue;
      const second = first[i] - difference;
      this.squares += Math.abs(weights[i]) * (difference * difference);
      this.weight += Math.abs(weights[i]);
      if (first[i] > this.peakA) this.peakA = first[i];
      if (second > this.peakB) this.peakB = second;
      if (first[i] < this.lowestA) this.lowestA = first[i];
      if (second < this.lowestB) this.lowestB = second;
      if (!(Math.abs(difference) > this.size)) continue;
      this.size = Math.abs(difference);
      at = i;
    }
    return at;
  }
}

export function fieldDifference(a: Field, b: Field, timeShift: number, { onProgress }: WorkOptions): FieldDifference {
  const difference = differenceField(a, b, { timeShift: shiftBetween(a, b, timeShift) });
  const times = difference.times();
  const firstFrame = chooseFrame(a, { time: times[0] });
  const found = { largest: NaN, time: NaN, at: null as Vec3 | null };
  const tally = new Tally();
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
      const values = difference.read(block, frame);
      const at = tally.add(values, a.read(block, firstFrame + frame), known.weights);
      if (at >= 0) Object.assign(found, { largest: values[at], time, at: positionOf(grid, at) });
    });
  });
  const { peakA, peakB, lowestA, lowestB, squares, weight } = tally;
  const lowest = Math.min(lowestA, lowestB);
  return {
    name: a.name,
    title: a.title,
    unit: a.unit,
    a: a.id,
    b: b.id,
    ...(found.at
      ? { ...found, peakA, peakB, lowestA, lowestB }
      : { ...found, peakA: NaN, peakB: NaN, lowestA: NaN, lowestB: NaN }),
    lowest,
    rms: Math.sqrt(squares / weight),
    relative: relativeTo(found.largest, lowest, Math.max(peakA, peakB)),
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
