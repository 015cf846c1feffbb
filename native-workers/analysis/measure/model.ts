// What the measurements after a run have in common. Free of Node.
import type { CsvColumn } from "../../export/csv.ts";
import type { Quantity } from "../../field/model.ts";
import type { Study } from "../study.ts";

/** A dataset that is computed when its ID is asked for. */
export interface MeasuredDataset extends Quantity {
  id: string;
  title: string;
}

export interface Measurement<Settings> extends Study<Settings> {
  times: Float64Array;
  /** Every command, view and export takes their IDs. */
  datasets: MeasuredDataset[];
}

/** A field that has the data for a measurement. */
export interface SourceChoice {
  id: string;
  title: string;
  frames: number;
}

export type Box = [x0: number, x1: number, y0: number, y1: number, z0: number, z1: number];

export const timeColumn = (values: Float64Array): CsvColumn => ({ name: "Time", unit: "s", values });

export function sourceSentence([used, ...others]: readonly SourceChoice[]): string {
  const denser = others.find(({ frames }) => frames > used.frames);
  const hint = denser ? ` "${denser.title}" (${denser.id}) has ${denser.frames}.` : "";
  return `The values are from "${used.title}", which has ${used.frames} frames.${hint}`;
}
