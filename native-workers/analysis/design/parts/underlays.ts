// A plan that is laid under a storey's maps. Free of Node.
import { z } from "zod";

const point = z.tuple([z.number(), z.number()]);
const twoPoints = z
  .tuple([point, point])
  .refine(([a, b]) => a[0] !== b[0] || a[1] !== b[1], { error: "the two points must differ" });

export const underlaySettings = z.strictObject({
  /** A PNG, JPEG or DXF file, from the project's folder. */
  file: z.string().min(1).max(4096),
  /** A storey's level. Without it, the plan lies under every storey. */
  floor: z.number().optional(),
  /** In a DXF file's own units, or in pixels from a picture's bottom left corner. */
  inDrawing: twoPoints,
  /** The same two points, in metres. */
  inModel: twoPoints,
  opacity: z.number().min(0.05).max(1).optional(),
});

export type Underlay = z.infer<typeof underlaySettings>;
