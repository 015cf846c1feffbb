import { firstOf } from "../../display/names.ts";
import { VERSION } from "../../io/bundle.ts";
import { InputError } from "../../io/errors.ts";
import { overlayOf } from "../campaign/campaign.ts";
import type { Campaign, CampaignRun } from "../campaign/model.ts";
import type { Plan } from "../campaign/plan.ts";
import { distinct, findingColumns, overlayFigure, repeatsOf, runColumns } from "../campaign/present.ts";
import { columnsOf, counted, listed, slug } from "../presenting.ts";
import type { StudyFigure, StudyTable } from "../study.ts";
import { reportPage } from "./page.ts";

/** As many as fit across a printed page beside the names of the runs. */
const FIGURES_IN_A_TABLE = 6;
const CURVES_OF_A_GROUP = 3;
const MOST_NAMED = 8;
const FIXED_COLUMNS = 4;

function tablesOf(runs: CampaignRun[]): StudyTable[] {
  const states = { name: "runs", title: "Runs", columns: runColumns(runs).slice(0, FIXED_COLUMNS) };
  const done = runs.filter(({ state }) => state === "done");
  const figures = [...Map.groupBy(done, ({ kind }) => kind)].flatMap(([kind, members]) => {
    const columns = runColumns(members);
    const parts = Math.ceil((columns.length - FIXED_COLUMNS) / FIGURES_IN_A_TABLE);
    return Array.from({ length: parts }, (_, i) => ({
      name: `${kind}-${i + 1}`,
      title: `Key figures of the ${kind.toUpperCase()} runs${parts > 1 ? ` (${i + 1} of ${parts})` : ""}`,
      columns: [
        columns[0],
        ...columns.slice(FIXED_COLUMNS).slice(i * FIGURES_IN_A_TABLE, (i + 1) * FIGURES_IN_A_TABLE),
      ],
    }));
  });
  const sources = columnsOf(done, [
    ["Run", ({ path }) => path],
    ["Files", ({ keyFigures }) => [...new Set(keyFigures.flatMap(({ files }) => files))].join(", ")],
  ]);
  return [
    states,
    ...figures,
    { name: "findings", title: "Findings", columns: findingColumns(runs) },
    { name: "sources", title: "Where the key figures come from", columns: sources },
  ].map((table) => ({ ...table, brief: true }));
}

function repeatFigures(plan: Plan, runs: CampaignRun[], summary: string[], warnings: string[]): StudyFigure[] {
  return [...repeatsOf(runs.filter(({ state }) => state === "done"))].flatMap(([group, members]) => {
    const curves = distinct(members.flatMap((member) => member.curves));
    const undrawn = curves.slice(CURVES_OF_A_GROUP).map(({ name }) => name);
    if (undrawn.length > 0)
      summary.push(`Of the repeats of ${group}, these curves are not drawn: ${firstOf(undrawn, MOST_NAMED)}.`);
    return curves.slice(0, CURVES_OF_A_GROUP).flatMap(({ name }) => {
      try {
        const overlay = overlayOf(
          plan,
          members.map(({ path }) => path),
          name,
        );
        const caption = `Mean and sample standard deviation over the common time. From ${listed(overlay.members.map(({ path }) => path))}. Plumescope ${VERSION}.`;
        return [{ name: slug(`${group} ${name}`), figure: { ...overlayFigure(overlay), subtitle: group, caption } }];
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        warnings.push(error.message);
        return [];
      }
    });
  });
}

export function campaignPage(plan: Plan, { name, runs }: Campaign): string {
  const states = [...Map.groupBy(runs, ({ state }) => state)].map(([state, { length }]) => `${length} ${state}`);
  const isWhole = runs.every(({ state }) => state === "done");
  const warnings = isWhole ? [] : ["Runs that failed, are out of date or were not run have no numbers in this report."];
  const faulty = runs.filter(({ findings }) => findings.some(({ severity }) => severity === "error"));
  if (faulty.length > 0)
    warnings.push(`There are errors among the findings of ${listed(faulty.map(({ path }) => path))}.`);
  const summary = [`${counted(runs.length, "run")}: ${listed(states)}.`];
  const figures = repeatFigures(plan, runs, summary, warnings);
  return reportPage([{ title: `Campaign: ${name}`, summary, warnings, tables: tablesOf(runs), figures }], {
    Recipe: plan.recipe,
  });
}
