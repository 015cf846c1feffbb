import { defineStudy } from "../define-study.ts";
import { presentSight } from "./present.ts";
import { sightSettings } from "./settings.ts";
import { lineOfSight } from "./sight.ts";

export const study = defineStudy({
  id: "sight",
  inputs: { run: "an FDS run" },
  schema: sightSettings,
  flags: {
    dataset: { usage: "<id>", help: "a slice of extinction, optical density or soot density, or 3D smoke" },
    from: { usage: "--from <x,y,z>", help: "the eye" },
    to: { usage: "--to <x,y,z>", help: "what it looks at" },
    massExtinction: { usage: "--mass-extinction <m²/kg>", help: "in place of the run's own" },
    visibilityFactor: {
      usage: "--visibility-factor <C>",
      help: "3 for a reflecting sign, 8 for a light-emitting one (default: the run's)",
    },
  },
  command: {
    summary: "Integrate the smoke along a line of sight, over time",
    examples: ["sight smoky_room smoke3d.soot-density --from=0.1,2.5,2.1 --to=3.9,2.5,2.1"],
  },
  run: async ({ run }, settings, context) => lineOfSight(await context.run(run), settings, context),
  present: presentSight,
});
