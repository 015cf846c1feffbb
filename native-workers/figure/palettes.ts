// The colours of a key, as a smooth table or one for each band.
import { blendedTable, HAZARD, TABLE_SIZE, tableColour } from "../display/colour-maps.ts";
import { type ColourScale, scaleTable } from "../display/colour-scale.ts";
import type { ColourKey } from "./model.ts";

type Ramp = (position: number) => string;

const rampOf =
  (table: Uint8Array): Ramp =>
  (position) =>
    tableColour(table, position);

const spread = (ramp: Ramp, count: number): string[] =>
  Array.from({ length: count }, (_, i) => ramp(count === 1 ? 0 : i / (count - 1)));

const isHazard = ({ colours, map }: ColourKey): boolean => !colours && map === "hazard";

const isFalling = (key: ColourKey): boolean => Boolean(key.reverse) !== Boolean(isHazard(key) && key.dangerousWhenLow);

/** `count` colours, lowest first, which turn from blue to amber after the first `below` of them. */
function splitAtLimit(key: ColourKey, count: number, below: number): string[] {
  const safe = isFalling(key) ? count - below : below;
  const colours = [
    ...spread(rampOf(blendedTable(HAZARD.safe)), safe),
    ...spread(rampOf(blendedTable(HAZARD.dangerous)), count - safe),
  ];
  return isFalling(key) ? colours.reverse() : colours;
}

function plainTable(key: ColourKey, scale: ColourScale): Uint8Array {
  const table = key.colours ? blendedTable(key.colours) : scaleTable(scale, isFalling(key));
  if (key.colours && isFalling(key)) new Uint32Array(table.buffer).reverse();
  return table;
}

/** `limit` is the place of the key's limit on the scale, or NaN. */
export function smoothTable(key: ColourKey, scale: ColourScale, limit: number): Uint8Array {
  if (!isHazard(key) || Number.isNaN(limit)) return plainTable(key, scale);
  const below = Math.round(TABLE_SIZE * Math.max(0, Math.min(1, limit)));
  return blendedTable(splitAtLimit(key, TABLE_SIZE, below));
}

/** Lighter if the colour is light, and else darker. */
function beyond(colour: string): string {
  const table = blendedTable([colour]);
  const isLight = 0.3 * table[0] + 0.6 * table[1] + 0.1 * table[2] > 127.5;
  return tableColour(blendedTable([colour, isLight ? "#ffffff" : "#000000"]), 0.45);
}

/** One for values below the first edge, one for each band, and one for values above the last. The data has no say. */
export function bandColours(key: ColourKey, scale: ColourScale, edges: readonly number[]): string[] {
  const count = edges.length + 1;
  const limit = edges.indexOf(key.limit ?? NaN);
  if (isHazard(key) && limit >= 0) {
    // Hardly any of these quantities falls below zero, so no colour is set aside for that.
    if (edges[0] !== 0 || limit === 0) return splitAtLimit(key, count, limit + 1);
    const colours = splitAtLimit(key, count - 1, limit);
    return [beyond(colours[0]), ...colours];
  }
  const own = key.reverse ? key.colours?.toReversed() : key.colours;
  if (own?.length === count) return [...own];
  if (own?.length === count - 2) return [beyond(own[0]), ...own, beyond(own[own.length - 1])];
  const ramp = rampOf(plainTable(key, { ...scale, kind: "linear" }));
  if (scale.kind !== "diverging") return spread(ramp, count);
  // The neutral colour stays at zero.
  const [under, over] = [edges.filter((edge) => edge <= 0).length, edges.filter((edge) => edge >= 0).length];
  return Array.from({ length: count }, (_, i) =>
    ramp(i < under ? (0.5 * i) / under : i >= count - over ? 1 - (0.5 * (count - 1 - i)) / over : 0.5),
  );
}
