// Many small things gathered into one geometry, which is one call to the graphics card.
import {
  BufferAttribute,
  BufferGeometry,
  Color,
  InterleavedBuffer,
  InterleavedBufferAttribute,
  LinearSRGBColorSpace,
} from "three";
import type { AxisIndex, Bounds, Colour, Vec3 } from "../../../../preload/contract/model.ts";
import { edgesOf } from "../model/boxes.ts";

const WIDTHS = { position: 3, normal: 3, tint: 4, grid: 4, cell: 2, side: 1, fineness: 1, value: 1 };
type Attributes = Partial<Record<keyof typeof WIDTHS, number[] | Float32Array>>;

/** The corners of a rectangle's two triangles. Bits 1 and 2 mean the upper ends, as seen from its front. */
const TRIANGLES = [0, 1, 3, 0, 3, 2];

export function geometryOf(attributes: Attributes): BufferGeometry {
  const geometry = new BufferGeometry();
  for (const [name, values] of Object.entries(attributes)) {
    const typed = values instanceof Float32Array ? values : new Float32Array(values);
    geometry.setAttribute(name, new BufferAttribute(typed, WIDTHS[name as keyof Attributes]));
  }
  return geometry;
}

/** x, y and z of each point in turn, measured from an origin. */
export function positionsFrom(origin: Vec3, points: ArrayLike<number>): Float32Array {
  const positions = new Float32Array(points.length);
  for (let i = 0; i < positions.length; i++) positions[i] = points[i] - origin[i % 3];
  return positions;
}

/** Makes every four corners of a geometry a rectangle. */
export function asRectangles(geometry: BufferGeometry): BufferGeometry {
  const corners = new Uint32Array(1.5 * geometry.getAttribute("position").count);
  for (let i = 0; i < corners.length; i++) corners[i] = 4 * Math.floor(i / 6) + TRIANGLES[i % 6];
  return geometry.setIndex(new BufferAttribute(corners, 1));
}

export function cssColour(css: string, opacity = 1): Colour {
  // Naming the working colour space keeps three from converting.
  const { r, g, b } = new Color().setStyle(css, LinearSRGBColorSpace);
  return [r, g, b, opacity];
}

const FACE_ATTRIBUTES = ["position", "normal", "tint", "side"] as const;
const FACE_WIDTH = FACE_ATTRIBUTES.reduce((sum, name) => sum + WIDTHS[name], 0);

export class Faces {
  readonly #origin: Vec3;
  #numbers: Float32Array;
  #used = 0;

  /** Room for `expected` faces is made at once. */
  constructor(origin: Vec3, expected = 16) {
    this.#origin = origin;
    this.#numbers = new Float32Array(4 * FACE_WIDTH * Math.max(1, expected));
  }

  /** The face of a box that looks along an axis. */
  add({ min, max }: Bounds, axis: AxisIndex, sign: number, colour: Colour, side = 0): void {
    const u = (axis + (sign > 0 ? 1 : 2)) % 3;
    const v = 3 - axis - u;
    const point = (sign > 0 ? max : min).slice();
    for (let corner = 0; corner < 4; corner++) {
      point[u] = (corner & 1 ? max : min)[u];
      point[v] = (corner & 2 ? max : min)[v];
      this.#addCorner(point, axis, sign, colour, side);
    }
  }

  /** Its corners turn anticlockwise as seen from its front. */
  addTriangle([a, b, c]: readonly number[][], axis: AxisIndex, sign: number, colour: Colour, side: number): void {
    for (const point of [a, b, c, c]) this.#addCorner(point, axis, sign, colour, side);
  }

  #addCorner(point: readonly number[], axis: AxisIndex, sign: number, colour: Colour, side: number): void {
    const at = this.#used;
    if (at === this.#numbers.length) {
      const larger = new Float32Array(2 * at);
      larger.set(this.#numbers);
      this.#numbers = larger;
    }
    const numbers = this.#numbers;
    for (let i = 0; i < 3; i++) numbers[at + i] = point[i] - this.#origin[i];
    numbers[at + 3 + axis] = sign;
    for (let i = 0; i < 4; i++) numbers[at + 6 + i] = colour[i];
    numbers[at + 10] = side;
    this.#used += FACE_WIDTH;
  }

  geometry(): BufferGeometry {
    const geometry = new BufferGeometry();
    const buffer = new InterleavedBuffer(this.#numbers.subarray(0, this.#used), FACE_WIDTH);
    let offset = 0;
    for (const name of FACE_ATTRIBUTES) {
      geometry.setAttribute(name, new InterleavedBufferAttribute(buffer, WIDTHS[name], offset));
      offset += WIDTHS[name];
    }
    return asRectangles(geometry);
  }
}

/** The ends of lines, or points. */
export class Marks {
  readonly #origin: Vec3;
  readonly #batches: { points: readonly number[]; colour: Colour; side: number }[] = [];

  constructor(origin: Vec3) {
    this.#origin = origin;
  }

  /** x, y and z of each in turn. */
  add(points: readonly number[], colour: Colour, side = 0): void {
    this.#batches.push({ points, colour, side });
  }

  addOutline(box: Bounds, colour: Colour): void {
    // The edges of a rectangle come twice, and would be drawn darker.
    const edges = new Map(edgesOf(box).map((ends) => [ends.join(), ends.flat()]));
    this.add([...edges.values()].flat(), colour);
  }

  geometry(): BufferGeometry {
    const count = this.#batches.reduce((sum, { points }) => sum + points.length / 3, 0);
    const [position, tint, sides] = [3, 4, 1].map((width) => new Float32Array(width * count));
    let at = 0;
    for (const { points, colour, side } of this.#batches) {
      for (let first = 0; first < points.length; first += 3, at++) {
        for (let i = 0; i < 3; i++) position[3 * at + i] = points[first + i] - this.#origin[i];
        for (let i = 0; i < 4; i++) tint[4 * at + i] = colour[i];
        sides[at] = side;
      }
    }
    return geometryOf({ position, tint, side: sides });
  }
}

/** Each vertex's entries, repeated for every corner of every triangle. */
export function byCorner(values: ArrayLike<number>, width: number, triangles: Uint32Array): Float32Array {
  const corners = new Float32Array(width * triangles.length);
  for (let corner = 0; corner < triangles.length; corner++) {
    for (let i = 0; i < width; i++) corners[width * corner + i] = values[width * triangles[corner] + i];
  }
  return corners;
}
