// Every overlay, in the order in which they are drawn. A new one takes a file and a line here.
import type { Point } from "../model.ts";
import type { FigureOptions } from "../options.ts";
import { Labels, type Pen, type Sheet } from "../pen.ts";
import { contours } from "./contours.ts";
import { devices } from "./devices.ts";
import { drawing } from "./drawing.ts";
import { handles } from "./handles.ts";
import { leftOut } from "./left-out.ts";
import { lowerBounds } from "./lower-bounds.ts";
import { burners, doors, vents } from "./fittings.ts";
import { mark } from "./mark.ts";
import { meshes } from "./meshes.ts";
import { obstructions } from "./obstructions.ts";
import type { MapSource, OverlayKey, OverlayKind } from "./overlay.ts";
import { polygon } from "./polygon.ts";
import { scale } from "./scale.ts";
import { text } from "./text.ts";
import { vectors } from "./vectors.ts";

/** Those that the user switches on and off. */
export const SWITCHED_OVERLAYS = { contours, meshes, obstructions, doors, vents, burners, vectors, devices, scale };
const KINDS = { drawing, ...SWITCHED_OVERLAYS, lowerBounds, leftOut, polygon, mark, handles, text };

export type OverlayName = keyof typeof SWITCHED_OVERLAYS;
export const OVERLAY_NAMES = Object.keys(SWITCHED_OVERLAYS) as OverlayName[];

type Kinds = typeof KINDS;
export type Overlay = { [Type in keyof Kinds]: { type: Type } & Parameters<Kinds[Type]["draw"]>[0] }[keyof Kinds];

const kindOf = (type: string): OverlayKind<object> => KINDS[type as keyof Kinds] as OverlayKind<object>;

/** Those that are named, and those that another option asks for. */
export function chosenOverlays({ overlays, levels, allDevices }: FigureOptions): OverlayName[] {
  const implied: Partial<Record<OverlayName, unknown>> = { contours: levels?.length, devices: allDevices };
  return OVERLAY_NAMES.filter(
    (name) => implied[name] || (overlays?.includes(name) ?? SWITCHED_OVERLAYS[name].isOnAtFirst),
  );
}

export function overlaysOf(source: MapSource, options: FigureOptions): Overlay[] {
  const chosen: string[] = chosenOverlays(options);
  return Object.keys(KINDS)
    .filter((type) => !(type in SWITCHED_OVERLAYS) || chosen.includes(type))
    .flatMap((type) => (kindOf(type).from?.(source, options) ?? []).map((data) => ({ type, ...data }) as Overlay));
}

/** Where labels compete for room, those of the upper overlay win. */
export function drawOverlays(overlays: readonly Overlay[], sheet: Sheet, pen: Pen): void {
  const writers = overlays.map((overlay) => kindOf(overlay.type).draw(overlay, sheet, pen));
  const labels = new Labels(pen);
  for (const write of writers.reverse()) write?.(labels);
}

export type { OverlayKey };

export const hasKeys = (overlays: readonly Overlay[]): boolean => overlays.some(({ type }) => kindOf(type).key);

export function overlayKeys(overlays: readonly Overlay[], sheet: Sheet): OverlayKey[] {
  return overlays.flatMap((overlay) => kindOf(overlay.type).key?.(overlay, sheet) ?? []);
}

/** One legend from the keys of each map. A key that is true of some maps alone names them, in reading order. */
export function joinedKeys(maps: readonly (readonly OverlayKey[])[]): OverlayKey[] {
  const joined = new Map<string, { key: OverlayKey; numbers: Set<number> }>();
  for (const [index, keys] of maps.entries()) {
    for (const key of keys) {
      const id = JSON.stringify([key.label, key.isOwn ? Math.round(key.width) : key.lines]);
      joined.set(id, { key, numbers: (joined.get(id)?.numbers ?? new Set<number>()).add(index + 1) });
    }
  }
  return Array.from(joined.values(), ({ key, numbers }) =>
    key.isOwn && numbers.size < maps.length
      ? { ...key, label: `${key.label} in ${numbers.size > 1 ? "maps" : "map"} ${[...numbers].join(", ")}` }
      : key,
  );
}

export function overlaysAt(
  overlays: readonly Overlay[],
  sheet: Sheet,
  pixel: Point,
): { inside?: string; near: string[] } {
  const found = overlays.flatMap((overlay) => kindOf(overlay.type).at?.(overlay, sheet, pixel) ?? []);
  return { inside: found.findLast(({ inside }) => inside)?.inside, near: found.flatMap(({ near = [] }) => near) };
}
