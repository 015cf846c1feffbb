import type { Command } from "commander";
import { servePipe } from "../pipe/serve-pipe.ts";
import { isTerminal, STDOUT } from "../streams.ts";

export function register(program: Command): void {
  const command = program
    .command("pipe")
    .description("Answer the Python package over the standard streams; the package starts this itself")
    .addHelpText("after", "\nExample:\n  plumescope pipe < requests > answers");
  command.action(async () => {
    if (isTerminal(STDOUT))
      command.error('error: This command is for the Python package, which "plumescope python-path" finds.');
    await servePipe();
  });
}
