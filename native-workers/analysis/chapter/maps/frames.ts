// Which frames stand for the times that a figure asks for.
import { formatNumber } from "../../../display/numbers.ts";
import { timeWeights } from "../../../field/derive/time-average.ts";
import { chooseFrame } from "../../../field/time/frames.ts";
import { seconds } from "../../presenting.ts";
import type { MapChoice } from "./choice.ts";

const ROUND_STEPS = [300, 60, 30, 10, 5, 1];
/** A frame this near to the time asked for, as a share of the whole run, needs no remark. */
const NEAR_ENOUGH = 0.02;

export interface Moment {
  /** "120 s", or "Mean of 110 to 130 s". */
  label: string;
  /** The time that it is about. */
  time: number;
  frames: number[];
  weights: number[];
}

const tenths = (time: number): number => Number(time.toFixed(Math.abs(time) < 1 ? 3 : 1));

/** Three round times at about even steps, and the last. */
export function roundTimes(times: Float64Array): number[] {
  const [start, end] = [Math.max(0, tenths(times[0])), tenths(times[times.length - 1])];
  if (end <= start) return [end];
  const quarter = (end - start) / 4;
  const round = ROUND_STEPS.find((step) => quarter % step === 0 || 2 * step <= quarter);
  const step = round ? round * Math.round(quarter / round) : quarter;
  return [start + step, start + 2 * step, start + 3 * step, end];
}

/** A time outside the data gets no moment: the nearest frame would show conditions that may be far better. */
export function momentsOf(
  times: Float64Array,
  { times: asked, mean }: Pick<MapChoice, "times" | "mean">,
): { moments: Moment[]; notes: string[] } {
  const [first, last] = [times[0], times[times.length - 1]];
  const series = { title: "", times: () => times };
  const slack = Math.min(NEAR_ENOUGH * (last - first), (last - first) / times.length / 2) + 0.05;
  const notes: string[] = [];
  const moments = (asked ?? roundTimes(times)).flatMap((time): Moment[] => {
    if (time < first - slack || time > last + slack) {
      notes.push(
        `There is no map at ${seconds(time)}: the data run from ${seconds(tenths(first))} to ${seconds(tenths(last))}.`,
      );
      return [];
    }
    const frame = chooseFrame(series, { time });
    if (mean !== undefined && last > first) {
      const centre = Math.min(Math.max(time, first), last);
      const { from, to, frames, weights } = timeWeights(series, [centre - mean / 2, centre + mean / 2]);
      if (to - from < mean - slack)
        notes.push(
          `The mean at ${seconds(time)} is over only ${seconds(tenths(to - from))}, as the data go no further.`,
        );
      return [{ label: `Mean of ${formatNumber(tenths(from))} to ${seconds(tenths(to))}`, time, frames, weights }];
    }
    if (asked && Math.abs(times[frame] - time) > slack)
      notes.push(`The frame nearest to ${seconds(time)} is at ${seconds(tenths(times[frame]))}.`);
    return [{ label: seconds(tenths(times[frame])), time: times[frame], frames: [frame], weights: [1] }];
  });
  return { moments: moments.filter(({ label }, i) => moments.findIndex((each) => each.label === label) === i), notes };
}

/** A sample counts while it has data. */
export function meanOver({ frames, weights }: Moment, read: (frame: number) => ArrayLike<number>): Float32Array {
  let [sums, totals] = [new Float64Array(0), new Float64Array(0)];
  frames.forEach((frame, rank) => {
    const values = read(frame);
    if (rank === 0) [sums, totals] = [new Float64Array(values.length), new Float64Array(values.length)];
    for (let i = 0; i < values.length; i++) {
      if (Number.isNaN(values[i])) continue;
      sums[i] += weights[rank] * values[i];
      totals[i] += weights[rank];
    }
  });
  return new Float32Array(sums.length).map((_, i) => sums[i] / totals[i]);
}
