// Most of a faint LED's box holds nothing but noise. Its core alone gives the same light with a third of that noise.
import type { Pixel } from "../../model.ts";
import { sum } from "../../solvers/statistics.ts";
import type { BoxSum } from "./aperture.ts";
import type { Patch } from "./linear-photo.ts";

/** The core's Gaussian weight has this standard deviation, in box radii. */
const CORE_WIDTH = 1 / 4;
/** Between these ratios of signal to noise, the core takes over from the box. */
const [FAINT, STRONG] = [25, 50];
/** Cores that differ from their boxes by this many standard deviations are blurred, as by hot gas. */
const BLUR_DEVIATIONS = 3;

export function coreSum(
  { values, top, left, width, height }: Patch,
  centre: Pixel,
  radius: number,
  pitch: number,
): BoxSum {
  const deviation = Math.max(CORE_WIDTH * radius, 0.9 * pitch);
  const reach = Math.min(Math.ceil(3 * deviation), radius);
  const bell = (offset: number): number => Math.exp(-0.5 * (offset / deviation) ** 2);
  const [middleRow, middleColumn] = [height >> 1, width >> 1];
  const columnWeights: number[] = [];
  for (let x = -reach; x <= reach; x++) columnWeights.push(bell(left + middleColumn + x - centre.column));
  let total = 0;
  let sites = 0;
  for (let y = middleRow - reach; y <= middleRow + reach; y++) {
    const rowWeight = bell(top + y - centre.row);
    for (let x = 0, at = y * width + middleColumn - reach; x < columnWeights.length; x++, at++) {
      if (Number.isNaN(values[at])) continue;
      total += rowWeight * columnWeights[x] * values[at];
      sites += rowWeight * columnWeights[x];
    }
  }
  return { sum: total, sites };
}

/**
 * `cores` are on the scale of the boxes' signals; NaN where a core cannot be used. `noise` is that of a dark box. In coarse photos, of 8 bits, a box
 * that falls short of its core is no sign of blur: the faint rim of the spot has been rounded away.
 */
export function withFaintFromCores(
  signals: readonly number[],
  cores: readonly number[],
  noise: number,
  isCoarse: boolean,
): number[] {
  const shares = cores.map((core) => Math.min(Math.max((STRONG - core / noise) / (STRONG - FAINT), 0), 1) || 0);
  const faint = [...shares.keys()].filter((led) => shares[led] > 0 && Number.isFinite(signals[led]));
  const lost = sum(faint.map((led) => cores[led] * (signals[led] - cores[led])));
  const isBlurred =
    (isCoarse ? lost : Math.abs(lost)) > BLUR_DEVIATIONS * noise * Math.sqrt(sum(faint.map((led) => cores[led] ** 2)));
  return signals.map((signal, led) =>
    isBlurred || shares[led] === 0 ? signal : signal + shares[led] * (cores[led] - signal),
  );
}
