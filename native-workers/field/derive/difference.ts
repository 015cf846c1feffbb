import { differenceUnit } from "../../display/units.ts";
import { InputError } from "../../io/errors.ts";
import { alignField } from "./align.ts";
import type { Naming } from "../build.ts";
import { computedField } from "./computed.ts";
import { bracketTime } from "../time/frames.ts";
import type { Field } from "../model.ts";
import { framesOf } from "../parts/subset.ts";

export interface DifferenceOptions extends Partial<Naming> {
  /** Seconds added to the times of the second field. */
  timeShift?: number;
}

const plainUnit = (unit: string): string => unit.replace(/[\s^°]/g, "");

/** `a` minus `b`, on the grid of `a` and at those of its times that `b` covers. NaN where either has no data. */
export function differenceField(a: Field, b: Field, { timeShift = 0, ...naming }: DifferenceOptions = {}): Field {
  if (plainUnit(a.unit) !== plainUnit(b.unit)) {
    throw new InputError(`"${a.title}" is in ${a.unit || "no unit"} and "${b.title}" in ${b.unit || "no unit"}.`);
  }
  if (!b.spans.every((axis) => a.spans.includes(axis)) && !a.spans.every((axis) => b.spans.includes(axis))) {
    throw new InputError(`"${a.title}" and "${b.title}" lie in planes that cross, so they have no difference.`);
  }
  if (b.spans.length < a.spans.length) {
    throw new InputError(`"${b.title}" has fewer dimensions than "${a.title}". Cut the same plane from both.`);
  }
  const [own, other] = [a.times(), b.times()];
  const shared = [...own.keys()].filter((frame) => bracketTime(other, own[frame] - timeShift));
  if (shared.length === 0) throw new InputError(`"${a.title}" and "${b.title}" have no times in common.`);
  const minuend = framesOf(a, shared);
  return computedField(
    {
      id: `${a.id}-difference`,
      name: a.name,
      unit: differenceUnit(a),
      title: `Difference of ${a.title}`,
      scale: "diverging",
      ...naming,
    },
    [minuend, alignField(b, minuend, timeShift)],
    ([first, second], out) => {
      for (let i = 0; i < out.length; i++) out[i] = first[i] - second[i];
    },
  );
}
