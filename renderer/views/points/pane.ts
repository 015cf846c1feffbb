// What the four plots share.
import type { ExportOptions } from "../../../preload/contract/figures.ts";
import { counted, type Panel } from "../../app/index.ts";
import type { Exportable } from "../../export/exportable.ts";
import type { Chosen, PointsState } from "./state.ts";

export interface PaneProps {
  panel: Panel<PointsState>;
  chosen: Chosen;
  frame: number;
  /** Of the frame, in seconds. */
  time?: number;
  /** The IDs of the attributes that are places. */
  coordinates: readonly string[];
}

export const digitsOf = (count: number): string => count.toLocaleString("en");

export function particlesText(count: number, { dataset }: Panel): string {
  return counted(count, dataset.kind === "lagrangian-mesh" ? "node" : "particle");
}

export const countScale = ({ logCounts }: Chosen): ExportOptions["scale"] => (logCounts ? "log" : "linear");

/** The ends of some edges. An export that is given them has the bins that the view shows. */
export const spanOf = (edges: Float64Array): [number, number] => [edges[0], edges[edges.length - 1]];

export function exportOf({ panel, chosen, frame, time }: PaneProps, options: ExportOptions): Exportable {
  const { bins, weighted } = panel.state;
  const binned = chosen.plot !== "scatter" && { bins, unweighted: !weighted };
  return {
    name: `${panel.dataset.title} ${options.plot}`,
    time,
    request: { datasets: [panel.ref], options: { frame, ...binned, ...options } },
  };
}
