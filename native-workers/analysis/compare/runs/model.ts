// Settings and results as plain data. Free of Node, so the page can use them too.
import type { z } from "zod";
import type { Plane, Vec3 } from "../../../field/model.ts";
import type { Picture } from "../../../field/sampling/picture.ts";
import type { Section } from "../../../field/parts/section.ts";
import type { Styles } from "../../../figure/styles.ts";
import type { DeckDifference } from "../../deck/differences.ts";
import type { TimeSeries } from "../../series.ts";
import type { Study } from "../../study.ts";
import type { runComparisonSettings } from "./settings.ts";

export type RunComparisonSettings = z.infer<typeof runComparisonSettings>;

/** Of A less B, in A's unit. NaN where the two share no data. */
export interface Difference {
  name: string;
  unit: string;
  /** The IDs of the datasets. */
  a: string;
  b: string;
  /** The one that is largest in size, with its sign, and A's time of it. */
  largest: number;
  time: number;
  rms: number;
  /** The size of `largest` over the range that the values of both span. The tables are sorted by it. */
  relative: number;
  /** The greatest value of each. */
  peakA: number;
  peakB: number;
  /** The least value of each, which is the worst for visibility and oxygen. */
  lowestA: number;
  lowestB: number;
}

export interface DeviceDifference extends Difference {
  quantity: string;
  /** Metres between its places in the two runs. */
  moved: number;
}

export interface FieldDifference extends Difference {
  title: string;
  /** The least value of either. */
  lowest: number;
  /** Where the largest difference is. */
  at: Vec3 | null;
  /** Metres between the planes or lines of the two, which each grid snaps to itself. */
  moved: number;
}

/** B is shown on A's grid and at A's time, as it went into the difference. */
export interface DifferencePictures {
  a: Picture;
  b: Picture;
  difference: Picture;
  /** The cut, of fields that fill a volume. */
  plane: Plane | null;
  section: Section;
  /** Those of A's project, for the maps of both runs. Without them, the built-in ones apply. */
  styles?: Styles;
}

export interface RunComparison extends Study<Required<RunComparisonSettings>> {
  kind: "runs";
  /** What A and B are called. */
  names: [string, string];
  /** Both lists have the largest relative difference first. */
  devices: (DeviceDifference & { curves?: [TimeSeries, TimeSeries] })[];
  fields: (FieldDifference & { pictures?: DifferencePictures })[];
  /** The titles of devices, slices and lines that only A, or only B, has. */
  unmatched: [string[], string[]];
  /** What the runs hold and was not compared, by its folder in the project tree. */
  notCompared: { group: string; titles: string[] }[];
  /** Null if an input file is missing. */
  deck: DeckDifference[] | null;
}
