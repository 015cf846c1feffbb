import { Command, CommanderError } from "commander";
import { STUDY_IDS } from "../../native-workers/analysis/registry.ts";
import { VERSION } from "../../native-workers/io/bundle.ts";
import { Cancelled, InputError } from "../../native-workers/io/errors.ts";
import { warnOfRepeats } from "./arguments.ts";
import { clearProgress, printable } from "./output.ts";
import { STDOUT, writeTo } from "./streams.ts";

const EXIT_FAILED = 1;
const EXIT_USAGE = 2;

type Loader = () => Promise<{ register(program: Command): void | Promise<void> }>;

/** A study's command comes from its definition. Studies with a dot in their ID share a command, which has a file. */
const STUDY_COMMANDS = STUDY_IDS.filter((id) => !id.includes(".")).map((id): [string, Loader] => [
  id,
  async () => ({ register: async (program) => (await import("./studies.ts")).addStudyCommand(program, id) }),
]);

/** Only the command that is asked for is loaded, which keeps start-up short. */
const COMMANDS: Record<string, Loader> = {
  open: () => import("./commands/open.ts"),
  serve: () => import("./commands/serve.ts"),
  index: () => import("./commands/index.ts"),
  info: () => import("./commands/info.ts"),
  probe: () => import("./commands/probe.ts"),
  stats: () => import("./commands/stats.ts"),
  profile: () => import("./commands/profile.ts"),
  histogram: () => import("./commands/histogram.ts"),
  export: () => import("./commands/export.ts"),
  ledsa: () => import("./commands/ledsa.ts"),
  ...Object.fromEntries(STUDY_COMMANDS),
  compare: () => import("./commands/compare.ts"),
  batch: () => import("./commands/batch.ts"),
  report: () => import("./commands/report.ts"),
  "python-path": () => import("./commands/python-path.ts"),
  pipe: () => import("./commands/pipe.ts"),
};

/** The program with one command, or with all of them if there is none of that name. */
export async function buildProgram(wanted = ""): Promise<Command> {
  const program = new Command("plumescope")
    .description("View and analyse FDS simulations, LEDSA smoke experiments and EPOCH SDF dumps.")
    .version(VERSION)
    .enablePositionalOptions()
    .showHelpAfterError("Add --help to see the options and an example.")
    .configureOutput({ writeOut: (text) => writeTo(STDOUT, text) })
    .exitOverride();
  const loaders = Object.hasOwn(COMMANDS, wanted) ? [COMMANDS[wanted]] : Object.values(COMMANDS);
  for (const load of loaders) await (await load()).register(program);
  warnOfRepeats(program);
  return program;
}

export async function runProgram(args: string[]): Promise<void> {
  try {
    await (await buildProgram(args[0])).parseAsync(args, { from: "user" });
  } catch (error) {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? 0 : EXIT_USAGE;
      return;
    }
    process.exitCode = EXIT_FAILED;
    clearProgress();
    if (error instanceof InputError || error instanceof Cancelled) console.error(`error: ${printable(error.message)}`);
    else console.error("error: Plumescope failed in a way that it should not. Please report this:\n", error);
  }
}
