// What the four plots share.
import type { ExportOptions } from "../../../preload/contract/figures.ts";
import type { Panel } from "../../app/index.ts";
import type { Exportable } from "../../export/exportable.ts";
import type { Chosen, PointsState } from "./state.ts";

export interface PaneProps {
  panel: Panel<PointsState>;
  chosen: Chosen;
  frame: number;
}

export const counted = (count: number): string => count.toLocaleString("en");

export function particlesText(count: number, { dataset }: Panel): string {
  const what = dataset.kind === "lagrangian-mesh" ? "node" : "particle";
  return `${counted(count)} ${what}${count === 1 ? "" : "s"}`;
}

/** The ends of some edges. An export that is given them has the bins that the view shows. */
export const spanOf = (edges: Float64Array): [number, number] => [edges[0], edges[edges.length - 1]];

export function exportOf({ panel, chosen, frame }: PaneProps, options: ExportOptions): Exportable {
  const { bins, weighted } = panel.state;
  const binned =
    chosen.plot !== "scatter" && ({ bins, unweighted: !weighted, scale: chosen.logCounts ? "log" : "linear" } as const);
  return {
    name: `${panel.dataset.title} ${options.plot}`,
    request: { datasets: [panel.ref], options: { frame, ...binned, ...options } },
  };
}
