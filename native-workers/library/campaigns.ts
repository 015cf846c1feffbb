// Batches and reports. Their code loads when they are first called.
import type { BatchOptions } from "../analysis/campaign/batch.ts";
import type { BatchOutcome, Campaign, SlurmSubmission } from "../analysis/campaign/model.ts";
import type { CampaignOptions } from "../analysis/campaign/plan.ts";
import type { SlurmOptions } from "../analysis/campaign/slurm.ts";
import type { WrittenChapter } from "../analysis/chapter/model.ts";
import type { ChapterOptions } from "../analysis/chapter/write.ts";
import type { ReportOptions } from "../analysis/report/report.ts";

export type { RecipeInput as Recipe } from "../analysis/campaign/recipe.ts";
export type {
  BatchOptions,
  BatchOutcome,
  Campaign,
  ChapterOptions,
  ReportOptions,
  SlurmOptions,
  SlurmSubmission,
  WrittenChapter,
};

/** Analyses every run below a folder that is not up to date. A run that fails is listed, and stops no other. */
export async function runBatch(folder: string, options?: BatchOptions): Promise<BatchOutcome> {
  return (await import("../analysis/campaign/batch.ts")).runBatch(folder, options);
}

/** Submits the batch to Slurm, as a job array of shards and a job that collects them. */
export async function submitBatch(folder: string, options?: SlurmOptions): Promise<SlurmSubmission> {
  return (await import("../analysis/campaign/slurm.ts")).submitBatch(folder, options);
}

/** The runs below a folder, with the state, findings and key figures that batches have left. */
export async function readCampaign(folder: string, options?: CampaignOptions): Promise<Campaign> {
  const { planCampaign } = await import("../analysis/campaign/plan.ts");
  return (await import("../analysis/campaign/campaign.ts")).campaignOf(planCampaign(folder, options));
}

/** Writes one self-contained HTML page for a run, a comparison or a campaign. Answers with its absolute path. */
export async function writeReport(path: string, out: string, options?: ReportOptions): Promise<string> {
  return (await import("../analysis/report/report.ts")).writeReport(path, out, options);
}

/** Writes the results chapter of the scenarios in a folder, or of one run, as .docx or .html, or its tables as .xlsx. */
export async function writeChapter(path: string, out: string, options?: ChapterOptions): Promise<WrittenChapter> {
  return (await import("../analysis/chapter/write.ts")).writeChapter(path, out, options);
}
