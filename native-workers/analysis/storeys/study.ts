import { z } from "zod";
import { VERSION } from "../../io/bundle.ts";
import { defineStudy } from "../define-study.ts";
import { chooseStudy } from "../design/assess.ts";
import { columnsOf, counted, metres } from "../presenting.ts";
import type { Presentation } from "../study.ts";
import { HEADROOM, type Storey, type Storeys } from "./model.ts";
import { storeysOf } from "./storeys.ts";

function remarksOn({ levels: [low, high], z, drawnZ, origin, outdoors, sloping }: Storey): string {
  return [
    ...(origin === "found" ? [] : [origin]),
    ...(outdoors ? ["outdoors too"] : []),
    ...(high > low ? [`${sloping ? "slopes" : "on the grids"} from ${metres(low)} to ${metres(high)}`] : []),
    ...(z !== drawnZ ? [`drawn at ${metres(drawnZ)}`] : []),
  ].join(", ");
}

function presentStoreys({ run, storeys, warnings }: Storeys): Presentation {
  const columns = columnsOf(storeys, [
    ["Storey", ({ name }) => name],
    ["z", ({ z }) => z, "m"],
    ["Walkable area", ({ area }) => area, "m²"],
    ["Remarks", remarksOn],
  ]);
  return {
    title: `Storeys of ${run}`,
    summary: [
      `${counted(storeys.length, "storey")}. A place is walkable if it has ${metres(HEADROOM)} of headroom under a roof.`,
    ],
    warnings,
    tables: [{ name: "storeys", title: "Storeys", brief: true, columns }],
    figures: [],
  };
}

export const study = defineStudy({
  id: "storeys",
  inputs: { run: "an FDS run" },
  schema: z.strictObject({ study: z.string().min(1).optional() }),
  flags: {
    study: {
      usage: "--study <file>",
      help: "apply its edits of the storeys (default: plumescope-study.json beside the run or above it)",
    },
  },
  async run({ run: path }, settings, context): Promise<Storeys> {
    const run = await context.run(path);
    const chosen = chooseStudy(run.folder, settings.study);
    const storeys = storeysOf(run, chosen.study.storeys, context).map(({ storey }) => storey);
    const warnings = [
      ...chosen.warnings,
      ...storeys.filter(({ area }) => area === 0).map(({ name }) => `${run.name} has no walkable floor for "${name}".`),
      ...(storeys.length > 0
        ? []
        : [`${run.name} has no floor with headroom under a roof. A study file can add a storey that is outdoors.`]),
    ];
    const used = { study: chosen.study.storeys?.length ? (chosen.file ?? undefined) : undefined };
    return {
      storeys,
      run: run.name,
      version: VERSION,
      sources: [{ path: run.path, files: [] }],
      settings: used,
      warnings,
    };
  },
  present: presentStoreys,
  command: { summary: "List the floors of a building, with their walkable areas", examples: ["storeys smoky_room"] },
});
