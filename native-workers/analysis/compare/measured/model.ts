// Settings and results as plain data. Free of Node, so the page can use them too.
import type { z } from "zod";
import type { TimeSeries } from "../../series.ts";
import type { Study } from "../../study.ts";
import type { ModelUncertainty } from "./bias.ts";
import type { columnUnit, measurementSettings, pairing } from "./settings.ts";

export type MeasurementSettings = z.infer<typeof measurementSettings>;
export type Pairing = z.infer<typeof pairing>;
export type ColumnUnit = z.infer<typeof columnUnit>;
export type TimeOptions = Pick<MeasurementSettings, "timeColumn" | "timeUnit" | "start">;
export type TableOptions = Omit<MeasurementSettings, "pairs" | "metric" | "average" | "uncertainty" | "weighted">;

/** Both values at each measured position, in metres. The simulated one is NaN where the line device has none. */
export interface ProfilePoints {
  positions: Float64Array;
  measured: Float64Array;
  simulated: Float64Array;
}

export interface NotCompared {
  name: string;
  /** A clause, such as "no device has its name". */
  reason: string;
}

export interface MeasuredPair {
  column: string;
  device: string;
  /** The statistics that it counts towards. */
  group: string;
  /** The device's; the measured values are converted to it. */
  unit: string;
  measured: TimeSeries;
  simulated: TimeSeries;
  /** The span of time that both cover. */
  span: [number, number] | null;
  /** Set for a profile. `span` and the curves' `times` then hold positions along the coordinate `over`. */
  profile?: ProfilePoints & { over: string };
  /** The values that the rises are counted from. */
  ambient?: { measured: number; simulated: number };
  /** Set where the table seems to start after the fire did, so that `ambient` is not ambient. */
  startsMidFire?: boolean;
  /** E and M of the guide; NaN if they cannot be formed. */
  measuredPeak: number;
  simulatedPeak: number;
  /** Of the simulated less the measured values, at the measured times. */
  rmsDifference: number;
  /** Why it does not count, if it does not. */
  leftOut: string | null;
}

export interface MeasuredGroup {
  name: string;
  unit: string;
  /** σE as asked for; null where the guide has none for the quantity and none was given. */
  uncertainty: number | null;
  /** Null with fewer than two pairs. */
  statistics: ModelUncertainty | null;
}

export interface MeasurementComparison extends Study<MeasurementSettings> {
  kind: "measurement";
  run: string;
  sheets: string[];
  /** How the table was understood. */
  notes: string[];
  /** Every column but those of times and positions. */
  columns: {
    id: string;
    unit: string;
    /** The ID of its device. */
    device: string | null;
    /** Devices that it may mean. They count only once they are given in `pairs`. */
    offers: { id: string; name: string }[];
    /** For a profile, which goes with a line device: the name of its column of positions. */
    along: string | null;
  }[];
  /** Each column or sheet that does not count. */
  notCompared: NotCompared[];
  /** The names of the run's devices that have no column. */
  unpairedDevices: string[];
  pairs: MeasuredPair[];
  groups: MeasuredGroup[];
}
