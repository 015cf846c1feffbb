// The least extinction that the readings of one image prove for a layer, without any fit.

/** A transmission may be off by this share of the floor, which lies at 3 times the noise. */
const NOISE_ALLOWANCE = 0.5;

/** A ray of one camera that ends in the layer. */
export interface EndingRay {
  /** Metres: its length, and how far it climbs. */
  length: number;
  rise: number;
  /** The measured one, or for a faded LED the most that it can be. */
  transmission: number;
  isFaded: boolean;
}

/**
 * `floor` is the transmission at which the LEDs fade. A ray's optical depth times its slope is the integral of the
 * extinction over the heights that it crosses, so the difference between two of the rays lies within the layer. A rising
 * ray's mean extinction is a bound too, as long as the smoke does not thin upwards.
 */
export function provenExtinction(rays: readonly EndingRay[], thickness: number, floor: number): number {
  const allowance = NOISE_ALLOWANCE * floor;
  let [mean, further, nearer] = [0, 0, Infinity];
  for (const { length, rise, transmission, isFaded } of rays) {
    const least = -Math.log(transmission + allowance) / length;
    if (rise >= 0) mean = Math.max(mean, least);
    further = Math.max(further, least * Math.abs(rise));
    // An LED that gives no light at all may read as much as the floor.
    const surelyPassed = isFaded ? 0 : Math.max(transmission - floor - allowance, 0);
    if (surelyPassed > 0) nearer = Math.min(nearer, Math.max(-Math.log(surelyPassed) / length, 0) * Math.abs(rise));
  }
  return Math.max(mean, (further - nearer) / thickness);
}
