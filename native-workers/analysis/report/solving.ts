// How each of an experiment's results was solved, as its own files record it.
import type { Dataset } from "../../field/model.ts";
import { BUDGET_SETTINGS } from "../../ledsa/config/settings.ts";
import { columnsOf } from "../presenting.ts";
import type { StudyTable } from "../study.ts";

interface Solving {
  title: string;
  lambda: number | null;
  extraction: string | null;
  references: { camera: number | null; images: number[] | null }[];
  closingReferences: number[] | null;
  budget: Record<string, number> | null;
}

const imagesText = (ids: number[]): string => `${ids.length > 1 ? "images" : "image"} ${ids.join(", ")}`;

function referencesText({ references, closingReferences }: Solving): string {
  const each = references.map(
    ({ camera, images }) =>
      `${camera === null ? "" : `camera ${camera}: `}${images ? imagesText(images) : "not recorded"}`,
  );
  const closing = closingReferences ? [`closing ${imagesText(closingReferences)}`] : [];
  return [...each, ...closing].join("; ") || "not recorded";
}

/** The solver, λ and the references of each table of coefficients, and the budget of its total interval. */
export function solvingTables(results: readonly { dataset: Dataset; variant?: string }[]): StudyTable[] {
  const rows = results
    .filter(({ dataset }) => dataset.kind === "extinction")
    .map(
      ({ dataset: { title, details }, variant }) =>
        ({ ...details, title: variant ? `${title}, ${variant}` : title }) as Solving,
    );
  if (rows.length === 0) return [];
  const solving = columnsOf(rows, [
    ["Result", ({ title }) => title],
    ["Smoothing λ", ({ lambda }) => lambda],
    ["Extraction", ({ extraction }) => extraction ?? "not recorded"],
    ["References", referencesText],
  ]);
  const budgets = Map.groupBy(
    rows.filter(({ budget }) => budget),
    ({ budget }) => JSON.stringify(budget),
  );
  const budgetTables = Array.from(budgets.values(), (same, i): StudyTable => ({
    name: `budget${i > 0 ? `-${i + 1}` : ""}`,
    title: `Budget of the total interval${budgets.size > 1 ? `: ${same.map(({ title }) => title).join("; ")}` : ""}`,
    brief: true,
    columns: columnsOf(Object.entries(BUDGET_SETTINGS), [
      ["Source", ([, { label }]) => label],
      ["Value", ([key]) => same[0].budget?.[key] ?? null],
      ["Unit", ([, { unit }]) => unit ?? ""],
      ["Meaning", ([, { help }]) => help],
    ]),
  }));
  return [{ name: "solving", title: "How the results were solved", columns: solving, brief: true }, ...budgetTables];
}
