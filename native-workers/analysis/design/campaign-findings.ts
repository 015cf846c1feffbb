// A run's zones and verdicts for the campaign's table.
import { dirname, resolve } from "node:path";
import type { Run } from "../../field/model.ts";
import { InputError } from "../../io/errors.ts";
import type { CampaignFinding, Findings, KeyFigure } from "../campaign/model.ts";
import { metres, seconds } from "../presenting.ts";
import { worstVerdict } from "../trajectories/model.ts";
import { assessDesign } from "./assess.ts";
import type { DesignResult } from "./model.ts";
import { asetCell, marginCell, VERDICT_WORDS } from "./present.ts";
import { percent } from "./rule.ts";
import { studyOf } from "./study-file.ts";

const VERDICT = "ASET against RSET";

function findingsOf({
  rows,
  routes,
  crowds,
  rule,
  criteria,
  scenarios: [scenario],
  sources: [{ files }],
}: DesignResult): Findings {
  const figure = (name: string, unit: string, value: KeyFigure["value"]): KeyFigure => ({ name, unit, value, files });
  const worst = worstVerdict([...rows, ...routes, ...crowds]);
  // Zones may share a name, and the table keeps one column for each name.
  const names = rows.map(({ zone }, i) =>
    rows.findIndex((row) => row.zone === zone) < i ? `${zone} (${i + 1})` : zone,
  );
  const ruleText =
    `${percent(rule.share)} of a zone at ${metres(rule.above)}, held ${seconds(rule.hold)}, ` +
    `${metres(rule.clearance)} around burners left out: ${criteria.map(({ label }) => label).join("; ")}`;
  const keyFigures = [
    figure(VERDICT, "", VERDICT_WORDS[worst]),
    ...rows.map((row, i) => figure(`ASET, ${names[i]}`, "s", asetCell(row, row.end))),
    ...rows.flatMap((row, i) =>
      row.rset === null ? [] : figure(`Margin, ${names[i]}`, "s", marginCell(row) ?? "not known"),
    ),
    ...routes.map(({ route, verdict }) => figure(`Route ${route}`, "", VERDICT_WORDS[verdict])),
    ...crowds.map(({ crowd, verdict }) => figure(`Crowd ${crowd}`, "", VERDICT_WORDS[verdict])),
    figure("ASET rule", "", ruleText),
  ];
  const parts = [
    ...rows.map((row, i) => ({ ...row, name: names[i] })),
    ...routes.map((row) => ({ ...row, name: `Route ${row.route}` })),
    ...crowds.map((row) => ({ ...row, name: `Crowd ${row.crowd}` })),
  ];
  const findings = parts.flatMap(({ name, verdict, notes }): CampaignFinding[] => [
    ...(verdict === "fail" ? [{ severity: "error" as const, message: `${name} fails the design study.` }] : []),
    ...notes.flatMap(({ code, text }) =>
      code === "no-rset" ? [] : [{ severity: "warning" as const, message: `${name}: ${text}` }],
    ),
  ]);
  return {
    keyFigures,
    curves: [],
    findings: [...findings, ...scenario.notes.map(({ text }) => ({ severity: "warning" as const, message: text }))],
  };
}

/** By the study of the campaign's folder. A study that cannot be read is a finding, and no verdict. */
export async function designFindings(run: Run, folder: string): Promise<Findings> {
  const only = (value: string, findings: CampaignFinding[] = []): Findings => ({
    keyFigures: [{ name: VERDICT, unit: "", value, files: [] }],
    curves: [],
    findings,
  });
  try {
    const { study } = studyOf(folder);
    const own = [run.path, dirname(run.path), run.path.replace(/\.smv$/i, "")];
    if (study.scenarios?.some((entry) => entry.skip && own.includes(resolve(folder, entry.run))))
      return only("no scenario");
    return findingsOf(await assessDesign(run.path, { study, project: folder, maps: false, run: async () => run }));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return only(VERDICT_WORDS["not-known"], [{ severity: "error", message: `Design study: ${error.message}` }]);
  }
}
