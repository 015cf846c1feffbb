import { convert } from "../../../preload/contract/display.ts";
import type { Curve } from "../../../preload/contract/tables.ts";
import { preferences, shownUnit } from "../../app/index.ts";
import type { Exportable } from "../../export/exportable.ts";
import { type TablePanel, tablesOf } from "./state.ts";

/** The request that makes an export show what the plot shows. */
export function exportOf(panel: TablePanel, shown: readonly Curve[], log: boolean): Exportable {
  const { smooth, zoom, min, max } = panel.state;
  const datasets = tablesOf(panel).filter((table) =>
    shown.some(({ run, dataset }) => run === table.run && dataset === table.dataset),
  );
  const unit = shownUnit(shown[0].quantity);
  const [low, high] = [min, max].map((end) => (end === null ? null : convert(end, unit)));
  const whole = shown.length === datasets.length && datasets.every(({ columns }) => !columns);
  return {
    name: `${panel.run.name} ${panel.title}`,
    request: {
      datasets: datasets.map(({ run, dataset }) => ({ run, dataset })),
      options: {
        columns: whole ? undefined : [...new Set(shown.map(({ name }) => name))],
        smooth: smooth ?? undefined,
        units: preferences.units,
        scale: log ? "log" : undefined,
        xRange: zoom ?? undefined,
        range: low === null && high === null ? undefined : [low, high],
      },
    },
  };
}
