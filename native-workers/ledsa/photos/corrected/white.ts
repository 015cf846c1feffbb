// Many sensors clip below the white level that their files state.

/** Clipped pixels differ by up to this share, since the black level does. */
const CLIPPED_SPREAD = 0.002;
const FEWEST_CLIPPED = 4;
/** How many more maxima must lie at the top than in each equal step just below it. */
const PILE = 3;
const STEPS_BELOW = 5;

/** The level at which these maxima of LEDs pile up, or null. Noise keeps unclipped maxima apart. */
export function ceilingOf(peaks: readonly number[]): number | null {
  const top = peaks.reduce((most, peak) => (peak > most ? peak : most), 0);
  const step = Math.max(Math.floor(CLIPPED_SPREAD * top), 0) + 1;
  const atTop = peaks.filter((peak) => peak > top - step).length;
  const below = peaks.filter((peak) => peak > top - (1 + STEPS_BELOW) * step).length - atTop;
  return top >= 255 && atTop >= FEWEST_CLIPPED && atTop > (PILE * below) / STEPS_BELOW + 2 ? top : null;
}

/** The camera's own white: where the maxima pile up, if that is in the upper half of the range, or else as stated. */
export function cameraWhite(stated: number, peaks: readonly number[]): number {
  const ceiling = ceilingOf(peaks);
  return ceiling !== null && ceiling > stated / 2 ? Math.min(ceiling, stated) : stated;
}
