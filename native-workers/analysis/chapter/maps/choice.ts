// How a study file and a recipe ask for maps: by what they show, since a slice's ID differs from grid to grid. Free of Node.
import { z } from "zod";
import { areEdges } from "../../../export/flags.ts";
import { lookShape } from "../../../export/option-schema.ts";

const text = z.string().min(1).max(200);
const { units, colourMap, colours, reverseColours, bands, limit, scale, range, stripes } = lookShape;
const { xRange, yRange, aspect, levels } = lookShape;

export const planeText = z.string().regex(/^[xyz]=[-+]?(\d+\.?\d*|\.\d+)$/, { error: "give a plane such as z=2" });

export const mapChoiceFields = {
  /** A quantity of the criteria, such as "visibility" or "fed", or that of any slice as the run labels it. */
  quantity: text,
  /** Over the floor of each storey, in metres. By default the study's height. */
  above: z.number().positive().max(100).optional(),
  /** In place of storeys, one plane through the whole model. */
  plane: planeText.optional(),
  /** By level or name. */
  storeys: z
    .array(z.union([z.number(), text]))
    .min(1)
    .max(500)
    .optional(),
  /** In seconds. By default, four round times up to the end. */
  times: z.array(z.number()).min(1).max(48).optional(),
  /** Shows the mean over so many seconds around each time. */
  mean: z.number().positive().optional(),
  /** Starts the names of its figures. */
  name: text.optional(),
  ...{ units, colourMap, colours, reverseColours, bands, limit, scale, range, stripes, xRange, yRange, aspect, levels },
};

export type MapChoice = z.infer<z.ZodObject<typeof mapChoiceFields>>;

export function mapChoiceFault({ plane, above, storeys, bands }: Partial<MapChoice>, context: z.RefinementCtx): void {
  if (bands?.length && !areEdges(bands))
    context.addIssue({ code: "custom", path: ["bands"], message: "give two or more different edges" });
  if (plane !== undefined && (above !== undefined || storeys !== undefined))
    context.addIssue({ code: "custom", message: 'give "plane", or "above" and "storeys", but not both' });
}
