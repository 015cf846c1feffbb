// Named sets of limits, each with its source. Free of Node.
import { z } from "zod";
import { criterionFault, criterionFields } from "./criterion-schema.ts";

export const presetSchema = z.strictObject({
  name: z.string().trim().min(1).max(200),
  /** Where the figures come from, and what they leave out. */
  source: z.string().max(5000),
  criteria: z.array(z.strictObject(criterionFields).superRefine(criterionFault)).min(1).max(24),
});

export type PresetContent = z.infer<typeof presetSchema>;

export interface Preset extends PresetContent {
  id: string;
  /** Set for one that the user saved. */
  file?: string;
}

const QUOTED = "as quoted in the documentation of pyFDS-Evac (docs/study-schroeder2020.md)";
const CHECK = "Check the limits against your own edition.";

export const PRESETS: readonly Preset[] = [
  {
    id: "vfdb-30-min",
    name: "vfdb, stay under 30 minutes",
    source: `vfdb TB 04-01 (2020), table 8.3, ${QUOTED}. Its limit for HCN is not included. ${CHECK}`,
    criteria: [
      { quantity: "extinction", limit: 0.23 },
      { quantity: "temperature", limit: 45 },
      { quantity: "co", limit: 100 },
      { quantity: "co2", limit: 1 },
      { quantity: "radiation", limit: 1.7 },
    ],
  },
  {
    id: "vfdb-5-min",
    name: "vfdb, stay under 5 minutes",
    source: `vfdb TB 04-01 (2020), table 8.3, ${QUOTED}. It allows 0.46 1/m where people know the layout. Its limit for HCN is not included. ${CHECK}`,
    criteria: [
      { quantity: "extinction", limit: 0.23 },
      { quantity: "temperature", limit: 50 },
      { quantity: "co", limit: 500 },
      { quantity: "co2", limit: 3 },
      { quantity: "radiation", limit: 2.5 },
    ],
  },
  {
    id: "engineers-australia",
    name: "Engineers Australia, up to 10 minutes",
    source: `Engineers Australia's practice note on tenability (2014), figure 8, at 2 m, ${QUOTED}. Its limit for HCN is not included. ${CHECK}`,
    criteria: [
      { quantity: "visibility", limit: 10 },
      { quantity: "temperature", limit: 100 },
      { quantity: "radiation", limit: 2.5 },
      { quantity: "co", limit: 2700 },
    ],
  },
  {
    id: "nz-c4.3",
    name: "New Zealand Building Code, C4.3",
    source:
      "New Zealand Building Code, clause C4.3, as quoted in the ministry's letter DOIA 1516-0824 (2015). It allows 5 m of " +
      `visibility in rooms under 100 m². The clause gives no formulas, so those of FDS and ISO 13571 are used. ${CHECK}`,
    criteria: [
      { quantity: "fed-co", limit: 0.3 },
      { quantity: "heat-dose", limit: 0.3 },
      { quantity: "visibility", limit: 10 },
    ],
  },
];
