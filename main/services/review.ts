import { deckListing } from "../../native-workers/analysis/review/listing.ts";
import type { reviewMethods } from "../../preload/contract/review.ts";
import type { Handlers } from "./handlers.ts";

export const handlers: Handlers<typeof reviewMethods> = {
  "review.deck": async ({ run }, context) => deckListing(await context.run(run)),
};
