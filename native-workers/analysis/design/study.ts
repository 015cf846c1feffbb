import { z } from "zod";
import { defineStudy } from "../define-study.ts";
import { assessDesign } from "./assess.ts";
import type { DesignResult } from "./model.ts";
import { presentDesign } from "./present.ts";

/** Maps, curves and stations go to files with --out; they would drown the rest. */
function withoutArrays({ rows, routes, crowds, scenarios, underlays, ...rest }: DesignResult): object {
  return {
    rows: rows.map(({ curves, ...row }) => row),
    routes: routes.map(({ points, distances, arrivals, met, ...route }) => route),
    crowds: crowds.map((crowd) => ({
      ...crowd,
      maps: crowd.maps.map(({ block, states, rset, margin, ...map }) => map),
    })),
    scenarios: scenarios.map(({ maps, ...scenario }) => scenario),
    ...rest,
  };
}

export const study = defineStudy({
  id: "aset",
  inputs: { path: "an FDS run, or a folder of runs" },
  schema: z.strictObject({
    /** The path of a study file, or its content. */
    study: z.union([z.string().min(1), z.looseObject({})]).optional(),
    maps: z.boolean().optional(),
  }),
  flags: {
    study: {
      usage: "--study <file>",
      help: "the zones, criteria and rule (default: plumescope-study.json in the folder or above it; else each storey is a zone)",
    },
  },
  // The runs are opened one at a time, so that many large ones fit in memory.
  run: ({ path }, settings, { onProgress }) => assessDesign(path, { ...settings, onProgress }),
  present: presentDesign,
  command: {
    summary: "Find each zone's ASET in each scenario, and hold it against the RSET",
    examples: ["aset scenarios --study study.json", "aset scenarios --out results"],
    json: withoutArrays,
    sparesMemory: true,
    finish: ({ scenarios }) => ({ failed: scenarios.every(({ problem }) => problem !== null) }),
  },
});
