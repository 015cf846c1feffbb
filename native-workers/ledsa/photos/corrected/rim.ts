// The rim of an overexposed LED holds a small part of its light, so an error in the background weighs several times as
// much as in a whole box. A fit of the rim's shape needs no background from the bands, and takes over where that is in
// doubt. Hot gas misleads the fit more than the sum, so the fit gives way where the spots waver.
import { median } from "../../solvers/statistics.ts";
import type { RimFit } from "./aperture.ts";
import { SCATTER_ERROR } from "./background.ts";

/** The standard deviation of rounding, in steps. In a JPEG, an even background has no noise that would average it out. */
const ROUNDING_ERROR = 1 / Math.sqrt(12);
/** The fit's own relative error, from what clipping and compression do to the pixels next to the hole. */
const FIT_ERROR = 0.01;
/** Rims whose lopsidedness has changed by this much are wavering. It takes a shift of about a tenth of the spot's width. */
const WAVERING = 0.08;
const NEIGHBOURS = 5;

/** An LED in clear air: its fit, and its light by the sum. */
export interface ClearRim extends RimFit {
  signal: number;
}

export interface Rim extends RimFit {
  /** The sum less the bands' background. */
  signal: number;
  /** In the whole box: how much coarser the file's steps are at the background than at black, and the scattered light. */
  rounding: number;
  scattered: number;
}

/** An LED's light, and the standard uncertainty that its background leaves in it. */
export interface Signal {
  signal: number;
  error: number;
}

/** For each LED of a strip. One with a hole gets the mean of its sum and its fit, weighted by their inverse variances. */
export function weighedSignals(rims: readonly Rim[], clear: readonly ClearRim[]): Signal[] {
  const leans = rims.map(({ down, across }, led) => Math.hypot(down - clear[led].down, across - clear[led].across));
  return rims.map(({ amplitude, signal, rounding, scattered }, led) => {
    if (!(clear[led].amplitude > 0 && clear[led].signal > 0 && Number.isFinite(amplitude)))
      return { signal, error: SCATTER_ERROR * scattered };
    const fitted = (amplitude * clear[led].signal) / clear[led].amplitude;
    const variance = (ROUNDING_ERROR * rounding) ** 2 + (SCATTER_ERROR * scattered) ** 2;
    const lean = median(leans.slice(Math.max(led - NEIGHBOURS, 0), led + NEIGHBOURS + 1));
    const share = variance / (variance + (FIT_ERROR * fitted) ** 2) / (1 + (lean / WAVERING) ** 4);
    if (!(share > 0)) return { signal, error: 0 };
    return {
      signal: signal + share * (fitted - signal),
      error: Math.hypot((1 - share) * Math.sqrt(variance), share * FIT_ERROR * fitted),
    };
  });
}
