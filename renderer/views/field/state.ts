import { z } from "zod";
import { facing, plane, side, timeRange } from "../../../preload/contract/fields.ts";
import {
  COLOUR_SETTINGS,
  MAP_SETTINGS,
  OVERLAY_NAMES,
  type OverlayName,
  settingsShape,
  SWITCHED_OVERLAYS,
} from "../../../preload/contract/figures.ts";
import { vec3 } from "../../../preload/contract/method.ts";

export const MOST_POINTS = 8;
export const MOST_OTHER_RUNS = 5;
export const MOST_TIMES = 16;

const stretch = z.tuple([z.number(), z.number()]);

/** Null leaves the choice to the data. Numbers are in the stored units. */
const colourState = z.object({
  ...settingsShape(COLOUR_SETTINGS),
  min: z.number().nullable().default(null),
  max: z.number().nullable().default(null),
  contours: z.boolean().default(false),
  zoom: z.object({ x: stretch, y: stretch }).nullable().default(null),
});
export type ColourState = z.infer<typeof colourState>;

const switches = Object.fromEntries(
  OVERLAY_NAMES.map((name) => [name, z.boolean().default(SWITCHED_OVERLAYS[name].isOnAtFirst ?? false)]),
) as Record<Exclude<OverlayName, "devices">, z.ZodDefault<z.ZodBoolean>>;

export const mapState = colourState.extend({
  ...settingsShape(MAP_SETTINGS),
  ...switches,
  show: z.enum(["frame", "grid", "average"]).default("frame"),
  /** Of the grid; evenly spread if empty. */
  times: z.array(z.number()).max(MOST_TIMES).default([]),
  /** The paths of the runs whose maps stand beside this one. */
  others: z.array(z.string()).max(MOST_OTHER_RUNS).default([]),
  average: timeRange.default([null, null]),
  devices: z.enum(["none", "near", "all"]).default("near"),
  trueAspect: z.boolean().nullable().default(null),
  line: z.object({ from: vec3, to: vec3 }).nullable().default(null),
  plane: plane.nullable().default(null),
  side: side.nullable().default(null),
  /** Boundary data: an obstruction's ID, null for the outer walls, or "" for all. */
  surface: z.string().nullable().default(""),
  /** What that obstruction was when it was chosen. Its ID is only its place in the input file, which may change. */
  surfaceMark: z.object({ name: z.string(), centre: vec3.optional() }).nullable().default(null),
  facing: facing.nullable().default(null),
});
export type MapState = z.infer<typeof mapState>;

export const lineState = colourState.extend({
  show: z.enum(["both", "line", "map"]).default("both"),
  /** Where a series over time is taken. */
  position: z.number().nullable().default(null),
});
export type LineState = z.infer<typeof lineState>;
