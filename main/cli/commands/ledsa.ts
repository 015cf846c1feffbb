import { type Command, InvalidArgumentError, Option } from "commander";
import { relative } from "node:path";
import type { CheckReport, Finding } from "../../../native-workers/ledsa/checks/finding.ts";
import { SOLVERS } from "../../../native-workers/ledsa/config/settings.ts";
import { CHANNEL_NAMES, isSerious, type StepName } from "../../../native-workers/ledsa/model.ts";
import type { LedsaReport } from "../../../native-workers/ledsa/pipeline/run.ts";
import { defineCommand, parseCount, repeated } from "../arguments.ts";
import { FLAG_HELP, parseClassicFlags } from "../ledsa-flags.ts";
import { clearProgress, printable, printProgress, printResult, printWarnings, textTable } from "../output.ts";
import { STDERR, writeTo } from "../streams.ts";

interface Options {
  json?: boolean;
  strict?: boolean;
  set?: [string, string][];
}

interface RunOptions extends Options {
  solver?: string;
  threads?: number;
  out?: string;
  until?: StepName;
}

const STEPS: Record<StepName, string> = {
  search: "Found the LEDs; their IDs are drawn in plots/led_search_areas.svg.",
  arrays: "Assigned the LEDs to arrays.",
  coordinates: "Computed the LEDs' positions.",
  times: "Listed the images and their times.",
  intensities: "Extracted the intensities.",
  coefficients: "Solved for the extinction coefficients.",
};

const STRICT_HELP = "exit with 1 if the quality checks give an error or a warning";

function parseAssignment(text: string): [string, string] {
  const match = /^(\w+)=(.*)$/s.exec(text);
  if (!match) throw new InvalidArgumentError("Give a key and its value, as in num_layers=25.");
  return [match[1].toLowerCase(), match[2]];
}

function setOption(help: string): Option {
  return new Option("--set <key=value>", `${help}; may be repeated`).argParser(repeated(parseAssignment));
}

function describeRun({ folder, steps, photosRead, results }: LedsaReport): string {
  const lines = steps.map((step) =>
    step === "intensities"
      ? `Extracted the intensities of ${photosRead} ${photosRead === 1 ? "photo" : "photos"}.`
      : STEPS[step],
  );
  const files = results.map(({ file, solved }) => [solved ? "  written" : "  up to date", relative(folder, file)]);
  return [
    ...(lines.length > 0 ? lines : ["Everything is up to date."]),
    ...(files.length > 0 ? [textTable(files)] : []),
  ].join("\n");
}

export function register(program: Command): void {
  const ledsa = defineCommand(
    program,
    "ledsa",
    "Set up, check and solve a LEDSA experiment",
    "ledsa run synthetic_ledsa",
    "ledsa -s1 -s2 -s3_fast -rgb -coord -a",
  )
    .argument("[flags...]", "LEDSA's own flags, for the experiment in the current folder")
    .allowUnknownOption()
    .addHelpText("after", `\nLEDSA's flags:\n${textTable(FLAG_HELP)}`)
    .action(async (flags: string[], options: Options) => {
      if (flags.length === 0) ledsa.help({ error: true });
      const request = parseClassicFlags(flags, (message) => ledsa.error(`error: ${message}`));
      const { runClassic } = await import("../../../native-workers/ledsa/pipeline/classic.ts");
      const result = await runClassic(process.cwd(), request, { onProgress: printProgress });
      printWarnings(result.warnings);
      printFindings(result.reports.flatMap(({ findings }) => findings));
      printResult(options, result, ({ templates, reports }) =>
        [...templates.map((file) => `Wrote ${file}.`), ...reports.map(describeRun)].join("\n"),
      );
    });
  for (const add of [registerInit, registerCheck, registerRun, registerStatus]) add(ledsa);
}

function registerInit(ledsa: Command): void {
  defineCommand(
    ledsa,
    "init",
    "Write configuration files from what the photos tell",
    'ledsa init test_1 --set camera_position="0.2 0 2.3"',
  )
    .argument("<folder>", "the experiment's folder")
    .option("--photos <folder>", "where the photos are, if not in that folder or below it")
    .addOption(setOption("a setting to write"))
    .action(async (folder: string, options: Options & { photos?: string }) => {
      const { initLedsa } = await import("../../../native-workers/ledsa/setup/init.ts");
      const report = await initLedsa(folder, {
        photos: options.photos,
        settings: Object.fromEntries(options.set ?? []),
        onProgress: printProgress,
      });
      printWarnings(report.warnings);
      printResult(options, report, ({ files, photos, photoFolder, pattern, missing }) =>
        [
          `Found ${photos} photos ${pattern} in ${photoFolder}.`,
          ...files.map((file) => `Wrote ${file}.`),
          ...(missing.length > 0 ? [`Still to set, in the app or in these files: ${missing.join(", ")}.`] : []),
          ...(missing.includes("led_array_edge_indices")
            ? [`To see the LEDs' IDs: plumescope ledsa run ${folder} --until search`]
            : []),
        ].join("\n"),
      );
    });
}

