// Settings and results as plain data. Free of Node, so the page can use them too.
import type { z } from "zod";
import type { Study } from "../../study.ts";
import type { instrumentSettings, layerPairing } from "./settings.ts";

export type InstrumentSettings = z.infer<typeof instrumentSettings>;
export type LayerPairing = z.infer<typeof layerPairing>;

/** A column of the table, with what its heading tells. */
export interface InstrumentColumn {
  id: string;
  unit: string;
  /** Whether its unit is one of extinction. */
  isExtinction: boolean;
  height: number | null;
  wavelength: number | null;
}

export interface Ratio {
  /** In 1/m. NaN where there is nothing to compare. */
  ledsa: number;
  instrument: number;
  /** LEDSA's value over the instrument's. */
  ratio: number;
  /** LEDs had faded, so LEDSA's value and the ratio are lower bounds. */
  atLeast: boolean;
}

/** Both curves in 1/m at the instrument's wavelength, at each time that either has within their common span. */
export interface Curves {
  times: Float64Array;
  /** NaN where the layer was not measured. */
  ledsa: Float64Array;
  instrument: Float64Array;
  /** 1 where LEDSA's value is only a lower bound. */
  atLeast: Uint8Array;
}

/** One column against one layer of one result. */
export interface LayerComparison extends Curves {
  column: string;
  height: number;
  dataset: string;
  array: number;
  channel: number;
  solver: string;
  property: string;
  /** Set if the result is out of date. */
  stale?: boolean;
  /** What the checks found on the result, and why it is out of date. Absent if there is nothing to say. */
  findings?: string[];
  layer: number;
  layerBounds: [bottom: number, top: number];
  /** In nanometres. The instrument's is null if it is not known, and nothing is converted then. */
  wavelengths: { led: number; instrument: number | null };
  /** What LEDSA's coefficients were multiplied by. */
  factor: number;
  peak: Ratio & { ledsaTime: number; instrumentTime: number };
  plateau: Ratio & { from: number; to: number };
  /** The mean of |LEDSA / instrument − 1| while the instrument reads a fifth of its peak or more. */
  meanDeviation: number;
}

export interface InstrumentComparison extends Study<InstrumentSettings> {
  kind: "instrument";
  names: [experiment: string, table: string];
  /** All sheets of a workbook, and how the table was understood. */
  sheets: string[];
  notes: string[];
  columns: InstrumentColumn[];
  comparisons: LayerComparison[];
}
