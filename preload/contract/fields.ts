import { z } from "zod";
import type { DataRange } from "../../native-workers/display/colour-scale.ts";
import type { Mesh, Obstruction } from "../../native-workers/field/geometry.ts";
import type { Facing, Plane, Quantity, Values, Vec3 } from "../../native-workers/field/model.ts";
import type { Statistics } from "../../native-workers/field/statistics/moments.ts";
import type { Picture } from "../../native-workers/field/sampling/picture.ts";
import type { Profile } from "../../native-workers/field/sampling/profile.ts";
import type { Section } from "../../native-workers/field/parts/section.ts";
import type { Line } from "../../native-workers/field/sampling/space-time.ts";
import type { MapFrame } from "../../native-workers/figure/model.ts";
import { axisIndex, datasetRef, frameIndex, path, query, vec3 } from "./method.ts";

export type { Picture, PictureBlock } from "../../native-workers/field/sampling/picture.ts";
export type { Box, Section, SectionMarker, SectionSolid } from "../../native-workers/field/parts/section.ts";
export type { Line, MapFrame, Statistics };

export const facing = z.literal([-3, -2, -1, 1, 2, 3]);
export const side = z.enum(["lower", "upper"]);
export const plane = z.object({ axis: axisIndex, position: z.number() });
export const timeRange = z.tuple([z.number().nullable(), z.number().nullable()]);
const obstruction = z.string().max(4096).nullable();

/** A part of a field. With `average`, its mean over that time, which has one frame. */
export const fieldRef = datasetRef.extend({
  selection: z
    .object({
      plane: plane.optional(),
      side: side.optional(),
      facing: facing.optional(),
      obstruction: obstruction.optional(),
    })
    .default({}),
  average: timeRange.optional(),
});
export type FieldRef = z.input<typeof fieldRef>;

/** What a view must know of a field before it asks for values. */
export interface FieldOutline {
  times: Float64Array;
  axes: [Quantity, Quantity, Quantity];
  movingGrid: boolean;
  /** For each axis, where there are values. Empty for boundary data. */
  layers: [Float64Array, Float64Array, Float64Array];
  /** The cut to start with, of a field that fills a volume. */
  firstPlane: Plane | null;
  /** A flat field that the meshes on both sides of a border hold. */
  onBorder: boolean;
  /** For each axis of a field that fills a volume, where one mesh ends and another begins. */
  borders: number[][];
}

/** An obstruction, or with a null `id` the outer walls, and the ways in which its faces with data look. */
export interface SurfaceOwner {
  id: string | null;
  name: string;
  facings: Facing[];
  /** Of an obstruction, which tells it from others of its name. */
  centre?: Vec3;
}

export interface FacePlanes {
  /** Where there are faces along the normal. Empty if they all fit into one picture. */
  positions: number[];
  largest: number;
}

export interface NearestPatch {
  obstruction: string | null;
  facing: Facing;
  at: Vec3;
}

export interface ListedObstruction extends Omit<Obstruction, "pieces"> {
  meshes: Mesh["number"][];
  surfaces: string[];
}

export const fieldsMethods = {
  "fields.outline": query<FieldOutline>()(datasetRef),
  "fields.frames": query<MapFrame[]>()(
    fieldRef.extend({ frames: z.array(frameIndex).max(64), vectors: z.boolean().default(false) }),
  ),
  "fields.section": query<Section>()(fieldRef),
  /** Over all frames, or with `quick` over a few. */
  "fields.range": query<Required<DataRange>>()(fieldRef.extend({ quick: z.boolean().default(false) })),
  /** About the largest length of the vector within the plane. */
  "fields.speed": query<number>()(fieldRef),
  "fields.statistics": query<Statistics>()(
    fieldRef.extend({ frame: frameIndex.optional(), region: z.object({ min: vec3, max: vec3 }).optional() }),
  ),
  "fields.probe": query<{ times: Float64Array; series: { at: Vec3; values: Values }[] }>()(
    fieldRef.extend({ points: z.array(vec3).max(64) }),
  ),
  "fields.profiles": query<(Profile & { time: number })[]>()(
    fieldRef.extend({ frames: z.array(frameIndex).max(64), from: vec3, to: vec3 }),
  ),
  "fields.line": query<Line>()(fieldRef.extend({ frame: frameIndex })),
  "fields.spaceTime": query<Picture>()(fieldRef),

  "fields.surfaces": query<SurfaceOwner[]>()(datasetRef),
  "fields.facePlanes": query<FacePlanes>()(datasetRef.extend({ obstruction: obstruction.optional(), facing })),
  /** The IDs of the surfaces with faces in the plane nearest to a position. */
  "fields.planeSurfaces": query<SurfaceOwner["id"][]>()(datasetRef.extend({ facing, position: z.number() })),
  "fields.nearestPatch": query<NearestPatch | null>()(datasetRef.extend({ point: vec3, facing: facing.optional() })),
  "fields.obstructions": query<ListedObstruction[]>()(z.object({ run: path })),
};

export type { ExtremePlace } from "../../native-workers/field/statistics/places.ts";
