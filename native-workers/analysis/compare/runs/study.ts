import { z } from "zod";
import { defineStudy } from "../../define-study.ts";
import { readNumber } from "../../flags.ts";
import type { RunComparison } from "./model.ts";
import { presentRunComparison } from "./present.ts";
import { runComparisonSettings } from "./settings.ts";

export const study = defineStudy({
  id: "compare.runs",
  inputs: { a: "a run", b: "a run of the same kind" },
  schema: runComparisonSettings,
  flags: {
    timeShift: { usage: "--time-shift <seconds>", help: "added to the times of B, or of the experiment" },
    fields: {
      usage: "--fields <which>",
      help: "the slices and lines to compare (default: all)",
      schema: z.enum(["all", "flat", "none"]).optional(),
      conflicts: "field",
    },
    field: { usage: "--field <id>", help: "compare only this field of A, of any kind", repeated: true },
    shown: {
      usage: "--shown <count>",
      help: "how many devices and fields get a figure (default: 4)",
      read: readNumber,
    },
  },
  async run({ a, b }, settings, context): Promise<RunComparison> {
    const { compareRuns, withProjectStyles } = await import("./compare.ts");
    return withProjectStyles(compareRuns(await context.run(a), await context.run(b), settings, context));
  },
  present: presentRunComparison,
  command: {
    summary: "Two runs",
    examples: ["compare coarse fine --out results"],
    toSettings: ({ fields, field, ...rest }) => ({ ...rest, fields: field ?? (fields === "none" ? [] : fields) }),
    toFlags: ({ fields, ...rest }) =>
      !Array.isArray(fields)
        ? { ...rest, fields }
        : fields.length > 0
          ? { ...rest, field: fields }
          : { ...rest, fields: "none" },
    // Pictures go to files; they would drown the rest.
    json: (result) => ({
      ...result,
      devices: result.devices.map(({ curves, ...rest }) => rest),
      fields: result.fields.map(({ pictures, ...rest }) => rest),
    }),
    mostRows: 25,
  },
});
