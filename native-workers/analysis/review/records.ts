// The parameters of input records, and the boxes that they describe.
import type { Bounds, Vec3 } from "../../field/model.ts";
import { type DeckRecord, type DeckValue, recordsOf } from "../deck/parse.ts";

/** Beyond this, the copies of one record are not spelled out. */
const MOST_COPIES = 200_000;

/** The values of a parameter in their places, whether it is written whole or by subscript. */
export function valuesOf({ parameters }: DeckRecord, name: string): (DeckValue | undefined)[] {
  const values: (DeckValue | undefined)[] = [...(parameters.get(name) ?? [])];
  for (const [key, given] of parameters) {
    if (key[name.length] !== "(" || !key.startsWith(name)) continue;
    const isPair = key.includes(",");
    const first = isPair ? values.length : Math.min(1000, Number.parseInt(key.slice(name.length + 1)) || 1) - 1;
    given.forEach((value, i) => (values[Math.max(0, first) + i] = value));
  }
  return Array.from(values);
}

export function numberOf(record: DeckRecord | undefined, name: string, index = 0): number | undefined {
  const value = record && valuesOf(record, name)[index];
  return typeof value === "number" ? value : undefined;
}

/** FDS spells "not set" as 'null'. */
export function textOf(record: DeckRecord | undefined, name: string, index = 0): string | undefined {
  const value = record && valuesOf(record, name)[index];
  return value === undefined || value === "null" ? undefined : String(value);
}

export function flagOf(record: DeckRecord | undefined, name: string): boolean | undefined {
  const value = record?.parameters.get(name)?.[0];
  return typeof value === "boolean" ? value : undefined;
}

export const setsAny = (record: DeckRecord, ...names: string[]): boolean =>
  names.some((name) => valuesOf(record, name).some((value) => value !== undefined && value !== "null"));

/** The first record of a group with each ID. */
export function recordsById(records: readonly DeckRecord[], group: string): Map<string, DeckRecord> {
  return new Map(
    recordsOf(records, group)
      .toReversed()
      .map((record) => [textOf(record, "ID") ?? "", record]),
  );
}

/** `"Burner" (line 8)`, or `&VENT on line 8`. */
export function recordName(record: DeckRecord): string {
  const id = textOf(record, "ID");
  return id === undefined ? `&${record.group} on line ${record.line}` : `"${id}" (line ${record.line})`;
}

function numbersOf(record: DeckRecord, name: string, count: number): number[] | undefined {
  const numbers = valuesOf(record, name).filter((value) => typeof value === "number");
  return numbers.length >= count ? numbers : undefined;
}

export const pointOf = (record: DeckRecord): Vec3 | undefined =>
  numbersOf(record, "XYZ", 3)?.slice(0, 3) as Vec3 | undefined;

function ordered([x0, x1, y0, y1, z0, z1]: number[]): Bounds {
  return {
    min: [Math.min(x0, x1), Math.min(y0, y1), Math.min(z0, z1)],
    max: [Math.max(x0, x1), Math.max(y0, y1), Math.max(z0, z1)],
  };
}

export function boxOf(record: DeckRecord, name = "XB"): Bounds | undefined {
  const numbers = numbersOf(record, name, 6);
  return numbers && ordered(numbers);
}

/** The record's XB, once for each copy that its &MULT line makes. */
export function boxesOf(record: DeckRecord, multipliers: Map<string, DeckRecord>): Bounds[] {
  const box = boxOf(record);
  const id = textOf(record, "MULT_ID");
  const mult = id === undefined ? undefined : multipliers.get(id);
  if (!box || !mult) return box ? [box] : [];
  const get = (name: string, index = 0): number => numberOf(mult, name, index) ?? 0;
  const isSequence = get("N_LOWER") !== 0 || get("N_UPPER") !== 0;
  const ranges = (isSequence ? ["N"] : ["I", "J", "K"]).map((letter) => ({
    first: get(`${letter}_LOWER`),
    count: Math.max(0, get(`${letter}_UPPER`) - get(`${letter}_LOWER`) + 1),
    skipFrom: numberOf(mult, `${letter}_LOWER_SKIP`),
    skipTo: numberOf(mult, `${letter}_UPPER_SKIP`),
  }));
  const skips = ranges.some(({ skipFrom, skipTo }) => skipFrom !== undefined || skipTo !== undefined);
  const sides = [0, 1, 2, 3, 4, 5].map((side) => ({
    start: (side % 2 ? box.max : box.min)[side >> 1] + get(`D${"XYZ"[side >> 1]}0`),
    step: get(`D${"XYZ"[side >> 1]}`) || get("DXB", side),
  }));
  const total = Math.min(
    MOST_COPIES,
    ranges.reduce((product, { count }) => product * count, 1),
  );
  const boxes: Bounds[] = [];
  for (let copy = 0; copy < total; copy++) {
    let rest = copy;
    const indices = ranges.map(({ first, count }) => {
      const index = first + (rest % count);
      rest = Math.floor(rest / count);
      return index;
    });
    const isSkipped = ranges.every(
      ({ skipFrom = -Infinity, skipTo = Infinity }, i) => indices[i] >= skipFrom && indices[i] <= skipTo,
    );
    if (skips && isSkipped) continue;
    boxes.push(ordered(sides.map(({ start, step }, side) => start + step * indices[isSequence ? 0 : side >> 1])));
  }
  return boxes;
}
