// One command for all comparisons: its two paths tell which of them is meant.
import type { Command } from "commander";
import { assertApplies, chooseComparison } from "../../../native-workers/analysis/compare/compare.ts";
import { STUDY_IDS } from "../../../native-workers/analysis/registry.ts";
import { loadStudy } from "../../../native-workers/analysis/run-study.ts";
import { commandOf } from "../../../native-workers/analysis/study.ts";
import { defineCommand } from "../arguments.ts";
import { addFlags, addOutputOptions, flagValues, performStudy } from "../studies.ts";

export async function register(program: Command): Promise<void> {
  const studies = await Promise.all(STUDY_IDS.filter((id) => commandOf(id) === "compare").map(loadStudy));
  const command = defineCommand(
    program,
    "compare",
    "Compare two runs, or two of an FDS run, a measured table and a LEDSA experiment",
    ...studies.flatMap((study) => study.command.examples),
  )
    .argument("<a>", "a run")
    .argument("<b>", "a run, a CSV or Excel table, or a LEDSA folder");
  addOutputOptions(command);
  for (const study of studies) addFlags(command.optionsGroup(`${study.command.summary}:`), study);
  command.action(async (a: string, b: string) => {
    const { id, inputs } = chooseComparison(a, b);
    const study = await loadStudy(id);
    const given = Object.assign({}, ...studies.map((each) => flagValues(command, each)));
    assertApplies(
      id,
      Object.keys(given).filter((key) => !(key in study.flags)),
    );
    await performStudy(command, study, inputs);
  });
}
