// What the page uses of LEDSA's answers. The pipeline's own types lie in modules that need Node.
import type { Vec3, Warning } from "../../native-workers/field/model.ts";
import type { CheckReport } from "../../native-workers/ledsa/checks/finding.ts";
import type { SettingValue } from "../../native-workers/ledsa/config/values.ts";
import type { Image, Selection, StepStatus } from "../../native-workers/ledsa/model.ts";

export type { StepStatus };
export type * from "../../native-workers/ledsa/setup/model.ts";

/** What keeps files from being read. */
export interface Obstacle {
  message: string;
  /** A folder outside the opened ones, which the user may allow. */
  outside: string | null;
  /** The key of the setting at fault. */
  setting?: string;
}

export interface ExperimentState {
  stacked: boolean;
  /** By key. One that is absent, or cannot be read, has its default. */
  values: Record<string, SettingValue>;
  problems: { key: string; message: string }[];
  /** Empty while a setting cannot be read, or with an obstacle. */
  steps: StepStatus[];
  obstacle: Obstacle | null;
  cameras: { folder: string; name: string; position: Vec3 | null; photos: Obstacle | null }[];
  /** Those that are to be solved; empty until they are known. */
  arrays: number[];
  /** The last quality checks, and whether they are of the experiment as it is now. */
  checks: { report: CheckReport; isCurrent: boolean } | null;
}

export interface SideView {
  cameras: {
    name: string;
    position: Vec3 | null;
    pane: number;
    arrays: { array: number; ids: number[]; leds: Vec3[] }[];
  }[];
  borders: Float64Array | null;
  /** Why this cannot be solved. */
  problem: string | null;
}

export interface Alignment {
  times: Float64Array;
  /** Seconds from each common time to the image that serves for it. */
  cameras: { name: string; offsets: Float64Array }[];
  report: string;
}

/** A table of coefficients. Each list has a series over time for each layer, from the bottom. */
export interface Layers {
  times: Float64Array;
  borders: Float64Array;
  values: Float64Array[];
  /** Of the robust solver, and only without smoothing. */
  interval: { lower: Float64Array[]; upper: Float64Array[] } | null;
  /** The same, widened by the budget for what the photos cannot show. */
  totalInterval: Layers["interval"];
  /** 1 where a value is only a lower bound, and its intervals end at infinity. Null if none is. */
  atLeast: Float64Array[] | null;
  /** 0 where no usable ray crosses the layer. Null if the rays are not known. */
  informed: Float64Array[] | null;
}

/** A series over time for each LED, by rising ID. */
export interface LedSeries {
  times: Float64Array;
  ids: number[];
  /** NaN where the positions are not known. */
  heights: number[];
  values: Float64Array[];
}

/** The transmissions that one camera measured, as `values`, and those that the coefficients give. */
export interface Fit extends LedSeries {
  camera: string;
  fitted: Float64Array[];
  flags: Uint8Array[];
}

export interface LedsaReport {
  results: (Required<Selection> & { solver: string; solved: boolean })[];
  warnings: Warning[];
}

export interface Photos {
  photos: (Image & { isReference: boolean })[];
  skipped: { id: number; reason: string }[];
}
