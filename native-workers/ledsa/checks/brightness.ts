// Checks of whole bands of LEDs: drift, smoke in the reference images, and steps in exposure.
import { mean, median } from "../solvers/statistics.ts";
import {
  type Check,
  curve,
  type Evidence,
  type Finding,
  numbered,
  percent,
  seconds,
  skipped,
  TIME,
} from "./finding.ts";
import { gainsBelowSmoke } from "./negative-smoke.ts";
import { type Band, bandsOf, type Strip } from "./strip.ts";

/** A change counts beyond this many standard deviations, and this optical depth. */
const DEVIATIONS = 5;
const SMALLEST_CHANGE = 0.01;
const SMALLEST_STEP = 0.03;
const SMALLEST_VEIL = 0.02;
const FEWEST_REFERENCES = 3;
const FEWEST_BRIGHT_IMAGES = 3;
/** LEDs that brighten by more than this would have outshone their references before the smoke came. */
const MOST_HIDDEN_GAIN = 0.1;
/** Smoke in the references is an error beyond this optical depth. */
const MUCH_SMOKE = 0.05;

const OTHER_REFERENCES =
  "Choose images from before any smoke as the references, with num_ref_images or ref_img_indices.";
const STEADY_LEDS =
  "Correct it with a reduction file under [temperature_correction]. Next time, let the LEDs warm up before the reference images.";

/** Faults that other checks have found, and whose signs would be taken for a drift. */
export interface KnownFaults {
  hasBackground?: boolean;
  /** By saturation, a tone curve or a moved camera. */
  isDistorted?: boolean;
  /** From clear air at the end. */
  isDriftKnown?: boolean;
}

export function checkBrightness(
  strip: Strip,
  { hasBackground, isDistorted, isDriftKnown }: KnownFaults = {},
): Finding[] {
  const bands = bandsOf(strip);
  const hidden = (check: Check): Finding => ({
    cause: "other-fault",
    ...skipped(
      check,
      "Another fault changes the LEDs' brightness, and would hide this one.",
      "Correct that and check again.",
    ),
  });
  const findings = checkReferences(strip, bands);
  if (hasBackground) return [...findings, hidden("drift"), hidden("exposure")];
  const veil = checkVeil(strip, bands);
  const brighter = veil.length > 0 || isDriftKnown ? veil : checkBrighter(strip, bands);
  findings.push(...brighter, ...checkSteps(strip, bands));
  if (isDriftKnown || findings.some(({ check }) => check === "drift")) return findings;
  const isExplained = isDistorted || findings.some(({ severity }) => severity !== "skipped");
  return [...findings, ...(isExplained ? [hidden("drift")] : checkUnderSmoke(strip, bands))];
}

function limitOf({ deviations }: Band, row: number): number {
  return Math.max(DEVIATIONS * Math.SQRT2 * deviations[row], SMALLEST_CHANGE);
}

function evidenceOf({ times }: Strip, bands: readonly Band[], rows: readonly number[] = [...times.keys()]): Evidence {
  const series = bands.map(({ name, depths }) =>
    curve(
      name,
      rows.map((row) => times[row]),
      rows.map((row) => Math.exp(-depths[row])),
    ),
  );
  return { x: TIME, y: { name: "Intensity over reference", unit: "" }, style: "line", series, limits: [1] };
}

/** Drift and exposure change all heights alike. Smoke does not. */
function isEven(changes: readonly number[], bands: readonly Band[], row: number, tolerance: number): boolean {
  const middle = median(changes);
  return changes.every(
    (change, k) =>
      !(Math.abs(change - middle) > tolerance * Math.abs(middle) + 3 * Math.SQRT2 * bands[k].deviations[row]),
  );
}

