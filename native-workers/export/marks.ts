// The marks of a measured field go where its values go: beside them in a table, and as points in a plot.
import { readMasked } from "../field/grid/masked.ts";
import type { Field } from "../field/model.ts";
import type { Numbers, PlotPanel, PlotSeries } from "../figure/model.ts";
import type { Source, Subject } from "./subject.ts";

const BOUND_COLOUR = "#d9433b";

const marksOf = ({ marks }: Field): Field[] => [marks?.informed, marks?.atLeast].filter((mark) => mark !== undefined);

/** A solid has no row in a table. A place that was not measured keeps its row, with an empty cell. */
function blanked(field: Field): Field {
  if (!field.marks) return field;
  return { ...field, solid: () => null, read: (block, frame, options) => readMasked(field, block, frame, options) };
}

/** They come last, so that the columns of values keep their places. */
export function withMarkColumns(subject: Subject): Subject {
  if (subject.content === "field") {
    const { fields } = subject;
    const added = fields.flatMap((each) =>
      marksOf(each.dataset).map((dataset) => ({
        ...each,
        dataset,
        source: dataset,
        label: fields.length > 1 ? `${each.label}: ${dataset.name}` : dataset.name,
      })),
    );
    return { ...subject, fields: [...fields.map((each) => ({ ...each, dataset: blanked(each.dataset) })), ...added] };
  }
  if (subject.content !== "table") return subject;
  const { series } = subject;
  const added = series.flatMap(({ marks = [], ...each }) =>
    marks.map(({ name, y }) => ({ ...each, name: `${each.name}: ${name}`, quantity: name, unit: "", y })),
  );
  return { ...subject, series: [...series, ...added] };
}

/** For a file of numbers, which has no caption to say this. */
export function markWarnings(sources: readonly Source[]): string[] {
  return sources.flatMap(({ dataset }) => {
    if (typeof dataset === "string" || dataset.shape !== "field") return [];
    const { title, marks: { informed, atLeast } = {} } = dataset;
    return [
      ...(informed
        ? [`"${title}" was not measured everywhere. Such places have no value, unless it is read as stored.`]
        : []),
      ...(atLeast ? [`Some values of "${title}" are only lower bounds. The dataset ${atLeast.id} tells which.`] : []),
    ];
  });
}

/** `marks` has an entry for each of the panel's series: above 0 where its value is only a lower bound. */
export function withLowerBounds(panel: PlotPanel, marks: readonly (Numbers | undefined)[]): PlotPanel {
  const isAlone = panel.series.length === 1;
  const added = panel.series.flatMap((series, i): PlotSeries[] => {
    const y = Float64Array.from(series.y, (value, row) => ((marks[i]?.[row] ?? 0) > 0 ? value : NaN));
    if (!y.some(Number.isFinite)) return [];
    const name = isAlone ? "at least" : `${series.name}, at least`;
    return [{ ...series, name, y, style: "points", colour: isAlone ? BOUND_COLOUR : series.colour }];
  });
  if (added.length === 0) return panel;
  const measured = panel.series.map((series, i) => ({
    ...series,
    name: series.name || "measured",
    y: Float64Array.from(series.y, (value, row) => ((marks[i]?.[row] ?? 0) > 0 ? NaN : value)),
  }));
  return { ...panel, series: [...measured, ...added], legend: true };
}
