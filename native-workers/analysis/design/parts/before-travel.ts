// The times before people set off. Free of Node.
import { z } from "zod";

const id = z.string().min(1).max(200);
const duration = z.number().nonnegative();

export const beforeTravel = {
  /** Seconds, or the first activation among the devices or controls of these IDs. */
  detection: z.union([duration, z.strictObject({ device: z.union([id, z.array(id).min(1).max(1000)]) })]).optional(),
  alarm: duration.optional(),
  preMovement: duration.optional(),
};
