// Finds the cells and faces of a run's meshes in a slice, whether that holds cells or nodes, and reads many at once.
import { ghostLayers } from "../../fds/ghost-layers.ts";
import { AXES } from "../../field/build.ts";
import { unfinishedCaveats } from "../../field/datasets/caveats.ts";
import { findShaped } from "../../field/datasets/find-dataset.ts";
import type { Mesh } from "../../field/geometry.ts";
import { blockShape, nearestIndex } from "../../field/grid/axis.ts";
import { gather } from "../../field/grid/gather.ts";
import type { AxisIndex, Field, Run, Vec3 } from "../../field/model.ts";
import { InputError } from "../../io/errors.ts";
import { gasFields } from "../derived/quantities.ts";
import { countBelow } from "../storeys/solid-columns.ts";
import { sourceOf, warningsAbout } from "../study.ts";
import type { SourceChoice } from "./model.ts";

/** A block, with its first and last sample as numbers of the mesh's cells or nodes. */
export interface Part {
  field: Field;
  block: number;
  first: Vec3;
  last: Vec3;
  strides: Vec3;
}

/** Samples of one block, to be averaged. */
export interface Spot {
  part: Part;
  offsets: number[];
}

/** The number of the cell that holds a coordinate. On a face it is the upper one, as for FDS's devices. */
export const cellIndex = (nodes: Float64Array, at: number): number =>
  Math.max(0, Math.min(nodes.length - 2, countBelow(nodes, at + 1e-5) - 1));

export class GasCells {
  readonly field: Field;
  readonly #parts = new Map<number, Part[]>();

  /** With `ghostAxis`, the layer of cells that FDS stores before a cell-centred block counts too. */
  constructor(field: Field, meshes: readonly Mesh[], ghostAxis?: AxisIndex) {
    this.field = field;
    const byNumber = new Map(meshes.map((mesh) => [mesh.number, mesh]));
    const ghosts = ghostAxis === undefined ? undefined : ghostLayers.get(field)?.(ghostAxis);
    for (const each of ghosts ? [field, ghosts] : [field]) {
      each.blocks().forEach((block, index) => {
        const mesh = byNumber.get(block.mesh ?? 0);
        if (!mesh) return;
        const shape = blockShape(block);
        const first = block.axes.map(({ coordinates: [start] }, axis) =>
          field.cellCentered ? countBelow(mesh.nodes[axis], start - 1e-6) - 1 : nearestIndex(mesh.nodes[axis], start),
        ) as Vec3;
        const last = first.map((start, axis) => start + shape[axis] - 1) as Vec3;
        const part: Part = { field: each, block: index, first, last, strides: [1, shape[0], shape[0] * shape[1]] };
        this.#parts.set(mesh.number, [...(this.#parts.get(mesh.number) ?? []), part]);
      });
    }
  }

  /**
   * A cell's value, or the nodes on its corners. With `normal`, node data gives the four corners of its upper face
   * along that axis. Null if the slice lacks them.
   */
  find(mesh: Mesh, cell: Vec3, normal?: AxisIndex): Spot | null {
    for (const part of this.#parts.get(mesh.number) ?? []) {
      const offsets = this.#offsetsIn(part, cell, normal);
      if (offsets) return { part, offsets };
    }
    return null;
  }

  #offsetsIn({ first, last, strides }: Part, cell: Vec3, normal?: AxisIndex): number[] | null {
    const isOnNodes = !this.field.cellCentered;
    const offsets = [0];
    for (const axis of AXES) {
      const from = cell[axis] + Number(isOnNodes && axis === normal);
      const to = cell[axis] + Number(isOnNodes);
      const low = Math.max(from, first[axis]);
      const high = Math.min(to, last[axis]);
      // A flat slice of nodes stands for the cells on both its sides, but not for a face across it.
      const suffices = (low === from && high === to) || (first[axis] === last[axis] && normal === undefined);
      if (low > high || !suffices) return null;
      for (let i = 0, count = offsets.length; i < count; i++) {
        offsets[i] += (low - first[axis]) * strides[axis];
        if (high > low) offsets.push(offsets[i] + strides[axis]);
      }
    }
    return offsets;
  }
}

/** The samples of many spots, which are read frame by frame with few reads. */
export class SpotReader {
  readonly #groups = new Map<Part, { offsets: number[]; places: number[] }>();
  /** The samples of spot `i` are those from `starts[i]` up to `starts[i + 1]`. */
  readonly starts = [0];

  /** Answers with the spot's number. */
  add({ part, offsets }: Spot): number {
    const group = this.#groups.get(part) ?? { offsets: [], places: [] };
    this.#groups.set(part, group);
    const start = this.starts[this.starts.length - 1];
    offsets.forEach((offset, i) => {
      group.offsets.push(offset);
      group.places.push(start + i);
    });
    return this.starts.push(start + offsets.length) - 2;
  }

  /** The values as stored, and 1 for those that lie in a solid. */
  read(frame: number): { values: Float64Array; solid: Uint8Array } {
    const values = new Float64Array(this.starts[this.starts.length - 1]);
    const solid = new Uint8Array(values.length);
    for (const [{ field, block }, { offsets, places }] of this.#groups) {
      const mask = field.solid(block, frame);
      gather(field, block, frame, offsets).forEach((value, i) => {
        values[places[i]] = value;
        if (mask) solid[places[i]] = mask[offsets[i]];
      });
    }
    return { values, solid };
  }

  /** The mean of each spot. NaN if all of it lies in a solid. */
  means(frame: number): Float64Array {
    const { values, solid } = this.read(frame);
    return new Float64Array(this.starts.length - 1).map((_, spot) => {
      let [sum, isGas] = [0, false];
      for (let i = this.starts[spot]; i < this.starts[spot + 1]; i++) {
        sum += values[i];
        isGas ||= !solid[i];
      }
      return isGas ? sum / (this.starts[spot + 1] - this.starts[spot]) : NaN;
    });
  }
}

/** The fields of a quantity that have frames: cells before nodes, slices before Plot3D, and volumes before planes. */
export function fieldsOf(run: Run, name: string): Field[] {
  const rank = ({ cellCentered, kind, spans }: Field): number =>
    4 * Number(!cellCentered) + 2 * Number(kind !== "slice") + Number(spans.length < 3);
  return gasFields(run)
    .filter((field) => field.kind !== "smoke3d" && field.name === name && field.times().length > 0)
    .sort((a, b) => rank(a) - rank(b));
}

/** As `fieldsOf`, with the one that the user chose first. */
export function candidatesOf(run: Run, name: string, chosen: string | undefined): Field[] {
  const all = fieldsOf(run, name);
  if (chosen === undefined) return all;
  const labelled = all.filter(({ label }) => label === chosen);
  const field = labelled.length === 1 ? labelled[0] : findShaped(run, chosen, "field");
  if (!all.includes(field)) throw new InputError(`"${field.title}" is not a slice of ${name} with a complete frame.`);
  return [field, ...all.filter((each) => each !== field)];
}

export const choiceOf = (field: Field): SourceChoice => ({
  id: field.id,
  title: field.title,
  frames: field.times().length,
});

/** Ask after reading. */
export function caveatsOn(run: Run, datasets: Parameters<typeof sourceOf>[1]): string[] {
  return [...unfinishedCaveats(run), ...warningsAbout(run, sourceOf(run, datasets))];
}
