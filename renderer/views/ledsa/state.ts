import { z } from "zod";
import { instrumentSettings } from "../../../preload/contract/ledsa.ts";
import { lineState } from "../field/state.ts";

const pixel = z.object({ row: z.number(), column: z.number() });
const vec3 = z.tuple([z.number(), z.number(), z.number()]);

const chartState = lineState.omit({ show: true, position: true }).extend({
  smoothing: z.enum(["none", "mean", "median"]).default("none"),
  /** Of the moving mean or median, in seconds. */
  window: z.number().positive().default(30),
  /** By ID; one in the middle if null. */
  led: z.int().nullable().default(null),
  ledAxis: z.enum(["height", "id"]).default("height"),
});
export type ChartState = z.infer<typeof chartState>;

export const resultState = chartState.extend({
  tab: z.enum(["layers", "compare", "arrays", "fit"]).default("layers"),
  /** Of the layer that is shown over time; the smokiest if null. */
  height: z.number().nullable().default(null),
  blankUninformed: z.boolean().default(true),
  compare: z.enum(["channel", "array", "solver"]).default("channel"),
  compareAs: z.enum(["curves", "maps"]).default("curves"),
  camera: z.int().nonnegative().default(0),
});
export type ResultState = z.infer<typeof resultState>;

export const intensityState = chartState.extend({
  tab: z.enum(["all", "one"]).default("all"),
  normalised: z.boolean().default(false),
  /** The experiment's number of reference images if null. */
  references: z.int().positive().nullable().default(null),
});
export type IntensityState = z.infer<typeof intensityState>;

export const solveState = z.object({
  tab: z.enum(["steps", "checks", "side", "alignment", "cameras"]).default("steps"),
});
export type SolveState = z.infer<typeof solveState>;

export const setupState = z.object({
  step: z.enum(["photos", "leds", "arrays", "times", "geometry"]).default("photos"),
  /** An array that is begun and not yet saved: which one it replaces, if any, and its two ends. */
  draft: z
    .object({
      array: z.int().nonnegative().nullable(),
      ends: z.array(z.object({ pixel: pixel.nullable(), position: vec3.nullable() })).length(2),
    })
    .nullable()
    .default(null),
});
export type SetupState = z.infer<typeof setupState>;

export const instrumentState = z.object({
  table: z.string().nullable().default(null),
  settings: instrumentSettings.default({}),
  /** The row whose curves are shown. */
  chosen: z.int().nonnegative().default(0),
});
export type InstrumentState = z.infer<typeof instrumentState>;
