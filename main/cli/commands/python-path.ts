import type { Command } from "commander";
import { packagePath } from "../../../native-workers/io/bundle.ts";
import { defineCommand } from "../arguments.ts";
import { printResult } from "../output.ts";

export function register(program: Command): void {
  defineCommand(
    program,
    "python-path",
    "Print the folder that holds the Python package, to give to pip install",
    "python-path",
  ).action((options: { json?: boolean }) => {
    printResult(options, { path: packagePath("assets/python") }, ({ path }) => path);
  });
}
