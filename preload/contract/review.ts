import { z } from "zod";
import type { DeckListing } from "../../native-workers/analysis/review/model.ts";
import { path, query } from "./method.ts";

export { reviewSettings } from "../../native-workers/analysis/review/settings.ts";

export const reviewMethods = {
  /** A run's input file, with the places of its records. The review itself is a study. */
  "review.deck": query<DeckListing>()(z.object({ run: path })),
};
