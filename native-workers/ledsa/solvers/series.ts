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

export interface RobustSettings {
  solver: "robust";
  /** A relative standard uncertainty of all coefficients that the intensities cannot show. It widens the intervals. */
  scaleUncertainty?: number;
  /** The share by which all coefficients are expected to be too high. The intervals reach that much further down. */
  scaleBias?: number;
}

export type SolverSettings = LinearSettings | NonlinearSettings | RobustSettings;

/** Why a reading was left out of the fit. */
export const FLAG = { used: 0, dark: 1, outlier: 2, missing: 3 } as const;

export interface Solution {
  /** 1/m, at `image * layers + layer`, bottom layer first. NaN for an image without a usable LED. */
  coefficients: Float64Array;
  /** Laid out like `coefficients`: 0 where no usable ray crosses the layer, so that smoothing alone gave the value. */
  informed: Uint8Array;
  /** The 95% interval of each coefficient. Only `robust` gives one. */
  interval?: { lower: Float64Array; upper: Float64Array };
  /** A `FLAG` at `image * rays + ray`. */
  flags: Uint8Array;
  /** Transmissions, laid out like `flags`: intensity over reference, and what the coefficients predict. */
  measured: Float64Array;
  fitted: Float64Array;
  /** The mean reference intensity of each ray; NaN if it is dark in all reference images. */
  references: Float64Array;
}
