import { formatValue } from "../../../../preload/contract/display.ts";
import { nearestIndex } from "../../../../preload/contract/model.ts";
import type { PlacedSeries, Scales } from "../../../../preload/contract/figures.ts";

/** A place in the plot: along x and along the values, each from 0 to 1. */
export interface Place {
  x: number;
  y: number;
}

export interface Hit extends Place {
  series: PlacedSeries;
  row: number;
  value: string;
}

export interface Hover {
  heading: string;
  /** The nearest sample, and those of the other series at its x. */
  nearest: Hit;
  hits: Hit[];
  /** The number of series at this x that lie further from the pointer, and have no room in the list. */
  unlisted: number;
}

const MOST_HITS = 8;

function nearestRow(series: PlacedSeries, scales: Scales, pointer: Place): number {
  if (series.style !== "points") {
    const x = scales.x.valueAt(pointer.x);
    const row = nearestIndex(series.x, x);
    const held = series.style === "steps" || series.style === "bars";
    const holding = held && row > 0 && series.x[row] > x ? row - 1 : row;
    // The last x of bars is only the far edge of the last bar.
    return series.style === "bars" ? Math.min(holding, series.x.length - 2) : holding;
  }
  let [best, least] = [-1, Infinity];
  for (let row = 0; row < series.x.length; row++) {
    const distance =
      (scales.x.place(series.x[row]) - pointer.x) ** 2 + (scales.y[series.axis].place(series.y[row]) - pointer.y) ** 2;
    if (distance < least) [best, least] = [row, distance];
  }
  return best;
}

function hitOf(series: PlacedSeries, row: number, scales: Scales): Hit {
  const { conversion, place } = scales.y[series.axis];
  const text = (stored: number): string => formatValue(stored, conversion);
  const { band } = series;
  const interval = band && Number.isFinite(band.low[row]) ? ` (${text(band.low[row])} to ${text(band.high[row])})` : "";
  return {
    series,
    row,
    x: scales.x.place(series.x[row]),
    y: place(series.y[row]),
    value: text(series.y[row]) + interval,
  };
}

/** The samples that the pointer is at. */
export function hoverAt(scales: Scales, pointer: Place): Hover | null {
  const distance = ({ x, y }: Place): number => Math.hypot(x - pointer.x, Number.isNaN(y) ? 2 : y - pointer.y);
  const all = scales.series
    .filter(({ faint }) => !faint)
    .map((series) => ({ series, row: nearestRow(series, scales, pointer) }))
    .flatMap(({ series, row }) => (row < 0 ? [] : hitOf(series, row, scales)))
    .filter(({ x }) => x >= -1e-9 && x <= 1 + 1e-9);
  const [nearest, ...others] = all.toSorted((a, b) => distance(a) - distance(b));
  if (!nearest) return null;
  const alongside = others.filter(({ series, x }) => series.style !== "points" && Math.abs(x - nearest.x) < 0.01);
  const atPointer = [nearest, ...(nearest.series.style === "points" ? [] : alongside)];
  const listed = atPointer.slice(0, MOST_HITS);
  const at = ({ series, row }: Hit): string =>
    (series.style === "bars" ? [row, row + 1] : [row])
      .map((each) => formatValue(series.x[each], scales.x.conversion, 5))
      .join(" to ");
  // Series need not share their rows, and a value must not be read against another's time.
  const dated = (hit: Hit): Hit => (at(hit) === at(nearest) ? hit : { ...hit, value: `${hit.value} at ${at(hit)}` });
  return {
    heading: `${scales.x.name} ${at(nearest)}`,
    nearest,
    hits: all.filter((hit) => listed.includes(hit)).map(dated),
    unlisted: atPointer.length - listed.length,
  };
}
