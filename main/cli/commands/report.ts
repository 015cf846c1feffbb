import type { Command } from "commander";
import type { CampaignFinding } from "../../../native-workers/analysis/campaign/model.ts";
import type { ReportOptions } from "../../../native-workers/analysis/report/report.ts";
import { isSerious } from "../../../native-workers/ledsa/model.ts";
import { defineCommand, parseNumber, repeated } from "../arguments.ts";
import { printProgress, printResult, printWarnings } from "../output.ts";

interface Options extends Pick<ReportOptions, "checks" | "campaign" | "results"> {
  json?: boolean;
  strict?: boolean;
  out: string;
  dataset?: string[];
  study?: string[];
  height?: number;
  criteria?: string;
  recipe?: string;
}

async function tenabilityOf({ height, criteria }: Options): Promise<ReportOptions["tenability"]> {
  if (height === undefined && criteria === undefined) return undefined;
  const { checkSettings, readSettingsFile } =
    await import("../../../native-workers/analysis/tenability/settings-file.ts");
  return checkSettings({
    ...(criteria !== undefined && readSettingsFile(criteria)),
    ...(height !== undefined && { height }),
  });
}

export function register(program: Command): void {
  defineCommand(
    program,
    "report",
    "Write one self-contained HTML page for a run, a comparison or a campaign",
    "report smoky_room --height 2 --out room.html",
    "report coarse fine --out meshes.html",
  )
    .argument("<path>", "a run, or the folder of a campaign that batch has analysed")
    .argument("[other]", "a run, experiment or measured table to compare it with; compare --report takes settings too")
    .requiredOption("--out <file>", "the page to write, ending in .html")
    .option("--strict", "exit with 1 if the page holds an error or a warning")
    .optionsGroup("A run:")
    .option("--dataset <id>", "draw this one, in place of the main datasets", repeated(String))
    .option("--height <z>", "add tenability at this height", parseNumber)
    .option("--criteria <file>", "add tenability with the settings in this file")
    .option("--study <id>", "add this study of the run, with its default settings", repeated(String))
    .option("--checks", "run an experiment's quality checks anew, extracting its intensities if need be")
    .optionsGroup("A campaign:")
    .option("--campaign", "take the folder as a campaign, although it holds a run itself")
    .option("--recipe <file>", "as given to batch")
    .option("--results <folder>", "as given to batch")
    .action(async (path: string, against: string | undefined, options: Options) => {
      const { writeReport } = await import("../../../native-workers/analysis/report/report.ts");
      let findings: CampaignFinding[] = [];
      const all = {
        ...options,
        against,
        datasets: options.dataset,
        studies: options.study?.map((id) => ({ id })),
        tenability: await tenabilityOf(options),
        onProgress: printProgress,
        onFindings: (found: CampaignFinding[]) => (findings = found.filter(isSerious)),
      };
      const written = await writeReport(path, options.out, all);
      printWarnings(findings);
      printResult(options, { path: written, findings }, () => `Wrote ${written}`);
      if (options.strict && findings.length > 0) process.exitCode = 1;
    });
}
