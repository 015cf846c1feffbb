// Dates and times of day as loggers write them.

export const DAY = 86400;
const MONTHS = ["jan", "feb", "mar|mär|mrz", "apr", "may|mai", "jun", "jul", "aug", "sep", "oct|okt", "nov", "dec|dez"];
const TIME =
  /(?<![\d:])(\d{1,6}):(\d\d)(?::(\d\d))?(?:[.,:](\d{1,9}))?\s*([ap])?(?:\.?m\.?)?\s*(z|utc|[+-]\d\d:?\d\d)?$/i;

export interface ClockReading {
  /** Seconds since midnight; null for a bare date. */
  seconds: number | null;
  /** Set for "12:30", which may be hours and minutes, as `seconds` takes it, or minutes and seconds. */
  twoParts: boolean;
  /** Days since 1970, read with the day first and with the month first. NaN where that gives no date. */
  days: [number, number] | null;
  /** Seconds ahead of UTC, if it says. `seconds` are then those of UTC. */
  zone?: number;
}

function dayNumber(year: number, month: number, day: number): number {
  const date = new Date(Date.UTC(year < 100 ? 2000 + year : year, month - 1, day));
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? date.getTime() / 1000 / DAY : NaN;
}

function readDate(text: string): [number, number] | null {
  const both = (days: number): [number, number] => [days, days];
  const numeric = /^(\d{1,4})([-/.])(\d{1,2})\2(\d{1,4})$/.exec(text);
  if (numeric) {
    const [a, b, c] = [numeric[1], numeric[3], numeric[4]].map(Number);
    if (numeric[1].length === 4) return both(dayNumber(a, b, c));
    return numeric[2] === "." ? both(dayNumber(c, b, a)) : [dayNumber(c, b, a), dayNumber(c, a, b)];
  }
  const month = MONTHS.findIndex((names) => new RegExp(`(?<![a-z])(${names})`, "i").test(text)) + 1;
  const numbers = text.match(/\d+/g)?.map(Number) ?? [];
  if (month === 0 || numbers.length !== 2) return null;
  const [day, year] = numbers[0] > 31 ? numbers.reverse() : numbers;
  return both(dayNumber(year, month, day));
}

function zoneSeconds(zone = ""): number {
  const match = /([+-])(\d\d):?(\d\d)/.exec(zone);
  return match ? (match[1] === "-" ? -60 : 60) * (60 * Number(match[2]) + Number(match[3])) : 0;
}

/** Null if the text is neither a date, a time of day nor both. */
export function readClock(text: string): ClockReading | null {
  if (text.length > 64) return null;
  const time = TIME.exec(text);
  const dateText = text.slice(0, time?.index).replace(/[T,\s_]+$/, "");
  const days = dateText === "" || dateText === "-" ? null : readDate(dateText);
  if (!time) return days && { seconds: null, twoParts: false, days };
  const [, first, second, third, fraction, half, zone] = time;
  if ((!days && dateText.length > 0 && dateText !== "-") || Number(second) > 59 || Number(third ?? 0) > 60) return null;
  const part = Number(`0.${fraction ?? 0}`);
  const sign = dateText === "-" ? -1 : 1;
  if (third === undefined && fraction)
    return { seconds: sign * (60 * Number(first) + Number(second) + part), twoParts: false, days };
  const hours = half ? (Number(first) % 12) + (/p/i.test(half) ? 12 : 0) : Number(first);
  const seconds = sign * (3600 * hours + 60 * Number(second) + Number(third ?? 0) + part) - zoneSeconds(zone);
  return { seconds, twoParts: third === undefined && !days && !half, days, zone: zone ? zoneSeconds(zone) : undefined };
}
