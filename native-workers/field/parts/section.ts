// What the plane of a flat field cuts through.
import { followsTerrain } from "../datasets/dataset-info.ts";
import type { Body, Fitting, Geometry, Interval, Obstruction } from "../geometry.ts";
import { meanStep, toleranceOf } from "../grid/grid.ts";
import type { Block, Bounds, Field } from "../model.ts";
import { pictureAxes } from "../sampling/picture.ts";
import { seenFittings } from "./seen-fittings.ts";

export type Box = [left: number, bottom: number, right: number, top: number];

export interface SectionSolid {
  name: string;
  box: Box;
  exists: Interval[];
  /** False where the plane only touches a face of it. */
  isCut: boolean;
}

export interface SectionMarker {
  name: string;
  x: number;
  y: number;
  /** Within a cell of the plane. */
  isNear: boolean;
}

export type SectionFitting = Omit<Fitting, "bounds"> & { box: Box };

export interface Section {
  fittings?: SectionFitting[];
  solids: SectionSolid[];
  markers: SectionMarker[];
  /** Where the plane cuts unstructured solids: x and y of both ends of each piece in turn. */
  bodyEdges: Float32Array;
}

type Axes = ReturnType<typeof pictureAxes>;

function solidsOf(obstruction: Obstruction, blockOf: (mesh: number) => Block, [x, y, normal]: Axes): SectionSolid[] {
  return obstruction.pieces.flatMap(({ mesh, bounds, exists }) => {
    const block = blockOf(mesh);
    const tolerance = toleranceOf(block)[normal];
    // A face is seen from the gas in front of it.
    const depth = block.axes[normal].coordinates[0] + 3 * tolerance * Math.sign(block.facing ?? 0);
    const holds = ({ min, max }: Bounds, margin: number): boolean =>
      depth >= min[normal] - margin && depth <= max[normal] + margin;
    if (!holds(bounds, block.facing === undefined ? tolerance : 0)) return [];
    const box: Box = [bounds.min[x], bounds.min[y], bounds.max[x], bounds.max[y]];
    return [{ name: obstruction.name || obstruction.id, box, exists, isCut: holds(obstruction.bounds, -tolerance) }];
  });
}

function edgesOf({ vertices, triangles }: Body, position: number, [x, y, normal]: Axes): number[] {
  const ends: number[] = [];
  for (let first = 0; first < triangles.length; first += 3) {
    for (let side = 0; side < 3; side++) {
      const [a, b] = [3 * triangles[first + side], 3 * triangles[first + ((side + 1) % 3)]];
      const [from, to] = [vertices[a + normal] - position, vertices[b + normal] - position];
      if (from < 0 === to < 0) continue;
      for (const axis of [x, y])
        ends.push(vertices[a + axis] + (from / (from - to)) * (vertices[b + axis] - vertices[a + axis]));
    }
  }
  return ends;
}

/** Each mesh's obstructions are cut where that mesh's piece of the field really lies. */
export function sectionOf(geometry: Geometry | undefined, field: Field, fittings: readonly Fitting[] = []): Section {
  const axes = pictureAxes(field);
  const [x, y, normal] = axes;
  const blocks = field.blocks();
  if (!geometry || blocks.length === 0 || followsTerrain(field))
    return { solids: [], markers: [], bodyEdges: new Float32Array(0) };
  const byMesh = new Map(blocks.map((block) => [block.mesh, block]));
  const blockOf = (mesh: number): Block => byMesh.get(mesh) ?? blocks[0];
  // Meshes that hold no part of a slice, such as those across a border, hide none of it.
  const isShown = (mesh: number): boolean => byMesh.has(mesh) || byMesh.has(undefined);
  const position = field.plane?.position ?? blocks[0].axes[normal].coordinates[0];
  const cell = blocks.reduce((most, block) => Math.max(most, ...block.axes.map(meanStep)), 0);
  return {
    solids: geometry.obstructions.flatMap((each) =>
      solidsOf({ ...each, pieces: each.pieces.filter(({ mesh }) => isShown(mesh)) }, blockOf, axes),
    ),
    fittings: seenFittings(fittings, geometry, { axis: normal, position }, cell / 2).map(
      ({ bounds: { min, max }, ...fitting }) => ({ ...fitting, box: [min[x], min[y], max[x], max[y]] }),
    ),
    markers: geometry.markers.map(({ name, position: at }) => ({
      name,
      x: at[x],
      y: at[y],
      isNear: Math.abs(at[normal] - position) <= 1.001 * cell,
    })),
    bodyEdges: Float32Array.from(geometry.bodies.flatMap((body) => edgesOf(body, position, axes))),
  };
}
