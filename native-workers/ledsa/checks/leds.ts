// Checks of single LEDs: blocked, flickering, and at the noise floor.
import { median, MEDIAN_TO_DEVIATION, sum } from "../solvers/statistics.ts";
import { USE_CORRECTED } from "./extraction.ts";
import { curve, type Finding, LED_HEIGHT, numbered, percent, seconds, skipped, TIME } from "./finding.ts";
import { STATE, type Strip, where } from "./strip.ts";

const FEWEST_IMAGES = 8;
const FEWEST_LEDS = 8;
const SMALLEST_FLICKER = 0.02;
const MOSTLY_ONE_WAY = 0.7;
/** The share of LEDs that may be blocked in a reference image. */
const MOST_BLOCKED_IN_REFERENCE = 0.02;
/** An LED that is blocked in so many images, and is not seen again, has failed. */
const FEWEST_FOR_FAILURE = 3;
const MOST_PEDESTAL = 0.01;

/** `whole` is the full series, where `strip` is only the part before the camera moved. */
export function checkLeds(strip: Strip, whole = strip): Finding[] {
  if (strip.leds.length < FEWEST_LEDS) {
    const message = `With fewer than ${FEWEST_LEDS} LEDs, none can be compared with its neighbours.`;
    return (["blocked", "flicker", "noise-floor"] as const).map((check) => skipped(check, message, "Use more LEDs."));
  }
  const { findings, flickering } = checkFlicker(strip);
  return [...findings, ...checkBlocked(strip, flickering), ...checkFloor(whole)];
}

function checkFlicker(strip: Strip): { findings: Finding[]; flickering: Set<number> } {
  const { images, leds, order, heights } = strip;
  if (images.length < FEWEST_IMAGES) {
    const finding = skipped("flicker", `Flicker shows only in ${FEWEST_IMAGES} images or more.`, "Take more images.");
    return { findings: [finding], flickering: new Set() };
  }
  // A median of few values scatters, so the limit is higher for a short series.
  const limit = 3 + 10 / Math.sqrt(images.length);
  const jitters = order.map((_, place) => jitterOf(strip, place));
  const places = [...order.keys()].filter((k) => jitters[k].ratio > limit && jitters[k].size > SMALLEST_FLICKER);
  const flickering = new Set(places.map((place) => order[place]));
  if (places.length === 0) return { findings: [], flickering };
  const ids = [...flickering].map((led) => leds[led].id).sort((a, b) => a - b);
  const finding: Finding = {
    check: "flicker",
    severity: "warning",
    message: `The brightness of ${numbered("LED", ids)} jumps from image to image, by up to ${percent(Math.max(...places.map((k) => jitters[k].size)))}.`,
    remedy:
      "List these LEDs under excluded_leds, or use the robust solver, which trusts them less. Check their contacts.",
    leds: ids,
    evidence: {
      x: LED_HEIGHT,
      y: { name: "Scatter over the usual noise", unit: "" },
      style: "points",
      series: [
        curve(
          "LEDs",
          order.map((led) => heights[led]),
          jitters.map(({ ratio }) => ratio),
        ),
      ],
      limits: [limit],
    },
  };
  return { findings: [finding], flickering };
}

/** How much an LED changes from image to image against its neighbours: as it is, and over the noise to expect. */
function jitterOf({ order, depths, medians, noise, images }: Strip, place: number): { size: number; ratio: number } {
  const led = order[place];
  const start = Math.min(Math.max(place - 2, 0), order.length - 5);
  const neighbours = order.slice(start, start + 5).filter((other) => other !== led);
  const changes = new Float64Array(images.length - 1);
  const around = new Float64Array(neighbours.length);
  let [net, travelled] = [0, 0];
  for (let step = 0; step < changes.length; step++) {
    const before = step * order.length;
    const after = before + order.length;
    for (let k = 0; k < around.length; k++) around[k] = depths[after + neighbours[k]] - depths[before + neighbours[k]];
    changes[step] = depths[after + led] - depths[before + led] - median(around);
    if (!Number.isFinite(changes[step])) continue;
    net += changes[step];
    travelled += Math.abs(changes[step]);
  }
  // At a bend in the smoke's profile, an LED draws away from its neighbours steadily. Flicker goes back and forth.
  if (Math.abs(net) > MOSTLY_ONE_WAY * travelled) return { size: 0, ratio: 0 };
  const sizes = changes.map((change) => (MEDIAN_TO_DEVIATION * Math.abs(change)) / Math.SQRT2);
  const deviationAfter = (step: number): number =>
    Math.sqrt(noise.relativeVariance(Math.exp(depths[(step + 1) * order.length + led]) / medians[led]));
  return { size: median(sizes), ratio: median(sizes.map((size, step) => size / deviationAfter(step))) };
}

/** The places of the LEDs that are blocked for good, or for most of the time. */
function failedLeds({ states, leds, images }: Strip): number[] {
  const failed = [...leds.keys()].filter((led) => {
    const own = images.map((_, row) => states[row * leds.length + led]);
    const blockedFrom = (row: number): number => own.slice(row).filter((state) => state === STATE.blocked).length;
    return blockedFrom(0) > images.length / 2 || blockedFrom(own.lastIndexOf(STATE.good) + 1) >= FEWEST_FOR_FAILURE;
  });
  // Where the whole strip is switched off, no LED is at fault.
  return failed.length < leds.length ? failed : [];
}

