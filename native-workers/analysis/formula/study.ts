import { defineStudy } from "../define-study.ts";
import { formulaSettings } from "../measure/settings.ts";
import { formulaSeries } from "./formula.ts";
import { presentFormula } from "./present.ts";

export const study = defineStudy({
  id: "formula",
  inputs: { run: "a run" },
  schema: formulaSettings,
  flags: {
    formula: { usage: "--formula <text>", help: "series by name, with + - * / ^ and functions such as sum and max" },
    name: { usage: "--name <text>", help: "of the result (default: the formula)" },
    unit: { usage: "--unit <text>", help: "of the result, where it does not follow from the formula" },
  },
  command: {
    summary: "Compute sums, differences and simple formulas of series",
    examples: ['formula office --formula="TU_office - TL_office"', `formula office --formula="max('AST_*')"`],
    mostRows: 40,
  },
  run: async ({ run }, settings, context) => formulaSeries(await context.run(run), settings),
  present: presentFormula,
});
