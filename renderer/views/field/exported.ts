// The options that make an export show what a view shows.
import { z } from "zod";
import { conversionFor, convert, formatCoordinate, convertBack, type DataRange } from "../../../preload/contract/display.ts";
import type { FieldRef } from "../../../preload/contract/fields.ts";
import type { ExportOptions, Overlay } from "../../../preload/contract/figures.ts";
import type { DatasetInfo } from "../../../preload/contract/model.ts";
import { preferences } from "../../app/index.ts";
import { plain } from "../../app/plain.ts";
import type { Exportable } from "../../export/exportable.ts";
import { type ColourChoice, colouringOf } from "./map/colours.ts";
import type { MapData } from "./map-data.svelte.ts";
import type { ColourState, MapState } from "./state.ts";

const CLASSES = z.array(z.object({ label: z.string(), colour: z.string() })).min(1);

/** What the values 0, 1, 2, … stand for, where they are no measurements. */
export function classesOf({ details }: DatasetInfo): ColourChoice["classes"] {
  return details?.classes ? CLASSES.safeParse(details.classes).data : undefined;
}

export function colourChoice({ map, kind, min, max, markOutside }: ColourState, dataset: DatasetInfo): ColourChoice {
  const classes = classesOf(dataset);
  return classes ? { classes } : { map, kind: kind ?? dataset.scale, min, max, markOutside };
}

export function exportOf(name: string, { run, dataset, selection }: FieldRef, options: ExportOptions): Exportable {
  const all = { ...selection, ...options };
  return { name, request: { datasets: [{ run, dataset }], options: plain(all) } };
}

/** With a `range`, the picture gets the colour bar that the view has. */
export function colourOptions(chosen: ColourState, dataset: DatasetInfo, range?: DataRange): ExportOptions {
  const shown = range && colouringOf(dataset, range, colourChoice(chosen, dataset));
  const ends = shown
    ? [shown.scale.min, shown.scale.max].map((end) => convertBack(end, shown.conversion))
    : [chosen.min, chosen.max];
  const unit = conversionFor(dataset, preferences.units);
  const [min, max] = ends.map((end) => (end === null ? null : Number(convert(end, unit).toPrecision(7))));
  const short = (stretch?: number[]): [number, number] | undefined =>
    stretch?.map((end) => Number(formatCoordinate(end))) as [number, number] | undefined;
  return {
    colourMap: chosen.map ?? undefined,
    scale: chosen.kind ?? undefined,
    range: min === null && max === null ? undefined : [min, max],
    xRange: short(chosen.zoom?.x),
    yRange: short(chosen.zoom?.y),
  };
}

export function timeOptions({ show, frames }: MapData, chosen: MapState, times: Float64Array): ExportOptions {
  if (show === "average")
    return { average: true, times: chosen.average.some((end) => end !== null) ? chosen.average : undefined };
  return show === "grid" ? { time: frames.map((frame) => Number(times[frame].toPrecision(7))) } : { frame: frames[0] };
}

export function overlaysOf(chosen: MapState, { hasVectors, section }: MapData): Overlay[] {
  const hasDevices = section?.markers.some(({ isNear }) => chosen.devices === "all" || isNear);
  const shown: Record<Overlay, unknown> = {
    obstructions: chosen.obstructions,
    devices: chosen.devices !== "none" && hasDevices,
    meshes: chosen.meshes,
    contours: chosen.contours,
    vectors: chosen.vectors && hasVectors,
  };
  return (Object.keys(shown) as Overlay[]).filter((overlay) => shown[overlay]);
}
