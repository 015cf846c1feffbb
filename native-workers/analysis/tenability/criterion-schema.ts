// The checks on one criterion, for tenability settings, study files and presets alike. Free of Node.
import { z } from "zod";
import { QUANTITIES } from "./criteria.ts";

export const criterionFields = {
  /** A key of `QUANTITIES`, "device", or the quantity of any slice as the run labels it. */
  quantity: z.string().min(1).max(100),
  /** In the unit that `QUANTITIES` gives, or else in the slice's or the device's own. */
  limit: z.number(),
  /** On which side of the limit conditions are untenable. Needed only for a quantity that `QUANTITIES` lacks. */
  untenable: z.enum(["above", "below"]).optional(),
  /** The ID of the device whose reading stands for the whole zone or region. */
  device: z.string().min(1).max(200).optional(),
  /** For a dose of convected heat. */
  clothing: z.enum(["clothed", "unclothed"]).optional(),
  /** For a dose of radiant heat. */
  endPoint: z.enum(["pain", "burns"]).optional(),
  /** Radiation below this flux, in kW/m², adds nothing to a dose. */
  leastFlux: z.number().nonnegative().optional(),
};

type Fields = z.infer<z.ZodObject<typeof criterionFields>>;

function faultOf({ quantity, limit, untenable, device, clothing, endPoint, leastFlux }: Fields): string | null {
  const key = quantity.toLowerCase();
  if ((key === "device") !== (device !== undefined)) return 'the quantity "device" and a device\'s ID go together';
  if (untenable === undefined && !QUANTITIES.has(key))
    return `say whether it is untenable above or below the limit, or use one of ${[...QUANTITIES.keys()].join(", ")}`;
  if (key === "visibility" && limit <= 0) return "a limit of visibility must be above 0";
  if (clothing && key !== "convective-dose" && key !== "heat-dose") return `clothing has no bearing on ${quantity}`;
  if ((endPoint || leastFlux !== undefined) && key !== "radiant-dose" && key !== "heat-dose")
    return `an end point and a least flux have no bearing on ${quantity}`;
  return null;
}

export function criterionFault(criterion: Fields, context: z.RefinementCtx): void {
  const message = faultOf(criterion);
  if (message) context.addIssue({ code: "custom", message });
}
