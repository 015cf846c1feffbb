// An LED that fades into the noise says that there is at least so much smoke, and no more than that.
import { type NoiseCurve, noiseAlongStrip } from "./noise-curve.ts";
import { type Readings, readingsOf, rowOf } from "./readings.ts";
import { FLAG, type ReadingSeries } from "./series.ts";
import { ascending, median, sum } from "./statistics.ts";

/** A reading is at the floor below this many times its noise. */
const FLOOR_SIGNAL_TO_NOISE = 3;
const IMAGES_FOR_NOISE = 48;
/** Dark LEDs have faded if the LED beside them has this share of the floor's depth. Otherwise they are hidden or off. */
const NEARLY_FADED = 0.75;
/** In optical depth from one LED to the next. Beyond such a step, smoke can black out the next LED altogether. */
const STEEP = 0.5;
/** Noise does not take an LED to the floor while its neighbours are this many times as bright. */
const CLEAR_OF_FLOOR = 3;
/** Metres. The edge of a smoke layer dims some LED only in part, unless they are further apart than this. */
export const EDGE_THICKNESS = 0.05;
/** In 1/m: the most by which smoke is taken to thicken between two LEDs that are closer together. */
const SHARPEST_EDGE = 10;

export interface FadingStrip {
  /** The rays from the bottom up. */
  rays: readonly number[];
  /** For each ray, the transmission at the floor. */
  floors: Float64Array;
  /** For each of `rays` in turn, by how much smoke can make its optical depth exceed that of the LED below. */
  largestSteps: number[];
  /** Whether the strip rises above the camera, where a layer of smoke dims each LED more than the one below. */
  isRising: boolean;
}

/** The rays of one image that are at the floor. */
export interface DarkRays {
  /** Each with its least optical depth. */
  faded: Map<number, number>;
  /** Whether some went dark since the last image without dimming first. LEDs that fail would look the same. */
  isBlackout: boolean;
  /** Hidden, failed or switched off. */
  unlit: number[];
  /** Those of `unlit` that went out together, and have stayed out. Noise may lift some of them over the floor. */
  out: Set<number>;
}

/** A ray's ends and its length, in metres. */
export interface RayCourse {
  start: number;
  end: number;
  length: number;
}

export function fadingStrip(
  rays: readonly number[],
  references: Float64Array,
  noise: NoiseCurve,
  { pedestal = 0, courseOf }: { pedestal?: number; courseOf: (ray: number) => RayCourse },
): FadingStrip {
  const floor = noise.intensityAt(FLOOR_SIGNAL_TO_NOISE + pedestal);
  const floors = new Float64Array(references.length).fill(NaN);
  // An LED that is at the floor in clear air says nothing about smoke.
  for (const ray of rays) if (floor < references[ray] / 2) floors[ray] = floor / references[ray];
  const courses = rays.map(courseOf);
  const largestSteps = courses.map(({ start, end, length }, k) => {
    const gap = end - Math.max(start, courses[k - 1]?.end ?? start);
    return gap > EDGE_THICKNESS ? Infinity : gap > 0 ? (SHARPEST_EDGE * length * gap) / (end - start) : 0;
  });
  const isRising = largestSteps.slice(1).some(Boolean);
  return { rays, floors, largestSteps, isRising };
}

/** `measured` has a row of transmissions for each image. The images in which no LED is at the floor are left out. */
export function* darkRays(measured: Float64Array, strip: FadingStrip): Generator<[image: number, dark: DarkRays]> {
  const width = strip.floors.length;
  let last: LastImage | undefined;
  for (let image = 0; image < measured.length / width; image++) {
    const transmissions = rowOf(measured, image, width);
    if (strip.rays.every((ray) => Number.isNaN(transmissions[ray]))) continue;
    const dark = reachesFloor(transmissions, strip.floors) ? darkInImage(measured, image, strip, last) : undefined;
    if (dark) yield [image, dark];
    last = { image, transmissions, faded: dark?.faded, out: dark?.out };
  }
}

interface LastImage {
  image: number;
  transmissions: Float64Array;
  faded?: DarkRays["faded"];
  out?: DarkRays["out"];
}

function reachesFloor(transmissions: Float64Array, floors: Float64Array): boolean {
  for (let ray = 0; ray < floors.length; ray++) if (transmissions[ray] < floors[ray]) return true;
  return false;
}

