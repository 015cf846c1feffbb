// How much each sample of a field counts, so that a place which several meshes hold counts once.
import { AXES } from "../build.ts";
import {
  coarseness,
  covers,
  highEnd,
  isFlat,
  lowEnd,
  meanStep,
  sampleIndex,
  sharedLength,
  toleranceOf,
} from "./grid.ts";
import { forNeighbours } from "./neighbours.ts";
import type { Axis, AxisIndex, Block, Bounds, Field } from "../model.ts";

/** Keeps a sample that counts, but has no extent left, from being taken for one that does not. */
const LEAST_WEIGHT = 1e-30;
const LEAST_EXTENT = Math.cbrt(LEAST_WEIGHT);
const NONE: readonly number[] = [];

export interface WeightOptions {
  /** Count every stored sample: solids, and places that several meshes hold. */
  raw?: boolean;
  /** Only the samples that lie in this box. */
  region?: Bounds;
}

function touches(block: Block, other: Block, axes: readonly AxisIndex[]): boolean {
  const tolerance = toleranceOf(block);
  for (const axis of axes) if (!(sharedLength(block, other, axis) >= -tolerance[axis])) return false;
  return true;
}

/** For each block, those that touch or overlap it and win there: the finest first, then as listed. */
export function overridingBlocks(field: Field, blocks: readonly Block[]): (readonly number[])[] {
  const overriders = blocks.map(() => NONE);
  const sizes = blocks.map(coarseness);
  const byRank = (a: number, b: number): number => sizes[a] - sizes[b] || a - b;
  // Faces in different planes share no place, even where they are shown as one.
  const axes = blocks[0]?.facing === undefined ? field.spans : AXES;
  for (const numbers of Map.groupBy(blocks.keys(), (index) => blocks[index].facing).values()) {
    const alike = numbers.map((index) => blocks[index]);
    forNeighbours(alike, axes, (one, other) => {
      const isOneFirst = byRank(numbers[one], numbers[other]) < 0;
      const winner = numbers[isOneFirst ? one : other];
      const loser = numbers[isOneFirst ? other : one];
      if (!touches(blocks[loser], blocks[winner], axes)) return;
      if (overriders[loser] === NONE) overriders[loser] = [winner];
      else (overriders[loser] as number[]).push(winner);
    });
  }
  return overriders.map((own) => (own.length > 1 ? own.toSorted(byRank) : own));
}

/** The length that a sample stands for within a stretch. */
function lengthIn({ edges }: Axis, index: number, low: number, high: number): number {
  return Math.max(0, Math.min(edges[index + 1], high) - Math.max(edges[index], low));
}

/** What is known of each sample along one axis. A building has so many small blocks that they all use the same lists. */
class Samples {
  extents = new Float64Array(0);
  /** How many samples an overriding block touches. The lists below describe those. */
  contacts = 0;
  indices = new Int32Array(0);
  overriderIndices = new Int32Array(0);
  isInside = new Uint8Array(0);
  shares = new Float64Array(0);

  /** In steps of a reference block, since single precision cannot hold a volume in the units of every field. */
  measure(field: Field, block: Block, index: AxisIndex, reference: Block, region?: Bounds): void {
    const axis = block.axes[index];
    const { coordinates, edges } = axis;
    if (coordinates.length > this.extents.length) this.#grow(2 * coordinates.length);
    const isBounded = region && field.spans.includes(index);
    const low = isBounded ? region.min[index] : -Infinity;
    const high = isBounded ? region.max[index] : Infinity;
    const tolerance = toleranceOf(block)[index];
    // Patches of every facing are summed as areas, so all of their axes need one unit.
    const unit = block.facing === undefined ? meanStep(reference.axes[index]) || 1 : 1;
    const flat = isFlat(axis);
    const { radial } = field.axes[index];
    for (let i = 0; i < coordinates.length; i++) {
      let extent = flat || high - low <= tolerance ? 1 : lengthIn(axis, i, low, high) / unit;
      if (radial) extent *= flat ? coordinates[i] : (Math.max(edges[i], low) + Math.min(edges[i + 1], high)) / 2;
      const isOutside = coordinates[i] < low - tolerance || coordinates[i] > high + tolerance;
      this.extents[i] = isOutside ? 0 : Math.max(extent, LEAST_EXTENT);
    }
  }

  findContacts(field: Field, block: Block, overrider: Block, index: AxisIndex): void {
    const axis = block.axes[index];
    const other = overrider.axes[index];
    const tolerance = toleranceOf(block)[index];
    this.contacts = 0;
    if (isFlat(axis) || !field.spans.includes(index)) return this.#addContact(0, 0, true, 1);
    for (let i = 0; i < axis.coordinates.length; i++) {
      const width = axis.edges[i + 1] - axis.edges[i];
      const length = lengthIn(axis, i, lowEnd(other), highEnd(other));
      const share = length <= tolerance ? 0 : width - length <= tolerance ? 1 : length / width;
      const isInside = covers(other, axis.coordinates[i], tolerance);
      if (isInside || share > 0)
        this.#addContact(i, sampleIndex(other, axis.coordinates[i], tolerance), isInside, share);
    }
  }

