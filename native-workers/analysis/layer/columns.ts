// Upright columns of cells, from a floor to a ceiling and from mesh to mesh, and their two layers.
import type { Mesh } from "../../field/geometry.ts";
import { blockSize } from "../../field/grid/axis.ts";
import { gather } from "../../field/grid/gather.ts";
import type { Field, Run } from "../../field/model.ts";
import { cellIndex, type GasCells, type Part } from "../measure/gas-cells.ts";
import { NOISE } from "../storeys/solid-columns.ts";
import type { Spaces } from "../storeys/spaces.ts";
import { type TwoZones, twoZonesOf } from "./two-zone.ts";

/** The cells of a column within one mesh. The first and the last may count only in part. */
export interface Stack {
  mesh: Mesh;
  i: number;
  j: number;
  firstK: number;
  count: number;
  bottom: number;
  top: number;
}

/** From the bottom up. It ends early where the meshes do. */
export function columnCells(spaces: Spaces, x: number, y: number, bottom: number, top: number): Stack[] {
  const meshes = spaces.meshesAt(x, y);
  const stacks: Stack[] = [];
  for (let z = bottom; z < top - NOISE;) {
    const inside = z + NOISE;
    let mesh: Mesh | undefined;
    for (let rank = 0; rank < meshes.length && !mesh; rank++) {
      const { min, max } = meshes[rank].mesh.bounds;
      if (inside >= min[2] && inside < max[2]) mesh = meshes[rank].mesh;
    }
    if (!mesh) break;
    const k = cellIndex(mesh.nodes[2], inside);
    const end = Math.min(top, mesh.nodes[2][k + 1]);
    if (!(end > z)) break;
    const last = stacks.at(-1);
    if (last?.mesh === mesh && last.firstK + last.count === k) {
      last.count++;
      last.top = end;
    } else {
      const [i, j] = [cellIndex(mesh.nodes[0], x), cellIndex(mesh.nodes[1], y)];
      stacks.push({ mesh, i, j, firstK: k, count: 1, bottom: z, top: end });
    }
    z = end;
  }
  return stacks;
}

export const heightOf = (stacks: readonly Stack[]): number => (stacks.at(-1)?.top ?? 0) - (stacks[0]?.bottom ?? 0);

/** A stack as it lies in a block: each cell is the mean of some samples, one layer above those of the cell below. */
interface FoundStack extends Pick<Stack, "firstK" | "count" | "bottom" | "top"> {
  levels: Float64Array;
  part: Part;
  offset: number;
  corners: readonly number[];
}

interface BlockValues {
  values: ArrayLike<number>;
  solid: Uint8Array | null;
}

/** Up to so many stacks of a block are read sample by sample. */
const FEW_STACKS = 16;

function readBlock({ field, block, strides }: Part, stacks: readonly FoundStack[], frame: number): BlockValues {
  const solid = field.solid(block, frame);
  if (stacks.length > FEW_STACKS) return { values: field.read(block, frame), solid };
  const offsets = stacks.flatMap(({ offset, corners, count }) =>
    Array.from({ length: count }, (_, k) => corners.map((corner) => offset + corner + k * strides[2])).flat(),
  );
  const values: Record<number, number> & { length: number } = { length: blockSize(field.blocks()[block]) };
  gather(field, block, frame, offsets).forEach((value, i) => (values[offsets[i]] = value));
  return { values, solid };
}

/** NaN if all of the cell lies in a solid. */
function cellMean({ values, solid }: BlockValues, offset: number, corners: readonly number[]): number {
  let sum = 0;
  let isGas = solid === null;
  for (let i = 0; i < corners.length; i++) {
    sum += values[offset + corners[i]];
    isGas ||= solid?.[offset + corners[i]] === 0;
  }
  return isGas ? sum / corners.length : NaN;
}

export class Columns {
  readonly #gas: GasCells;
  readonly #stacks: FoundStack[] = [];
  /** The stacks of column `i` are those from `starts[i]` up to `starts[i + 1]`. */
  readonly #starts = [0];
  readonly #byPart = new Map<Part, FoundStack[]>();
  #latestCorners: readonly number[] = [];

