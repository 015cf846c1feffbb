// Which part of a field and which of its times an export takes.
import type { FieldRef } from "../../../preload/contract/fields.ts";
import type { ExportOptions } from "../../../preload/contract/figures.ts";
import { plain } from "../../app/plain.ts";
import type { Exportable } from "../../export/exportable.ts";
import type { MapState } from "./state.ts";

export function exportOf(name: string, own: FieldRef, options: ExportOptions, others: FieldRef[] = []): Exportable {
  const datasets = [own, ...others].map(({ run, dataset }) => ({ run, dataset }));
  return { name, request: { datasets, options: plain({ ...own.selection, ...options }) } };
}

export function timeOptions(
  show: MapState["show"],
  frames: number[],
  { average }: MapState,
  times: Float64Array,
): ExportOptions {
  if (show === "average") return { average: true, times: average.some((end) => end !== null) ? average : undefined };
  return show === "grid" ? { time: frames.map((frame) => Number(times[frame].toPrecision(7))) } : { frame: frames[0] };
}
