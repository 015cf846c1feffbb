import { alignField } from "./align.ts";
import { lazyField, type Naming } from "../build.ts";
import { sameKind } from "../grid/gather.ts";
import type { Field, Values } from "../model.ts";

/** Fills `out[i]` from `inputs[0][i]`, `inputs[1][i]`, … It is given frames and series alike, and NaN for no data. */
export type Formula = (inputs: Values[], out: Values) => void;

/**
 * A lazy field of a formula, with the grid, times, solids and precision of its first input. The others are brought onto
 * that grid and those times. Where any input has no data, the result has none. It reads nothing until it is asked.
 */
export function computedField(naming: Naming, inputs: readonly Field[], formula: Formula): Field {
  const [first, ...others] = inputs;
  const aligned = [first, ...others.map((other) => alignField(other, first))];
  const compute = (values: Values[]): Values => {
    const out = sameKind(values[0], values[0].length);
    formula(values, out);
    for (const input of values) {
      for (let i = 0; i < out.length; i++) if (Number.isNaN(input[i])) out[i] = NaN;
    }
    return out;
  };
  return lazyField({
    files: [...new Set(inputs.flatMap(({ files }) => files))],
    bounds: first.bounds,
    plane: first.plane,
    cellCentered: first.cellCentered,
    ...naming,
    spans: first.spans,
    axes: first.axes,
    movingGrid: first.movingGrid,
    times: () => first.times(),
    blocks: (frame) => first.blocks(frame),
    solid: (block, frame) => first.solid(block, frame),
    // A formula needs its inputs in their units, so `raw` is not passed on.
    read: (block, frame, { span } = {}) => compute(aligned.map((input) => input.read(block, frame, { span }))),
    readSeries(block, offsets) {
      const series = aligned.map((input) => input.readSeries(block, offsets));
      return offsets.map((_, i) => compute(series.map((each) => each[i])));
    },
  });
}
