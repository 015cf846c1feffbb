import { dataRange } from "../../../display/colour-scale.ts";
import { formatNumber } from "../../../display/numbers.ts";
import { conversionFor, convert, differenceUnit, type UnitChoice } from "../../../display/units.ts";
import type { Cell, CsvColumn } from "../../../export/csv.ts";
import { colourKey, mapPanel } from "../../../figure/maps.ts";
import type { Figure, MapPanel, PlotPanel } from "../../../figure/model.ts";
import { quantityOf, spelled, TIME, timeText } from "../../../figure/names.ts";
import { isDangerousWhenLow } from "../../../figure/styles.ts";
import type { DeckDifference } from "../../deck/differences.ts";
import { captionOf, columnsOf, counted, metres, place, seconds, slug } from "../../presenting.ts";
import type { Presentation, StudyFigure } from "../../study.ts";
import type { Difference, DifferencePictures, FieldDifference, RunComparison } from "./model.ts";

const MOST_NAMED = 8;

type Column<Row = Difference> = [string, (row: Row) => Cell, string?];

/** Two columns, with a value of each run. */
function pairColumns<Row extends Difference>(
  name: string,
  pair: (row: Row) => number[],
  units: UnitChoice,
): Column<Row>[] {
  return ["A", "B"].map((run, side) => [
    `${name} ${run}`,
    (row) => convert(pair(row)[side], conversionFor(row.unit, units)),
  ]);
}

const peaks = ({ peakA, peakB }: Difference): number[] => [peakA, peakB];
const lows = ({ lowestA, lowestB }: Difference): number[] => [lowestA, lowestB];
/** The peaks of visibility and oxygen are only those of clean air. */
const worsts = (field: FieldDifference): number[] => (isDangerousWhenLow(field) ? lows : peaks)(field);

function differenceColumns<Row extends Difference>(extremes: Column<Row>[], units: UnitChoice): Column<Row>[] {
  const change = (stored: number, { unit }: Difference): number => convert(stored, conversionFor(unit, units, true));
  return [
    ["Unit", ({ unit }) => conversionFor(unit, units).unit],
    ...extremes,
    ["Largest A − B", (row) => change(row.largest, row)],
    ["Of the range", ({ relative }) => 100 * relative, "%"],
    ["RMS", (row) => change(row.rms, row)],
  ];
}

const TIME_COLUMN: Column = ["Time", ({ time }) => time, "s"];

export const deviceColumns = ({ devices }: RunComparison, units: UnitChoice = {}): CsvColumn[] =>
  columnsOf<Difference>(devices, [
    ["Device", ({ name }) => name],
    ...differenceColumns(pairColumns("Peak", peaks, units), units),
    TIME_COLUMN,
    ...pairColumns("Lowest", lows, units),
  ]);

/** Without when and where the largest difference is. */
export const briefFieldColumns = ({ fields }: RunComparison, units: UnitChoice = {}): CsvColumn[] =>
  columnsOf<FieldDifference>(fields, [
    ["Field", ({ title }) => title],
    ...differenceColumns(pairColumns("Worst", worsts, units), units),
  ]);

export const fieldColumns = ({ fields }: RunComparison, units: UnitChoice = {}): CsvColumn[] =>
  columnsOf<FieldDifference>(fields, [
    ["Field", ({ title }) => title],
    ...differenceColumns(pairColumns("Peak", peaks, units), units),
    TIME_COLUMN,
    ["At", ({ at }) => at && place(at, units), conversionFor("m", units).unit],
    ...pairColumns("Lowest", lows, units),
  ]);

export function deckColumns({ deck }: RunComparison): CsvColumn[] {
  const side = (text: string | null, { change }: DeckDifference): string =>
    text ?? (change === "changed" ? "(not set)" : "(absent)");
  return columnsOf(deck ?? [], [
    ["Record", ({ group, id }) => `&${group}${id === null ? "" : ` ${id}`}`],
    ["Parameter", ({ parameter }) => parameter ?? "(all)"],
    ["Line in A", ({ lineA }) => lineA],
    ["Line in B", ({ lineB }) => lineB],
    ["A", (row) => side(row.a, row)],
    ["B", (row) => side(row.b, row)],
  ]);
}

export function runsFrame(result: RunComparison): Pick<Figure, "title" | "caption"> {
  const { names, settings } = result;
  return {
    title: `${names[0]} (A) against ${names[1]} (B)`,
    caption: captionOf(result, settings.timeShift ? `B's times are shifted by ${seconds(settings.timeShift)}.` : ""),
  };
}

