// The time of each row of a measured table, in seconds from the start of the test.
import { dataRange } from "../../../display/colour-scale.ts";
import type { DelimitedTable } from "../../../io/delimited.ts";
import { InputError } from "../../../io/errors.ts";
import { type ClockReading, DAY, readClock } from "./clock.ts";
import type { RowAxis } from "./axes.ts";
import { type Heading, TIME_NAME } from "./headings.ts";
import { conversionBetween, isUnit, unitKind } from "./units.ts";
import type { TimeOptions } from "./model.ts";

type RowTimes = Pick<RowAxis, "note" | "doubt"> & { times: Float64Array };

/** A table with what is known of it; `where` names it in errors. */
export interface Sheet {
  table: DelimitedTable;
  headings: Heading[];
  deviceNames: ReadonlySet<string>;
  where: string;
}

const ROWS_TO_JUDGE = 9;
/** As in "Elapsed minutes". Single letters and "day" mean too many other things. */
const UNIT_IN_NAME = /(?<![a-z])(ms|mins?|minute[ns]?|hours?|hrs?|stunden)(?![a-z])/i;

/** "t_s" and "Time min". A capital T is a temperature, as in "T_s". */
const UNIT_AFTER_NAME = /^(t|[Tt]ime|TIME|[Zz]eit)[_ ](\w+)$/;

const PLAIN_TIME_NAME =
  /time|zeit|elapsed|dauer|^(secs?|seconds|sekunden|minutes|minuten|tiempo|tijd|tid|date|datum)$/i;

const statesNoUnit = (unit: string): boolean => unit === "" || unit === "-";
const unitAfterName = (name: string): string => UNIT_AFTER_NAME.exec(name)?.[2] ?? "";

/** True also for a clock with a few faults, which is then refused and not taken for a measurement. */
export function isMostlyRising(column: Float64Array): boolean {
  const values = column.filter(Number.isFinite);
  const falls = values.filter((value, i) => value < values[i - 1]).length;
  return values[values.length - 1] > values[0] && falls * 5 < values.length;
}

/** The columns of times of day, of dates and of elapsed times, the likeliest first. `further` are surely times. */
export function timeColumnsOf(sheet: Sheet): Record<"clock" | "date" | "elapsed" | "further", number[]> {
  const { table, headings, deviceNames } = sheet;
  const rows = Array.from({ length: Math.min(ROWS_TO_JUDGE, table.rowCount) }, (_, row) => table.row(row).cells);
  const where = (test: (reading: ClockReading) => boolean): number[] =>
    [...headings.keys()].filter((column) => {
      const readings = rows.map((cells) => readClock(cells[column] ?? ""));
      return readings.filter((reading) => reading && test(reading)).length * 2 > rows.length;
    });
  const clock = where(({ seconds }) => seconds !== null);
  const isNamed = (column: number): boolean => {
    const { name, unit } = headings[column];
    const fits = unitKind(unit) === "time" || statesNoUnit(unit) || !isUnit(unit);
    return fits && name !== "T" && (TIME_NAME.test(name) || unitKind(unitAfterName(name)) === "time");
  };
  // "Second floor", "Temps" and a "t" beside "Time" only sound like times.
  const isPlain = (column: number): boolean => {
    const { name, unit } = headings[column];
    return unitKind(unit) === "time" || PLAIN_TIME_NAME.test(name) || name === headings[0].name;
  };
  const rises = (column: number): boolean => isMostlyRising(table.columns[column]);
  const numeric = [...headings.keys()].filter((column) => table.columns[column].some(Number.isFinite));
  const named = numeric.filter((column) => {
    const { name } = headings[column];
    return isNamed(column) && (column === 0 || !deviceNames.has(name) || /^time$/i.test(name));
  });
  const plain = named.filter(isPlain);
  const hasTimeUnit = (column: number): boolean => unitKind(headings[column].unit) === "time";
  const isBareT = (column: number): boolean =>
    column === 0 && statesNoUnit(headings[0].unit) && /^T([_ ](s|sec|min))?$/.test(headings[0].name);
  const likely = [
    numeric.filter((column) => plain.includes(column) || (column === 0 && hasTimeUnit(column))),
    ...(clock.length > 0 ? [] : [numeric.filter(hasTimeUnit), named, numeric.filter(isBareT)]),
  ].find((columns) => columns.length > 0);
  // A duration, such as "Time to ignition", does not rise from row to row.
  const elapsed = (likely ?? []).filter((column) => column === 0 || clock.length === 0 || rises(column));
  return {
    clock,
    date: where(({ seconds }) => seconds === null),
    elapsed,
    further: plain.filter(rises),
  };
}

export function findColumn({ headings, where }: Sheet, wanted: string): number {
  const tests = [
    ({ name, text }: Heading) => name === wanted || text === wanted,
    ({ name, text }: Heading) => [name, text].some((each) => each.toLowerCase() === wanted.toLowerCase()),
    ({ name }: Heading) => UNIT_AFTER_NAME.exec(name)?.[1].toLowerCase() === wanted.toLowerCase(),
  ];
  const column = tests.map((test) => headings.findIndex(test)).find((index) => index >= 0);
  if (column !== undefined) return column;
  const names = headings.slice(0, 12).map(({ name }) => name);
  throw new InputError(`${where} has no column "${wanted}". Choose among: ${names.join(", ")}.`);
}

/** Seconds from the first row, where plain numbers are dates: a spreadsheet's days since 1900, or Unix time. */
function fromSerialDates(values: Float64Array): Float64Array | null {
  const { min, max } = dataRange(values);
  const isDays = min > 30_000 && max < 60_000 && (max - min) / values.length < 0.005;
  const scale = isDays ? DAY : min > 1e12 ? 1e-3 : min > 1e9 ? 1 : null;
  return scale === null ? null : values.map((value) => Math.round((value - min) * scale * 1e3) / 1e3);
}

function elapsedTimes({ table, headings, where }: Sheet, column: number, options: TimeOptions): RowTimes {
  const { name, unit: written } = headings[column];
  const unit =
    options.timeUnit ??
    [written, name, unitAfterName(name), UNIT_IN_NAME.exec(name)?.[0] ?? ""].find(
      (text) => unitKind(text) === "time" && isUnit(text),
    );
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

function clockTimes(sheet: Sheet, column: number, dateColumn: number | undefined, options: TimeOptions): RowTimes {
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

export function readTimes(
  sheet: Sheet,
  column: number,
  { clock, date }: Record<"clock" | "date", number[]>,
  options: TimeOptions,
): RowAxis {
  const { times, ...rest } = clock.includes(column)
    ? clockTimes(sheet, column, date[0], options)
    : elapsedTimes(sheet, column, options);
  return { column, isPosition: false, values: times, ...rest };
}
