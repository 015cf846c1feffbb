// Plots of series, and of fields along one axis.
import { dataRange, type DataRange, joinRanges } from "../../display/colour-scale.ts";
import { spelledName } from "../../display/names.ts";
import { prettyUnit } from "../../display/units.ts";
import { nearestIndex } from "../../field/grid/axis.ts";
import { pointText } from "../../field/datasets/describe.ts";
import type { Quantity } from "../../field/model.ts";
import { lineOf } from "../../field/sampling/space-time.ts";
import { InputError } from "../../io/errors.ts";
import type { Figure, FigureAxis, Layer } from "../figure/figure.ts";
import type { ExportOptions } from "../options.ts";
import { commonAbscissa } from "../series.ts";
import { converted, type Shown } from "../shown.ts";
import { type FieldSubject, reporting, type TableSubject } from "../subject.ts";
import {
  assertFewPanels,
  convertedAxis,
  type Drawing,
  figureAxis,
  prefixed,
  prefixedValues,
  storedRange,
  timeLabel,
} from "./axes.ts";

const MOST_AXES = 3;
const COLOURS = 10;

interface Measured extends Quantity {
  range: DataRange;
}

interface ValueAxes {
  axes: FigureAxis[];
  /** For each of the measured things in turn. */
  uses: { axis: number; shown: Shown }[];
}

/** An axis for each unit. The chosen range is for the first. With `held`, they cover the ranges whatever is drawn. */
function valueAxes(measured: Measured[], options: ExportOptions, log: boolean, held = false): ValueAxes {
  const units = [...new Set(measured.map(prettyUnit))];
  const groups = units.map((unit) => measured.filter((each) => prettyUnit(each) === unit));
  const ranges = groups.map((group) => joinRanges(group.map(({ range }) => range)));
  const shown = groups.map((group, i) => {
    const names = [...new Set(group.map(spelledName))];
    return {
      ...prefixedValues(group[0], ranges[i], options, log),
      name: names.length <= 2 ? names.join(", ") : "Value",
    };
  });
  const axes = groups.map(([first], i) => {
    const [from, to] = (i === 0 && storedRange(first, options)) || [null, null];
    const { min, max, minPositive } = ranges[i];
    const room = log ? 0 : (max - min) / 40;
    const whole = held && min < max ? [log ? minPositive : min === 0 ? 0 : min - room, max + room] : [null, null];
    return figureAxis(shown[i], [from ?? whole[0], to ?? whole[1]], log);
  });
  const uses = measured.map((each) => units.indexOf(prettyUnit(each))).map((axis) => ({ axis, shown: shown[axis] }));
  return { axes, uses };
}

const nthLine = (i: number): { colour: number; dashed: boolean } => ({
  colour: i,
  dashed: Math.floor(i / COLOURS) % 2 === 1,
});

/** Past three units, each gets a panel. */
export function seriesFigure({ series, options }: TableSubject): Figure {
  const { xRange, yRange, logAxes = [] } = options;
  const across = prefixed(commonAbscissa(series), dataRange(...series.map(({ x }) => x)), options);
  const [from, to] = [xRange?.[0] ?? -Infinity, xRange?.[1] ?? Infinity];
  const visible = series.map(({ x, y }) => {
    const [first, last] = [nearestIndex(x, from), to === Infinity ? x.length : nearestIndex(x, to)];
    const span = [Math.max(0, first - 1), last + 2];
    return { x: x.subarray(...span), y: y.subarray(...span) };
  });
  const measured = series.map(({ quantity, unit }, i) => ({ name: quantity, unit, range: dataRange(visible[i].y) }));
  const { axes, uses } = valueAxes(measured, options, options.scale === "log" || logAxes.includes("y"));
  if (yRange && !options.range) axes[0] = figureAxis(uses[0].shown, yRange, axes[0].log);
  const layers = series.map(({ name, quantity }, i) => ({
    type: "line" as const,
    ...nthLine(i),
    x: converted(visible[i].x, across),
    y: converted(visible[i].y, uses[i].shown),
    axis: uses[i].axis,
    label: series.length > 1 || name.includes(`${quantity} at `) ? name : undefined,
  }));
  const x = figureAxis(across, xRange, logAxes.includes("x"));
  if (axes.length <= MOST_AXES) return { panels: [{ x, y: axes, layers }] };
  const own = (i: number): Layer[] => layers.filter(({ axis }) => axis === i).map((layer) => ({ ...layer, axis: 0 }));
  return { columns: axes.length > 4 ? 2 : 1, panels: axes.map((y, i) => ({ x, y, layers: own(i) })) };
}