/** A, B and their difference, on scales that hold for all times. */
export function differencePanels(
  field: FieldDifference,
  { a, b, difference, section, styles }: DifferencePictures,
): MapPanel[] {
  const { largest, lowest, peakA, peakB } = field;
  const values = colourKey(quantityOf(field), dataRange([lowest, peakA, peakB]), {}, styles);
  const changes = {
    name: "A − B",
    unit: differenceUnit(field),
    range: dataRange([-largest, largest]),
    kind: "diverging",
  } as const;
  return [
    { ...mapPanel({ picture: a, section }, values), title: `A at ${timeText(a.time)}` },
    { ...mapPanel({ picture: b, section }, values), title: "B on the grid of A" },
    { ...mapPanel({ picture: difference, section }, changes), title: `A − B at ${timeText(a.time)}` },
  ];
}

export function differenceFigure(result: RunComparison, field: FieldDifference, pictures: DifferencePictures): Figure {
  const { a, plane } = pictures;
  return {
    ...runsFrame(result),
    subtitle: `${field.title}${plane ? `, cut at ${"xyz"[plane.axis]} = ${metres(plane.position)}` : ""}, at ${timeText(a.time)}`,
    panels: differencePanels(field, pictures),
  };
}

/** A device in both runs. */
export function devicePanel({ names }: RunComparison, device: RunComparison["devices"][number]): PlotPanel {
  const { name, quantity, unit, curves = [] } = device;
  return {
    title: name,
    x: TIME,
    y: spelled({ name: quantity, unit }),
    series: curves.map(({ times, values }, i) => ({
      name: `${names[i]} (${"AB"[i]})`,
      x: times,
      y: values,
      style: i > 0 ? "dashed" : "line",
    })),
  };
}

/** Those of the devices that have curves. */
export function devicesFigure(result: RunComparison, devices: RunComparison["devices"]): Figure {
  return {
    ...runsFrame(result),
    panels: devices.filter(({ curves }) => curves).map((device) => devicePanel(result, device)),
  };
}

function figuresOf(result: RunComparison): StudyFigure[] {
  const devices = devicesFigure(result, result.devices);
  return [
    ...(devices.panels.length > 0 ? [{ name: "devices", figure: devices }] : []),
    ...result.fields.flatMap((field, i) =>
      field.pictures
        ? [{ name: `field-${i + 1}-${slug(field.title)}`, figure: differenceFigure(result, field, field.pictures) }]
        : [],
    ),
  ];
}

/** What the comparison found, without the lists of what it left out. */
export function runsFindings({ devices, fields, deck }: RunComparison): string[] {
  const all = [...devices.map((each) => ({ ...each, title: each.name })), ...fields].filter(
    ({ relative }) => relative >= 0,
  );
  const [worst] = all.sort((p, q) => q.relative - p.relative);
  const lead =
    worst?.relative > 0
      ? `"${worst.title}" differs most, by ${formatNumber(100 * worst.relative, 3)} % of its range.`
      : worst
        ? "None of them differs."
        : "";
  return [
    `${counted(devices.length, "device")} and ${counted(fields.length, "field")} are compared. ${lead}`.trim(),
    ...(deck
      ? [
          deck.length === 0
            ? "The input files mean the same."
            : `The input files differ in ${counted(deck.length, "place")}.`,
        ]
      : []),
  ];
}

function someTitles(titles: string[]): string {
  return `${titles.slice(0, MOST_NAMED).join("; ")}${titles.length > MOST_NAMED ? ` and ${titles.length - MOST_NAMED} more` : ""}`;
}

function omissions({ unmatched, notCompared }: RunComparison): string[] {
  return [
    ...unmatched.flatMap((titles, side) =>
      titles.length === 0 ? [] : [`Only in ${"AB"[side]}: ${someTitles(titles)}.`],
    ),
    ...notCompared.map(({ group, titles }) => `Not compared, of ${group}: ${someTitles(titles)}.`),
  ];
}

export function omittedColumns({ unmatched, notCompared }: RunComparison): CsvColumn[] {
  const rows = [
    ...unmatched.flatMap((titles, side) => titles.map((title) => [title, "", `Only in ${"AB"[side]}`])),
    ...notCompared.flatMap(({ group, titles }) => titles.map((title) => [title, group, "Not compared"])),
  ];
  return columnsOf(rows, [
    ["Dataset", ([title]) => title],
    ["Kind", ([, group]) => group],
    ["State", ([, , state]) => state],
  ]);
}

export function presentRunComparison(result: RunComparison): Presentation {
  const tables = [
    { name: "devices", title: "Devices, by largest difference", brief: true, columns: deviceColumns(result) },
    { name: "fields", title: "Fields, by largest difference", brief: true, columns: fieldColumns(result) },
    { name: "input", title: "Input files", brief: true, columns: deckColumns(result) },
    { name: "not-compared", title: "Not compared", columns: omittedColumns(result) },
  ];
  return {
    title: runsFrame(result).title ?? "",
    summary: [...runsFindings(result), ...omissions(result)],
    warnings: result.warnings,
    tables: tables.filter(({ columns }) => columns[0].values.length > 0),
    figures: figuresOf(result),
  };
}
