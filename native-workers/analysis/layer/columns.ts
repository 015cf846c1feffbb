// Upright columns of cells, from a floor to a ceiling and from mesh to mesh, and their two layers.
import type { Mesh } from "../../field/geometry.ts";
import type { Field, Run, Vec3 } from "../../field/model.ts";
import { cellIndex, type GasCells, SpotReader } from "../measure/gas-cells.ts";
import { NOISE } from "../storeys/solid-columns.ts";
import type { Spaces } from "../storeys/spaces.ts";
import { type TwoZones, twoZonesOf } from "./two-zone.ts";

export interface ColumnCell {
  mesh: Mesh;
  cell: Vec3;
  thickness: number;
}

/** From the bottom up. It ends early where the meshes do. */
export function columnCells(spaces: Spaces, x: number, y: number, bottom: number, top: number): ColumnCell[] {
  const meshes = spaces.meshesAt(x, y).map(({ mesh }) => mesh);
  const cells: ColumnCell[] = [];
  for (let z = bottom; z < top - NOISE;) {
    const inside = z + NOISE;
    const mesh = meshes.find(({ bounds }) => inside >= bounds.min[2] && inside < bounds.max[2]);
    if (!mesh) break;
    const cell = [x, y, inside].map((at, axis) => cellIndex(mesh.nodes[axis], at)) as Vec3;
    const end = Math.min(top, mesh.nodes[2][cell[2] + 1]);
    if (!(end > z)) break;
    cells.push({ mesh, cell, thickness: end - z });
    z = end;
  }
  return cells;
}

export const heightOf = (cells: readonly ColumnCell[]): number =>
  cells.reduce((sum, { thickness }) => sum + thickness, 0);

export class Columns {
  readonly #gas: GasCells;
  readonly #reader = new SpotReader();
  readonly #thicknesses: number[] = [];
  readonly #starts = [0];

  constructor(gas: GasCells) {
    this.#gas = gas;
  }

  /** Answers with the column's number, or with -1 if the slice lacks a part of it. */
  add(cells: readonly ColumnCell[]): number {
    const spots = cells.flatMap(({ mesh, cell }) => this.#gas.find(mesh, cell) ?? []);
    if (spots.length === 0 || spots.length < cells.length) return -1;
    for (const spot of spots) this.#reader.add(spot);
    return this.#starts.push(this.#thicknesses.push(...cells.map(({ thickness }) => thickness))) - 2;
  }

  read(frame: number): TwoZones[] {
    const temperatures = this.#reader.means(frame);
    return this.#starts.slice(1).map((end, i) => {
      const start = this.#starts[i];
      return twoZonesOf(temperatures.subarray(start, end), this.#thicknesses.slice(start, end));
    });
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
