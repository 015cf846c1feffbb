// The time of each row of a measured table, in seconds from the start of the test.
import { dataRange } from "../../../display/colour-scale.ts";
import type { Quantity } from "../../../field/model.ts";
import type { DelimitedTable } from "../../../io/delimited.ts";
import { InputError } from "../../../io/errors.ts";
import { type ClockReading, DAY, readClock } from "./clock.ts";
import { TIME_NAME } from "./headings.ts";
import { conversionBetween, isUnit, unitKind } from "./units.ts";
import type { TimeOptions } from "./model.ts";

export interface RowTimes {
  /** NaN for a row that has none. */
  times: Float64Array;
  /** All columns that tell the time in some form. They are not measurements. */
  columns: number[];
  /** How the times were read, as a sentence. */
  note: string;
  /** Set where that was a guess. */
  doubt?: string;
}

/** A table with what is known of it; `where` names it in errors. */
export interface Sheet {
  table: DelimitedTable;
  headings: Quantity[];
  where: string;
}

const ROWS_TO_JUDGE = 9;
/** As in "Elapsed minutes". Single letters and "day" mean too many other things. */
const UNIT_IN_NAME = /(?<![a-z])(ms|mins?|minute[ns]?|hours?|hrs?|stunden)(?![a-z])/i;

const statesNoUnit = (unit: string): boolean => unit === "" || unit === "-";

function columnsByForm({ table, headings }: Sheet): Record<"clock" | "date" | "elapsed", number[]> {
  const rows = Array.from({ length: Math.min(ROWS_TO_JUDGE, table.rowCount) }, (_, row) => table.row(row).cells);
  const where = (test: (reading: ClockReading) => boolean): number[] =>
    [...headings.keys()].filter((column) => {
      const readings = rows.map((cells) => readClock(cells[column] ?? ""));
      return readings.filter((reading) => reading && test(reading)).length * 2 > rows.length;
    });
  const elapsed = [...headings.keys()].filter((column) => {
    const { name, unit } = headings[column];
    const named = unitKind(unit) === "time" || (TIME_NAME.test(name) && (statesNoUnit(unit) || !isUnit(unit)));
    return named && table.columns[column].some(Number.isFinite);
  });
  return { clock: where(({ seconds }) => seconds !== null), date: where(({ seconds }) => seconds === null), elapsed };
}

/** Seconds from the first row, where plain numbers are dates: a spreadsheet's days since 1900, or Unix time. */
function fromSerialDates(values: Float64Array): Float64Array | null {
  const { min, max } = dataRange(values);
  const isDays = min > 30_000 && max < 60_000 && (max - min) / values.length < 0.005;
  const scale = isDays ? DAY : min > 1e12 ? 1e-3 : min > 1e9 ? 1 : null;
  return scale === null ? null : values.map((value) => Math.round((value - min) * scale * 1e3) / 1e3);
}

function elapsedTimes(
  { table, headings, where }: Sheet,
  column: number,
  options: TimeOptions,
): Omit<RowTimes, "columns"> {
  const { name, unit: written } = headings[column];
  const unit =
    options.timeUnit ?? [written, name, UNIT_IN_NAME.exec(name)?.[0] ?? ""].find((text) => unitKind(text) === "time");
  const start = Number(options.start ?? 0);
  if (Number.isNaN(start)) {
    throw new InputError(`${where} has no times of day, so give the start in seconds and not as "${options.start}".`);
  }
  const dates = unit === undefined ? fromSerialDates(table.columns[column]) : null;
  if (dates) {
    const note = `Times are from "${name}", read as serial dates and counted from the earliest${start === 0 ? "" : `, plus ${start} s`}.`;
    return { times: dates.map((time) => time - start), note };
  }
  const guess = `taken as seconds${statesNoUnit(written) ? " since it states no unit" : ""}`;
  const factor = conversionBetween(unit ?? "s", "s")?.factor ?? 1;
  return {
    times: table.columns[column].map((value) => value * factor - start),
    note: `Times are from "${name}", ${unit ? `in ${unit}` : guess}${start === 0 ? "" : `, less ${start} s`}.`,
    doubt:
      unit || statesNoUnit(written)
        ? undefined
        : `${where}: "${written}" is no known unit of time, so "${name}" is taken as seconds. Set the time unit.`,
  };
}

/** 1/60 where "12:30" means minutes and seconds. */
function twoPartScale({ headings, where }: Sheet, column: number, example: string, { timeUnit }: TimeOptions): number {
  const hint = `${headings[column].name} ${headings[column].unit}`;
  if (timeUnit ? timeUnit === "s" : /m+(in)?:s/i.test(hint)) return 1 / 60;
  if (timeUnit ? timeUnit === "min" : /h:m/i.test(hint)) return 1;
  throw new InputError(
    `${where}: "${example}" could be minutes and seconds or hours and minutes. Set the time unit to s or to min.`,
  );
}

