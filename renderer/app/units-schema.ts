import { z } from "zod";
import { UNIT_CHOICES } from "../../preload/contract/display.ts";

/** The chosen units, as preferences and layouts store them. */
export const unitsSchema = z.object({
  temperature: z.enum(UNIT_CHOICES.temperature).optional(),
  length: z.enum(UNIT_CHOICES.length).optional(),
  power: z.enum(UNIT_CHOICES.power).optional(),
  gas: z.enum(UNIT_CHOICES.gas).optional(),
});