  #addContact(index: number, overriderIndex: number, isInside: boolean, share: number): void {
    this.indices[this.contacts] = index;
    this.overriderIndices[this.contacts] = overriderIndex;
    this.isInside[this.contacts] = Number(isInside);
    this.shares[this.contacts++] = share;
  }

  #grow(length: number): void {
    this.extents = new Float64Array(length);
    this.indices = new Int32Array(length);
    this.overriderIndices = new Int32Array(length);
    this.isInside = new Uint8Array(length);
    this.shares = new Float64Array(length);
  }
}

const ALONG = [new Samples(), new Samples(), new Samples()];

export interface WeighedPart {
  block: number;
  frame: number;
  span: [start: number, end: number];
  overriders: readonly number[];
}

/** The weights of a span of a block, as `momentsOf` takes them. Their size is the length, area or volume stood for. */
export function weigh(field: Field, part: WeighedPart, options: WeightOptions): Float32Array {
  const weights = new Float32Array(part.span[1] - part.span[0]);
  weighInto(weights, 0, field, part, options);
  return weights;
}

/** As `weigh`, into an array from a position on. */
export function weighInto(
  weights: Float32Array,
  position: number,
  field: Field,
  part: WeighedPart,
  { raw, region }: WeightOptions,
): void {
  const blocks = field.blocks(part.frame);
  const block = blocks[part.block];
  // A mask can be the result of any work, so all are at hand before the shared lists are filled.
  const solid = raw ? null : field.solid(part.block, part.frame);
  const overriderSolids: (Uint8Array | null)[] = [];
  if (!raw)
    for (let i = 0; i < part.overriders.length; i++) overriderSolids.push(field.solid(part.overriders[i], part.frame));
  const reference = field.blocks()[0];
  for (const axis of AXES) ALONG[axis].measure(field, block, axis, reference, region);
  const target: Target = {
    weights,
    start: part.span[0],
    end: part.span[1],
    shift: position - part.span[0],
    nx: block.axes[0].coordinates.length,
    ny: block.axes[1].coordinates.length,
  };
  fillExtents(target, solid);
  for (let rank = 0; rank < overriderSolids.length; rank++) {
    const overrider = blocks[part.overriders[rank]];
    for (const axis of AXES) ALONG[axis].findContacts(field, block, overrider, axis);
    giveWay(target, overrider, overriderSolids[rank]);
  }
}

/** The weight of the sample at an offset from `start` up to `end` lies at that offset plus `shift`. */
interface Target {
  weights: Float32Array;
  start: number;
  end: number;
  shift: number;
  nx: number;
  ny: number;
}

function fillExtents({ weights, start, end, shift, nx, ny }: Target, solid: Uint8Array | null): void {
  const dx = ALONG[0].extents;
  for (let row = Math.floor(start / nx); row * nx < end; row++) {
    const area = ALONG[1].extents[row % ny] * ALONG[2].extents[Math.floor(row / ny)];
    for (let at = Math.max(start, row * nx), stop = Math.min(end, (row + 1) * nx); at < stop; at++) {
      weights[at + shift] = solid !== null && solid[at] ? 0 : area * dx[at - row * nx];
    }
  }
}

/** Takes from the weights what an overriding block holds, unless that is solid there. */
function giveWay({ weights, start, end, shift, nx, ny }: Target, overrider: Block, solid: Uint8Array | null): void {
  const x = ALONG[0];
  const y = ALONG[1];
  const z = ALONG[2];
  const width = overrider.axes[0].coordinates.length;
  const depth = overrider.axes[1].coordinates.length;
  for (let k = 0; k < z.contacts; k++) {
    for (let j = 0; j < y.contacts; j++) {
      const row = nx * (y.indices[j] + ny * z.indices[k]);
      const overriderRow = width * (y.overriderIndices[j] + depth * z.overriderIndices[k]);
      for (let i = 0; i < x.contacts; i++) {
        const at = row + x.indices[i];
        const weight = at >= start && at < end ? weights[at + shift] : 0;
        if (!weight || (solid !== null && solid[overriderRow + x.overriderIndices[i]])) continue;
        const extent = x.extents[x.indices[i]] * y.extents[y.indices[j]] * z.extents[z.indices[k]];
        const lost = extent * x.shares[i] * y.shares[j] * z.shares[k];
        const left = Math.abs(weight) - lost;
        const isCounted = weight > 0 && !(x.isInside[i] && y.isInside[j] && z.isInside[k]);
        weights[at + shift] = isCounted ? Math.max(left, LEAST_WEIGHT) : left > 1e-6 * lost ? -left : 0;
      }
    }
  }
}
