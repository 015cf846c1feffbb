// A LEDSA experiment in plain form. Channels, arrays, LEDs and layers count from 0, images from 1.
import type { Vec3 } from "../field/model.ts";

export const CHANNEL_NAMES = ["red", "green", "blue"] as const;

/** A place in a photo, from its top left corner. LEDSA's files call the row "x" and the column "y". */
export interface Pixel {
  row: number;
  column: number;
}

export interface SearchArea extends Pixel {
  id: number;
}

export interface Led extends SearchArea {
  position: Vec3;
}

export interface Image {
  /** LEDSA's `img_id`. A photo that is skipped leaves a gap, so the others keep theirs. */
  id: number;
  /** The photo's file name; those of averaged images are joined by "/". */
  name: string;
  /** Seconds since the start of the experiment. */
  time: number;
}

/** What one camera saw of one array in one channel. Values run LED by LED, then image by image; NaN is missing. */
export interface Measurement {
  /** The camera's folder. */
  folder: string;
  /** As that camera numbers it. */
  array: number;
  channel: number;
  camera: Vec3;
  /** The first so many metres of each ray are free of smoke; 0 without a pane. */
  paneDistance: number;
  /** By rising ID. */
  leds: Led[];
  /** By rising ID. */
  images: Image[];
  /** After colour correction, temperature correction and averaging. */
  intensities: Float64Array;
  /** Which entries of `images` are the reference images. */
  referenceRows: number[];
  /** Each LED's mean over the reference images. */
  reference: Float64Array;
  /** Whether the intensities come from `extraction = corrected`. */
  isCorrected?: boolean;
  /** What a dark LED reads, in multiples of its noise, where pixels were clipped at black. */
  pedestal?: number;
  /** For each image, the relative standard uncertainty that a corrected extraction's background leaves. */
  backgroundErrors?: number[];
  /** The reference readings that were left out because something hid the LEDs. */
  shadows?: ReferenceShadows;
  closing?: ClosingReferences;
}

/** The IDs of the LEDs and of the reference images. */
export interface ReferenceShadows {
  leds: number[];
  images: number[];
}

/** Images of clear air after the smoke, by which a drift was taken out. */
export interface ClosingReferences {
  images: number[];
  /** By the user; otherwise they were found. */
  isNamed: boolean;
  /** The share of their light that the LEDs had lost by then. */
  loss: number;
  /** The times of the last opening reference, and the mean and the last time of the closing ones. */
  start: number;
  middle: number;
  end: number;
}

/** Which result is meant. In a stacked experiment `array` is the joint array. */
export interface Selection {
  array: number;
  channel: number;
  /** The first `reference_property` unless given. */
  property?: string;
}

/** All that one table of coefficients is solved from: the rays of one camera, or of several in turn. */
export interface Observations {
  /** One for each camera. */
  measurements: Measurement[];
  /** Heights of the layers' faces, rising. */
  borders: Float64Array;
  times: Float64Array;
  /** For each camera, the entry of its `images` that serves at each time. */
  rows: number[][];
  /** I/I0, ray by ray, then time by time. NaN is missing. */
  transmissions: Float64Array;
}

export const STEP_NAMES = ["search", "arrays", "coordinates", "times", "intensities", "coefficients"] as const;
export type StepName = (typeof STEP_NAMES)[number];

export interface StepStatus {
  step: StepName;
  state: "done" | "missing" | "stale";
  /** Why it is stale: "search_area_radius changed". */
  reason?: string;
  /** The keys of the settings whose change made it stale. */
  settings?: string[];
  /** Of results that are done: a sentence on why they may yet differ from a new solve. */
  doubt?: string;
  /** It was cancelled or killed, and what it had finished is kept. */
  stopped?: boolean;
}

/** Whether a finding of the quality checks says that results are wrong, or may be. */
export const isSerious = ({ severity }: { severity: string }): boolean =>
  severity === "error" || severity === "warning";
