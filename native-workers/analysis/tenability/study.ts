import { defineStudy } from "../define-study.ts";
import { FLAGS, toFlags, toSettings } from "./flags.ts";
import type { Outcome, Tenability } from "./model.ts";
import { presentTenability } from "./present.ts";
import { savePreset } from "./preset-files.ts";
import { writeSettingsFile } from "./settings-file.ts";
import { tenabilitySettings } from "./settings.ts";
import { assessTenability } from "./tenability.ts";

/** The maps go to files and are derived datasets; they would drown the rest. */
function withoutMaps({
  blocks,
  obstructions,
  criteria,
  overall: { which, ...overall },
  signs,
  ...rest
}: Tenability): object {
  const brief = ({ map, ...outcome }: Outcome): object => outcome;
  return { ...rest, criteria: criteria.map(brief), overall: brief(overall), signs: signs && brief(signs) };
}

export const study = defineStudy({
  id: "tenability",
  inputs: { run: "an FDS run" },
  schema: tenabilitySettings.partial(),
  flags: FLAGS,
  run: async ({ run }, settings, context) => assessTenability(await context.run(run), settings, context),
  present: presentTenability,
  command: {
    summary: "Find when and where each tenability limit is first exceeded",
    examples: [
      "tenability smoky_room --height 2",
      "tenability smoky_room --height 2 --limit temperature=50 --limit fed=0.3@1.6 --route=0.4,2:2.6,2.6:3.9,3 --out results",
    ],
    toSettings,
    toFlags,
    json: withoutMaps,
    sparesMemory: true,
    finish({ settings, overall }, { saveCriteria, savePreset: name }) {
      if (typeof name === "string")
        savePreset({
          name,
          source: "Saved from the command line.",
          criteria: settings.criteria?.map(({ height, ...rest }) => rest),
        });
      if (typeof saveCriteria === "string") writeSettingsFile(saveCriteria, settings);
      return { failed: overall.status === "not-evaluated" };
    },
  },
});
