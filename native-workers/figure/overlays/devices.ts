import type { SectionMarker } from "../../field/parts/section.ts";
import { holds, LIGHT } from "../pen.ts";
import type { SwitchedOverlay } from "./overlay.ts";

const MOST_LABELLED = 40;
const LEAST_LABELLED_WIDTH = 320;
const NEAR_PIXELS = 7;

/** Diamonds, which are filled for devices near the plane. */
export const devices: SwitchedOverlay<{ markers: readonly SectionMarker[] }> = {
  label: "Devices",
  isOffered: ({ section }) => Boolean(section?.markers.length),
  from: ({ section }, { allDevices }) =>
    section ? [{ markers: section.markers.filter(({ isNear }) => allDevices || isNear) }] : [],

  draw({ markers }, sheet, pen) {
    const { left, top, width, height } = sheet.rect;
    const seen = markers
      .map((marker) => ({ ...marker, x: sheet.x(marker.x), y: sheet.y(marker.y) }))
      .filter(({ x, y }) => holds(sheet.rect, [x, y]));
    // Hundreds of devices, as in a wall of gauges, must not hide the map.
    const reach = Math.max(1, Math.min(4, Math.sqrt((width * height) / seen.length) / 8));
    const diamonds = (near: boolean): number[][] =>
      seen
        .filter(({ isNear }) => isNear === near)
        .map(({ x, y }) => [x, y - reach, x + reach, y, x, y + reach, x - reach, y]);
    pen.lines(diamonds(false), { width: 0.3 * reach, closed: true });
    pen.lines(diamonds(true), { width: reach > 2 ? 0.3 * reach : 0, closed: true, fill: LIGHT });
    if (!sheet.isAlone || width <= LEAST_LABELLED_WIDTH || seen.length > MOST_LABELLED) return;
    return (labels) => {
      for (const { x, y } of seen) labels.avoid(x, y);
      for (const { name, x, y } of seen) {
        const length = pen.widthOf(name);
        const middle = Math.max(top + 8, Math.min(top + height - 8, y));
        const starts = [x + 8, x - 8 - length].filter((start) => start >= left && start + length + 4 <= left + width);
        starts.some((start) => labels.write(name, start, middle));
      }
    };
  },

  at: ({ markers }, sheet, [across, down]) => ({
    near: markers
      .filter(({ x, y }) => Math.hypot(sheet.x(x) - across, sheet.y(y) - down) < NEAR_PIXELS)
      .map(({ name }) => name),
  }),
};
