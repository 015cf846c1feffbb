import { type Command, InvalidArgumentError } from "commander";
import type { ChapterOptions } from "../../../native-workers/analysis/chapter/write.ts";
import type { CampaignFinding } from "../../../native-workers/analysis/campaign/model.ts";
import type { ReportOptions } from "../../../native-workers/analysis/report/report.ts";
import { isSerious } from "../../../native-workers/ledsa/model.ts";
import { defineCommand, parseNumber, repeated } from "../arguments.ts";
import { printProgress, printResult, printWarnings } from "../output.ts";

interface Options
  extends Pick<ReportOptions, "checks" | "campaign" | "results">, Pick<ChapterOptions, "paper" | "figures"> {
  json?: boolean;
  strict?: boolean;
  out: string;
  dataset?: string[];
  study?: string;
  add?: string[];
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

const PAGE_OPTIONS = ["dataset", "height", "criteria", "add", "checks", "campaign", "recipe", "results"] as const;

const wantsChapter = ({ study, paper, figures, out }: Options): boolean =>
  [study, paper, figures].some((each) => each !== undefined) || /\.(docx|xlsx)$/i.test(out);

function parsePaper(text: string): ChapterOptions["paper"] {
  const paper = (["A4", "Letter"] as const).find((each) => each.toLowerCase() === text.toLowerCase());
  if (!paper) throw new InvalidArgumentError("Give A4 or Letter.");
  return paper;
}

async function chapter(path: string, options: Options): Promise<void> {
  const { writeChapter } = await import("../../../native-workers/analysis/chapter/write.ts");
  const { study, paper, figures } = options;
  const { holdYoungGeneration } = await import("../young-generation.ts");
  const onProgress: typeof printProgress = (progress) => {
    holdYoungGeneration();
    printProgress(progress);
  };
  const written = await writeChapter(path, options.out, { study, paper, figures, onProgress });
  printWarnings(written.warnings);
  printResult(options, written, () => `Wrote ${written.path}`);
  if (options.strict && written.warnings.length > 0) process.exitCode = 1;
}

export function register(program: Command): void {
  defineCommand(
    program,
    "report",
    "Write a design study's results chapter, or one HTML page for a run, a comparison or a campaign",
    "report scenarios --study study.json --out results.docx",
    "report smoky_room --height 2 --out room.html",
    "report coarse fine --out meshes.html",
  )
    .argument("<path>", "a run, a folder of scenarios, or the folder of a campaign that batch has analysed")
    .argument("[other]", "a run, experiment or measured table to compare it with; compare --report takes settings too")
    .requiredOption("--out <file>", "the file to write: .html, or for a design study also .docx or .xlsx")
    .option("--strict", "exit with 1 if the report holds an error or a warning")
    .optionsGroup("A design study:")
    .option(
      "--study <file>",
      "its study file (for .docx and .xlsx, by default plumescope-study.json in the folder or above it)",
    )
    .option("--paper <size>", "A4 or Letter, in place of the study's own", parsePaper)
    .option("--figures <folder>", "also save each figure there as a PNG")
    .optionsGroup("A run:")
    .option("--dataset <id>", "draw this one, in place of the main datasets", repeated(String))
    .option("--height <z>", "add tenability at this height", parseNumber)
    .option("--criteria <file>", "add tenability with the settings in this file")
    .option("--add <id>", "add this study of the run, such as tenability, with its default settings", repeated(String))
    .option("--checks", "run an experiment's quality checks anew, extracting its intensities if need be")
    .optionsGroup("A campaign:")
    .option("--campaign", "take the folder as a campaign, although it holds a run itself")
    .option("--recipe <file>", "as given to batch")
    .option("--results <folder>", "as given to batch")
    .action(async (path: string, against: string | undefined, options: Options, command: Command) => {
      if (wantsChapter(options)) {
        const stray = PAGE_OPTIONS.find((name) => options[name] !== undefined);
        if (stray)
          command.error(`error: --${stray} is not for a design study's chapter, whose study file holds its settings`);
        if (against !== undefined)
          command.error("error: a design study takes one run, or one folder that holds its scenarios");
        return chapter(path, options);
      }
      const { writeReport } = await import("../../../native-workers/analysis/report/report.ts");
      let findings: CampaignFinding[] = [];
      const all = {
        ...options,
        against,
        datasets: options.dataset,
        studies: options.add?.map((id) => ({ id })),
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
