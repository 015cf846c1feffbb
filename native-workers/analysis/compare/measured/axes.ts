// What the rows of a measured table run over: times, or positions along a line. A table may have several such columns.
import { InputError } from "../../../io/errors.ts";
import { POSITION_NAME, TIME_NAME } from "./headings.ts";
import type { TableOptions } from "./model.ts";
import { findColumn, isMostlyRising, readTimes, type Sheet, timeColumnsOf } from "./time-column.ts";
import { conversionBetween, unitKind } from "./units.ts";

export interface RowAxis {
  /** It holds for the columns from here to the next axis; the first also for those before it. */
  column: number;
  isPosition: boolean;
  /** In seconds or metres; NaN for a row that has none. */
  values: Float64Array;
  /** How they were read, as a sentence. */
  note: string;
  /** Set where that was a guess. */
  doubt?: string;
}

export interface SheetAxes {
  axes: RowAxis[];
  /** Columns that tell the time or the position once more. They are not measurements. */
  spare: number[];
}

/** Other lengths are taken for positions only in a table that begins with one. */
const SURE_POSITION = /^([xyz]|height|höhe)$/i;

const varies = (values: Float64Array): boolean => new Set(values.filter(Number.isFinite)).size > 1;

function positionColumnsOf({ table, headings, deviceNames }: Sheet): number[] {
  return [...headings.keys()].filter((column) => {
    const { name, unit } = headings[column];
    const isLength = unitKind(unit) === "length";
    // X_CO and Y_soot are fractions.
    const isNamed = POSITION_NAME.test(name) && (isLength || (unit === "" && !/^[xyzr][_ -]\p{L}/iu.test(name)));
    const isDevice = column > 0 && deviceNames.has(name);
    return (isNamed || (isLength && column === 0)) && !isDevice && varies(table.columns[column]);
  });
}

function readPositions({ table, headings, where }: Sheet, column: number): RowAxis {
  const { name, unit } = headings[column];
  const conversion = conversionBetween(unit || "m", "m");
  if (!conversion) throw new InputError(`${where}: "${unit}" of "${name}" is no known unit of length. Set its unit.`);
  return {
    column,
    isPosition: true,
    values: table.columns[column].map((value) => value * conversion.factor),
    note: `Positions are from "${name}", ${unit ? `in ${unit}` : "taken as metres since it states no unit"}.`,
  };
}

/** Of the candidates after `first`, those that begin a new block of columns, as in "time, A, time, B". */
function blockStarts({ table }: Sheet, first: number, candidates: number[], all: number[]): number[] {
  const taken = new Set(all);
  const hasValuesAfter = (column: number): boolean =>
    table.columns.some((values, other) => other > column && !taken.has(other) && values.some(Number.isFinite));
  return candidates.filter((column) => column > first && !taken.has(column - 1) && hasValuesAfter(column));
}

function refusal({ table, headings, where }: Sheet): InputError {
  const named = headings.findIndex(({ name }, column) => TIME_NAME.test(name) && table.firstText[column]);
  const cell = table.firstText[named];
  if (cell) {
    return new InputError(
      `${where}, line ${cell.line}: "${cell.text}" in "${headings[named].name}" cannot be read as a time. Write times as 90, 90 s or 0:01:30.`,
    );
  }
  const names = headings.slice(0, 12).map(({ name }) => name);
  return new InputError(
    `${where} has no column that tells the time, or the position along a line. Name the time column among: ${names.join(", ")}. For a profile, name the position column.`,
  );
}

export function readAxes(sheet: Sheet, options: TableOptions): SheetAxes {
  const { table, headings } = sheet;
  if (options.positionColumn !== undefined) {
    if (options.timeColumn !== undefined) throw new InputError("Name a time column or a position column, not both.");
    return { axes: [readPositions(sheet, findColumn(sheet, options.positionColumn))], spare: [] };
  }
  const { clock, date, elapsed, further } = timeColumnsOf(sheet);
  const startsByClock = options.start !== undefined && Number.isNaN(Number(options.start));
  const named = options.timeColumn === undefined ? undefined : findColumn(sheet, options.timeColumn);
  const time = named ?? (startsByClock ? clock.at(0) : undefined) ?? elapsed.at(0) ?? clock.at(0);
  const positions = positionColumnsOf(sheet);
  const isProfile =
    named === undefined &&
    clock.length === 0 &&
    (positions[0] === 0 || (positions.length === 1 && SURE_POSITION.test(headings[positions[0]].name))) &&
    (time === undefined
      ? !headings.some(({ name }, column) => TIME_NAME.test(name) && table.firstText[column])
      : positions[0] < time && !isMostlyRising(table.columns[time]));
  if (isProfile) {
    const starts = [positions[0], ...blockStarts(sheet, positions[0], positions, positions)];
    const axes = starts.map((column) => readPositions(sheet, column));
    const spare = positions.filter((column) => !starts.includes(column));
    if (spare.length > 0) {
      const [used, other] = [starts[0], spare[0]].map((column) => headings[column].name);
      axes[0].doubt = `${sheet.where}: the rows are taken to run along "${used}", though "${other}" changes too. Name the position column if that is wrong.`;
    }
    return { axes, spare };
  }
  if (time === undefined) throw refusal(sheet);
  const all = [...new Set([time, ...clock, ...date, ...further])];
  const later = named === undefined ? blockStarts(sheet, time, clock.includes(time) ? clock : further, all) : [];
  const first = readTimes(sheet, time, { clock, date }, options);
  // Each clock would count from its own first row, so they cannot share a zero unless the start is a time of day.
  const canFollow = !clock.includes(time) || startsByClock;
  if (later.length > 0 && !canFollow) {
    first.doubt = `${sheet.where} has several columns with times of day, and only the first is used. Give the start as a time of day to use each.`;
  }
  // In "A, time, B, time", it is open which time B has.
  if (later.length > 0 && time > 0 && further.includes(headings.length - 1) && !all.includes(0)) {
    throw new InputError(
      `${sheet.where} has several columns of times, and they seem to follow their values. Put each before its values, or name the time column.`,
    );
  }
  const axes = [first, ...(canFollow ? later : []).map((column) => readTimes(sheet, column, { clock, date }, options))];
  return { axes, spare: all.filter((column) => !axes.some((axis) => axis.column === column)) };
}
