import { z } from "zod";
import type { BatchOutcome, Campaign, Overlay, SlurmSubmission } from "../../native-workers/analysis/campaign/model.ts";
import { type Recipe, recipeSchema } from "../../native-workers/analysis/campaign/recipe.ts";
import { fileName } from "../../native-workers/analysis/study.ts";
import { tenabilitySettings } from "../../native-workers/analysis/tenability/settings.ts";
import { job, outputFile, path, query } from "./method.ts";

const campaign = z.object({ folder: path });
const names = z.array(z.string().min(1).max(4096)).max(10_000);

const batchTitle = ({ folder }: z.infer<typeof campaign>): string => `Analyse the runs in ${fileName(folder)}`;

export const campaignsMethods = {
  "campaigns.read": query<Campaign>()(campaign),
  "campaigns.overlay": query<Overlay>()(campaign.extend({ runs: names, curve: z.string().max(4096) })),
  "campaigns.recipe": query<Recipe>()(campaign),
  "campaigns.saveRecipe": query<void>()(campaign.extend({ recipe: recipeSchema })),
  /** Saves only what differs between `base` and `recipe`, and answers with all that the file then holds. */
  "campaigns.changeRecipe": query<Recipe>()(campaign.extend({ base: recipeSchema, recipe: recipeSchema })),
  "campaigns.run": job<BatchOutcome>()(campaign, batchTitle),
  "campaigns.hasSlurm": query<boolean>()(z.object({})),
  /** With the cluster's defaults: arguments of sbatch could name any file, so they are for the command line. */
  "campaigns.submit": query<SlurmSubmission>()(campaign),
  "campaigns.report": job<string>()(
    outputFile.extend({
      path,
      campaign: z.boolean().optional(),
      datasets: names.optional(),
      tenability: tenabilitySettings.optional(),
      checks: z.boolean().optional(),
    }),
    (input) => `Write a report on ${fileName(input.path)}`,
  ),
};