/** Of the two orders of day and month, the one that makes sense of every row. */
function chooseDays(readings: (ClockReading | null)[], where: string): number[] {
  const orders = [0, 1].map((order) => readings.map((reading) => reading?.days?.[order] ?? NaN));
  const known = orders.map((days) => days.filter((day) => !Number.isNaN(day)));
  if (known[0].length !== known[1].length) return orders[known[0].length > known[1].length ? 0 : 1];
  const longestStep = known.map((days) =>
    days.reduce((most, day, i) => Math.max(most, Math.abs(day - (days[i - 1] ?? day))), 0),
  );
  if (known[0].every((day, i) => day - known[0][0] === known[1][i] - known[1][0])) return orders[0];
  if (longestStep[0] <= 1 !== longestStep[1] <= 1) return orders[longestStep[0] <= 1 ? 0 : 1];
  throw new InputError(`${where}: its dates could have the day or the month first. Save them as year-month-day.`);
}

/** Adds a day each time the clock passes midnight. */
function acrossMidnight(times: Float64Array): Float64Array {
  let previous = NaN;
  return times.map((time) => {
    const unwrapped = Number.isNaN(previous) ? time : time + DAY * Math.round((previous - time) / DAY);
    if (!Number.isNaN(time)) previous = unwrapped;
    return unwrapped;
  });
}

/** A time of day without a zone is in `zone`, that of the table. */
function clockStart(first: number, zone: number, start: number | string, scale: number, where: string): number {
  if (!Number.isNaN(Number(start))) return first + Number(start);
  const reading = readClock(String(start));
  if (!reading || reading.seconds === null) throw new InputError(`The start "${start}" of ${where} is no time of day.`);
  const seconds = reading.seconds * (reading.twoParts ? scale : 1) - (reading.zone === undefined ? zone : 0);
  return seconds + DAY * Math.round((first - seconds) / DAY);
}

function clockTimes(
  sheet: Sheet,
  column: number,
  dateColumn: number | undefined,
  options: TimeOptions,
): Omit<RowTimes, "columns"> {
  const { table, headings, where } = sheet;
  const texts = Array.from({ length: table.rowCount }, (_, row) => {
    const { cells } = table.row(row);
    const time = cells[column] ?? "";
    return dateColumn === undefined || readClock(time)?.days ? time : `${cells[dateColumn] ?? ""} ${time}`.trim();
  });
  const readings = texts.map(readClock);
  const short = readings.findIndex((reading) => reading?.twoParts);
  const scale = short < 0 ? 1 : twoPartScale(sheet, column, texts[short], options);
  const dated = readings.some((reading) => reading?.days);
  const days = dated ? chooseDays(readings, where) : null;
  // A spreadsheet writes midnight as a bare date.
  const seconds = Float64Array.from(readings, (reading, row) =>
    reading ? (reading.seconds ?? 0) * (reading.twoParts ? scale : 1) + DAY * (days?.[row] ?? 0) : NaN,
  );
  const times = dated ? seconds : acrossMidnight(seconds);
  const known = [...times.keys()].filter((row) => !Number.isNaN(times[row]));
  const row = times[known[0]] <= times[known[known.length - 1]] ? known[0] : known[known.length - 1];
  const isStopwatch = !dated && times[row] < 3600;
  const zero = clockStart(isStopwatch ? 0 : times[row], readings[row]?.zone ?? 0, options.start ?? 0, scale, where);
  const origin =
    typeof options.start === "string" && Number.isNaN(Number(options.start))
      ? options.start
      : `${isStopwatch ? "0:00:00" : `its first row, ${texts[row]}`}${Number(options.start) ? `, plus ${options.start} s` : ""}`;
  return {
    times: times.map((time) => Math.round((time - zero) * 1e6) / 1e6),
    note: `Times are from "${headings[column].name}", counted from ${origin}.`,
  };
}

export function readTimes(sheet: Sheet, options: TimeOptions): RowTimes {
  const { headings, where } = sheet;
  const { clock, date, elapsed } = columnsByForm(sheet);
  const startsByClock = options.start !== undefined && Number.isNaN(Number(options.start));
  const column =
    options.timeColumn === undefined
      ? ((startsByClock ? clock[0] : undefined) ?? elapsed[0] ?? clock[0] ?? -1)
      : headings.findIndex(({ name }) => name.toLowerCase() === options.timeColumn?.toLowerCase());
  if (column < 0) {
    throw new InputError(
      `${where} has no column ${options.timeColumn === undefined ? "that tells the time" : `"${options.timeColumn}"`}. ` +
        `Name the time column among: ${headings
          .slice(0, 12)
          .map(({ name }) => name)
          .join(", ")}.`,
    );
  }
  const read = clock.includes(column)
    ? clockTimes(sheet, column, date[0], options)
    : elapsedTimes(sheet, column, options);
  return {
    ...read,
    columns: [column, ...clock, ...date, ...elapsed.filter((each) => TIME_NAME.test(headings[each].name))],
  };
}
