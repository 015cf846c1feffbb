// The checks on tenability settings, wherever they come from. Free of Node.
import { z } from "zod";
import { QUANTITIES } from "./criteria.ts";

const coordinate = z.number().min(-1e8).max(1e8);
const point = z.tuple([coordinate, coordinate]);

const criterion = z
  .strictObject({
    quantity: z.string().min(1).max(100),
    limit: z.number(),
    untenable: z.enum(["above", "below"]).optional(),
    height: coordinate.optional(),
  })
  .refine(({ quantity, untenable }) => untenable !== undefined || QUANTITIES.has(quantity.toLowerCase()), {
    error: `say whether it is untenable above or below the limit, or use one of ${[...QUANTITIES.keys()].join(", ")}`,
  })
  .refine(({ quantity, limit }) => quantity.toLowerCase() !== "visibility" || limit > 0, {
    error: "a limit of visibility must be above 0",
  });

const route = z.strictObject({
  points: z.array(point).min(2).max(1000),
  speed: z.number().positive().optional(),
  start: z.number().optional(),
});

export const tenabilitySettings = z.strictObject({
  height: coordinate,
  criteria: z.array(criterion).min(1).max(24).optional(),
  tolerance: z.number().nonnegative().optional(),
  visibilityFactor: z.number().positive().optional(),
  activity: z.enum(["rest", "light", "heavy"]).optional(),
  region: z
    .tuple([coordinate, coordinate, coordinate, coordinate])
    .refine(([x0, x1, y0, y1]) => x0 < x1 && y0 < y1, { error: "give x from, x to, y from, y to, each pair rising" })
    .optional(),
  route: route.optional(),
  routes: z.array(route).max(100).optional(),
  signs: z
    .array(z.strictObject({ at: point, factor: z.number().positive().optional(), facing: z.number().optional() }))
    .max(200)
    .optional(),
});
