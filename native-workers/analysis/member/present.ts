import type { UnitChoice } from "../../display/units.ts";
import { facingText } from "../../field/datasets/describe.ts";
import type { PlotPanel, PlotSeries } from "../../figure/model.ts";
import { TIME } from "../../figure/names.ts";
import { timeColumn } from "../measure/model.ts";
import { captionOf, columnsOf, counted, inUnits, place, seconds } from "../presenting.ts";
import { indexOfLargest } from "../series.ts";
import type { Presentation, StudyTable } from "../study.ts";
import type { Member, MemberPoint } from "./model.ts";

const MOST_CURVES = 60;
/** A spreadsheet holds about a million rows. */
const MOST_ROWS = 1e6;

const faceOf = ({ facing }: MemberPoint): string => (facing ? facingText(facing) : "");
const peakOf = ({ values }: MemberPoint): number => values[indexOfLargest(values)] ?? NaN;

export function memberPanels({ times: x, points, envelope, iso834, quantity, axis }: Member): PlotPanel[] {
  const curves: PlotSeries[] = [
    ...(points.length <= MOST_CURVES ? points : []).map(({ name, values }) => ({
      name,
      x,
      y: values,
      faint: true,
      colour: 0,
    })),
    { name: "Highest", x, y: envelope.highest, colour: 1 },
    { name: "Lowest", x, y: envelope.lowest, colour: 0 },
    ...(iso834 ? [{ name: "ISO 834", x, y: iso834, style: "dashed" as const, colour: 2 }] : []),
  ];
  const placed = points.filter(({ position }) => position);
  const faces = [...Map.groupBy(placed, faceOf)].map(([face, own], i): PlotSeries => {
    const stations = [...Map.groupBy(own, ({ position }) => position?.[axis] ?? NaN)];
    return {
      name: face ? `Face ${face}` : "Devices",
      x: stations.map(([at]) => at),
      y: stations.map(([, here]) => here.map(peakOf).reduce((a, b) => Math.max(a, b))),
      style: "line-points",
      // A saved figure has one legend for both plots, so the envelope keeps the first three colours.
      colour: 3 + i,
    };
  });
  const along = { name: "xyz"[axis], unit: "m" };
  return [
    { title: "Envelope over time", x: TIME, y: quantity, series: curves },
    ...(faces.length > 0
      ? [{ title: "Peak along the member", x: along, y: quantity, series: faces, vertical: axis === 2, legend: true }]
      : []),
  ];
}

function placeColumns(points: readonly MemberPoint[]): StudyTable["columns"] {
  return columnsOf(points, [
    ["Point", ({ name }) => name],
    ["x", ({ position }) => position?.[0] ?? null, "m"],
    ["y", ({ position }) => position?.[1] ?? null, "m"],
    ["z", ({ position }) => position?.[2] ?? null, "m"],
    ["Face", faceOf],
  ]);
}

/** A row for each point and time, with the point's coordinates. */
export function samplesTable({ times, points, quantity }: Member): StudyTable {
  const columns = [
    timeColumn(Float64Array.from(points.flatMap(() => [...times]))),
    ...placeColumns(points.flatMap((point) => Array.from(times, () => point))),
    { ...quantity, values: points.flatMap(({ values }) => [...values]) },
  ];
  return { name: "samples", title: "Every point at every time", columns };
}

export function presentMember(member: Member, units: UnitChoice = {}): Presentation {
  const { times, points, envelope, iso834, quantity, warnings } = member;
  const { unit } = quantity;
  const title = `Exposure of ${member.name}`;
  const worst = points[indexOfLargest(points.map(peakOf))] as MemberPoint | undefined;
  const when = (point: MemberPoint): number | null => times[indexOfLargest(point.values)] ?? null;
  const where = worst && [
    worst.position && `at ${place(worst.position, units)}`,
    worst.facing && `on the ${faceOf(worst)} face`,
  ];
  const above = iso834 ? envelope.highest.findIndex((value, i) => times[i] > 0 && value > iso834[i]) : -1;
  const summary = [
    worst
      ? `${quantity.name} peaks at ${inUnits(peakOf(worst), unit, units)} after ${seconds(when(worst))}, ${where?.filter(Boolean).join(" ") || `at ${worst.name}`}.`
      : "No point has a value.",
    ...(iso834 && worst
      ? [
          above >= 0
            ? `The envelope is first above ISO 834 at ${seconds(times[above])}.`
            : `The envelope is not above ISO 834 in any frame up to ${seconds(times[times.length - 1])}.`,
        ]
      : []),
  ];
  const method = `The envelope is of ${counted(points.length, "point")}.${iso834 ? " ISO 834 starts at 0 s." : ""}`;
  const peaks = columnsOf(points, [
    ["Peak", peakOf, unit],
    ["Time of the peak", when, "s"],
  ]);
  const bounds = [
    timeColumn(times),
    { name: "Highest", unit, values: envelope.highest },
    { name: "Lowest", unit, values: envelope.lowest },
    ...(iso834 ? [{ name: "ISO 834", unit, values: iso834 }] : []),
  ];
  const series = [timeColumn(times), ...points.map(({ name, values }) => ({ name, unit, values }))];
  const caption = captionOf(member, [method, ...warnings].join(" "));
  const fitsSheet = points.length * times.length <= MOST_ROWS;
  const omitted = [
    points.length > MOST_CURVES && `With ${points.length} points, the figure shows only their envelope.`,
    !fitsSheet && "The table with a row for each point and time is left out, since no spreadsheet would hold it.",
  ].filter((sentence) => sentence !== false);
  return {
    title,
    summary: [summary.join(" "), method, ...omitted],
    warnings,
    tables: [
      { name: "envelope", title: "Envelope", columns: bounds },
      { name: "points", title: "Points", brief: true, columns: [...placeColumns(points), ...peaks] },
      { name: "series", title: "Each point over time", columns: series },
      ...(fitsSheet ? [samplesTable(member)] : []),
    ],
    figures: [{ name: "exposure", figure: { title, caption, panels: memberPanels(member) } }],
  };
}
