// AssemblyScript: the sums behind `momentsOf`, four single-precision values at a time, added up in double precision.

function total(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

function twoAt(address: usize): v128 {
  return f64x2.promote_low_f32x4(v128.load64_zero(address));
}

/**
 * `count` is a multiple of four, and `base` one of the values. `exceptions` lists the places whose weight is not
 * positive; `base` is written over them, so that the main loop needs no test. Writes at `out` four minima and four
 * maxima, then as doubles the sums of the distances from `base`, of their squares, and of the weighted distances.
 */
export function sums(
  values: usize,
  weights: usize,
  count: usize,
  exceptions: usize,
  exceptionCount: usize,
  base: f32,
  out: usize,
): void {
  let least = f32x4.splat(base);
  let most = least;
  let weightedApart: f64 = 0;
  for (let i: usize = 0; i < exceptionCount; i++) {
    const at = 4 * load<u32>(exceptions + 4 * i);
    const weight = load<f32>(weights + at);
    if (weight < 0) {
      const value = load<f32>(values + at);
      least = f32x4.pmin(least, f32x4.splat(value));
      most = f32x4.pmax(most, f32x4.splat(value));
      weightedApart -= f64(weight) * (f64(value) - f64(base));
    }
    store<f32>(values + at, base);
  }

  const bases = f64x2.splat(base);
  let sum = f64x2.splat(0);
  let squares = sum;
  let weighted = sum;
  for (let at: usize = 0; at < 4 * count; at += 16) {
    const four = v128.load(values + at);
    least = f32x4.pmin(least, four);
    most = f32x4.pmax(most, four);
    const first = f64x2.sub(twoAt(values + at), bases);
    const second = f64x2.sub(twoAt(values + at + 8), bases);
    sum = f64x2.add(sum, f64x2.add(first, second));
    squares = f64x2.add(squares, f64x2.add(f64x2.mul(first, first), f64x2.mul(second, second)));
    const firstWeighted = f64x2.mul(first, twoAt(weights + at));
    weighted = f64x2.add(weighted, f64x2.add(firstWeighted, f64x2.mul(second, twoAt(weights + at + 8))));
  }
  v128.store(out, least);
  v128.store(out, most, 16);
  store<f64>(out, total(sum), 32);
  store<f64>(out, total(squares), 40);
  store<f64>(out, total(weighted) + weightedApart, 48);
}