/** LEDs that have failed are told apart from those that something passed in front of, which must not be excluded. */
function checkBlocked(strip: Strip, flickering: ReadonlySet<number>): Finding[] {
  const { counts } = where(strip, STATE.blocked, flickering);
  // An LED that is dark throughout is left out of every fit, and spoils no reference.
  const dead = strip.medians.filter(Number.isNaN).length;
  const spoilt = strip.referenceRows.filter(
    (row) => counts[row] - dead > MOST_BLOCKED_IN_REFERENCE * strip.leds.length,
  );
  if (spoilt.length > 0) {
    const references = numbered(
      "reference image",
      spoilt.map((row) => strip.images[row].id),
    );
    return blockedFinding(strip, flickering, {
      cause: "spoilt-references",
      severity: "error",
      consequence: ` That includes ${references}, so it affects every result.`,
      remedy: `${strip.hasShadowedReferences && !strip.isCorrected ? `${USE_CORRECTED}, or choose` : "Choose"} the references with ref_img_indices, without ${references}.`,
    });
  }
  const failed = new Set(failedLeds(strip));
  const others = strip.order.filter((led) => !failed.has(led));
  const solvers = "The robust solver leaves such readings out. The other solvers do so only if they are quite dark";
  return [
    ...blockedFinding(strip, new Set([...flickering, ...others]), {
      severity: "warning",
      remedy: `${solvers}, so with those list the LEDs under excluded_leds.`,
    }),
    ...blockedFinding(strip, new Set([...flickering, ...failed]), {
      cause: "passing",
      severity: "warning",
      remedy: `${solvers}. Do not exclude these LEDs, since they are sound in the other images.`,
    }),
  ];
}

/** Of the blocked LEDs but for those at the places in `except`. */
function blockedFinding(
  strip: Strip,
  except: ReadonlySet<number>,
  { consequence, ...rest }: Pick<Finding, "cause" | "severity" | "remedy"> & { consequence?: string },
): Finding[] {
  const { counts, rows, leds, images } = where(strip, STATE.blocked, except);
  if (rows.length === 0) return [];
  const hidesTop = leds.includes(strip.leds[strip.order[strip.order.length - 1]].id);
  return [
    {
      check: "blocked",
      ...rest,
      message:
        `Something blocks or darkens ${numbered("LED", leds)} in ${numbered("image", images)}, from ${seconds(strip.times[rows[0]])}.` +
        (consequence ?? (hidesTop ? " Dense smoke that arrives at once under the ceiling would look the same." : "")),
      leds,
      images,
      evidence: {
        x: TIME,
        y: { name: "Blocked LEDs", unit: "" },
        style: "line",
        series: [curve("Blocked", strip.times, counts)],
        limits: [],
      },
    },
  ];
}

function checkFloor(strip: Strip): Finding[] {
  const { counts, rows, leds, images } = where(strip, STATE.faint);
  if (rows.length === 0) return [];
  const isInReference = strip.referenceRows.some((row) => counts[row] > strip.leds.length / 2);
  const share = counts.reduce((most, count) => Math.max(most, count)) / strip.leds.length;
  const blackout = strip.blackouts.map((row) => strip.images[row]).at(0);
  return [
    {
      check: "noise-floor",
      severity: isInReference ? "error" : "warning",
      message:
        `From ${seconds(strip.times[rows[0]])}, up to ${percent(share)} of the LEDs are lost in the noise (${sum(counts)} readings). The smoke there is at least as dense as the results say, and may be far denser.` +
        (blackout
          ? ` In ${blackout.name} LEDs go dark at once. That is taken for dense smoke, but LEDs that fail or are switched off would look the same.`
          : ""),
      remedy:
        "Take the layers that are marked “at least” as lower bounds. Next time, shorten the rays or expose longer." +
        (blackout
          ? " If the LEDs went out, list them under excluded_leds, or end the analysis before that photo with last_img_analysis_id."
          : ""),
      leds,
      images,
      evidence: {
        x: TIME,
        y: { name: "LEDs at the noise floor", unit: "" },
        style: "line",
        series: [curve("At the floor", strip.times, counts)],
        limits: [],
      },
    },
  ];
}

/** `pedestals` holds each LED's background in the reference images, where it was measured but is not subtracted. */
export function checkPedestal({ heights, medians }: Strip, pedestals: Float64Array): Finding[] {
  const shares = pedestals.map((pedestal, led) => pedestal / medians[led]);
  if (!(median(shares) > MOST_PEDESTAL)) return [];
  return [
    {
      check: "noise-floor",
      cause: "pedestal",
      severity: "warning",
      message: `Background light makes up ${percent(median(shares))} of the reference intensities, so dense smoke will seem thinner.`,
      remedy: "Set reference_property to farbg_sum_col_val, which subtracts it.",
      evidence: {
        x: LED_HEIGHT,
        y: { name: "Background over intensity", unit: "" },
        style: "points",
        series: [curve("LEDs", heights, shares)],
        limits: [MOST_PEDESTAL],
      },
    },
  ];
}
