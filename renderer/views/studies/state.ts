import { z } from "zod";
import { plane } from "../../../preload/contract/fields.ts";
import { vec3 } from "../../../preload/contract/method.ts";
import { experimentSettings, measurementSettings, tenabilitySettings } from "../../../preload/contract/studies.ts";
import type { Panel } from "../../app/panel.svelte.ts";

const point = z.tuple([z.number(), z.number()]);
const optionalNumber = z.number().nullable().default(null);
const optionalText = z.string().nullable().default(null);

export const tenabilityState = z.object({
  tab: z.enum(["map", "area", "route", "criteria"]).default("map"),
  /** The name of the map's figure. */
  map: z.string().default("first-exceeded"),
  settings: tenabilitySettings.omit({ route: true, routes: true }).partial().default({}),
  /** Kept apart, since a route that is being drawn has too few points to be judged. */
  route: z.array(point).default([]),
  speed: optionalNumber,
  start: optionalNumber,
  moreRoutes: z.array(z.object({ route: z.array(point), speed: optionalNumber, start: optionalNumber })).default([]),
  /** The one that is shown and edited: 0 is `route`, and 1 the first of `moreRoutes`. */
  chosenRoute: z.int().nonnegative().default(0),
});

export const sightState = z.object({
  dataset: optionalText,
  line: z.tuple([vec3, vec3]).nullable().default(null),
  plot: z.enum(["depth", "obscuration", "profile"]).default("depth"),
  massExtinction: optionalNumber,
  visibilityFactor: optionalNumber,
});

export const runsState = z.object({
  other: optionalText,
  tab: z.enum(["devices", "fields", "input", "omitted"]).default("devices"),
  timeShift: z.number().default(0),
  volumes: z.boolean().default(false),
  device: optionalText,
  field: optionalText,
  maps: z.enum(["difference", "both", "all"]).default("difference"),
  plane: plane.nullable().default(null),
});

export const measuredState = z.object({
  table: optionalText,
  tab: z.enum(["pairs", "scatter", "omitted"]).default("pairs"),
  settings: measurementSettings.default({}),
  column: optionalText,
  group: z.int().nonnegative().default(0),
});

export const experimentState = z.object({
  other: optionalText,
  tab: z.enum(["transmission", "extinction", "layers"]).default("transmission"),
  settings: experimentSettings.default({}),
  array: optionalNumber,
  channel: optionalNumber,
  led: optionalNumber,
});

export type TenabilityPanel = Panel<z.output<typeof tenabilityState>>;
export type SightPanel = Panel<z.output<typeof sightState>>;
export type RunsPanel = Panel<z.output<typeof runsState>>;
export type MeasuredPanel = Panel<z.output<typeof measuredState>>;
export type ExperimentPanel = Panel<z.output<typeof experimentState>>;
