import { z } from "zod";
import type { DataRange } from "../../native-workers/display/colour-scale.ts";
import type { Geometry, ObstructionPiece } from "../../native-workers/field/geometry.ts";
import type {
  Attribute,
  Axis,
  Block,
  Bounds,
  Plane,
  Quantity,
  SurfacePart,
  Values,
  Vec3,
} from "../../native-workers/field/model.ts";
import { axisIndex, datasetRef, frameIndex, path, query, vec3 } from "./method.ts";

export type SolidLook = Pick<ObstructionPiece, "surfaces" | "colours" | "exists">;

/** The pieces of all obstructions. */
export interface PackedSolids {
  /** The lower and the upper corner of each piece in turn. */
  boxes: Float64Array;
  /** For each piece, its place in `ids` and `names`, and its place in `looks`. */
  owners: Int32Array;
  lookNumbers: Int32Array;
  looks: SolidLook[];
  ids: string[];
  names: string[];
}

/** Blocks, with each distinct axis given once. */
export interface PackedBlocks {
  axes: Axis[];
  /** The places in `axes` of the x, y and z of each block in turn. */
  axisNumbers: Int32Array;
  /** 0 for a block that is no boundary patch. */
  facings: Int8Array;
}

export interface SceneDescription {
  geometry: Geometry | null;
  /** With `packed`, these stand for the geometry's obstructions. */
  solids?: PackedSolids;
  /** Null if nothing in the run has a place in space. */
  bounds: Bounds | null;
  /** IDs of the datasets that can be layers. */
  placed: string[];
  /** IDs of the 3D fields of extinction and of heat release, the most suitable first. */
  smoke: string[];
  flames: string[];
  /** Changes when any of the above does. */
  digest: number;
}

export interface LayerInfo {
  times: Float64Array;
  /** What the colours stand for; null for one plain colour. */
  quantity: Quantity | null;
  /** Of up to some dozen frames. */
  range: DataRange;
  /** A field's flat blocks, the finest last. */
  blocks?: Block[];
  /** With `packed`, these stand for `blocks`. */
  sheets?: PackedBlocks;
  /** Where the cut through a 3D field really lies. */
  plane?: Plane;
  /** True for surfaces at several levels, which lie inside each other. */
  isNested?: boolean;
  /** What points can be coloured by, and what they are. */
  attributes?: Attribute[];
  attribute?: string;
}

export type LayerFrame =
  /** The values of all blocks in a row, NaN in solids. `blocks` or `sheets` is set where they move. */
  | { shape: "field"; values: Values; blocks?: Block[]; sheets?: PackedBlocks }
  | { shape: "points"; positions: Float32Array; values?: Values; total: number }
  | { shape: "surface"; parts: SurfacePart[] };

/** A 3D field on nodes that span `bounds`, evenly unless there is `detail`; zero in solids and between meshes. */
export interface Volume {
  bounds: Bounds;
  size: Vec3;
  values: Float32Array;
  /** Outside this box all values are zero. Null if all are. */
  filled?: Bounds | null;
  /** A box with finer steps, and the numbers of its first and last nodes. Before, in and after it, steps are even. */
  detail?: { bounds: Bounds; first: Vec3; last: Vec3 };
  /** True if the whole field fits, so that asking for a region or for detail changes nothing. */
  isSameEverywhere?: boolean;
  /** Set if it is coarser than the data. `nearStep` is the step within `detail`, or null if that is not coarser. */
  coarser?: { step: number; dataStep: number; nearStep?: number | null };
  /** How many blocks lack values in the gas at this frame. */
  incompleteBlocks?: number;
}

const box = z.object({ min: vec3, max: vec3 });
/** Of a field that is too large for one grid: the part that is wanted, and where it should be finest. */
const volumeChoice = z.object({ region: box.optional(), detail: box.optional() });
export type VolumeChoice = z.infer<typeof volumeChoice>;

/** Asks for many small things as a few arrays. */
const packed = z.boolean().optional();

const layer = datasetRef.extend({
  /** Where to cut a 3D field; through its middle by default. */
  plane: z.object({ axis: axisIndex, position: z.number() }).nullable(),
  /** What to colour points by; "" for nothing, and null for their primary attribute. */
  attribute: z.string().max(4096).nullable(),
  packed,
});
export type LayerChoice = z.infer<typeof layer>;

export const sceneMethods = {
  "scene.describe": query<SceneDescription>()(z.object({ run: path, packed })),
  "scene.layer": query<LayerInfo>()(layer),
  "scene.frame": query<LayerFrame>()(layer.extend({ frame: frameIndex })),
  "scene.times": query<Float64Array>()(datasetRef),
  "scene.volume": query<Volume>()(datasetRef.extend({ frame: frameIndex, ...volumeChoice.shape })),
};
