// The things in a run that have a place. Plain data, sent to views as it is.
import type { Bounds, Facing, Triangles, Vec3 } from "./model.ts";

/** Red, green, blue and opacity, each from 0 to 1. */
export type Colour = [number, number, number, number];

/** From `start` up to, and without, `end`, in seconds. Null is open-ended. */
export interface Interval {
  start: number | null;
  end: number | null;
}

export interface Mesh {
  /** From 1. Names need not be unique. */
  number: number;
  name: string;
  cells: Vec3;
  bounds: Bounds;
  nodes: [Float64Array, Float64Array, Float64Array];
  evacuation?: boolean;
}

export interface ObstructionPiece {
  mesh: number;
  /** As snapped to the grid; thin plates have no thickness. */
  bounds: Bounds;
  /** The z of its top as the input gives it, where snapping moved that. */
  drawnTop?: number;
  /** Surface names and colours of the -x, +x, -y, +y, -z and +z faces. */
  surfaces: string[];
  colours: Colour[];
  exists: Interval[];
}

/** One obstruction of the input, with the pieces that meshes and holes cut it into. */
export interface Obstruction {
  /** Unique in the run. */
  id: string;
  /** The ID in the input, if the run recorded it. Several obstructions may share it. */
  name: string;
  bounds: Bounds;
  exists: Interval[];
  pieces: ObstructionPiece[];
  /** Where the picture on its surface starts, if it differs from that of the geometry. */
  textureOrigin?: Vec3;
  /** How Smokeview draws it, if that is not `DRAWN_AS_SURFACE`: 0 as a solid block, 2 as an outline. */
  blockType?: number;
}

export const DRAWN_AS_SURFACE = -1;

export interface Vent {
  mesh: number;
  bounds: Bounds;
  surface: string;
  colour: Colour;
  facing?: Facing;
  open: boolean;
  /** Stands for a mesh's outer wall; not one of the user's vents. */
  wall: boolean;
  circle?: { centre: Vec3; radius: number };
  exists: Interval[];
}

/** What a map of a fire marks besides the solids. A door may be any opening in a wall. */
export interface Fitting {
  kind: "burner" | "vent" | "door";
  /** Its ID in the input, or empty. */
  name: string;
  bounds: Bounds;
}

export interface Marker {
  kind: "device" | "camera" | "led";
  name: string;
  position: Vec3;
  quantity?: string;
  /** The extent of a device that covers a line, an area or a volume. */
  bounds?: Bounds;
  /** The dataset with its readings. */
  dataset?: string;
}

export interface Body extends Triangles {
  name: string;
  /** Red, green, blue and opacity of each triangle in turn. */
  colours: Float32Array;
}

export interface RunEvent {
  time: number;
  kind: "device" | "control" | "obstruction" | "vent";
  name: string;
  state: boolean;
  /** Where several devices share the name: which of the run's devices it is, from 1. */
  device?: number;
}

export interface Geometry {
  bounds: Bounds;
  meshes: Mesh[];
  obstructions: Obstruction[];
  vents: Vent[];
  markers: Marker[];
  /** Unstructured solids (FDS's GEOM). */
  bodies: Body[];
  events: RunEvent[];
  /** Where the pictures on surfaces start. */
  textureOrigin?: Vec3;
}

export function existsAt(intervals: readonly Interval[], time: number): boolean {
  for (const { start, end } of intervals)
    if ((start === null || time >= start) && (end === null || time < end)) return true;
  return false;
}
