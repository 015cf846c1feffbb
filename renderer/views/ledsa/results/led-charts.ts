// What the charts of intensities and of the fit share.
import type { LedSeries } from "../../../../preload/contract/ledsa.ts";
import { nearestIndex, type Quantity } from "../../../../preload/contract/model.ts";
import { shownValue, timeline } from "../../../app/index.ts";
import { bandAxis, HEIGHT, pictureOf, type TabledMap, TIME } from "../charts/pictures.ts";
import type { ChartState } from "../state.ts";

export const TRANSMISSION = { name: "I / I₀", unit: "" };

/** The LEDs along the axis that they are shown on. */
export interface LedAxis {
  quantity: Quantity;
  /** Rising, and the index of the LED at each. */
  places: number[];
  order: number[];
  /** Chooses the LED that is nearest to a place. */
  pick(place: number): void;
}

/** Those of a level strip, or of merged ones, cannot be told apart by their heights. */
export function hasOwnHeights({ heights }: LedSeries): boolean {
  return heights.every(Number.isFinite) && new Set(heights).size === heights.length;
}

export function ledIndex({ ids }: LedSeries, { led }: ChartState): number {
  return led !== null && ids.includes(led) ? ids.indexOf(led) : ids.length >> 1;
}

export function ledName({ ids, heights }: LedSeries, index: number): string {
  return `LED ${ids[index]}${Number.isFinite(heights[index]) ? `, ${shownValue(heights[index], "m", 3)}` : ""}`;
}

export function ledAxisOf(leds: LedSeries, chosen: ChartState): LedAxis {
  const byHeight = chosen.ledAxis === "height" && hasOwnHeights(leds);
  const keys = byHeight ? leds.heights : leds.ids;
  const order = [...keys.keys()].sort((a, b) => keys[a] - keys[b]);
  const places = order.map((index) => keys[index]);
  return {
    quantity: byHeight ? { ...HEIGHT, name: "LED height" } : { name: "LED", unit: "" },
    places,
    order,
    pick: (place) => (chosen.led = leds.ids[order[nearestIndex(places, place)]]),
  };
}

/** `series` are by LED, as in `LedSeries`. */
export function ledMap(
  times: Float64Array,
  axis: LedAxis,
  series: Float64Array[],
): Pick<TabledMap, "picture" | "onpick"> {
  const rows = axis.order.map((index) => series[index]);
  return {
    picture: pictureOf(TIME, axis.quantity, [{ x: bandAxis(times), y: bandAxis(axis.places), rows }]),
    onpick(time, place) {
      axis.pick(place);
      timeline.seek(times[nearestIndex(times, time)]);
    },
  };
}
