import {
  interpolateCividis,
  interpolateGreys,
  interpolateInferno,
  interpolatePlasma,
  interpolateRdBu,
  interpolateTurbo,
  interpolateViridis,
  schemeObservable10,
} from "d3-scale-chromatic";
import type { ColourMapName } from "./colour-map-names.ts";

/** Entries in a lookup table. */
export const TABLE_SIZE = 256;

/** Each side darkens towards more danger. Blue and amber differ for colour-blind readers too. */
export const HAZARD = {
  safe: ["#d4e6f4", "#7fb5dc"],
  dangerous: ["#fdc455", "#f5852f", "#d2302c", "#6b0d22"],
};

const COLOUR_AT: Record<ColourMapName, (position: number) => string> = {
  viridis: interpolateViridis,
  inferno: interpolateInferno,
  plasma: interpolatePlasma,
  cividis: interpolateCividis,
  turbo: interpolateTurbo,
  greys: interpolateGreys,
  "blue-red": (position) => interpolateRdBu(1 - position),
  hazard: (position) => blend([HAZARD.safe[0], ...HAZARD.dangerous], position),
};

function channelsOf(css: string): number[] {
  if (css.startsWith("#")) return [1, 3, 5].map((at) => parseInt(css.slice(at, at + 2), 16));
  return css.slice(4, -1).split(",").map(Number);
}

function blend(colours: readonly string[], position: number): string {
  const at = position * (colours.length - 1);
  const [from, to] = [Math.floor(at), Math.min(Math.ceil(at), colours.length - 1)].map((i) => channelsOf(colours[i]));
  return `rgb(${from.map((channel, i) => Math.round(channel + (at % 1) * (to[i] - channel))).join()})`;
}

function tableOf(colourAt: (position: number) => string): Uint8Array {
  const table = new Uint8Array(4 * TABLE_SIZE).fill(255);
  for (let i = 0; i < TABLE_SIZE; i++) table.set(channelsOf(colourAt(i / (TABLE_SIZE - 1))), 4 * i);
  return table;
}

/** A lookup table that runs evenly through some "#rrggbb". */
export function blendedTable(colours: readonly string[]): Uint8Array {
  return tableOf((position) => blend(colours, position));
}

/** Red, green, blue and opacity bytes of 256 colours, lowest first, from the part of a map between two positions. */
export function colourTable(map: ColourMapName, from = 0, to = 1): Uint8Array {
  return tableOf((position) => COLOUR_AT[map](Math.max(0, Math.min(1, from + (to - from) * position))));
}

/** A lookup table with an equal share for each "#rrggbb": for classes 0, 1, … on a scale from -0.5 to their count - 0.5. */
export function classTable(colours: readonly string[]): Uint8Array {
  const table = new Uint8Array(4 * TABLE_SIZE).fill(255);
  for (let i = 0; i < TABLE_SIZE; i++)
    table.set(channelsOf(colours[Math.floor((i * colours.length) / TABLE_SIZE)]), 4 * i);
  return table;
}

/** The entry for a position from 0 to 1. */
export function tableIndex(position: number): number {
  return Math.min(Math.floor(position * TABLE_SIZE), TABLE_SIZE - 1);
}

/** "#rrggbb" at a position from 0 to 1. */
export function tableColour(table: Uint8Array, position: number): string {
  const at = 4 * tableIndex(position);
  return `#${Array.from(table.subarray(at, at + 3), (byte) => byte.toString(16).padStart(2, "0")).join("")}`;
}

// Reordered so that the first few differ most, also for colour-blind readers.
const SERIES_COLOURS = [0, 2, 4, 1, 6, 3, 5, 8, 7, 9].map((i) => schemeObservable10[i]);

/** The colour of the nth line of a plot. It reads on light and dark backgrounds. */
export function seriesColour(index: number): string {
  return SERIES_COLOURS[index % SERIES_COLOURS.length];
}