  constructor(gas: GasCells) {
    this.#gas = gas;
  }

  /** Answers with the column's number, or with -1 if the slice lacks a part of it. */
  add(stacks: readonly Stack[]): number {
    const found: FoundStack[] = [];
    if (stacks.length === 0 || !stacks.every((stack) => this.#find(stack, found))) return -1;
    for (const stack of found) {
      this.#stacks.push(stack);
      if (!this.#byPart.get(stack.part)?.push(stack)) this.#byPart.set(stack.part, [stack]);
    }
    return this.#starts.push(this.#stacks.length) - 2;
  }

  read(frame: number): TwoZones[] {
    // The columns come mesh by mesh, so each block is dropped after its last stack.
    const held = new Map<Part, BlockValues>();
    const [temperatures, thicknesses]: number[][] = [[], []];
    return this.#starts.slice(1).map((end, column) => {
      let cells = 0;
      for (let index = this.#starts[column]; index < end; index++) {
        const { part, offset, corners, levels, firstK, count, bottom, top } = this.#stacks[index];
        const own = this.#byPart.get(part) ?? [];
        const block = held.get(part) ?? readBlock(part, own, frame);
        if (own.at(-1) === this.#stacks[index]) held.delete(part);
        else held.set(part, block);
        for (let k = 0; k < count; k++, cells++) {
          temperatures[cells] = cellMean(block, offset + k * part.strides[2], corners);
          thicknesses[cells] =
            (k + 1 === count ? top : levels[firstK + k + 1]) - (k === 0 ? bottom : levels[firstK + k]);
        }
      }
      return twoZonesOf(temperatures, thicknesses, cells);
    });
  }

  /** Adds the stack to `found`, if need be cell by cell. False if the slice lacks a cell. */
  #find(stack: Stack, found: FoundStack[]): boolean {
    const { mesh, i, j, firstK, count, bottom, top } = stack;
    const levels = mesh.nodes[2];
    const lowest = this.#gas.find(mesh, [i, j, firstK]);
    const highest = count === 1 ? lowest : this.#gas.find(mesh, [i, j, firstK + count - 1]);
    if (!lowest || !highest) return false;
    const { part, offsets } = lowest;
    if (highest.part !== part || highest.offsets[0] - offsets[0] !== (count - 1) * part.strides[2]) {
      const middle = levels[firstK + 1];
      return (
        this.#find({ ...stack, count: 1, top: middle }, found) &&
        this.#find({ ...stack, firstK: firstK + 1, count: count - 1, bottom: middle }, found)
      );
    }
    const known = this.#latestCorners;
    const isKnown =
      known.length === offsets.length && known.every((corner, rank) => offsets[0] + corner === offsets[rank]);
    if (!isKnown) this.#latestCorners = offsets.map((offset) => offset - offsets[0]);
    found.push({ part, offset: offsets[0], corners: this.#latestCorners, levels, firstK, count, bottom, top });
    return true;
  }
}

/** A column counts as hot from this far above the ambient temperature, in kelvin. */
const HOT_RISE = 10;

/** Such a column gets its full height, which would read as clear air. */
export function isHotThroughout({ details }: Run, { hasUpperLayer, lower }: TwoZones): boolean {
  return !hasUpperLayer && lower > Number(details.ambientTemperature ?? 20) + HOT_RISE;
}

export const HOT_THROUGHOUT =
  "hot down to the floor, as over a fire or in a room full of smoke. The full height there does not mean clear air.";

export function nodeCaveats({ cellCentered, title }: Field): string[] {
  if (cellCentered) return [];
  return [
    `"${title}" holds values at nodes, which smooth the layer's edge and mix in the floor and the ceiling. The height can be 0.1 to 0.3 m off on cells of 0.5 m. A slice with CELL_CENTERED=T gives FDS's own height.`,
  ];
}

export const SLICE_ADVICE = "Add a line such as: &SLCF XB=…, QUANTITY='TEMPERATURE', CELL_CENTERED=T /";
