import type { AxisIndex, Vec3 } from "../../field/model.ts";
import { tidy } from "../grid.ts";
import { BadEntry, columnNumbers, type Cursor } from "./cursor.ts";
import type { Handler } from "./data-entries.ts";
import type { Smv, SmvMesh } from "./model.ts";

const MOST_NODES = 2 ** 29;
/** Coordinates are written with five decimals. */
const ROUNDING = 1.01e-5;
const NO_NODES = new Float64Array(0);

export function isWhole({ nodes }: SmvMesh): boolean {
  return nodes.every((axis) => axis.length > 1);
}

function currentMesh(smv: Smv): SmvMesh {
  const mesh = smv.meshes.at(-1);
  if (!mesh) throw new BadEntry();
  return mesh;
}

function readNodes(cursor: Cursor, cells: number): Float64Array {
  cursor.take(cursor.count());
  const nodes = new Float64Array(cursor.count(cells + 1));
  for (let i = 0; i <= cells; i++) {
    const line = cursor.filled();
    // A coordinate that fills its column touches the index before it.
    const blank = Math.max(line.lastIndexOf(" "), line.lastIndexOf("\t"));
    if (blank < 0 && !line.startsWith(String(i))) throw new BadEntry();
    const word = line.slice(blank < 0 ? String(i).length : blank + 1) || "NaN";
    nodes[i] = Number(word.includes(",") ? word.replace(",", ".") : word) + 0;
  }
  const step = (nodes[cells] - nodes[0]) / cells;
  const isEven = nodes.every((node, i) => Math.abs(node - nodes[0] - i * step) <= ROUNDING);
  if (isEven) for (let i = 1; i < cells; i++) nodes[i] = tidy(nodes[0] + i * step);
  if (!nodes.every((node, i) => Number.isFinite(node) && (i === 0 || node > nodes[i - 1]))) throw new BadEntry();
  return nodes;
}

const nodesAlong =
  (axis: AxisIndex): Handler =>
  (smv, cursor) => {
    const mesh = currentMesh(smv);
    if (mesh.cells[axis] === 0) return;
    // A second set means that the GRID line between them is lost, and with it the numbering of the meshes.
    if (mesh.nodes[axis].length > 0)
      return void smv.meshes.push({ ...mesh, cells: [0, 0, 0], nodes: [NO_NODES, NO_NODES, NO_NODES] });
    const nodes = readNodes(cursor, mesh.cells[axis]);
    mesh.nodes[axis] = nodes;
    mesh.bounds.min[axis] = nodes[0];
    mesh.bounds.max[axis] = nodes[nodes.length - 1];
  };

export const MESH_KEYWORDS: Record<string, Handler> = {
  GRID(smv, cursor, name) {
    const number = smv.meshes.length + 1;
    const mesh: SmvMesh = {
      number,
      name: name || `Mesh ${number}`,
      cells: [0, 0, 0],
      bounds: { min: [0, 0, 0], max: [0, 0, 0] },
      nodes: [NO_NODES, NO_NODES, NO_NODES],
      obstructionLines: [],
      ventLines: [],
      roundVentLines: [],
      wallVents: 0,
    };
    smv.meshes.push(mesh);
    const numbers = columnNumbers(cursor.filled(), 4, 5);
    const cells = numbers.slice(0, 3) as Vec3;
    const isCount = (count: number): boolean => Number.isInteger(count) && count > 0;
    if (
      cells.length < 3 ||
      !cells.every(isCount) ||
      cells.reduce((nodes, count) => nodes * (count + 1), 1) > MOST_NODES
    )
      throw new BadEntry();
    mesh.cells = cells;
    if (numbers.length === 4 && numbers[3] > 0) mesh.evacuation = true;
  },
  TRNX: nodesAlong(0),
  TRNY: nodesAlong(1),
  TRNZ: nodesAlong(2),
  OBST: (smv, cursor) => (currentMesh(smv).obstructionLines = cursor.take(2 * cursor.count())),
  VENT(smv, cursor) {
    const [total, walls = 0] = columnNumbers(cursor.filled(), 2, 5);
    Object.assign(currentMesh(smv), { ventLines: cursor.take(2 * total), wallVents: walls });
  },
  CVENT: (smv, cursor) => (currentMesh(smv).roundVentLines = cursor.take(2 * cursor.count())),
};
