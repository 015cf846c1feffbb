// A figure's panels with what only the screen adds: a cursor, and an answer to a click.
import type { MapPanel, PlotPanel } from "../../../preload/contract/figures.ts";

export type LivePlot = PlotPanel & { cursor?: number; onpick?(x: number): void };
export type LiveMap = MapPanel & { cursor?: { x?: number; y?: number }; onpick?(x: number, y: number): void };
