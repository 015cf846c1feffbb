import { z } from "zod";
import { reviewSettings } from "../../../preload/contract/review.ts";

export const reviewState = z.object({
  tab: z.enum(["findings", "activations", "heat", "health", "grid", "checks"]).default("findings"),
  tolerance: reviewSettings.shape.tolerance.unwrap().nullable().default(null),
});

export const deckState = z.object({});

export type ReviewState = z.infer<typeof reviewState>;
