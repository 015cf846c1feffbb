// What a user may say about a storey. Free of Node.
import { z } from "zod";

const level = z.number().min(-1e8).max(1e8);

/** It changes the storey that is found at `z` (or at `from`), and adds one if none is found there. */
export const storeyEdit = z
  .strictObject({
    z: level,
    name: z.string().min(1).max(200).optional(),
    drop: z.boolean().optional(),
    /** Moves the storey that is found at this level. It keeps its plan, and heights count from `z`. */
    from: level.optional(),
    /** Places without a roof count too, as on the top deck of a car park. */
    outdoors: z.boolean().optional(),
    /** The floor slopes: at each place it is the lowest walkable surface from `z` up to this level. */
    upTo: level.optional(),
    /** The model has no floor here, as for a grating. Every place with headroom counts. */
    unmodelled: z.boolean().optional(),
  })
  .refine(({ z: low, upTo }) => upTo === undefined || upTo > low, { error: '"upTo" must lie above "z"' });

export type StoreyEdit = z.infer<typeof storeyEdit>;
