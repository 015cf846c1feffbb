// A slice that follows the terrain, lifted onto the ground of its run.
import { nearestIndex } from "../../native-workers/field/grid/axis.ts";
import { existsAt, type Geometry } from "../../native-workers/field/geometry.ts";
import type { Block, Bounds, Field, SurfacePart, Triangles } from "../../native-workers/field/model.ts";

/** In metres: a node this near to the rim of a solid stands on it. */
const SLACK = 1e-4;

/** The heights of a block's nodes, x fastest. They only ever rise. */
class Ground {
  readonly heights: Float32Array;
  readonly #xs: Float64Array;
  readonly #ys: Float64Array;

  constructor({ axes: [x, y] }: Block, floor: number) {
    [this.#xs, this.#ys] = [x.coordinates, y.coordinates];
    this.heights = new Float32Array(this.#xs.length * this.#ys.length).fill(floor);
  }

  addBox({ min, max }: Bounds): void {
    this.#raise([min[0], max[0]], [min[1], max[1]], () => max[2]);
  }

  addBody({ vertices, triangles }: Triangles): void {
    for (let first = 0; first < triangles.length; first += 3) {
      const [xs, ys, zs] = [0, 1, 2].map((axis) => [0, 1, 2].map((i) => vertices[3 * triangles[first + i] + axis]));
      const area = (xs[1] - xs[0]) * (ys[2] - ys[0]) - (xs[2] - xs[0]) * (ys[1] - ys[0]);
      this.#raise(xs, ys, (x, y) => {
        const u = ((x - xs[0]) * (ys[2] - ys[0]) - (xs[2] - xs[0]) * (y - ys[0])) / area;
        const v = ((xs[1] - xs[0]) * (y - ys[0]) - (x - xs[0]) * (ys[1] - ys[0])) / area;
        return Math.min(u, v, 1 - u - v) > -SLACK ? zs[0] + u * (zs[1] - zs[0]) + v * (zs[2] - zs[0]) : NaN;
      });
    }
  }

  /** Asks for the height of each node in the rectangle round some corners. */
  #raise(xs: number[], ys: number[], heightAt: (x: number, y: number) => number): void {
    const [left, right] = nodesBetween(this.#xs, xs);
    const [bottom, top] = nodesBetween(this.#ys, ys);
    for (let j = bottom; j <= top; j++) {
      for (let i = left; i <= right; i++) {
        const [at, height] = [i + this.#xs.length * j, heightAt(this.#xs[i], this.#ys[j])];
        if (height > this.heights[at]) this.heights[at] = height;
      }
    }
  }
}

/** The first and the last node from the least of some positions to the greatest. */
function nodesBetween(nodes: Float64Array, positions: number[]): [number, number] {
  const [from, to] = [Math.min(...positions) - SLACK, Math.max(...positions) + SLACK];
  const [first, last] = [nearestIndex(nodes, from), nearestIndex(nodes, to)];
  return [first + Number(nodes[first] < from), last - Number(nodes[last] > to)];
}

function draped(block: Block, geometry: Geometry, time: number, blank: Uint8Array | null): Triangles {
  const [xs, ys, [aboveGround]] = block.axes.map(({ coordinates }) => coordinates);
  const ground = new Ground(block, geometry.bounds.min[2]);
  for (const { pieces } of geometry.obstructions)
    for (const { bounds, exists } of pieces) if (existsAt(exists, time)) ground.addBox(bounds);
  for (const body of geometry.bodies) ground.addBody(body);

  const vertices = new Float32Array(3 * ground.heights.length);
  const triangles: number[] = [];
  ground.heights.forEach((height, at) => {
    const [i, j] = [at % xs.length, Math.floor(at / xs.length)];
    vertices.set([xs[i], ys[j], height + aboveGround], 3 * at);
    const below = at - xs.length;
    const isBlank = [below - 1, below, at - 1, at].some((corner) => blank?.[corner]);
    if (i > 0 && j > 0 && !isBlank) triangles.push(below - 1, below, at, below - 1, at, at - 1);
  });
  return { vertices, triangles: Uint32Array.from(triangles) };
}

const sheets = new WeakMap<Field, Triangles[]>();

/** Each node lies at the slice's height above the highest solid that stands below it when the slice begins. */
export function drapedParts(field: Field, frame: number, geometry: Geometry): SurfacePart[] {
  const known =
    sheets.get(field) ?? field.blocks().map((block, i) => draped(block, geometry, field.times()[0], field.solid(i, 0)));
  sheets.set(field, known);
  return known.map((sheet, block) => ({ ...sheet, values: field.read(block, frame), valuesAt: "vertex" }));
}
