import { type Command, InvalidArgumentError, Option } from "commander";
import { setFlagsFromString } from "node:v8";
import type { BatchOptions } from "../../../native-workers/analysis/campaign/batch.ts";
import { type BatchOutcome, runLabel } from "../../../native-workers/analysis/campaign/model.ts";
import type { SlurmOptions } from "../../../native-workers/analysis/campaign/slurm.ts";
import { defineCommand, parseCount, repeated } from "../arguments.ts";
import { printProgress, printResult, printWarnings, textTable } from "../output.ts";

type Options = SlurmOptions &
  Pick<BatchOptions, "shard" | "threads"> & { json?: boolean; strict?: boolean; slurm?: boolean; collect?: boolean };

function parseShard(text: string): BatchOptions["shard"] {
  const [index, count] = /^(\d{1,6})\/(\d{1,6})$/.exec(text)?.slice(1).map(Number) ?? [];
  if (!(index >= 1 && index <= count)) throw new InvalidArgumentError("Give I/N with I from 1 to N, as in 2/8.");
  return { index, count };
}

function parseOneOrMore(text: string): number {
  if (parseCount(text) < 1) throw new InvalidArgumentError("Give 1 or more.");
  return Number(text);
}

function outcomeText({ done, skipped, failed, results, findings }: BatchOutcome): string {
  const rows = [
    ...done.map((path) => ["done", runLabel(path)]),
    ...failed.map(({ path }) => ["failed", runLabel(path)]),
  ];
  const total = `${done.length} done, ${skipped.length} up to date, ${failed.length} failed. The results are in ${results}`;
  const doubted = new Set(findings.map(({ path }) => path)).size;
  const doubts = `${doubted} ${doubted === 1 ? "run has" : "runs have"} errors or warnings, which the results list.`;
  return [rows.length > 0 && textTable(rows), doubted > 0 && doubts, total].filter(Boolean).join("\n");
}

async function submit(folder: string, options: Options): Promise<void> {
  const { submitBatch } = await import("../../../native-workers/analysis/campaign/slurm.ts");
  printResult(
    options,
    submitBatch(folder, options),
    ({ shards, arrayJob, collectJob, logs }) =>
      `Submitted ${shards} shards as job ${arrayJob}; job ${collectJob} collects them. The logs go to ${logs}`,
  );
}

export function register(program: Command): void {
  defineCommand(
    program,
    "batch",
    "Analyse every run below a folder, skipping what is up to date",
    "batch ~/campaign",
    "batch ~/campaign --slurm --shards 20 --sbatch=--time=2:00:00",
  )
    .argument("<folder>", "the campaign")
    .option("--recipe <file>", "further steps (default: plumescope-recipe.json in the folder)")
    .option("--results <folder>", "where the results go (default: plumescope-results in the folder)")
    .addOption(new Option("--threads <count>", "(default: all cores)").argParser(parseOneOrMore).conflicts("slurm"))
    .addOption(new Option("--strict", "exit with 1 if a run has an error or a warning").conflicts("slurm"))
    .option("--shard <I/N>", "only part I of N, from 1", parseShard)
    .addOption(new Option("--collect", "only write the campaign's tables from what shards left").conflicts("shard"))
    .addOption(
      new Option("--slurm", "submit a job array of shards and a job that collects them").conflicts([
        "shard",
        "collect",
      ]),
    )
    .addOption(
      new Option("--shards <count>", "the size of the array (default: one a run, up to 50)").argParser(parseOneOrMore),
    )
    .option("--sbatch <argument>", "passed on to sbatch", repeated(String))
    .action(async (folder: string, options: Options, command: Command) => {
      if (options.slurm) return submit(folder, options);
      if (options.shards ?? options.sbatch) command.error("error: --shards and --sbatch go with --slurm");
      // V8 would go on doubling its space for new objects in a long batch, although nothing of a run is kept.
      setFlagsFromString("--semi-space-growth-factor=1");
      const { collectBatch, runBatch } = await import("../../../native-workers/analysis/campaign/batch.ts");
      const outcome = await (options.collect
        ? collectBatch(folder, options)
        : runBatch(folder, { ...options, onProgress: printProgress }));
      const errors = outcome.findings.filter(({ severity }) => severity === "error");
      printWarnings([
        ...outcome.warnings,
        ...errors.map(({ path, message }) => `${runLabel(path)}: ${message}`),
        ...outcome.failed.map(({ path, error }) => `${runLabel(path)} failed: ${error}`),
      ]);
      printResult(options, outcome, outcomeText);
      if (outcome.failed.length > 0 || (options.strict && outcome.findings.length > 0)) process.exitCode = 1;
    });
}
