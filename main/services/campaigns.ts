import { runBatch } from "../../native-workers/analysis/campaign/batch.ts";
import { campaignOf, overlayOf } from "../../native-workers/analysis/campaign/campaign.ts";
import { planCampaign } from "../../native-workers/analysis/campaign/plan.ts";
import { changeRecipe, recipeOf, saveRecipe } from "../../native-workers/analysis/campaign/recipe-file.ts";
import { hasSlurm, submitBatch } from "../../native-workers/analysis/campaign/slurm.ts";
import type { campaignsMethods } from "../../preload/contract/campaigns.ts";
import type { Handlers } from "./handlers.ts";

export const handlers: Handlers<typeof campaignsMethods> = {
  "campaigns.read": ({ folder }) => campaignOf(planCampaign(folder)),
  "campaigns.overlay": ({ folder, runs, curve }) => overlayOf(planCampaign(folder), runs, curve),
  "campaigns.recipe": ({ folder }) => recipeOf(folder),
  "campaigns.saveRecipe": ({ folder, recipe }) => saveRecipe(folder, recipe),
  "campaigns.changeRecipe": ({ folder, base, recipe }) => changeRecipe(folder, base, recipe),
  "campaigns.run": ({ folder }, { onProgress }) => runBatch(folder, { onProgress }),
  "campaigns.hasSlurm": hasSlurm,
  "campaigns.submit": ({ folder }) => submitBatch(folder),
  "campaigns.report": async ({ path, out, ...options }, { onProgress }) => {
    const { writeReport } = await import("../../native-workers/analysis/report/report.ts");
    return writeReport(path, out, { ...options, onProgress });
  },
};
