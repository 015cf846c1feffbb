// Columns of tables and probes of fields, as one kind of thing.
import { formatCoordinate, tidyNumber } from "../display/numbers.ts";
import { valueName } from "../field/datasets/describe.ts";
import { movingAverage } from "../field/time/moving-average.ts";
import type { Field, Quantity, Table, Values, Vec3, WorkOptions } from "../field/model.ts";
import { smoothedBounds } from "../field/sampling/marks.ts";
import { probe } from "../field/sampling/probe.ts";
import { InputError } from "../io/errors.ts";
import { smoothedName, smoothingWords } from "./csv.ts";
import { joinRows } from "./data/join-rows.ts";
import { chosenFrames } from "./frames.ts";
import type { ExportOptions } from "./options.ts";
import { converted, shownAxis, shownValues, tidied, TIME } from "./shown.ts";

export interface ExportedSeries extends Quantity {
  /** What it measures, where `name` is a device's ID. */
  quantity: string;
  /** Its name in its table. A probe has none. */
  column?: string;
  /** Its name in a picture, where that differs. */
  legend?: string;
  abscissa: Quantity;
  x: Float64Array;
  y: Values;
  /** Of a measured field: those of its marks at the same place and times. */
  marks?: { role: "informed" | "atLeast"; name: string; y: Values }[];
}

/** Smooths over all rows first, so that the ends of a chosen span are no ends to the average. */
function chosenRows(
  dataset: Table | Field,
  values: Values,
  options: ExportOptions,
  rows: number[],
): Pick<ExportedSeries, "x" | "y"> {
  const x = dataset.times().map(tidyNumber);
  const y = options.smooth ? movingAverage(x, values, options.smooth) : values;
  if (rows.length === x.length) return { x, y };
  const Kind = values instanceof Float32Array ? Float32Array : Float64Array;
  return { x: Float64Array.from(rows, (row) => x[row]), y: Kind.from(rows.map((row) => y[row])) };
}

/** Of several tables, each gives those of the chosen columns that it has. `index` is its place among them. */
export function tableSeries(table: Table, options: ExportOptions, index: number | null): ExportedSeries[] {
  const [columns, isAlone] = [table.columns(), index === null];
  const own = index === null ? "" : `${index + 1}:`;
  const named = (name: string): number[] =>
    [...columns.keys()].filter((i) => [columns[i].name, own + columns[i].name].includes(name));
  const missing = options.columns?.find((name) => named(name).length === 0);
  if (isAlone && missing !== undefined) {
    const some = columns.slice(0, 30).map(({ name }) => name);
    throw new InputError(
      `"${table.title}" has no column "${missing}". It has: ${some.join(", ")}${columns.length > 30 ? ", …" : "."}`,
    );
  }
  const numbers =
    options.columns && (isAlone || columns.length > 1) ? options.columns.flatMap(named) : [...columns.keys()];
  const rows = chosenFrames(table, options);
  return numbers.map((i) => ({
    name: isAlone || columns.length === 1 ? columns[i].name : `${table.title}: ${columns[i].name}`,
    column: columns[i].name,
    unit: columns[i].unit,
    quantity: table.quantity ?? (columns.length === 1 || columns[i].unit === table.unit ? table.name : columns[i].name),
    abscissa: table.abscissa ?? TIME,
    ...chosenRows(table, table.read(i, { raw: options.raw }), options, rows),
  }));
}

/** Each is named after the place that its values really come from. */
export function probeSeries(
  field: Field,
  /** What the field measures, as a picture words it. */
  quantity: string,
  options: ExportOptions,
  work: WorkOptions,
): (ExportedSeries & { at: Vec3 })[] {
  const rows = chosenFrames(field, options);
  const axes = [...field.axes.keys()].filter((i) => field.spans.some((axis) => axis === i) || field.plane?.axis === i);
  return probe(field, options.at ?? [], { raw: options.raw, ...work }).series.map(({ at, values }) => {
    const place = axes.map((i) => {
      const axis = shownAxis(field.axes[i], options);
      return `${axis.name} = ${formatCoordinate(tidied([at[i]], axis)[0], 6)} ${axis.unit}`.trimEnd();
    });
    const [name, unit] = [valueName(field), field.unit];
    return {
      at,
      name: `${name} at ${place.join(", ")}`,
      unit,
      quantity,
      abscissa: TIME,
      ...chosenRows(field, values, options, rows),
      marks: (["informed", "atLeast"] as const).flatMap((role) => {
        const mark = field.marks?.[role];
        if (!mark) return [];
        const own = probe(mark, [at]).series[0].values;
        const marked = role === "atLeast" && options.smooth ? smoothedBounds(field.times(), own, options.smooth) : own;
        return [{ role, name: mark.name, y: chosenRows(field, marked, { ...options, smooth: undefined }, rows).y }];
      }),
    };
  });
}

export function commonAbscissa(series: readonly ExportedSeries[]): Quantity {
  const [{ abscissa, name }] = series;
  const other = series.find((each) => each.abscissa.unit !== abscissa.unit);
  if (!other) return abscissa;
  throw new InputError(
    `"${name}" runs over ${abscissa.name} and "${other.name}" over ${other.abscissa.name}. Export them one by one.`,
  );
}

export type NamedValues = Quantity & { values: Values };

/**
 * One table in the chosen units, with a row for every time that any series has. Nothing is interpolated. The names say
 * if the numbers are smoothed.
 */
export function joinSeries(series: readonly ExportedSeries[], options: ExportOptions): NamedValues[] {
  const stored = commonAbscissa(series);
  const abscissa = shownAxis(stored, options);
  const { times, rows } = joinRows(series.map(({ x }) => x));
  const spread = (y: Values, own: Uint32Array): Values => {
    const values = new (y instanceof Float32Array ? Float32Array : Float64Array)(times.length).fill(NaN);
    own.forEach((row, i) => (values[row] = y[i]));
    return values;
  };
  const smoothing = options.smooth ? smoothingWords("average", options.smooth, stored.unit) : undefined;
  const columns = series.map((each, i) => {
    const { name, unit, ...conversion } = shownValues({ name: each.quantity, unit: each.unit }, options);
    return {
      name: smoothedName(each.name || name, smoothing),
      unit,
      values: converted(rows ? spread(each.y, rows[i]) : each.y, { unit, ...conversion }),
    };
  });
  return [{ name: abscissa.name, unit: abscissa.unit, values: tidied(times, abscissa) }, ...columns];
}
