import { defineStudy } from "../define-study.ts";
import { presentReview } from "./present.ts";
import { reviewRun } from "./review.ts";
import { reviewSettings } from "./settings.ts";

export const study = defineStudy({
  id: "review",
  inputs: { run: "an FDS run, or an input file that has not run" },
  schema: reviewSettings,
  flags: {
    tolerance: {
      usage: "--tolerance <share>",
      help: "by how much the heat release may differ from the intended one (default: 0.1)",
    },
    strict: { usage: "--strict", help: "end with status 1 if there is an error or a warning" },
  },
  command: {
    summary: "Check a model and its run, and list when its detectors activated",
    examples: ["review smoky_room", "review smoky_room --report review.html", "review next_case.fds --strict"],
    finish: ({ findings }, { strict }) => ({
      failed: strict === true && findings.some(({ severity }) => severity !== "note"),
    }),
  },
  run: async ({ run }, settings, context) => reviewRun(await context.run(run), settings, context),
  present: presentReview,
});
