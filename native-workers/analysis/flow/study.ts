import { defineStudy } from "../define-study.ts";
import { flowSettings } from "../measure/settings.ts";
import { flowThrough } from "./flow.ts";
import { presentFlow } from "./present.ts";

export const study = defineStudy({
  id: "flow",
  inputs: { run: "an FDS run" },
  schema: flowSettings,
  flags: {
    opening: { usage: "--opening <x0,x1,y0,y1,z0,z1>", help: "as FDS's XB, with one pair equal" },
    dataset: { usage: "--dataset <id>", help: "the velocity slice (default: cell-centred and 3D, if there is one)" },
  },
  command: {
    summary: "Sum the volume and mass flow through an opening, each way",
    examples: ["flow office --opening=6,6,4,5.5,0,2"],
    mostRows: 40,
  },
  run: async ({ run }, settings, context) => flowThrough(await context.run(run), settings, context),
  present: presentFlow,
});
