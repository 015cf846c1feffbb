import { locateRun } from "../../../read-run.ts";
import { defineStudy } from "../../define-study.ts";
import type { ExperimentComparison } from "./model.ts";
import { presentExperimentComparison } from "./present.ts";
import { experimentSettings } from "./settings.ts";

export const study = defineStudy({
  id: "compare.experiment",
  inputs: { run: "an FDS run", experiment: "a LEDSA folder" },
  schema: experimentSettings,
  flags: {
    timeShift: { usage: "--time-shift <seconds>", help: "added to the times of the experiment" },
    rotation: { usage: "--rotation <degrees>", help: "turns the experiment about its z axis, anticlockwise" },
    offset: { usage: "--offset <x,y,z>", help: "then moves it: where its origin lies in the simulation" },
    massExtinction: {
      usage: "--mass-extinction <red,green,blue>",
      help: "m²/kg for each channel, or one for all (default: the run's)",
    },
    dataset: { usage: "--dataset <id>", help: "the run's field of smoke (default: its best in 3D)" },
    arrays: { usage: "--array <number>", help: "only this LED array", repeated: true },
    channels: { usage: "--channel <number>", help: "only this channel: 0 red, 1 green, 2 blue", repeated: true },
    solver: { usage: "--solver <name>", help: "in place of the experiment's own" },
  },
  command: {
    summary: "A LEDSA experiment",
    examples: ["compare smoky_room synthetic_ledsa --mass-extinction 8700,10000,11500"],
    mostRows: 25,
  },
  async run({ run, experiment }, settings, context): Promise<ExperimentComparison> {
    const { compareWithExperiment } = await import("./compare.ts");
    return compareWithExperiment(await context.run(run), locateRun(experiment).path, settings, context);
  },
  present: presentExperimentComparison,
});
