// When a curve of the failed share first reaches the rule's share. Free of Node.

/** Sums of cell areas carry rounding noise. */
const NOISE = 1e-9;

export interface Crossing {
  /** Interpolated between the steps around it. */
  time: number;
  /** The first step at which the share is reached. */
  step: number;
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
  const reaches = (value: number): boolean => value > 0 && value >= share - NOISE;
  for (let step = 0; step < times.length; step++) {
    if (!reaches(failed[step])) continue;
    let next = step + 1;
    while (times[next] <= times[step] + hold && reaches(failed[next] + (unknown?.[next] ?? 0))) next++;
    if (times[next] <= times[step] + hold) {
      step = next;
      continue;
    }
    if (step === 0) return { time: times[0], step };
    const part = Math.max(0, Math.min(1, (share - failed[step - 1]) / (failed[step] - failed[step - 1])));
    return { time: times[step - 1] + part * (times[step] - times[step - 1]), step };
  }
  return null;
}