/** A line for each field and frame. One field along z stands upright. */
export function linesDrawing(subject: FieldSubject): Drawing {
  const { fields, options } = subject;
  const { logAxes = [], from, to } = options;
  const [{ dataset: first }] = fields;
  const flat = fields.find(({ dataset }) => dataset.spans.length !== 1);
  if (flat)
    throw new InputError(
      `A picture shows one map, or lines. "${flat.dataset.title}" is no line: export it alone, or take a profile.`,
    );
  if (fields.some(({ dataset }) => dataset.spans[0] !== first.spans[0])) {
    throw new InputError("Lines along different axes do not go into one picture. Export them one by one.");
  }
  const extents = fields.map(({ dataset, frames }) => {
    const each = Array.from(reporting(frames, subject, "Finding the range"), (frame) => {
      const { axis, values } = lineOf(dataset, frame);
      return [dataRange(axis.edges), dataRange(values)];
    });
    return { place: joinRanges(each.map(([place]) => place)), range: joinRanges(each.map(([, range]) => range)) };
  });
  const along = prefixed(first.axes[first.spans[0]], joinRanges(extents.map(({ place }) => place)), options);
  const isUpright = first.spans[0] === 2 && fields.length === 1;
  const isHistogram = options.plot === "histogram";
  const measured = fields.map(({ dataset: { name, quantity, unit } }, i) => ({
    name: quantity ?? name,
    unit,
    range: joinRanges([extents[i].range, ...(isHistogram ? [{ min: 0, max: 0 }] : [])]),
  }));
  const log = (options.scale ?? first.scale) === "log" || logAxes.includes(isUpright ? "x" : "y");
  const [placeRange, valueRange] = isUpright ? [options.yRange, options.xRange] : [options.xRange, options.yRange];
  const place = figureAxis(along, placeRange, logAxes.includes(isUpright ? "y" : "x"));

  return (chosen) => {
    assertFewPanels(chosen);
    const times = first.times();
    const { axes, uses } = valueAxes(measured, options, log, chosen.length < fields[0].frames.length);
    if (valueRange && !options.range) axes[0] = figureAxis(uses[0].shown, valueRange, log);
    const layers = fields.flatMap(({ dataset, label }, i) =>
      chosen.map((step, rank): Layer => {
        const frame = i === 0 ? step : nearestIndex(dataset.times(), times[step]);
        const line = lineOf(dataset, frame);
        const [{ coordinates, edges }, values] = [
          convertedAxis(line.axis, along),
          converted(line.values, uses[i].shown),
        ];
        const when =
          !options.average && (chosen.length > 1 || line.time !== times[step]) && timeLabel(dataset.times(), frame);
        const style = {
          ...nthLine(i * chosen.length + rank),
          axis: uses[i].axis,
          label: [fields.length > 1 && spelledName({ name: label }), when].filter(Boolean).join(", "),
        };
        if (isHistogram) return { type: "histogram", edges, heights: values, ...style };
        return {
          type: "line",
          ...(isUpright ? { x: values, y: coordinates } : { x: coordinates, y: values }),
          ...style,
        };
      }),
    );
    const title = chosen.length === 1 && !options.average ? timeLabel(times, chosen[0]) : undefined;
    return {
      subtitle: from && to ? `from (${pointText(from)}) to (${pointText(to)}) ${first.axes[0].unit}` : undefined,
      panels: [{ title, layers, ...(isUpright ? { x: axes[0], y: place } : { x: place, y: axes }) }],
    };
  };
}
