// First settings for the search, from the size and spacing of the spots in a photo.
import type { WorkOptions } from "../../field/model.ts";
import type { SettingChanges } from "../config/settings.ts";
import type { Photo } from "../photos/pixels.ts";
import { median } from "../solvers/statistics.ts";
import {
  distance,
  histogram,
  levelsOf,
  nearestTo,
  type Picture,
  searchByBrightness,
  searchPicture,
} from "../photos/search.ts";

/** An LED is this far up from the background to the brightest pixels. */
const THRESHOLD_SHARE = 0.3;
const MOST_SPOTS = 1300;
const WIDEST_SPOT = 100;
/** A box reaches this many spot radii, if the LEDs lie far enough apart. */
const BOX_REACH = 3;
/** Searching each colour must find this many times the spots to be worth a setting that LEDSA does not know. */
const CLEARLY_MORE = 1.15;

export function estimateSearch(photo: Photo, options: WorkOptions): SettingChanges {
  // Strips of one colour each show only in the whole mosaic, and only if they are about equally bright.
  const [usual, each] = [photo.mosaic ? "all" : "0", "each"].map((channel) => estimateFor(photo, channel, options));
  const hasColours = each.spots > CLEARLY_MORE * usual.spots && each.spots < MOST_SPOTS;
  return hasColours ? { ...each.settings, own_channel_only: true } : usual.settings;
}

function estimateFor(photo: Photo, channel: string, options: WorkOptions): { settings: SettingChanges; spots: number } {
  const picture = searchPicture(photo, channel, options);
  const total = picture.values.length;
  const counts = histogram(picture.values);
  const { background, peak } = levelsOf(picture);
  const threshold = background + THRESHOLD_SHARE * (peak - background);
  const bright = counts.reduce((sum, count, level) => (level > threshold ? sum + count : sum), 0);
  const percentile = Math.min(100, 100 - Number(((100 * bright) / total).toPrecision(3)));
  if (bright === 0) return { settings: { channel }, spots: 0 };
  const spot = spotRadius(picture, threshold);
  const spots = searchByBrightness(picture, spot + 2, percentile, MOST_SPOTS);
  const gaps =
    spots.length < 2
      ? [Infinity]
      : spots.map((each) =>
          distance(
            each,
            nearestTo(
              each,
              spots.filter((other) => other !== each),
            ),
          ),
        );
  const radius = Math.max(spot + 1, Math.min(Math.floor(median(gaps) / 2), BOX_REACH * spot));
  const settings = { channel, pixel_value_percentile: Number(percentile.toFixed(6)), search_area_radius: radius };
  return { settings, spots: spots.length };
}

/** Half the longest usual run of bright pixels along a row. A mosaic may leave single pixels out. */
function spotRadius({ values }: Picture, threshold: number): number {
  const runs: number[] = [];
  for (let at = 0; at < values.length; at++) {
    if (values[at] <= threshold) continue;
    const start = at;
    while (values[at + 1] > threshold || values[at + 2] > threshold) at++;
    if (at - start < WIDEST_SPOT) runs.push(at - start + 1);
  }
  return Math.ceil((runs.sort((a, b) => a - b)[Math.floor(0.9 * runs.length)] ?? 2) / 2);
}