function wasFading({ transmissions, faded, out }: LastImage, { rays, floors }: FadingStrip): boolean {
  const ray = rays[rays.length >> 1];
  const wasDim = !out?.has(ray) && transmissions[ray] >= floors[ray] && transmissions[ray] < Math.sqrt(floors[ray]);
  return Boolean(faded?.size) || wasDim;
}

/**
 * Whether smoke may have blacked out a run of LEDs that were lit in the last image. Taking smoke for a failure would
 * hide the worst of a fire, so only the course of their light over time can speak against it.
 */
function mayBeBlackout(
  measured: Float64Array,
  run: readonly number[],
  { floors }: FadingStrip,
  last: LastImage,
): boolean {
  const lit = run.filter((ray) => last.transmissions[ray] >= floors[ray] && !last.out?.has(ray));
  if (lit.length === 0) return false;
  const depthIn = (image: number): number =>
    -Math.log(Math.max(median(lit.map((ray) => measured[image * floors.length + ray])), 0));
  const [before, floorDepth] = [depthIn(last.image), -Math.log(floors[lit[0]])];
  const depths = Array.from({ length: measured.length / floors.length }, (_, image) => depthIn(image));
  // Lamps are switched off after a test, when its smoke has cleared.
  const earlier = depths.slice(0, last.image).filter((depth) => depth < floorDepth);
  const hasCleared = earlier.filter((depth) => depth > Math.max(STEEP, 2 * before)).length > 2;
  const after = depths.slice(last.image + 1).find((depth) => depth < floorDepth);
  // What only stood in the way leaves the LEDs about as bright as they were. Smoke lifts by degrees.
  return after === undefined ? !hasCleared : after > before + (floorDepth - before) / 4;
}

function darkInImage(measured: Float64Array, image: number, strip: FadingStrip, last?: LastImage): DarkRays {
  const { floors } = strip;
  const transmissions = rowOf(measured, image, floors.length);
  const rays = strip.rays.filter((ray) => Number.isFinite(transmissions[ray] + floors[ray]));
  const around = (k: number, reach: number): number =>
    median(rays.slice(Math.max(k - reach, 0), k + reach + 1).map((ray) => transmissions[ray]));
  // Noise lifts single readings over the floor, so each LED is judged with its neighbours. At an end they all lie on
  // one side, and would hide that the last LEDs fade first.
  const levels = rays.map((_, k) => Math.min(around(k, 2), around(k, Math.min(k, rays.length - 1 - k, 2))));
  const isSteep = (row: Float64Array, k: number, from = k - 1): boolean =>
    row[rays[k]] >= floors[rays[k]] && !last?.out?.has(rays[k]) && Math.log(row[rays[from]] / row[rays[k]]) > STEEP;
  // LEDs that fail go out at once. Under a sharp edge of smoke they dim first, or the LED below them does.
  const isUnderSmoke = (start: number): boolean =>
    isSteep(transmissions, start - 1) ||
    (last !== undefined && (isSteep(last.transmissions, start) || Boolean(last.faded?.has(rays[rays.length - 1]))));

  /** The least optical depth of a run of dark LEDs, if smoke may have darkened them. */
  function smokeOver(start: number, end: number): { depth: number; isBlackout?: boolean } | undefined {
    const run = rays.slice(start, end);
    const floorDepth = -Math.log(median(run.map((ray) => floors[ray])));
    const beside = [start - 1, end].filter((k) => k in levels).map((k) => -Math.log(levels[k]));
    const depth = beside.length > 0 ? Math.max(...beside) : last && wasFading(last, strip) ? floorDepth : 0;
    if (depth > NEARLY_FADED * floorDepth) return { depth: Math.min(depth, floorDepth) };
    if (end < rays.length) return undefined;
    if (strip.isRising && isUnderSmoke(start)) return { depth: floorDepth };
    const couldBeSmoke = start === 0 || floorDepth - depth < strip.largestSteps[strip.rays.indexOf(run[0])];
    const isBlackout = last && couldBeSmoke && mayBeBlackout(measured, run, strip, last);
    return isBlackout ? { depth: floorDepth, isBlackout } : undefined;
  }

  /** Whether a run is dark, and nothing leads up to that: neither the LEDs beside it nor its own last readings. */
  function isCutOff(start: number, end: number): boolean {
    const run = rays.slice(start, end);
    const isClear = (k: number, from: number): boolean =>
      !(k in levels) || (levels[k] > CLEAR_OF_FLOOR ** 2 * floors[rays[k]] && !isSteep(transmissions, k, from));
    const wasBrightOrOut = (ray: number): boolean =>
      !last || Boolean(last.out?.has(ray)) || last.transmissions[ray] > Math.sqrt(floors[ray]);
    return (
      median(run.map((ray) => transmissions[ray] / floors[ray])) < 1 &&
      isClear(start - 1, start - 2) &&
      isClear(end, end + 1) &&
      run.filter(wasBrightOrOut).length > run.length / 2
    );
  }

  // Among LEDs that are out, one that noise lifts over the floor would pass for a nearly faded one. So they are first
  // judged as a whole.
  const out = new Set<number>();
  let isBlackout = false;
  for (const [start, end] of runsOf(rays.length, (k) => levels[k] < CLEAR_OF_FLOOR * floors[rays[k]])) {
    if (!isCutOff(start, end)) continue;
    const smoke = smokeOver(start, end);
    if (smoke?.isBlackout) isBlackout = true;
    if (!smoke) for (const ray of rays.slice(start, end)) out.add(ray);
  }

  const faded: DarkRays["faded"] = new Map();
  for (const [start, end] of runsOf(rays.length, (k) => levels[k] < floors[rays[k]] && !out.has(rays[k]))) {
    const smoke = smokeOver(start, end);
    if (smoke?.isBlackout) isBlackout = true;
    if (smoke) for (const ray of rays.slice(start, end)) faded.set(ray, smoke.depth);
  }
  const isUnlit = (ray: number, k: number): boolean =>
    out.has(ray) ||
    (!faded.has(ray) &&
      transmissions[ray] < floors[ray] &&
      (levels[k] < floors[ray] || levels[k] > CLEAR_OF_FLOOR * floors[ray]));
  return { faded, isBlackout, unlit: rays.filter(isUnlit), out };
}

