import { copyFileSync, cpSync, globSync } from "node:fs";
import { basename, join } from "node:path";
import { runBatch } from "../../../native-workers/analysis/campaign/batch.ts";
import { campaignOf, overlayOf } from "../../../native-workers/analysis/campaign/campaign.ts";
import { planCampaign } from "../../../native-workers/analysis/campaign/plan.ts";
import { readRecipe } from "../../../native-workers/analysis/campaign/recipe-file.ts";
import { deckDifferences } from "../../../native-workers/analysis/deck/differences.ts";
import { readDeck } from "../../../native-workers/analysis/deck/of-run.ts";
import { readMeasurements } from "../../../native-workers/analysis/compare/measured/table.ts";
import { readSettingsFile } from "../../../native-workers/analysis/tenability/settings-file.ts";
import { EXAMPLE, FIXTURES } from "../../support/files.ts";
import type { FuzzTarget } from "../target.ts";

const DECK = join(EXAMPLE, "two_mesh_room", "two_mesh_room.fds");

function target(name: string, sources: string[], read: (path: string) => unknown): FuzzTarget {
  return {
    name,
    prepare(folder) {
      for (const source of sources) copyFileSync(source, join(folder, basename(source)));
      return sources.map((source) => basename(source));
    },
    exercise: (folder, file) => read(join(folder, file)),
  };
}

export const targets: FuzzTarget[] = [
  target(
    "measured-table",
    [join(EXAMPLE, "synthetic_measurements.csv"), join(FIXTURES, "studies", "logger.xlsx")],
    readMeasurements,
  ),
  target("input-file", [DECK], (path) => deckDifferences(readDeck(path), readDeck(DECK))),
  target("recipe", [join(FIXTURES, "stored", "recipe-1.json")], readRecipe),
  {
    name: "campaign-record",
    async prepare(folder) {
      cpSync(join(FIXTURES, "fds", "fds5_room"), folder, { recursive: true });
      await runBatch(folder, { threads: 1 });
      return globSync("plumescope-results/runs/*/*", { cwd: folder }).sort();
    },
    exercise(folder) {
      const plan = planCampaign(folder);
      campaignOf(plan);
      overlayOf(plan, [plan.runs[0].label], "Heat release rate");
    },
  },
  target("criteria-file", [join(FIXTURES, "stored", "criteria-1.json")], readSettingsFile),
];
