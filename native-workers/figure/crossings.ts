// Where curves pass a limit.
import { tidyNumber } from "../display/numbers.ts";
import { axisConversion, formatValue, type UnitChoice } from "../display/units.ts";
import type { Quantity } from "../field/model.ts";
import type { Numbers, PlotRule } from "./model.ts";

/** With more curves than this, lines at their crossings would hide them. The legend still has the times. */
const MOST_MARKED = 6;
const MOST_LISTED = 3;

export interface Crossings {
  startsAbove: boolean;
  /** The first few, which go up and down in turn. */
  first: number[];
  count: number;
}

/** Between two samples, also across a gap, the curve is taken as straight. Null if it has no values. */
export function crossingsOf(x: Numbers, y: Numbers, limit: number): Crossings | null {
  let found: Crossings | null = null;
  let last = -1;
  for (let i = 0; i < y.length; i++) {
    if (!Number.isFinite(y[i])) continue;
    found ??= { startsAbove: y[i] > limit, first: [], count: 0 };
    if (last >= 0 && y[i] > limit !== y[last] > limit && ++found.count <= MOST_LISTED) {
      const [from, to] = [tidyNumber(x[last]), tidyNumber(x[i])];
      found.first.push(from + ((limit - y[last]) / (y[i] - y[last])) * (to - from));
    }
    last = i;
  }
  return found;
}

const valueText = (value: number, quantity: Quantity, units?: UnitChoice): string =>
  formatValue(value, axisConversion(quantity, value, units));

/** "above at 42.3 s, below at 80 s". */
export function crossingsText({ startsAbove, first, count }: Crossings, along: Quantity, units?: UnitChoice): string {
  if (count === 0) return startsAbove ? "above throughout" : "never above";
  const listed = first.map(
    (at, i) => `${startsAbove === (i % 2 === 1) ? "above" : "below"} at ${valueText(at, along, units)}`,
  );
  return listed.join(", ") + (count > first.length ? `, ${count - first.length} more` : "");
}

/** The limit's line, and one at each curve's first crossing. */
export function limitRules(
  limit: number,
  curves: readonly (Crossings | null | undefined)[],
  { along, quantity, units }: { along: Quantity; quantity: Quantity; units?: UnitChoice },
): PlotRule[] {
  const firsts = curves.flatMap((each) => each?.first.at(0) ?? []);
  return [
    { y: limit, label: `Limit ${valueText(limit, quantity, units)}` },
    ...(firsts.length > MOST_MARKED ? [] : firsts.map((x) => ({ x, label: valueText(x, along, units) }))),
  ];
}
