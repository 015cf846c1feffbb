import { z } from "zod";
import type { DatasetRef } from "../../../preload/contract/method.ts";
import { type Curve, type TableChoice, tableChoice } from "../../../preload/contract/tables.ts";
import type { Panel } from "../../app/panel.svelte.ts";
import { plain } from "../../app/plain.ts";

export const tableState = z.object({
  /** Null for the panel's own dataset alone. */
  tables: z.array(tableChoice).nullable().default(null),
  smooth: z.number().positive().nullable().default(null),
  /** Null for what the dataset suggests. */
  log: z.boolean().nullable().default(null),
  zoom: z.tuple([z.number(), z.number()]).nullable().default(null),
  /** Of the first axis, in its stored unit. */
  min: z.number().nullable().default(null),
  max: z.number().nullable().default(null),
  /** A line across the plot, with the times at which the series cross it. */
  limit: z.number().nullable().default(null),
  /** The unit that `min`, `max` and `limit` were typed for. They rest while another has the first axis. */
  limitUnit: z.string().nullable().default(null),
  /** The names of the series that are switched off in the legend. */
  hidden: z.array(z.string()).default([]),
  events: z.enum(["none", "own", "all"]).default("own"),
});

export type TablePanel = Panel<z.infer<typeof tableState>>;

export const tablesOf = (panel: TablePanel): TableChoice[] => panel.state.tables ?? [panel.ref];

/** The chosen ends of the first axis, while it has this unit. */
export function limitsOf(
  { state: { min, max, limitUnit } }: TablePanel,
  unit?: string,
): [number | null, number | null] {
  return (limitUnit ?? unit) === unit ? [min, max] : [null, null];
}

export function limitLineOf({ state: { limit, limitUnit } }: TablePanel, unit?: string): number | null {
  return (limitUnit ?? unit) === unit ? limit : null;
}

export const sameTable = (a: DatasetRef, b: DatasetRef): boolean => a.run === b.run && a.dataset === b.dataset;

/** Puts a table into the plot, or changes which of its columns are in it. With no columns left it goes. */
export function setTable(panel: TablePanel, choice: TableChoice): void {
  const tables = tablesOf(panel);
  const changed = tables.some((table) => sameTable(table, choice))
    ? tables.map((table) => (sameTable(table, choice) ? choice : table))
    : [...tables, choice];
  panel.state.tables = changed.filter(({ columns }) => columns?.length !== 0);
}

/** A plot belongs to one of its datasets. Once that is out of it, it moves to the first that is left. */
export function followSeries(panel: TablePanel): void {
  const tables = tablesOf(panel);
  if (tables.length === 0 || tables.some((table) => sameTable(table, panel.ref))) return;
  const state = plain(panel.state);
  panel.reset();
  panel.open({ view: panel.view.id, run: tables[0].run, dataset: tables[0].dataset, state }, "replace");
}

/** How an export is told to take just these curves. */
export function choiceOf(
  tables: TableChoice[],
  curves: readonly Curve[],
): { datasets: DatasetRef[]; columns?: string[] } {
  const used = tables.filter((table) => curves.some((curve) => sameTable(curve, table)));
  const datasets = used.map(({ run, dataset }) => ({ run, dataset }));
  if (curves.every(({ columns }) => columns === 1)) return { datasets };
  const numberOf = (curve: Curve): number => used.findIndex((table) => sameTable(curve, table)) + 1;
  const ofWideTables = curves.filter(({ columns }) => columns > 1);
  const names = ofWideTables.map((curve) => (used.length > 1 ? `${numberOf(curve)}:${curve.name}` : curve.name));
  return { datasets, columns: [...new Set(names)] };
}
