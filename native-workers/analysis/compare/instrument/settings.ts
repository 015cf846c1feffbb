// Free of Node, so the page can use it too.
import { z } from "zod";
import { name, positive } from "../../setting-kinds.ts";
import { experimentSettings } from "../experiment/settings.ts";
import { measurementSettings } from "../measured/settings.ts";

/** Widmann (2003): the extinction of flame smoke goes with the wavelength to this power. */
export const WAVELENGTH_EXPONENT = -1.0088;
/** Nanometres, of the red, green and blue LEDs of the Hasenheide campaign. */
export const LED_WAVELENGTHS = [628, 521, 468] as const;

const wavelength = z.number().min(100).max(20_000);
const span = z.tuple([z.number(), z.number()]).refine(([from, to]) => from < to, "give the earlier time first");

/** A column of the table, and its instrument's height in metres and wavelength in nanometres if its name lacks them. */
export const layerPairing = z.object({
  column: name,
  height: z.number().optional(),
  wavelength: wavelength.optional(),
});

export const instrumentSettings = z.object({
  /** By default the table's only column of extinction, if its name tells its height. */
  layers: z.array(layerPairing).max(1000).optional(),
  /** Of the instruments whose pairing gives none. */
  wavelength: wavelength.optional(),
  ledWavelengths: z.tuple([wavelength, wavelength, wavelength]).optional(),
  /** The n of k ∝ λⁿ. */
  exponent: z.number().min(-4).max(0).optional(),
  /** Metres that the beam travels, for columns of transmission. */
  pathLength: positive.optional(),
  /** Each curve's median between these times is taken off it. */
  baseline: span.optional(),
  /** By default from the first to the last time at which the instrument reads 80% of its peak. */
  plateau: span.optional(),
  ...experimentSettings.pick({ timeShift: true, arrays: true, channels: true, solver: true }).shape,
  ...measurementSettings.pick({
    average: true,
    start: true,
    sheet: true,
    timeColumn: true,
    timeUnit: true,
    namesLine: true,
    decimalMark: true,
    columnUnits: true,
  }).shape,
});
