// AssemblyScript: tables of numbers from and to text. Both directions take only the cases that they get exactly right.

const LINE_FEED: u8 = 10;
const RETURN: u8 = 13;
const BLANK: u8 = 32;
const PLUS: u8 = 43;
const COMMA: u8 = 44;
const MINUS: u8 = 45;
const POINT: u8 = 46;
const ZERO: u8 = 48;
const LETTER_E: u8 = 101;

/** The powers of ten that a double holds exactly. */
const POWERS = memory.data<f64>([
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20,
  1e21, 1e22,
]);
const HIGHEST_POWER = 22;
const MOST_DIGITS = 15;

export function freeMemory(): usize {
  return (__heap_base + 7) & ~7;
}

export function countLines(start: usize, end: usize): i32 {
  let lines = 0;
  let at = start;
  for (; at + 16 <= end; at += 16) lines += popcnt(i8x16.bitmask(i8x16.eq(v128.load(at), i8x16.splat(LINE_FEED))));
  for (; at < end; at++) lines += i32(load<u8>(at) === LINE_FEED);
  return lines;
}

/** Reads rows of `width` numbers between commas into columns at `out`. The text must end with a line feed. */
export function parseRows(start: usize, rows: i32, width: i32, out: usize): bool {
  let at = start;
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < width; column++) {
      while (load<u8>(at) === BLANK) at++;
      const negative = load<u8>(at) === MINUS;
      if (negative || load<u8>(at) === PLUS) at++;
      let mantissa: i64 = 0;
      let digits = 0;
      let power = 0;
      let digit: u32;
      for (; (digit = u32(load<u8>(at)) - ZERO) <= 9; at++, digits++) mantissa = mantissa * 10 + digit;
      if (load<u8>(at) === POINT)
        for (at++; (digit = u32(load<u8>(at)) - ZERO) <= 9; at++, digits++, power--) mantissa = mantissa * 10 + digit;
      if (digits === 0 || digits > MOST_DIGITS) return false;
      if ((load<u8>(at) | 32) === LETTER_E) {
        const below = load<u8>(++at) === MINUS;
        if (below || load<u8>(at) === PLUS) at++;
        const first = at;
        let exponent = 0;
        for (; (digit = u32(load<u8>(at)) - ZERO) <= 9; at++) exponent = exponent * 10 + digit;
        if (at === first || at - first > 3) return false;
        power += below ? -exponent : exponent;
      }
      if (abs(power) > HIGHEST_POWER) return false;
      // Both operands are exact, so the one operation rounds correctly.
      const scale = load<f64>(POWERS + 8 * abs(power));
      const value = power < 0 ? f64(mantissa) / scale : f64(mantissa) * scale;
      store<f64>(out + 8 * (column * rows + row), negative ? -value : value);
      const isLast = column === width - 1;
      if (isLast && load<u8>(at) === RETURN) at++;
      if (load<u8>(at++) !== (isLast ? LINE_FEED : COMMA)) return false;
    }
  }
  return true;
}

function upperHalf(value: f64): f64 {
  const spread = 134217729 * value;
  return spread - (spread - value);
}

/** The whole number nearest to a product of 2^53 or more, ties to even. Dekker's method gives its rounding error. */
function nearestToProduct(a: f64, b: f64): u64 {
  const product = a * b;
  const aHigh = upperHalf(a);
  const bHigh = upperHalf(b);
  const error = aHigh * bHigh - product + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
  return u64(product) + u64(i64(nearest(error)));
}

/** Writes `%.18e` and gives its length, or 0 for a value that is neither zero nor between 1e-4 and 1e18 in size. */
export function spell(value: f64, out: usize): i32 {
  const size = abs(value);
  let digits: u64 = 0;
  let power = 18;
  if (size !== 0) {
    if (!(size < 1e18)) return 0;
    power = 0;
    while (power < HIGHEST_POWER && size * load<f64>(POWERS + 8 * power) < 1e18) power++;
    if (size * load<f64>(POWERS + 8 * power) < 1e18) return 0;
    digits = nearestToProduct(size, load<f64>(POWERS + 8 * power));
    // The rounded product may have chosen the wrong power.
    if (digits <= 1000000000000000000 || digits >= 10000000000000000000) return 0;
  }
  let at = out;
  if (value < 0) store<u8>(at++, MINUS);
  for (let place = 19; place > 1; place--, digits /= 10) store<u8>(at + place, ZERO + u8(digits % 10));
  store<u8>(at, ZERO + u8(digits));
  store<u8>(at, POINT, 1);
  store<u8>(at, LETTER_E, 20);
  store<u8>(at, power > 18 ? MINUS : PLUS, 21);
  store<u8>(at, ZERO + u8(abs(18 - power) / 10), 22);
  store<u8>(at, ZERO + u8(abs(18 - power) % 10), 23);
  return i32(at + 24 - out);
}
