// When a curve of the failed share first reaches the rule's share. Free of Node.

/** Sums of cell areas carry rounding noise. */
const NOISE = 1e-9;

export interface Crossing {
  /** Interpolated between the steps around it. */
  time: number;
  /** The first step at which the share is reached. */
  step: number;
}

const isReached = (value: number, share: number): boolean => value > 0 && value >= share - NOISE;

/** When the curve passes the share on its way to a step. */
function timeOfShare(times: Float64Array, failed: Float64Array, share: number, step: number): number {
  if (step === 0) return times[0];
  const part = Math.max(0, Math.min(1, (share - failed[step - 1]) / (failed[step] - failed[step - 1])));
  return times[step - 1] + part * (times[step] - times[step - 1]);
}

/**
 * The share must stay reached at every step of the next `hold` seconds, or to the end of the data. Only data that show
 * a recovery interrupt the hold, so `unknown` counts as failed there.
 */
export function crossingOf(
  times: Float64Array,
  failed: Float64Array,
  { share, hold }: { share: number; hold: number },
  unknown?: Float64Array,
): Crossing | null {
  const reaches = (value: number): boolean => isReached(value, share);
  for (let step = 0; step < times.length; step++) {
    if (!reaches(failed[step])) continue;
    let next = step + 1;
    while (times[next] <= times[step] + hold && reaches(failed[next] + (unknown?.[next] ?? 0))) next++;
    if (times[next] <= times[step] + hold) {
      step = next;
      continue;
    }
    return { time: timeOfShare(times, failed, share, step), step };
  }
  return null;
}

/**
 * The first step of a spell that is too short for the hold in its frames, and long enough from its interpolated start
 * to its interpolated end. -1 if there is none.
 */
export function doubtfulSpell(
  times: Float64Array,
  failed: Float64Array,
  { share, hold }: { share: number; hold: number },
): number {
  let first = -1;
  for (let step = 0; hold > 0 && step < times.length; step++) {
    if (isReached(failed[step], share)) {
      if (first < 0) first = step;
    } else if (first >= 0) {
      if (times[step] > times[first] + hold) return -1;
      if (timeOfShare(times, failed, share, step) - timeOfShare(times, failed, share, first) >= hold) return first;
      first = -1;
    }
  }
  return -1;
}
