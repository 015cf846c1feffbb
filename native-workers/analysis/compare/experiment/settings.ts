// Free of Node, so the page can use it too.
import { z } from "zod";
import { name, point, positive } from "../../setting-kinds.ts";

const numbers = z.array(z.int().nonnegative()).max(1000);

export const experimentSettings = z.object({
  /** The run's field of smoke; by default its best in 3D. */
  dataset: name.optional(),
  /** Degrees by which the experiment is turned about its z axis, anticlockwise seen from above. */
  rotation: z.number().optional(),
  /** Where the experiment's origin then lies in the simulation. */
  offset: point.optional(),
  /** Seconds added to the experiment's times to give the simulation's. */
  timeShift: z.number().optional(),
  /** m²/kg for the red, green and blue channel; one value holds for all. The run's own by default. */
  massExtinction: z.array(positive).optional(),
  /** Only these; by default all that the experiment is set to solve. */
  arrays: numbers.optional(),
  channels: numbers.optional(),
  /** In place of the experiment's own. */
  solver: z.enum(["linear", "nonlinear", "robust"]).optional(),
});