function findingHeading({ severity, check, camera, array, channels }: Finding): string {
  const place = [
    camera,
    array === undefined ? "" : `array ${array}`,
    channels?.map((channel) => CHANNEL_NAMES[channel]).join(", "),
  ].filter(Boolean);
  return `${severity}: ${check}${place.length > 0 ? ` (${place.join(", ")})` : ""}`;
}

const describeFinding = (finding: Finding): string =>
  `${findingHeading(finding)}\n  ${finding.message}\n  ${finding.remedy}\n`;

/** To stderr, like warnings. What could not be checked is left to `ledsa check`. */
function printFindings(findings: readonly Finding[]): void {
  clearProgress();
  for (const finding of findings)
    if (finding.severity !== "skipped") writeTo(STDERR, printable(describeFinding(finding)));
}

function failIfStrict({ strict }: Options, findings: readonly Finding[]): void {
  if (strict && findings.some(isSerious)) process.exitCode = 1;
}

function describeChecks({ findings, checks }: CheckReport): string {
  const paragraphs = findings.map(describeFinding);
  const passed = checks.filter(({ status }) => status === "passed").map(({ check }) => check);
  return [...paragraphs, `Passed: ${passed.join(", ") || "none"}.`].join("\n");
}

function registerCheck(ledsa: Command): void {
  defineCommand(
    ledsa,
    "check",
    "Run the quality checks, extracting intensities first if need be",
    "ledsa check synthetic_ledsa",
  )
    .argument("<folder>", "the experiment's folder")
    .addOption(setOption("a setting for this run only"))
    .option("--strict", STRICT_HELP)
    .action(async (folder: string, options: Options) => {
      const { checkLedsa } = await import("../../../native-workers/ledsa/pipeline/run.ts");
      const report = await checkLedsa(folder, {
        overrides: Object.fromEntries(options.set ?? []),
        onProgress: printProgress,
      });
      printWarnings(report.warnings);
      printResult(options, report, describeChecks);
      failIfStrict(options, report.findings);
    });
}

function registerRun(ledsa: Command): void {
  defineCommand(
    ledsa,
    "run",
    "Run every step whose output is missing or stale, and the quality checks",
    "ledsa run synthetic_ledsa --solver robust",
  )
    .argument("<folder>", "a camera's folder, or one with a config_stacked.ini")
    .addOption(new Option("--solver <name>", "instead of the configured one").choices(SOLVERS))
    .addOption(setOption("a setting for this run only"))
    .addOption(new Option("--until <step>", "stop after this step").choices(Object.keys(STEPS)))
    .option("--out <folder>", "write the results below this folder")
    .option("--strict", STRICT_HELP)
    .option("--threads <count>", "all cores by default", parseCount)
    .action(async (folder: string, options: RunOptions) => {
      const { runLedsa } = await import("../../../native-workers/ledsa/pipeline/run.ts");
      const { solver, threads, out, until } = options;
      const overrides = Object.fromEntries([...(options.set ?? []), ...(solver ? [["solver", solver]] : [])]);
      const report = await runLedsa(folder, {
        overrides,
        threads: threads || undefined,
        outputFolder: out,
        until,
        onProgress: printProgress,
      });
      printWarnings(report.warnings);
      printFindings(report.findings);
      printResult(options, report, describeRun);
      failIfStrict(options, report.findings);
    });
}

function registerStatus(ledsa: Command): void {
  defineCommand(ledsa, "status", "Show which steps are done, missing or stale, and why", "ledsa status synthetic_ledsa")
    .argument("<folder>", "the experiment's folder")
    .action(async (folder: string, options: Options) => {
      const { ledsaStatus } = await import("../../../native-workers/ledsa/pipeline/status.ts");
      printResult(options, { steps: await ledsaStatus(folder) }, ({ steps }) =>
        textTable(steps.map(({ step, state, reason, doubt }) => [step, state, reason ?? doubt ?? ""])),
      );
    });
}