function checkReferences(strip: Strip, bands: readonly Band[]): Finding[] {
  const rows = strip.referenceRows;
  if (rows.length < FEWEST_REFERENCES)
    return [
      skipped(
        "reference-smoke",
        `A change within the references shows only in ${FEWEST_REFERENCES} of them or more.`,
        "Use more reference images.",
      ),
    ];
  const last = rows[rows.length - 1];
  const early = rows.slice(0, Math.ceil(rows.length / 3));
  const changes = bands.map(({ depths }) => depths[last] - median(early.map((row) => depths[row])));
  const marked = changes.filter((change, k) => Math.abs(change) > limitOf(bands[k], last));
  if (marked.length === 0) return [];
  const largest = marked.reduce((most, change) => (Math.abs(change) > Math.abs(most) ? change : most));
  const change = `${largest > 0 ? "dim" : "brighten"} by ${percent(Math.abs(Math.expm1(-largest)))}`;
  const evidence = evidenceOf(strip, bands, rows);
  if (isEven(changes, bands, last, 0.4)) {
    const message = `All LEDs ${change} during the reference images.${largest > 0 ? " They drift, or well-mixed smoke is already there." : ""}`;
    return [{ check: "drift", severity: "warning", message, remedy: STEADY_LEDS, evidence }];
  }
  return [
    {
      check: "reference-smoke",
      severity: Math.abs(largest) > MUCH_SMOKE ? "error" : "warning",
      message: `The LEDs at ${bands[changes.indexOf(largest)].name} ${change} during the reference images and others do not, as smoke would make them. Every result would be too low.`,
      remedy: OTHER_REFERENCES,
      evidence,
    },
  ];
}

/** LEDs below the top that are brighter as soon as the references end, while others are not, were shaded in all of them. */
function checkVeil(strip: Strip, bands: readonly Band[]): Finding[] {
  const next = Math.max(...strip.referenceRows) + 1;
  const rows = [next, next + 1];
  if (rows[1] >= strip.times.length) return [];
  const gains = bands.map(({ depths }) => -Math.max(...rows.map((row) => depths[row])) || 0);
  const gain = Math.max(...gains);
  const band = bands[gains.indexOf(gain)];
  const most = band.depths.reduce((largest, depth) => Math.max(largest, -depth || 0), 0);
  const isLocal = band !== bands.at(-1) && gains.filter((each) => Math.abs(each) < gain / 3).length >= 2;
  if (!(gain > Math.max(limitOf(band, next), SMALLEST_VEIL) && gain > 0.7 * most && isLocal)) return [];
  const count = strip.leds.length;
  const shaded = strip.order.filter((led) => rows.every((row) => -strip.depths[row * count + led] > gain / 4));
  const heights = [shaded[0], shaded[shaded.length - 1]].map((led) => strip.heights[led]?.toFixed(2));
  return [
    {
      check: "blocked",
      cause: "veil",
      severity: gain > MUCH_SMOKE ? "error" : "warning",
      message: `The LEDs at ${shaded.length > 0 ? `${heights.join("–")} m` : band.name} are about ${percent(Math.expm1(gain))} brighter as soon as the references end, and others are not. A shadow lay on them in all reference images, so it affects every result.`,
      remedy: "Choose other references with ref_img_indices, or list these LEDs under excluded_leds.",
      leds: shaded.map((led) => strip.leds[led].id).sort((a, b) => a - b),
      evidence: evidenceOf(strip, bands),
    },
  ];
}

/** Nothing but drift, or smoke in the references, makes an image brighter than they are. */
function checkBrighter(strip: Strip, bands: readonly Band[]): Finding[] {
  const others = [...strip.times.keys()].filter((row) => !strip.referenceRows.includes(row));
  const rows = others.filter((row) => bands.some((band) => band.depths[row] < -limitOf(band, row)));
  if (rows.length < FEWEST_BRIGHT_IMAGES) return [];
  const gains = bands.map(({ depths }) => -median(rows.map((row) => depths[row])));
  const gain = rows.reduce((most, row) => Math.max(most, ...bands.map(({ depths }) => -depths[row] || 0)), 0);
  const images = rows.map((row) => strip.images[row].id);
  const brighter = `up to ${percent(Math.expm1(gain))} brighter than their references in ${numbered("image", images)}`;
  const common = { images, evidence: evidenceOf(strip, bands) };
  if (gains[gains.length - 1] > 2 * gains[0] + SMALLEST_CHANGE && gains[gains.length - 1] > 0) {
    const message = `The upper LEDs are ${brighter}, so the references seem to hold smoke.`;
    return [
      {
        check: "reference-smoke",
        severity: gain > MUCH_SMOKE ? "error" : "warning",
        message,
        remedy: OTHER_REFERENCES,
        ...common,
      },
    ];
  }
  return [
    {
      check: "drift",
      severity: "warning",
      message: `LEDs are ${brighter}, so smoke will seem thinner.`,
      remedy: STEADY_LEDS,
      ...common,
    },
  ];
}

