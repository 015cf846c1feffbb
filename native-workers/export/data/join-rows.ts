// Series with times of their own, as the rows of one table. Free of Node, so the page can use it too.

/** FDS keeps some times in single precision and prints others with eight digits, so one step has several spellings. */
const ROUNDING = 2 ** -22;
/** Times that differ by more than this share of a step are different, however large they are. */
const SHARE_OF_STEP = 0.1;

export interface JoinedRows {
  /** Each as the first series that has it spells it. They rise, unless all series have the same. */
  times: Float64Array;
  /** For each series, the row of each of its values. Null if all have the same times. */
  rows: Uint32Array[] | null;
}

interface Sample {
  time: number;
  clock: number;
  index: number;
  /** How often its series has had this time before. */
  repeat: number;
  tolerance: number;
}

function areEqual(a: ArrayLike<number>, b: ArrayLike<number>): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

function samplesOf(times: ArrayLike<number>, clock: number): Sample[] {
  let repeat = 0;
  return Array.from(times, (time, index) => {
    repeat = time === times[index - 1] ? repeat + 1 : 0;
    const steps = [times[index - 1], times[index + 1]].map((other) => Math.abs(other - time) || Infinity);
    const tolerance = Math.min(ROUNDING * Math.abs(time), SHARE_OF_STEP * Math.min(...steps));
    return { time, clock, index, repeat, tolerance };
  });
}

/** Times that differ only by rounding share a row. Two values of one series never do. */
export function joinRows(series: readonly ArrayLike<number>[]): JoinedRows {
  const clocks: ArrayLike<number>[] = [];
  const clockOf = series.map((times) => {
    const known = clocks.findIndex((clock) => areEqual(clock, times));
    return known >= 0 ? known : clocks.push(times) - 1;
  });
  if (clocks.length <= 1) return { times: Float64Array.from(clocks[0] ?? []), rows: null };

  const rows = clocks.map(({ length }) => new Uint32Array(length));
  const times: number[] = [];
  let row: Sample[] = [];
  for (const sample of clocks.flatMap(samplesOf).sort((a, b) => a.time - b.time || a.repeat - b.repeat)) {
    const isSameTime = ({ time, clock, tolerance }: Sample): boolean =>
      clock !== sample.clock && sample.time - time <= Math.min(tolerance, sample.tolerance);
    if (row.length === 0 || !row.every(isSameTime)) {
      row = [];
      times.push(sample.time);
    }
    if (row.every(({ clock }) => clock > sample.clock)) times[times.length - 1] = sample.time;
    row.push(sample);
    rows[sample.clock][sample.index] = times.length - 1;
  }
  return { times: Float64Array.from(times), rows: clockOf.map((clock) => rows[clock]) };
}
