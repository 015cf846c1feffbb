import { z } from "zod";
import { COLOUR_MAPS, SCALE_KINDS } from "../../../preload/contract/display.ts";
import { axisIndex, vec3 } from "../../../preload/contract/method.ts";

export const MOST_LAYERS = 16;

const limit = z.number().nullable().default(null);
const clipRange = z.tuple([z.number().min(0).max(1), z.number().min(0).max(1)]);

export const layerState = z.object({
  dataset: z.string(),
  plane: z.object({ axis: axisIndex, position: z.number() }).nullable().default(null),
  attribute: z.string().nullable().default(null),
  map: z.enum(COLOUR_MAPS).nullable().default(null),
  scale: z.enum(SCALE_KINDS).nullable().default(null),
  /** In the stored unit. */
  min: limit,
  max: limit,
  opacity: z.number().min(0.05).max(1).nullable().default(null),
});

/** Where the camera stands: degrees round the z axis from the front and up from the level, and metres. */
export const pose = z.object({
  azimuth: z.number(),
  elevation: z.number(),
  distance: z.number().positive(),
  target: vec3,
});

export const sceneState = z.object({
  /** Null until the scene has put in the dataset that it was opened for. */
  layers: z.array(layerState).max(MOST_LAYERS).nullable().default(null),
  /** Null shows smoke and flames only while there is no layer that they would hide. */
  smoke: z.boolean().nullable().default(null),
  flames: z.boolean().nullable().default(null),
  smokeSource: z.string().nullable().default(null),
  /** The share of the true extinction that is drawn. */
  density: z.number().min(0.01).max(1).default(1),
  walls: z.enum(["cutaway", "solid", "glass", "outline"]).default("cutaway"),
  vents: z.boolean().default(true),
  meshes: z.boolean().default(true),
  devices: z.boolean().default(true),
  names: z.boolean().default(false),
  axes: z.boolean().default(true),
  /** The part of each axis that is kept, from 0 to 1. */
  clip: z.tuple([clipRange, clipRange, clipRange]).default(() => wholeClip()),
  orthographic: z.boolean().default(false),
  /** Null fits the whole run into the panel, whatever its size. */
  pose: pose.nullable().default(null),
});

type ClipRange = z.infer<typeof clipRange>;

export function wholeClip(): [ClipRange, ClipRange, ClipRange] {
  return [
    [0, 1],
    [0, 1],
    [0, 1],
  ];
}

export type SceneState = z.infer<typeof sceneState>;
export type LayerState = z.infer<typeof layerState>;
export type Pose = z.infer<typeof pose>;

const clipEnds = z.tuple([z.number().nullable(), z.number().nullable()]);
const viewpoint = z.object({
  name: z.string(),
  pose,
  orthographic: z.boolean(),
  /** Null at an end that is not clipped. */
  clip: z.tuple([clipEnds, clipEnds, clipEnds]),
});
export type Viewpoint = z.infer<typeof viewpoint>;

export const viewpoints = z.array(viewpoint).default([]);
