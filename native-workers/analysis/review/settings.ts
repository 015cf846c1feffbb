// Free of Node.
import { z } from "zod";

export const DEFAULT_TOLERANCE = 0.1;

export const reviewSettings = z.object({
  /** By how much the heat release may differ from the intended one, as a share. */
  tolerance: z.number().min(0.01).max(1).optional(),
});

export type ReviewSettings = z.input<typeof reviewSettings>;
