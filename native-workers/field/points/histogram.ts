// Counts points into bins, one chunk at a time: memory does not grow with their number.
import { InputError } from "../../io/errors.ts";
import { cellAxis, flatAxis } from "../grid/axis.ts";
import { memoryField } from "../build.ts";
import type { Attribute, Field, Points, Quantity, ReadOptions, Values, WorkOptions } from "../model.ts";
import { attributeRange, defaultAttribute, findAttribute, streamPoints } from "./attributes.ts";

export const DEFAULT_BINS = 100;
const MOST_BINS = 2 ** 22;
const [OUTSIDE, MISSING] = [-1, -2];

/** How one attribute is divided. A bin holds its lower edge; the last holds its upper one too. */
export interface Binning {
  /** An ID or a name; the primary attribute by default. */
  attribute?: string;
  bins?: number;
  /** Null, or none, stands for the data's own extreme. */
  range?: [from: number | null, to: number | null];
  /** Bins of equal ratio, not equal width. */
  log?: boolean;
}

export interface BinOptions extends ReadOptions, WorkOptions {
  /** Each point counts with its weight, if the points have one. True by default. */
  weighted?: boolean;
  /** The frames from which an open range is taken. */
  rangeFrames?: readonly number[];
}

export interface Bins {
  attribute: Attribute;
  edges: Float64Array;
  log: boolean;
}

export interface Counts {
  /** The sum of the weights in each bin, the first attribute's fastest. */
  counts: Float64Array;
  weighted: boolean;
  /** How many points there are, lie outside the bins, and lack a value or a weight. */
  points: number;
  outside: number;
  missing: number;
}

export type Histogram = Bins & Counts;

function limitsOf(points: Points, attribute: Attribute, binning: Binning, options: BinOptions): [number, number] {
  const { range: [from, to] = [null, null], log } = binning;
  const data = attributeRange(
    points,
    attribute.id,
    from === null || to === null ? (options.rangeFrames ?? []) : [],
    options,
  );
  const [low, high] = [from ?? (log ? data.minPositive : data.min), to ?? data.max];
  if (log && ((from ?? 1) <= 0 || (to ?? 1) <= 0)) throw new InputError("Logarithmic bins need a range above zero.");
  if (low < high) return [low, high];
  if (from !== null && to !== null)
    throw new InputError(`The range of ${attribute.name} must rise: ${from} to ${to} does not.`);
  // No value, one value, or one chosen limit beyond all values.
  const anchor = from ?? to ?? (Number.isFinite(low) ? low : 1);
  const [below, above] = log
    ? [anchor / 2, anchor * 2]
    : [-0.5, 0.5].map((side) => anchor + side * (Math.abs(anchor) || 1));
  return [from ?? below, to ?? above];
}

export function makeBins(points: Points, binning: Binning, options: BinOptions): Bins {
  const { bins = DEFAULT_BINS, log = false } = binning;
  if (!Number.isInteger(bins) || bins < 1 || bins > MOST_BINS) throw new InputError(`Give 1 to ${MOST_BINS} bins.`);
  const attribute =
    binning.attribute === undefined ? defaultAttribute(points) : findAttribute(points, binning.attribute);
  const [low, high] = limitsOf(points, attribute, binning, options);
  const edges = new Float64Array(bins + 1).map((_, i) =>
    log ? low * (high / low) ** (i / bins) : low + i * ((high - low) / bins),
  );
  edges[bins] = high;
  return { attribute, edges, log };
}

/** Moves each point's place by its bin times `stride`, or marks it as left out. */
function place({ edges, log }: Bins, values: Values, stride: number, places: Int32Array): void {
  const last = edges.length - 2;
  const [low, high] = [edges[0], edges[last + 1]];
  const scale = (last + 1) / (log ? Math.log(high / low) : high - low);
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (!(value >= low && value <= high)) places[i] = Math.min(places[i], Number.isNaN(value) ? MISSING : OUTSIDE);
    else if (places[i] >= 0) {
      let bin = Math.min(last, ((log ? Math.log(value / low) : value - low) * scale) | 0);
      // Rounding can put a value next to an edge on its wrong side.
      while (value < edges[bin]) bin--;
      while (bin < last && value >= edges[bin + 1]) bin++;
      places[i] += bin * stride;
    }
  }
}

function tally(places: Int32Array, length: number, weights: Values | undefined, into: Counts): void {
  const { counts } = into;
  for (let i = 0; i < length; i++) {
    const weight = weights ? weights[i] : 1;
    if (places[i] === MISSING || !Number.isFinite(weight)) into.missing++;
    else if (places[i] < 0) into.outside++;
    else counts[places[i]] += weight;
  }
}

/** Counts one frame along any number of attributes. */
export function countPoints(points: Points, frame: number, axes: readonly Bins[], options: BinOptions = {}): Counts {
  const size = axes.reduce((all, { edges }) => all * (edges.length - 1), 1);
  if (size > MOST_BINS) throw new InputError(`That makes ${size} bins; the limit is ${MOST_BINS}.`);
  const weight = options.weighted === false ? undefined : points.weight;
  const ids = [...axes.map(({ attribute }) => attribute.id), ...(weight === undefined ? [] : [weight])];
  const counts = new Float64Array(size);
  const result = { counts, weighted: weight !== undefined, points: points.count(frame), outside: 0, missing: 0 };
  let places = new Int32Array(0);
  for (const chunk of streamPoints(points, frame, ids, options)) {
    places = places.length < chunk[0].length ? new Int32Array(chunk[0].length) : places.fill(0);
    let stride = 1;
    axes.forEach((bins, axis) => {
      place(bins, chunk[axis], stride, places);
      stride *= bins.edges.length - 1;
    });
    tally(places, chunk[0].length, chunk.at(axes.length), result);
  }
  if (result.points > 0 && result.missing === result.points) {
    const absent = ids.filter((id) => attributeRange(points, id, [frame]).min === Infinity);
    const names = (absent.length > 0 ? absent : ids).map((id) => findAttribute(points, id).name).join(" and ");
    throw new InputError(`Frame ${frame} of "${points.title}" holds no values of ${names}.`);
  }
  return result;
}

/** What the bins hold, for an axis or a colour bar. */
export function countedQuantity(weighted: boolean): Quantity {
  return { name: weighted ? "Weighted particles per bin" : "Particles per bin", unit: "" };
}

export function histogram(points: Points, frame: number, options: Binning & BinOptions = {}): Histogram {
  const bins = makeBins(points, options, { rangeFrames: [frame], ...options });
  return { ...bins, ...countPoints(points, frame, [bins], options) };
}

/** The density over two attributes, as a field on one grid for all frames. Open ranges span all frames by default. */
export function densityField(points: Points, x: Binning, y: Binning, options: BinOptions = {}): Field {
  const rangeFrames = options.rangeFrames ?? [...points.times().keys()];
  const axes = [x, y].map((binning) => makeBins(points, binning, { ...options, rangeFrames }));
  const [across, up] = axes.map(({ attribute: { name, unit } }) => ({ name, unit }));
  return memoryField({
    ...countedQuantity(options.weighted !== false && points.weight !== undefined),
    id: `${points.id}/density`,
    title: `${points.title}: ${up.name} against ${across.name}`,
    files: points.files,
    scale: "log",
    axes: [across, up, { name: "", unit: "" }],
    plane: undefined,
    times: points.times(),
    blocks: [{ axes: [cellAxis(axes[0].edges), cellAxis(axes[1].edges), flatAxis()] }],
    values: (_block, frame) => countPoints(points, frame, axes, options).counts,
  });
}