function* runsOf(count: number, isIn: (place: number) => boolean): Generator<[start: number, end: number]> {
  for (let start = 0, end = 0; start < count; start = ++end) {
    while (end < count && isIn(end)) end++;
    if (end > start) yield [start, end];
  }
}

/**
 * Gives the least optical depth of each reading that has faded, and 0 for the others. In the views that ask for it, the
 * readings at the floor are flagged, so that no solver takes their noise for a signal.
 */
export function screenDarkReadings(series: ReadingSeries, readings: Readings): Float64Array | null {
  const { rays, measured, flags } = readings;
  let bounds: Float64Array | null = null;
  for (const [view, strip] of fadingStrips(series, readings).entries()) {
    for (const [image, { faded, unlit }] of darkRays(measured, strip)) {
      for (const [ray, depth] of faded) (bounds ??= new Float64Array(measured.length))[image * rays + ray] = depth;
      if (!series.views[view].leavesOutFaded) continue;
      for (const ray of [...faded.keys(), ...unlit]) flags[image * rays + ray] = FLAG.dark;
    }
  }
  return bounds;
}

/** Whether any reading is missing or at the floor. */
export function hasDarkReadings(series: ReadingSeries): boolean {
  const readings = readingsOf(series);
  return (
    readings.flags.some((flag) => flag !== FLAG.used) ||
    fadingStrips(series, readings).some((strip) => !darkRays(readings.measured, strip).next().done)
  );
}

function fadingStrips({ views }: ReadingSeries, readings: Readings): FadingStrip[] {
  let end = 0;
  return views.map(({ paths, pedestal }) => {
    const first = end;
    end += paths.rays;
    const order = ascending(paths.ledHeights).map((ray) => first + ray);
    const courseOf = (ray: number): RayCourse => ({
      start: paths.startHeights[ray - first],
      end: paths.ledHeights[ray - first],
      length: sum(rowOf(paths.lengths, ray - first, paths.layers.count)),
    });
    return fadingStrip(order, readings.references, sampledNoise(order, readings), { pedestal, courseOf });
  });
}

function sampledNoise(strip: readonly number[], { images, rays, measured, references }: Readings): NoiseCurve {
  const sampled = Math.min(images, IMAGES_FOR_NOISE);
  const depths = new Float64Array(sampled * rays);
  for (let k = 0; k < sampled; k++) {
    const start = Math.floor((k * images) / sampled) * rays;
    for (const ray of strip) depths[k * rays + ray] = -Math.log(measured[start + ray]);
  }
  return noiseAlongStrip(depths, references, strip);
}
