// Excluded LEDs go by their IDs along the strips, which shift when an LED comes or goes.
import type { Camera } from "../../analysis/camera.ts";
import type { Viewpoint } from "../../analysis/measure.ts";
import { someOf } from "../../files/table.ts";
import type { SearchArea } from "../../model.ts";
import { currentAreas } from "./search.ts";

/** Where the excluded LEDs are in the photo, by the numbering as it stands. */
export function excludedAreas(camera: Camera, { values: { excluded_leds } }: Viewpoint): SearchArea[] {
  const current = excluded_leds?.length ? currentAreas(camera) : null;
  return current?.renumbered ? current.areas.filter(({ id }) => excluded_leds?.includes(id)) : [];
}

/** A new search may move an LED a little, so it counts as the same while no other lies nearer to its old place. */
export function warnOfMovedExclusions(camera: Camera, viewpoint: Viewpoint, before: readonly SearchArea[]): void {
  const areas = (before.length > 0 && currentAreas(camera)?.areas) || [];
  const moved = before.filter(({ id, row, column }) => {
    const distanceTo = (area: SearchArea): number => Math.hypot(area.row - row, area.column - column);
    const now = areas.find((area) => area.id === id);
    return now && areas.some((other) => distanceTo(other) < distanceTo(now));
  });
  if (moved.length === 0) return;
  const ids = someOf(moved.map(({ id }) => id));
  camera.warn(
    viewpoint.doubt("excluded_leds", `names LED ${ids}, which is another LED now that they were numbered again`),
  );
}
