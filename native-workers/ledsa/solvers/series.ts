import type { Paths } from "./paths.ts";

/** What one camera saw of one LED array in one channel. */
export interface View {
  paths: Paths;
  /** At `image * paths.rays + ray`. NaN where there is no value. */
  intensities: Float64Array;
  /** When this camera took each image, if not at the series' times: the other cameras of a stack. */
  times?: ArrayLike<number>;
  /** The images of clear air, laid out like `intensities`. They need not be among the series' images. */
  reference: { times: ArrayLike<number>; intensities: Float64Array };
  /** What a dark LED reads, in multiples of its noise. Sums of pixels that were clipped at black never reach 0. */
  pedestal?: number;
  /** Readings that are lost in the noise are left out. By default only those of zero or less are, as in LEDSA. */
  leavesOutFaded?: boolean;
  /** Standard uncertainties that all of its optical depths share: a depth for each image, and a share of each depth. */
  depthErrors?: ArrayLike<number>;
  scaleError?: number;
  /** For each image, a standard uncertainty of the depths that neighbouring LEDs share, but not the whole strip. */
  localErrors?: ArrayLike<number>;
}

export interface ReadingSeries {
  /** Seconds, one for each image. */
  times: ArrayLike<number>;
  /** One view, or one for each camera of a stack. Their rays are numbered on in this order. */
  views: readonly View[];
}

export interface LinearSettings {
  solver: "linear";
  /** LEDSA's `lambda_reg`. */
  lambda: number;
}

export interface NonlinearSettings {
  solver: "nonlinear";
  weightingCurvature: number;
  weightingPreference: number;
  iterations: number;
}

/** Standard uncertainties of what the photos cannot show. */
export interface Budget {
  /** Of every coefficient, as a share: the smoke is not even within a layer. */
  layering: number;
  /** Of the height of the smoke's edge, in metres: the edge slopes, or the survey is off. */
  height: number;
  /** The share of their light that LEDs lose in the densest, and so the hottest, smoke. */
  heat: number;
  /** Of the light of any group of LEDs, as a share: they drift, or a dimmer makes bands. */
  light: number;
}

export const DEFAULT_BUDGET: Readonly<Budget> = { layering: 0.04, height: 0.03, heat: 0.02, light: 0.01 };

export interface RobustSettings {
  solver: "robust";
  /** A relative standard uncertainty of all coefficients that the intensities cannot show. It widens the intervals. */
  scaleUncertainty?: number;
  /** The share by which all coefficients are expected to be too high. The intervals reach that much further down. */
  scaleBias?: number;
  /** For the total interval; `DEFAULT_BUDGET` if not given. */
  budget?: Budget;
}

export type SolverSettings = LinearSettings | NonlinearSettings | RobustSettings;

/** Why a reading was left out of the fit. */
export const FLAG = { used: 0, dark: 1, outlier: 2, missing: 3 } as const;

/** Laid out like the coefficients. `upper` is Infinity where a value is only a lower bound. */
export interface Interval {
  lower: Float64Array;
  upper: Float64Array;
}

export interface Solution {
  /** 1/m, at `image * layers + layer`, bottom layer first. NaN for an image without a usable LED. */
  coefficients: Float64Array;
  /** Laid out like `coefficients`: 0 where usable rays miss the layer or much of it, so that smoothing gave the value. */
  informed: Uint8Array;
  /** Laid out like `coefficients`: 1 where the LEDs have faded, so that the smoke is at least as dense as the value. */
  atLeast: Uint8Array;
  /** The statistical 95% interval of each coefficient. Only `robust` gives one. */
  interval?: Interval;
  /** The same, widened by the budget. */
  totalInterval?: Interval;
  /** A `FLAG` at `image * rays + ray`. */
  flags: Uint8Array;
  /** Transmissions, laid out like `flags`: intensity over reference, and what the coefficients predict. */
  measured: Float64Array;
  fitted: Float64Array;
  /** The mean reference intensity of each ray; NaN if it is dark in all reference images. */
  references: Float64Array;
}
