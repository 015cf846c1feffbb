// Geometry and surfaces as triangles, in the chosen unit of length.
import { SPACE_AXES } from "../../field/grid/axis.ts";
import { type Colour, existsAt, type Interval, type Vent } from "../../field/geometry.ts";
import type { Bounds, Quantity, Triangles, Values, Vec3 } from "../../field/model.ts";
import { converted, shownAxis, shownValues } from "../shown.ts";
import type { GeometrySubject, SurfaceSubject } from "../subject.ts";
import { joinParts } from "./join-parts.ts";

const CIRCLE_SIDES = 48;

export interface Solid extends Triangles {
  name: string;
  /** Red, green, blue and opacity of each triangle in turn. */
  colours: Float32Array;
}

export interface SurfaceData extends Quantity {
  key: "values" | "levels";
  at: "vertex" | "face";
  values: Values;
}

export interface SurfaceSolid extends Triangles {
  /** Of the vertices. */
  unit: string;
  /** What it is coloured by comes first. */
  data: SurfaceData[];
}

/** A frame's parts as one. */
export function surfaceSolid(
  { dataset, options }: Pick<SurfaceSubject, "dataset" | "options">,
  frame: number,
): SurfaceSolid {
  const parts = dataset.read(frame, { raw: options.raw }).filter(({ triangles }) => triangles.length > 0);
  const length = shownAxis(SPACE_AXES[0], options);
  const { vertices, triangles, valuesAt = "vertex", ...arrays } = joinParts(parts);
  const data: SurfaceData[] = [];
  const add = (key: SurfaceData["key"], at: SurfaceData["at"], quantity: Quantity): void => {
    const [values, shown] = [arrays[key], shownValues(quantity, options)];
    if (values) data.push({ key, at, name: shown.name, unit: shown.unit, values: converted(values, shown) });
  };
  add("values", valuesAt, dataset.colouredBy ?? dataset);
  add("levels", "face", { name: `${dataset.name} level`, unit: dataset.unit });
  return { vertices: converted(vertices, length), triangles, unit: length.unit, data };
}

/** The mean of its corners, where values lie on vertices. */
export function faceValues({ triangles }: Triangles, { at, values }: SurfaceData): Values {
  if (at === "face") return values;
  const corner = (i: number): number => values[triangles[i]];
  return Float64Array.from(
    { length: triangles.length / 3 },
    (_, i) => (corner(3 * i) + corner(3 * i + 1) + corner(3 * i + 2)) / 3,
  );
}

/** Of length 1, or 0 for a triangle without area. */
export function normalOf({ vertices, triangles }: Triangles, triangle: number): number[] {
  const place = (corner: number, axis: number): number => vertices[3 * triangles[3 * triangle + corner] + (axis % 3)];
  const edge = (to: number, axis: number): number => place(to, axis) - place(0, axis);
  const across = [0, 1, 2].map((i) => edge(1, i + 1) * edge(2, i + 2) - edge(1, i + 2) * edge(2, i + 1));
  return across.map((part) => part / (Math.hypot(...across) || 1));
}

/** A flat convex shape, its corners anticlockwise as seen from outside. */
interface Face {
  corners: Vec3[];
  colour: Colour;
}

/** In the order -x, +x, -y, +y, -z, +z. Null for a side without area. */
function sideOf({ min, max }: Bounds, side: number): Vec3[] | null {
  const [normal, isUpper] = [side >> 1, side % 2 === 1];
  const [u, v] = [(normal + 1) % 3, (normal + 2) % 3];
  if (max[u] <= min[u] || max[v] <= min[v]) return null;
  const corners = [
    [min, min],
    [max, min],
    [max, max],
    [min, max],
  ].map(([alongU, alongV]) => (isUpper ? max : min).with(u, alongU[u]).with(v, alongV[v]) as Vec3);
  return isUpper ? corners : corners.reverse();
}

function ventFace({ bounds, facing, circle, colour }: Vent): Face[] {
  const normal = bounds.min.findIndex((low, axis) => low === bounds.max[axis]);
  const corners = normal < 0 ? null : sideOf(bounds, 2 * normal + ((facing ?? 1) > 0 ? 1 : 0));
  if (!corners) return [];
  if (!circle) return [{ corners, colour }];
  const rim = Array.from({ length: CIRCLE_SIDES }, (_, i) => {
    const angle = (Math.sign(facing ?? 1) * 2 * Math.PI * i) / CIRCLE_SIDES;
    const reach = [0, Math.cos(angle), Math.sin(angle)];
    const place = (axis: number): number => circle.centre[axis] + circle.radius * reach[(axis - normal + 3) % 3];
    return bounds.min.map((low, axis) => Math.max(low, Math.min(bounds.max[axis], place(axis)))) as Vec3;
  });
  return [{ corners: rim, colour }];
}

function solidOf(name: string, faces: readonly Face[]): Solid {
  const fans = faces.map(({ corners }) => ({
    vertices: Float32Array.from(corners.flat()),
    triangles: Uint32Array.from(corners.slice(2).flatMap((_, i) => [0, i + 1, i + 2])),
  }));
  const colours = faces.flatMap(({ corners, colour }) => corners.slice(2).flatMap(() => colour));
  return { name, ...joinParts(fans), colours: Float32Array.from(colours) };
}

/** What exists at the chosen time, or else at the start. Vents are flat, so a model for printing leaves them out. */
export function geometrySolids({ geometry, options }: GeometrySubject, withVents: boolean): Solid[] {
  const [time] = [options.time ?? 0].flat();
  const exists = (thing: { exists: Interval[] }): boolean => existsAt(thing.exists, time);
  const obstructions = geometry.obstructions.map(({ id, name, pieces }) => {
    const faces = pieces.filter(exists).flatMap(({ bounds, colours }) =>
      colours.flatMap((colour, side) => {
        const corners = sideOf(bounds, side);
        return corners ? [{ corners, colour }] : [];
      }),
    );
    return solidOf(name || id, faces);
  });
  const vents = geometry.vents.filter((vent) => withVents && exists(vent) && !vent.wall && !vent.open);
  const length = shownAxis(SPACE_AXES[0], options);
  return [...obstructions, ...geometry.bodies, ...vents.map((vent) => solidOf(`Vent ${vent.surface}`, ventFace(vent)))]
    .filter(({ triangles }) => triangles.length > 0)
    .map((solid) => ({ ...solid, vertices: converted(solid.vertices, length) }));
}
