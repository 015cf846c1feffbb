import { defineStudy } from "../define-study.ts";
import { memberSettings } from "../measure/settings.ts";
import { memberExposure } from "./member.ts";
import { presentMember } from "./present.ts";

export const study = defineStudy({
  id: "member",
  inputs: { run: "an FDS run" },
  schema: memberSettings,
  flags: {
    obstruction: { usage: "--obstruction <id>", help: "a column or beam with boundary data; * and ? are wildcards" },
    dataset: { usage: "--dataset <id>", help: "its boundary data (default: the adiabatic surface temperature)" },
    devices: { usage: "--devices <pattern>", help: "devices by their IDs instead", conflicts: "obstruction" },
    quantity: { usage: "--quantity <name>", help: "devices by what they measure", conflicts: "obstruction" },
  },
  command: {
    summary: "Give the exposure along a column or beam, with its envelope and ISO 834",
    examples: ['member office --obstruction="Column C1" --out=column', 'member office --devices="AST_C1_?"'],
    mostRows: 40,
  },
  run: async ({ run }, settings, context) => memberExposure(await context.run(run), settings, context),
  present: presentMember,
});
