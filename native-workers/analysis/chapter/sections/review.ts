// What the review of each model found.
import { formatNumber } from "../../../display/numbers.ts";
import { counted, listed } from "../../presenting.ts";
import type { Finding } from "../../review/model.ts";
import { SEVERITY_NAMES } from "../../review/words.ts";
import { type Block, heading, paragraph, type Table } from "../document.ts";
import type { ScenarioFacts } from "../facts.ts";

const MOST_FINDINGS = 20;

/** Each finding once, with the scenarios that have it. The gravest come first. */
function sharedFindings(facts: readonly ScenarioFacts[]): (Finding & { where: string })[] {
  const all = facts.flatMap(({ scenario, findings }) => findings.map((finding) => ({ name: scenario.name, finding })));
  const ranks = Object.keys(SEVERITY_NAMES);
  return [...Map.groupBy(all, ({ finding }) => finding.message).values()]
    .map((own) => {
      const names = [...new Set(own.map(({ name }) => name))];
      return {
        ...own[0].finding,
        where: names.length > 1 && names.length === facts.length ? "Every scenario" : listed(names),
      };
    })
    .sort((a, b) => ranks.indexOf(a.severity) - ranks.indexOf(b.severity));
}

export function reviewWarnings(facts: readonly ScenarioFacts[]): string[] {
  return sharedFindings(facts).flatMap(({ severity, where, message }) =>
    severity === "note" ? [] : `${where}: ${message}`,
  );
}

export function reviewBlocks(facts: readonly ScenarioFacts[]): Block[] {
  const findings = sharedFindings(facts);
  const grave = findings.filter(({ severity }) => severity !== "note");
  const tableOf = (some: typeof findings, only: Table["only"]): Table => ({
    type: "table",
    name: "model-checks",
    caption: "Findings from the checks of the model",
    columns: [{ name: "Scenario" }, { name: "Severity" }, { name: "Finding" }],
    rows: some.map(({ where, severity, message }) =>
      [where, SEVERITY_NAMES[severity], message].map((value) => ({ value })),
    ),
    only,
  });
  const printed = tableOf(grave.slice(0, MOST_FINDINGS), "pages");
  const skipped = facts.flatMap(({ scenario, checks }) =>
    checks.flatMap(({ state, title }) => (state === "skipped" ? { title, name: scenario.name } : [])),
  );
  const unchecked = [...Map.groupBy(skipped, ({ title }) => title)].map(
    ([title, own]) => `“${title}”${own.length < facts.length ? ` (in ${listed(own.map(({ name }) => name))})` : ""}`,
  );
  const ratios = facts.flatMap(({ fires }) => fires.map(({ dStarOverDx }) => dStarOverDx)).sort((a, b) => a - b);
  const span = [...new Set([ratios[0], ratios.at(-1)].map((ratio) => formatNumber(ratio, 2)))].join(" to ");
  const more = findings.length - printed.rows.length;
  return [
    heading(2, "Checks of the model"),
    paragraph(
      "Each input file and run was checked automatically for faults in its numerics, fire, grid and input. ",
      ratios.length > 0 ? `The resolution of the fire, D*/δx, is ${span}. ` : "",
      ...(grave.length > 0 ? ["The errors and warnings are in ", printed, "."] : ["No error or warning was raised."]),
      more > 0
        ? ` The workbook has ${counted(more, grave.length > MOST_FINDINGS ? "further finding" : "further note")}.`
        : "",
      unchecked.length > 0
        ? ` These checks could not run, so their statements are unconfirmed: ${unchecked.join("; ")}.`
        : "",
    ),
    ...(grave.length > 0 ? [printed] : []),
    ...(findings.length > 0 ? [tableOf(findings, "workbook")] : []),
  ];
}
