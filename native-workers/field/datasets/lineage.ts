import type { Dataset } from "../model.ts";

/**
 * For datasets of a run that is followed: gives an object that stays the same from one state of the run to the next
 * while frames are only added. What was computed from the earlier frames then still holds.
 */
export const lineages = new WeakMap<Dataset, () => object>();
