// Plots of series, and of fields along one axis.
import { type DataRange, dataRange, joinRanges } from "../../display/colour-scale.ts";
import { spelledName } from "../../display/names.ts";
import { pointText } from "../../field/datasets/describe.ts";
import { nearestIndex } from "../../field/grid/axis.ts";
import type { Values } from "../../field/model.ts";
import { lineOf } from "../../field/sampling/space-time.ts";
import { valueRange } from "../../field/statistics/value-range.ts";
import { colourKey } from "../../figure/maps.ts";
import type { Figure } from "../../figure/model.ts";
import { quantityOf, timeLabel } from "../../figure/names.ts";
import { type Curve, heldLike, histogramCurve, histogramPanel, plotPanel, profileAxis } from "../../figure/plots.ts";
import { InputError } from "../../io/errors.ts";
import { withLowerBounds } from "../marks.ts";
import { commonAbscissa } from "../series.ts";
import { type ChosenField, type FieldSubject, reporting, type TableSubject } from "../subject.ts";
import { assertFewPanels, type Drawing, drawnQuantity } from "./drawing.ts";

export function seriesFigure({ series, events, options }: TableSubject): Figure {
  const { at = [], seriesColours } = options;
  const isProbed = series.some(({ column }) => column === undefined);
  // The points of one field are numbered as their marks on a map are.
  const isNumbered = series.length === at.length && (at.length > 1 || seriesColours !== undefined);
  const curves = series.map(({ name, legend = name, quantity, unit, x, y }, i) => ({
    name: isNumbered ? `${seriesColours?.[i] ?? i + 1}: ${legend}` : legend,
    quantity: drawnQuantity({ name: spelledName({ name: quantity }), unit }, options),
    x,
    y,
  }));
  const bounds = series.map(({ marks }) => marks?.find(({ role }) => role === "atLeast")?.y);
  const panel = withLowerBounds(plotPanel(commonAbscissa(series), curves, options), bounds);
  return { panels: [{ ...panel, rules: [...events, ...(panel.rules ?? [])], legend: isProbed || panel.legend }] };
}

function assertLines(fields: readonly ChosenField[]): void {
  const flat = fields.find(({ dataset }) => dataset.spans.length !== 1);
  if (flat)
    throw new InputError(
      `A picture shows maps or lines, not both. "${flat.dataset.title}" is no line: export it alone, or take a profile.`,
    );
  if (fields.some(({ dataset }) => dataset.spans[0] !== fields[0].dataset.spans[0])) {
    throw new InputError("Lines along different axes do not go into one picture. Export them one by one.");
  }
}

function rangeOf({ dataset, frames }: ChosenField, subject: FieldSubject): DataRange {
  if (subject.options.rangeOf === "all") return valueRange(dataset, { onProgress: subject.onProgress });
  const chosen = reporting(frames, subject, "Finding the range");
  return joinRanges(Array.from(chosen, (frame) => dataRange(lineOf(dataset, frame).values)));
}

/** A line for each field and frame. Lines along z stand upright, if they are of one field. */
export function linesDrawing(subject: FieldSubject): Drawing {
  const { fields, options } = subject;
  const { from, to } = options;
  assertLines(fields);
  const [{ dataset: first, source, frames }] = fields;
  const spans = source.spans.filter((axis) => axis !== options.plane?.axis);
  const profile = from && to && profileAxis(source.axes, spans, from, to);
  const along = profile ?? { ...first.axes[first.spans[0]], vertical: first.spans[0] === 2 };
  let ranges: DataRange[] | undefined;
  const looks = { ...options, scale: options.scale ?? first.scale };
  const times = first.times();

  return (chosen) => {
    assertFewPanels(chosen);
    if (options.rangeOf === "all" || chosen.length < frames.length)
      ranges ??= fields.map((field) => rangeOf(field, subject));
    const bounds: (Values | undefined)[] = [];
    const curves = fields.flatMap(({ dataset, source: whole, label }, i) =>
      chosen.map((step): Curve => {
        const frame = i === 0 ? step : nearestIndex(dataset.times(), times[step]);
        const { time, axis, values } = lineOf(dataset, frame);
        bounds.push(dataset.marks?.atLeast && lineOf(dataset.marks.atLeast, frame).values);
        const when =
          !options.average && (chosen.length > 1 || time !== times[step]) && timeLabel(dataset.times(), frame);
        const name = [fields.length > 1 && spelledName({ name: label }), when].filter(Boolean).join(", ");
        const quantity = drawnQuantity(quantityOf(whole), options);
        const reach = ranges && Object.values(ranges[i]);
        if (options.plot === "histogram") return { ...histogramCurve(name, quantity, axis.edges, values), reach };
        return {
          name,
          quantity,
          reach,
          ...(profile?.along(axis.coordinates, values) ?? { x: axis.coordinates, y: values }),
        };
      }),
    );
    const panel =
      options.plot === "histogram"
        ? histogramPanel(along, curves, looks)
        : withLowerBounds(
            plotPanel({ ...along, vertical: along.vertical && fields.length === 1 }, curves, looks),
            bounds,
          );
    const colours =
      ranges &&
      options.rangeOf === "all" &&
      fields.length === 1 &&
      colourKey(curves[0].quantity, ranges[0], looks, subject.styles);
    const isTimed = chosen.length === 1 && !options.average;
    return {
      subtitle: from && to ? `from A (${pointText(from)}) to B (${pointText(to)}) ${first.axes[0].unit}` : undefined,
      panels: [
        {
          ...(colours ? heldLike(colours, panel, options) : panel),
          title: isTimed ? timeLabel(times, chosen[0]) : undefined,
        },
      ],
    };
  };
}
