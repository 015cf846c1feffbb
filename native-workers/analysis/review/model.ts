// The result of a review. Plain data, free of Node.
import type { Vec3 } from "../../field/model.ts";

export type ActivationKind = "smoke-detector" | "heat-detector" | "sprinkler" | "timer" | "device" | "control";

export interface Activation {
  /** As in the input. Several devices may share it. */
  id: string;
  kind: ActivationKind;
  /** What a device measures, or a control's function. */
  quantity: string;
  /** In `unit`. Null for a control without one, or where the input file is missing. */
  setPoint: number | null;
  unit: string;
  /** Of the first switch, in seconds. Null for never, as far as the run has come. */
  time: number | null;
  /** The heat release rate then, in kW. */
  heatRelease: number | null;
  /** The furthest reading in the direction of the set point. */
  peak: number | null;
  /** Every switch, with the state after it. */
  changes: { time: number; state: boolean }[];
  position: Vec3 | null;
  /** The dataset with its readings. */
  dataset: string | null;
  /** In the input file. */
  line: number | null;
  /** A caveat that belongs beside the time. */
  note: string | null;
  /** Set where the run does not tell whether it switched, so that a null time does not mean never. */
  unknown?: true;
}