function checkUnderSmoke(strip: Strip, bands: readonly Band[]): Finding[] {
  const { times, gains } = gainsBelowSmoke(strip) ?? { times: [], gains: [] };
  const most = Math.max(...gains);
  if (!(most > SMALLEST_CHANGE)) return hiddenDrift(strip, bands);
  const sign = `The air at the lowest LEDs seems clearer than clear, most at ${seconds(times[gains.indexOf(most)])}.`;
  const series = [curve("Lowest LEDs", times, gains.map(Math.exp))];
  const evidence: Evidence = {
    x: TIME,
    y: { name: "Brightness over reference", unit: "" },
    style: "points",
    series,
    limits: [1 + SMALLEST_CHANGE],
  };
  if (most > MOST_HIDDEN_GAIN) {
    const message = `${sign} The smoke is probably not even across the room, which would hide a drift.`;
    const remedy = "Take the lowest layers with care, and compare the arrays with each other.";
    return [{ check: "drift", cause: "uneven-smoke", severity: "warning", message, remedy, evidence }];
  }
  const message = `${sign} The LEDs have brightened by about ${percent(most)}, or the smoke is not even across the room.`;
  return [{ check: "drift", severity: "warning", message, remedy: STEADY_LEDS, evidence }];
}

/** A drift can be ruled out only if some LEDs are as bright at the end as they were in the references. */
function hiddenDrift(strip: Strip, bands: readonly Band[]): Finding[] {
  const lastClear = strip.times.findLastIndex((_, row) => bands.some((band) => band.depths[row] < limitOf(band, row)));
  if (lastClear === strip.times.length - 1) return [];
  const message = `After ${seconds(strip.times[Math.max(lastClear, 0)])} all LEDs are dimmed, and a drift from then on cannot be told from smoke.`;
  const remedy = "Keep taking images until the air is clear again, or record the LEDs for as long without smoke.";
  return [{ ...skipped("drift", message, remedy), evidence: evidenceOf(strip, bands) }];
}

/** A step at all heights alike, far larger than the changes just before and after it. */
function checkSteps(strip: Strip, bands: readonly Band[]): Finding[] {
  const { times } = strip;
  if (times.length < 4)
    return [skipped("exposure", "A step in brightness shows only in 4 images or more.", "Take more images.")];
  const changes = (row: number): number[] => bands.map(({ depths }) => depths[row] - depths[row - 1]);
  const span = (row: number): number => Math.max(times[row] - times[row - 1], 0.5);
  const steps = [...times.keys()].flatMap((row) => {
    const step = median(changes(row));
    if (changes(row).filter(Number.isFinite).length <= bands.length / 2) return [];
    if (!(Math.abs(step) > Math.max(SMALLEST_STEP, median(bands.map((band) => limitOf(band, row)))))) return [];
    // What the smoke did meanwhile is taken from the calmer side, as the other may hold the step back.
    const sides = [row - 1, row + 1].map((side) => changes(side).map((change) => (change * span(row)) / span(side)));
    const known = sides.filter((side) => !Number.isNaN(median(side)));
    if (known.length === 0 || known.some((side) => median(side) / step > 0.4)) return [];
    const [calm] = known.sort((a, b) => Math.abs(median(a)) - Math.abs(median(b)));
    const own = changes(row).map((change, k) => change - (calm[k] || 0));
    return isEven(own, bands, row, 0.15) ? [{ row, size: mean(own.filter(Number.isFinite)) }] : [];
  });
  if (steps.length === 0) return [];
  const [{ row, size }] = steps;
  const images = steps.map((step) => strip.images[step.row].id);
  return [
    {
      check: "exposure",
      severity: "error",
      message: `All LEDs jump in brightness at ${numbered("image", images)}, first by ${size < 0 ? "+" : "−"}${percent(Math.abs(Math.expm1(-size)))} at ${seconds(times[row])}. The exposure or the LEDs' supply has changed.`,
      remedy:
        "Analyse only the images on the references' side of the step, or correct it with a reduction file. Next time, set exposure, aperture and ISO by hand.",
      images,
      evidence: evidenceOf(strip, bands),
    },
  ];
}
