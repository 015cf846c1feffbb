// Settings and results as plain data. Free of Node, so the page can use them too.
import type { z } from "zod";
import type { Study } from "../study.ts";
import type { sightSettings } from "./settings.ts";

export type SightSettings = z.infer<typeof sightSettings>;

export interface Blockage {
  obstruction: string;
  /** From the start of the line, in metres. */
  distance: number;
  /** The first and last frame's time at which it blocks the line. */
  from: number;
  to: number;
}

export interface Sight extends Study<Required<SightSettings>> {
  title: string;
  length: number;
  times: Float64Array;
  /** ∫K ds over the parts of the line that have data and are not solid. */
  opticalDepth: Float64Array;
  /** I/I0. 0 while the line is blocked; NaN where it leaves the data, since the rest is unknown. */
  transmission: Float64Array;
  /** 100 (1 − I/I0), as FDS's PATH OBSCURATION. */
  obscuration: Float64Array;
  blocked: Blockage[];
  /** The stretches without data, as distances from the start. */
  gaps: [number, number][];
  /** When the optical depth first exceeds the visibility factor. Null if it is not seen to. */
  lostAt: number | null;
}

/** The extinction coefficient along the line at one frame: a step for each cell. */
export interface SightProfile {
  time: number;
  distances: Float64Array;
  extinction: Float64Array;
}
