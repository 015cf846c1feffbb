// The checks on tenability settings, wherever they come from. Free of Node.
import { z } from "zod";
import { criterionFault, criterionFields } from "./criterion-schema.ts";

const coordinate = z.number().min(-1e8).max(1e8);
const point = z.tuple([coordinate, coordinate]);

export const criterion = z
  .strictObject({
    ...criterionFields,
    /** Judges this criterion at another z than the others. */
    height: coordinate.optional(),
  })
  .superRefine(criterionFault);

export const route = z.strictObject({
  points: z.array(point).min(2).max(1000),
  /** m/s. */
  speed: z.number().positive().optional(),
  /** When the walker leaves the first point, in seconds. */
  start: z.number().optional(),
});

export const sign = z.strictObject({
  at: point,
  /** C in S = C / K: 3 for a reflecting sign, 8 for a light-emitting one. */
  factor: z.number().positive().optional(),
  /** Where it looks, in degrees anticlockwise from +x. Without it, the sign is seen alike from all sides. */
  facing: z.number().optional(),
});

export const tenabilitySettings = z.strictObject({
  /** The z coordinate of the plane, in metres. */
  height: coordinate,
  criteria: z.array(criterion).min(1).max(24).optional(),
  /** How far from the height a slice may lie, in metres. Half a cell by default. */
  tolerance: z.number().nonnegative().optional(),
  /** C in S = C / K, in place of the run's own. */
  visibilityFactor: z.number().positive().optional(),
  activity: z.enum(["rest", "light", "heavy"]).optional(),
  /** Only this part of the floor counts: x from, x to, y from, y to. */
  region: z
    .tuple([coordinate, coordinate, coordinate, coordinate])
    .refine(([x0, x1, y0, y1]) => x0 < x1 && y0 < y1, { error: "give x from, x to, y from, y to, each pair rising" })
    .optional(),
  route: route.optional(),
  /** Further routes. All are judged, `route` first. */
  routes: z.array(route).max(100).optional(),
  signs: z.array(sign).max(200).optional(),
});
