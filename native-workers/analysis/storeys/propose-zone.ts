// The room around a point: the floor that is reached without passing a wall or a door.
import { existsAt } from "../../field/geometry.ts";
import type { Run } from "../../field/model.ts";
import { InputError } from "../../io/errors.ts";
import { place } from "../presenting.ts";
import { HEADROOM, type PlanPoint, type ProposedZone } from "./model.ts";
import { contains } from "./polygon.ts";
import { countBelow, NOISE } from "./solid-columns.ts";
import { geometryOf, spacesOf, startOf } from "./spaces.ts";
import { areaOf, type StoreyFloor } from "./storey-floor.ts";
import type { FoundStorey } from "./storeys.ts";

/** Rooms are told apart at this height, in metres: above most doors and furniture, and below most beams. */
const ABOVE_DOORS = 2.45;
/** East, north, west and south. */
const WAYS = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
];

/** The grid lines of all the storey's meshes. */
function linesOf({ blocks }: StoreyFloor, axis: number): Float64Array {
  const all = Float64Array.from(new Set(blocks.flatMap(({ axes }) => [...axes[axis].edges]))).sort();
  return all.filter((line, i) => i === 0 || line - all[i - 1] > NOISE);
}

/** Walks anticlockwise around the cells, from the lower left corner of the first. Answers with the corners. */
function outline(has: (i: number, j: number) => boolean, [firstI, firstJ]: number[]): PlanPoint[] {
  const corners: PlanPoint[] = [[firstI, firstJ]];
  let [i, j, way] = [firstI + 1, firstJ, 0];
  while (i !== firstI || j !== firstJ) {
    const around = [has(i, j), has(i - 1, j), has(i - 1, j - 1), has(i, j - 1)];
    const next = !around[way] ? (way + 1) % 4 : around[(way + 3) % 4] ? (way + 3) % 4 : way;
    if (next !== way) corners.push([i, j]);
    [i, j, way] = [i + WAYS[next][0], j + WAYS[next][1], next];
  }
  return corners;
}

/** Furniture and stairs lie within the outline. An opening without a lintel joins two rooms into one. */
export function proposeZone(run: Run, found: FoundStorey, [x, y]: PlanPoint): ProposedZone {
  const { storey } = found;
  const [floor, spaces] = [found.floor(), spacesOf(run)];
  const levelAt = (px: number, py: number, otherwise: number): number =>
    floor.levels[floor.cellAt(px, py)] ?? otherwise;
  const level = levelAt(x, y, storey.z);
  const here = spaces.around(x, y, level + HEADROOM - 2 * NOISE);
  const height = Math.min(ABOVE_DOORS, (here?.ceiling ?? 0) - level - 10 * NOISE);
  const isRoom = (px: number, py: number, near: number): boolean => {
    const space = spaces.around(px, py, levelAt(px, py, near) + height);
    if (!space) return false;
    return floor.cellAt(px, py) >= 0 || (space.floor > near + NOISE && (storey.outdoors || space.ceiling < Infinity));
  };
  if (!here || storey.area === 0 || !isRoom(x, y, level))
    throw new InputError(`${place([x, y])} is not in a room of "${storey.name}". Choose a place on its open floor.`);

  const [xs, ys] = [linesOf(floor, 0), linesOf(floor, 1)];
  const [nx, ny] = [xs.length - 1, ys.length - 1];
  // A thin wall lies between cells. Each is noted as the cell and the way that it bars.
  const barred = new Set<number>();
  for (const {
    bounds: { min, max },
    exists,
  } of geometryOf(run).obstructions.flatMap(({ pieces }) => pieces)) {
    if (min[2] > level + height || max[2] < level + height || !existsAt(exists, startOf(run))) continue;
    const [i0, i1, j0, j1] = [
      [xs, min[0]],
      [xs, max[0]],
      [ys, min[1]],
      [ys, max[1]],
    ].map(([lines, at]) => countBelow(lines as Float64Array, (at as number) - NOISE));
    if (i0 === i1 && i0 > 0 && i0 < nx)
      for (let j = j0; j < j1; j++) barred.add(4 * (i0 - 1 + nx * j)).add(4 * (i0 + nx * j) + 2);
    if (j0 === j1 && j0 > 0 && j0 < ny)
      for (let i = i0; i < i1; i++) barred.add(4 * (i + nx * (j0 - 1)) + 1).add(4 * (i + nx * j0) + 3);
  }

  const inRoom = new Uint8Array(nx * ny);
  const indexOf = (lines: Float64Array, at: number): number =>
    Math.max(0, Math.min(lines.length - 2, countBelow(lines, at) - 1));
  const pending: [cell: number, level: number][] = [[indexOf(xs, x) + nx * indexOf(ys, y), level]];
  inRoom[pending[0][0]] = 1;
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [cell, near] = next;
    WAYS.forEach(([di, dj], way) => {
      const [i, j] = [(cell % nx) + di, Math.floor(cell / nx) + dj];
      if (i < 0 || j < 0 || i >= nx || j >= ny || inRoom[i + nx * j] || barred.has(4 * cell + way)) return;
      const [px, py] = [(xs[i] + xs[i + 1]) / 2, (ys[j] + ys[j + 1]) / 2];
      if (!isRoom(px, py, near)) return;
      inRoom[i + nx * j] = 1;
      pending.push([i + nx * j, levelAt(px, py, near)]);
    });
  }

  const first = inRoom.indexOf(1);
  const has = (i: number, j: number): boolean => i >= 0 && j >= 0 && i < nx && j < ny && inRoom[i + nx * j] === 1;
  const polygon = outline(has, [first % nx, Math.floor(first / nx)]).map(([i, j]): PlanPoint => [
    Number(xs[i].toFixed(4)),
    Number(ys[j].toFixed(4)),
  ]);
  let area = 0;
  floor.forEach((_, cell) => {
    if (contains(polygon, (cell[0] + cell[2]) / 2, (cell[1] + cell[3]) / 2)) area += areaOf(cell);
  });
  return { floor: storey.drawnZ, polygon, area: Number(area.toFixed(4)) };
}
