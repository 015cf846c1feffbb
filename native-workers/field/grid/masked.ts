import type { Field, FieldReadOptions, ReadOptions, Values } from "../model.ts";

/** A block at a frame, with NaN in solids unless `raw`. */
export function readMasked(field: Field, block: number, frame: number, options: FieldReadOptions = {}): Values {
  const values = field.read(block, frame, options);
  const solid = options.raw ? null : field.solid(block, frame);
  if (!solid) return values;
  const start = options.span?.[0] ?? 0;
  for (let i = 0; i < values.length; i++) if (solid[start + i]) values[i] = NaN;
  return values;
}

/** Cells at all frames, with NaN while they are solid unless `raw`. */
export function readSeriesMasked(
  field: Field,
  block: number,
  offsets: readonly number[],
  options: ReadOptions = {},
): Values[] {
  const series = field.readSeries(block, offsets, options);
  if (options.raw) return series;
  for (let frame = 0; frame < (series[0]?.length ?? 0); frame++) {
    const solid = field.solid(block, frame);
    if (solid) offsets.forEach((offset, i) => solid[offset] && (series[i][frame] = NaN));
  }
  return series;
}

/** 1 where a sample is solid in every one of these frames, or null if none is. */
export function alwaysSolid(field: Field, block: number, frames: Iterable<number>): Uint8Array | null {
  let always: Uint8Array | null = null;
  let previous: Uint8Array | null = null;
  for (const frame of frames) {
    const solid = field.solid(block, frame);
    if (!solid) return null;
    if (solid !== previous) always = always ? always.map((was: number, i: number) => was & solid[i]) : solid;
    previous = solid;
  }
  return always;
}
