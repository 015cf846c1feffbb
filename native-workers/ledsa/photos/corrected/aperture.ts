// The sum over an LED's box, which may lie between pixels and may have a hole where the LED is overexposed.
import type { Pixel } from "../../model.ts";
import type { Patch } from "./linear-photo.ts";

/** The steps of a spot's profile, in pixels. */
export const PROFILE_STEP = 0.5;
/** A hole's edge is this many pixel pitches wide, so that its sum changes smoothly as it moves. */
const HOLE_EDGE = 2;
/** A pixel that weighs less does not count as read. */
const LEAST_WEIGHT = 0.1;

export interface Aperture {
  radius: number;
  /** The distance between two pixels of one colour. */
  pitch: number;
  /** The radius within which pixels are left out; 0 for none. */
  hole: number;
  /** A typical spot's light by the distance from its centre, with a mean of 1 over the box. Only a hole needs it. */
  profile: ArrayLike<number>;
}

export interface BoxSum {
  sum: number;
  /** What the sum would be if every pixel were 1. */
  sites: number;
}

export interface ApertureSum extends BoxSum {
  /** As `sites`, for the pixels that are 0. */
  zeros: number;
  /** NaN without a hole. */
  rim: RimFit;
}

export interface RimFit {
  /** The multiple of the typical spot that, on top of an even background, fits the pixels around the hole best. */
  amplitude: number;
  /** How lopsided the rim is: the share by which it is brighter below and to the right. */
  down: number;
  across: number;
}

/** The box's sides fade as a quadratic spline over two pitches, so its sum does not depend on where the pixels lie. */
function sideWeight(offset: number, { radius, pitch }: Aperture): number {
  const inside = (radius - Math.abs(offset)) / pitch;
  if (inside >= 1) return 1;
  return inside > 0 ? 1 - 0.5 * (1 - inside) * (1 - inside) : inside > -1 ? 0.5 * (1 + inside) * (1 + inside) : 0;
}

function holeWeight(distance: number, { hole, pitch }: Aperture): number {
  const share = Math.min(Math.max((distance - hole) / (HOLE_EDGE * pitch), 0), 1);
  return share * share * (3 - 2 * share);
}

/** Kept between boxes, which are summed by the thousand. */
let columnWeights = new Float64Array(0);

/** With a hole, the sum is scaled up by the share of a typical spot that the hole takes from these very pixels. */
export function boxSum({ values, top, left, width, height }: Patch, centre: Pixel, aperture: Aperture): ApertureSum {
  const { hole, profile } = aperture;
  const [first, end] = spanOf(centre.column - left, width, aperture);
  const [firstRow, endRow] = spanOf(centre.row - top, height, aperture);
  let sum = 0;
  let sites = 0;
  let zeros = 0;
  let whole = 0;
  let kept = 0;
  let product = 0;
  let square = 0;
  let leanDown = 0;
  let leanAcross = 0;
  if (columnWeights.length < end) columnWeights = new Float64Array(end);
  const weights = columnWeights;
  for (let x = first; x < end; x++) weights[x] = sideWeight(left + x - centre.column, aperture);
  for (let y = firstRow; y < endRow; y++) {
    const down = top + y - centre.row;
    const rowWeight = sideWeight(down, aperture);
    for (let x = first; x < end; x++) {
      const value = values[y * width + x];
      if (Number.isNaN(value)) continue;
      let weight = rowWeight * weights[x];
      if (hole > 0) {
        const across = left + x - centre.column;
        const distance = Math.sqrt(down * down + across * across);
        whole += weight;
        weight *= holeWeight(distance, aperture);
        const typical = profileAt(profile, distance);
        kept += weight * typical;
        product += weight * typical * value;
        square += weight * typical * typical;
        const lean = distance > 0 ? (weight * typical * value) / distance : 0;
        leanDown += lean * down;
        leanAcross += lean * across;
      }
      sum += weight * value;
      sites += weight;
      if (value === 0) zeros += weight;
    }
  }
  const gain = sites === 0 ? NaN : kept > 0 ? whole / kept : 1;
  const amplitude = (product - (kept * sum) / sites) / (square - (kept * kept) / sites);
  const rim = { amplitude, down: leanDown / (amplitude * square), across: leanAcross / (amplitude * square) };
  return { sum: gain * sum, sites: gain * sites, zeros: gain * zeros, rim };
}

/** The brightest of the pixels that count. */
export function brightestPixel({ values, top, left, width, height }: Patch, centre: Pixel, aperture: Aperture): number {
  const [first, end] = spanOf(centre.column - left, width, aperture);
  const [firstRow, endRow] = spanOf(centre.row - top, height, aperture);
  let highest = 0;
  for (let y = firstRow; y < endRow; y++) {
    for (let x = first; x < end; x++) {
      const value = values[y * width + x];
      if (!(value > highest)) continue;
      const isRead =
        aperture.hole === 0 ||
        holeWeight(Math.hypot(top + y - centre.row, left + x - centre.column), aperture) > LEAST_WEIGHT;
      if (isRead) highest = value;
    }
  }
  return highest;
}

function spanOf(centre: number, size: number, { radius, pitch }: Aperture): [first: number, end: number] {
  const reach = radius + pitch;
  return [Math.max(Math.floor(centre - reach) + 1, 0), Math.min(Math.ceil(centre + reach), size)];
}

export function profileAt(profile: ArrayLike<number>, distance: number): number {
  const place = Math.min(distance / PROFILE_STEP, profile.length - 1.000001);
  const below = Math.floor(place);
  return profile[below] + (place - below) * (profile[below + 1] - profile[below]);
}
