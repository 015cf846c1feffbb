// What a classic extraction gets wrong, from a sample of photos that were read both ways.
import type { BoxReading } from "../photos/extract.ts";
import { mean, median, MEDIAN_TO_DEVIATION } from "../solvers/statistics.ts";
import { curve, type Evidence, type Finding, percent, seconds, skipped, TIME } from "./finding.ts";
import { STATE, type Strip, stripParts } from "./strip.ts";
import type { ReadBothWays, Sample } from "./survey.ts";

/** As optical depths. A difference also needs so many standard deviations of its noise. */
const LEAST_CHANGE = 0.01;
const LEAST_BACKGROUND = 0.025;
const MUCH_BACKGROUND = 0.2;
const DEVIATIONS = 5;
/** A change that no other finding explains is a warning beyond this share of the densest smoke. */
const LARGE_SHARE = 0.1;

export const USE_CORRECTED = "Set extraction to corrected";

/** An optical depth in each sampled photo, in the part of a strip where it is largest. */
export interface Difference {
  times: number[];
  depths: number[];
  /** The largest that is more than noise, and when; 0 if there is none. */
  largest: number;
  time: number;
}

/** How a quantity of each LED's two readings has changed since the reference photo. */
function differenceOf(strip: Strip, samples: readonly Sample[], quantity: (pair: ReadBothWays) => number): Difference {
  const rows = new Map(strip.images.flatMap(({ name }, row) => name.split("/").map((each) => [each, row] as const)));
  const of = ({ image, readings }: Sample, led: number): number => {
    const pair = readings.get(strip.channel)?.get(strip.leds[led].id);
    const isBlocked = strip.states[(rows.get(image.name) ?? NaN) * strip.leds.length + led] === STATE.blocked;
    return pair && !isBlocked ? quantity(pair) : NaN;
  };
  const later = samples.toSorted((a, b) => a.image.time - b.image.time);
  const depths = later.map((sample) => {
    const ofParts = stripParts(strip).map((leds) => {
      const changes = leds.map((led) => of(sample, led) - of(samples[0], led)).filter(Number.isFinite);
      const middle = median(changes);
      const scatter = MEDIAN_TO_DEVIATION * median(changes.slice(1).map((change, k) => Math.abs(change - changes[k])));
      const isClear =
        changes.length > leds.length / 2 && Math.abs(middle) > (DEVIATIONS * scatter) / Math.sqrt(changes.length);
      return isClear ? middle : 0;
    });
    return ofParts.reduce((most, each) => (Math.abs(each) > Math.abs(most) ? each : most));
  });
  const largest = depths.reduce((most, each) => (Math.abs(each) > Math.abs(most) ? each : most), 0);
  const times = later.map(({ image }) => image.time);
  return { times, depths, largest, time: times[depths.indexOf(largest)] ?? 0 };
}

function evidenceOf({ times, depths }: Difference, name: string, unit: string, scale: number, limit: number): Evidence {
  const series = [
    curve(
      "Sampled photos",
      times,
      depths.map((depth) => scale * depth),
    ),
  ];
  return { x: TIME, y: { name, unit }, style: "line", series, limits: [scale * limit] };
}

/** `isSubtracted` says that the far-field background is taken from the classic sums. */
export function checkBackground(strip: Strip, samples: readonly Sample[], isSubtracted: boolean): Finding[] {
  if (samples.length < 2) return [];
  const difference = differenceOf(strip, samples, ({ classic, corrected }) => {
    const left = corrected.pedestal - (isSubtracted ? classic.pedestal : 0);
    if (!(corrected.sum > 0)) return NaN;
    return Math.abs(left) > samples[0].rounding ? Math.log(1 + left / corrected.sum) : 0;
  });
  const { largest, time } = difference;
  if (!(largest > LEAST_BACKGROUND)) return [];
  return [
    {
      check: "background",
      severity: largest > MUCH_BACKGROUND ? "error" : "warning",
      message: `Background light, such as the glow of flames or light that the smoke scatters, makes up to ${percent(-Math.expm1(-largest))} of what the LEDs' boxes hold, most at ${seconds(time)}. Smoke will seem thinner.`,
      remedy: `${USE_CORRECTED}, which subtracts it.`,
      evidence: evidenceOf(difference, "Optical depth hidden by background light", "", 1, LEAST_BACKGROUND),
    },
  ];
}

/** What `corrected` would change in one strip, in 1/m along a ray. */
export interface Change extends Difference {
  rayLength: number;
  /** The greatest optical depth of any part of the strip. */
  densest: number;
}

export function changeOf(strip: Strip, samples: readonly Sample[], isSubtracted: boolean): Change {
  const plain = ({ sum, pedestal }: BoxReading): number => sum - (isSubtracted ? pedestal : 0);
  const distances = strip.leds.map(({ position }) =>
    Math.hypot(...position.map((value, axis) => value - strip.camera[axis])),
  );
  return {
    ...differenceOf(strip, samples, ({ classic, corrected }) => Math.log(plain(classic) / corrected.sum)),
    rayLength: mean(distances) - strip.paneDistance,
    densest: differenceOf(strip, samples, ({ corrected }) => -Math.log(corrected.sum)).largest,
  };
}

/** One finding for a camera. `mended` names the faults that other findings report and that `corrected` removes. */
export function checkExtraction(changes: readonly Change[], mended: readonly string[], hasPhotos: boolean): Finding[] {
  if (!hasPhotos) {
    const message = "Whether the corrected extraction would change the results shows only in the photos.";
    return [skipped("extraction", message, "Point img_directory in config.ini at the photos.")];
  }
  const [change] = changes
    .filter(({ largest }) => Math.abs(largest) > LEAST_CHANGE)
    .sort((a, b) => Math.abs(b.largest) - Math.abs(a.largest));
  if (!change && mended.length === 0) return [];
  const size =
    change &&
    ` Its reading of the photos ${change.largest > 0 ? "raises" : "lowers"} the mean extinction along some rays by ` +
      `${Math.abs(change.largest / change.rayLength).toPrecision(2)} 1/m at ${seconds(change.time)}.`;
  const causes = mended.length > 0 && ` It allows for ${new Intl.ListFormat("en-GB").format(mended)}.`;
  const isLarge = change && Math.abs(change.largest) > Math.max(LARGE_SHARE * change.densest, 2 * LEAST_CHANGE);
  return [
    {
      check: "extraction",
      severity: isLarge && mended.length === 0 ? "warning" : "note",
      message: `The corrected extraction would change the results.${causes || ""}${size || ""}`,
      remedy: `${USE_CORRECTED} in config.ini, unless you need LEDSA's own numbers.`,
      ...(change && {
        evidence: evidenceOf(change, "Corrected minus classic", "1/m", 1 / change.rayLength, LEAST_CHANGE),
      }),
    },
  ];
}
