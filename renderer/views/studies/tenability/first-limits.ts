import { DEFAULT_CRITERIA } from "../../../../preload/contract/study-results.ts";

/** Where a new criterion starts. They are there to be changed. */
export const FIRST_LIMITS: Record<string, number> = {
  ...Object.fromEntries(DEFAULT_CRITERIA.map(({ quantity, limit }) => [quantity, limit])),
  extinction: 0.3,
  radiation: 2.5,
  co: 500,
  co2: 3,
  o2: 15,
  hcn: 40,
  speed: 5,
  "fed-co": 0.3,
  "convective-dose": 0.3,
  "radiant-dose": 0.3,
  "heat-dose": 0.3,
  "layer-height": 2,
};
