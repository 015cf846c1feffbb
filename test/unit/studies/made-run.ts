// Runs whose fields are formulas, so that every answer is known.
import { blockSize, cellAxis, flatAxis, nodeAxis, unionBounds } from "../../../native-workers/field/grid/axis.ts";
import { memoryField } from "../../../native-workers/field/build.ts";
import type { Interval, Mesh, Obstruction } from "../../../native-workers/field/geometry.ts";
import { positionOf } from "../../../native-workers/field/grid/grid.ts";
import type { Block, Dataset, Field, Run, Vec3 } from "../../../native-workers/field/model.ts";

/** As XB in an input file. */
type Box = [number, number, number, number, number, number];

const boundsOf = ([x0, x1, y0, y1, z0, z1]: Box) => ({ min: [x0, y0, z0] as Vec3, max: [x1, y1, z1] as Vec3 });

export function mesh(number: number, box: Box, cells: Vec3): Mesh {
  const bounds = boundsOf(box);
  const nodes = cells.map((count, axis) =>
    Float64Array.from(
      { length: count + 1 },
      (_, i) => bounds.min[axis] + (i * (bounds.max[axis] - bounds.min[axis])) / count,
    ),
  );
  return { number, name: `mesh ${number}`, cells, bounds, nodes: nodes as Mesh["nodes"] };
}

export function wall(name: string, box: Box, exists: Interval[] = [{ start: null, end: null }]): Obstruction {
  const bounds = boundsOf(box);
  return { id: name, name, bounds, exists, pieces: [{ mesh: 1, bounds, surfaces: [], colours: [], exists }] };
}

interface Made {
  name: string;
  unit: string;
  times?: number[];
  /** Makes it a horizontal slice. */
  z?: number;
  cells?: boolean;
  value(at: Vec3, time: number, mesh: number): number;
}

export function slice(meshes: Mesh[], { name, unit, times = [0], z, cells, value }: Made): Field {
  const axis = cells ? cellAxis : nodeAxis;
  const blocks = meshes.map(({ number, nodes }): Block => ({
    mesh: number,
    axes: [axis(nodes[0]), axis(nodes[1]), z === undefined ? axis(nodes[2]) : flatAxis(z)],
  }));
  const values = (block: number, frame: number) =>
    new Float64Array(blockSize(blocks[block])).map((_, i) =>
      value(positionOf(blocks[block], i), times[frame], meshes[block].number),
    );
  return memoryField({
    id: name,
    name,
    unit,
    kind: "slice",
    title: `${name}, made`,
    place: "made",
    times,
    blocks,
    values,
  });
}

export function madeRun(meshes: Mesh[], datasets: Dataset[], obstructions: Obstruction[] = []): Run {
  const bounds = unionBounds(meshes.map((each) => each.bounds));
  const geometry = { bounds, meshes, obstructions, vents: [], markers: [], bodies: [], events: [] };
  return {
    kind: "fds",
    path: "made.smv",
    folder: "",
    name: "made",
    datasets,
    details: {},
    warnings: () => [],
    geometry: () => geometry,
    release() {},
  };
}

export const EXTINCTION = { name: "SOOT EXTINCTION COEFFICIENT", unit: "1/m" };
export const gas = (species: string) => ({ name: `${species} VOLUME FRACTION`, unit: "mol/mol" });
