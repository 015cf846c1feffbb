// Axes, colour keys and labels for stored quantities.
import { colourScale, type DataRange } from "../../display/colour-scale.ts";
import { spelledName } from "../../display/names.ts";
import { powerOfTen, superscript, tidyNumber } from "../../display/numbers.ts";
import { axisConversion, convert, convertBack, formatValue, labelWithUnit } from "../../display/units.ts";
import type { Axis, DatasetInfo, Quantity } from "../../field/model.ts";
import { InputError } from "../../io/errors.ts";
import type { ColourKey, Figure, FigureAxis } from "../figure/figure.ts";
import type { ExportOptions, Span } from "../options.ts";
import { converted, type Shown, shownAxis, shownValues, TIME } from "../shown.ts";

const MOST_PANELS = 48;

/** What a dataset looks like in some of its frames. Axes and colours are the same whichever are asked for. */
export type Drawing = (frames: readonly number[]) => Figure;

const sizeOf = ({ min, max }: DataRange): number => Math.max(Math.abs(min), Math.abs(max));

/** In the chosen units, with an SI prefix that suits the range, or else on a linear axis a power of ten. */
export function prefixed(
  quantity: Quantity,
  range: DataRange,
  options: ExportOptions,
  log = options.logAxes !== undefined,
): Shown {
  const shown = { name: spelledName(quantity), ...axisConversion(quantity, sizeOf(range), options.units) };
  const exponent = Math.floor(Math.log10(sizeOf(range) * shown.factor));
  // The coordinates of a national grid are read in full.
  if (["m", "ft"].includes(shown.unit) && exponent > 0) return shown;
  if (log || shown.offset !== 0 || shown.unit === TIME.unit || !Number.isFinite(exponent) || Math.abs(exponent - 1) < 5)
    return shown;
  const unit = `10${superscript(exponent)} ${shown.unit.replace(/^1\//, "/")}`.trimEnd();
  return { ...shown, unit, factor: shown.factor / powerOfTen(exponent) };
}

export function prefixedValues(quantity: Quantity, range: DataRange, options: ExportOptions, log?: boolean): Shown {
  return options.raw ? shownValues(quantity, options) : prefixed(quantity, range, options, log);
}

export function convertedAxis({ coordinates, edges, at }: Axis, shown: Shown): Axis {
  return { coordinates: converted(coordinates, shown), edges: converted(edges, shown), at };
}

/** `span` is in stored units. */
export function figureAxis(shown: Shown, span?: Span, log?: boolean): FigureAxis {
  const [min, max] = (span ?? []).map((limit) => (limit === null ? undefined : convert(limit, shown)));
  return { label: labelWithUnit(shown.name, shown.unit), min, max, log };
}

/** `range`, which is in the chosen units, as stored. */
export function storedRange(quantity: Quantity, options: ExportOptions): Span | undefined {
  const chosen = shownValues(quantity, options);
  return options.range?.map((limit) => (limit === null ? null : convertBack(limit, chosen))) as Span | undefined;
}

/** One scale for this range of stored values, and the way to its unit. */
export function coloursFor(
  quantity: Quantity & Pick<DatasetInfo, "scale" | "details">,
  range: DataRange,
  options: ExportOptions,
): { key: ColourKey; shown: Shown } {
  // Values 0, 1, 2, … that stand for classes.
  const classes = quantity.details?.classes as { label: string; colour: string }[] | undefined;
  if (classes) {
    const key = {
      label: "",
      classes: classes.map(({ label }) => label),
      classColours: classes.map(({ colour }) => colour),
    };
    return { key, shown: shownAxis(quantity, {}) };
  }
  const kind = options.scale ?? quantity.scale;
  const shown = prefixedValues(quantity, range, options, kind === "log");
  const { label, min, max } = figureAxis(shown, storedRange(quantity, options));
  const data = {
    min: convert(range.min, shown),
    max: convert(range.max, shown),
    minPositive: convert(range.minPositive ?? NaN, shown),
  };
  const scale = colourScale(data, { map: options.colourMap, kind, min, max });
  return { key: { label, scale }, shown };
}

/** "t = 12.5 s", in one unit for all the times. */
export function timeLabel(times: Float64Array, frame: number): string {
  const shown = prefixed(TIME, { min: times[0], max: times[times.length - 1] }, {});
  const gap = Math.min(times[frame] - (times[frame - 1] ?? -Infinity), (times[frame + 1] ?? Infinity) - times[frame]);
  const digits = Math.min(12, Math.max(4, Math.ceil(Math.log10(Math.abs(times[frame]) / gap)) + 1 || 0));
  return `t = ${formatValue(tidyNumber(times[frame]), shown, digits)}`;
}

export function assertFewPanels(frames: readonly number[]): void {
  if (frames.length <= MOST_PANELS) return;
  throw new InputError(
    `A picture shows up to ${MOST_PANELS} frames, and ${frames.length} were chosen. Choose fewer with --time or --every, or make a movie.`,
  );
}

/** Lengths keep their true aspect. */
export function areLengths(...axes: Quantity[]): boolean {
  return axes.every((axis) => shownAxis(axis, {}).unit === "m");
}
