// The exposure of a column or a beam as plain data. Free of Node.
import type { AxisIndex, Facing, Quantity, Vec3 } from "../../field/model.ts";
import type { Measurement } from "../measure/model.ts";
import type { MemberSettings } from "../measure/settings.ts";

export const AST = "ADIABATIC SURFACE TEMPERATURE";

export interface MemberPoint {
  name: string;
  position: Vec3 | null;
  /** The way in which its face looks. Null for a device whose line does not say. */
  facing: Facing | null;
  values: Float64Array;
}

export interface Member extends Measurement<MemberSettings> {
  /** The obstructions or devices, in words. */
  name: string;
  quantity: Quantity;
  /** The axis along which the points spread most. They are in its order. */
  axis: AxisIndex;
  points: MemberPoint[];
  /** The highest and the lowest of all points at each time. */
  envelope: { highest: Float64Array; lowest: Float64Array };
  /** The standard fire at the same times. Null unless the quantity is a temperature in °C. */
  iso834: Float64Array | null;
}

/** The gas temperature of the standard fire in °C, some seconds after its start. */
export const iso834 = (time: number): number => 20 + 345 * Math.log10((8 * Math.max(0, time)) / 60 + 1);
